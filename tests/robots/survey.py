"""Counts the severities of all robots in some folders, and holds MJCF against MuJoCo's compiler.

Usage: survey.py PROGRAM FOLDER...
"""

import json
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import mujoco
from compiled import error_of

GRAVE = ("impossible", "slip")


def is_robot(file: Path) -> bool:
    # pybullet has a thousand generated blobs, which would swamp the counts.
    if "random_urdfs" in file.parts:
        return False
    is_mjcf = file.suffix == ".xml" and b"<mujoco" in file.read_bytes()
    return is_mjcf or file.suffix in (".urdf", ".sdf")


def check(program: str, file: Path) -> Any:
    command = [program, "check", "--json", "--threads=1", str(file)]
    return json.loads(subprocess.run(command, capture_output=True, check=False).stdout or "null")


def simulation_errors(report: Any) -> list[float | None]:
    """For each body of a model that MuJoCo loads; None where Poinsot gives no numbers."""
    try:
        model = mujoco.MjModel.from_xml_path(report["file"])
    except ValueError:
        return []
    return [
        error_of(link["simulated"], model.body(index)) if link["simulated"] else None
        for index, link in enumerate(report["links"], 1)
    ]


def summarize(reports: list[Any]) -> None:
    links = [link for report in reports for link in report["links"]]
    declared = [link for link in links if link["declared"]]
    print(f"{len(reports)} files, {len(links)} links, {len(declared)} with an inertial")
    for title, words in {
        "severity": [link["severity"] for link in declared],
        "severity of those that differ": [
            link["severity"] for link in declared if link["verdict"] == "differs"
        ],
        "if repaired": [link["severity_if_repaired"] for link in declared],
        "grave diagnoses": [
            name
            for link in declared
            for name in link["diagnosis"]
            if link["severity"] in GRAVE and name not in link["hints"]
        ],
    }.items():
        print(f"{title}: {Counter(words).most_common()}")
    models = [e for r in reports if r["format"] == "mjcf" and (e := simulation_errors(r))]
    errors = [error for model in models for error in model if error is not None]
    print(
        f"MuJoCo loads {len(models)} models with {sum(map(len, models))} bodies; "
        f"{len(errors)} are simulated, within {max(errors, default=0):.2g}"
    )


def main(program: str, *folders: str) -> None:
    files = [file for top in folders for file in sorted(Path(top).rglob("*")) if is_robot(file)]
    with ThreadPoolExecutor(2) as pool:
        reports = [report for report in pool.map(partial(check, program), files) if report]
    print(f"{len(files) - len(reports)} files hold no robot that can be read")
    summarize(reports)


if __name__ == "__main__":
    main(*sys.argv[1:])
