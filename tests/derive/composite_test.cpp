#include "poinsot/composite.hpp"

#include "poinsot/error.hpp"
#include "support/common.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

Composite brick(const Point& low, const Point& high, const Rational& density) {
  return Composite(validate(box(low, high)).closed(), density);
}

TEST(Composite, TwoCubesOfDifferentDensities) {
  const MassProperties body = mass_properties(brick({0, 0, 0}, {1, 1, 1}, 1) +
                                              brick({0, 0, 0}, {1, 1, 1}, 3).moved({1, 0, 0}));
  EXPECT_EQ(body.volume, 2);
  EXPECT_EQ(body.mass, 4);
  EXPECT_EQ(body.centroid, (Point{Rational(5, 4), Rational(1, 2), Rational(1, 2)}));
  // Each cube has m / 6; the reduced mass 3/4 at distance 1 adds to the two other axes.
  EXPECT_EQ(body.inertia,
            (Symmetric<Rational>{Rational(2, 3), Rational(17, 12), Rational(17, 12)}));
}

TEST(Composite, AnInsertReplacesWhatIsSubtracted) {
  const Composite body = brick({-2, -2, -2}, {2, 2, 2}, 1) - brick({-1, -1, -1}, {1, 1, 1}, 1) +
                         brick({-1, -1, -1}, {1, 1, 1}, 5);
  const MassProperties result = mass_properties(body);
  EXPECT_EQ(result.volume, 64);
  EXPECT_EQ(result.mass, 96);
  EXPECT_EQ(result.inertia.xx, Rational(64 * 16 + 32 * 4, 6));
  EXPECT_EQ(mass_properties(body, {.mass = Rational(48)}).inertia.xx, result.inertia.xx / 2);
}

TEST(Composite, PlacesByRotationsAndMirrors) {
  const Composite part = brick({0, 0, 0}, {1, 2, 3}, 7);
  // A quarter turn about z takes x to y.
  EXPECT_EQ(part.placed(quaternion_rotation(1, 0, 0, 1), {0, 0, 1}).mass_moments(),
            box_moments({-2, 0, 1}, {0, 1, 4}) * Rational(7));
  EXPECT_EQ(part.placed(Matrix<Rational>::diagonal({-2, 1, 1})).mass_moments(),
            box_moments({-2, 0, 0}, {0, 2, 3}) * Rational(7));
  const Matrix<Rational> turn = quaternion_rotation(1, 2, 3, 5);
  EXPECT_EQ(turn * transposed(turn), Matrix<Rational>::identity());
  EXPECT_EQ((turn * Point{2, 3, 5}), (Point{2, 3, 5}));
}

TEST(Composite, TakesAPolynomialDensity) {
  const MassProperties body = mass_properties(Composite(
      validate(box({0, 0, 0}, {1, 1, 1})).closed(), Polynomial<Rational>::z() * Rational(2)));
  EXPECT_EQ(body.mass, 1);
  EXPECT_EQ(body.centroid.z, Rational(2, 3));
  EXPECT_EQ(body.inertia.xx, Rational(1, 12) + Rational(1, 18));
}

TEST(Composite, RefusesWhatIsNoBody) {
  const Composite cube = brick({0, 0, 0}, {2, 2, 2}, 1);
  const Composite small = brick({0, 0, 0}, {1, 1, 1}, 1);
  EXPECT_THROW(mass_properties(small - cube), InvalidShape);
  EXPECT_THROW(mass_properties(cube - small.moved({50, 0, 0})), InvalidShape);
  EXPECT_TRUE(refuses([&] { (void)cube.placed({}); }, "singular"));
  EXPECT_TRUE(refuses([] { brick({0, 0, 0}, {1, 1, 1}, -1); }, "positive"));
}

}  // namespace
}  // namespace poinsot::test
