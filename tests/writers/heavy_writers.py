"""Gmsh, VTK, TetGen, pyshtools and MuJoCo on known solids. scripts/check-writers runs this."""

import itertools
import struct
import subprocess

import gmsh
import meshio
import mujoco
import numpy as np
import pandas
import pyshtools
import pytest
import trimesh
import vtk
from known_solids import SEEDS, props, run
from numpy.testing import assert_allclose
from vtk.util.numpy_support import numpy_to_vtk


@pytest.fixture
def gmsh_block(block):
    gmsh.initialize()
    gmsh.option.setNumber("General.Terminal", 0)
    halves = [(3, gmsh.model.occ.addBox(x, 0, 0, 0.5, 1, 1)) for x in (0, 0.5)]
    gmsh.model.occ.fragment(halves[:1], halves[1:])
    gmsh.model.occ.synchronize()
    for region in (1, 2):
        gmsh.model.addPhysicalGroup(3, [region], region)
    gmsh.option.setNumber("Mesh.MeshSizeMin", 0.5)
    gmsh.model.mesh.generate(3)
    gmsh.model.mesh.affineTransform(np.c_[block.map, block.shift].ravel())
    yield block
    gmsh.finalize()


@pytest.mark.parametrize("binary", [0, 1])
@pytest.mark.parametrize("version", [2.2, 4.1])
@pytest.mark.parametrize("variant", ["plain", "SaveParametric", "SaveAll", "order", "partition"])
def test_gmsh(gmsh_block, tmp_path, binary, version, variant):
    gmsh.option.setNumber("Mesh.Binary", binary)
    gmsh.option.setNumber("Mesh.MshFileVersion", version)
    if variant.startswith("Save"):
        gmsh.option.setNumber("Mesh." + variant, 1)
    elif variant == "order":
        gmsh.option.setNumber("Mesh.SecondOrderLinear", 1)
        gmsh.model.mesh.setOrder(2)
    elif variant == "partition":
        gmsh.option.setNumber("Mesh.PartitionCreateGhostCells", 1)
        gmsh.model.mesh.partition(3)
    gmsh.write(str(tmp_path / "a.msh"))
    # Version 2 drops or renames the groups in these.
    if version == 2.2 and variant in ("SaveAll", "partition"):
        gmsh_block.require(tmp_path / "a.msh")
    else:
        gmsh_block.require_regions(tmp_path / "a.msh")


@pytest.mark.parametrize("binary", [0, 1])
@pytest.mark.parametrize("version", [2.2, 4.1])
def test_gmsh_partitions_with_ghosts_add_up(gmsh_block, tmp_path, binary, version):
    gmsh.option.setNumber("Mesh.Binary", binary)
    gmsh.option.setNumber("Mesh.MshFileVersion", version)
    gmsh.option.setNumber("Mesh.PartitionCreateGhostCells", 1)
    gmsh.option.setNumber("Mesh.PartitionSplitMeshFiles", 1)
    gmsh.model.mesh.partition(2)
    gmsh.write(str(tmp_path / "a.msh"))
    volumes = [props(part)["volume"] for part in tmp_path.glob("a_*.msh")]
    assert len(volumes) == 2
    assert_allclose(sum(volumes), gmsh_block.volume, rtol=1e-12)


@pytest.mark.parametrize(("name", "binary"), [("a.mesh", 0), ("a.vtk", 0), ("a.vtk", 1)])
def test_gmsh_in_other_formats(gmsh_block, tmp_path, name, binary):
    gmsh.option.setNumber("Mesh.Binary", binary)
    gmsh.write(str(tmp_path / name))
    gmsh_block.require_regions(tmp_path / name)


def add_array(data, name, values):
    array = numpy_to_vtk(np.asarray(values), deep=True)
    array.SetName(name)
    data.AddArray(array)


def vtk_grid(block):
    """With a duplicate cell and a hidden one outside the block, and a misleading array."""
    grid = vtk.vtkUnstructuredGrid()
    grid.SetPoints(vtk.vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(np.r_[block.points, block.points + 64], deep=True))
    for row in [*block.tetrahedra, *(block.tetrahedra[:2] + 27)]:
        grid.InsertNextCell(vtk.VTK_TETRA, 4, row)
    add_array(grid.GetCellData(), "RegionId", [*block.regions[::-1], 1, 1])
    add_array(grid.GetCellData(), "material", [*block.regions, 1, 1])
    add_array(grid.GetCellData(), "vtkGhostType", np.uint8([16] * 48 + [1, 32]))
    return grid


@pytest.mark.parametrize(
    ("mode", "packed", "wide", "big"),
    list(itertools.product(["Ascii", "Binary", "Appended", "Raw"], *[[False, True]] * 3)),
)
def test_vtk_xml(block, tmp_path, mode, packed, wide, big):
    writer = vtk.vtkXMLUnstructuredGridWriter()
    writer.SetFileName(str(tmp_path / "a.vtu"))
    writer.SetInputData(vtk_grid(block))
    getattr(writer, "SetDataModeTo" + mode.replace("Raw", "Appended"))()
    writer.SetEncodeAppendedData(mode != "Raw")
    writer.SetCompressorType(int(packed))
    writer.SetBlockSize(128)
    writer.SetHeaderType(64 if wide else 32)
    writer.SetByteOrder(0 if big else 1)
    writer.Write()
    assert block.require_regions(tmp_path / "a.vtu")["region_array"] == "material"


@pytest.mark.parametrize(("version", "binary"), list(itertools.product([42, 51], [False, True])))
def test_vtk_legacy(block, tmp_path, version, binary):
    writer = vtk.vtkUnstructuredGridWriter()
    writer.SetFileName(str(tmp_path / "a.vtk"))
    writer.SetInputData(vtk_grid(block))
    writer.SetFileVersion(version)
    writer.SetFileType(2 if binary else 1)
    writer.Write()
    assert block.require_regions(tmp_path / "a.vtk")["region_array"] == "material"


def test_vtk_pieces_with_ghosts(tmp_path):
    source = vtk.vtkRTAnalyticSource()
    source.SetWholeExtent(0, 4, 0, 3, 0, 2)
    cells = vtk.vtkDataSetTriangleFilter()
    cells.SetInputConnection(source.GetOutputPort())
    writer = vtk.vtkXMLUnstructuredGridWriter()
    writer.SetFileName(str(tmp_path / "a.vtu"))
    writer.SetInputConnection(cells.GetOutputPort())
    writer.SetNumberOfPieces(3)
    writer.SetGhostLevel(1)
    writer.Write()
    assert props(tmp_path / "a.vtu")["exact"]["volume"] == "24"


def test_vtk_vrml(block, tmp_path):
    surface = vtk.vtkPolyData()
    surface.SetPoints(vtk.vtkPoints())
    surface.GetPoints().SetData(numpy_to_vtk(block.points, deep=True))
    surface.SetPolys(vtk.vtkCellArray())
    for row in block.triangles:
        surface.GetPolys().InsertNextCell(3, row)
    actor = vtk.vtkActor()
    actor.SetMapper(vtk.vtkPolyDataMapper())
    actor.GetMapper().SetInputData(surface)
    actor.SetScale(1, 2, 3)
    actor.RotateWXYZ(50, 1, -2, 3)
    actor.SetPosition(4, 5, 6)
    window = vtk.vtkRenderWindow()
    window.AddRenderer(vtk.vtkRenderer())
    window.GetRenderers().GetFirstRenderer().AddActor(actor)
    exporter = vtk.vtkVRMLExporter()
    exporter.SetRenderWindow(window)
    exporter.SetFileName(str(tmp_path / "a.wrl"))
    exporter.Write()
    matrix = np.array([[actor.GetMatrix().GetElement(i, j) for j in range(4)] for i in range(3)])
    block.map, block.shift = matrix[:, :3] @ block.map, matrix @ [*block.shift, 1]
    block.volume *= 6
    block.require(tmp_path / "a.wrl", tolerance=1e-5)


@pytest.mark.parametrize("switches", ["-p", "-pq", "-pz", "-pf", "-pfnn", "-po2", "-pfo2", "-pqA"])
@pytest.mark.parametrize("hollow", [False, True])
def test_tetgen(block, tmp_path, switches, hollow):
    """A block with a smaller one inside it, which is a cavity or a region."""
    inner = block.place([0.5] * 3) + (block.points - block.place([0.5] * 3)) / 2
    used, faces = np.unique(np.r_[block.triangles, block.triangles + 27], return_inverse=True)
    points = np.r_[block.points, inner][used]
    lines = [f"{len(points)} 3 0 0", *(f"{k} {x} {y} {z}" for k, (x, y, z) in enumerate(points))]
    lines += [f"{faces.size // 3} 0", *(f"3 {a} {b} {c}" for a, b, c in faces.reshape(-1, 3))]
    lines += ["1", "1 {} {} {}".format(*block.place([0.5] * 3))] if hollow else ["0"]
    (tmp_path / "a.smesh").write_text("\n".join([*lines, "0\n"]))
    subprocess.run(["tetgen", switches + "Q", tmp_path / "a.smesh"], check=True)
    volume = block.volume * (7 / 8 if hollow else 1)
    for name in ["a.1.node", "a.1.ele", "a.1.face"]:
        assert_allclose(props(tmp_path / name)["volume"], volume, rtol=1e-12)
    (tmp_path / "a.1.ele").unlink()
    alone = run(tmp_path / "a.1.face")
    if hollow or "nn" in switches:
        assert_allclose(props(tmp_path / "a.1.face")["volume"], volume, rtol=1e-12)
    else:  # nothing tells a region from a cavity
        assert alone.stderr


@pytest.mark.parametrize("switches", ["-Q", "-fQ"])
def test_tetgen_on_points(block, tmp_path, switches):
    rows = [f"{k} {x} {y} {z}\n" for k, (x, y, z) in enumerate(block.points)]
    (tmp_path / "a.node").write_text("".join(["27 3 0 0\n", *rows]))
    subprocess.run(["tetgen", switches, tmp_path / "a.node"], check=True)
    (tmp_path / "a.1.ele").unlink()
    block.require(tmp_path / "a.1.face")


def test_trimesh_scenes(block, tmp_path):
    mesh = trimesh.Trimesh(block.points, block.triangles, process=False)
    mesh.export(tmp_path / "a.3mf")
    block.require(tmp_path / "a.3mf", scale=1e-3)
    mesh.export(tmp_path / "a.dae")
    block.require(tmp_path / "a.dae")


def test_meshio_abaqus_converts_as_the_message_says(block, tmp_path):
    meshio.Mesh(block.points, [("tetra", block.tetrahedra)]).write(tmp_path / "a.inp")
    meshio.read(tmp_path / "a.inp").write(tmp_path / "a.vtu")
    block.require(tmp_path / "a.vtu")


def test_mujoco_reads_the_same_solid(block, tmp_path):
    (tmp_path / "a.msh").write_bytes(
        struct.pack("<4i", 27, 27, 27, len(block.triangles))
        + np.r_[block.points.ravel(), np.ones(27 * 5)].astype("<f4").tobytes()
        + block.triangles.astype("<i4").tobytes()
    )
    (tmp_path / "a.xml").write_text(
        '<mujoco><asset><mesh file="a.msh" inertia="exact"/></asset><worldbody><body>'
        '<geom type="mesh" mesh="a" density="1"/></body></worldbody></mujoco>'
    )
    mass = mujoco.MjModel.from_xml_path(str(tmp_path / "a.xml")).body_mass[1]
    assert_allclose(block.require(tmp_path / "a.msh")["volume"], mass, rtol=1e-6)


@pytest.fixture(params=SEEDS)
def star(request):
    """A random radius of degree 4, and its volume and centroid by an exact quadrature."""
    random = np.random.default_rng(request.param)
    array = np.tril(random.uniform(-0.2, 0.2, (2, 5, 5)))
    array[1, :, 0], array[0, 0, 0] = 0, 10
    series = pyshtools.SHCoeffs.from_array(array, errors=np.abs(array) / 100)
    grid = series.expand(grid="GLQ", lmax=12, extend=False)
    lat, lon = np.meshgrid(np.radians(grid.lats()), np.radians(grid.lons()), indexing="ij")
    area = grid.weights[:, None] * 2 * np.pi / grid.nlon
    volume = np.sum(area * grid.data**3) / 3
    ways = [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    centre = [np.sum(area * grid.data**4 * way) / 4 / volume for way in ways]

    def require(path, *options, tolerance=1e-12):
        found = props(path, *options)
        assert_allclose(found["volume"], volume, rtol=tolerance)
        assert_allclose(found["centroid"], centre, atol=10 * tolerance)
        return found

    return series, require


@pytest.mark.parametrize("phase", [1, -1])
@pytest.mark.parametrize("norm", ["4pi", "ortho", "schmidt", "unnorm"])
@pytest.mark.parametrize(
    ("name", "layout", "errors"),
    [
        *[("a.txt", layout, errors) for layout in ["shtools", "dov"] for errors in [False, True]],
        ("a.dov", "dov", True),
        ("a.bshc", "bshc", False),
        ("a.bshc.gz", "bshc", False),
    ],
)
def test_pyshtools(star, tmp_path, phase, norm, name, layout, errors):
    series, require = star
    converted = series.convert(normalization=norm, csphase=phase)
    converted.to_file(str(tmp_path / name), format=layout, errors=errors)
    options = ["--normalization", norm.replace("unnorm", "unnormalized")]
    require(tmp_path / name, *options, *["--condon-shortley"] * (phase < 0))


@pytest.mark.parametrize("layout", ["shtools", "dov"])
def test_pyshtools_complex(star, tmp_path, layout):
    series, require = star
    plain = pyshtools.SHCoeffs.from_array(series.coeffs)
    plain.convert(kind="complex").to_file(str(tmp_path / "a.txt"), format=layout)
    require(tmp_path / "a.txt")


def test_pyshtools_icgem_and_npy(star, tmp_path):
    series, require = star
    path = str(tmp_path / "a.gfc")
    write = pyshtools.shio.write_icgem_gfc
    write(path, series.coeffs, errors=series.errors, product_type="topography", gm=1, r0=1)
    assert "warnings" not in require(path)
    # It leaves the keyword out here.
    unnormalized = series.convert(normalization="unnorm").coeffs
    write(path, unnormalized, product_type="topography", normalization="unnorm", gm=1, r0=1)
    assert "--normalization" in run(path).stderr
    series.to_file(str(tmp_path / "a.npy"), format="npy")
    assert "NumPy" in run(tmp_path / "a.npy").stderr


@pytest.mark.parametrize(("kind", "extend"), list(itertools.product(["DH2", "GLQ"], [False, True])))
@pytest.mark.parametrize("writer", ["numpy", "pandas", "pandas-index"])
def test_pyshtools_grids(star, tmp_path, kind, extend, writer):
    series, require = star
    grid = series.expand(grid=kind, lmax=29, extend=extend)
    lat, lon = np.meshgrid(grid.lats(), grid.lons(), indexing="ij")
    table = np.c_[grid.data.ravel() - 10, (360 - lon.ravel()), lat.ravel(), grid.data.ravel()]
    names = ["Height (km)", "West longitude (deg)", "Latitude (deg)", "Radius (km)"]
    if writer == "numpy":
        np.savetxt(tmp_path / "a.txt", table, header=" ".join(names))
    else:
        pandas.DataFrame(table, columns=names).to_csv(tmp_path / "a.txt", index=writer != "pandas")
    # A polyhedron with steps of 6 degrees.
    require(tmp_path / "a.txt", tolerance=0.01)
