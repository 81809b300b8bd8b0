"""Scripts written against release 0.2, and the files that it stored."""

import csv
import json
import math
import shutil
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

import poinsot
from poinsot.testing import corpus, corpus_parameters, export_corpus

STORED = Path(__file__).parent
TETRAHEDRON = STORED / "tetrahedron.obj"
FIXTURES = "--corpus-version", "2", "--family", "zero-area", "--precision", "float32"


def assert_holds(new, old, same_values=True, path=""):
    """Keys may be added, and sentences reworded. An estimate keeps only its place and type."""
    if isinstance(old, dict):
        for key in old.keys() - {"message", "purpose", "notes", "note", "suggestions", "warnings"}:
            assert_holds(new[key], old[key], same_values, f"{path}/{key}")
    elif isinstance(old, list):
        assert isinstance(new, list), path
        for index, (now, then) in enumerate(zip(new, old, strict=same_values)):
            assert_holds(now, then, same_values, f"{path}/{index}")
    elif same_values or isinstance(old, bool):
        assert new == old, path
    else:
        assert type(new) is type(old), path


@pytest.mark.parametrize("line", (STORED / "commands.jsonl").read_text().splitlines(), ids=len)
def test_a_command_prints_what_it_did(program, line):
    call = json.loads(line)
    done = program(*call["command"].split(), cwd=STORED)
    assert done.returncode == call["status"], done.stderr
    assert_holds(json.loads(done.stdout), call["output"], call["same_values"])


@pytest.mark.parametrize("file", ["result.json", "gravity.json", "stokes.gfc", "stokes.txt"])
def test_a_stored_result_is_true_of_its_shape_alone(program, file):
    assert program("check", TETRAHEDRON, STORED / file, "--tolerance", "1e-15").returncode == 0
    assert program("check", TETRAHEDRON, STORED / file, "--scale", "1,1,1.001").returncode == 1


def test_a_stored_baseline_still_gates(program):
    def audit(*options):
        words = "audit", "--shrink-runs", "0", "--baseline", "baseline.json", "--json", *options
        return json.loads(program(*words, "--", sys.executable, "engine.py", cwd=STORED).stdout)

    known = audit("--family", "needle")
    assert known["pass"]
    assert len(known["baseline"]["known"]) == 11
    assert not audit("--family", "needle,plate")["pass"]
    marked = corpus_parameters(family="needle", baseline=STORED / "baseline.json")
    assert [case.marks[0].name for case in marked] == ["xfail"] * 11


def test_a_seed_gives_the_same_corpus(program, tmp_path):
    options = "--corpus-version 2 --seed 7 --convex --mesh-format off --family"
    program("corpus", tmp_path, *options.split(), "polygons,zero-area,unused-vertices")
    new, old = (
        json.loads((at / "manifest.json").read_text()) for at in (tmp_path, STORED / "corpus")
    )
    assert_holds(new, old)
    assert old["cases"]
    for case in old["cases"]:
        mesh = STORED / "corpus" / case["file"]
        assert (tmp_path / case["file"]).read_bytes() == mesh.read_bytes()
        assert program("check", mesh, "-", input=json.dumps(case)).returncode == 0


def test_an_export_has_the_same_cases(tmp_path):
    export_corpus(tmp_path / "f.json", corpus_version=2, family="zero-area", precision="float32")
    new, old = (
        json.loads(at.read_text()) for at in (tmp_path / "f.json", STORED / "fixtures.json")
    )
    assert_holds(new, old, same_values=False)
    assert len(old["cases"]) == 6
    for now, then in zip(new["cases"], old["cases"], strict=True):
        assert_holds(now, {key: value for key, value in then.items() if key != "tolerance"})


@pytest.mark.parametrize("is_stored", [True, False])
@pytest.mark.parametrize(
    ("compiler", "source", "export"),
    [("cc", "uses_fixtures.c", "fixtures.h"), ("rustc", "uses_fixtures.rs", "fixtures.rs")],
)
def test_a_program_compiles_with_an_export(program, tmp_path, compiler, source, export, is_stored):
    shutil.copy(STORED / source, tmp_path)
    if is_stored:
        shutil.copy(STORED / export, tmp_path)
    else:
        program("corpus", "--export", tmp_path / export, *FIXTURES)
    subprocess.run([compiler, source, "-o", "uses"], cwd=tmp_path, check=True)
    assert subprocess.run([tmp_path / "uses"], check=False).returncode == 0


def test_the_commands_that_write_files(program, tmp_path):
    shutil.copy(TETRAHEDRON, tmp_path)
    program("check", STORED / "flipped.urdf", "--fix", tmp_path / "mended.urdf")
    assert program("check", tmp_path / "mended.urdf").returncode == 0
    for way, name in [("--parametric", "fit.coef"), ("--outermost", "fit.txt")]:
        options = way, "--degree", "8", "--center", "centroid", "--json"
        done = program("harmonics", "fit", TETRAHEDRON, tmp_path / name, *options)
        assert abs(json.loads(done.stdout)["volume_error"]) < 0.1
    options = "--values 1,10 --samples 3 --formula surface --arithmetic bfloat16,double-double"
    rows = list(csv.DictReader(program("study", "offset", *options.split()).stdout.splitlines()))
    assert {row["bits"] for row in rows} == {"8", "106"}
    assert {"inertia_error_median", "inertia_error_max", "volume_exponent"} <= rows[0].keys()


def test_a_stored_fit_opens():
    body = poinsot.mass_properties(STORED / "fitted.coef")
    assert (body["degree"], body["series"]) == (8, "xyz")
    assert body.volume == pytest.approx(1, rel=0.01)


def test_the_python_package():
    moved = poinsot.mass_properties(TETRAHEDRON, frame="principal", checks="cgal")
    assert (moved.exact.centroid, moved.inertia[0, 1], moved.axes_resolved) == ((0, 0, 0), 0, True)
    assert "nesting" in moved.checked_by_cgal

    inside = [[0.25, 0.5, 0.75]]
    options = {"coefficients": 2, "radius": 1, "to_normalization": "unnormalized"}
    field = poinsot.gravity(TETRAHEDRON, points=inside, **options)
    assert field.coefficients[0, 2, 0] == float(Fraction(13, 20))
    assert np.trace(field.gradient[0]) == pytest.approx(-4 * math.pi, rel=1e-15)
    negated = {"points": inside, "potential": -field.potential}
    assert poinsot.check_gravity(TETRAHEDRON, negated).diagnosis == ("sign",)

    robot = poinsot.check_robot(STORED / "flipped.urdf", fail_on="slip")
    assert (robot.passed, robot.link("tip").severity) == (False, "slip")
    assert poinsot.check(TETRAHEDRON, {"volume": 1}, tolerance="auto", require=["volume"])
    assert len(corpus(corpus_version=2, family="convex", convex=True)) == 24

    def volume(vertices, faces):
        return {"volume": np.linalg.det(vertices[faces]).sum() / 6}

    assert len(poinsot.study("offset", volume, values=[1, 10], formula="none").rows) == 2
    assert poinsot.study_worst(volume, quantity="volume", faces=8, runs=5).worst_error < 1e-3
    fit = poinsot.fit_harmonics(TETRAHEDRON, degree=2, center="centroid")
    assert poinsot.harmonic_sensitivities(fit.shape)["V"].sum_percent > 0
    assert len(poinsot.harmonic_convergence(fit.shape)["degree"]) == 3
