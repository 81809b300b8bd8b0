"""Stokes coefficients and fields, and judging someone else's."""

import json
import math
import os
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, TypeAlias, TypedDict, Unpack

import numpy as np

from poinsot import _native
from poinsot._check import _claimed_entry
from poinsot._entries import Entries, Entry, Finding
from poinsot._errors import Error, InvalidShape, ShapeWarning
from poinsot._numbers import Floats, Number, as_array, to_text
from poinsot._options import (
    BodyOptions,
    CheckOptions,
    FilePath,
    Normalization,
    ShapeOptions,
    Triple,
    option_words,
)
from poinsot._results import Bounds, Exact, Validation, _floats, _with_infinities
from poinsot._shapes import Faces, Shape, Vertices, file_name, native_shape

Place: TypeAlias = Literal["outside", "inside", "face", "edge", "vertex"]
_FIELD_KEYS = ("potential", "acceleration", "gradient")


class _Conventions(TypedDict, total=False):
    gravitational_constant: Number
    radius: Number
    to_normalization: Normalization
    center: Literal["origin", "centroid"] | Triple


class GravityOptions(ShapeOptions, BodyOptions, _Conventions, total=False):
    """The options of `poinsot gravity`."""

    coefficients: int
    write_coefficients: FilePath
    digits: int


class GravityCheckOptions(CheckOptions, _Conventions, total=False):
    """The options of `poinsot check`, for gravity."""


class _Rounded(Entries):
    """Each float is the one nearest the truth."""

    def __getitem__(self, key: str) -> Any:
        value = self._report[key]
        for part in ("exact", "bounds"):
            value = _with_infinities(value, self._report.get(part, {}).get(key))
        return value

    @property
    def exact(self) -> Exact:
        return Exact(self._report.get("exact", {}))

    @property
    def bounds(self) -> Bounds:
        return Bounds(self._report.get("bounds", {}))


class PointField(_Rounded):
    """The field at one point. On the surface the gradient is None."""

    point = Entry[Floats](_floats)
    place = Entry[Place]()
    potential = Entry[float]()
    acceleration = Entry[Floats](_floats)
    gradient = Entry[Floats | None](_floats)


class Gravity(_Rounded, Validation):
    """A body's gravity. Any entry of `poinsot gravity --json` can be had by its key."""

    mass = Entry[float]()
    centroid = Entry[Floats](_floats)
    gm = Entry[float]()
    brillouin_radius = Entry[float]()
    radius = Entry[float]()
    unsettled = Entry[tuple[str, ...]](tuple)
    _shown = ("verdict", "gm", "brillouin_radius", "radius")

    def __repr__(self) -> str:
        return Validation.__repr__(self)

    @property
    def coefficients(self) -> Floats:
        """`[0, l, m]` is C and `[1, l, m]` is S, as in pyshtools."""
        if "coefficients" not in self:
            raise AttributeError("no coefficients were asked for")
        table = self["coefficients"]
        size = math.isqrt(2 * len(table))
        array = np.zeros((2, size, size))
        for key, pair in table.items():
            degree, order = map(int, key.split(","))
            array[:, degree, order] = pair
        return array

    @cached_property
    def field(self) -> tuple[PointField, ...]:
        return tuple(map(PointField, self.get("field", [])))

    @property
    def places(self) -> tuple[Place, ...]:
        return tuple(at.place for at in self.field)

    @property
    def potential(self) -> Floats:
        """Of the shape (n,)."""
        return _floats([at.potential for at in self.field])

    @property
    def acceleration(self) -> Floats:
        """Of the shape (n, 3)."""
        return _floats([at.acceleration for at in self.field]).reshape(-1, 3)

    @property
    def gradient(self) -> Floats:
        """Of the shape (n, 3, 3), with NaN on the surface."""
        none = np.full((3, 3), np.nan)
        return _floats([at["gradient"] or none for at in self.field]).reshape(-1, 3, 3)


@dataclass(frozen=True)
class GravityError:
    """How far one quantity is from the truth, at its worst."""

    passed: bool
    relative: float
    ulps: float
    worst: str | None = None  # "C4,2", or "point 3"
    each: tuple[float | None, ...] = ()  # of each degree or point; None if unjudged or infinite


class GravityCheck(Entries):
    """The judgement of a result. It is true if it passed, and str() gives the program's text."""

    diagnosis = Entry[tuple[str, ...]](tuple)
    notes = Entry[tuple[str, ...]](tuple)

    def __init__(self, report: Mapping[str, Any], text: str) -> None:
        super().__init__(report)
        self.passed = bool(report["pass"])
        self.errors = {
            key: GravityError(
                error["pass"],
                math.inf if error["relative"] is None else error["relative"],
                math.inf if error["ulps"] is None else error["ulps"],
                error.get("worst"),
                tuple(error.get("each", ())),
            )
            for key, error in report["errors"].items()
        }
        self._text = text

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self._text


def _report(answer: "_native.ShapeAnswer") -> Any:
    """Raises the shape's errors, or gives its warnings to the caller's caller."""
    line, errors, cautions, advice = answer
    report = json.loads(line)
    if errors:
        refusal = InvalidShape("\n".join(errors))
        refusal.findings = tuple(map(Finding, report.get("findings", [])))
        for sentence in advice:
            refusal.add_note(f"help: {sentence}")
        raise refusal
    for message in cautions:
        warnings.warn(message, ShapeWarning, stacklevel=3)
    return report


def _point_rows(points: object) -> list[list[str]]:
    array = as_array(points, "points")
    if array.shape not in [(0,), (3,)] and (array.ndim != 2 or array.shape[1] != 3):
        raise Error(f"the points must have the shape (n, 3), not {array.shape}")
    return [[to_text(entry) for entry in row] for row in array.reshape(-1, 3)]


def gravity(
    shape: Shape | Vertices,
    faces: Faces | None = None,
    *,
    points: Vertices | Triple = (),
    **options: Unpack[GravityOptions],
) -> Gravity:
    """A body's Stokes coefficients to the degree `coefficients`, and its field at the points.

    The keywords are the options of `poinsot gravity`. The potential is positive, and G is 1 unless
    it is given. Raises InvalidShape for a shape such as an open mesh, and Error for a wrong option.
    """
    words = option_words(options, GravityOptions)
    coordinates = [entry for row in _point_rows(points) for entry in row]
    return Gravity(
        _report(_native.gravity(native_shape(shape, faces, options), coordinates, words))
    )


def _claim_of(result: Mapping[str, Any]) -> dict[str, Any]:
    if "schema" in result:
        return dict(result)
    known = ["coefficients", "points", *_FIELD_KEYS]
    if others := [key for key in result if key not in known]:
        raise Error(f"{others[0]!r} is not a key of gravity; they are {', '.join(known)}")
    claim: dict[str, Any] = {}
    if "coefficients" in result:
        table = result["coefficients"]
        if isinstance(table, Mapping):
            table = {
                key if isinstance(key, str) else ",".join(map(str, key)): pair
                for key, pair in table.items()
            }
        claim["coefficients"] = _claimed_entry(table, "coefficients")
    points = _point_rows(result.get("points", ()))
    claim["field"] = [{"point": _claimed_entry(point, "points")} for point in points]
    for key in _FIELD_KEYS:
        if key in result:
            values = _claimed_entry(result[key], key)
            if not isinstance(values, list) or len(values) != len(points):
                raise Error(f"{key} must have an entry for each of the {len(points)} points")
            for record, value in zip(claim["field"], values, strict=True):
                record[key] = value
    return {key: value for key, value in claim.items() if value}


def check_gravity(
    shape: Shape, result: Mapping[str, Any] | FilePath, **options: Unpack[GravityCheckOptions]
) -> GravityCheck:
    """Judges Stokes coefficients and fields, and names a wrong sign, normalization, phase or radius.

    `result` is a file, as for `poinsot check`, or a mapping. That has `coefficients`, as an array
    [2, L + 1, L + 1] or a dict of (C, S) by (l, m); or `points`, with an array for any of
    `potential`, `acceleration` and `gradient`. The keywords say what the numbers should mean.
    """
    words = option_words(options, GravityCheckOptions)
    if isinstance(result, Mapping):
        file, text = "", json.dumps(_claim_of(result))
    else:
        file, text = file_name(os.fsdecode(result)), ""
    source = native_shape(shape, None, options)
    answer, line, verdict = _native.check_gravity(source, file, text, words)
    _report(answer)
    return GravityCheck(json.loads(line), verdict)
