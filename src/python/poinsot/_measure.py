"""Measuring and validating shapes."""

import os
import warnings
from collections.abc import Iterable
from typing import Unpack

from poinsot import _native
from poinsot._deferred import DEFERRABLE, DeferredReport
from poinsot._errors import Error, ShapeWarning
from poinsot._moments import Moments
from poinsot._options import BodyOptions, FilePath, PropsOptions, ShapeOptions, option_words
from poinsot._results import Assessment, MassProperties, Validation, assessment, failure
from poinsot._shapes import Faces, Shape, Vertices, file_name, native_shape


class _MomentsOptions(BodyOptions, total=False):
    digits: int


def measured(outcome: _native.Outcome) -> MassProperties:
    """Raises the outcome's errors, or gives its warnings to the caller's caller."""
    result = assessment(outcome)
    properties = result.properties()
    for message in result.warnings:
        warnings.warn(message, ShapeWarning, stacklevel=3)
    return properties


def mass_properties(
    shape: Shape | Vertices | Moments, faces: Faces | None = None, **options: Unpack[PropsOptions]
) -> MassProperties:
    """The true mass properties of a file, vertices and faces, a trimesh object, and so on.

    The keywords are the options of `poinsot props`. A float is the value of its bits, so write
    `scale="0.001"` for a thousandth. Raises InvalidShape for a shape such as an open mesh, and
    Error for an unreadable file or a wrong option.
    """
    if isinstance(shape, Moments) and faces is None:
        return measured(
            _native.measure_moments(shape.to_json(), option_words(options, _MomentsOptions))
        )
    words = option_words(options, PropsOptions)
    source = native_shape(shape, faces, options)
    if (
        isinstance(source, _native.Mesh)
        and DEFERRABLE.issuperset(options)
        and (body := _native.measure_small(source, words))
    ):
        return MassProperties(DeferredReport(body, source, words))
    return measured(_native.assess(source, words, measure=True))


def validate(
    shape: Shape | Vertices, faces: Faces | None = None, **options: Unpack[ShapeOptions]
) -> Validation:
    """The verdict and the findings. An invalid shape raises nothing; an unreadable one, Error."""
    words = option_words(options, ShapeOptions)
    result = assessment(_native.assess(native_shape(shape, faces, options), words, measure=False))
    if "verdict" not in result.report:
        result.properties()
    for message in result.report.get("warnings", []):
        warnings.warn(message, ShapeWarning, stacklevel=2)
    return Validation(result.report)


def path_list(paths: FilePath | Iterable[FilePath]) -> list[str]:
    """One path is not taken letter by letter."""
    if isinstance(paths, str | bytes | os.PathLike):
        return [os.fsdecode(paths)]
    return [os.fsdecode(path) for path in paths]


def assess_all(
    paths: FilePath | Iterable[FilePath], **options: Unpack[PropsOptions]
) -> list[Assessment]:
    """Measures each file, and each shape in each folder, on all cores and in order.

    A bad file raises nothing: its Assessment has the status "refused" or "error".
    """
    words = option_words(options, PropsOptions)
    results: list[Assessment] = []
    run: list[str] = []
    for path in path_list(paths):
        try:
            run.append(file_name(path))
        except Error as error:
            results += [*map(assessment, _native.assess_all(run, words)), failure(path, str(error))]
            run = []
    return [*results, *map(assessment, _native.assess_all(run, words))]
