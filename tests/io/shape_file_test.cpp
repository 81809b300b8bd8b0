#include "poinsot/shape_file.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "io/reading.hpp"
#include "poinsot/corpus.hpp"
#include "poinsot/write.hpp"
#include "support/archives.hpp"

namespace poinsot::test {
namespace {

/// A file of every format, in one folder.
class EveryFormat : public testing::Test {
 protected:
  EveryFormat() {
    const auto add = [&](const char* format, const char* name, const std::string& bytes) {
      files[format] = folder.write(name, bytes);
    };
    add("stl", "binary.stl",
        format_mesh(parse_mesh(sample("tetra.obj"), "in").mesh, MeshFormat::stl_binary));
    add("stl-text", "text.stl", sample("tetra.stl"));
    add("obj", "a.obj", sample("tetra.obj"));
    add("off", "a.off", sample("tetra.off"));
    add("ply", "a.ply", sample("tetra.ply"));
    add("gltf", "a.gltf", sample("tetra.gltf"));
    add("collada", "a.dae", sample("tetra.dae"));
    add("3mf", "a.3mf", three_mf(sample("tetra.model")));
    add("vrml", "a.wrl", sample("tetra.wrl"));
    add("icq", "a.icq", seed("brick.icq"));
    add("mujoco-mesh", "mujoco.msh", seed("mujoco.msh"));
    add("vtu", "a.vtu", sample("tetra.vtu"));
    add("medit", "a.mesh", sample("tetra.mesh"));
    add("bshc", "a.bshc", seed("bulge.bshc"));
    add("gmsh", "a.msh", read_bytes(source_file("examples/wedge.msh")));
    add("vtk", "a.vtk", seed("text-2.vtk"));
    add("tetgen", "a.node", "4 3 0 0\n1 0 0 0\n2 1 0 0\n3 0 2 0\n4 0 0 3\n");
    std::ignore = folder.write("a.ele", "1 4 0\n1 1 2 3 4\n");
    add("plates", "plates.tab", seed("counted.tab"));
    add("grid", "grid.tab", seed("moonlet.tab"));
    add("shadr", "a.sha", seed("series.sha"));
    add("anm", "a.anm", seed("series.anm"));
    add("spharm-coef", "a.coef", seed("series.coef"));
    add("harmonic-table", "series.tab", read_bytes(source_file("examples/pebble.txt")));
  }

  ScratchFolder folder;
  std::map<std::string_view, std::string> files;
};

TEST_F(EveryFormat, IsReadAsItselfAndListedInTheHelp) {
  const std::string help = run_poinsot({"--help"}).out;
  for (const FormatInfo& info : shape_formats()) {
    ASSERT_TRUE(files.contains(info.name)) << "this test has no file of the format " << info.name;
    for (const ReadOptions& options : {ReadOptions{}, ReadOptions{.kind = info.kind}}) {
      const ShapeFile file = read_shape(files[info.name], options);
      EXPECT_EQ(name(file.format()), info.name);
      EXPECT_EQ(file.kind(), info.kind);
    }
    EXPECT_THAT(help, HasSubstr(std::string(info.description)));
  }
  EXPECT_EQ(shape_formats().size(), files.size());
}

TEST_F(EveryFormat, IsFoundInAFolder) {
  const std::string rows = run_poinsot({"validate", "--json", folder.path()}).out;
  std::set<std::string> cases;
  for (const CorpusCase& shape : read_cases({folder.path()})) {
    cases.insert(shape.name);
  }
  for (const FormatInfo& info : shape_formats()) {
    EXPECT_THAT(rows, HasSubstr(files[info.name]));
    EXPECT_EQ(cases.contains(files[info.name]), info.kind != ShapeKind::harmonics) << info.name;
  }
}

TEST_F(EveryFormat, ThatHasFacesGivesAnAuditTheSolidThatPropsMeasures) {
  for (const FormatInfo& info : shape_formats()) {
    const std::string& file = files[info.name];
    if (info.kind == ShapeKind::harmonics) {
      EXPECT_THAT(error_of([&] { read_cases({file}); }), HasSubstr("harmonics mesh"));
      continue;
    }
    const auto printed = nlohmann::json::parse(run_poinsot({"props", "--json", file}).out);
    const Mesh given = parse_mesh(case_file_bytes(read_cases({file}).at(0)), "case").mesh;
    EXPECT_EQ(to_string(sum_unvalidated(given).volume),
              printed["exact"]["volume"].get<std::string>())
        << info.name;
  }
}

TEST_F(EveryFormat, ThatHasFacesCanBeFitted) {
  const std::string output = folder.path() / "fit.txt";
  for (const FormatInfo& info : shape_formats()) {
    const Outcome fit =
        run_poinsot({"harmonics", "fit", files[info.name], output, "--degree", "1", "--center",
                     info.kind == ShapeKind::grid ? "origin" : "centroid"});
    const bool is_series = info.kind == ShapeKind::harmonics;
    EXPECT_EQ(fit.status, is_series ? 2 : 0) << info.name << fit.err;
    EXPECT_EQ(fit.err.find("is a series already") != std::string::npos, is_series) << fit.err;
  }
}

TEST_F(EveryFormat, IsFoundInAFolderByItsContentAlone) {
  const ScratchFolder other;
  for (const auto& [format, file] : files) {
    if (format != "tetgen") {
      std::ignore = other.write(std::string(format) + ".dat", read_bytes(file));
    }
  }
  std::ignore = other.write("README", "v is for volume\n1 2 3\n");
  std::ignore = other.write("points.txt", "0 0 0\n1 0 0\n1 1 0\n");
  const Outcome found = run_poinsot({"validate", "--json", other.path()});
  EXPECT_EQ(found.status, 0) << found.err;
  EXPECT_EQ(std::count(found.out.begin(), found.out.end(), '\n'), std::ssize(files) - 1)
      << found.err;
  EXPECT_THAT(found.err, AllOf(HasSubstr("passed over 2 files"), HasSubstr("README, points.txt")));
}

TEST(ForeignFormats, AreNamedWithAWayToConvertThem) {
  const std::string zeros(84 + 50, '\0');  // of a size that binary STL could have
  for (const auto& [bytes, what, way] : std::vector<std::array<std::string, 3>>{
           {"DAS/DSK " + zeros, "SPICE DSK", "dskexp"},
           {"{MODEL FILE FOR SHAPE.C VERSION 2.10.0}\n", "radar", "OBJ"},
           {"** a comment\n*Heading\n*NODE, NSET=all\n1, 0, 0, 0\n", "Abaqus", "meshio convert"},
           {"#usda 1.0\n", "USD", "glTF"},
           {"PXR-USDC" + zeros, "USD", "glTF"},
           {zipped({{"scene.usdc", ""}}), "USD", "glTF"},
           {"<?xml version='1.0'?><amf unit='inch'/>", "AMF", "3MF"},
           {zipped({{"part.amf", ""}}), "AMF", "3MF"},
           {"\x93NUMPY" + zeros.substr(6), "NumPy", "savetxt"},
           {zipped({{"arr_0.npy", ""}}), "NumPy", "savetxt"},
           {"#VRML V1.0 ascii\nSeparator {}", "V1.0", "VRML 2"}}) {
    EXPECT_THAT(refusal(bytes), AllOf(HasSubstr(what), HasSubstr(way)));
  }
}

}  // namespace
}  // namespace poinsot::test
