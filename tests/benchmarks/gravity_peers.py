"""Times and judges polyhedral-gravity and pyshtools, and draws the figures of their errors."""

import json
import os
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import meshes
import numpy as np
import polyhedral_gravity as peer
import pyshtools
import trimesh
from meshes import Mesh, Points
from timing import Job, print_table, side_by_side

QUANTITIES = ("potential", "acceleration", "gradient")
Field = list[dict[str, Any]]
Curves = dict[str, dict[str, list[float]]]  # by panel, and then by label


@contextmanager
def silenced() -> Iterator[None]:
    """polyhedral-gravity prints a warning for each face on which it expects to lose digits."""
    output = os.dup(1)
    with open(os.devnull, "w") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        os.dup2(output, 1)
        os.close(output)


def peer_model(mesh: Mesh) -> Any:
    """With G and the density 1. Its check of the mesh is quadratic, and is left out."""
    body = peer.Polyhedron(
        (mesh[0].tolist(), mesh[1].tolist()),
        1,
        integrity_check=peer.PolyhedronIntegrity.DISABLE,
        metric_unit=peer.MetricUnit.UNITLESS,
    )
    return peer.GravityEvaluable(body)


@silenced()
def peer_field(mesh: Mesh, points: Points) -> Field:
    names = ("xx", "yy", "zz", "xy", "xz", "yz")
    return [
        {"potential": u, "acceleration": a, "gradient": dict(zip(names, t, strict=True))}
        for u, a, t in peer_model(mesh)(points.tolist())
    ]


def textbook_field(mesh: Mesh, points: Points) -> Field:
    """Werner and Scheeres's form as it is printed, in doubles."""
    corners = mesh[0][mesh[1]]
    edges = np.roll(corners, -1, axis=1) - corners
    lengths = np.linalg.norm(edges, axis=2)
    normals = np.cross(edges[:, 0], edges[:, 1])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    outward = np.cross(edges, normals[:, None]) / lengths[..., None]
    field = []
    for point in points:
        r = corners - point
        d = np.linalg.norm(r, axis=2)
        ends = d + np.roll(d, -1, axis=1)
        with np.errstate(all="ignore"):
            wires = np.log((ends + lengths) / (ends - lengths))
            opposite = (np.roll(r, 1, axis=1) * np.roll(r, 2, axis=1)).sum(axis=2)
            angles = 2 * np.arctan2(np.linalg.det(r), d.prod(axis=1) + (d * opposite).sum(axis=1))
            heights = (normals * r[:, 0]).sum(axis=1)
            sheets = ((outward * r).sum(axis=2) * wires).sum(axis=1) - heights * angles
            slopes = (outward * wires[..., None]).sum(axis=1) - normals * angles[:, None]
            values = (heights @ sheets / 2, -sheets @ normals, normals.T @ slopes)
        field.append({key: value.tolist() for key, value in zip(QUANTITIES, values, strict=True)})
    return field


def saved(mesh: Mesh, path: Path) -> Path:
    """With every digit, so that both programs have the same body once it is read as doubles."""
    rows = [f"v {x!r} {y!r} {z!r}" for x, y, z in mesh[0].tolist()]
    path.write_text("\n".join(rows + [f"f {a} {b} {c}" for a, b, c in mesh[1] + 1]) + "\n")
    return path


def judged(program: Path, file: Path, claim: dict[str, Any]) -> dict[str, Points]:
    """The relative error at each point or degree, by `poinsot check`; NaN where it is not finite."""
    command = [str(program), "check", "--json", "--read-as", "float64", str(file), "-"]
    done = subprocess.run(
        command, input=json.dumps(claim), capture_output=True, text=True, check=False
    )
    errors = json.loads(done.stdout)["errors"]
    return {key: np.array(error["each"], dtype=np.float64) for key, error in errors.items()}


def field_errors(program: Path, file: Path, points: Points, field: Field) -> dict[str, Points]:
    records = [{"point": point} | at for point, at in zip(points.tolist(), field, strict=True)]
    return judged(program, file, {"field": records})


def directions(count: int) -> Points:
    vectors = np.random.default_rng(1).normal(size=(count, 3))
    units: Points = vectors / np.linalg.norm(vectors, axis=1, keepdims=True)
    return units


def draw(path: Path, x: Points, x_label: str, curves: Curves, logarithmic: bool) -> None:
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "", "font.size": 10})
    figure, panels = plt.subplots(
        1, len(curves), figsize=(9, 3.9), sharey=True, squeeze=False, layout="constrained"
    )
    for panel, (title, lines) in zip(panels[0], curves.items(), strict=True):
        for (label, errors), style in zip(lines.items(), ("o-", "s--", "^-.", "d:"), strict=False):
            panel.plot(x, errors, style, markersize=4, label=label)
        panel.axhline(2.0**-53, color="gray", linewidth=1, label="rounding to a double, at most")
        panel.set(title=title, xscale="log" if logarithmic else "linear", yscale="log")
        panel.set_xlabel(x_label)
        panel.grid(alpha=0.3)
    panels[0, 0].set_ylabel("relative error")
    figure.legend(*panels[0, 0].get_legend_handles_labels(), loc="outside lower center", ncols=3)
    figure.savefig(path, metadata={"Date": None})


def cube_errors(program: Path, scratch: Path, figures: Path) -> None:
    cube = trimesh.creation.box(extents=(2, 2, 2))
    mesh: Mesh = (np.array(cube.vertices), np.array(cube.faces))
    file = saved(mesh, scratch / "cube.obj")
    units = directions(25)
    far, near = 10.0 ** np.arange(0.5, 6.1, 0.5), 10.0 ** -np.arange(1, 13)
    beside = np.c_[np.abs(units[:, :2]), np.zeros(len(units))]
    beside /= np.linalg.norm(beside, axis=1, keepdims=True)
    on_edge = np.c_[np.ones((len(units), 2)), 0.8 * units[:, 2]]
    studies = [
        ("distance", "distance from the centre", far, far[:, None, None] * units),
        ("edge", "distance from an edge", near, on_edge + near[:, None, None] * beside),
    ]
    programs = {"polyhedral-gravity": peer_field, "the printed formula, in doubles": textbook_field}
    for name, x_label, x, grid in studies:
        points = grid.reshape(-1, 3)
        curves: Curves = {quantity: {} for quantity in QUANTITIES}
        for label, field_of in programs.items():
            for quantity, each in field_errors(
                program, file, points, field_of(mesh, points)
            ).items():
                errors = np.nan_to_num(each, nan=np.inf).reshape(len(x), -1)
                curves[quantity][label] = np.median(errors, axis=1).tolist()
        draw(figures / f"gravity-against-{name}.svg", x, x_label, curves, logarithmic=True)
        columns = [errors for lines in curves.values() for errors in lines.values()]
        rows = [[f"{at:.0e}", *(f"{e[i]:.0e}" for e in columns)] for i, at in enumerate(x)]
        heading = [f"{quantity}: {label}" for quantity in QUANTITIES for label in programs]
        print_table(f"The cube: the median of {len(units)} points", [x_label, *heading], rows)


def vertex_errors(program: Path, scratch: Path, plates: Path) -> None:
    copy = scratch / "plates.obj"
    subprocess.run([program, "validate", plates, "--save", copy], capture_output=True, check=True)
    body = trimesh.load_mesh(copy, process=False)
    rows = []
    for unit, factor in (("km", 1), ("m", 1000)):
        mesh: Mesh = (np.array(body.vertices) * factor, np.array(body.faces))
        field = [{"acceleration": at["acceleration"]} for at in peer_field(mesh, mesh[0])]
        errors = field_errors(program, saved(mesh, copy), mesh[0], field)["acceleration"]
        lost = int(np.isnan(errors).sum())
        worst = f"{np.nanmax(errors):.0e}" if lost < len(errors) else ""
        rows.append([unit, str(len(errors)), str(lost), worst])
    heading = ["Unit", "Vertices", "Not finite", "Largest error of the rest"]
    print_table(
        f"polyhedral-gravity's acceleration at the vertices of {plates.name}", heading, rows
    )


def degree_errors(program: Path, series: Path, figures: Path) -> None:
    shape = pyshtools.SHCoeffs.from_file(series, skip=5)  # past its heading
    top = shape.lmax
    done = subprocess.run([program, "gravity", "--json", series], capture_output=True, check=True)
    gm = pyshtools.constants.G.value * json.loads(done.stdout)["mass"]
    settings: dict[str, dict[str, int]] = {
        "defaults": {},
        f"lmax_grid={3 * top}": {"lmax_grid": 3 * top},
        f"lmax_grid={3 * top}, nmax={top + 3}": {"lmax_grid": 3 * top, "nmax": top + 3},
        f"lmax_grid={10 * top}, nmax={top + 3}": {"lmax_grid": 10 * top, "nmax": top + 3},
    }
    lines = {}
    for label, keywords in settings.items():
        model = pyshtools.SHGravCoeffs.from_shape(shape, 1.0, gm, lmax=top, **keywords)
        claim = {"radius": model.r0, "coefficients": model.coeffs.tolist()}
        lines[label] = judged(program, series, claim)["coefficients"][2:].tolist()
    degrees = np.arange(2.0, top + 1)
    curves = {f"pyshtools's from_shape on {series.name}": lines}
    draw(figures / "gravity-against-degree.svg", degrees, "degree", curves, logarithmic=False)
    rows = [[f"{at:.0f}", *(f"{e[i]:.0e}" for e in lines.values())] for i, at in enumerate(degrees)]
    print_table("The largest error of each degree", ["Degree", *lines], rows)


def files_read_back(program: Path, scratch: Path) -> None:
    """Stops unless pyshtools reads each file as the doubles of the JSON."""
    file = Path(__file__).resolve().parents[2] / "examples/bracket.obj"
    rows = []
    for ours, theirs in (("4pi", "4pi"), ("unnormalized", "unnorm"), ("ortho", "ortho")):
        for suffix, kind in (("gfc", "icgem"), ("txt", "shtools"))[ours == "ortho" :]:
            table = scratch / f"radius-errors.{suffix}"
            words = ["--coefficients", "30", "--to-normalization", ours, "--at", "8,-6,9"]
            command = [str(program), "gravity", "--json", str(file), *words]
            result = json.loads(
                subprocess.check_output([*command, f"--write-coefficients={table}"])
            )
            model = pyshtools.SHGravCoeffs.from_file(table, format=kind, normalization=theirs)
            pairs = model.coeffs[:, *np.tril_indices(model.lmax + 1)].T.tolist()
            if [model.r0, model.gm, pairs] != [
                result["radius"],
                result["gm"],
                list(result["coefficients"].values()),
            ]:
                raise SystemExit(f"pyshtools reads other numbers from {ours} in {kind}")
            at = result["field"][0]
            r = float(np.linalg.norm(at["point"]))
            x, y, z = at["point"]
            place = {"lat": np.degrees(np.arcsin(z / r)), "lon": np.degrees(np.arctan2(y, x))}
            radial = np.ravel(model.expand(**place, r=r))[0]
            error = abs(radial * r / np.dot(at["acceleration"], at["point"]) - 1)
            rows.append([kind, ours, f"{error:.0e}"])
    heading = ["Format", "Normalization", "Its radial acceleration against the closed form"]
    print_table("Files of degree 30 that pyshtools reads back bit for bit", heading, rows)


def errors(program: Path, scratch: Path, real: Path | None) -> None:
    """`real` holds eros-degree-24.dat and eros-plates.tab."""
    figures = Path(__file__).resolve().parents[2] / "docs/figures"
    files_read_back(program, scratch)
    cube_errors(program, scratch, figures)
    if real is not None and (real / "eros-plates.tab").exists():
        vertex_errors(program, scratch, real / "eros-plates.tab")
        degree_errors(program, real / "eros-degree-24.dat", figures)


def speed(program: Path, scratch: Path, rounds: int) -> None:
    """Poinsot's whole process, against the peer's call on a model that is already prepared."""
    ring, half = meshes.torus(10**4), meshes.torus(5000)
    raised = half[0] + [0, 0, 2]
    pair: Mesh = (
        np.r_[raised, raised * [1, 1, -1]],
        np.r_[half[1], half[1][:, ::-1] + len(raised)],
    )
    turned: Mesh = (np.r_[raised, raised * [1, -1, -1]], np.r_[half[1], half[1] + len(raised)])
    units = directions(200)
    ordinary = units * np.geomspace(1, 80, len(units))[:, None]
    kinds = {
        "from inside to 10 sizes away": (ring, ordinary, False),
        "the same, on all cores": (ring, ordinary, True),
        "on vertices": (ring, ring[0][::25], False),
        "middles of edges, rounded to doubles": (ring, ring[0][ring[1][::50, :2]].mean(1), False),
        "10¹² sizes away": (ring, units[:10] * 8e12, False),
        "on a mirror plane across an axis": (pair, ordinary * [1, 1, 0], False),
        "on an axis of a half turn": (turned, units[:5] * [9, 0, 0], False),
    }
    rows = []
    for name, (mesh, points, is_parallel) in kinds.items():
        file, model = saved(mesh, scratch / "ring.obj"), peer_model(mesh)
        text = "".join(" ".join(str(Fraction(x)) for x in point) + "\n" for point in points)
        words = ["--json", "--read-as", "float64", "--threads", "0" if is_parallel else "1"]
        job = Job([program, "gravity", file, "--points", "-", *words], text)
        ours = side_by_side({name: job}, rounds)[name].seconds
        times = []
        for _ in range(rounds):
            start = time.perf_counter()
            with silenced():
                model(points.tolist(), parallel=is_parallel)
            times.append(time.perf_counter() - start)
        theirs = float(np.median(times))
        each = [f"{1e3 * seconds / len(points):.3g}" for seconds in (ours, theirs)]
        rows.append([name, str(len(points)), *each, f"{ours / theirs:.1f}"])
    heading = ["Points", "Count", "Poinsot, ms each", "polyhedral-gravity, ms each", "Ratio"]
    print_table(f"The field of {len(ring[1])} faces", heading, rows)


def run(program: Path, scratch: Path, rounds: int, real: Path | None) -> None:
    errors(program, scratch, real)
    speed(program, scratch, rounds)
