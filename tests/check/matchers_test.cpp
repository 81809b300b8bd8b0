#include "poinsot/test/matchers.hpp"

#include <gtest/gtest-spi.h>

#include "poinsot/test/shapes.hpp"
#include "support/files.hpp"

namespace poinsot::test {
namespace {

using testing::Not;

Matrix<double> corner_inertia(double products_sign) {
  const double k = products_sign / 80;
  return Symmetric<double>{39.0 / 80, 3.0 / 8, 3.0 / 16, 2 * k, 3 * k, 6 * k}.matrix();
}

TEST(Matchers, AcceptRightResultsAlone) {
  const Mesh mesh = corner_tetrahedron();
  EXPECT_THAT(Claim().volume(1).inertia(corner_inertia(1)), AgreesWith(mesh));
  EXPECT_THAT(Claim().volume(1).inertia(corner_inertia(-1)), Not(AgreesWith(mesh)));
  EXPECT_THAT(Claim(), Not(AgreesWith(mesh)));
  EXPECT_THAT(Claim().mass(3), AgreesWith({case_file("tetra.obj"), {.density = 3}}));
  EXPECT_THAT(1.0001F, Not(IsVolumeOf(mesh)));
  EXPECT_THAT(1.0001F, IsVolumeOf(mesh, {.tolerance{1, 1000}}));
  EXPECT_THAT(std::nan(""), Not(IsVolumeOf(mesh)));
  EXPECT_THAT((std::array{0.25, 0.5, 0.75}), IsCentroidOf(validate(mesh).solid()));
  EXPECT_THAT((Point{0, 0, 0}), Not(IsCentroidOf(mesh)));
  const auto by_call = [](int i, int j) { return corner_inertia(1)[i][j]; };
  EXPECT_THAT(by_call, IsInertiaOf(mesh));
}

TEST(Matchers, PrintTheDiagnosis) {
  const Mesh mesh = corner_tetrahedron();
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(corner_inertia(-1), IsInertiaOf(mesh)),
                          "products-sign: The off-diagonal entries have the wrong sign");
  EXPECT_NONFATAL_FAILURE(EXPECT_THAT(Claim().volume(1.5), AgreesWith(mesh)), "Actual: volume 1.5");
  const Claim wrong = Claim().inertia(corner_inertia(-1));
  EXPECT_THAT(wrong, IsDiagnosedAs(Diagnosis::products_sign, mesh));
  EXPECT_THAT(wrong, Not(IsDiagnosedAs(Diagnosis::about_origin, mesh)));
}

TEST(Matchers, TakeTheOptionsOfCheck) {
  const Mesh mesh = corner_tetrahedron();
  const CheckOptions floats{.arithmetic = Precision::float32, .auto_tolerance = true};
  EXPECT_THAT(1.0000002F, IsVolumeOf(mesh, floats));
  EXPECT_THAT(1.0001F, Not(IsVolumeOf(mesh, floats)));
  EXPECT_NONFATAL_FAILURE(
      EXPECT_THAT(Claim().volume(1), AgreesWith(mesh, {.required = {Quantity::inertia}})),
      "inertia is required");
}

TEST(Matchers, RefuseAShapeWithNoTruth) {
  EXPECT_THROW(IsVolumeOf(reversed(corner_tetrahedron())), InvalidShape);
  EXPECT_THROW(IsVolumeOf(case_file("tube-without-ends.obj")), InvalidShape);
}

}  // namespace
}  // namespace poinsot::test
