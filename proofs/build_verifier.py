"""Compiles the checker's proof, extracts it as OCaml, and links it as poinsot-verify."""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

from coq_project import PROOFS, CheckError, compile_theories, output_of


def build(work: Path, program: Path) -> None:
    compile_theories(work, "Messages")
    with tempfile.TemporaryDirectory() as name:
        folder = shutil.copytree(PROOFS / "verifier", Path(name) / "verifier")
        output_of(["coqc", "-Q", str(work), "Poinsot", "Extract.v"], folder)
        compiler = ["ocamlfind", "ocamlopt", "-package", "zarith"]
        output_of([*compiler, "-w", "-a", "-c", "integers.ml", "checker.mli", "checker.ml"], folder)
        modules = ["integers.cmx", "checker.cmx", "main.ml"]
        output_of([*compiler, "-linkpkg", "-ccopt", "-s", *modules, "-o", str(program)], folder)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path, help="the folder of the compiled theories")
    parser.add_argument("program", type=Path, help="the file to write")
    arguments = parser.parse_args()
    try:
        build(arguments.work.resolve(), arguments.program.resolve())
    except CheckError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
