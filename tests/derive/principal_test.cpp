#include <gmock/gmock.h>

#include <algorithm>

#include "poinsot/mass_properties.hpp"
#include "support/files.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

/// Turns the axes by rational cosines.
const Matrix<Rational> skew_turn{Point{2, 3, 6} / 7, Point{3, -6, 2} / 7, Point{6, 2, -3} / 7};

Symmetric<Rational> with_moments(const Point& moments, const Matrix<Rational>& axes = skew_turn) {
  return congruent(transposed(axes), {moments.x, moments.y, moments.z});
}

std::array<double, 3> doubles_of(const std::array<Real, 3>& numbers) {
  return {certify(numbers[0]).nearest, certify(numbers[1]).nearest, certify(numbers[2]).nearest};
}

Vector<Enclosure> enclosed(const std::array<Real, 3>& v) {
  return {v[0].enclose(100), v[1].enclose(100), v[2].enclose(100)};
}

TEST(PrincipalMoments, OfACubeAreOneTripleRoot) {
  const PrincipalFrame frame =
      mass_properties(validate(box({1, 2, 3}, {2, 3, 4})).solid()).principal;
  EXPECT_THAT(frame.multiplicities, ElementsAre(3));
  EXPECT_THAT(doubles_of(frame.moments), testing::Each(1.0 / 6));
  EXPECT_THAT(doubles_of(frame.axes[1]), ElementsAre(0, 1, 0));
}

TEST(PrincipalMoments, OfASlantedNeedleAreCorrectlyRounded) {
  const Rational side = power(10, -30);
  const Mesh needle = mapped(box({0, 0, 0}, {1, side, side}), transposed(skew_turn));
  const PrincipalFrame frame = mass_properties(validate(needle).solid()).principal;
  EXPECT_THAT(frame.multiplicities, ElementsAre(1, 2));
  const double across = nearest_double(side * side * (1 + side * side) / 12);
  EXPECT_THAT(doubles_of(frame.moments),
              ElementsAre(nearest_double(power(side, 4) / 6), across, across));
  EXPECT_THAT(doubles_of(frame.axes[0]), ElementsAre(2.0 / 7, 3.0 / 7, 6.0 / 7));
}

TEST(PrincipalMoments, ThatDifferBy1eMinus40AreToldApart) {
  const PrincipalFrame frame = principal_frame(with_moments({1, 1 + power(10, -40), 2}));
  EXPECT_THAT(frame.multiplicities, ElementsAre(1, 1, 1));
  EXPECT_EQ(certify(frame.moments[1], 50).low, "1.0000000000000000000000000000000000000001");
  EXPECT_THAT(doubles_of(frame.axes[1]), ElementsAre(-3.0 / 7, 6.0 / 7, -2.0 / 7));
  EXPECT_THAT(principal_frame(with_moments({1, 1, 2})).multiplicities, ElementsAre(2, 1));
}

TEST(PrincipalMoments, ThatNearlyRepeatOrVanishKeepTheirDigits) {
  const Rational tiny = power(10, -900) / 3;
  const PrincipalFrame frame = principal_frame(with_moments({tiny, 1, 1 + tiny}));
  EXPECT_EQ(certify(frame.moments[0], 3).high, "3.34e-901");
  EXPECT_EQ(certify(frame.moments[2], 3).high, "1.01");
  EXPECT_THAT(doubles_of(frame.axes[1]), ElementsAre(-3.0 / 7, 6.0 / 7, -2.0 / 7));
}

TEST(PrincipalMoments, OnATieRoundToEven) {
  const Rational tie = 1 + power(2, -53);
  const PrincipalFrame frame = principal_frame(with_moments({tie, tie + power(2, -200), 2}));
  EXPECT_THAT(doubles_of(frame.moments), ElementsAre(1, 1 + 0x1p-52, 2));
}

TEST(PrincipalMoments, HaveTheDigitsOfARoot) {
  // 2 - sqrt(2), 2 and 2 + sqrt(2); the middle axis has a component that is exactly 0.
  const PrincipalFrame frame = principal_frame({2, 2, 2, 1, 0, 1});
  const Certified largest = certify(frame.moments[2], 40);
  EXPECT_EQ(largest.low, "3.414213562373095048801688724209698078569");
  EXPECT_EQ(largest.high, "3.41421356237309504880168872420969807857");
  EXPECT_EQ(certify(frame.axes[1][1]).high, "0");
  EXPECT_EQ(certify(frame.axes[1][0]).nearest, std::sqrt(0.5));
}

RC_GTEST_PROP(PrincipalFrames, RecoverTheMomentsThatATensorWasMadeOf, ()) {
  std::array moments{*gen::rational(), *gen::rational(), *gen::rational()};
  moments[1] = *gen::between(0, 2) == 0 ? moments[0] : moments[1];
  const PrincipalFrame frame =
      principal_frame(with_moments({moments[0], moments[1], moments[2]}, *gen::rotation()));
  std::sort(moments.begin(), moments.end());
  for (std::size_t k = 0; k < 3; ++k) {
    RC_ASSERT(frame.moments[k].equals(moments[k]));
    RC_ASSERT(certify(frame.moments[k]).nearest == nearest_double(moments[k]));
  }
  const auto distinct = std::unique(moments.begin(), moments.end()) - moments.begin();
  RC_ASSERT(std::ssize(frame.multiplicities) == distinct);
}

RC_GTEST_PROP(PrincipalFrames, EncloseARightHandedFrameThatRebuildsTheTensor, ()) {
  const Symmetric<Rational> tensor = inertia_about_centroid((*gen::solid()).moments);
  const PrincipalFrame frame = principal_frame(tensor);
  const Matrix<Enclosure> axes{enclosed(frame.axes[0]), enclosed(frame.axes[1]),
                               enclosed(frame.axes[2])};
  const Vector<Enclosure> moments = enclosed(frame.moments);
  const Matrix<Enclosure> rebuilt =
      congruent(transposed(axes), {moments.x, moments.y, moments.z}).matrix();
  for (std::size_t k = 0; k < 9; ++k) {
    RC_ASSERT(rebuilt[k / 3][k % 3].contains(tensor.matrix()[k / 3][k % 3]));
    RC_ASSERT(rebuilt[k / 3][k % 3].width() < trace(tensor) * power(2, -90));
  }
  RC_ASSERT(determinant(axes).contains(1));
  RC_ASSERT(moments.x.low <= moments.y.high && moments.y.low <= moments.z.high);
}

TEST(PhysicalTensors, AreDecidedExactly) {
  EXPECT_TRUE(is_physical(with_moments({1, 2, 3})));
  EXPECT_FALSE(is_physical(with_moments({1, 2, 3 + power(10, -60)})));
  EXPECT_FALSE(is_physical(with_moments({-1, -1, -1})));
}

TEST(Bodies, TakeAMassAMirrorAndAReferencePoint) {
  const MassProperties body =
      mass_properties(box_moments({0, 0, 0}, {1, 1, 1}),
                      {.mass = 12, .scale = {-1, 2, 3}, .about = Point{0, 0, 0}});
  EXPECT_EQ(body.density, 2);
  EXPECT_EQ(body.centroid, (Point{-1, 2, 3} / 2));
  EXPECT_EQ(body.inertia, (Symmetric<Rational>{52, 40, 20, 6, 9, -18}));
  EXPECT_THAT(doubles_of(body.principal.moments), ElementsAre(5, 10, 13));
}

TEST(Bodies, RefuseChoicesThatMeanNothing) {
  const auto error_with = [](const BodyOptions& options) {
    return error_of([&] { mass_properties(box_moments({0, 0, 0}, {1, 1, 1}), options); });
  };
  EXPECT_THAT(error_with({.density = 1, .mass = 1}), HasSubstr("not both"));
  EXPECT_THAT(error_with({.density = 0}), HasSubstr("must be positive"));
  EXPECT_THAT(error_with({.scale = {1, 0, 1}}), HasSubstr("scale of zero"));
}

// A rotation with rational entries has those entries as its axes, whatever the moments.
RC_GTEST_PROP(LongFractions, GiveTheFrameThatTheyWereBuiltFrom, ()) {
  const Matrix<Rational> axes = *gen::rotation();
  const Rational tail = power(3, -3000);
  const std::array moments{2 + tail, Rational(5, 2), 3 + tail * *gen::between(0, 1)};
  const auto tensor = [&](const std::array<Rational, 3>& m) {
    return outer(axes.x) * m[0] + outer(axes.y) * m[1] + outer(axes.z) * m[2];
  };
  const PrincipalFrame frame = principal_frame(tensor(moments));
  const PrincipalFrame plain = principal_frame(tensor({1, 2, 3}));
  RC_ASSERT(frame.multiplicities == (std::vector{1, 1, 1}));
  for (std::size_t k = 0; k < 3; ++k) {
    RC_ASSERT(certify(frame.moments[k]).high == to_decimal(moments[k], 20, Rounding::up));
    RC_ASSERT(certify(frame.moments[k]).low == to_decimal(moments[k], 20, Rounding::down));
    for (std::size_t i = 0; i < 3; ++i) {
      RC_ASSERT(std::abs(certify(frame.axes[k][i]).nearest) == nearest_double(abs(axes[k][i])));
      RC_ASSERT(certify(frame.axes[k][i]).low == certify(plain.axes[k][i]).low);
    }
  }
}

}  // namespace
}  // namespace poinsot::test
