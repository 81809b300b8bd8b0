"""Guards against drift: no result for the examples changes by a bit from that of release 0.1.

examples.jsonl is that release's own output, so it shows that nothing changed, and not that a
number is right. Keys may be added, columns appended, and messages reworded.
"""

import csv
import io
import json
from pathlib import Path

import pytest

LINES = (Path(__file__).parent / "examples.jsonl").read_text().splitlines()
CALLS = [json.loads(line) for line in LINES]
each_call = pytest.mark.parametrize("call", CALLS, ids=lambda call: call["command"])


def leaves(value, path=""):
    if isinstance(value, dict):
        children = [(key, child) for key, child in value.items() if key != "message"]
    elif isinstance(value, list):
        children = [("length", len(value)), *enumerate(value)]
    else:
        return {path: value}
    return {k: v for key, child in children for k, v in leaves(child, f"{path}/{key}").items()}


def spelled(text):
    """Every value by its path, with numbers as they were printed."""
    return leaves(json.loads(text, parse_float=str, parse_int=str))


@each_call
def test_json(call, program, root):
    done = program(*call["command"].split(), "--json", cwd=root)
    assert done.returncode == call["status"], done.stderr
    now, then = spelled(done.stdout), spelled(call["json"])
    assert {path: now.get(path, "absent") for path in then} == then


@each_call
def test_csv(call, program, root):
    done = program(*call["command"].split(), "--format", "csv", cwd=root)
    (now,), (then,) = (csv.DictReader(io.StringIO(text)) for text in (done.stdout, call["csv"]))
    if "warnings" not in then:
        now.pop("warnings", None)  # as ever, the column is there only if a file has one
    assert list(now.items())[: len(then)] == list(then.items())
