"""The keywords that say how a file is to be read."""

import math

import numpy as np
import poinsot
import pytest


def test_columns_and_mean_radius(root):
    table = root / "tests" / "faults" / "readers" / "theta-phi.tab"
    found = poinsot.mass_properties(table, columns=["colat", "lon", "height"], mean_radius=2)
    assert found.volume == 4 / 3 * 3**3


def test_a_mean_radius_for_a_series_in_memory():
    heights = poinsot.HarmonicShape(np.zeros((2, 1, 1)), normalization="ortho")
    assert poinsot.mass_properties(heights, mean_radius=3).volume == pytest.approx(
        36 * math.pi, rel=1e-15
    )


def test_up(root):
    scene = root / "tests" / "io" / "samples" / "tetra.gltf"
    assert list(poinsot.mass_properties(scene, up="z").centroid) == [1 / 4, -3 / 4, 1 / 2]
