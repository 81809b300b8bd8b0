#include <nlohmann/json.hpp>

#include "poinsot/harmonic_tools.hpp"
#include "poinsot/props.hpp"
#include "poinsot/write.hpp"
#include "support/common.hpp"
#include "support/series.hpp"

// Fits of meshes that are not star-shaped.

namespace poinsot::test {
namespace {

ClosedMesh closed_mesh(Mesh mesh) { return validate(std::move(mesh), {Checks::topology}).closed(); }

/// Two lobes on a thin bent neck.
Mesh dog_bone() {
  Mesh mesh = harmonic_mesh(star_of({{0, 0, "1"}}), 20);
  std::vector<Vector<double>> points;
  for (const auto& [x, y, z] : mesh.points.nearest()) {
    const double girth = 0.3 + 2 * z * z;
    points.push_back({3 * z, x * girth + z * z, 0.8 * y * girth});
  }
  mesh.points = Points(std::move(points));
  return mesh;
}

Mesh unit_cubes(const std::vector<Cell>& cells) {
  const std::vector<Rational> planes{0, 1, 2, 3};
  return cell_boundary(cells, {planes, planes, planes});
}

Mesh ring() {
  return unit_cubes(
      {{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {2, 1, 0}, {2, 2, 0}, {1, 2, 0}, {0, 2, 0}, {0, 1, 0}});
}

TEST(OutermostFit, ACavityIsFilledAndMeasured) {
  const Mesh outer = box({-4, -4, -4}, {4, 4, 4});
  const ClosedMesh hollow = closed_mesh(joined(outer, reversed(box({1, -1, -1}, {3, 1, 1}))));
  EXPECT_TRUE(refuses([&] { fit_harmonics(hollow, 2); }, "--outermost"));
  const HarmonicFit fit = fit_outermost(hollow, 4);
  const HarmonicFit solid = fit_harmonics(closed_mesh(outer), 4);
  EXPECT_NEAR(fit.shape.series[0].nearest(0, 0).re, solid.shape.series[0].nearest(0, 0).re, 1e-13);
  EXPECT_NEAR(fit.shape.series[0].nearest(1, 1).re, 0, 1e-13);
  // Five of the cavity's sides look towards the centre.
  const Overhangs left_out = fit.left_out.value();
  EXPECT_EQ(left_out.faces, 10U);
  EXPECT_NEAR(left_out.area_share, 20.0 / 408, 1e-14);
  EXPECT_NEAR(left_out.volume_share / (8.0 / 504), 1, 2e-3);
  EXPECT_NEAR(left_out.depth, 2 * std::sqrt(11.0) / 3, 0.02);
}

TEST(OutermostFit, AnOverhangThatNoRayOfTheGridMeetsIsStillMeasured) {
  const Rational side(1, 1000);
  const Mesh speck = reversed(box({side, side, 1}, {2 * side, 2 * side, 1 + side}));
  const HarmonicFit fit =
      fit_outermost(closed_mesh(joined(box({-2, -2, -2}, {2, 2, 2}), speck)), 0);
  EXPECT_NEAR(fit.left_out.value().volume_share / (1e-9 / 64), 1, 0.02);
}

TEST(OutermostFit, AStarLosesNothingAndACentreOutsideIsRefused) {
  const ClosedMesh cube = closed_mesh(box({-1, -1, -1}, {1, 1, 1}));
  EXPECT_EQ(fit_outermost(cube, 0).left_out.value().faces, 0U);
  EXPECT_TRUE(refuses([&] { fit_outermost(cube, 0, {2, 0, 0}); }, "miss the mesh"));
  EXPECT_TRUE(refuses([&] { fit_outermost(cube, 0, {1, 1, 1}); }, "miss the mesh"));
}

TEST(ParametricFit, TheMapHasNoFoldAndAnEvenArea) {
  // A hook of cubes, whose faces are far too large to be mapped as they are.
  const SphereMap map = map_to_sphere(closed_mesh(
      unit_cubes({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {2, 1, 0}, {2, 2, 0}, {1, 2, 0}, {1, 2, 1}})));
  EXPECT_EQ(integrate(closed_mesh(map.surface)).volume, 7);
  const Points on_sphere(map.directions);
  double covered = 0;
  double misplaced = 0;
  for (const auto& [i, j, k] : map.surface.triangles) {
    ASSERT_GT(triple_product(on_sphere[i], on_sphere[j], on_sphere[k]), 0);
    const Vector<double>& a = map.directions[i];
    const Vector<double>& b = map.directions[j];
    const Vector<double>& c = map.directions[k];
    const double share =
        std::atan2(triple_product(a, b, c), 1 + dot(a, b) + dot(b, c) + dot(c, a)) / (2 * pi);
    const auto points = map.surface.points.nearest();
    const Vector<double> normal = cross(points[j] - points[i], points[k] - points[i]);
    covered += share;
    misplaced += std::abs(share - std::sqrt(dot(normal, normal)) / 2 / 30);
  }
  EXPECT_NEAR(covered, 1, 1e-12);
  EXPECT_LT(misplaced, 0.05);
  EXPECT_GE(map.distortion.rms, misplaced);  // a root mean square is never below the mean
  EXPECT_LT(map.distortion.rms, 0.1);
}

TEST(ParametricFit, ADogBoneKeepsItsPrincipalMomentsThroughACoefFile) {
  const ScratchFolder folder;
  const std::string mesh = folder.write("bone.obj", format_mesh(dog_bone(), MeshFormat::obj));
  const std::string series = folder.path() / "bone.coef";
  const Outcome outcome =
      run_poinsot({"harmonics", "fit", mesh, series, "--parametric", "--degree=20", "--json"});
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  const nlohmann::json report = nlohmann::json::parse(outcome.out);
  const Body truth = body_of(closed_mesh(dog_bone()));
  const Assessment read =
      assess(series, {.harmonics = {.uncertified = true}, .report_numbers = false});
  EXPECT_TRUE(read.warnings.empty());
  const Body fitted = body_of(read);
  for (std::size_t k = 0; k < 3; ++k) {
    const double error =
        nearest(fitted.principal.moments[k]) / nearest(truth.principal.moments[k]) - 1;
    EXPECT_NEAR(error, 0, 2e-3);
    EXPECT_NEAR(report["principal_moment_errors"][k], error, 1e-12);
    EXPECT_NEAR(nearest(fitted.centroid[k]), nearest(truth.centroid[k]), 1e-3);
  }
}

TEST(ParametricFit, ASphereGivesBackItsOwnDirections) {
  const HarmonicFit fit = fit_parametric(
      closed_mesh(harmonic_mesh(mapped_sphere(Matrix<Rational>::identity(), {2, -3, 5}), 16)), 1,
      {2, 0, 0});
  const std::vector<HarmonicCoefficients>& series = fit.shape.series;
  EXPECT_NEAR(series[0].nearest(0, 0).re, 0, 1e-3);
  EXPECT_NEAR(series[1].nearest(0, 0).re, -3, 1e-3);
  for (const double term :
       {series[0].nearest(1, 1).re, series[1].nearest(1, 1).im, series[2].nearest(1, 0).re}) {
    EXPECT_NEAR(term, 1 / std::sqrt(3.0), 6e-3);
  }
  EXPECT_LT(fit.rms_residual, 0.01);
}

TEST(ParametricFit, AnyOtherTopologyIsRefusedByName) {
  const auto fitting = [](const Mesh& mesh) {
    return [mesh] { fit_parametric(closed_mesh(mesh), 4); };
  };
  const Mesh cube = box({0, 0, 0}, {1, 1, 1});
  EXPECT_TRUE(refuses(fitting(ring()), "has genus 1,"));
  EXPECT_TRUE(refuses(fitting(joined(cube, translated(ring(), {5, 0, 0}))), "2 separate shells"));
  EXPECT_TRUE(
      refuses(fitting(joined(cube, translated(cube, {1, 1, 1}))), "not a manifold at (1, 1, 1)"));
  EXPECT_TRUE(refuses(fitting(joined(cube, translated(cube, {1, 1, 0}))), "not a manifold"));
  EXPECT_TRUE(refuses([&] { fit_parametric(closed_mesh(cube), 0); }, "degree 1 or more"));
}

TEST(ParametricFit, TheCommandRefusesBeforeItWrites) {
  const ScratchFolder folder;
  const std::string mesh = folder.write("ring.obj", format_mesh(ring(), MeshFormat::obj));
  const auto expect = [&](const char* name, std::vector<std::string> words, int status,
                          const char* cause) {
    words.insert(words.begin(), {"harmonics", "fit", mesh, folder.path() / name});
    const Outcome outcome = run_poinsot(words);
    EXPECT_EQ(outcome.status, status);
    EXPECT_TRUE(has_text(outcome.err, cause));
    EXPECT_FALSE(std::filesystem::exists(folder.path() / name));
  };
  expect("a.coef", {"--parametric"}, 1, "genus 1");
  expect("a.anm", {"--parametric"}, 2, "holds one radius");
  expect("a.coef", {"--outermost"}, 2, "only --parametric");
  expect("a.txt", {"--outermost", "--parametric"}, 2, "choose one");
}

TEST(ParametricFit, CastaliaKeepsItsPrincipalMoments) {
  SKIP_WITHOUT_DATA();
  const ClosedMesh body = assess(data_file("bodies/castalia-plates.tab"), {.measure = false})
                              .validation.value()
                              .closed();
  const HarmonicFit fit = fit_parametric(body, 20);
  EXPECT_LT(fit.distortion.value().rms, 0.03);
  const FitErrors errors = fit_errors(fit.shape, body).value();
  EXPECT_THAT(errors.principal_moments, testing::Each(testing::DoubleNear(0, 1e-3)));
}

}  // namespace
}  // namespace poinsot::test
