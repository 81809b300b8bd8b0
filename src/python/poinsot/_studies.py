"""Studies of the rounding error of formulas, and of your own functions."""

import csv
import io
import json
import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, TypedDict, Unpack

import numpy as np
from numpy.typing import NDArray

from poinsot import _native
from poinsot._check import _claim_json
from poinsot._errors import Error, ShapeWarning
from poinsot._numbers import Floats, Number
from poinsot._options import option_words
from poinsot._shapes import Shape, native_shape

Indices: TypeAlias = NDArray[np.int64]
Engine: TypeAlias = Callable[[Floats, Indices], Mapping[str, object]]
FlatMesh: TypeAlias = tuple[list[float], list[int]]


class _RecipeOptions(TypedDict, total=False):
    formula: str | Sequence[str]
    arithmetic: str | Sequence[str]
    rounding: str | Sequence[str]
    fma: bool
    reference: str | Sequence[str]
    summation: str | Sequence[str]
    quantity: Literal["volume", "centroid", "inertia"]
    needle: bool
    seed: int


class StudyOptions(_RecipeOptions, total=False):
    """The options of `poinsot study offset` and the other sweeps."""

    values: Sequence[Number] | Floats
    samples: int


class WorstOptions(_RecipeOptions, total=False):
    """The options of `poinsot study worst`."""

    size: Number
    offset: Number
    aspect: Number
    faces: int
    runs: int


@dataclass(frozen=True)
class Study:
    """A sweep's table and plot. A notebook shows the plot."""

    csv: str = field(repr=False)
    svg: str = field(repr=False)

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The table, as `pandas.DataFrame` takes it. An empty cell is None."""
        table = csv.DictReader(io.StringIO(self.csv))
        return [{key: _cell(key, text) for key, text in row.items()} for row in table]

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class WorstCase:
    """The input with the largest error that was found. It is a shape, so any function takes it."""

    worst_error: float
    median_error: float
    bound: float  # infinite where there is none
    runs: int
    vertices: Floats = field(repr=False, compare=False)
    faces: Indices = field(repr=False, compare=False)
    report: Mapping[str, Any] = field(repr=False)  # the program's JSON


def _cell(key: str, text: str) -> object:
    if not text:
        return None
    if key in ("formula", "arithmetic", "reference", "summation", "rounding"):
        return text
    if key == "fma":
        return text == "true"
    return int(text) if key in ("faces", "bits", "samples") else float(text)


def _arrays(mesh: FlatMesh) -> tuple[Floats, Indices]:
    points, corners = mesh
    return np.array(points).reshape(-1, 3), np.array(corners, dtype=np.int64).reshape(-1, 3)


def _runner(engine: Engine) -> Callable[[FlatMesh], tuple[str, str]]:
    if not callable(engine):
        raise TypeError(f"a function is needed, not {type(engine).__name__}; a shape is mesh=...")

    def run(mesh: FlatMesh) -> tuple[str, str]:
        try:
            result = engine(*_arrays(mesh))
        except Exception as error:
            return "", f"it raised {error!r}"
        return _claim_json(result), ""

    return run


def _runners(
    function: Engine | Mapping[str, Engine] | None,
) -> list[tuple[str, Callable[[FlatMesh], tuple[str, str]]]]:
    if function is None:
        return []
    named = function if isinstance(function, Mapping) else {"program": function}
    return [(name, _runner(engine)) for name, engine in named.items()]


def _body(mesh: Shape | None) -> "str | _native.Mesh | None":
    source = None if mesh is None else native_shape(mesh, None, {})
    if isinstance(source, _native.HarmonicShape):
        raise Error("the shape is not a mesh, and these studies sum over faces")
    return source


def _warn(messages: Sequence[str]) -> None:
    for message in messages:
        warnings.warn(message, ShapeWarning, stacklevel=3)


def study(
    kind: Literal["offset", "aspect", "scale", "faces", "mesh"],
    function: Engine | Mapping[str, Engine] | None = None,
    *,
    mesh: Shape | None = None,
    **options: Unpack[StudyOptions],
) -> Study:
    """Measures the error of the built-in formulas, and of your function, on the same shapes.

    `function(vertices, faces)` gets two arrays and returns a result as for `check`, at density 1.
    Give a mapping from names to functions for several. An exception counts as an infinite error,
    with a warning. The keywords are the options of `poinsot study KIND`.
    """
    if kind == "mesh" and mesh is None:
        raise TypeError('the study "mesh" needs mesh=...')
    words = option_words(options, StudyOptions)
    table, plot, messages = _native.study(kind, words, _body(mesh), _runners(function))
    _warn(messages)
    return Study(table, plot)


def study_worst(
    function: Engine | None = None, *, mesh: Shape | None = None, **options: Unpack[WorstOptions]
) -> WorstCase:
    """Searches for the input on which a formula, or your function, errs the most.

    The keywords are the options of `poinsot study worst`.
    """
    words = option_words(options, WorstOptions)
    line, found, messages = _native.study_worst(words, _body(mesh), _runners(function))
    _warn(messages)
    report = json.loads(line)
    worst, median, bound = (
        math.inf if report[key] is None else report[key]
        for key in ("worst_error", "median_error", "bound")
    )
    return WorstCase(worst, median, bound, report["runs"], *_arrays(found), report)
