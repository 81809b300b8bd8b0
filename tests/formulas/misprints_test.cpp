#include <cmath>

#include "poinsot/any_order.hpp"
#include "poinsot/formulas/tonon.hpp"
#include "support/common.hpp"

namespace poinsot::test {
namespace {

Moments<Rational> tonons_example() {
  const Point a{decimal("8.33220"), decimal("-11.86875"), decimal("0.93355")};
  const Point b{decimal("0.75523"), 5, decimal("16.37072")};
  const Point c{decimal("52.61236"), 5, decimal("-5.38580")};
  const Moments<Rational> moments = tonon_moments(a, b, c, Point{2, 5, 3});
  return moments * Rational(moments.volume.sign());
}

TEST(Misprint, TononsMatrixSwapsTwoProducts) {
  // The paper's b' is -46343 and its c' is 11996. Equation 2 would put -b' at xy.
  const Symmetric<Rational> tensor = inertia_about_centroid(tonons_example());
  EXPECT_NEAR(nearest_double(tensor.xy), -11996.20119, 1e-3);
  EXPECT_NEAR(nearest_double(tensor.xz), 46343.16662, 1e-3);
}

TEST(Misprint, TononsExampleHasMoreDigitsThanAreRight) {
  const Symmetric<Rational> t = inertia_about_centroid(tonons_example());
  const std::array exact{t.xx, t.yy, t.zz, -t.yz, -t.xz, -t.xy};
  const std::array printed{43520.33257, 194711.28938, 191168.76173,
                           4417.66150,  -46343.16662, 11996.20119};
  for (std::size_t i = 0; i < exact.size(); ++i) {
    EXPECT_GT(std::abs(nearest_double(exact[i]) - printed[i]), 5e-5);
    EXPECT_NEAR(nearest_double(exact[i]) / printed[i], 1, 2e-8);
  }
  EXPECT_EQ(centroid(tonons_example()).x, decimal("15.9249475"));  // printed as 15.92492
}

TEST(Misprint, TononsAbsoluteValueFailsOverASurface) {
  const Mesh mesh = box({1, 1, 1}, {2, 2, 2});
  Rational with_sign;
  Rational without;
  for (const Triangle& f : mesh.triangles) {
    const Rational volume =
        tonon_moments(Point{}, mesh.points[f[0]], mesh.points[f[1]], mesh.points[f[2]]).volume;
    with_sign += volume;
    without += abs(volume);
  }
  EXPECT_EQ(with_sign, 1);
  EXPECT_EQ(without, 3);
}

TEST(Misprint, SemechkosIntegrandEndsInZ) {
  // Equation 4 has x^p y^q x^r, which would make these two equal.
  const auto m = higher_moments_unvalidated(box({0, 0, 0}, {1, 2, 3}), 1, {OrderMethod::semechko});
  EXPECT_EQ(m(0, 0, 1), 9);
  EXPECT_EQ(m(1, 0, 0), 3);
}

TEST(Misprint, SemechkosCentroidDividesByTheVolume) {
  const auto m = higher_moments_unvalidated(box({0, 0, 0}, {1, 2, 3}), 1, {OrderMethod::semechko});
  EXPECT_EQ(m(0, 0, 1) / m(0, 0, 0), Rational(3, 2));
  EXPECT_NE(m(0, 0, 1) / m(1, 0, 0), Rational(3, 2));  // equation 15 as printed
}

}  // namespace
}  // namespace poinsot::test
