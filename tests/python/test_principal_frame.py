from pathlib import Path

import numpy as np
import poinsot

BRACKET = Path(__file__).parents[2] / "examples" / "bracket.obj"


def test_results_and_the_saved_mesh_are_in_the_principal_frame(tmp_path):
    own = poinsot.mass_properties(BRACKET)
    moved = poinsot.mass_properties(BRACKET, frame="principal", save=tmp_path / "moved.obj")
    assert np.array_equal(moved.inertia, np.diag(own.principal_moments))
    assert np.array_equal(moved.frame_origin, own.centroid)
    assert np.array_equal(moved.frame_axes, own.principal_axes)
    assert moved.exact.volume == own.exact.volume
    assert moved["saved"]["rounded_to"] == "float64"
    saved = poinsot.mass_properties(tmp_path / "moved.obj")
    assert np.allclose(saved.inertia, moved.inertia, rtol=0, atol=1e-13)
