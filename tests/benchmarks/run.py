"""Prints the tables of docs/speed.md."""

import argparse
import json
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import accurate_speed
import gravity_peers
import harmonics_peers
import meshes
import small_calls
import union_speed
import verifier_speed
from timing import Job, Timing, print_table, side_by_side

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path
    rounds: int
    real_meshes: Path | None = None

    def program(self, name: str) -> Path:
        return self.build / "tests/benchmarks" / name

    def props(self, file: Path, *options: str) -> Job:
        return Job([self.build / "poinsot", "props", "--json", file, *options])

    def mesh(self, make: Callable[[int], meshes.Mesh], faces: int, suffix: str = "stl") -> Path:
        path = self.scratch / f"{make.__name__}-{faces}.{suffix}"
        if not path.exists():
            meshes.write(make(faces), path)
        return path

    def errors(self, file: Path, result: str) -> list[str]:
        """Of the volume and the tensor, as `poinsot check` finds them."""
        claim = self.scratch / "claim.json"
        claim.write_text(result)
        command = [str(self.build / "poinsot"), "check", "--json", "--checks", "topology"]
        done = subprocess.run([*command, file, claim], capture_output=True, check=False)
        errors = json.loads(done.stdout)["errors"]
        keys = ("volume", "inertia")
        return [f"{errors[key]['relative']:.0e}" if key in errors else "" for key in keys]


def google_benchmark(program: Path, *options: str) -> dict[str, float]:
    """The least time of each row, in ms."""
    command = [str(program), "--benchmark_format=json", *options]
    times: dict[str, float] = {}
    for row in json.loads(subprocess.check_output(command))["benchmarks"]:
        if row["run_type"] == "iteration":
            name = "/".join(part for part in row["name"].split("/") if ":" not in part)
            name = name.removesuffix("/real_time")
            times[name] = min(times.get(name, row["real_time"]), row["real_time"])
    return times


def kernel(bench: Bench) -> None:
    times = google_benchmark(
        bench.program("kernel_benchmark"),
        f"--benchmark_repetitions={3 * bench.rounds}",
        "--benchmark_min_time=0.02",
        "--benchmark_enable_random_interleaving",
    )
    rows = []
    for case in sorted(name.removesuffix("/exact") for name in times if name.endswith("/exact")):
        kind, tier = case.split("/")
        exact = times[f"{case}/exact"]
        plain = [times[f"{case}/plain"], times[f"{case}/plain-scalar"]]
        ratios = [exact / plain[1], exact / min(plain)]
        ratios += [times[f"{case}/{row}"] / exact for row in ("noise", "outlier", "area")]
        ratios.append(exact / times[f"{case}/two-threads"])
        rows.append([tier, kind, f"{exact:.1f}", *(f"{x:.2f}" for x in ratios)])
    heading = ["Tier", "Coordinates", "ms", "Exact ÷ plain scalar"]
    heading += ["Exact ÷ plain vector", "Noise", "Outlier", "Area", "Two threads"]
    print_table("The kernel", heading, sorted(rows))
    print(
        f"\nThe divergence form over rationals takes {times['float32/rational']:.0f} ms on float32."
    )


def costs(timing: Timing) -> list[str]:
    return [f"{timing.seconds:.2f}", f"{timing.megabytes:.0f}"]


def whole_process(bench: Bench, suffix: str) -> None:
    file = bench.mesh(meshes.torus, 10**6, suffix)

    def adapter(name: str) -> Job:
        return Job([sys.executable, ROOT / f"examples/adapters/with_{name}.py"], f"{file}\n")

    jobs = {
        "trimesh": Job([sys.executable, HERE / "trimesh_peer.py", file]),
        "`props`": bench.props(file),
        "`props --checks topology`": bench.props(file, "--checks", "topology"),
        "`props --threads 1`": bench.props(file, "--threads", "1"),
    }
    if suffix != "text.stl":
        jobs["libigl, no checks"] = adapter("libigl")
    if suffix == "stl":
        jobs["numpy-stl"] = adapter("numpy_stl")
        jobs["CGAL, doubles"] = Job([bench.program("cgal_peer"), "plain", file])
        jobs["CGAL, rationals"] = Job([bench.program("cgal_peer"), "exact", file])
        jobs["`props --stream`"] = bench.props(file, "--stream")
    timings = side_by_side(jobs, bench.rounds)
    baseline = timings["trimesh"].seconds
    rows = [
        [name, *costs(run), f"{baseline / run.seconds:.1f}", *bench.errors(file, run.output)]
        for name, run in timings.items()
    ]
    heading = ["Program", "s", "MB", "trimesh ÷ this", "Error of volume", "Error of tensor"]
    print_table(f"A whole process, on {suffix.upper()}", heading, rows)


def against_first(title: str, jobs: dict[str, Job], rounds: int) -> None:
    timings = side_by_side(jobs, rounds)
    first = next(iter(timings.values())).seconds
    rows = [[name, *costs(run), f"{run.seconds / first:.2f}"] for name, run in timings.items()]
    print_table(title, ["Run", "s", "MB", "÷ the first"], rows)


def threads(bench: Bench) -> None:
    file = bench.mesh(meshes.torus, 10**6)
    jobs = {f"`--threads {n}`": bench.props(file, "--threads", n) for n in "21"}
    against_first("A second thread", jobs, 7 * bench.rounds)


def tetrahedra(bench: Bench) -> None:
    file = bench.mesh(meshes.bent_block, 10**6, "msh")
    jobs = {
        "meshio and NumPy's determinants": Job([sys.executable, HERE / "meshio_peer.py", file]),
        "`props`": bench.props(file),
    }
    against_first("A million tetrahedra", jobs, bench.rounds)


def further_results(bench: Bench) -> None:
    file = bench.mesh(meshes.torus, 10**6)
    jobs = {"`props`": bench.props(file)}
    for words in ["--order 4", "--as shell", "--digits 50", "--as hull"]:
        jobs[f"`{words}`"] = bench.props(file, *words.split())
    jobs["3MF"] = bench.props(bench.mesh(meshes.torus, 10**6, "3mf"))
    against_first("Options, and 3MF", jobs, bench.rounds)


def small(bench: Bench) -> None:
    sys.path.insert(0, str(bench.build / "src/python"))
    small_calls.compare(bench.rounds)


def shapes(bench: Bench) -> None:
    large = meshes.torus, meshes.shuffled_torus, meshes.washer, meshes.pipe
    fans = meshes.cone, meshes.folded_cone, meshes.stacked_cones
    cases = [(make, 10**6) for make in large] + [(make, 2 * 10**5) for make in fans]
    jobs = {make.__name__: bench.props(bench.mesh(make, faces)) for make, faces in cases}
    rows = []
    for name, timing in side_by_side(jobs, bench.rounds).items():
        result = json.loads(timing.output)
        rows.append([name, str(result["faces"]), result["verdict"], *costs(timing)])
    print_table("Hard shapes, with every check", ["Shape", "Faces", "Verdict", "s", "MB"], rows)


def growth(bench: Bench) -> None:
    rows = []
    for options in [[], ["--checks", "topology"], ["--stream"]]:
        jobs = {str(n): bench.props(bench.mesh(meshes.torus, n), *options) for n in (10**6, 10**7)}
        small, large = side_by_side(jobs, bench.rounds).values()
        more = json.loads(large.output)["faces"] / json.loads(small.output)["faces"]
        ratios = (large.seconds / small.seconds / more, large.megabytes / small.megabytes / more)
        name = " ".join(["props", *options])
        rows.append([f"`{name}`", *costs(large), *(f"{ratio:.2f}" for ratio in ratios)])
    heading = ["Command", "s", "MB", "Growth of time a triangle", "Growth of memory a triangle"]
    print_table("Ten million triangles, against one million", heading, rows)


def start(bench: Bench) -> None:
    # Starting a process from Python would add a millisecond.
    small = shlex.join(map(str, bench.props(ROOT / "examples/box.obj").command))
    report = bench.scratch / "start.json"
    options = ["--shell=none", "--style=none", "--warmup=20", f"--runs={300 * bench.rounds}"]
    subprocess.run(["hyperfine", *options, "--export-json", report, small, "true"], check=True)
    medians = [result["median"] for result in json.loads(report.read_text())["results"]]
    names = ["`props`, 12 triangles", "`true`"]
    rows = [[name, f"{1000 * median:.1f}"] for name, median in zip(names, medians, strict=True)]
    print_table("A small file", ["Process", "ms"], rows)


def order(bench: Bench) -> None:
    command = [str(bench.program("order_benchmark")), "--benchmark_format=json"]
    runs = json.loads(subprocess.check_output(command))["benchmarks"]
    rates = {run["name"]: run["items_per_second"] for run in runs}
    rows = []
    for name, rate in rates.items():
        direct = rates["double/direct" if name.startswith("double") else "rational/direct"]
        ratios = [f"{rate / direct:.0f}", f"{rates['double/recurrence'] / rate:.1f}"]
        rows.append([*name.split("/"), f"{1e6 / rate:.1f}", *ratios])
    heading = ["Scalar", "Form", "µs a face", "Direct ÷ this", "÷ the recurrence in doubles"]
    print_table("Order 10", heading, rows)


def union(bench: Bench) -> None:
    union_speed.discs(bench.build / "poinsot", bench.scratch, bench.rounds)
    if bench.real_meshes:
        union_speed.folder(bench.build / "poinsot", bench.real_meshes)


def harmonics(bench: Bench) -> None:
    harmonics_peers.compare(bench.build, bench.scratch)


def verifier(bench: Bench) -> None:
    verifier_speed.compare(bench.build, partial(bench.mesh, meshes.torus), bench.rounds)


PARTS: dict[str, Callable[[Bench], None]] = {
    "small": small,
    "kernel": kernel,
    "stl": lambda bench: whole_process(bench, "stl"),
    "obj": lambda bench: whole_process(bench, "obj"),
    "stl-text": lambda bench: whole_process(bench, "text.stl"),
    "threads": threads,
    "tetrahedra": tetrahedra,
    "options": further_results,
    "shapes": shapes,
    "growth": growth,
    "union": union,
    "start": start,
    "order": order,
    "harmonics": harmonics,
    "verifier": verifier,
    "accurate": lambda _: accurate_speed.compare_all(),
    "gravity": lambda bench: gravity_peers.run(
        bench.build / "poinsot", bench.scratch, bench.rounds, bench.real_meshes
    ),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)}; the default is all")
    parser.add_argument("--build", type=Path, required=True, help=argparse.SUPPRESS)
    parser.add_argument("--rounds", type=int, default=3, help="of each measurement")
    parser.add_argument("--meshes", type=Path, help="a folder that keeps the meshes between runs")
    parser.add_argument("--real", type=Path, help="a folder of real shapes, for union and gravity")
    call = parser.parse_args()
    if unknown := set(call.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    with tempfile.TemporaryDirectory() as scratch:
        for part in call.parts or PARTS:
            folder = call.meshes or Path(scratch)
            PARTS[part](Bench(call.build.resolve(), folder, call.rounds, call.real))


if __name__ == "__main__":
    main()
