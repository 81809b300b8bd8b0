"""Keywords. Each is the program's option of that name, and is read by the same code."""

import os
from collections.abc import Mapping, Sequence
from typing import Literal, TypeAlias, TypedDict

import numpy as np

from poinsot._errors import Error
from poinsot._numbers import Floats, Number, to_text

FilePath: TypeAlias = str | os.PathLike[str]
Normalization: TypeAlias = Literal["4pi", "ortho", "schmidt", "unnormalized"]
Triple: TypeAlias = Sequence[Number] | Floats


class ShapeOptions(TypedDict, total=False):
    """How a shape is read and validated."""

    read_as: Literal["exact", "float64", "float32"]
    checks: Literal["all", "topology", "cgal"]
    strict: bool
    stream: bool
    threads: int
    up: Literal["y", "z"]
    columns: str | Sequence[str]
    mean_radius: Number
    longitude: Literal["east", "west"]
    grid_step: Number
    region_density: Mapping[str, Number] | Mapping[int, Number]
    region_array: str
    normalization: Normalization
    condon_shortley: bool
    complex: bool
    dov: bool
    degree: int
    uncertified: bool


class BodyOptions(TypedDict, total=False):
    """The choices that turn a shape into a body."""

    density: Number
    mass: Number
    scale: Number | Triple
    about: Literal["centroid", "origin"] | Triple


class SumOptions(BodyOptions, total=False):
    """All that follows from the moments alone."""

    digits: int
    frame: Literal["input", "principal"]
    equivalent: bool
    libration: Number
    write_equivalent: Mapping[str, FilePath]


class PropsOptions(ShapeOptions, SumOptions, total=False):
    """The options of `poinsot props`."""

    order: int
    save: FilePath
    partition: tuple[int, int]
    method: Literal["divergence", "canonical", "tonon", "semechko", "convolution", "transform"]
    tier: Literal["portable", "neon", "avx2", "avx512", "avx512-ifma"]


class CheckOptions(ShapeOptions, BodyOptions, total=False):
    """The options of `poinsot check`."""

    tolerance: Number | Literal["auto"]
    arithmetic: Literal["float32", "float64"]
    each_moment: bool
    require: str | Sequence[str]


class CorpusOptions(TypedDict, total=False):
    """The options of `poinsot corpus`."""

    seed: int
    precision: Literal["float32", "float64"]
    mesh_format: Literal["obj", "stl", "stl-text", "off", "ply"]
    family: str | Sequence[str]
    corpus_version: Literal[1, 2]
    convex: bool


def _word(value: object) -> str:
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, np.ndarray):
        return ",".join(map(to_text, value.flat))
    if isinstance(value, list | tuple):
        return ",".join(map(to_text, value))
    return to_text(value)


def option_words(options: Mapping[str, object], allowed: type) -> list[str]:
    """The words of a command line. `allowed` is one of the classes above; None is no choice."""
    words = []
    for key, value in options.items():
        if key not in allowed.__annotations__:
            known = ", ".join(sorted(allowed.__annotations__))
            raise TypeError(f"{key!r} is not a keyword here; they are {known}")
        name = "--" + key.rstrip("_").replace("_", "-")
        if value is None:
            continue
        if allowed.__annotations__[key] is bool:
            if not isinstance(value, bool | np.bool_):
                raise TypeError(f"{key} must be True or False, not {value!r}")
            words += [name] if value else []
        elif isinstance(value, Mapping):
            words += [f"{name}={label}={_word(entry)}" for label, entry in value.items()]
        elif word := _word(value):
            words.append(f"{name}={word}")
        else:
            raise Error(f"{name}: the value is empty")
    return words
