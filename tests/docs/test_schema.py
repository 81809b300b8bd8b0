"""Every kind of JSON that Poinsot writes fits the published schema, which names each key."""

import json
import sys
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator, ValidationError

import poinsot

ROOT = Path(__file__).parents[2]
SCHEMA = json.loads((ROOT / "docs/schema/poinsot.schema.json").read_text())


def closed(node):
    """The published schema lets later releases add keys; today's must all be in it."""
    if isinstance(node, list):
        return [closed(item) for item in node]
    if not isinstance(node, dict):
        return node
    copy = {key: closed(value) for key, value in node.items()}
    return {"additionalProperties": False, **copy} if "properties" in node else copy


def require(kind, *documents):
    assert documents
    strict = Draft202012Validator({"$defs": closed(SCHEMA["$defs"]), "$ref": f"#/$defs/{kind}"})
    for text in documents:
        strict.validate(json.loads(text))
        Draft202012Validator(SCHEMA).validate(json.loads(text))


@pytest.fixture
def lines(program):
    return lambda *words: program(words[0], "--json", *words[1:], cwd=ROOT).stdout.splitlines()


def test_the_schema_is_one():
    Draft202012Validator.check_schema(SCHEMA)


@pytest.mark.parametrize(
    "words",
    [
        "props tests/cases tests/io/samples tests/fuzz/seeds absent.obj",
        "validate tests/cases --checks topology",
        "props tests/cases --stream",
        "props tests/cases --repair --weld 1e-6 --bodies --read-as float32",
        "props examples/box.obj --order 3 --equivalent --libration 0.01 --about 1,2,3 --mass 2",
        "props examples/bracket.obj --scale 1e200 --equivalent --method tonon",
        "props examples/two-blocks.obj --as union",
        "props examples/torn-bracket.obj --as shell --scale 1,2,3 --equivalent",
        "props examples/wedges.dae examples/moonlet.tab examples/wedge.msh",
        "props examples/pebble.txt --order 3 --equivalent --libration 0.01",
        "props examples/pebble.txt --order 3 --uncertified",
        "props examples/limacon.txt --normalization schmidt --order 2 --mass 1",
        "props examples/limacon.txt --normalization schmidt",
        "props examples/bracket.obj examples/pebble.txt --frame principal --order 3 --equivalent",
        "props examples/wedges.dae --up y --checks cgal --bodies --frame principal",
        "props tests/compatibility/0.2/heights.tab --columns lon,colat,height --mean-radius 10",
    ],
)
def test_props(lines, words):
    require("props", *lines(*words.split()))


def test_props_of_a_radius_that_is_not_positive(lines, tmp_path):
    (tmp_path / "heights.txt").write_text("0 0 0.1 0\n1 0 1 0\n1 1 0 0\n")
    require("props", *lines("props", tmp_path / "heights.txt"))


def test_props_of_real_files(lines, data):
    require("props", *lines("props", data, "--degree", "10"))


@pytest.mark.parametrize(
    "words",
    [
        "box.obj --at 0,0,0 --at 9,0.1,0 --to-normalization unnormalized --center 1,0,0",
        "wedge.msh --region-density steel=8 --region-density foam=1 --at 1,1,1",
        "pebble.txt --center centroid",
    ],
)
def test_gravity(lines, tmp_path, words):
    shape, *options = f"examples/{words}".split()
    (line,) = lines("gravity", shape, "--coefficients", 2, *options)
    require("props", line)
    (tmp_path / "result.json").write_text(line)
    require("check", *lines("check", shape, tmp_path / "result.json"))


def test_check(lines):
    require("check", *lines("check", "examples/bracket.obj", "examples/bracket-result.json"))
    require("check", *lines("check", "examples/torn-bracket.obj", "examples/bracket-result.json"))
    require("robot_check", *lines("check", "examples/arm.urdf"))
    require("robot_check", *lines("check", "tests/fuzz/seeds/body.xml"))
    require("robot_check", *lines("check", "tests/fuzz/seeds/world.sdf", "--fail-on", "slip"))


def test_what_was_saved(lines, tmp_path):
    require("robot_check", *lines("check", "examples/arm.urdf", "--fix", tmp_path / "arm.urdf"))
    moved = "--frame", "principal", "--save", tmp_path / "moved.obj"
    require("props", *lines("props", "examples/bracket.obj", *moved))


def test_audit(lines, tmp_path):
    options = "--family", "needle,invalid", "--shrink-runs", "5", "--failures", tmp_path, "--"
    require("audit", *lines("audit", *options, sys.executable, "examples/flawed_engine.py"))
    require("audit", *lines("audit", *options, "false", "{}"))
    baseline = tmp_path / "known.json"
    gate = "--tolerance", "auto", "--each-moment", "--require", "area", "--write-baseline", baseline
    require("audit", *lines("audit", *gate, *options, sys.executable, "examples/flawed_engine.py"))
    require("baseline", baseline.read_text())


def test_corpus_manifest(program, tmp_path):
    program("corpus", tmp_path, "--corpus-version", "2", "--family", "needle,zero-area,invalid")
    require("corpus_manifest", (tmp_path / "manifest.json").read_text())


def test_fixtures_and_the_worst_case(program, tmp_path):
    program(
        "corpus", "--export", tmp_path / "f.json", "--family", "scale", "--precision", "float32"
    )
    require("fixtures", (tmp_path / "f.json").read_text())
    search = "study", "worst", "--runs", "5", "--fma", "--save", tmp_path / "w.obj", "--json"
    require("worst_case", program(*search).stdout)


def test_harmonic_fit(program, tmp_path):
    for shape in [
        ["examples/box.obj", "--center", "centroid"],
        ["examples/moonlet.tab"],
        ["examples/bracket.obj", "--parametric"],
        ["examples/bracket.obj", "--outermost", "--center", "3,1,0.5"],
    ]:
        words = "harmonics", "fit", shape[0], tmp_path / "fit.txt", *shape[1:], "--degree", "1"
        require("harmonic_fit", program(*words, "--json", cwd=ROOT).stdout)


@pytest.mark.parametrize("release", ["0.1", "0.2"])
def test_what_a_release_printed(release):
    calls = (ROOT / "tests/compatibility" / release / "commands.jsonl").read_text().splitlines()
    assert calls
    for call in calls:
        Draft202012Validator(SCHEMA).validate(json.loads(call)["output"])


def test_moments():
    require("moments", poinsot.mass_properties(ROOT / "examples/bracket.obj").moments.to_json())


@pytest.mark.parametrize("change", [{"volume": "6"}, {"centroid": [1, 2]}, {"colour": "red"}])
def test_a_wrong_result_does_not_fit(lines, change):
    result = json.loads(lines("props", "examples/box.obj")[0])
    with pytest.raises(ValidationError):
        require("props", json.dumps(result | change))
