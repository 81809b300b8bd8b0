"""Small inputs that are easy to get wrong, each standing for a kind of fault.

Each folder's expected.json lists calls of the program, whose results come from mathematics:

run, why    the arguments, in that folder, and what the case is about
status      the exit status; 0 if absent
is, near    JSON values by dotted path: equal, or equal to `relative` (1e-12) of the largest
has         a value that the list at that path holds
says, warns words in the output; something on standard error
or_refused  status 2, with these words in the message, is right as well
results     the number of results
"""

import json
import shlex
from pathlib import Path

import numpy as np
import pytest

CASES = [
    pytest.param(listing.parent, case, id=f"{listing.parent.name}: {case['run']}")
    for listing in sorted(Path(__file__).parent.glob("*/expected.json"))
    for case in json.loads(listing.read_text())
]


def value_at(result, path):
    for step in path.split("."):
        result = result[int(step) if isinstance(result, list) else step]
    return result


@pytest.mark.parametrize(("folder", "case"), CASES)
def test_case(folder, case, program):
    arguments = shlex.split(case["run"])
    done = program(*arguments, cwd=folder)

    def wording(text):
        """Without the files' names, which explain nothing."""
        for name in (word for word in arguments if (folder / word).is_file()):
            text = text.replace(name, "")
        return text.lower()

    if done.returncode == 2 and "or_refused" in case:
        assert [word for word in case["or_refused"] if word not in wording(done.stderr)] == []
        return
    assert done.returncode == case.get("status", 0), done.stderr
    results = [json.loads(line) for line in done.stdout.splitlines() if line.startswith("{")]
    assert len(results) == case.get("results", len(results))
    for path, wanted in case.get("is", {}).items():
        assert value_at(results[0], path) == wanted, path
    for path, wanted in case.get("near", {}).items():
        slack = case.get("relative", 1e-12) * np.abs(wanted).max()
        assert value_at(results[0], path) == pytest.approx(wanted, rel=0, abs=slack), path
    for path, wanted in case.get("has", {}).items():
        assert wanted in value_at(results[0], path), path
    for word in case.get("says", ()):
        assert word in wording(done.stdout + done.stderr)
    assert done.stderr.strip() or not case.get("warns")
