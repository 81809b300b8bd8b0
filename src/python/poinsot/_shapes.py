"""The kinds of shape that a caller may give, and their conversion for C++."""

import operator
import os
from collections.abc import Mapping, Sequence
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from poinsot import _native
from poinsot._errors import Error
from poinsot._numbers import Number, as_array, exact_entries
from poinsot._options import FilePath, Normalization, ShapeOptions, option_words

Vertices: TypeAlias = ArrayLike | Sequence[Sequence[Number]]
Faces: TypeAlias = ArrayLike


class MeshLike(Protocol):
    """An object such as a `trimesh.Trimesh`."""

    @property
    def vertices(self) -> Any: ...
    @property
    def faces(self) -> Any: ...


class HarmonicShape:
    """Real spherical-harmonic coefficients, laid out as pyshtools lays them out.

    `coefficients[0, l, m]` multiplies the cosine and `[1, l, m]` the sine. One such array is the
    radius of a star-shaped body; a stack of three is x, y and z of a surface.
    """

    __module__ = "poinsot"

    def __init__(
        self,
        coefficients: ArrayLike | Sequence[Vertices],
        *,
        normalization: Normalization = "4pi",
        condon_shortley: bool = False,
    ) -> None:
        array = as_array(coefficients, "coefficients")
        size = array.shape[-1] if array.ndim else 0
        if size == 0 or array.shape not in [(2, size, size), (3, 2, size, size)]:
            raise Error(
                "the coefficients must have the shape (2, L + 1, L + 1) or (3, 2, L + 1, L + 1), "
                f"not {array.shape}"
            )
        self.coefficients = array.copy()
        self.normalization = normalization
        self.condon_shortley = condon_shortley


Shape: TypeAlias = FilePath | MeshLike | tuple[Vertices, Faces] | HarmonicShape


def file_name(path: FilePath) -> str:
    name = os.fsdecode(path)
    if "\0" in name:
        raise Error(f"{name!r}: a file's name cannot hold a null character")
    return "./-" if name == "-" else name  # to C++, a dash is standard input


def vertex_array(vertices: object) -> NDArray[Any]:
    array = as_array(vertices, "vertices")
    if array.shape == (0,):
        return array.reshape(0, 3)
    if array.ndim != 2 or array.shape[1] != 3:
        raise Error(f"the vertices must have the shape (n, 3), not {array.shape}")
    return array


def _indices(faces: Any) -> NDArray[np.int64] | list[list[int]]:
    if hasattr(faces, "__array__"):
        faces = as_array(faces, "faces")
        kind = faces.dtype.kind
        if faces.ndim == 2 and (kind == "i" or (kind == "u" and np.all(faces < 2**63))):
            return np.ascontiguousarray(faces, dtype=np.int64)
    try:
        rows = [[operator.index(index) for index in face] for face in faces]
    except TypeError:
        raise Error("each face must be a row of whole numbers, the indices of vertices") from None
    if any(abs(index) >= 2**63 for row in rows for index in row):
        raise Error("an index of a face is past the range of 64 bits")
    return rows


def native_mesh(vertices: object, faces: object) -> _native.Mesh:
    return _native.make_mesh(exact_entries(vertex_array(vertices)), _indices(faces))


def _native_harmonics(shape: HarmonicShape, options: Mapping[str, object]) -> _native.HarmonicShape:
    convention = {"normalization": shape.normalization, "condon_shortley": shape.condon_shortley}
    for key in [*convention, "complex", "dov"]:
        if options.get(key) is not None:
            raise TypeError(f"{key} is for files; a HarmonicShape has a convention of its own")
    array = shape.coefficients
    words = option_words(convention, ShapeOptions)
    return _native.make_harmonics(exact_entries(array), array.shape[-1], words)


def native_shape(shape: Any, faces: object, options: Mapping[str, object]) -> "_native.Source":
    if faces is not None:
        return native_mesh(shape, faces)
    if isinstance(shape, str | bytes | os.PathLike):
        name = file_name(os.fsdecode(shape))
        if os.path.isdir(name):
            raise Error(f"{name} is a folder; assess_all takes every shape in one")
        return name
    if isinstance(shape, HarmonicShape):
        return _native_harmonics(shape, options)
    if hasattr(shape, "vertices") and hasattr(shape, "faces"):
        return native_mesh(shape.vertices, shape.faces)
    if isinstance(shape, tuple) and len(shape) == 2:
        return native_mesh(*shape)
    raise TypeError(
        "a shape is a path, vertices and faces, an object with those two attributes, or a "
        f"HarmonicShape; not {type(shape).__name__}"
    )
