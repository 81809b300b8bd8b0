"""meshio and trimesh write a known solid in each of their variants."""

import meshio
import numpy as np
import pytest
import trimesh
from known_solids import run

BOTH = [{"binary": False}, {"binary": True}]
VOLUME_FORMATS = [
    *[("a.vtk", kind, mode) for kind in ["vtk42", "vtk51"] for mode in BOTH],
    *[("a.msh", "gmsh22", mode) for mode in BOTH],
    ("a.vtu", "vtu", {"binary": False}),
    *[
        ("a.vtu", "vtu", {"compression": packing, "header_type": header})
        for packing in [None, "zlib"]
        for header in [None, "UInt64"]
    ],
    ("a.mesh", "medit", {}),
    ("a.meshb", "medit", {}),
]


def volume_mesh(block, kind, label):
    cells, regions = (
        (block.tetrahedra, block.regions)
        if kind == "tetra"
        else (block.hexahedra, block.regions[::6])
    )
    data = {label: [regions]}
    if label == "gmsh:physical":
        data["gmsh:geometrical"] = [regions[::-1]]
    return meshio.Mesh(block.points, [(kind, cells)], cell_data=data)


@pytest.mark.parametrize("kind", ["tetra", "hexahedron"])
@pytest.mark.parametrize(("name", "file_format", "options"), VOLUME_FORMATS)
def test_meshio_volumes(block, tmp_path, kind, name, file_format, options):
    label = "gmsh:physical" if name == "a.msh" else "medit:ref"
    volume_mesh(block, kind, label).write(tmp_path / name, file_format, **options)
    block.require_regions(tmp_path / name)


@pytest.mark.parametrize("real", [np.float32, np.float64])
@pytest.mark.parametrize(
    ("name", "file_format", "options"),
    [
        *VOLUME_FORMATS,
        *[("a." + kind, kind, mode) for kind in ["ply", "stl"] for mode in BOTH],
        *[("a.msh", "gmsh", mode) for mode in BOTH],
        ("a.obj", "obj", {}),
        ("a.off", "off", {}),
    ],
)
def test_meshio_surfaces(block, tmp_path, real, name, file_format, options):
    data = {"id": np.arange(27, dtype=np.int64) + 2**60} if file_format == "ply" else {}
    mesh = meshio.Mesh(block.points.astype(real), [("triangle", block.triangles)], point_data=data)
    mesh.write(tmp_path / name, file_format, **options)
    block.require(tmp_path / name)


@pytest.mark.parametrize("blocks", [1, 2])
def test_meshio_tetgen_with_several_attributes(block, tmp_path, blocks):
    cells = [("tetra", part) for part in np.split(block.tetrahedra, blocks)]
    data = {"partition": block.regions[::-1], "tetgen:ref": block.regions}
    split = {name: np.split(values, blocks) for name, values in data.items()}
    meshio.Mesh(block.points, cells, cell_data=split).write(tmp_path / "a.node")
    assert block.require_regions(tmp_path / "a.node")["region_array"] == "tetgen:ref"


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [("a.inp", {}, "Abaqus"), ("a.vtu", {"compression": "lzma"}, "LZMA")],
)
def test_what_meshio_writes_besides_is_refused_by_name(block, tmp_path, name, options, words):
    volume_mesh(block, "tetra", "material").write(tmp_path / name, **options)
    done = run(tmp_path / name)
    assert done.returncode == 2
    assert words in done.stderr


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.stl", {}),
        ("a.stl", {"file_type": "stl_ascii"}),
        ("a.obj", {}),
        ("a.off", {}),
        ("a.ply", {}),
        ("a.ply", {"encoding": "ascii"}),
        ("a.glb", {}),
        ("a.gltf", {}),
    ],
)
def test_trimesh(block, tmp_path, name, options):
    mesh = trimesh.Trimesh(block.points, block.triangles, process=False)
    if name == "a.ply":
        for kind in ["int64", "uint64", "float16"]:
            mesh.vertex_attributes[kind] = np.arange(27).astype(kind)
    mesh.export(tmp_path / name, **options)
    block.require(tmp_path / name)
