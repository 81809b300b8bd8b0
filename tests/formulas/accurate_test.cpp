#include "poinsot/accurate.hpp"

#include <cmath>
#include <span>
#include <stdexcept>
#include <vector>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "poinsot/integrate.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

struct AccurateOutcome {
  bool keeps_its_bounds = true;
  bool has_bounds = true;
  Rational tensor_error{};  ///< relative to the largest entry
  Rational tensor_bound{};
};

/// On the mesh as Float holds it, after a scaling by 2^exponent that may round it again.
template <class Float>
AccurateOutcome try_accurate(const Mesh& ideal, int exponent = 0) {
  std::vector<Vector<Float>> points;
  Mesh mesh{.triangles = ideal.triangles};
  for (std::size_t i = 0; i < ideal.points.size(); ++i) {
    points.push_back(converted(ideal.points[i], [&](const Rational& x) {
      return static_cast<Float>(std::ldexp(nearest_extended(x), exponent));
    }));
    mesh.points.push_back(converted(points.back(), [](Extended x) { return exact_value(x); }));
  }
  const AccurateProperties<Float> found = accurate_properties(points, mesh.triangles);
  const Moments<Rational> truth = sum_unvalidated(mesh);
  AccurateOutcome outcome;
  const auto error_of_entry = [&](Float value, Float bound, const Rational& exact) {
    outcome.has_bounds = outcome.has_bounds && std::isfinite(bound);
    Rational error = std::isfinite(value) ? abs(exact_value(value) - exact) : Rational(0);
    outcome.keeps_its_bounds =
        outcome.keeps_its_bounds &&
        (std::isinf(bound) || (std::isfinite(value) && error <= exact_value(bound)));
    return error;
  };
  error_of_entry(found.volume, found.volume_error, truth.volume);
  if (truth.volume == 0) {
    outcome.keeps_its_bounds = outcome.keeps_its_bounds && std::isinf(found.centroid_error.x);
    return outcome;
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    error_of_entry(found.centroid[axis], found.centroid_error[axis], centroid(truth)[axis]);
  }
  const std::vector<Rational> tensor = entries(inertia_about_centroid(truth).matrix());
  const std::vector<Float> values = entries(found.inertia.matrix());
  const std::vector<Float> bounds = entries(found.inertia_error.matrix());
  for (std::size_t i = 0; i < tensor.size(); ++i) {
    outcome.tensor_error =
        std::max(outcome.tensor_error,
                 error_of_entry(values[i], bounds[i], tensor[i]) / largest_magnitude(tensor));
  }
  if (outcome.has_bounds) {
    outcome.tensor_bound = exact_value(largest_magnitude(bounds)) / largest_magnitude(tensor);
  }
  return outcome;
}

RC_GTEST_PROP(Accurate, KeepsToItsBoundsOnAnySolid, ()) {
  const KnownSolid solid = *gen::solid();
  RC_PRE(largest_magnitude(entries(solid.mesh.points[0])) < power(10, 30));
  RC_ASSERT(try_accurate<float>(solid.mesh).keeps_its_bounds);
  RC_ASSERT(try_accurate<double>(solid.mesh).keeps_its_bounds);
}

RC_GTEST_PROP(Accurate, KeepsToItsBoundsThroughUnderflowAndOverflow, ()) {
  const Mesh mesh = *gen::star();
  RC_ASSERT(try_accurate<float>(mesh, *gen::between(-60, 45)).keeps_its_bounds);
  RC_ASSERT(try_accurate<double>(mesh, *gen::between(-380, -190)).keeps_its_bounds);
  const AccurateOutcome wide = try_accurate<long double>(mesh);
  RC_ASSERT(wide.has_bounds && wide.keeps_its_bounds);
}

TEST(Accurate, LosesNoMoreFarAwayOrOverManyFaces) {
  Mesh mesh = tetrahedron({0, 0, 0}, {Rational(9, 7), Rational(1, 3), 0},
                          {Rational(1, 11), Rational(8, 7), Rational(1, 13)},
                          {Rational(1, 5), Rational(2, 9), Rational(13, 11)});
  for (int level = 0; level <= 5; ++level) {
    for (const int offset : {0, 1000}) {
      const Mesh moved = translated(mesh, {offset, 2 * offset, -offset});
      const AccurateOutcome outcome = try_accurate<float>(moved);
      EXPECT_TRUE(outcome.has_bounds && outcome.keeps_its_bounds);
      EXPECT_LT(outcome.tensor_error, 4 * power(2, -24)) << level << ' ' << offset;
      EXPECT_LT(outcome.tensor_bound, 200 * power(2, -24)) << level << ' ' << offset;
    }
    mesh = level < 5 ? subdivided(mesh) : mesh;
  }
}

TEST(Accurate, TakesFlatListsAndIgnoresUnusedPoints) {
  const std::vector<double> flat{1e300, NAN, 0, 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3};
  const std::vector<int> corners{1, 3, 2, 1, 2, 4, 1, 4, 3, 2, 3, 4};
  const auto found = accurate_properties(flat, corners);
  EXPECT_NEAR(found.volume, 1, 1e-15);
  EXPECT_NEAR(found.centroid.z, 0.75, 1e-15);
  EXPECT_NEAR(found.inertia.xx, 3.0 * (4 + 9) / 80, 1e-15);
  EXPECT_NEAR(found.inertia.yz, 2.0 * 3 / 80, 1e-15);
}

TEST(Accurate, PromisesNothingOfBadInput) {
  const std::vector<double> flat{0, 0, 0, 1, 0, 0, 0, NAN, 0};
  EXPECT_THROW(accurate_properties(flat, std::vector{0, 1, 3}), std::out_of_range);
  EXPECT_THROW(accurate_properties(flat, std::vector{0, 1, -1}), std::out_of_range);
  EXPECT_THROW(accurate_properties(flat, std::vector{0, 1}), std::invalid_argument);
  EXPECT_EQ(accurate_properties(flat, std::vector{0, 1, 2}).volume_error, INFINITY);
  const auto nothing = accurate_properties(flat, std::vector<int>{});
  EXPECT_EQ(nothing.volume, 0);
  EXPECT_EQ(nothing.inertia_error.xx, INFINITY);
}

}  // namespace
}  // namespace poinsot::test
