"""The least change to a true result is refuted, and no option leads to a false acceptance."""

import json
import math
from copy import deepcopy
from decimal import Decimal, localcontext
from fractions import Fraction

import pytest
from verifying import CORE, TETRAHEDRON, UNIT_VOLUME, assert_proved, box, verify, written


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for step, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(inner, (*path, step))
    else:
        yield path, value


def replaced(result, path, value):
    outer = inner = deepcopy(result)
    for step in path[:-1]:
        inner = inner[step]
    inner[path[-1]] = value
    return outer


def least_changes(path, value):
    if path[0] == "exact":
        return [str(Fraction(value) + Fraction(sign, 10**400)) for sign in (-1, 1)]
    if path[0] == "bounds":  # one unit in the last of 20 digits, inward
        with localcontext(prec=20):
            moved = Decimal(value).next_minus() if path[-1] else Decimal(value).next_plus()
        return [str(moved)]
    return [math.nextafter(value, towards) for towards in (-math.inf, math.inf)]


def test_the_least_change_to_each_value_is_refuted(program, tmp_path):
    mesh = written(tmp_path, TETRAHEDRON.replace("v 1 0 0", "v 1.1 0.3 0"))
    options = ["--order", 3, "--scale", "2,-1/3,1", "--density", "0.7", "--about", "1,2,3"]
    result = json.loads(program("props", "--json", mesh, *options).stdout)
    proved = assert_proved(mesh, result).listed("proved")
    changed = set()
    for path, value in leaves(result):
        key = ".".join(path[:2]) if path[0] in ("exact", "bounds") else path[0]
        if key in proved:
            for wrong in least_changes(path, value):
                answer = verify(mesh, replaced(result, path, wrong))
                assert answer.status == 1, (path, wrong, answer)
                if key not in ("exact.scale", "exact.density", "exact.about"):
                    (named,) = answer.listed("false")
                    assert named.startswith(key)
            changed.add(key)
    assert changed >= CORE | {"about", "exact.about", "exact.moments", "central_moments"}


@pytest.mark.parametrize("sides", [(1, 1, 1), (1, 1, 2), (1, 2, 2), (1, 2, 3)])
def test_repeated_and_rational_moments_are_pinned_exactly(tmp_path, sides):
    mesh, squares = box(tmp_path, *sides), [side * side for side in sides]
    moments = sorted(math.prod(sides) * (sum(squares) - square) for square in squares)
    area = 2 * sum(math.prod(sides) // side for side in sides)
    bounds = {"principal_moments": [[str(m), str(m)] for m in moments], "area": [str(area)] * 2}
    result = {"density": 12, "principal_moments": moments, "area": area, "bounds": bounds}
    assert_proved(mesh, result, {"bounds.principal_moments", "bounds.area", "area"})
    for path, value in leaves({"bounds": bounds}):
        wrong = f"{int(value) - 1}.{'9' * 300}" if path[-1] else f"{value}.{'0' * 300}1"
        assert verify(mesh, replaced(result, path, wrong)).status == 1, path


TINY, HUGE = Fraction(1, 2**1074), Fraction(2**1024 - 2**970)


@pytest.mark.parametrize(
    ("value", "right", "wrong"),
    [
        (1 + Fraction(1, 2**53), 1.0, 1 + 2.0**-52),
        (1 + Fraction(3, 2**53), 1 + 2.0**-51, 1 + 2.0**-52),
        (1 + Fraction(1, 2**53) + Fraction(1, 2**900), 1 + 2.0**-52, 1.0),
        (1 - Fraction(1, 2**54), 1.0, 1 - 2.0**-53),
        (1 - Fraction(1, 2**54) - Fraction(1, 2**900), 1 - 2.0**-53, 1.0),
        (TINY / 2, 0.0, 5e-324),
        (TINY * 3 / 2, 1e-323, 5e-324),
        (HUGE - 1, 1.7976931348623157e308, None),
        (HUGE, None, 1.7976931348623157e308),
        (HUGE, None, 2**1024),
    ],
)
def test_ties_and_the_ends_of_the_range(tmp_path, value, right, wrong):
    """A unit cube's mass is its density, and each principal moment is a sixth of that."""
    mesh = box(tmp_path, 1, 1, 1)
    for number, status in [(right, 0), (wrong, 1)]:
        assert verify(mesh, {"exact": {"density": str(value)}, "mass": number}).status == status
        result = {"exact": {"density": str(6 * value)}, "principal_moments": [number] * 3}
        assert verify(mesh, result).status == status


def test_moments_against_dirichlets_formula(tmp_path):
    def moment(p, q, r):
        product = math.prod(map(math.factorial, (p, q, r)))
        return Fraction(6 * 2**q * 3**r * product, math.factorial(p + q + r + 3))

    powers = [(0, 0, 0), (7, 0, 0), (3, 4, 5), (0, 1, 20)]
    moments = {",".join(map(str, each)): str(moment(*each)) for each in powers}
    assert_proved(
        written(tmp_path, TETRAHEDRON), {"exact": {"moments": moments}}, {"exact.moments"}
    )


def test_what_cannot_be_settled_is_not_called_proved(tmp_path):
    moment = 1 + Fraction(1, 2**53) + Fraction(1, 2**5000)
    for number in (1.0, 1 + 2.0**-52):
        result = {"exact": {"density": str(6 * moment)}, "principal_moments": [number] * 3}
        answer = verify(box(tmp_path, 1, 1, 1), result | {"volume": 1})
        assert (answer.status, answer.listed("not checked")) == (0, {"principal_moments"})


@pytest.mark.parametrize("side", [-1, 1])
def test_an_irrational_area_beside_a_tie(tmp_path, side):
    """It is (3 + sqrt 3) / 2, scaled to 10^-300 from the middle of two doubles."""
    mesh = written(tmp_path, TETRAHEDRON.replace("0 2 0", "0 1 0").replace("0 0 3", "0 0 1"))
    with localcontext(prec=400):
        area = 1 + Decimal(2) ** -53 + side * Decimal(10) ** -300
        scale = Fraction((2 * area / (3 + Decimal(3).sqrt())).sqrt())
    wrong, right = [1.0, 1 + 2.0**-52][::side]
    assert_proved(mesh, {"exact": {"scale": [str(scale)] * 3}, "area": right}, {"area"})
    assert verify(mesh, {"exact": {"scale": [str(scale)] * 3}, "area": wrong}).status == 1


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        ("f 2 3 4\n", "", "not closed"),
        ("f 2 3 4", "f 2 4 3", "not closed"),
        ("f 2 3 4", "f 2 3 4\nf 2 3 4", "not closed"),
        ("f 1 3 2", "v .5 1e-999 0\nf 1 3 5\nf 5 3 2", "not closed"),
        ("f 1 3 2", "v .5 0 0\nv .6 0 0\nf 1 3 5\nf 6 3 2", "not closed"),
        ("v 0 0 3", "v 0 0 -3", "inside out"),
        ("v 0 0 3", "v 1 1 0", "encloses nothing"),
    ],
)
def test_faulty_meshes(tmp_path, old, new, complaint):
    answer = verify(written(tmp_path, TETRAHEDRON.replace(old, new)), UNIT_VOLUME)
    assert answer.status == 1 and complaint in answer.out


def test_t_junctions_on_both_sides_of_a_slanted_edge(tmp_path):
    mesh = TETRAHEDRON.replace("f 1 3 2", "v .9 .2 0\nf 1 3 5\nf 1 5 2")
    mesh = mesh.replace("f 2 3 4", "v .3 1.4 0\nv .25 1.5 0\nf 2 6 4\nf 6 7 4\nf 7 3 4\nf 2 2 3")
    assert_proved(written(tmp_path, mesh), UNIT_VOLUME, {"exact.volume"})


def test_a_key_that_is_given_twice_is_judged_twice(tmp_path):
    mesh = written(tmp_path, TETRAHEDRON)
    assert verify(mesh, '{"volume": 1, "volume": 2}').status == 1
    assert verify(mesh, '{"density": 1, "mass": 1, "density": 2}').status == 1


def test_read_as_is_not_ignored(program, tmp_path):
    mesh = written(tmp_path, TETRAHEDRON.replace("v 1 0 0", "v 0.1 0 0"))
    kinds = ["exact", "float32", "float64"]
    for kind in kinds:
        result = json.loads(program("props", "--json", "--read-as", kind, mesh).stdout)
        statuses = [verify(mesh, result | {"read_as": other}).status for other in kinds]
        assert statuses == [int(other != kind) for other in kinds]


@pytest.mark.parametrize(
    "recorded",
    [
        {"as": "shell"},
        {"as": "union"},
        {"as": "hull"},
        {"as": "something new"},
        {"frame": "principal"},
        {"up": "y"},
        {"scene": {"turned_to": "y"}},
        {"read_as": "float16"},
        {"repair": True, "repairs": [{"kind": "filled-hole"}]},
        {"weld": 0.5, "repairs": [{"kind": "welded"}]},
        {"findings": [{"kind": "nesting"}, {"kind": "welded"}]},
        {"series": "radius"},
        {"regions": [{"exact": {"density": "1"}}, {"exact": {"density": "2"}}]},
        {"schema": 2},
    ],
    ids=str,
)
def test_numbers_of_the_unchanged_mesh_prove_nothing_about_a_change(tmp_path, recorded):
    mesh = written(tmp_path, TETRAHEDRON)
    result = UNIT_VOLUME | {"file": "elsewhere/mesh.obj"}
    assert verify(mesh, result).status == 0
    assert verify(mesh, result | recorded).status == 2
