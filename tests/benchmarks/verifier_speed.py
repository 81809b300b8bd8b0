"""Prints the table of docs/verify.md."""

import json
from collections.abc import Callable
from pathlib import Path

from timing import Job, print_table, run_once, side_by_side


def compare(build: Path, mesh_of: Callable[[int, str], Path], rounds: int) -> None:
    rows = []
    for suffix in ("stl", "obj"):
        for faces in (10**4, 10**5, 10**6):
            mesh = mesh_of(faces, suffix)
            props: list[str | Path] = [build / "poinsot", "props", "--json", mesh]
            result = run_once(Job(props)).output
            jobs = {"verify": Job([build / "poinsot-verify", mesh, "-"], result)}
            if faces <= 10**5:
                jobs["props"] = Job([*props, "--method", "divergence"])
            ours, *others = side_by_side(jobs, rounds).values()
            count = json.loads(result)["faces"]
            costs = [f"{ours.seconds:.2f}", f"{1e6 * ours.seconds / count:.0f}"]
            costs += [
                f"{ours.megabytes:.0f}",
                f"{ours.seconds / others[0].seconds:.2f}" if others else "",
            ]
            rows.append([suffix.upper(), f"{count:,}", *costs])
    heading = ["File", "Faces", "s", "µs a face", "MB", "This ÷ `props --method divergence`"]
    print_table("poinsot-verify", heading, rows)
