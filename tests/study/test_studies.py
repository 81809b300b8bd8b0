"""Studies of other programs from the command line, and of functions from Python."""

import csv
import io
import json
import math
import sys
import xml.etree.ElementTree as ET

import numpy as np
import pytest

import poinsot


def rows_of(done):
    assert done.returncode == 0, done.stderr
    return list(csv.DictReader(io.StringIO(done.stdout)))


def volume_from_origin(vertices, faces):
    a, b, c = vertices[faces].transpose(1, 0, 2)
    return {"volume": (a * np.cross(b, c)).sum() / 6}


def volume_from_vertex(vertices, faces):
    return volume_from_origin(vertices - vertices[0], faces)


def test_a_command_is_studied_beside_the_formulas(program, root, tmp_path):
    options = "--values", "10,100,1000", "--samples", "9", "--formula", "tonon"
    plot = "--reference", "origin", "--quantity", "volume", "--svg", tmp_path / "a.svg"
    engine = sys.executable, root / "examples/flawed_engine.py"
    rows = rows_of(program("study", "offset", *options, *plot, "--", *engine))
    assert [row["formula"] for row in rows] == ["tonon", "program"] * 3
    for ours, theirs in zip(rows[::2], rows[1::2], strict=True):
        # It takes its determinants as Tonon does, and its products have the wrong sign.
        assert 0.1 < float(theirs["volume_error_median"]) / float(ours["volume_error_median"]) < 10
        assert float(theirs["inertia_error_max"]) > float(theirs["inertia_error_median"]) > 0.01
    texts = [text.text for text in ET.parse(tmp_path / "a.svg").iterfind(".//{*}text")]
    assert any(text.startswith("program: exponent") for text in texts)


@pytest.mark.parametrize(
    "words",
    [
        "aspect --values 1e6 --arithmetic double,long-double,double-double",
        "scale --values 1e-3 --mesh-format stl",
        "faces --values 32 --mesh-format ply",
        "mesh examples/bracket.obj --arithmetic half",
    ],
)
def test_a_program_gets_the_very_shape_that_is_judged(program, root, words):
    exact = program().args[0], "props", "--json", "{}"
    rows = rows_of(program("study", *words.split(), "--formula", "none", "--", *exact, cwd=root))
    assert rows
    for row in rows:
        assert row["formula"] == "program"
        assert float(row["inertia_error"]) <= 2**-53


def test_the_released_table_has_no_new_column(program):
    heading = program("study", "offset", "--values", "1").stdout.splitlines()[0]
    assert heading.endswith(",inertia_error,inertia_condition,inertia_bound")


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("w.obj", "--arithmetic float --rounding stochastic --seed 5"),
        ("w.stl", "--arithmetic double"),
    ],
)
def test_the_saved_input_has_the_worst_error(program, tmp_path, name, options):
    recipe = [*options.split(), "--formula", "tonon", "--reference", "vertex"]
    place = "--faces", "8", "--aspect", "100", "--offset", "0", "--runs", "100"
    done = program("study", "worst", *recipe, *place, "--save", tmp_path / name, "--json")
    found = json.loads(done.stdout)
    assert found["worst_error"] > 2 * found["median_error"]
    (row,) = rows_of(program("study", "mesh", tmp_path / name, *recipe))
    assert float(row["inertia_error"]) == found["worst_error"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("offset --values 1 -- false", "exited with status 1"),
        ("offset --values 1 -- echo hello {}", "its output"),
        ("offset --values 1 --timeout 0.05 -- tail -f {}", "no result within"),
        ("offset --formula none", "a formula or a program"),
        ("offset --samples 0", "--samples"),
        ("offset --arithmetic double-double --fma", "no fused operation"),
        ("offset --arithmetic double --mesh-format stl -- true", "binary STL cannot hold"),
        ("roots --arithmetic double-double", "mpfr:106"),
        ("worst --formula all", "one formula or program"),
        ("worst --offset=-1", "1e-300"),
        ("worst --save worst.png", "png"),
        ("worst --save absent/worst.obj", "no folder absent"),
    ],
)
def test_bad_requests_name_their_cause(program, words, cause):
    done = program("study", *words.split())
    assert (done.returncode, cause in done.stderr) == (2, True), done.stderr


def test_functions_are_studied_side_by_side():
    functions = {"origin": volume_from_origin, "vertex": volume_from_vertex}
    study = poinsot.study("offset", functions, values=[1e2, 1e3, 1e4], samples=9, formula="none")
    origin, vertex = study.rows[:2]
    assert (origin["formula"], origin["samples"], origin["inertia_error"]) == ("origin", 9, None)
    # A determinant of far corners has degree 3.
    assert origin["volume_exponent"] == pytest.approx(3, abs=0.4)
    assert vertex["volume_error_max"] < 1e-15


def test_a_function_that_raises_is_a_warning_but_an_interrupt_is_not(root):
    def fussy(vertices, faces):
        if vertices.max() > 1000:
            raise ValueError("too far")
        return volume_from_vertex(vertices, faces)

    def interrupted(vertices, faces):
        raise KeyboardInterrupt

    options = {"mesh": root / "examples/box.obj", "values": [1, 1e4], "formula": "none"}
    with pytest.warns(poinsot.ShapeWarning, match="too far"):
        assert poinsot.study("offset", fussy, **options).rows[1]["volume_error"] == math.inf
    with pytest.raises(KeyboardInterrupt):
        poinsot.study("offset", interrupted, **options)
    with pytest.raises(poinsot.Error, match="no wider than double"):
        poinsot.study("offset", fussy, arithmetic="mpfr:100", **options)
    with pytest.raises(poinsot.InvalidShape):
        poinsot.study("mesh", mesh=root / "examples/torn-bracket.obj")


def test_the_worst_case_of_a_function_is_a_shape():
    worst = poinsot.study_worst(volume_from_origin, quantity="volume", faces=32, runs=100)
    judged = poinsot.check(worst, volume_from_origin(worst.vertices, worst.faces))
    assert judged.errors["volume"].relative == pytest.approx(worst.worst_error, rel=1e-3)
    assert worst.worst_error > 2 * worst.median_error
    assert worst.bound == math.inf
