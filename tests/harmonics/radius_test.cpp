#include "support/series.hpp"

namespace poinsot::test {
namespace {

std::array<HarmonicValidation, 2> on_both_paths(const HarmonicShape& shape) {
  return {CertifiedHarmonics(shape).validate(), approximate_validation(shape)};
}

/// r = least + (1 - t) (3 - t) / 2, where t is the cosine of the angle from an oblique axis.
HarmonicShape dimpled(const char* least) {
  const Vector<Rational> axis{Rational(2, 7), Rational(3, 7), Rational(6, 7)};
  return {{quadratic(parse_rational(least) + Rational(3, 2), axis * Rational(-2),
                     outer(axis) / Rational(2))},
          unnormalized};
}

TEST(Radius, IsProvedPositiveWhereTheTermsAloneDoNotShowIt) {
  // 1 + 1.9 P_2 is at least 0.05, on the equator.
  for (const HarmonicValidation& found :
       on_both_paths(star_of({{0, 0, "1"}, {2, 0, "1.9"}}, unnormalized))) {
    EXPECT_EQ(found.verdict, Verdict::solid);
    EXPECT_TRUE(found.findings.empty());
  }
}

TEST(Radius, AFailureComesWithItsDirection) {
  for (const HarmonicValidation& found :
       on_both_paths(star_of({{0, 0, "1"}, {1, 1, "0.9", "-0.9"}}, unnormalized))) {
    EXPECT_EQ(found.verdict, Verdict::invalid);
    EXPECT_EQ(found.findings.at(0).kind, "non-positive-radius");
    const auto [latitude, longitude] = found.findings[0].direction.value_or(std::array{0.0, 0.0});
    const double phi = longitude * pi / 180;
    EXPECT_LT(1 + 0.9 * std::cos(latitude * pi / 180) * (std::cos(phi) - std::sin(phi)), 0);
  }
}

TEST(Radius, AMarginOfABillionthIsDecidedEitherWay) {
  EXPECT_EQ(CertifiedHarmonics(dimpled("1e-9")).validate().verdict, Verdict::solid);
  const HarmonicValidation found = CertifiedHarmonics(dimpled("-1e-9")).validate();
  ASSERT_EQ(found.verdict, Verdict::invalid);
  const auto [latitude, longitude] = found.findings.at(0).direction.value_or(std::array{0.0, 0.0});
  EXPECT_NEAR(latitude, std::asin(6.0 / 7) * 180 / pi, 0.01);
  EXPECT_NEAR(longitude, std::atan2(3, 2) * 180 / pi, 0.01);
}

TEST(Radius, OneThatTouchesZeroIsUndecidedExceptAtAPole) {
  for (const HarmonicValidation& found : on_both_paths(dimpled("0"))) {
    EXPECT_EQ(found.verdict, Verdict::closed);
    EXPECT_EQ(found.findings.at(0).kind, "undecided-radius");
    EXPECT_THAT(found.findings[0].message, HasSubstr("could not be decided"));
  }
  const HarmonicShape cardioid = star_of({{0, 0, "1"}, {1, 0, "1"}}, unnormalized);
  EXPECT_THAT(CertifiedHarmonics(cardioid).validate().findings.at(0).message,
              HasSubstr("it is 0 at latitude -90"));
}

TEST(Radius, NothingAndANegativeSphereAreInvalid) {
  for (const char* radius : {"0", "-1"}) {
    for (const HarmonicValidation& found : on_both_paths(star_of({{0, 0, radius}}))) {
      EXPECT_EQ(found.verdict, Verdict::invalid);
    }
  }
}

TEST(Radius, HeightsAndGravityAreNamed) {
  const auto words = [](const std::vector<Term>& terms) {
    return CertifiedHarmonics(star_of(terms)).validate().resemblance;
  };
  EXPECT_THAT(words({{0, 0, "-2382"}, {1, 0, "644"}, {2, 2, "-1420", "70"}}), HasSubstr("heights"));
  EXPECT_THAT(words({{2, 0, "-4.84e-4"}, {2, 2, "2.4e-6", "-1.4e-6"}}), HasSubstr("gravity"));
  EXPECT_THAT(words({{0, 0, "1"}, {2, 0, "-4.84e-4"}}), HasSubstr("gravity"));
  EXPECT_EQ(words({{0, 0, "6371000"}, {2, 0, "-6400"}}), "");
}

}  // namespace
}  // namespace poinsot::test
