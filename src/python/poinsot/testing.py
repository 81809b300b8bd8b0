"""Helpers for testing other code against the truth. Only `corpus_parameters` needs pytest."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from poinsot import _native
from poinsot._check import judge
from poinsot._measure import mass_properties
from poinsot._numbers import Floats
from poinsot._options import CheckOptions, CorpusOptions, FilePath, option_words
from poinsot._results import MassProperties
from poinsot._shapes import Shape, file_name

__all__ = ["CorpusCase", "assert_agrees", "corpus", "corpus_parameters", "export_corpus"]


def assert_agrees(
    shape: Shape, result: Mapping[str, object], **options: Unpack[CheckOptions]
) -> None:
    """Raises AssertionError, with the errors and the diagnosis, unless `poinsot.check` passes."""
    __tracebackhide__ = True  # pytest then points at the caller
    judged = judge(shape, result, options)
    if not judged.passed:
        summary = ", ".join(judged.diagnosis) or (
            "see the notes" if judged.errors else "nothing could be judged"
        )
        raise AssertionError(f"the result is not the truth: {summary}\n{str(judged).rstrip()}")


@dataclass(frozen=True)
class CorpusCase:
    """One mesh of `poinsot corpus`. It is a shape, so any function here takes it."""

    name: str
    family: str
    purpose: str
    parameter: float | None
    _file_name: str = field(repr=False)
    _bytes: bytes = field(repr=False)
    _points: tuple[float, ...] = field(repr=False)
    _corners: tuple[int, ...] = field(repr=False)

    @property
    def vertices(self) -> Floats:
        """A new array each time, so the code under test may change it."""
        return np.array(self._points, dtype=np.float64).reshape(-1, 3)

    @property
    def faces(self) -> NDArray[np.int64]:
        """Triangles. Polygons are whole only in the file that `write` saves."""
        return np.array(self._corners, dtype=np.int64).reshape(-1, 3)

    @cached_property
    def truth(self) -> MassProperties:
        """Raises InvalidShape in the family "invalid"."""
        return mass_properties(self)

    def write(self, folder: FilePath) -> Path:
        """Saves the mesh in a folder, such as pytest's tmp_path, and returns the file."""
        path = Path(folder, self._file_name)
        path.write_bytes(self._bytes)
        return path


def corpus(**options: Unpack[CorpusOptions]) -> list[CorpusCase]:
    """The solids of `poinsot corpus`; `family="invalid"` gives the meshes to be refused."""
    cases = [
        CorpusCase(name, family, purpose, parameter, file, content, tuple(points), tuple(corners))
        for name, family, purpose, parameter, file, content, points, corners in _native.corpus(
            option_words(options, CorpusOptions)
        )
    ]
    return cases if options.get("family") else [c for c in cases if c.family != "invalid"]


def export_corpus(
    file: FilePath,
    *,
    every_case: bool = False,
    overwrite: bool = False,
    **options: Unpack[CorpusOptions],
) -> int:
    """Writes the .json, .h or .rs file of `poinsot corpus --export`, and counts its cases."""
    words = option_words(options, CorpusOptions)
    return _native.export_corpus(file_name(file), words, every_case, overwrite)


def corpus_parameters(
    *, baseline: FilePath | None = None, **options: Unpack[CorpusOptions]
) -> list[Any]:
    """The same cases for `pytest.mark.parametrize`, each with its name as the test's id.

    The failures in a `baseline`, which `poinsot audit --write-baseline` wrote, are expected.
    """
    import pytest

    known = dict(_native.known_failures(os.fspath(baseline))) if baseline is not None else {}

    def marks(case: CorpusCase) -> list[Any]:
        label = known.get(case.name)
        return [pytest.mark.xfail(reason=f"in the baseline: {label}")] if label else []

    return [pytest.param(case, id=case.name, marks=marks(case)) for case in corpus(**options)]
