"""The calls of a test loop, on a mesh of 24 faces, beside trimesh's on the same arrays."""

import statistics
import timeit
from collections.abc import Callable

import meshes
import numpy as np
import trimesh
from timing import print_table


def compare(rounds: int) -> None:
    import poinsot  # from the build folder, which the caller has put on the path

    u = 2 * np.pi * (np.arange(4)[:, None] + 0.37) / 4
    v = 2 * np.pi * (np.arange(3)[None, :] + 0.21) / 3
    tube = 1 + 0.1 * np.sin(u) * np.cos(v)
    points, faces = meshes.slanted(meshes.revolved(3 + tube * np.cos(v), tube * np.sin(v)))
    peer = trimesh.Trimesh(points, faces)
    result = {"volume": peer.volume, "centroid": peer.center_mass, "inertia": peer.moment_inertia}
    if not poinsot.check((points, faces), result):
        raise SystemExit("trimesh and Poinsot disagree")

    def body() -> poinsot.MassProperties:
        return poinsot.mass_properties(points, faces)

    calls: dict[str, Callable[[], object]] = {
        "`Trimesh(V, F).moment_inertia`": lambda: trimesh.Trimesh(points, faces).moment_inertia,
        "the same with `process=False`": lambda: (
            trimesh.Trimesh(points, faces, process=False).moment_inertia
        ),
        "`mass_properties(V, F).inertia`": lambda: body().inertia,
        "the same with `density=2700`": lambda: (
            poinsot.mass_properties(points, faces, density=2700).inertia
        ),
        "`check` of volume, centroid and tensor": lambda: poinsot.check((points, faces), result),
        "`.exact.inertia`": lambda: body().exact.inertia,
        "`.principal_moments`": lambda: body().principal_moments,
        "the whole report": lambda: dict(body()),
    }
    runs = [
        {name: timeit.timeit(call, number=50) / 50 for name, call in calls.items()}
        for _ in range(5 * rounds)
    ]
    times = {name: statistics.median(run[name] for run in runs) for name in calls}
    default, unprocessed = list(times.values())[:2]
    rows = [
        [name, f"{1e6 * time:.0f}", f"{time / default:.2f}", f"{time / unprocessed:.2f}"]
        for name, time in times.items()
    ]
    print_table("Small calls", ["Call", "µs", "÷ trimesh", "÷ unprocessed"], rows)
