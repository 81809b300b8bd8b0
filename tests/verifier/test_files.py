"""The forms of file that are read, and the messages for the rest."""

import json
import os
import struct
import subprocess

import pytest
from verifying import TETRAHEDRON, UNIT_VOLUME, VERIFIER, assert_proved, verify, written


def stl(x=1.0, y=2.0, z=3.0, count=4):
    o, a, b, c = (0, 0, -0.0), (x, 0, 0), (0, y, 0), (0, 0, z)
    faces = [o + b + a, o + a + c, o + c + b, a + b + c]
    records = b"".join(struct.pack("<12fH", *[float("nan")] * 3, *face, 7) for face in faces)
    return b"solid".ljust(80) + struct.pack("<I", count) + records


@pytest.mark.parametrize(
    "mesh",
    [
        TETRAHEDRON.replace("\n", "\r\n"),
        TETRAHEDRON.replace("\n", "\r"),
        TETRAHEDRON.replace(" ", " \t ").replace("\n", " # f 1 2 3 \\\n\n"),
        TETRAHEDRON.strip().upper(),
        "\ufeffmtllib é.mtl\no a\ng\nvn 0 0 1\nvt 0 0\ns off\nl 1 2\n" + TETRAHEDRON,
        TETRAHEDRON.replace("f 2 3 4", "f -3/1 -2//1 -1/1/1"),
        TETRAHEDRON.replace("v 0 2 0", "v -0. +020e-1 .0D5 0.5 0.5 0.5"),
        "f 2 3 4\n" + TETRAHEDRON.replace("f 2 3 4", "v 9 9 9"),
        stl(),
        stl(2.0**-140, 2.0**126, 6 * 2.0**14),
    ],
    ids=range(10),
)
def test_forms_of_one_mesh(tmp_path, mesh):
    assert_proved(written(tmp_path, mesh), UNIT_VOLUME, {"exact.volume"})


BAD_MESHES = [
    ("", "no triangles"),
    (TETRAHEDRON + "f 1 2 3 4", "line 9: a face has 4 corners"),
    (TETRAHEDRON + "f 1 2 5", "no vertex 5"),
    (TETRAHEDRON + "f 0 1 2", "no vertex 0"),
    (TETRAHEDRON + "f -5 1 2", "no vertex -5"),
    (TETRAHEDRON + "f 1 2 x", "'x' is not a vertex index"),
    (TETRAHEDRON + "v 1 2", "three coordinates"),
    (TETRAHEDRON + "v 1 2 nan", "'nan' is not a decimal"),
    (TETRAHEDRON + "v 1,5 2 3", "'1,5' is not a decimal"),
    (TETRAHEDRON + "v 1 2 3 f 1 2 3", "'f' is not a decimal"),
    (TETRAHEDRON + "v 1 2 1e999999999999", "exponent past 6000"),
    (TETRAHEDRON + "v 1 2 " + "3" * 6001, "over 6000 characters"),
    (TETRAHEDRON + "v 1e-6000 0 0\n" + "f 1 2 5\n" * 110000, "more than 2^31"),
    (TETRAHEDRON + "g " + "a" * 70000, "over 65536 characters"),
    (TETRAHEDRON + "g a \\\nf 1 2 3", "continued lines"),
    (TETRAHEDRON + "surf 0 1 0 1 1 2 3", "'surf' is not a statement"),
    ("\x1b[2J", "'?[2J' is not a statement"),
    (TETRAHEDRON.encode("utf-16"), "not UTF-8"),
    ("solid a\nfacet normal 0 0 1\n", "text STL"),
    (stl()[:-1], "whose size fits"),
    (stl(count=2**32 - 1), "whose size fits"),
    (stl(x=float("inf")), "byte 120 is not finite"),
]


@pytest.mark.parametrize(("mesh", "message"), BAD_MESHES, ids=[m for _, m in BAD_MESHES])
def test_bad_meshes(tmp_path, mesh, message):
    answer = verify(written(tmp_path, mesh), UNIT_VOLUME)
    assert (answer.status, answer.out) == (2, "")
    assert message in answer.err and "mesh.obj" in answer.err and "--save" in answer.err


def test_files_past_the_largest_size(tmp_path):
    large = written(tmp_path, "", "large")
    os.truncate(large, 2**26 + 1)
    command = [VERIFIER, written(tmp_path, TETRAHEDRON), large]
    done = subprocess.run(command, capture_output=True, check=False)
    assert done.returncode == 2 and b"larger than 64 MiB" in done.stderr


BAD_RESULTS = [
    ("", "empty or cut short"),
    ('{"volume": 1', "empty or cut short"),
    ('{"volume": 1} "', "empty or cut short"),
    ('{"volume": 1}\n{"volume": 1}', "only one is read"),
    ('{"volume" 1}', "expected a colon"),
    ('{"volume": 1,}', "expected a key"),
    ('{"volume": [1,]}', "expected a value"),
    ('{"volume": [1}}', "expected ',' or ']'"),
    ('{"volume": NaN}', "'NaN' is not a JSON value"),
    ('{"volume": 1e99999999}', "exponent past 200000"),
    ('{"volume": "1"}', "value of volume is not a number"),
    ('{"exact": {"volume": "1/0"}}', "value of exact.volume is not a number"),
    ('{"volume": 1, "exact": {"density": "x"}}', "'x' is not a fraction"),
    ('{"volume": 1, "scale": [1, 1]}', "scale is not three numbers"),
    ('{"volume": 1, "about": "origin"}', "reference point"),
    ('{"faces": 4, "density": 1}', "no number that can be checked"),
    ('{"error": "unreadable"}', "no number that can be checked"),
    ("[1]", "no number that can be checked"),
    ("[" * 100000, "nested over 32"),
    ('"' + "a" * 300000, "over 200000 characters"),
    ("[" + "[]," * 1000001, "over 1000000 values"),
]


@pytest.mark.parametrize(("result", "message"), BAD_RESULTS, ids=[m for _, m in BAD_RESULTS])
def test_bad_results(tmp_path, result, message):
    answer = verify(written(tmp_path, TETRAHEDRON), result)
    assert (answer.status, answer.out) == (2, "")
    assert message in answer.err


def test_a_result_as_an_editor_saves_it(program, tmp_path):
    mesh = written(tmp_path, TETRAHEDRON, 'a "b\\.obj')
    result = json.loads(program("props", "--json", mesh).stdout)
    text = json.dumps(result, indent="\t", sort_keys=True).replace("/", "\\/")
    assert_proved(mesh, "\ufeff" + text.replace("\n", "\r\n"))


@pytest.mark.parametrize("words", [[], ["one"], ["missing", "missing"], [".", "."]])
def test_wrong_arguments(tmp_path, words):
    done = subprocess.run([VERIFIER, *words], cwd=tmp_path, capture_output=True, check=False)
    assert done.returncode == 2 and done.stderr.startswith((b"Usage", b"error: "))


@pytest.mark.parametrize("kind", ["obj", "stl", "open"])
def test_the_stack_does_not_grow_with_the_input(tmp_path, kind):
    """A frame takes 16 bytes or more, so one for each face would not fit in these 256 KiB."""
    copies = 6000
    mesh = {
        "obj": TETRAHEDRON * copies,
        "stl": stl(count=4 * copies) + stl()[84:] * (copies - 1),
        "open": "".join(f"v {k} {k * k} 1\nf {k} {k + 1} {k + 2}\n" for k in range(1, 4 * copies))
        + "v 0 0 0\n" * 2,
    }[kind]
    result = {"volume": copies} | {f"key{k}": k for k in range(20000)}
    files = [written(tmp_path, mesh), written(tmp_path, json.dumps(result), "result.json")]
    command = ["sh", "-c", 'ulimit -s 256 && exec "$@"', "sh", VERIFIER, *files]
    done = subprocess.run(command, capture_output=True, check=False)
    assert done.returncode == (kind == "open"), done.stderr
