"""Shows that the proofs are about the C++: a changed coefficient there breaks a theorem.

Each change is made in a copy of a header. The tracer is compiled against that copy, and the
theories are compiled again from its output.
"""

import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from coq_project import (
    JOBS,
    PROOFS,
    CheckError,
    failing_theorem,
    make_command,
    output_of,
    run,
    write_if_changed,
)

INCLUDE_FOLDERS = [PROOFS.parent / "include", PROOFS.parent / "src"]


@dataclass(frozen=True)
class Mutation:
    header: str  # as it is included
    right: str
    wrong: str
    theory: str
    theorem: str  # the one that has to fail


MUTATIONS = [
    Mutation(
        "poinsot/formulas/divergence.hpp",
        "volume / Scalar(20)",
        "volume / Scalar(21)",
        "Forms",
        "divergence_is_integrals",
    ),
    Mutation(
        "poinsot/formulas/canonical.hpp",
        "Scalar(1) / Scalar(120)",
        "Scalar(1) / Scalar(121)",
        "Forms",
        "canonical_is_integrals",
    ),
    Mutation("poinsot/formulas/tonon.hpp", "two(2)", "two(3)", "Forms", "tonon_is_integrals"),
    Mutation(
        "poinsot/formulas/semechko.hpp",
        "cubic(i, i, i) / Scalar(9)",
        "cubic(i, i, i) / Scalar(8)",
        "Surfaces",
        "semechko_is_flux",
    ),
    Mutation(
        "poinsot/moments.hpp",
        "congruent(linear, body.second)",
        "congruent(linear, body.second) * Scalar(2)",
        "Laws",
        "affine_law",
    ),
    Mutation(
        "poinsot/moments.hpp",
        "outer(body.first) / body.volume",
        "outer(body.first) * Scalar(2) / body.volume",
        "Laws",
        "centred_moments",
    ),
    Mutation(
        "poinsot/formulas/equivalent.hpp",
        "Scalar(8) * pi",
        "Scalar(4) * pi",
        "Equivalent",
        "ellipsoid_same_density",
    ),
    Mutation(
        "kernel/capacity.hpp",
        "exact_limit / face_column(limbs)",
        "exact_limit / face_column(limbs) + 1",
        "Kernel",
        "capacities_checked",
    ),
    Mutation(
        "kernel/capacity.hpp",
        "exact_limit / 4 * 3",
        "exact_limit / 4 * 2",
        "Places",
        "rounded_to_place_rounds",
    ),
    Mutation(
        "kernel/word_capacity.hpp",
        "UINT64_MAX / face_word",
        "UINT64_MAX / face_word + 1",
        "Words",
        "word_capacity_checked",
    ),
    Mutation(
        "kernel/integer_sums.hpp",
        "sum(8, 120) * unit.x * unit.z",
        "sum(8, 120) * unit.x * unit.y",
        "WideFaces",
        "units_restored",
    ),
    Mutation("kernel/integer_sums.hpp", "6 + i + j", "10 - i - j", "WideFaces", "wide_face_value"),
    Mutation(
        "poinsot/formulas/error_rules.hpp",
        "(b + b_error) * a_error",
        "b * a_error",
        "Rounding",
        "product_error_sound",
    ),
]


def trace_with(mutation: Mutation, folder: Path, compiler: str) -> list[Path]:
    """The Coq files that the tracer writes once the header is changed."""
    originals = (include / mutation.header for include in INCLUDE_FOLDERS)
    text = next((path.read_text() for path in originals if path.exists()), "")
    if text.count(mutation.right) != 1:
        raise CheckError(
            f"{mutation.header} does not hold `{mutation.right}` exactly once: update {__file__}"
        )
    changed = folder / "include" / mutation.header
    changed.parent.mkdir(parents=True)
    changed.write_text(text.replace(mutation.right, mutation.wrong))

    includes = [f"-I{include}" for include in [folder / "include", *INCLUDE_FOLDERS]]
    source = PROOFS / "tracer" / "main.cpp"
    output_of([compiler, "-std=c++20", *includes, str(source), "-o", "tracer"], folder)
    output_of([str(folder / "tracer"), "."], folder)
    return list(folder.glob("*.v"))


def check_one(mutation: Mutation, compiled: Path, compiler: str) -> str:
    change = f"{mutation.header}: `{mutation.right}` -> `{mutation.wrong}`"
    with tempfile.TemporaryDirectory() as name:
        work = shutil.copytree(compiled, Path(name) / "theories")
        for traced in trace_with(mutation, Path(name), compiler):
            write_if_changed(work / traced.name, traced.read_text())
        result = run(make_command(f"{mutation.theory}.vo", jobs=1), work)
        if result.returncode == 0:
            raise CheckError(f"{change} breaks no proof in {mutation.theory}.v")
        if failing_theorem(result.stdout, work) != mutation.theorem:
            raise CheckError(f"{change} should break {mutation.theorem}, but:\n{result.stdout}")
    return f"{change} breaks {mutation.theorem}"


def check_all(compiled: Path, compiler: str) -> None:
    with ThreadPoolExecutor(JOBS) as pool:
        for line in pool.map(lambda each: check_one(each, compiled, compiler), MUTATIONS):
            print(line, flush=True)
