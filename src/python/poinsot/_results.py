"""Typed views of the JSON that the program prints."""

import json
import math
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, TypeAlias, cast

import numpy as np

from poinsot import _native
from poinsot._deferred import DeferredReport
from poinsot._entries import Entries, Entry, Finding
from poinsot._errors import Error, InvalidShape
from poinsot._moments import Moments
from poinsot._numbers import ExactMatrix, ExactVector, Floats, to_fraction

Interval: TypeAlias = tuple[Decimal, Decimal]
Intervals: TypeAlias = tuple[Interval, Interval, Interval]


def _parsed(value: Any, parse: Callable[[str], Any]) -> Any:
    if isinstance(value, dict):
        return {key: _parsed(entry, parse) for key, entry in value.items()}
    if isinstance(value, list):
        return tuple(_parsed(entry, parse) for entry in value)
    return parse(value) if isinstance(value, str) else value


def _with_infinities(plain: Any, precise: Any) -> Any:
    """JSON has null past the range of a double; the exact value or the bounds give the sign."""
    if plain is None and precise is not None:
        text = precise if isinstance(precise, str) else precise[0]
        return -math.inf if text.startswith("-") else math.inf
    if isinstance(plain, dict) and isinstance(precise, dict):
        return {key: _with_infinities(entry, precise.get(key)) for key, entry in plain.items()}
    if isinstance(plain, list) and isinstance(precise, list):
        return [_with_infinities(*pair) for pair in zip(plain, precise, strict=True)]
    return plain


def _floats(value: Any) -> Floats:
    return np.array(value, dtype=np.float64)


class Exact(Entries):
    """The values that are rational, as Fractions. Vectors and matrices are tuples."""

    _absence = "{} is not known as a fraction for this shape; see bounds"

    volume = Entry[Fraction]()
    density = Entry[Fraction]()
    mass = Entry[Fraction]()
    centroid = Entry[ExactVector]()
    inertia = Entry[ExactMatrix]()

    def __getitem__(self, key: str) -> Any:
        return _parsed(self._report[key], to_fraction)


class Bounds(Entries):
    """For each irrational value, Decimals (low, high) that enclose it."""

    _absence = "{} has no bounds here: it is exact, or was not certified"

    volume = Entry[Interval]()
    mass = Entry[Interval]()
    centroid = Entry[Intervals]()
    inertia = Entry[tuple[Intervals, Intervals, Intervals]]()
    area = Entry[Interval]()
    principal_moments = Entry[Intervals]()
    principal_axes = Entry[tuple[Intervals, Intervals, Intervals]]()

    def __getitem__(self, key: str) -> Any:
        return _parsed(self._report[key], Decimal)


class Validation(Entries):
    """The verdict on a shape. Any entry of `poinsot validate --json` can be had by its key."""

    verdict = Entry[Literal["solid", "closed", "invalid"]]()
    findings = Entry[tuple[Finding, ...]](lambda entries: tuple(map(Finding, entries)))
    checks = Entry[str]()
    checked_by_cgal = Entry[tuple[str, ...]](tuple)
    _shown: tuple[str, ...] = ("verdict", "checks", "findings")

    def __repr__(self) -> str:
        entries = ", ".join(f"{key}={self[key]!r}" for key in self._shown if key in self)
        return f"{type(self).__name__}({entries})"


class MassProperties(Validation):
    """Each float is the one nearest the truth. Any entry of `props --json` can be had by key."""

    volume = Entry[float]()
    density = Entry[float]()
    mass = Entry[float]()
    centroid = Entry[Floats](_floats)
    inertia = Entry[Floats](_floats)
    area = Entry[float]()
    principal_moments = Entry[Floats](_floats)
    principal_axes = Entry[Floats](_floats)
    multiplicities = Entry[tuple[int, ...] | None](tuple)
    axes_resolved = Entry[bool]()
    frame_origin = Entry[Floats](_floats)
    frame_axes = Entry[Floats](_floats)
    _shown = ("verdict", "checks", "volume", "mass", "centroid", "inertia")

    def __init__(self, report: Mapping[str, Any], moments: str | None = None) -> None:
        super().__init__(report)
        self._moments = moments

    def __getitem__(self, key: str) -> Any:
        if isinstance(self._report, DeferredReport) and (
            (early := self._report.early(key)) is not None
        ):
            return early
        value = self._report[key]
        for part in ("exact", "bounds"):
            value = _with_infinities(value, self._report.get(part, {}).get(key))
        return value

    def __getstate__(self) -> dict[str, Any]:
        return {"_report": dict(self._report), "_moments": self._moments_text()}

    def _moments_text(self) -> str | None:
        return self._report.moments() if isinstance(self._report, DeferredReport) else self._moments

    @property
    def exact(self) -> Exact:
        return Exact(self.get("exact", {}))

    @property
    def bounds(self) -> Bounds:
        return Bounds(self._report.get("bounds", {}))

    @property
    def moments(self) -> Moments:
        """After scaling, at density 1."""
        if (text := self._moments_text()) is None:
            raise AttributeError("the moments of this shape are not known as fractions")
        return Moments(text)


@dataclass(frozen=True)
class Assessment:
    """What was found out about one shape of a batch, whether or not it could be measured."""

    name: str
    status: Literal["success", "refused", "error"]
    errors: tuple[str, ...]
    warnings: tuple[str, ...]
    help: tuple[str, ...]
    _json: str = field(repr=False)
    _moments: str | None = field(repr=False)

    def to_json(self) -> str:
        """The line that `poinsot props --json` prints."""
        return self._json

    @cached_property
    def report(self) -> dict[str, Any]:
        """That line, parsed."""
        return cast(dict[str, Any], json.loads(self._json))

    def properties(self) -> MassProperties:
        """Raises InvalidShape if the status is "refused", and Error if it is "error"."""
        if self.status == "success":
            return MassProperties(self.report, self._moments)
        error = (InvalidShape if self.status == "refused" else Error)("\n".join(self.errors))
        if isinstance(error, InvalidShape):
            error.findings = tuple(map(Finding, self.report.get("findings", [])))
        for line in self.help:
            error.add_note(f"help: {line}")
        raise error


def assessment(outcome: _native.Outcome) -> Assessment:
    statuses: list[Literal["success", "refused", "error"]] = ["success", "refused", "error"]
    return Assessment(
        os.fsdecode(outcome.name),
        statuses[outcome.status],
        tuple(outcome.errors),
        tuple(outcome.warnings),
        tuple(outcome.help),
        outcome.json,
        outcome.moments,
    )


def failure(name: str, message: str) -> Assessment:
    """A file that could not be read."""
    report = {"schema": _native.json_schema_version, "file": name, "error": message}
    line = json.dumps(report, separators=(",", ":"))
    return Assessment(name, "error", (message,), (), (), line, None)
