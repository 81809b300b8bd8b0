"""Times accurate_properties beside libigl's moments, in one process and on the same arrays."""

import ctypes
import os
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import igl
import meshes
import numpy as np
from timing import print_table

HERE = Path(__file__).parent
ROUNDS = 21


def compiled(folder: Path) -> ctypes.CDLL:
    """With the flags of a usual release build, as libigl's wheel has: no -march."""
    library = folder / "accurate.so"
    flags = ["-std=c++20", "-O2", "-shared", "-fPIC", f"-I{HERE.parents[1] / 'include'}"]
    source = HERE / "accurate_library.cpp"
    subprocess.run([os.environ.get("CXX", "c++"), *flags, source, "-o", library], check=True)
    return ctypes.CDLL(str(library))


def seconds(job: Callable[[], object]) -> float:
    start = time.perf_counter()
    job()
    return time.perf_counter() - start


def compare(library: ctypes.CDLL, name: str, mesh: meshes.Mesh) -> list[str]:
    points, faces = (np.ascontiguousarray(table) for table in mesh)
    result = np.zeros(20)
    arguments = (
        ctypes.c_void_p(points.ctypes.data),
        ctypes.c_size_t(points.size),
        ctypes.c_void_p(faces.ctypes.data),
        ctypes.c_size_t(faces.size),
        ctypes.c_void_p(result.ctypes.data),
    )
    rounds = [
        (seconds(lambda: library.measure(*arguments)), seconds(lambda: igl.moments(points, faces)))
        for _ in range(ROUNDS)
    ]
    volume, _, inertia = igl.moments(points, faces)
    np.testing.assert_allclose(result[[0, 4, 5, 6]], [volume, *np.diag(inertia)], rtol=1e-9)
    ours, theirs = (statistics.median(column) for column in zip(*rounds, strict=True))
    figures = (1e9 * ours / len(faces), 1e9 * theirs / len(faces), ours / theirs)
    return [name, f"{len(faces):,}", *(f"{figure:.2f}" for figure in figures)]


def compare_all() -> None:
    torus = meshes.torus(1_000_000)
    shuffled = torus[0], np.random.default_rng(1).permutation(torus[1])
    cases = [
        ("torus", meshes.torus(10_000)),
        ("torus", torus),
        ("torus, faces shuffled", shuffled),
        ("washer", meshes.washer(1_000_000)),
    ]
    with tempfile.TemporaryDirectory() as folder:
        library = compiled(Path(folder))
        print_table(
            "Nanoseconds a face, in doubles on one thread",
            ["Mesh", "Faces", "accurate_properties", "libigl moments", "Ratio"],
            [compare(library, name, mesh) for name, mesh in cases],
        )
