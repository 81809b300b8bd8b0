#include "support/series.hpp"

namespace poinsot::test {
namespace {

TEST(Uncertified, EveryTierAgreesWithTheCertifiedPath) {
  for (const auto& [degree, order] : {std::pair{0, 2}, {1, 2}, {6, 5}, {9, 0}, {37, 2}}) {
    const HarmonicShape shape = bumpy(degree, 5);
    const auto truth = CertifiedHarmonics(shape).moments(order, 64);
    for (const Tier tier : available_tiers()) {
      const HigherMoments<Rational> found = approximate_moments(shape, order, {tier});
      for_each_monomial(order, [&](const Powers& powers) {
        EXPECT_NEAR(nearest_double(found[powers]), middle(truth[powers]), 1e-14) << name(tier);
      });
    }
  }
}

TEST(Uncertified, ThreadsChangeNoBit) {
  const HarmonicShape shape = bumpy(90, 6);
  EXPECT_TRUE(approximate_moments(shape, 2, {.threads = 1}) ==
              approximate_moments(shape, 2, {.threads = 3}));
}

TEST(Uncertified, StaysStableAtDegree2700) {
  // Near the order 2700 / e, a plain recurrence starts from far below the range of a double.
  // Odd orders have no triple products, so Parseval's relation gives the volume.
  HarmonicShape shape = star_of({{0, 0, "1"}});
  for (const int order : {1, 501, 993, 1501, 2699}) {
    shape.series[0].set_text(2700, order, "0.003", "0.004");
  }
  const double volume = nearest_double(approximate_moments(shape)(0, 0, 0));
  EXPECT_NEAR(volume / (4 * pi / 3), 1 + 3 * 5 * 25e-6, 1e-13);
}

TEST(Uncertified, TheUnitMayBePastTheRangeOfADouble) {
  for (const auto& [radius, exponent] : {std::pair{"1e400", 1200}, {"1e-400", -1200}}) {
    const Rational volume = approximate_moments(star_of({{0, 0, radius}}))(0, 0, 0);
    EXPECT_NEAR(nearest_double(volume / power(10, exponent)), 4 * pi / 3, 1e-14);
  }
}

}  // namespace
}  // namespace poinsot::test
