"""Compares the uncertified harmonic path with pyshtools and ducc0, and with the certified path."""

import json
import os
import subprocess
import timeit
from collections.abc import Callable
from pathlib import Path
from typing import Any

import ducc0
import numpy as np
import pyshtools
from numpy.typing import NDArray
from timing import Job, print_table, side_by_side

Coefficients = NDArray[np.float64]


def asteroid(degree: int) -> Coefficients:
    """C and S of a rough body: a mean radius of 1, and terms that fall as the degree squared."""
    terms = np.tril(np.random.default_rng(degree).normal(size=(2, degree + 1, degree + 1)))
    terms *= 0.1 / np.maximum(np.arange(degree + 1), 1)[:, None] ** 2
    terms[1, :, 0] = 0
    terms[0, 0, 0] = 1
    return terms


def write_table(terms: Coefficients, path: Path) -> None:
    degree, order = np.tril_indices(terms.shape[1])
    rows = np.column_stack([degree, order, *terms[:, degree, order]])
    np.savetxt(path, rows, fmt="%d %d %.16e %.16e")


def best_of(repeats: int, work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=repeats))


def json_from(*command: object) -> Any:
    return json.loads(subprocess.check_output([str(word) for word in command]))


def time_ducc(terms: Coefficients, grid: tuple[int, int], threads: int, repeats: int) -> float:
    """Synthesis alone, into an array that already exists."""
    order, degree = np.triu_indices(terms.shape[1])
    factor = np.sqrt(np.where(order == 0, 4, 2) * np.pi) * (-1.0) ** order
    alm = (factor * (terms[0, degree, order] - 1j * terms[1, degree, order]))[None, :]
    values = np.empty((1, *grid))
    return best_of(
        repeats,
        lambda: ducc0.sht.synthesis_2d(
            alm=alm, map=values, spin=0, lmax=terms.shape[1] - 1, geometry="GL", nthreads=threads
        ),
    )


def compare_speed(build: Path, terms: Coefficients, table: Path, threads: int) -> list[str]:
    degree = terms.shape[1] - 1
    repeats = 30 if degree < 300 else 6
    own = json_from(build / "tests/benchmarks/harmonics_benchmark", table, threads, repeats)
    grid = own["rings"], own["meridians"]
    ducc = time_ducc(terms, grid, threads, repeats)
    pyshtools.backends.select_preferred_backend("ducc", nthreads=threads)
    shape = pyshtools.SHCoeffs.from_array(terms)
    peer = best_of(repeats // 6, lambda: (shape.volume(), shape.centroid()))
    command = build / "poinsot", "props", table, "--json", "--uncertified", f"--threads={threads}"
    whole = best_of(3, lambda: json_from(*command))
    if abs(shape.volume() / own["volume"] - 1) > 1e-12:
        raise SystemExit("pyshtools finds another volume")
    ours = own["seconds"]
    row = [str(degree), f"{grid[0]} × {grid[1]}", str(threads), f"{1e3 * ours:.1f}"]
    return [*row, f"{ours / ducc:.2f}", f"{ours / peer:.3f}", f"{1e3 * whole:.0f}"]


def compare_accuracy(build: Path, table: Path) -> list[str]:
    truth = json_from(build / "poinsot", "props", table, "--json")
    quick = json_from(build / "poinsot", "props", table, "--json", "--uncertified")
    errors = []
    for key in "volume", "centroid", "inertia":
        scale = truth["volume"] ** (1 / 3) if key == "centroid" else np.abs(truth[key]).max()
        errors.append(f"{np.abs(np.subtract(quick[key], truth[key])).max() / scale:.0e}")
    return [str(truth["degree"]), *errors]


def compare_certified(build: Path, table: Path, threads: int) -> list[str]:
    """The whole command, with and without its bounds."""
    command: list[str | Path] = [
        build / "poinsot",
        "props",
        table,
        "--json",
        f"--threads={threads}",
    ]
    jobs = {"certified": Job(command), "uncertified": Job([*command, "--uncertified"])}
    slow, quick = (timing.seconds for timing in side_by_side(jobs, 7).values())
    times = f"{1e3 * slow:.0f}", f"{1e3 * quick:.0f}", f"{slow / quick:.1f}"
    return [table.name, str(threads), *times]


def compare(build: Path, scratch: Path) -> None:
    speed, accuracy = [], []
    data = Path(os.environ.get("POINSOT_DATA_DIR", "../shared/data"))
    tables = [data / "bodies/eros-degree-180.tab", scratch / "random-degree-180.txt"]
    write_table(asteroid(180), tables[1])
    rows = [compare_certified(build, one, n) for one in tables if one.exists() for n in (1, 2)]
    heading = ["Body", "Threads", "Certified, ms", "Uncertified, ms", "Ratio"]
    print_table("The cost of certifying", heading, rows)
    for degree in 24, 180, 719:
        terms, table = asteroid(degree), scratch / "asteroid.txt"
        write_table(terms, table)
        if degree >= 180:
            speed += [compare_speed(build, terms, table, threads) for threads in (1, 2)]
        if degree <= 180:
            accuracy.append(compare_accuracy(build, table))
    heading = ["Degree", "Grid", "Threads", "Ten moments, ms", "÷ ducc0", "÷ pyshtools"]
    print_table("Uncertified harmonics", [*heading, "Whole command, ms"], speed)
    heading = ["Degree", "Uncertified error: volume", "centroid", "tensor"]
    print_table("Certified harmonics", heading, accuracy)
