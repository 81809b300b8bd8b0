// VTU, Medit, and what a volume mesh says about its cells. tests/writers has the real writers.

#include "io/reading.hpp"
#include "poinsot/props.hpp"
#include "support/archives.hpp"

namespace poinsot::test {
namespace {

/// The sample, and a second piece of twice its volume with these arrays.
std::string two_pieces(const std::string& arrays) {
  const std::string text = sample("tetra.vtu");
  const std::size_t start = text.find("<Piece");
  const std::string piece = text.substr(start, text.find("</Unstr") - start);
  return replaced(text, "</Piece>",
                  "</Piece>" + replaced(replaced(piece, "0 0 3<", "0 0 -6<"), "</CellData>",
                                        arrays + "</CellData>"));
}

std::string cell_array(const std::string& name, int value) {
  return "<DataArray type='UInt8' Name='" + name + "'>" + std::to_string(value) + "</DataArray>";
}

TEST(Vtu, TextBase64AndAppendedData) {
  const std::string text = sample("tetra.vtu");
  // The size 1 and the byte 10, encoded together and apart.
  for (const std::string& bytes :
       {text, seed("appended.vtu"), replaced(text, "ascii\">10", "binary\">AQAAAAo="),
        replaced(text, "ascii\">10", "binary\">\n AQAAAA==Cg==\n")}) {
    EXPECT_TRUE(shape_moments(bytes) == sample_moments());
  }
  EXPECT_EQ(shape_moments(two_pieces("")).volume, 3);
}

TEST(Vtu, FaultsAndLimitsAreNamed) {
  const std::string text = sample("tetra.vtu");
  const std::string packed_text = seed("appended.vtu");
  for (const auto& [bytes, cause] : std::vector<std::pair<std::string, std::string>>{
           {replaced(text, "0 1 2 3", "0 1 2 4"), "point 4"},
           {replaced(text, "Points=\"4\"", "Points=\"3\""), "more values"},
           {replaced(text, "Points=\"4\"", "Points=\"999999999\""), "cut short"},
           {replaced(text, ">10<", ">42<"), "type 42"},
           {replaced(text, "type=\"Unstr", "type=\"PUnstr"), "'PUnstructuredGrid'"},
           {replaced(packed_text, "ZLib", "LZ4"), "LZ4"},
           {replaced(packed_text, test::packed(1, 96), test::packed(1, 95)), "damaged"},
           {replaced(packed_text, test::packed(1, 96), test::packed(1, 2'000'000'000)),
            "limit of expansion"},
           {packed_text.substr(0, packed_text.size() - 30), "cut short"}}) {
    EXPECT_THAT(shape_refusal(bytes), HasSubstr(cause));
  }
}

TEST(Vtu, GhostsAreLeftOut) {
  for (const int flag : {1, 8, 32}) {
    EXPECT_EQ(shape_moments(two_pieces(cell_array("vtkGhostType", flag))).volume, 1);
  }
  EXPECT_EQ(shape_moments(two_pieces(cell_array("vtkGhostType", 2 + 4 + 16))).volume, 3);
  EXPECT_THAT(shape_warnings(two_pieces(cell_array("vtkGhostLevels", 2))),
              HasSubstr("1 ghost cell"));
}

TEST(Regions, TheirArrayIsNamed) {
  const ScratchFolder folder;
  const std::string text =
      replaced(sample("tetra.vtu"), "<CellData>", "<CellData>" + cell_array("RegionId", 1));
  const Assessment both = assess(folder.write("a.vtu", text), {.regions = {{{"7", 3}}}});
  EXPECT_EQ(both.properties->mass, 3);
  EXPECT_THAT(both.warnings,
              Contains(AllOf(HasSubstr("array 'material'"), HasSubstr("'RegionId'"))));
  const std::string odd = folder.write("b.vtu", replaced(sample("tetra.vtu"), "material", "zone"));
  EXPECT_THAT(error_of([&] { assess(odd, {.regions = {{{"7", 3}}}}); }), HasSubstr("among 'zone'"));
  EXPECT_EQ(assess(odd, {.regions = {{{"7", 3}}, "zone"}}).properties->mass, 3);

  const std::string nodes = folder.write("c.node", "4 3 0 0\n1 0 0 0\n2 1 0 0\n3 0 2 0\n4 0 0 3\n");
  std::ignore = folder.write("c.ele", "1 4 2\n1 1 2 3 4 5 6\n");
  EXPECT_THAT(assess(nodes, {.regions = {{{"6", 3}}}}).warnings,
              Contains(HasSubstr("attribute '2'")));
  EXPECT_EQ(assess(nodes, {.regions = {{{"5", 3}}, "1"}}).properties->mass, 3);
}

TEST(Tetgen, FacesWithinTheBodyAreLeftOut) {
  const std::string nodes = "5 3 0 0\n1 0 0 0\n2 1 0 0\n3 0 2 0\n4 0 0 3\n5 0 0 -6\n";
  const std::string faces =
      "7 1\n1 1 4 2 1\n2 2 4 3 1\n3 3 4 1 1\n4 1 2 5 1\n5 2 3 5 1\n6 3 1 5 1\n7 1 2 3 0\n";
  EXPECT_EQ(sum_unvalidated(parse_tetgen_faces(nodes, "a", faces, "b").surface).volume, 3);
  // With the tetrahedra, neither a marker nor a face's direction matters.
  const ScratchFolder folder;
  std::ignore = folder.write("a.node", nodes);
  std::ignore = folder.write("a.ele", "2 4 0\n1 1 2 3 4\n2 1 3 2 5\n");
  const std::string file =
      folder.write("a.face", replaced(replaced(faces, "3 0\n", "3 1\n"), "1 1 4 2", "1 1 2 4"));
  EXPECT_EQ(sum_unvalidated(read_tetgen(file).surface).volume, 3);
}

TEST(Medit, TextAndBinary) {
  std::vector<std::string> forms = saved_forms(sample("tetra.mesh"));
  forms.push_back(seed("tetra.meshb"));
  for (const std::string& bytes : forms) {
    EXPECT_TRUE(shape_moments(bytes) == sample_moments());
    EXPECT_EQ(
        std::get<VolumeFile>(parse_shape(bytes, "a").content).volume.regions.at(0).names.at(0),
        "7");
  }
  const std::string text = sample("tetra.mesh");
  EXPECT_THAT(shape_refusal(replaced(text, "Corners", "Polyhedra")), HasSubstr("'Polyhedra'"));
  EXPECT_THAT(shape_refusal(replaced(text, "3 4 7", "3 5 7")), HasSubstr("vertex 5"));
  EXPECT_THAT(shape_refusal(replaced(text, "Vertices\n4", "Vertices\n3")),
              HasSubstr("count before it"));
  EXPECT_THAT(shape_refusal(replaced(text, "Vertices\n4", "Vertices\n99999")),
              HasSubstr("cut short"));
  EXPECT_THAT(shape_refusal(replaced(text, "Dimension\n3", "Dimension 2")), HasSubstr("needs 3"));
  EXPECT_THAT(shape_warnings(text.substr(0, text.find("Tetra"))), HasSubstr("no End"));
}

}  // namespace
}  // namespace poinsot::test
