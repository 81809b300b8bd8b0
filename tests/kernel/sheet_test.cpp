#include "poinsot/area.hpp"
#include "support/mending.hpp"

namespace poinsot::test {
namespace {

/// Whether the enclosure holds a + b sqrt(3), and is narrow.
bool pins(const Enclosure& found, const Rational& a, const Rational& b, long bits) {
  const Enclosure root = (found - Enclosure(a)) / Enclosure(b);
  return root.low > 0 && (root * root).contains(3) && found.width() < power(2, -bits);
}

TEST(Sheet, OfACubeIsExact) {
  const Moments<Enclosure> sheet = shell_moments(cube(0, 1))(64);
  const auto is = [](const Enclosure& found, const Rational& value) {
    return found.low == value && found.high == value;
  };
  EXPECT_TRUE(is(sheet.volume, 6));
  EXPECT_TRUE(is(sheet.first.y, 3));
  EXPECT_TRUE(is(sheet.second.zz, Rational(7, 3)));  // 1 on top, and 1/3 on each side
  EXPECT_TRUE(is(sheet.second.xz, Rational(3, 2)));
}

TEST(Sheet, WithAnIrrationalAreaIsEnclosedToAnyPrecision) {
  // Three right triangles of area 1/2, and one of area sqrt(3)/2. On each, the mean of x, x^2 and
  // x y is 1/3, 1/6 and 1/12, unless it is 0.
  const auto moments = shell_moments(tetrahedron({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}));
  for (const long bits : {10, 100, 2000}) {
    const Moments<Enclosure> sheet = moments(bits);
    EXPECT_TRUE(pins(sheet.volume, {3, 2}, {1, 2}, bits));
    EXPECT_TRUE(pins(sheet.first.x, {1, 3}, {1, 6}, bits));
    EXPECT_TRUE(pins(sheet.second.yy, {1, 6}, {1, 12}, bits));
    EXPECT_TRUE(pins(sheet.second.yz, {1, 24}, {1, 24}, bits));
  }
}

RC_GTEST_PROP(Sheet, FollowsRigidMotionsAndIgnoresSubdivision, ()) {
  const Mesh mesh = *gen::star();
  const Matrix<Rational> turn = *gen::rotation();
  const Point shift = *gen::vector();
  const auto enclosed = [](const Point& v) {
    return Vector<Enclosure>{Enclosure(v.x), Enclosure(v.y), Enclosure(v.z)};
  };
  const Matrix<Enclosure> linear{enclosed(turn.x), enclosed(turn.y), enclosed(turn.z)};
  const Moments<Enclosure> moved = mapped(shell_moments(mesh)(80), linear, enclosed(shift));
  const Moments<Enclosure> gap =
      shell_moments(reversed(subdivided(mapped(mesh, turn, shift))))(80) - moved;
  for (const Enclosure& entry : {gap.volume, gap.first.x, gap.first.z, gap.second.xx, gap.second.zz,
                                 gap.second.xy, gap.second.xz, gap.second.yz}) {
    RC_ASSERT(entry.contains(0));
    RC_ASSERT(entry.width() < power(2, -40));
  }
  RC_ASSERT((moved.volume - surface_area(validate(mesh).closed()).enclose(80)).contains(0));
}

}  // namespace
}  // namespace poinsot::test
