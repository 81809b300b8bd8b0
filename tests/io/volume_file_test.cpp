#include "poinsot/volume_file.hpp"

#include <algorithm>
#include <bit>

#include "io/file_bytes.hpp"
#include "support/common.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

// Each sample is two tetrahedra on one triangle: of volume 1 in region 1, and 1/2 in region 2.

const char* const gmsh_2 = R"($MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
3 1 "cast iron"
2 2 "lid"
$EndPhysicalNames
$Nodes
5
10 0 0 0
20 1 0 0
30 0 2 0
50 0 0 -1.5
40 0 0 3
$EndNodes
$Elements
3
1 2 2 2 1 10 20 30
2 4 2 1 1 10 20 30 40
3 4 2 2 2 10 30 20 50
$EndElements
)";

const char* const gmsh_4 = R"($MeshFormat
4.1 0 8
$EndMeshFormat
$Comments
anything
$EndComments
$Entities
1 0 0 2
1 0 0 0 0
7 0 0 0 1 2 3 1 1 0
8 0 0 -1.5 1 2 0 1 2 0
$EndEntities
$Nodes
2 5 1 5
2 1 1 1
1
0 0 0 0.5 0.5
3 7 0 4
2
3
4
5
1 0 0
0 2 0
0 0 3
0 0 -1.5
$EndNodes
$Elements
2 2 1 2
3 7 4 1
1 1 2 3 4
3 8 4 1
2 1 3 2 5
$EndElements
)";

const char* const vtk_2 = R"(# vtk DataFile Version 2.0
two tetrahedra
ASCII
DATASET UNSTRUCTURED_GRID
POINTS 5 float
0 0 0 1 0 0 0 2 0
0 0 3 0 0 -1.5
CELLS 3 13
2 0 1
4 0 1 2 3
4 0 2 1 4
CELL_TYPES 3
3 10 10
CELL_DATA 3
SCALARS quality float
LOOKUP_TABLE default
0.5 0.5 0.25
SCALARS mat_id int 1
LOOKUP_TABLE default
9 1 2
)";

const char* const vtk_5 = R"(# vtk DataFile Version 5.1

ASCII
DATASET UNSTRUCTURED_GRID
FIELD FieldData 2
TIME 1 1 double
0
notes 1 2 string
first%20note
second
POINTS 5 double
0 0 0 1 0 0 0 2 0 0 0 3 0 0 -1.5
METADATA
INFORMATION 1
NAME L2_NORM_RANGE LOCATION vtkDataArray
DATA 2 0 3

CELLS 3 8
OFFSETS vtktypeint64
0 4 8
CONNECTIVITY vtktypeint64
0 1 2 3 0 2 1 4
CELL_TYPES 2
10
10
POINT_DATA 5
VECTORS flow float
0 0 0 0 0 0 0 0 0 0 0 0 0 0 0
CELL_DATA 2
FIELD FieldData 1
Material 1 2 double
1.0 2e0
)";

const char* const tetgen_nodes = "5 3 0 0\n1 0 0 0\n2 1 0 0\n3 0 2 0\n4 0 0 3\n5 0 0 -1.5\n# end\n";
const char* const tetgen_elements = "2 4 1\n1 1 2 3 4 1\n2 1 3 2 5 2.0\n";

template <class Number>
std::string packed(std::endian order, std::initializer_list<Number> numbers) {
  std::string bytes;
  for (const Number number : numbers) {
    auto raw = std::bit_cast<std::array<char, sizeof(Number)>>(number);
    if (order != std::endian::native) {
      std::reverse(raw.begin(), raw.end());
    }
    bytes.append(raw.begin(), raw.end());
  }
  return bytes;
}

std::string binary_gmsh_2(std::endian order) {
  std::string bytes =
      "$MeshFormat\n2.2 1 8\n" + packed(order, {1}) + "\n$EndMeshFormat\n$Nodes\n5\n";
  int tag = 9;  // its first byte can be a line end
  for (const Vector<double>& p :
       {Vector<double>{0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {0, 0, 3}, {0, 0, -1.5}}) {
    bytes += packed(order, {++tag}) + packed(order, {p.x, p.y, p.z});
  }
  return bytes + "\n$EndNodes\n$Elements\n2\n" +
         packed(order, {4, 2, 2, 1, 1, 1, 10, 11, 12, 13, 2, 2, 2, 10, 12, 11, 14}) +
         "\n$EndElements\n";
}

std::string binary_gmsh_4(std::endian order) {
  const auto sizes = [&](std::initializer_list<std::uint64_t> n) { return packed(order, n); };
  const auto volume = [&](int tag) {
    return packed(order, {tag}) + packed<double>(order, {0, 0, 0, 0, 0, 0}) + sizes({1}) +
           packed(order, {tag}) + sizes({0});
  };
  return "$MeshFormat\n4.1 1 8\n" + packed(order, {1}) + "\n$EndMeshFormat\n$Entities\n" +
         sizes({0, 0, 0, 2}) + volume(1) + volume(2) + "\n$EndEntities\n$Nodes\n" +
         sizes({1, 5, 1, 5}) + packed(order, {3, 1, 0}) + sizes({5, 1, 2, 3, 4, 5}) +
         packed<double>(order, {0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, -1.5}) +
         "\n$EndNodes\n$Elements\n" + sizes({2, 2, 1, 2}) + packed(order, {3, 1, 4}) +
         sizes({1, 1, 1, 2, 3, 4}) + packed(order, {3, 2, 4}) + sizes({1, 2, 1, 3, 2, 5}) +
         "\n$EndElements\n";
}

std::string binary_vtk() {
  constexpr std::endian big = std::endian::big;
  return "# vtk DataFile Version 3.0\nx\nBINARY\nDATASET UNSTRUCTURED_GRID\nPOINTS 5 float\n" +
         packed<float>(big, {0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, -1.5}) + "\nCELLS 2 10\n" +
         packed(big, {4, 0, 1, 2, 3, 4, 0, 2, 1, 4}) + "\nCELL_TYPES 2\n" + packed(big, {10, 10}) +
         "\nCELL_DATA 2\nFIELD f 2\nwords 1 2 string\n\xC2no\xC0\nregion 1 2 short\n" +
         packed<std::int16_t>(big, {1, 2}) + "\n";
}

void expect_the_two_tetrahedra(const VolumeFile& file) {
  const Tetrahedralization mesh = tetrahedralize(file.volume);
  ASSERT_EQ(mesh.regions.size(), 2);
  EXPECT_EQ(mesh.regions[0].names[0], "1");
  EXPECT_EQ(mesh.regions[1].names, std::vector<std::string>{"2"});
  EXPECT_EQ(region_moments(mesh)[0], sum_unvalidated(corner_tetrahedron()));
  EXPECT_EQ(region_moments(mesh)[1].volume, Rational(1, 2));
  EXPECT_TRUE(warnings(mesh.census).empty());
}

TEST(VolumeFile, TextAsPeopleSaveIt) {
  for (const char* sample : {gmsh_2, gmsh_4}) {
    for (const std::string& text : saved_forms(sample)) {
      EXPECT_TRUE(looks_like_gmsh(text));
      expect_the_two_tetrahedra(parse_gmsh(text, "a.msh"));
    }
  }
  for (const std::string& text : saved_forms(vtk_2)) {
    EXPECT_TRUE(looks_like_vtk(text));
    expect_the_two_tetrahedra(parse_vtk(text, "a.vtk"));
  }
  expect_the_two_tetrahedra(parse_vtk(vtk_5, "a.vtk"));
  for (const std::string& nodes : saved_forms(tetgen_nodes)) {
    for (const std::string& elements : saved_forms(tetgen_elements)) {
      expect_the_two_tetrahedra(parse_tetgen_elements(nodes, "a.node", elements, "a.ele"));
    }
  }
  for (const char* number : {"-1,5", "-.15E+01", "-1.5D0"}) {
    expect_the_two_tetrahedra(parse_gmsh(replaced(gmsh_4, "-1.5", number), "a.msh"));
    expect_the_two_tetrahedra(parse_vtk(replaced(vtk_5, "-1.5", number), "a.vtk"));
  }
  expect_the_two_tetrahedra(parse_gmsh(replaced(gmsh_2, "Nodes", "NODES"), "a.msh"));
}

TEST(VolumeFile, BinaryInBothByteOrders) {
  for (const std::endian order : {std::endian::little, std::endian::big}) {
    expect_the_two_tetrahedra(parse_gmsh(binary_gmsh_2(order), "a.msh"));
    expect_the_two_tetrahedra(parse_gmsh(binary_gmsh_4(order), "a.msh"));
  }
  expect_the_two_tetrahedra(parse_vtk(binary_vtk(), "a.vtk"));
}

TEST(VolumeFile, AFileCutShortNeverGivesPartOfTheBody) {
  const std::endian order = std::endian::little;
  for (const std::string& whole :
       {std::string(gmsh_2), std::string(gmsh_4), binary_gmsh_2(order), binary_gmsh_4(order),
        std::string(vtk_2), std::string(vtk_5), binary_vtk()}) {
    for (std::size_t size = 0; size < whole.size(); ++size) {
      VolumeFile file;
      const std::string cut = whole.substr(0, size);
      if (error_of([&] {
            file = whole[0] == '$' ? parse_gmsh(cut, "a") : parse_vtk(cut, "a");
          }).empty()) {
        EXPECT_EQ(file.volume.elements.size(), 2) << cut;
      }
    }
  }
}

TEST(VolumeFile, GmshGroupsNameAndShareElements) {
  const VolumeFile file = parse_gmsh(replaced(replaced(gmsh_2, "$Elements\n3", "$Elements\n4"),
                                              "\n3 4 2 2 2", "\n9 4 2 5 1 10 20 30 40\n3 4 2 0 2"),
                                     "a.msh");
  ASSERT_EQ(file.volume.elements.size(), 2);
  EXPECT_EQ(file.volume.regions[0].names, (std::vector<std::string>{"1", "5", "cast iron"}));
  EXPECT_EQ(file.volume.regions[1].names, std::vector<std::string>{"volume-2"});
  EXPECT_EQ(file.ignored, 1);
}

TEST(VolumeFile, CurvedElementsAreStraightenedWithAWarning) {
  const VolumeFile file = parse_gmsh(
      replaced(gmsh_2, "4 2 1 1 10 20 30 40", "11 2 1 1 10 20 30 40 50 50 50 50 50 50"), "a");
  expect_the_two_tetrahedra(file);
  ASSERT_EQ(file.warnings.size(), 1);
  EXPECT_TRUE(
      has_text(file.warnings[0], "1 higher-order element (first: number 2): taken as straight"));
}

TEST(VolumeFile, VtkVoxelsAndSurfaces) {
  const std::string start =
      "# vtk DataFile Version 3.0\nx\nascii\ndataset polydata\npoints 8 int\n"
      "0 0 0 1 0 0 0 2 0 1 2 0 0 0 3 1 0 3 0 2 3 1 2 3\n";
  const Moments<Rational> brick = box_moments({0, 0, 0}, {1, 2, 3});
  const VolumeFile voxel = parse_vtk(replaced(start, "polydata", "unstructured_grid") +
                                         "cells 1 9 8 0 1 2 3 4 5 6 7 cell_types 1 11",
                                     "a");
  EXPECT_EQ(region_moments(tetrahedralize(voxel.volume))[0], brick);
  const VolumeFile faces = parse_vtk(
      start + "polygons 2 10 4 0 2 3 1 4 4 5 7 6 triangle_strips 1 11 10 4 0 5 1 7 3 6 2 4 0", "a");
  EXPECT_EQ(integrate(validate(faces.surface).solid()), brick);
}

TEST(VolumeFile, VtkRegionsFromAnyArray) {
  EXPECT_EQ(parse_vtk(vtk_2, "a", "quality").volume.regions[1].names[0], "0.25");
  EXPECT_TRUE(refuses([] { parse_vtk(vtk_2, "a", "grain"); }, "has 'quality', 'mat_id'"));
}

TEST(VolumeFile, ErrorsNameTheCauseAndThePlace) {
  const auto gmsh = [](std::string_view from, std::string_view to) {
    return error_of([&] { parse_gmsh(replaced(gmsh_2, from, to), "a.msh"); });
  };
  EXPECT_TRUE(has_text(gmsh("2.2", "4"), "a.msh:2: MSH version '4'"));
  EXPECT_TRUE(has_text(gmsh("20 50", "20 51"), "a.msh:21: element 3 uses node 51"));
  EXPECT_TRUE(has_text(gmsh("$Nodes\n5", "$Nodes\n999999999"), "but only"));
  EXPECT_TRUE(has_text(gmsh("$Nodes\n5", "$Nodes\n4"), "counts are wrong"));
  EXPECT_TRUE(has_text(gmsh("50 0 0", "40 0 0"), "two nodes have the tag 40"));
  EXPECT_TRUE(has_text(gmsh("3 4 2", "3 34 2"), "element type 34"));
  const auto vtk = [](std::string_view from, std::string_view to) {
    return error_of([&] { parse_vtk(replaced(vtk_2, from, to), "a.vtk"); });
  };
  EXPECT_TRUE(has_text(vtk("3 10 10", "3 10 42"), "cell 2 has type 42"));
  EXPECT_TRUE(has_text(vtk("2 1 4", "2 1 5"), "a.vtk:11: a cell uses point 5"));
  EXPECT_TRUE(has_text(vtk("UNSTRUCTURED_GRID", "STRUCTURED_POINTS"), "'STRUCTURED_POINTS'"));
  const auto tetgen = [](std::string_view elements) {
    return error_of([&] { parse_tetgen_elements(tetgen_nodes, "a.node", elements, "a.ele"); });
  };
  EXPECT_TRUE(has_text(tetgen("1 4 0\n1 0 1 2 3\n"), "a.ele:2: this row uses node 0"));
  EXPECT_TRUE(has_text(tetgen("2 4 0\n1 1 2 3 4\n"), "1 of 2 elements"));
}

TEST(VolumeFile, TetgenFindsItsPartner) {
  const ScratchFolder folder;
  const std::string nodes = folder.write("a.1.node", tetgen_nodes);
  EXPECT_TRUE(refuses([&] { read_tetgen(nodes); }, ".ele or .face"));
  const std::string faces = folder.write("a.1.face", "4 0\n1 1 3 2\n2 1 2 4\n3 2 3 4\n4 1 4 3\n");
  EXPECT_EQ(sum_unvalidated(read_tetgen(nodes).surface).volume, 1);
  expect_the_two_tetrahedra(read_tetgen(folder.write("a.1.ELE", tetgen_elements)));
  expect_the_two_tetrahedra(read_tetgen(nodes));
  EXPECT_EQ(sum_unvalidated(read_tetgen(faces).surface).volume, 1);
}

TEST(VolumeFile, RealFiles) {
  SKIP_WITHOUT_DATA();
  const auto moments_of = [](const VolumeFile& file) {
    const Tetrahedralization mesh = tetrahedralize(file.volume);
    Moments<Rational> sum;
    for (const Moments<Rational>& region : region_moments(mesh)) {
      sum += region;
    }
    EXPECT_EQ(sum, integrate(validate(mesh.boundary).closed()));
    return sum;
  };
  const auto gmsh = [&](const std::string& file) {
    return moments_of(parse_gmsh(read_bytes(data_file("meshes/" + file)), file));
  };
  const Rational half(1, 2);
  for (const char* kind : {"22_ascii", "22_binary", "41_ascii", "41_binary"}) {
    EXPECT_EQ(gmsh(std::string("mujoco/cube_") + kind + "_vol_gmshApp.msh"),
              box_moments({-half, -half, 0}, {half, half, 1}));
  }
  EXPECT_GT(gmsh("mujoco/shark_22_ascii_fTetWild.msh").volume, 0);
  EXPECT_GT(gmsh("scikit-fem/beams.msh").volume, 0);
  // Inscribed in a sphere of volume pi / 6.
  EXPECT_NEAR(nearest_double(gmsh("scikit-fem/quadratic_sphere_tet.msh").volume), 0.51, 0.0135);
  for (const char* file : {"meshes/sfepy/3d/cylinder.vtk", "meshes/sfepy/3d/cut-cylinder.vtk"}) {
    EXPECT_GT(moments_of(parse_vtk(read_bytes(data_file(file)), file)).volume, 0);
  }
  const VolumeFile octahedron =
      read_tetgen(data_file("meshes/sfepy/various_formats/octahedron.node"));
  EXPECT_NEAR(nearest_double(moments_of(octahedron).volume), 256.0 / 3, 1e-12);
  EXPECT_EQ(integrate(validate(read_tetgen(data_file("bodies/box.node")).surface).solid()),
            box_moments({-20, 0, 15}, {0, 10, 25}));
}

}  // namespace
}  // namespace poinsot::test
