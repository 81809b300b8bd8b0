#include <array>
#include <cmath>
#include <cstddef>
#include <stdexcept>

#include "formulas/within_bound.hpp"
#include "poinsot/error_bound.hpp"
#include "poinsot/integrate.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

template <class Scalar>
std::array<Scalar, 10> ten_entries(const Moments<Scalar>& m) {
  return {m.volume,    m.first.x,   m.first.y,   m.first.z,   m.second.xx,
          m.second.yy, m.second.zz, m.second.xy, m.second.xz, m.second.yz};
}

template <class Scalar>
Moments<Scalar> central(const Moments<Scalar>& m) {
  return {m.volume, centroid(m), inertia_about_centroid(m)};
}

enum class Infinite { allowed, refused };

template <class Float>
void check_bounds(const Mesh& mesh, const Moments<Rational>& truth, Infinite infinite) {
  for (const Method method : all_methods) {
    const Moments<Bounded<Float>> sum = bounded_moments<Float>(mesh, method);
    for (const bool is_central : {false, true}) {
      const auto computed = ten_entries(is_central ? central(sum) : sum);
      const auto exact = ten_entries(is_central ? central(truth) : truth);
      for (std::size_t k = 0; k < computed.size(); ++k) {
        RC_ASSERT((infinite == Infinite::allowed && std::isinf(computed[k].error())) ||
                  is_within_bound(computed[k], exact[k]));
      }
    }
  }
}

RC_GTEST_PROP(ErrorBound, IsFiniteAndNeverPassedNearTheOrigin, ()) {
  const Mesh mesh = *gen::star();
  check_bounds<double>(mesh, sum_unvalidated(mesh), Infinite::refused);
}

RC_GTEST_PROP(ErrorBound, IsNeverPassedAtAnyOffsetOrScale, ()) {
  const KnownSolid solid = *gen::solid();
  check_bounds<float>(solid.mesh, solid.moments, Infinite::allowed);
  check_bounds<double>(solid.mesh, solid.moments, Infinite::allowed);
}

TEST(ErrorBound, LeavesTwelveDigitsOfABoxAtTheOrigin) {
  for (const Method method : all_methods) {
    const auto sum = bounded_moments(box({0, 0, 0}, {3, 2, 1}), method);
    const Bounded<double> xx = inertia_about_centroid(sum).xx;
    EXPECT_TRUE(is_within_bound(xx, Rational(5, 2))) << name(method);
    EXPECT_LT(xx.error(), 1e-12L) << name(method);
  }
}

TEST(ErrorBound, CountsTheRoundingOfCoordinates) {
  // As floats, the box's two ends are one number.
  const Rational far = power(2, 30);
  const auto sum = bounded_moments<float>(box({far, 0, 0}, {far + 1, 1, 1}));
  EXPECT_TRUE(is_within_bound(sum.volume, 1));
  EXPECT_TRUE(std::isinf(centroid(sum).x.error()));
}

TEST(ErrorBound, ChargesNothingForCoordinatesThatAreExact) {
  // Rounded coordinates would cost far * far round-offs here; exact ones cost about `far`.
  const Rational far = 1 << 16;
  const Mesh mesh = box({far, far, far}, {far + 1, far + 1, far + 1});
  EXPECT_LT(bounded_moments<double>(mesh).volume.error(), 100 * 0x1p16L * 0x1p-53L);
  EXPECT_LT(bounded_moments<float>(mesh).volume.error(), 100 * 0x1p16L * 0x1p-24L);
}

TEST(ErrorBound, RefusesAnIndexOutOfRange) {
  Mesh mesh = corner_tetrahedron();
  mesh.triangles.push_back({0, 1, 99});
  EXPECT_THROW(bounded_moments(mesh), std::out_of_range);
}

}  // namespace
}  // namespace poinsot::test
