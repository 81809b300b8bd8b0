"""The tools of `poinsot harmonics`. They work in doubles, and nothing here is certified."""

import csv
import json
import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypedDict, Unpack

import numpy as np

from poinsot import _native
from poinsot._entries import Entries, Entry
from poinsot._errors import ShapeWarning
from poinsot._numbers import Floats, Number
from poinsot._options import FilePath, Normalization, Triple, option_words
from poinsot._shapes import Faces, HarmonicShape, Shape, Vertices, file_name, native_shape


class FitOptions(TypedDict, total=False):
    """The options of `poinsot harmonics fit`."""

    degree: int
    outermost: bool
    parametric: bool
    center: Literal["origin", "centroid"] | Triple
    longitude: Literal["east", "west"]
    columns: str | Sequence[str]
    mean_radius: Number


class SeriesOptions(TypedDict, total=False):
    """How a series is read."""

    normalization: Normalization
    condon_shortley: bool
    complex: bool
    dov: bool
    degree: int
    mean_radius: Number
    threads: int


class HarmonicFit(Entries):
    """A fitted `shape`. Any entry of `poinsot harmonics fit --json` can be had by its key."""

    rms_residual = Entry[float]()
    largest_residual = Entry[float]()
    volume_error = Entry[float]()
    principal_moment_errors = Entry[Floats](np.array)
    left_out = Entry[Mapping[str, float]]()
    area_distortion = Entry[Mapping[str, float]]()

    def __init__(self, report: Mapping[str, Any], shape: HarmonicShape) -> None:
        super().__init__(report)
        self.shape = shape


@dataclass(frozen=True)
class Sensitivity:
    """What a change of 1% in the coefficients does to a quantity, in percent of its value.

    Both are infinite for a quantity that vanishes. The last three name the pair that does most.
    """

    value: float
    single_percent: float
    sum_percent: float
    degree: int | None
    order: int | None
    series: str | None


def _warn(messages: list[str]) -> None:
    for message in messages:
        warnings.warn(message, ShapeWarning, stacklevel=3)


def fit_harmonics(
    shape: Shape | Vertices,
    faces: Faces | None = None,
    *,
    output: FilePath | None = None,
    **options: Unpack[FitOptions],
) -> HarmonicFit:
    """Fits the radius of a mesh or a grid; or, with `parametric=True`, its x, y and z.

    `output` is a table, .anm or .coef to write as well. Raises InvalidShape for a mesh that has
    overhangs, unless `outermost=True`, and for a parametric fit of another genus than 0.
    """
    line, messages, entries = _native.fit_harmonics(
        native_shape(shape, faces, {}),
        None if output is None else file_name(output),
        option_words(options, FitOptions),
    )
    _warn(messages)
    report = json.loads(line)
    size = report["degree"] + 1
    array = np.reshape(entries, (-1, 2, size, size))
    return HarmonicFit(report, HarmonicShape(array[0] if len(array) == 1 else array))


def harmonic_convergence(
    shape: FilePath | HarmonicShape, *, step: int | None = None, **options: Unpack[SeriesOptions]
) -> dict[str, Floats]:
    """The columns of `poinsot harmonics convergence`: "degree", "V", "Ixx", "area" and so on."""
    words = option_words(options, SeriesOptions) + ([] if step is None else [f"--step={step}"])
    text, messages = _native.study_degrees(native_shape(shape, None, options), words)
    _warn(messages)
    return {
        name: np.array([float(cell or "nan") for cell in cells])
        for name, *cells in zip(*csv.reader(text.splitlines()), strict=True)
    }


def harmonic_sensitivities(
    shape: FilePath | HarmonicShape, **options: Unpack[SeriesOptions]
) -> dict[str, Sensitivity]:
    """The rows of `poinsot harmonics sensitivity`, by quantity: "V", "Mx", "Ixx" and so on."""
    words = option_words(options, SeriesOptions)
    text, messages = _native.sensitivities(native_shape(shape, None, options), words)
    _warn(messages)
    return {
        row["quantity"]: Sensitivity(
            float(row["value"]),
            float(row["single_percent"] or math.inf),
            float(row["sum_percent"] or math.inf),
            int(row["single_degree"]) if row["single_degree"] else None,
            int(row["single_order"]) if row["single_order"] else None,
            row.get("single_series") or None,
        )
        for row in csv.DictReader(text.splitlines())
    }
