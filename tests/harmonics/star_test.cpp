#include "poinsot/any_order.hpp"
#include "poinsot/harmonic_tools.hpp"
#include "poinsot/harmonics/convolution.hpp"
#include "poinsot/harmonics/transform.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

const Vector<Rational> tilt{Rational(1, 5), Rational(-1, 7), Rational(1, 9)};
const Symmetric<Rational> bulge{Rational(1, 4),  Rational(-1, 6), Rational(1, 11),
                                Rational(1, 13), Rational(1, 8),  Rational(-1, 10)};

harmonics::Series<Rational> exact_series(const HarmonicShape& shape) {
  return rational_series(shape).value_or(harmonics::Series<Rational>(0));
}

TEST(Star, TheLimaconHasItsClosedFormsByBothRoutes) {
  for (const HigherMoments<Rational>& found :
       {harmonics::convolution_moments_over_pi(exact_series(limacon()), 2), over_pi(limacon())}) {
    const Moments<Rational> moments = found.up_to_second();
    EXPECT_EQ(moments.volume, Rational(5, 3));
    EXPECT_EQ(centroid(moments), (Point{0, 0, Rational(23, 50)}));
    EXPECT_EQ(inertia_about_centroid(moments).zz, Rational(57, 70));
  }
}

TEST(Star, TheBallHasItsMomentsOfOrderSix) {
  // 4 pi (p - 1)!! (q - 1)!! (r - 1)!! / (n + 3)!!
  const HigherMoments<Rational> moments = over_pi(star_of({{0, 0, "1"}}), 6);
  EXPECT_EQ(moments(4, 0, 0), Rational(4 * 3, 105));
  EXPECT_EQ(moments(2, 2, 2), Rational(4, 945));
  EXPECT_EQ(moments(0, 4, 2), Rational(4 * 3, 945));
  EXPECT_EQ(moments(3, 2, 1), 0);
}

TEST(Star, TheCentroidLiesTowardsTheBulge) {
  // The limacon turned to y, for which the paper's equation 24 gives the opposite sign.
  const HarmonicShape shape = star_of({{0, 0, "1"}, {1, 1, "0", "1/2"}}, unnormalized);
  const Point expected{0, Rational(23, 50), 0};
  EXPECT_EQ(centroid(over_pi(shape).up_to_second()), expected);
  EXPECT_EQ(centroid(harmonics::convolution_moments_over_pi(exact_series(shape), 2).up_to_second()),
            expected);
}

TEST(Star, TheRoutesGiveTheSameFractions) {
  const HarmonicShape shape{{quadratic(1, tilt, bulge)}, unnormalized};
  EXPECT_TRUE(harmonics::convolution_moments_over_pi(exact_series(shape), 4) == over_pi(shape, 4));
}

TEST(Star, TheRoutesEnclosuresOverlap) {
  for (const int degree : {1, 2, 3, 4, 5, 7}) {
    const HarmonicShape shape = bumpy(degree, static_cast<unsigned>(degree));
    const int order = degree < 4 ? 5 : 2;
    const auto by_grid = CertifiedHarmonics(shape).moments(order, 100);
    const auto by_sums = CertifiedHarmonics(shape, HarmonicMethod::convolution).moments(order, 100);
    for_each_monomial(order, [&](const Powers& powers) {
      EXPECT_TRUE(agree(by_grid[powers], by_sums[powers], 95)) << "degree " << degree;
    });
  }
}

TEST(Star, BothTemplatesRunInDoubles) {
  const HarmonicShape shape{{quadratic(1, tilt, bulge)}, unnormalized};
  const HigherMoments<Rational> exact = over_pi(shape, 3);
  const auto radius =
      exact_series(shape).converted([](const Rational& x) { return nearest_double(x); });
  for (const HigherMoments<double>& found : {harmonics::transform_moments_over_pi(radius, 3),
                                             harmonics::convolution_moments_over_pi(radius, 3)}) {
    for_each_monomial(3, [&](const Powers& powers) {
      EXPECT_NEAR(found[powers], nearest_double(exact[powers]), 1e-14);
    });
  }
}

RC_GTEST_PROP(Star, MomentsTurnAndGrowWithTheBody, ()) {
  const Matrix<Rational> turn = *gen::rotation();
  const Rational size(*gen::between(1, 40), 7);
  const HarmonicShape moved{{quadratic(size, turn * tilt * size, congruent(turn, bulge) * size)},
                            unnormalized};
  static const Moments<Rational> before =
      over_pi({{quadratic(1, tilt, bulge)}, unnormalized}).up_to_second();
  RC_ASSERT(over_pi(moved).up_to_second() ==
            mapped(mapped(before, turn), Matrix<Rational>::diagonal({size, size, size})));
}

TEST(Star, AScaleOfEachAxisKeepsASolid) {
  const CertifiedHarmonics shape(bumpy(3, 1));
  const auto plain = shape.moments(3, 100);
  const auto stretched = shape.moments(3, 100, {-2, 3, 5});
  EXPECT_TRUE(agree(stretched(0, 0, 0), plain(0, 0, 0) * Enclosure(30)));
  EXPECT_TRUE(agree(stretched(1, 2, 0), plain(1, 2, 0) * Enclosure(30 * -2 * 9)));
  EXPECT_TRUE(agree(shape.central_moments(2, 100)(1, 1, 0),
                    plain(1, 1, 0) - plain(1, 0, 0) * plain(0, 1, 0) / plain(0, 0, 0)));
}

TEST(Star, PrincipalMomentsAscendAndMakeATriangle) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    const EnclosedBody body =
        CertifiedHarmonics(bumpy(4, seed)).body({.scale = {1, 1, Rational(1, 999)}});
    const auto moment = [&](std::size_t k) { return body.principal.moments.at(k).enclose(80); };
    EXPECT_LT(moment(0).high, moment(1).low);
    EXPECT_LT(moment(1).high, moment(2).low);
    EXPECT_LT(moment(2).high, (moment(0) + moment(1)).low);
  }
}

TEST(Star, AMeshOfTheSurfaceConvergesAsTheSquareOfItsStep) {
  const HarmonicShape shape = bumpy(5, 2);
  const auto truth = CertifiedHarmonics(shape).moments(2, 64);
  const auto of_mesh = [&](int bands) {
    return higher_moments(validate(harmonic_mesh(shape, bands)).closed(), 2);
  };
  const HigherMoments<Rational> coarse = of_mesh(32);
  const HigherMoments<Rational> fine = of_mesh(64);
  EXPECT_NEAR(middle((Enclosure(coarse(0, 0, 0)) - truth(0, 0, 0)) /
                     (Enclosure(fine(0, 0, 0)) - truth(0, 0, 0))),
              4, 0.05);
  for_each_monomial(2, [&](const Powers& powers) {
    EXPECT_NEAR(nearest_double((fine[powers] * 4 - coarse[powers]) / 3), middle(truth[powers]),
                5e-5);
  });
}

TEST(Star, BoundsHaveAsManyDigitsAsAreAskedFor) {
  // The orthonormal C00 = 1 is a radius of 1 / sqrt(4 pi), so V = 1 / (6 sqrt(pi)).
  const EnclosedBody body =
      CertifiedHarmonics(star_of({{0, 0, "1"}}, {Normalization::ortho})).body();
  const Enclosure expected = Enclosure(Rational(1, 6)) / sqrt(enclosed_pi(), 1000);
  const Certified volume = certify(body.volume, 250);
  EXPECT_EQ(volume.low, to_decimal(expected.low, 250, Rounding::down));
  EXPECT_EQ(volume.high, to_decimal(expected.high, 250, Rounding::up));
  EXPECT_EQ(volume.nearest, middle(expected));
}

TEST(Star, ATinyCentroidIsStillRoundedCorrectly) {
  // To first order, r = 1 + e sqrt(3) cos(theta) is the ball moved by e sqrt(3).
  const EnclosedBody body = CertifiedHarmonics(star_of({{0, 0, "1"}, {1, 0, "1e-200"}})).body();
  const Certified z = certify(body.centroid[2], 20, give_up_bits(body, 20));
  EXPECT_TRUE(z.settled);
  EXPECT_EQ(z.nearest, middle(sqrt(Enclosure(3), 200) * Enclosure(power(10, -200))));

  // Two terms of neighbouring degrees move it by their product.
  const EnclosedBody faint =
      CertifiedHarmonics(star_of({{0, 0, "1"}, {9, 0, "1e-60"}, {10, 0, "1e-60"}})).body();
  EXPECT_DOUBLE_EQ(certify(faint.centroid[2], 20, give_up_bits(faint, 20)).nearest,
                   9e-120 * 10 / std::sqrt(19.0 * 21));
}

TEST(Star, RepeatedMomentsGetOrthonormalAxesAndNoMultiplicities) {
  // Threefold about z, so that two moments are equal and no enclosure can show it.
  const EnclosedBody body =
      CertifiedHarmonics(star_of({{0, 0, "1"}, {2, 0, "-0.1"}, {3, 3, "0.1", "0.05"}})).body();
  EXPECT_TRUE(body.principal.multiplicities.empty());
  EXPECT_TRUE(
      agree(body.principal.moments[0].enclose(100), body.principal.moments[1].enclose(100)));
  std::array<Vector<Enclosure>, 3> axes;
  for (std::size_t k = 0; k < 9; ++k) {
    axes.at(k / 3)[k % 3] = body.principal.axes.at(k / 3).at(k % 3).enclose(100);
  }
  EXPECT_TRUE(agree(axes[2].z * axes[2].z, Enclosure(1)));
  EXPECT_TRUE(agree(dot(axes[0], axes[0]), Enclosure(1)));
  EXPECT_TRUE(agree(dot(axes[0], axes[1]), Enclosure(0)));
  EXPECT_TRUE(agree(triple_product(axes[0], axes[1], axes[2]), Enclosure(1)));
}

TEST(Star, ThreadsChangeNoEnclosure) {
  const HarmonicShape shape = bumpy(6, 3);
  const auto with = [&](unsigned threads) {
    return CertifiedHarmonics(shape, HarmonicMethod::transform, threads)
        .moments(2, 64)(1, 1, 0)
        .low;
  };
  EXPECT_EQ(with(1), with(3));
}

TEST(Star, Degree200IsCertified) {
  // Terms of odd order have no triple products, so Parseval's relation gives the volume.
  const HarmonicShape shape = star_of(
      {{0, 0, "1"}, {200, 1, "0.001"}, {200, 101, "0", "0.002"}, {199, 199, "0.003", "0.004"}});
  const Enclosure expected = enclosed_pi() * Enclosure(Rational(4, 3) * parse_rational("1.00009"));
  EXPECT_TRUE(agree(CertifiedHarmonics(shape).moments(0, 87)(0, 0, 0), expected, 87));
}

TEST(Star, LimitsAreNamed) {
  const auto degree = [](int l) { return star_of({{0, 0, "1"}, {l, 0, "0.001"}}); };
  EXPECT_THAT(error_of([&] { return CertifiedHarmonics(degree(721)); }),
              HasSubstr("--uncertified"));
  EXPECT_THAT(error_of([&] {
                return CertifiedHarmonics(degree(33), HarmonicMethod::convolution).moments(2, 64);
              }),
              HasSubstr("--method transform"));
  EXPECT_THAT(error_of([&] { return CertifiedHarmonics(degree(200)).moments(30, 64); }),
              HasSubstr("limited to 5000"));
  EXPECT_THAT(error_of([&] { return approximate_moments(degree(3000), 9); }),
              HasSubstr("limited to 30000"));
}

}  // namespace
}  // namespace poinsot::test
