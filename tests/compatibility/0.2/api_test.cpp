// A program written against release 0.2. The tetrahedron's values are Dirichlet's integrals.

#include <gtest/gtest.h>

#include <numbers>
#include <poinsot/poinsot.hpp>

static_assert(POINSOT_VERSION_AT_LEAST(0, 2));

namespace release_0_2 {
namespace {

using namespace poinsot;

const std::filesystem::path folder = std::filesystem::path(__FILE__).parent_path();

Body measured() { return body_of(assess(folder / "tetrahedron.obj")); }

TEST(Release02, ReadsAndMeasuresAnyShape) {
  const ShapeFile file = read_shape(folder / "tetrahedron.obj", {.threads = 1});
  EXPECT_EQ(file.kind(), ShapeKind::mesh);
  EXPECT_EQ(name(file.format()), "obj");
  const Validation found = validate(surface_of(file), {.checks = Checks::cgal, .weld = false});
  EXPECT_EQ(found.checked_by_cgal().size(), 5U);
  const Body body = body_of(found.closed(), {.density = 80});
  EXPECT_EQ(body.accuracy, Body::Accuracy::exact);
  EXPECT_EQ(mass_properties(body).inertia, (Symmetric<Rational>{39, 30, 15, 2, 3, 6}));
  EXPECT_EQ(certify(in_principal_frame(body).inertia[0][1]).nearest, 0);
  EXPECT_EQ(certify(sheet_of(found.mesh()).mass).nearest, 9);
  EXPECT_FALSE(is_impossible(body));

  const double points[][3] = {{0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {0, 0, 3}};
  const int faces[][3] = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};
  const auto quick = accurate_properties(points, faces);
  EXPECT_NEAR(quick.inertia.zz, 0.1875, quick.inertia_error.zz);
}

TEST(Release02, GivesGravity) {
  const StokesCoefficients stokes =
      stokes_coefficients(measured(), {.degree = 2, .normalization = Normalization::unnormalized});
  EXPECT_EQ(stokes(2, 0)[0].exact, Rational(13, 20));
  EXPECT_EQ(brillouin_radius(measured()).nearest, 3);
  const std::vector<PointField> field =
      gravity_of(measured(), {.points = read_points(folder / "points.csv").points}).field;
  EXPECT_EQ(field.at(1).place, FieldPlace::vertex);
  const auto gradient = GravityField(measured()).at(field.at(2).point).gradient.value();
  EXPECT_DOUBLE_EQ(gradient[0][0].nearest + gradient[1][1].nearest + gradient[2][2].nearest,
                   -4 * std::numbers::pi);
  const std::string table = format_coefficients(stokes, measured().mass, GravityFormat::icgem);
  EXPECT_TRUE(check_gravity(measured(), parse_gravity_claim(table)).pass);
}

TEST(Release02, JudgesOthers) {
  const Truth truth = truth_of(measured());
  EXPECT_TRUE(check(truth, Claim().volume(1), {.auto_tolerance = true, .each_moment = true}).pass);
  EXPECT_EQ(check(truth, Claim().volume(1), {.required = {Quantity::area}}).missing,
            std::vector{Quantity::area});
  EXPECT_EQ(check(truth, read_claim(folder / "diagonal.json")).diagnosis,
            std::vector{Diagnosis::diagonal_only});
  const RobotCheck robot =
      check_robot(folder / "flipped.urdf", {.fail_on = LinkSeverity::impossible});
  EXPECT_TRUE(robot.pass);
  EXPECT_EQ(robot.links.at(0).severity, LinkSeverity::slip);
  const CorpusOptions options{.families = {"zero-area"}, .version = 2};
  EXPECT_TRUE(
      format_fixtures(fixture_cases(options), options, FixtureLanguage::json).starts_with('{'));
}

TEST(Release02, StudiesAFormula) {
  StudyOptions options = default_study(Sweep::offset);
  options.values = {1};
  options.formulas = {};
  options.samples = 3;
  options.own_formulas = {own_formula("mine", divergence_moments<Traced>)};
  options.own_scalars = {own_scalar<float>("my-number", 24)};
  EXPECT_NE(to_csv(study_errors(options)).find("mine,my-number"), std::string::npos);
  EXPECT_EQ(find_worst_case({.faces = 8, .runs = 5}).mesh.triangles.size(), 8U);
}

TEST(Release02, OpensWhatItStored) {
  const GravityClaim table = read_gravity_claim(folder / "stokes.txt");
  EXPECT_EQ(table.coefficients.size(), 10U);
  EXPECT_EQ(table.conventions.normalization, Normalization::unnormalized);
  EXPECT_EQ(read_gravity_claim(folder / "stokes.gfc").conventions.center,
            SeriesCenter{.is_centroid = true});
  const Audit gated =
      audit(make_corpus({.families = {"needle"}}),
            function_subject([](const Mesh&) { return Claim().volume(1); }),
            {.shrink_runs = 0, .baseline = read_baseline(folder / "baseline.json")});
  EXPECT_TRUE(gated.pass);
  EXPECT_EQ(gated.failed, 11U);
}

}  // namespace
}  // namespace release_0_2
