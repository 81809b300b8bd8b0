"""Checks the proofs. CTest runs each step as a test with the label `proofs`."""

import argparse
import difflib
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import mutations
from coq_project import (
    GENERATED,
    JOBS,
    LOAD_PATH,
    PROOFS,
    THEORIES,
    CheckError,
    compile_theories,
    output_of,
    sources,
)

# Words that leave a hole, add an axiom, or switch off one of the kernel's checks.
FORBIDDEN = re.compile(
    r"\b(Admitted|Admit|admit|give_up|Axioms?|Parameters?|Conjectures?|Declare|bypass_check"
    r"|Unset\s+\w+\s+Checking)\b"
)


def require_same(stored: Path, fresh: str, advice: str) -> None:
    text = stored.read_text() if stored.exists() else ""
    if text != fresh:
        lines = difflib.unified_diff(
            text.splitlines(), fresh.splitlines(), "stored", "now", n=1, lineterm=""
        )
        shown = "\n".join(line[:200] for line in list(lines)[:40])
        raise CheckError(f"{stored} is out of date: {advice}\n{shown}")


def check_generated(tracer: Path) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        output_of([str(tracer.resolve()), name], folder)
        fresh = {path.name: path.read_text() for path in folder.iterdir()}
    for stored in GENERATED.glob("*.v"):
        if stored.name not in fresh:
            raise CheckError(f"the tracer does not write {stored}: delete it")
    for name, text in fresh.items():
        require_same(GENERATED / name, text, "build the target regenerate_proofs")


def check_assumptions(work: Path) -> None:
    for source in sources():
        for number, line in enumerate(source.read_text().splitlines(), start=1):
            if word := FORBIDDEN.search(line):
                raise CheckError(f"{source}:{number}: the proofs may not use {word[1]}")
    headlines = re.findall(r'^Redirect "(\w+)"', (THEORIES / "Headlines.v").read_text(), re.M)
    printed = "\n".join(f"== {name}\n{(work / f'{name}.out').read_text()}" for name in headlines)
    fresh = work / "assumptions.txt"
    fresh.write_text(printed)
    require_same(PROOFS / "assumptions.txt", printed, f"if the change is meant, copy {fresh}")


def run_coqchk(work: Path, *, libraries: bool) -> None:
    modules = [f"Poinsot.{source.stem}" for source in sources()]
    if libraries:
        output_of(["coqchk", "-silent", *LOAD_PATH, *modules], work)
        return

    def check(share: list[str]) -> None:
        options = [word for module in share for word in ("-norec", module)]
        log = output_of(["coqchk", *LOAD_PATH, *options], work)
        if skipped := set(share) - set(re.findall(r"Checking library: (\S+)", log)):
            raise CheckError(f"coqchk did not check {', '.join(sorted(skipped))}")

    shares = min(JOBS, 4)  # each loads the libraries anew
    with ThreadPoolExecutor(shares) as pool:
        list(pool.map(check, (modules[first::shares] for first in range(shares))))


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    steps = parser.add_subparsers(dest="step", required=True)

    def add_step(name: str, summary: str) -> argparse.ArgumentParser:
        step = steps.add_parser(name, help=summary, description=summary)
        step.add_argument("work", type=Path, help="the folder of the compiled theories")
        return step

    generated = steps.add_parser("generated", help="compare theories/generated with the C++")
    generated.add_argument("tracer", type=Path, help="the program poinsot_tracer")
    add_step("compile", "compile the theories; the steps below need this first")
    add_step("assumptions", "look for holes, and compare the axioms with assumptions.txt")
    add_step("coqchk", "check the compiled theories again, with coqchk").add_argument(
        "--libraries", action="store_true", help="also check the libraries that they import"
    )
    add_step("mutations", "change coefficients in the C++, and see the proofs fail").add_argument(
        "--compiler", default="c++", help="the C++ compiler (default: %(default)s)"
    )
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    try:
        if arguments.step == "generated":
            check_generated(arguments.tracer)
        elif arguments.step == "compile":
            compile_theories(arguments.work)
        elif not (arguments.work / "Headlines.vo").exists():
            raise CheckError(f"{arguments.work} has no compiled theories: run `compile` first")
        elif arguments.step == "assumptions":
            check_assumptions(arguments.work)
        elif arguments.step == "coqchk":
            run_coqchk(arguments.work, libraries=arguments.libraries)
        else:
            mutations.check_all(arguments.work, arguments.compiler)
    except CheckError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
