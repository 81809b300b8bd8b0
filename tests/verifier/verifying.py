"""Runs poinsot-verify, and reads its lists."""

import json
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

VERIFIER = Path(os.environ["POINSOT_PROGRAM"]).with_name("poinsot-verify")
RATIONAL = ["volume", "density", "mass", "centroid", "inertia"]
CORE = {*RATIONAL, *(f"exact.{key}" for key in RATIONAL), "faces", "scale", "exact.scale"}
CORE |= {"area", "principal_moments", "bounds.area", "bounds.principal_moments"}

TETRAHEDRON = "v 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n"
UNIT_VOLUME = {"exact": {"volume": "1"}}


@dataclass
class Answer:
    status: int
    out: str
    err: str

    def listed(self, heading):
        found = re.search(rf"(?m)^{heading}:(.*(?:\n .*)*)", self.out)
        return set(found[1].split()) if found else set()


def verify(mesh, result):
    """The result is JSON text, or a value to write as such."""
    text = result if isinstance(result, str) else json.dumps(result)
    done = subprocess.run(
        [VERIFIER, mesh, "-"], input=text, capture_output=True, text=True, check=False
    )
    return Answer(done.returncode, done.stdout, done.stderr)


def assert_proved(mesh, result, keys=CORE):
    answer = verify(mesh, result)
    assert answer.status == 0, (mesh, answer)
    assert answer.listed("proved") >= keys, (mesh, answer)
    return answer


def written(folder, content, name="mesh.obj"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name


def box(folder, x, y, z):
    corners = [f"v {a} {b} {c}" for c in (0, z) for b in (0, y) for a in (0, x)]
    quads = [(1, 3, 4, 2), (1, 2, 6, 5), (1, 5, 7, 3), (8, 7, 5, 6), (8, 4, 3, 7), (8, 6, 2, 4)]
    faces = [f"f {a} {b} {c}\nf {a} {c} {d}" for a, b, c, d in quads]
    return written(folder, "\n".join(corners + faces), "box.obj")
