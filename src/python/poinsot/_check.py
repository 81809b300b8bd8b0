"""Judging someone else's numbers."""

import json
import math
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Unpack

from poinsot import _native
from poinsot._errors import Error, ShapeWarning
from poinsot._numbers import as_array, to_text
from poinsot._options import CheckOptions, option_words
from poinsot._results import assessment
from poinsot._shapes import Shape, native_shape


@dataclass(frozen=True)
class QuantityError:
    """How far the worst component of one quantity is from the truth."""

    passed: bool
    relative: float
    ulps: float
    tolerance: float | None = None  # where it is automatic, or widened for a weld
    each_moment: float | None = None  # the largest error of a principal moment, relative to itself


@dataclass(frozen=True)
class Check:
    """The judgement of a result. It is true if it passed, and str() gives the program's text."""

    passed: bool
    errors: Mapping[str, QuantityError]
    physical: bool
    diagnosis: tuple[str, ...]
    notes: tuple[str, ...]
    _text: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self._text


def _claimed(value: object) -> Any:
    if isinstance(value, list):
        return [_claimed(entry) for entry in value]
    if value is None:
        return None
    if type(value) is float and math.isfinite(value):
        return "{}/{}".format(*value.as_integer_ratio())
    text = to_text(value)
    # Without a denominator, the reader would take a short number for the nearest double.
    is_whole = not isinstance(value, str | Decimal) and text.lstrip("-").isdigit()
    return text + "/1" if is_whole else text


def _claimed_entry(value: Any, key: str) -> Any:
    if isinstance(value, Mapping):
        return {str(entry): _claimed_entry(number, key) for entry, number in value.items()}
    return _claimed(as_array(value, key).tolist())


def _claim_json(result: Mapping[str, object]) -> str:
    if not isinstance(result, Mapping):
        raise TypeError(f"a result is a mapping such as a dict, not {type(result).__name__}")
    keys = [*_native.quantities, "multiplicities", "quaternion_wxyz", "quaternion_xyzw"]
    # A misspelt key would go unjudged. What Poinsot itself printed may hold others.
    if "schema" not in result and (others := [key for key in result if key not in keys]):
        raise Error(f"{others[0]!r} is not a quantity; they are {', '.join(keys)}")
    return json.dumps({key: _claimed_entry(result[key], key) for key in keys if key in result})


def _figure(value: float | None) -> float:
    return math.inf if value is None else value


def judge(shape: Shape, result: Mapping[str, object], options: CheckOptions) -> Check:
    words = option_words(options, CheckOptions)
    outcome, line, text = _native.check(
        native_shape(shape, None, options), _claim_json(result), words
    )
    if outcome is not None:
        truth = assessment(outcome)
        truth.properties()
        for message in truth.warnings:
            warnings.warn(message, ShapeWarning, stacklevel=3)
    report = json.loads(line)
    errors = {
        key: QuantityError(
            error["pass"],
            **{name: _figure(figure) for name, figure in error.items() if name != "pass"},
        )
        for key, error in report["errors"].items()
    }
    diagnosis, notes = tuple(report["diagnosis"]), tuple(report["notes"])
    return Check(report["pass"], errors, report["physical"], diagnosis, notes, text)


def check(shape: Shape, result: Mapping[str, object], **options: Unpack[CheckOptions]) -> Check:
    """Judges a result against the truth, and explains what is wrong with it.

    `result` has any of volume, mass, centroid, inertia, area, principal_moments, principal_axes
    and multiplicities. The tensor may be a dict of xx, yy, zz, xy, xz and yz, and the axes a
    quaternion_wxyz or quaternion_xyzw. The keywords are the options of `poinsot check`. Raises
    InvalidShape if the shape has no mass properties.
    """
    return judge(shape, result, options)
