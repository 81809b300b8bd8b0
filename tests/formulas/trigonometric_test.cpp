#include "poinsot/trigonometric.hpp"

#include "poinsot/roots_study.hpp"
#include "support/common.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

template <class Scalar>
Symmetric<Scalar> tensor_as(const Symmetric<Rational>& t) {
  const auto entry = [](const Rational& value) { return static_cast<Scalar>(value); };
  return {entry(t.xx), entry(t.yy), entry(t.zz), entry(t.xy), entry(t.xz), entry(t.yz)};
}

template <class Scalar>
void expect_the_certified_frame(double tolerance) {
  const Symmetric<Rational> tensor = inertia_about_centroid(sum_unvalidated(corner_tetrahedron()));
  const PrincipalFrame truth = principal_frame(tensor);
  const TrigonometricFrame<Scalar> frame = trigonometric_frame(tensor_as<Scalar>(tensor));
  const auto error = [](Scalar value, const Real& number) {
    return static_cast<double>(value - static_cast<Scalar>(number.enclose(100).middle()));
  };
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_NEAR(error(frame.moments[i], truth.moments[i]), 0, tolerance);
    for (std::size_t j = 0; j < 3; ++j) {
      EXPECT_NEAR(error(frame.axes[i][j], truth.axes[i][j]), 0, tolerance);
    }
  }
}

TEST(Trigonometric, MatchesTheCertifiedFrameToEachScalarsPrecision) {
  expect_the_certified_frame<float>(100 * std::numeric_limits<float>::epsilon());
  expect_the_certified_frame<double>(100 * std::numeric_limits<double>::epsilon());
  expect_the_certified_frame<long double>(100 * std::numeric_limits<long double>::epsilon());
}

RC_GTEST_PROP(Trigonometric, KeepsHalfTheDigitsEvenAtRepeatedRoots, ()) {
  const Symmetric<Rational> diagonal{*gen::between(2, 4), *gen::between(2, 4), *gen::between(2, 4)};
  const Symmetric<Rational> tensor = congruent(*gen::rotation(), diagonal);
  const PrincipalFrame truth = principal_frame(tensor);
  const Symmetric<double> rounded_tensor = tensor_as<double>(tensor);
  const TrigonometricFrame<double> frame = trigonometric_frame(rounded_tensor);
  RC_ASSERT(std::abs(determinant(frame.axes) - 1) < 1e-14);
  for (std::size_t i = 0; i < 3; ++i) {
    RC_ASSERT(std::abs(frame.moments[i] - nearest(truth.moments[i])) < 1e-6);
    const Vector<double> residual =
        rounded_tensor.matrix() * frame.axes[i] - frame.axes[i] * frame.moments[i];
    RC_ASSERT(dot(residual, residual) < 1e-12);
  }
}

TEST(Trigonometric, TheStudyShowsDigitsLostToAClosePair) {
  const std::vector<RootsMeasurement> rows =
      study_roots({Rational(1, 4), power(2, -50)}, {{Arithmetic::Kind::mpfr, 200}});
  ASSERT_EQ(rows.size(), 4);
  EXPECT_EQ(rows[1].gap, 0x1p-50);
  EXPECT_LT(rows[0].moments_error.value_or(1), power(2, -190));
  EXPECT_LT(rows[0].axes_error.value_or(1), power(2, -188));
  // The error grows as 1 / gap for a pair, and as its square for all three.
  for (const auto& [row, lost] : {std::pair(1, 50), std::pair(3, 100)}) {
    EXPECT_GT(rows.at(row).moments_error.value_or(0), power(2, lost - 212));
    EXPECT_LT(rows.at(row).moments_error.value_or(1), power(2, lost - 192));
  }
}

TEST(Trigonometric, ACubeNeedsNoDivisionByZero) {
  const Symmetric<double> cube{2, 2, 2};
  EXPECT_TRUE((trigonometric_roots(cube) == Vector<double>{2, 2, 2}));
  EXPECT_FALSE(cross_product_axis(cube, 2.0).has_value());
  EXPECT_TRUE(trigonometric_frame(cube).axes == Matrix<double>::identity());
}

}  // namespace
}  // namespace poinsot::test
