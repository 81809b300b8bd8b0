"""Times `--as union` beside manifold3d, and over a folder of real meshes."""

import json
import statistics
import subprocess
import time
import timeit
from pathlib import Path

import meshes
import numpy as np
import trimesh
from manifold3d import Manifold, Mesh
from timing import Job, print_table, side_by_side

FLUSH_DISCS = Path(__file__).resolve().parents[1] / "faults/meshes/flush-discs.stl"


def manifold_seconds(file: Path) -> float:
    """Of the union alone, with the bodies already in memory."""
    parts = [
        Mesh(np.asarray(part.vertices, dtype=np.float32), np.asarray(part.faces, dtype=np.uint32))
        for part in trimesh.load_mesh(file).split(repair=False)
    ]

    def unite() -> None:
        first, second = map(Manifold, parts)
        (first + second).volume()

    return statistics.median(timeit.repeat(unite, number=1, repeat=9))


def discs(program: Path, scratch: Path, rounds: int) -> None:
    files = {"flush-discs.stl": FLUSH_DISCS}
    for sides in (96, 960, 9600):
        files[f"{sides} sides"] = scratch / f"discs-{sides}.stl"
        meshes.write(meshes.flush_discs(sides), files[f"{sides} sides"])
    jobs = {
        name: Job([program, "props", "--json", "--as", "union", file])
        for name, file in files.items()
    }
    rows = []
    for name, timing in side_by_side(jobs, rounds).items():
        faces = json.loads(timing.output)["faces"]
        # Repeating the largest with manifold3d would take minutes.
        ratio = f"{timing.seconds / manifold_seconds(files[name]):.1f}" if faces < 10**4 else ""
        per_face = 1e6 * timing.seconds / faces
        rows.append([name, str(faces), f"{timing.seconds:.3f}", f"{per_face:.0f}", ratio])
    heading = ["Discs", "Triangles of the union", "s", "µs for each", "÷ manifold3d"]
    print_table("The union of two flush discs", heading, rows)


def folder(program: Path, meshes_folder: Path) -> None:
    """Each distinct mesh that is closed as it is, and overlaps itself."""
    command = [str(program), "validate", "--json", str(meshes_folder)]
    lines = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    overlapping = {
        Path(result["file"]).read_bytes(): result
        for result in map(json.loads, lines.splitlines())
        if result.get("verdict") == "closed"
        and {"self-intersection", "nesting"} & {finding["kind"] for finding in result["findings"]}
    }
    times = []
    for result in overlapping.values():
        start = time.perf_counter()
        call = [str(program), "props", "--json", "--as", "union", result["file"]]
        subprocess.run(call, capture_output=True, check=True)
        times.append((time.perf_counter() - start, result["faces"], Path(result["file"]).name))
    times.sort()
    places = {"median": len(times) // 2, "ninth decile": 9 * len(times) // 10, "worst": -1}
    rows = [
        [place, f"{times[k][0]:.2f}", str(times[k][1]), times[k][2]] for place, k in places.items()
    ]
    print_table(f"The union of {len(times)} meshes", ["", "s", "Triangles", "File"], rows)
