"""Compiles the Coq theories in a working folder, away from the source tree."""

import os
import re
import subprocess
from pathlib import Path

PROOFS = Path(__file__).resolve().parent
THEORIES = PROOFS / "theories"
GENERATED = THEORIES / "generated"
LOAD_PATH = ["-Q", ".", "Poinsot"]
JOBS = os.cpu_count() or 1


class CheckError(Exception):
    """A check did not hold. The message says which, and what to do."""


def run(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    """Runs a command, with both of its streams in `stdout`."""
    try:
        return subprocess.run(
            command,
            cwd=folder,
            text=True,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            check=False,
        )
    except OSError as error:
        raise CheckError(f"cannot run {command[0]}: {error.strerror}") from error


def output_of(command: list[str], folder: Path) -> str:
    """Runs a command that has to succeed."""
    result = run(command, folder)
    if result.returncode != 0:
        raise CheckError(f"{command[0]} failed:\n{result.stdout}")
    return result.stdout


def sources() -> list[Path]:
    return sorted(THEORIES.rglob("*.v"))


def write_if_changed(path: Path, text: str) -> bool:
    """Leaves an equal file alone, so that make does not compile it again."""
    if path.exists() and path.read_text() == text:
        return False
    path.write_text(text)
    return True


def make_command(*targets: str, jobs: int) -> list[str]:
    return ["make", f"-j{jobs}", "COQEXTRAFLAGS=-noglob", *targets]


def compile_theories(work: Path, *only: str) -> None:
    """Compiles the named theories with what they import; without a name, all of them."""
    work.mkdir(parents=True, exist_ok=True)
    names = [source.name for source in sources()]
    for copy in work.glob("*.v"):
        if copy.name not in names:
            copy.unlink()
            copy.with_suffix(".vo").unlink(missing_ok=True)
    for source in sources():
        write_if_changed(work / source.name, source.read_text())
    output_of(["coq_makefile", *LOAD_PATH, *names, "-o", "Makefile"], work)
    wanted = only or [source.stem for source in sources()]
    output_of(make_command(*(f"{name}.vo" for name in wanted), jobs=JOBS), work)


def failing_theorem(log: str, work: Path) -> str | None:
    """The theorem in whose proof coqc stopped; None if it stopped anywhere else."""
    place = re.search(r'File "(.+\.v)", line (\d+), characters [-\d]+:\nError', log)
    if place is None:
        return None
    before = "\n".join((work / place[1]).read_text().splitlines()[: int(place[2])])
    statements = list(re.finditer(r"^(?:Theorem|Lemma|Example) (\w+)", before, re.MULTILINE))
    if statements and "Proof." in before[statements[-1].end() :]:
        return statements[-1][1]
    return None
