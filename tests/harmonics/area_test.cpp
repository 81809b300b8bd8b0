#include "support/series.hpp"

namespace poinsot::test {
namespace {

/// Of the spheroid with semi-axes 1, 1 and 2.
const double spheroid_area = 2 * pi * (1 + 2 * (pi / 3) / (std::sqrt(3.0) / 2));

TEST(Area, TheUnitSphereHasThePapersBounds) {
  const AreaBounds bounds = CertifiedHarmonics(star_of({{0, 0, "1"}})).area_bounds({2, 4});
  EXPECT_TRUE(agree(bounds.upper, enclosed_pi() * enclosed_pi() * sqrt(Enclosure(2), 200)));
  EXPECT_TRUE(agree(bounds.paper_lower, enclosed_pi() * Enclosure(4)));
  EXPECT_TRUE(agree(bounds.lower, enclosed_pi() * Enclosure(4)));
}

TEST(Area, TheLimaconHasItsClosedForms) {
  // Over one cell, B1 = r^2 sin(theta) gives 13 pi / 3 and B2 = r r' sin(theta) gives -pi^2 / 2.
  const AreaBounds bounds = CertifiedHarmonics(limacon()).area_bounds({1, 1});
  EXPECT_NEAR(middle(bounds.paper_lower), 13 * pi / 3, 1e-14);
  EXPECT_NEAR(middle(bounds.lower), std::hypot(13 * pi / 3, pi * pi / 2), 1e-14);
  // B1^2 + B2^2 = (1 + z/2)^2 (5/4 + z) (1 - z^2), whose mean over theta is 101/128.
  EXPECT_NEAR(middle(bounds.upper), 2 * pi * pi * std::sqrt(101.0 / 128), 1e-14);
  // The area is 2 pi times the integral of (1 + z/2) sqrt(5/4 + z), which is 93/40.
  EXPECT_NEAR(estimate_area(limacon()).value, 2 * pi * 93 / 40, 1e-10);
}

TEST(Area, EachOctantOfAParametricSphereShowsAQuarterDisc) {
  const AreaBounds bounds =
      CertifiedHarmonics(mapped_sphere(Matrix<Rational>::identity(), {5, 6, 7}))
          .area_bounds({2, 4});
  EXPECT_TRUE(agree(bounds.paper_lower, enclosed_pi() * Enclosure(2)));
  EXPECT_TRUE(agree(bounds.lower, enclosed_pi() * sqrt(Enclosure(12), 200)));
  EXPECT_TRUE(agree(bounds.upper, enclosed_pi() * enclosed_pi() * sqrt(Enclosure(2), 200)));
}

TEST(Area, ASpheroidLiesWithinItsBoundsAsASurfaceAndAsAScaledSphere) {
  for (const auto& [shape, scale] :
       {std::pair{mapped_sphere(Matrix<Rational>::diagonal({1, 2, 1})), Point{1, 1, 1}},
        std::pair{star_of({{0, 0, "1"}}), Point{-2, 1, 1}}}) {
    const AreaBounds bounds = CertifiedHarmonics(shape).area_bounds({45, 90}, scale);
    EXPECT_LT(middle(bounds.lower), spheroid_area);
    EXPECT_GT(middle(bounds.lower), 0.999 * spheroid_area);
    EXPECT_GT(middle(bounds.upper), spheroid_area);
    const AreaEstimate estimate = estimate_area(shape, scale);
    EXPECT_TRUE(estimate.converged());
    EXPECT_NEAR(estimate.value, spheroid_area, 1e-9);
  }
}

TEST(Area, FinerPartitionsRaiseTheLowerBoundTowardsTheEstimate) {
  const HarmonicShape shape = bumpy(6, 4);
  const CertifiedHarmonics certified(shape);
  const double area = estimate_area(shape, {3, 3, 3}).value;
  double before = 0;
  for (const Partition partition : {Partition{1, 3}, Partition{3, 9}, Partition{48, 72}}) {
    const AreaBounds bounds = certified.area_bounds(partition, {3, 3, 3});
    EXPECT_LE(middle(bounds.paper_lower), middle(bounds.lower));
    EXPECT_GT(middle(bounds.lower), before);
    EXPECT_GT(middle(bounds.upper), area);
    before = middle(bounds.lower);
  }
  EXPECT_LT(before, area);
  EXPECT_GT(before, 0.9999 * area);
  EXPECT_THAT(error_of([&] { return certified.area_bounds({0, 4}); }), HasSubstr("1 to 180 bands"));
}

}  // namespace
}  // namespace poinsot::test
