"""The large meshes that the whole-process benchmarks read."""

import itertools
import struct
import zipfile
from pathlib import Path
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]
Faces = NDArray[np.int64]
Mesh = tuple[Points, Faces]


def wrapped_grid(rows: int, columns: int) -> Faces:
    """The faces of a grid of points that closes up both ways."""
    i, j = np.divmod(np.arange(rows * columns, dtype=np.int64), columns)
    a, d = i * columns + j, i * columns + (j + 1) % columns
    b, c = (a + columns) % (rows * columns), (d + columns) % (rows * columns)
    return np.stack([a, b, c, a, c, d], axis=1).reshape(-1, 3)


def revolved(radius: Points, height: Points) -> Mesh:
    """A ring around the z axis; row i of the arguments is its section at the i-th angle."""
    rows, columns = radius.shape
    angle = 2 * np.pi * (np.arange(rows)[:, None] + 0.37) / rows
    points = np.stack([radius * np.cos(angle), radius * np.sin(angle), height], axis=2)
    return points.reshape(-1, 3), wrapped_grid(rows, columns)


def torus(faces: int) -> Mesh:
    """Bumpy, with well-shaped faces."""
    columns = round(faces**0.5 / 2)
    u = 2 * np.pi * (np.arange(2 * columns)[:, None] + 0.37) / (2 * columns)
    v = 2 * np.pi * (np.arange(columns)[None, :] + 0.21) / columns
    tube = 1 + 0.1 * np.sin(5 * u) * np.cos(3 * v)
    return revolved(3 + tube * np.cos(v), tube * np.sin(v))


def slanted(mesh: Mesh) -> Mesh:
    """Turned so that no face lies along an axis."""
    return mesh[0] @ (np.array([[2, 3, 6], [3, -6, 2], [6, 2, -3]]) / 7), mesh[1]


def pipe(faces: int) -> Mesh:
    """As CAD programs write it: every face is a sliver that runs its whole length."""
    section = np.ones((faces // 8, 1))
    return slanted(revolved(section * [1, 1.5, 1.5, 1], section * [0, 0, 9, 9]))


def washer(faces: int) -> Mesh:
    """Nearly all faces lie in two planes."""
    columns = round(faces**0.5 / 4)
    outward = np.linspace(1, 3, columns)
    section = np.ones((4 * columns, 1))
    return revolved(section * np.r_[outward, outward[::-1]], section * np.repeat([0, 1], columns))


def cone(faces: int) -> Mesh:
    """Two fans: half of the faces meet at the tip, and half in the middle of the base."""
    sides = faces // 2
    k = np.arange(sides, dtype=np.int64)
    rim = np.stack([np.cos(2 * np.pi * k / sides), np.sin(2 * np.pi * k / sides), 0 * k], axis=1)
    side = np.stack([k, (k + 1) % sides, 0 * k + sides], axis=1)
    base = np.stack([(k + 1) % sides, k, 0 * k + sides + 1], axis=1)
    return slanted((np.r_[rim, [[0, 0, 2], [0, 0, 0]]], np.r_[side, base]))


def folded_cone(faces: int) -> Mesh:
    """Over a rim in the shape of a C, so that from no side does a fan go round its hub once."""
    sides = faces // 2
    angle = np.linspace(0.5, 2 * np.pi - 0.5, sides // 2)
    radius = np.repeat([2.0, 1.0], sides // 2)
    angle = np.r_[angle, angle[::-1]]
    rim = np.stack([radius * np.cos(angle), radius * np.sin(angle), 0 * angle], axis=1)
    return slanted((np.r_[rim, [[0, 0, 2], [0, 0, -1]]], cone(faces)[1]))


def shuffled_torus(faces: int) -> Mesh:
    points, triangles = torus(faces)
    return points, np.random.default_rng(1).permutation(triangles)


def stacked_cones(faces: int) -> Mesh:
    """Copies of one small body, all in one place."""
    points, triangles = cone(10)
    return points, np.tile(triangles, (faces // 10, 1))


def flush_discs(sides: int) -> Mesh:
    """Two that overlap between the same planes. Their ends are fans from a point of the rim."""
    k = np.arange(sides, dtype=np.int64)
    after = (k + 1) % sides
    end = np.stack([0 * k, k, k + 1], axis=1)[1:-1]
    wall = np.stack([k, after, after + sides, k, after + sides, k + sides], axis=1).reshape(-1, 3)
    faces = np.r_[end[:, ::-1], end + sides, wall]
    rings = []
    for centre, start in ((0.0, 0.0), (9.0, 1.8)):
        angle = start + 2 * np.pi * k / sides
        for height in (0, 10):
            circle = [centre + 30 * np.cos(angle), 30 * np.sin(angle), 0 * angle + height]
            rings.append(np.stack(circle, axis=1))
    return np.concatenate(rings), np.r_[faces, faces + 2 * sides]


def bent_block(tetrahedra: int) -> Mesh:
    """Cubes that are each cut into six tetrahedra, with every point moved a little."""
    side = round((tetrahedra / 6) ** (1 / 3))
    grid = np.mgrid[: side + 1, : side + 1, : side + 1].reshape(3, -1).T
    steps = np.array([(side + 1) ** 2, side + 1, 1])
    lowest = grid[(grid < side).all(axis=1)] @ steps
    paths = []
    for axes in itertools.permutations(range(3)):
        a, b, c = np.cumsum(steps[list(axes)])
        is_even = (axes[1] - axes[0]) % 3 == 1
        paths.append([0, a, b, c] if is_even else [0, b, a, c])
    points = grid + np.random.default_rng(1).uniform(-0.1, 0.1, grid.shape)
    return points / side - 0.4, (lowest[:, None, None] + np.array(paths)).reshape(-1, 4)


def write_gmsh(mesh: Mesh, file: BinaryIO) -> None:
    """Tetrahedra, in binary MSH 4.1."""
    points, cells = mesh

    def section(name: str, kind: int, count: int, *arrays: Points | Faces) -> None:
        file.write(f"${name}\n".encode())
        file.write(struct.pack("<4Q3iQ", 1, count, 1, count, 3, 1, kind, count))
        for array in arrays:
            file.write(array.tobytes())
        file.write(f"\n$End{name}\n".encode())

    file.write(b"$MeshFormat\n4.1 1 8\n\1\0\0\0\n$EndMeshFormat\n")
    section("Nodes", 0, len(points), np.arange(len(points)) + 1, points)
    section("Elements", 4, len(cells), np.c_[np.arange(len(cells)), cells] + 1)


def write_text_stl(mesh: Mesh, file: BinaryIO) -> None:
    points, faces = mesh
    corners = points[faces]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    vertices = 3 * "      vertex %.8e %.8e %.8e\n"
    facet = f"  facet normal %e %e %e\n    outer loop\n{vertices}    endloop\n  endfacet"
    rows = np.c_[normals, corners.reshape(-1, 9)]
    np.savetxt(file, rows, fmt=facet, header="solid", footer="endsolid", comments="")


def write_3mf(mesh: Mesh, file: BinaryIO) -> None:
    points, faces = mesh
    schemas = "http://schemas.microsoft.com/3dmanufacturing"
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(
            "_rels/.rels",
            '<Relationships><Relationship Target="/3D/3dmodel.model" '
            f'Type="{schemas}/2013/01/3dmodel"/></Relationships>',
        )
        with archive.open("3D/3dmodel.model", "w") as model:
            model.write(f'<model xmlns="{schemas}/core/2015/02" unit="millimeter">'.encode())
            model.write(b'<resources><object id="1"><mesh><vertices>\n')
            np.savetxt(model, points, fmt='<vertex x="%.9g" y="%.9g" z="%.9g"/>')
            model.write(b"</vertices><triangles>\n")
            np.savetxt(model, faces, fmt='<triangle v1="%d" v2="%d" v3="%d"/>')
            model.write(b"</triangles></mesh></object></resources>")
            model.write(b'<build><item objectid="1"/></build></model>')


def write_obj(mesh: Mesh, file: BinaryIO) -> None:
    np.savetxt(file, mesh[0], fmt="v %.9g %.9g %.9g")
    np.savetxt(file, mesh[1] + 1, fmt="f %d %d %d")


def write_stl(mesh: Mesh, file: BinaryIO) -> None:
    points, faces = mesh
    layout = [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")]
    records = np.zeros(len(faces), dtype=layout)
    records["corners"] = points.astype(np.float32)[faces]
    file.write(bytes(80) + len(faces).to_bytes(4, "little"))
    records.tofile(file)


WRITERS = {
    ".stl": write_stl,
    ".text.stl": write_text_stl,
    ".obj": write_obj,
    ".3mf": write_3mf,
    ".msh": write_gmsh,
}


def write(mesh: Mesh, path: Path) -> None:
    """In the format of the extensions. Text has nine digits."""
    with path.open("wb") as file:
        WRITERS["".join(path.suffixes)](mesh, file)
