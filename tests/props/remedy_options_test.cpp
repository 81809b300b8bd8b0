#include <nlohmann/json.hpp>

#include "io/file_bytes.hpp"
#include "poinsot/write.hpp"
#include "support/mending.hpp"

namespace poinsot::test {
namespace {

using nlohmann::json;

json props_of(const std::string& file, std::vector<std::string> options) {
  options.insert(options.begin(), {"props", "--json", file});
  const Outcome outcome = run_poinsot(options);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return json::parse(outcome.out);
}

TEST(RemedyOptions, RepairReportsItsChangesAndTheResultCanBeSaved) {
  const ScratchFolder folder;
  for (const char* const name : {"a.stl", "a.obj", "a.off", "a.ply"}) {
    const std::string saved = folder.path() / name;
    const json result = props_of(case_file("tube-without-ends.obj"), {"--repair", "--save", saved});
    EXPECT_EQ(result["verdict"], "solid");
    EXPECT_EQ(result["exact"]["volume"], "1");
    EXPECT_EQ(result["repairs"], json::parse(R"([{"kind": "filled-hole", "count": 2,
        "message": "2 holes were filled with 4 triangles"}])"));
    EXPECT_EQ(props_of(saved, {"--strict"})["exact"]["inertia"], result["exact"]["inertia"]);
  }
}

std::string fault_case(const std::string& name) {
  return source_file("tests/faults/meshes/" + name);
}

TEST(RemedyOptions, AWeldStatesItsBoundOnEveryRouteButNeverTouchesASheet) {
  // A move of 1e-17 times an area of a little over 2, over a volume of 1e-7.
  const std::string foil = fault_case("weld-foil.obj");
  EXPECT_EQ(props_of(foil, {})["weld_bound"], 2.01e-10);
  EXPECT_EQ(props_of(foil, {"--repair"})["weld_bound"], 2.01e-10);
  EXPECT_EQ(props_of(foil, {"--as", "union"})["weld_bound"], 2.01e-10);
  const json sheet = props_of(foil, {"--as", "shell"});
  EXPECT_FALSE(sheet.contains("weld_bound"));
  EXPECT_EQ(sheet["vertices"], 9);
}

TEST(RemedyOptions, AnAmbiguousRepairWarns) {
  const ScratchFolder folder;
  const Mesh pipe = opened_at(joined(cube(0, 4), reversed(box({1, 1, 0}, {2, 2, 3}))), 0);
  const Outcome outcome =
      run_poinsot({"props", "--repair", folder.write("a.obj", format_mesh(pipe, MeshFormat::obj))});
  EXPECT_EQ(outcome.status, 0);
  EXPECT_THAT(outcome.err, HasSubstr("is ambiguous: 1 plane has holes in separate shells"));
}

TEST(Results, SayWhenTheyAreImpossibleOrTheirAxesAreAChoice) {
  const json streamed = props_of(fault_case("stream-inside-out-part.stl"), {"--stream"});
  EXPECT_EQ(streamed["physical"], false);
  EXPECT_EQ(streamed["checked_by_cgal"], json::array());
  const json tetrahedron = props_of(case_file("tetra.obj"), {"--checks", "cgal"});
  EXPECT_FALSE(tetrahedron.contains("physical"));
  EXPECT_EQ(tetrahedron["checked_by_cgal"].size(), 5);
  EXPECT_EQ(tetrahedron["axes_resolved"], true);
  EXPECT_EQ(props_of(case_file("tube-without-ends.obj"), {"--repair"})["axes_resolved"], false);
}

TEST(RemedyOptions, SavingKeepsDecimalsAndWarnsOfRounding) {
  const ScratchFolder folder;
  const std::string saved = folder.path() / "a.stl";
  props_of(case_file("leading-zeros.obj"), {"--save", saved});
  EXPECT_EQ(props_of(saved, {})["exact"]["volume"], "1/1000");
  const Mesh pierced = joined(corner_tetrahedron(), box({-1, -1, -1}, {2, 3, 1}));
  const std::string source = folder.write("b.obj", format_mesh(pierced, MeshFormat::obj));
  EXPECT_THAT(run_poinsot({"validate", source, "--as", "union", "--save", saved}).err,
              HasSubstr("rounded to doubles"));
}

TEST(RemedyOptions, UnionHullAndBodies) {
  const std::string overlap = case_file("overlap.obj");
  const json once = props_of(overlap, {"--as", "union", "--strict"});
  EXPECT_EQ(once["exact"]["volume"], "55/32");  // 2 - 1/2 * 3/4 * 3/4
  EXPECT_EQ(once["as"], "union");

  const json parts = props_of(case_file("two-solids.stl"), {"--bodies", "--mass", "6"});
  ASSERT_EQ(parts["bodies"].size(), 2);
  EXPECT_EQ(parts["bodies"][1]["exact"]["mass"], "3");
  EXPECT_EQ(parts["bodies"][1]["centroid"], json({2.5, 0.5, 0.5}));
  EXPECT_EQ(parts["bodies"][1]["exact"]["inertia"][0][0], "1/2");

  const ScratchFolder folder;
  const std::string points = "v 0 0 0\nv 1 0 0\nv 0.1 0.1 0\nv 0 2 0\n";
  EXPECT_EQ(props_of(folder.write("a.obj", points + "v 0 0 3\n"), {"--as", "hull"})["volume"], 1);
  EXPECT_EQ(run_poinsot({"props", folder.write("b.obj", points), "--as", "hull"}).status, 1);
}

TEST(RemedyOptions, AShellMayBeOpenAndScalesAsASheet) {
  const json tube = props_of(case_file("tube-without-ends.obj"),
                             {"--as", "shell", "--scale", "1,1,3", "--density", "1/2"});
  EXPECT_EQ(tube["area"], 12);
  EXPECT_EQ(tube["mass"], 6);
  EXPECT_EQ(tube["centroid"], json({0.5, 0.5, 1.5}));
  // The means of x^2 and z^2 about the centre are (1/4 + 1/12) / 2 and 9/12.
  EXPECT_EQ(tube["principal_moments"], json({2, 5.5, 5.5}));
  EXPECT_EQ(tube["bounds"]["area"], json({"12", "12"}));
  EXPECT_TRUE(tube.at("multiplicities").is_null());
  EXPECT_FALSE(tube.contains("volume"));
}

TEST(RemedyOptions, FaultsAreShownEvenForAnInvalidMesh) {
  const ScratchFolder folder;
  const std::string source = case_file("one-face-reversed.obj");
  for (const char* const name : {"a.svg", "a.ply"}) {
    EXPECT_EQ(run_poinsot({"validate", source, "--faults", folder.path() / name}).status, 1);
    EXPECT_THAT(read_bytes(folder.path() / name), HasSubstr("inconsistent-orientation"));
  }
  EXPECT_EQ(sum_unvalidated(read_mesh(folder.path() / "a.ply").mesh),
            sum_unvalidated(read_mesh(source).mesh));

  // Only the four triangles at the rim of the open top are red.
  const std::string cup = format_mesh(opened_at(cube(0, 1), 1), MeshFormat::obj);
  run_poinsot({"validate", folder.write("cup.obj", cup), "--faults", folder.path() / "cup.ply"});
  const std::string text = read_bytes(folder.path() / "cup.ply");
  std::size_t red = 0;
  for (std::size_t at = 0; (at = text.find("220 30 30\n", at)) != std::string::npos; ++at) {
    ++red;
  }
  EXPECT_EQ(red, 4 * (1 + 3));  // each with its corners
}

TEST(RemedyOptions, WrongCallsLoseNothing) {
  const ScratchFolder folder;
  const std::string open = format_mesh(opened_at(cube(0, 1), 1), MeshFormat::ply);
  const std::string file = folder.write("a.ply", open);
  const std::string other = folder.path() / "b.obj";
  for (const auto& [options, cause] : std::vector<std::pair<std::vector<std::string>, std::string>>{
           {{"--faults", file}, "would replace the mesh"},
           {{"--save", file}, "would replace the mesh"},
           {{"--save", other, file}, "take one shape"},
           {{"--save", other + ".step"}, "must end in"},
           {{"--faults", other}, ".ply or .svg"},
           {{"--weld", "-1"}, "negative"},
           {{"--as", "shell", "--bodies"}, "cannot go with"}}) {
    std::vector<std::string> call{"props", file};
    call.insert(call.end(), options.begin(), options.end());
    const Outcome outcome = run_poinsot(call);
    EXPECT_EQ(outcome.status, 2) << cause;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
  EXPECT_EQ(read_bytes(file), open);
  EXPECT_FALSE(std::filesystem::exists(other));
}

}  // namespace
}  // namespace poinsot::test
