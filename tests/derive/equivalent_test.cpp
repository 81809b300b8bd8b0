#include "poinsot/equivalent.hpp"

#include <cmath>
#include <numbers>

#include "poinsot/composite.hpp"
#include "poinsot/error.hpp"
#include "poinsot/silhouette.hpp"
#include "support/common.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

Moments<Rational> tilted_brick(const Point& sides) {
  return mapped(box_moments({0, 0, 0}, sides), quaternion_rotation(1, 2, 3, 5), Point{7, -1, 2});
}

TEST(Equivalent, ABrickIsItsOwnCuboid) {
  const InertialBody body = inertial(tilted_brick({1, 3, 2}), {.density = Rational(7)});
  for (const auto kind : {EquivalentKind::cuboid_same_mass, EquivalentKind::cuboid_same_density}) {
    for (std::size_t i = 0; i < 3; ++i) {
      const Certified side = certify(equivalent_sizes(body, kind)[i]);
      EXPECT_EQ(side.low, std::to_string(3 - i));
      EXPECT_EQ(side.high, side.low);
    }
  }
}

TEST(Equivalent, TheEllipsoidsOfABrick) {
  const InertialBody body = inertial(tilted_brick({1, 3, 2}), {.density = Rational(7)});
  // a^2 / 5 = side^2 / 12. At the same density, the fifth power makes up for the volume.
  const double same_mass = std::sqrt(5.0 / 12);
  const double same_density = std::pow(5 / (16 * std::numbers::pi), 0.2);
  for (std::size_t i = 0; i < 3; ++i) {
    const int side = 3 - static_cast<int>(i);
    const Real semi_axis = equivalent_sizes(body, EquivalentKind::ellipsoid_same_mass)[i];
    EXPECT_NEAR(nearest(semi_axis), side * same_mass, 1e-15);
    const Certified bounds = certify(semi_axis, 60);
    EXPECT_LT(power(decimal(bounds.low), 2), Rational(5 * side * side, 12));
    EXPECT_GT(power(decimal(bounds.high), 2), Rational(5 * side * side, 12));
    EXPECT_NEAR(nearest(equivalent_sizes(body, EquivalentKind::ellipsoid_same_density)[i]),
                side * same_density, 1e-15);
  }
}

TEST(Equivalent, AThinPlateKeepsItsDigits) {
  const InertialBody body = inertial(tilted_brick({1, 2, decimal("1e-60")}));
  EXPECT_EQ(nearest(equivalent_sizes(body, EquivalentKind::cuboid_same_mass)[2]), 1e-60);
  EXPECT_EQ(nearest(equivalent_sizes(body, EquivalentKind::cuboid_same_density)[2]), 1e-60);
}

TEST(Equivalent, EachMeshHasTheBodysTensorInItsPlace) {
  const MassProperties body = mass_properties(
      sum_unvalidated(translated(corner_tetrahedron(), {3, -2, 1})), {.density = Rational(5)});
  for (const EquivalentKind kind : all_equivalent_kinds) {
    const bool same_mass = name(kind).ends_with("mass");
    const MassProperties twin = mass_properties(
        validate(equivalent_mesh(inertial_body(body), kind, 8)).solid(),
        same_mass ? BodyOptions{.mass = body.mass} : BodyOptions{.density = body.density});
    for (std::size_t i = 0; i < 3; ++i) {
      EXPECT_NEAR(nearest_double(twin.centroid[i] - body.centroid[i]), 0, 1e-14);
      for (std::size_t j = 0; j < 3; ++j) {
        EXPECT_NEAR(nearest_double(twin.inertia.matrix()[i][j] / body.inertia.matrix()[i][j]), 1,
                    1e-13)
            << name(kind);
      }
    }
  }
}

TEST(Equivalent, RefusesATensorThatNoBodyHas) {
  const Moments<Rational> flat{.volume = 1, .second = {1, 1, 0}};
  EXPECT_THROW(equivalent_sizes(inertial(flat), EquivalentKind::cuboid_same_mass), InvalidShape);
}

/// A body of unit mass with A = y + z, B = x + z and C = x + y, turned off its axes.
InertialBody with_second_moments(int x, int y, int z) {
  return inertial(
      mapped(Moments<Rational>{.volume = 1, .second = {x, y, z}}, quaternion_rotation(1, 2, 3, 5)));
}

TEST(Libration, FollowsEquation28) {
  // C / (B - A) = 9, so the amplitude in radians is the eccentricity.
  const Libration result = libration(with_second_moments(5, 4, 1), decimal("0.01"));
  EXPECT_NEAR(nearest(result.degrees.value_or(to_real(0))), 1.8 / std::numbers::pi, 2e-16);
  EXPECT_EQ(result.note, "");
}

TEST(Libration, NamesTheSpecialCases) {
  const Libration resonant = libration(with_second_moments(4, 2, 1), decimal("0.01"));
  EXPECT_FALSE(resonant.degrees.has_value());
  EXPECT_TRUE(has_text(resonant.note, "resonance"));

  const Libration oblate = libration(with_second_moments(4, 4, 1), decimal("0.01"));
  EXPECT_EQ(nearest(oblate.degrees.value_or(to_real(1))), 0);
  EXPECT_TRUE(has_text(oblate.note, "A = B"));

  // C / (B - A) = 2.
  const Libration beyond = libration(with_second_moments(6, 2, 1), decimal("0.01"));
  EXPECT_NEAR(nearest(beyond.degrees.value_or(to_real(0))), -10.8 / std::numbers::pi, 1e-15);
  EXPECT_TRUE(has_text(beyond.note, "antiphase"));

  EXPECT_TRUE(refuses([] { libration(with_second_moments(5, 4, 1), 1); }, "eccentricity"));
}

TEST(Libration, TellsANearResonanceFromTheResonance) {
  const Moments<Rational> shape{.volume = 1, .second = {4 - decimal("1e-100"), 2, 1}};
  // The detuning is 2e-100, and B - A is 2.
  EXPECT_NEAR(nearest(libration(inertial(shape), decimal("1e-100")).degrees.value_or(to_real(0))),
              6 * 180 / std::numbers::pi, 1e-12);
}

TEST(Silhouette, IsAQuarterOfAConvexSurface) {
  const Validation brick = validate(subdivided(box({0, 0, 0}, {1, 2, 3})));
  EXPECT_EQ(nearest(mean_silhouette(brick).value_or(to_real(0))), 5.5);
  EXPECT_EQ(nearest(mean_silhouette(brick, {2, 1, 1}).value_or(to_real(0))), 8);
}

TEST(Silhouette, IsWithheldFromOtherBodies) {
  const std::vector<Rational> planes{0, 1, 2};
  const Mesh bent = cell_boundary({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {planes, planes, planes});
  const Mesh cube = box({0, 0, 0}, {3, 3, 3});
  for (const Mesh& mesh : {bent, joined(cube, box({4, 0, 0}, {5, 1, 1})),
                           joined(cube, reversed(box({1, 1, 1}, {2, 2, 2})))}) {
    EXPECT_EQ(is_convex(validate(mesh)), false);
    EXPECT_FALSE(mean_silhouette(validate(mesh)).has_value());
  }
  EXPECT_FALSE(is_convex(validate(cube, {.checks = Checks::topology})).has_value());
}

}  // namespace
}  // namespace poinsot::test
