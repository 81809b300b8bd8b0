"""Engines in three languages are tested against `corpus --export`, as its users would do."""

import json
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from poinsot import Error, testing

ENGINES = Path(__file__).parent / "engines"
STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]


def run(*command, cwd):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def export(program, tmp_path):
    def write(name, *options):
        done = program("corpus", "--export", tmp_path / name, *options)
        assert done.returncode == 0, done.stderr
        return tmp_path / name

    return write


def require_only_flaws_to_fail(command, folder):
    def failures(*flaw):
        lines = run(*command, *flaw, cwd=folder).splitlines()
        return {name: quantities for name, *quantities in map(str.split, lines)}

    assert failures() == {}
    assert sum(name.startswith("offset") for name in failures("origin")) >= 3
    assert "volume" in failures("unsigned")["hollow-01"]
    products = failures("products")
    assert len(products) > 40
    assert "inertia" in products["lopsided-01"]
    assert "volume" not in products["lopsided-01"]


@pytest.mark.parametrize(
    ("real", "options"),
    [("double", []), ("float", ["--precision", "float32", "--corpus-version", "2", "--seed", "7"])],
)
def test_c(export, tmp_path, real, options):
    assert export("fixtures.h", *options).stat().st_size < 300_000
    run(
        "cc",
        "-std=c99",
        *STRICT,
        f"-DREAL={real}",
        "-I.",
        ENGINES / "engine.c",
        "-lm",
        cwd=tmp_path,
    )
    require_only_flaws_to_fail([str(tmp_path / "a.out")], tmp_path)
    (tmp_path / "unused.cpp").write_text('#include "fixtures.h"\n')
    run("c++", "-std=c++11", *STRICT, "-fsyntax-only", "unused.cpp", cwd=tmp_path)


def test_rust(export, tmp_path):
    assert export("fixtures.rs").stat().st_size < 300_000
    shutil.copy(ENGINES / "engine.rs", tmp_path)
    run("rustc", "--edition=2021", "-Dwarnings", "engine.rs", cwd=tmp_path)
    require_only_flaws_to_fail([str(tmp_path / "engine")], tmp_path)


def test_javascript(export, tmp_path):
    path = export("fixtures.json")
    shutil.copy(ENGINES / "engine.js", tmp_path)
    document = json.loads(path.read_text())
    assert path.stat().st_size < 300_000
    assert len(document["cases"]) >= 50
    assert len({case["family"] for case in document["cases"]}) == 13
    assert (document["format"], document["version"]) == ("poinsot-fixtures", 1)
    assert "free to copy" in document["license"]
    for case in document["cases"]:
        assert case["tolerance"]["inertia"] < 1e-7 * np.abs(case["inertia"]).max()
    require_only_flaws_to_fail(["node", "engine.js"], tmp_path)


def test_the_numbers_read_back_exactly(tmp_path):
    options = {"family": ["offset", "polygons"], "corpus_version": 2, "seed": 3}
    assert testing.export_corpus(tmp_path / "f.json", **options) == 39 + 12
    cases = json.loads((tmp_path / "f.json").read_text())["cases"]
    for case, source in zip(cases, testing.corpus(**options), strict=True):
        assert (case["points"], case["triangles"]) == (
            source.vertices.tolist(),
            source.faces.tolist(),
        )
        points = np.array([[Fraction(x) for x in point] for point in case["points"]])
        a, b, c = points[case["triangles"]].transpose(1, 0, 2)
        six_volumes = (a * np.cross(b, c)).sum(axis=1)
        centroid = six_volumes @ (a + b + c) / (4 * six_volumes.sum())
        assert case["volume"] == float(six_volumes.sum() / 6)
        assert case["centroid"] == list(map(float, centroid))


def test_what_floats_cannot_hold_is_not_asked(export):
    path = export("f.json", "--family", "scale", "--precision", "float32")
    cases = json.loads(path.read_text())["cases"]
    asked = [case["tolerance"]["inertia"] is not None for case in cases]
    assert (asked[0], asked[9], asked[-1]) == (False, True, False)  # sizes 1e-9, 1 and 1e9


def test_bad_requests_lose_nothing(program, tmp_path):
    mine = tmp_path / "mine.h"
    mine.write_text("// my own header\n")
    for words, cause in [
        (["--export", mine, "--family", "needle"], "--overwrite"),
        (["--export", tmp_path / "f.txt"], ".json, .h or .rs"),
        (["--export", tmp_path / "f.rs", "--family", "invalid"], "invalid meshes have none"),
        ([], "DIR is required"),
    ]:
        done = program("corpus", *words)
        assert (done.returncode, cause in done.stderr) == (2, True), done.stderr
    with pytest.raises(Error, match="other content"):
        testing.export_corpus(mine, family="needle")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["// my own header\n"]
    assert testing.export_corpus(mine, family="needle", overwrite=True) == 11
