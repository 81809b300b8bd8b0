import json
import math
import os
import subprocess
import sys
from fractions import Fraction as F

import numpy as np
import pytest
from solids import CENTROID, FACES, INERTIA, TETRA, VERTICES, box

import poinsot
from poinsot.testing import assert_agrees, corpus, corpus_parameters

WRONG_SIGNS = np.array(INERTIA, float) * (2 * np.eye(3) - 1)


def test_right_results_pass():
    assert_agrees(TETRA, {"volume": 1, "centroid": CENTROID, "inertia": INERTIA}, tolerance=0)
    assert_agrees(TETRA, {"inertia": np.array(INERTIA, "f4")}, tolerance=1e-7)
    assert_agrees(TETRA, {"mass": np.float64(2), "multiplicities": (1, 1, 1)}, density=2)
    assert_agrees(TETRA, poinsot.mass_properties(TETRA))


def test_a_wrong_result_is_diagnosed_as_the_program_does(cases, program):
    file, result = cases / "tetra.obj", {"inertia": WRONG_SIGNS.tolist()}
    judged = poinsot.check(file, result)
    assert not judged and judged.diagnosis == ("products-sign",)
    assert judged.errors["inertia"].relative == pytest.approx(2 * (3 / 40) / (39 / 80))
    assert str(judged) == program("check", file, "-", input=json.dumps(result)).stdout
    with pytest.raises(AssertionError, match="(?s)truth: products-sign.*wrong sign"):
        assert_agrees(file, result)


@pytest.mark.parametrize("result", [{}, {"volume": math.nan}, {"volume": None}, {"volume": 1.001}])
def test_what_is_not_right_fails(result):
    with pytest.raises(AssertionError):
        assert_agrees(TETRA, result)


def test_a_whole_number_is_judged_exactly():
    side = 2**53 + 1
    assert poinsot.check(box([0] * 3, [side, 1, 1]), {"volume": side}).errors["volume"].ulps == 0


def test_the_other_forms_and_options_are_the_programs():
    entries = {
        a + b: INERTIA["xyz".index(a)]["xyz".index(b)] for a, b in "xx yy zz xy xz yz".split()
    }
    assert_agrees(TETRA, {"inertia": entries}, tolerance=0, each_moment=True, require="inertia")
    brick = box([0] * 3, [1, 2, 3])
    assert_agrees(brick, {"principal_moments": [6.5, 5, 2.5], "quaternion_xyzw": [0, 0, 0, 1]})
    floats = {"inertia": np.array(INERTIA, "f4") * np.float32(1 + 2**-22)}
    judged = poinsot.check(TETRA, floats, tolerance="auto", arithmetic="float32")
    assert judged and 1e-7 < judged.errors["inertia"].tolerance < 1e-4
    with pytest.raises(AssertionError, match="centroid is required"):
        assert_agrees(TETRA, {"volume": 1}, require=["volume", "centroid"])


def test_polygons_reach_arrays_as_the_same_solid(tmp_path):
    cases = corpus(corpus_version=2, family="polygons")
    assert len(corpus(corpus_version=2, family="polygons", convex=True)) == len(cases) // 2
    for case in cases:
        assert case.truth.verdict == "solid"
        assert case.truth.exact.volume == poinsot.mass_properties(case.write(tmp_path)).exact.volume


def test_the_failures_of_a_baseline_are_expected(tmp_path, program):
    file = tmp_path / "known.json"
    script = "case $0 in *-02.obj) exit 1;; esac; exec $1 props --json $0"
    command = ["sh", "-c", script, "{}", os.environ["POINSOT_PROGRAM"]]
    program("audit", "--family", "needle", "--write-baseline", file, "--", *command)
    marked = [p.id for p in corpus_parameters(family="needle", baseline=file) if p.marks]
    assert marked == ["needle-02"]


def test_wrong_calls_are_errors_and_not_passes():
    with pytest.raises(poinsot.Error, match="'center_mass' is not a quantity"):
        assert_agrees(TETRA, {"volume": 1, "center_mass": [9, 9, 9]})
    with pytest.raises(poinsot.Error, match="3 rows of 3"):
        assert_agrees(TETRA, {"inertia": [1, 2, 3]})
    with pytest.raises(poinsot.InvalidShape, match="open"):
        assert_agrees((VERTICES, FACES[:3]), {"volume": 1})


def test_the_example_runs_under_pytest(root):
    command = [sys.executable, "-m", "pytest", "-v", root / "examples/with_pytest.py"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "test_trimesh[hollow-01] PASSED" in done.stdout


def test_the_corpus_is_the_programs(tmp_path, program):
    words = "--seed 7 --mesh-format stl --family lopsided,invalid".split()
    assert program("corpus", tmp_path / "written", *words).returncode == 0
    manifest = json.loads((tmp_path / "written" / "manifest.json").read_text())
    shapes = corpus(seed=7, mesh_format="stl", family=["lopsided", "invalid"])
    for case, entry in zip(shapes, manifest["cases"] + manifest["invalid"], strict=True):
        written = tmp_path / "written" / entry["file"]
        assert case.write(tmp_path).read_bytes() == written.read_bytes()
        case.vertices[:] = 0  # a copy
        assert poinsot.validate(case).verdict == entry["verdict"]
        if case.family != "invalid":
            assert case.truth.exact.volume == F(entry["exact"]["volume"])


def test_by_default_the_corpus_holds_solids_alone():
    families = {case.family for case in corpus()}
    assert "invalid" not in families and len(families) > 5
    with pytest.raises(poinsot.Error, match="no family"):
        corpus(family="absent")
