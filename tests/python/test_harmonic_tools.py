import math
from pathlib import Path

import numpy as np
import pytest

import poinsot

EXAMPLES = Path(__file__).parents[2] / "examples"
CORNERS = np.vstack([np.eye(3), -np.eye(3)]) * [1, 2, 3]
FACES = [[0, 1, 2], [1, 3, 2], [3, 4, 2], [4, 0, 2], [1, 0, 5], [3, 1, 5], [4, 3, 5], [0, 4, 5]]


def test_a_parametric_fit_is_a_shape_and_a_file(tmp_path):
    fit = poinsot.fit_harmonics(
        CORNERS, FACES, parametric=True, degree=12, output=tmp_path / "octahedron.coef"
    )
    assert fit.shape.coefficients.shape == (3, 2, 13, 13)
    volume = poinsot.mass_properties(fit.shape, uncertified=True, checks="topology").volume
    assert volume == pytest.approx(8, rel=0.005)
    assert fit.volume_error == pytest.approx(volume / 8 - 1, abs=1e-12)
    assert fit.area_distortion["rms"] < 0.05
    table = poinsot.harmonic_sensitivities(tmp_path / "octahedron.coef")
    assert table["V"].value == pytest.approx(volume, rel=1e-12)
    assert table["V"].series in ("x", "y", "z")


def test_overhangs_need_outermost():
    bracket = EXAMPLES / "bracket.obj"
    with pytest.raises(poinsot.InvalidShape, match="not star-shaped"):
        poinsot.fit_harmonics(bracket, center=(3, 1, 0.5))
    fit = poinsot.fit_harmonics(bracket, center=(3, 1, 0.5), outermost=True, degree=4)
    # The rays to the upright's top edge, (0.5, 3), leave the base at x = 2.5. So the gap is a
    # pyramid-like solid within the prism on the triangle (1, 1), (2.5, 1), (0.5, 3), of volume 3.
    assert fit.left_out["faces"] == 2
    assert 0 < fit.left_out["volume_share"] < 3 / 11
    assert fit.shape.coefficients.shape == (2, 5, 5)


def test_the_limacon_has_its_closed_forms():
    limacon = poinsot.HarmonicShape([[[1, 0], [0.5, 0]], [[0, 0], [0, 0]]], normalization="schmidt")
    study = poinsot.harmonic_convergence(limacon)
    assert study["V"] == pytest.approx([4 * math.pi / 3, 5 * math.pi / 3])
    assert study["area"] == pytest.approx([4 * math.pi, 4.65 * math.pi])
    table = poinsot.harmonic_sensitivities(EXAMPLES / "limacon.txt", normalization="schmidt")
    assert (table["V"].single_percent, table["V"].sum_percent) == (2.6, 3)
    assert table["Mx"].sum_percent == math.inf
    with pytest.raises(poinsot.Error, match="needs a series"):
        poinsot.harmonic_convergence((CORNERS, FACES))
