"""`poinsot gravity` and its check, on the command line and in Python."""

import json
import math
from fractions import Fraction

import numpy as np
import pytest

import poinsot


@pytest.fixture
def box(root):
    """Its sides are 3, 2 and 1, from the origin."""
    return root / "examples/box.obj"


@pytest.fixture
def gravity(program):
    def run(*words, **settings):
        done = program("gravity", "--json", *words, **settings)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


def test_the_json_has_the_cubes_known_values(gravity, box):
    cube = [box, "--scale", "2/3,1,2", "--center", "centroid", "--coefficients", 4, "--radius", 1]
    result = gravity(*cube, "--to-normalization", "unnormalized", "--at", "1,1,1", "--at", "0,0,0")
    assert result["exact"]["coefficients"]["4,4"] == ["-1/720", "0"]
    assert result["coefficients"]["4,0"] == [-7 / 30, 0]
    assert result["brillouin_radius"] == math.sqrt(3)
    centre, corner = result["field"]
    potential = 12 * math.log(2 + math.sqrt(3)) - 2 * math.pi
    assert centre["potential"] == pytest.approx(potential, rel=1e-15)
    assert corner["potential"] == centre["potential"] / 2
    assert centre["bounds"]["acceleration"] == [["0", "0"]] * 3
    assert (corner["place"], corner["gradient"]) == ("vertex", None)
    assert result["unsettled"] == []
    normalized = gravity(*cube)
    assert normalized["coefficients"]["4,0"] == [-7 / 90, 0]
    assert "coefficients" not in normalized["exact"]


def test_points_keep_their_order(gravity, box):
    result = gravity(box, "--at", "-1,0,0", "--points", "-", input="x,y,z\n0.1,5,0\n7,8,9\n")
    assert [at["exact"]["point"][0] for at in result["field"]] == ["-1", "1/10", "7"]


@pytest.mark.parametrize(
    ("shape", "words"),
    [
        ("box.obj", ["--at", "0.1,0.1,1", "--at", "1e9,0.3,0", "--gravitational-constant", "0.7"]),
        ("box.obj", ["--to-normalization", "ortho", "--center", "0.1,0,1/3", "--radius", "0.3"]),
        ("pebble.txt", ["--to-normalization", "schmidt", "--center", "centroid"]),
    ],
)
def test_its_own_results_pass_with_no_tolerance(program, root, tmp_path, shape, words):
    shape = root / "examples" / shape
    table = tmp_path / "table.txt"
    options = ["--json", "--coefficients", 3, "--write-coefficients", table]
    result = program("gravity", shape, *options, *words).stdout
    for text in (result, table.read_text()):
        done = program("check", shape, "-", "--tolerance", 0, input=text)
        assert done.returncode == 0, done.stdout + done.stderr


def test_check_holds_a_result_to_the_options_and_to_its_other_keys(program, gravity, box):
    result = gravity(box, "--coefficients", 3, "--radius", 4)

    def diagnosis(claim, *words):
        done = program("check", box, "-", "--json", *words, input=json.dumps(claim))
        assert done.returncode == 1, done.stderr
        return json.loads(done.stdout)["diagnosis"]

    assert diagnosis(result, "--radius", 5) == ["reference-radius"]
    assert diagnosis(result | {"radius": 5}) == ["reference-radius"]
    assert diagnosis(result, "--to-normalization", "schmidt") == ["normalization"]
    assert diagnosis(result | {"centroid": [0, 1, 0.5]}) == ["unexplained"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--radius", 1], "go with --coefficients"),
        (["--coefficients", 2, "--radius", "-1"], "must be positive"),
        (["--at", "1,2"], "--at: '1,2' is not three numbers"),
        (["--points", "absent.csv"], "absent.csv"),
        (["--as", "shell"], "--as shell"),
        (["--center", "middle"], "is not origin, centroid or X,Y,Z"),
    ],
)
def test_a_wrong_call_is_named(program, box, words, cause):
    done = program("gravity", box, *words)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def test_no_file_is_written_over_the_shape_or_for_an_open_mesh(program, root, box, tmp_path):
    copy = tmp_path / "box.obj"
    copy.write_bytes(box.read_bytes())
    writing = ["--coefficients", 2, "--write-coefficients", copy]
    assert "would be overwritten" in program("gravity", copy, *writing).stderr
    assert program("gravity", root / "examples/torn-bracket.obj", *writing).returncode == 1
    assert copy.read_bytes() == box.read_bytes()


def test_python_gives_arrays(box):
    points = [[1.5, 1, 0.5], [0, 0, 0], ["1/3", 9, 9]]
    result = poinsot.gravity(box, points=points, coefficients=2, radius=2, density=3)
    assert result.coefficients.shape == (2, 3, 3)
    assert result.coefficients[1, 1, 1] == pytest.approx(0.5 / math.sqrt(3), rel=1e-15)
    assert result.places == ("inside", "vertex", "outside")
    assert np.trace(result.gradient[0]) == pytest.approx(-12 * math.pi, rel=1e-15)
    assert np.isnan(result.gradient[1]).all()
    assert result.acceleration[0].tolist() == [0, 0, 0]
    assert result.potential.shape == (3,)
    assert result.field[2].exact["point"][0] == Fraction(1, 3)
    low, high = result.field[2].bounds["potential"]
    assert float(low) <= result.potential[2] <= float(high)
    assert (result.gm, result.radius) == (18, 2)
    plain = poinsot.gravity(box, coefficients=1, radius=2, to_normalization="unnormalized")
    assert plain.exact["coefficients"]["1,1"] == (Fraction(3, 4), Fraction(1, 2))


def test_python_takes_arrays_and_series_and_raises(root, box):
    corners = [[0, 0, 0], [1, 0, 0], [0, 2, 0], [0, 0, 3]]
    faces = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]
    assert poinsot.gravity(corners, faces).brillouin_radius == 3
    sphere = poinsot.gravity(poinsot.HarmonicShape([[[2]], [[0]]]), coefficients=2)
    assert sphere.coefficients.ravel().tolist() == [1] + [0] * 17
    assert poinsot.gravity(box, points=np.empty((0, 3))).acceleration.shape == (0, 3)
    with pytest.raises(poinsot.InvalidShape):
        poinsot.gravity(root / "examples/torn-bracket.obj")
    with pytest.raises(poinsot.Error, match=r"shape \(n, 3\)"):
        poinsot.gravity(box, points=[[1, 2]])
    with pytest.raises(poinsot.Error):
        poinsot.gravity(box, points=[[1, 2, math.nan]])


def test_python_checks_arrays_results_and_files(box, tmp_path):
    file = tmp_path / "a,b.gfc"
    points = np.array([[5.0, 1, 2], [3, 2, 1]])
    result = poinsot.gravity(box, points=points, coefficients=3, radius=4, write_coefficients=file)
    assert poinsot.check_gravity(box, result)
    assert poinsot.check_gravity(box, file)
    phased = result.coefficients * (-1) ** np.arange(4)
    assert poinsot.check_gravity(box, {"coefficients": phased}, radius=4).diagnosis == ("phase",)
    arrays = {"points": points, "potential": -result.potential, "gradient": result.gradient}
    judged = poinsot.check_gravity(box, arrays)
    assert (judged.passed, judged.diagnosis) == (False, ("sign",))
    assert judged.errors["potential"].each == pytest.approx((2, 2))
    assert judged.errors["gradient"].passed
    with pytest.raises(poinsot.Error, match="potental"):
        poinsot.check_gravity(box, {"points": points, "potental": result.potential})
