#include "io/file_bytes.hpp"
#include "poinsot/props.hpp"
#include "support/common.hpp"

namespace poinsot::test {
namespace {

std::string tetra_json(std::vector<std::string> options) {
  options.insert(options.begin(), {"props", "--json", case_file("tetra.obj").string()});
  const Outcome outcome = run_poinsot(options);
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return outcome.out;
}

/// Unit cubes side by side along x, in the regions 1 and 2.
const char* const two_cubes_vtk =
    "# vtk DataFile Version 3.0\ncubes\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 12 int\n"
    "0 0 0 1 0 0 2 0 0 0 1 0 1 1 0 2 1 0 0 0 1 1 0 1 2 0 1 0 1 1 1 1 1 2 1 1\n"
    "CELLS 2 18\n8 0 1 3 4 6 7 9 10\n8 1 2 4 5 7 8 10 11\nCELL_TYPES 2\n11 11\n"
    "CELL_DATA 2\nSCALARS material int\nLOOKUP_TABLE default\n1 2\n";

TEST(PolyhedraCommand, OrderIsAboutTheOriginAtDensityOne) {
  // Dirichlet: the integral of x y z over the tetrahedron is 6 * 6 / 6!.
  for (const char* method : {"semechko", "tonon"}) {
    EXPECT_TRUE(has_text(tetra_json({"--order", "3", "--density", "7", "--method", method}),
                         R"("1,1,1":"1/20")"));
  }
  EXPECT_TRUE(has_text(tetra_json({"--order", "3", "--scale=-2,1,1"}), R"("1,1,1":"-1/5")"));
  EXPECT_TRUE(has_text(tetra_json({"--order", "2"}), R"("2,0,0":"3/80")"));  // central
}

TEST(PolyhedraCommand, EquivalentShapesAreWritten) {
  const ScratchFolder folder;
  const std::string cuboid = (folder.path() / "box.obj").string();
  const std::string ellipsoid = (folder.path() / "egg.stl").string();
  const std::string json = tetra_json({"--equivalent", "--libration", "0.01", "--write-equivalent",
                                       "cuboid_same_density=" + cuboid, "--write-equivalent",
                                       "ellipsoid_same_mass=" + ellipsoid});
  for (const char* part : {R"("equivalent":{"ellipsoid_same_mass":[)", R"("libration_degrees":)",
                           R"("mean_silhouette":2.25)"}) {
    EXPECT_TRUE(has_text(json, part));
  }
  const auto xx = [](const Assessment& shape) {
    return shape.properties ? nearest_double(shape.properties->inertia.xx) : 0;
  };
  EXPECT_NEAR(xx(assess(cuboid)), 39.0 / 80, 1e-14);
  EXPECT_NEAR(xx(assess(ellipsoid, {.body = {.mass = Rational(1)}})), 39.0 / 80, 1e-6);

  const std::string before = read_bytes(cuboid);
  const std::string onto_cuboid = "--write-equivalent=cuboid_same_mass=" + cuboid;
  EXPECT_EQ(run_poinsot({"props", cuboid, onto_cuboid}).status, 2);
  EXPECT_EQ(run_poinsot({"props", ellipsoid, ellipsoid, onto_cuboid}).status, 2);
  EXPECT_EQ(read_bytes(cuboid), before);
}

TEST(PolyhedraCommand, RegionsHaveDensities) {
  const ScratchFolder folder;
  const std::string file = folder.write("cubes.vtk", two_cubes_vtk);
  const Outcome outcome = run_poinsot(
      {"props", "--json", file, "--region-density", "2=9", "--density", "3", "--scale", "2"});
  EXPECT_TRUE(has_text(outcome.out, R"("mass":"96")"));
  EXPECT_TRUE(has_text(outcome.out, R"({"volume":"8","density":"9","mass":"72"})"));
  EXPECT_TRUE(has_text(outcome.out, R"("centroid":["5/2","1","1"])"));
  EXPECT_TRUE(has_text(outcome.err, "2 non-tetrahedral elements"));
  EXPECT_TRUE(has_text(run_poinsot({"props", "--json", file, "--region-density", "1=1",
                                    "--region-density", "2=3", "--mass", "1"})
                           .out,
                       R"("density":"3/4")"));
  EXPECT_TRUE(has_text(run_poinsot({"props", file, "--region-density", "2=9"}).err, "no density"));
  EXPECT_EQ(
      run_poinsot({"props", case_file("tetra.obj").string(), "--region-density", "1=2"}).status, 2);
}

TEST(PolyhedraCommand, AGridSaysWhatWasAssumed) {
  const ScratchFolder folder;
  const std::string file =
      folder.write("a.tab", "-90 0 1\n0 0 1\n0 90 2\n0 180 1\n0 270 1\n90 0 1\n");
  const Outcome outcome = run_poinsot({"props", file});
  for (const char* part : {"east, assumed", "latitude, longitude, radius", "rounded to doubles"}) {
    EXPECT_TRUE(has_text(outcome.out, part));
  }
  EXPECT_TRUE(has_text(run_poinsot({"props", "--json", file, "--longitude", "west"}).out,
                       R"("centroid":["0","-1/4","0"])"));
  EXPECT_TRUE(has_text(run_poinsot({"props", file, "--grid-step", "45"}).err, "the grid lacks"));
  EXPECT_TRUE(
      has_text(run_poinsot({"props", case_file("tetra.obj").string(), "--longitude", "west"}).err,
               "no effect"));
}

TEST(PolyhedraCommand, StudiesWriteATableAndAPlot) {
  const ScratchFolder folder;
  const std::string svg = (folder.path() / "plot.svg").string();
  const Outcome resolution = run_poinsot({"study", "resolution", "--steps", "10,20", "--svg", svg});
  for (const char* row : {"sphere,volume,10,2376,", "2:2:1,A,20,540,", "2:1:1,", "4:3:2,"}) {
    EXPECT_TRUE(has_text(resolution.out, row));
  }
  EXPECT_TRUE(has_text(read_bytes(svg), "square law"));
  EXPECT_TRUE(has_text(run_poinsot({"study", "roots", "--values", "1e-3", "--svg", svg}).out,
                       "three close,0.001,double,53,"));
  EXPECT_TRUE(has_text(read_bytes(svg), "Trigonometric roots"));
  EXPECT_TRUE(has_text(run_poinsot({"study", "roots", case_file("tetra.obj").string()}).out,
                       ",long-double,"));
}

}  // namespace
}  // namespace poinsot::test
