#include "gravity/quick_ball.hpp"

#include <random>

#include "gravity/ball_functions.hpp"
#include "gravity/bodies.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

using gravity::QuickBall;

/// A quick ball, and one point of it to 255 bits.
struct Followed {
  QuickBall quick;
  Ball truth;
};

Followed operated(std::uint64_t kind, const Followed& a, const Followed& b) {
  const auto both = [&](const auto& operation) {
    const QuickBall quick = operation(a.quick, b.quick);
    return Followed{quick, quick.is_known() ? operation(a.truth, b.truth) : Ball()};
  };
  switch (kind % 7) {
    case 0: return both([](const auto& x, const auto& y) { return x + y; });
    case 1: return both([](const auto& x, const auto& y) { return x - y; });
    case 2: return both([](const auto& x, const auto& y) { return x * y; });
    case 3: return both([](const auto& x, const auto& y) { return x / y; });
    case 4: return both([](const auto& x, const auto& /*y*/) { return sqrt(x); });
    case 5: return both([](const auto& x, const auto& /*y*/) { return atanh(x); });
    default: return both([](const auto& x, const auto& y) { return atan2(x, y); });
  }
}

RC_GTEST_PROP(QuickBall, HoldsWhatMpfrGives, ()) {
  const WorkingPrecision precision(255);
  std::mt19937_64 random(static_cast<std::uint64_t>(*gen::between(0, 1'000'000)));
  // The truth is often at the very end of the ball, so that a radius that is too small shows.
  const auto fresh = [&] {
    const Rational value = (Rational(random() >> 1U, random() >> 1U | 1U) - 1) *
                           power(2, random() % 4 == 0 ? static_cast<long>(random() % 80) - 40 : 0);
    const double radius =
        std::ldexp(std::abs(nearest_double(value)),
                   random() % 2 == 0 ? -300 : -18 - static_cast<int>(random() % 90));
    return Followed{QuickBall(value).widened(radius),
                    Ball(value + Rational(random() % 2 == 0 ? radius : -radius))};
  };
  int known = 0;
  for (int step = 0; step < 50; ++step) {
    const Followed a = random() % 2 == 0 ? fresh() : operated(random() % 4, fresh(), fresh());
    const Followed result = operated(random(), a, fresh());
    if (result.quick.is_known()) {
      ++known;
      RC_ASSERT(result.quick.enclosure().contains(result.truth.enclosure().middle()));
    }
  }
  RC_ASSERT(known > 20);
}

TEST(QuickBall, KeepsAboutAHundredBits) {
  const QuickBall third(Rational(1, 3));
  const QuickBall one(1);
  for (const QuickBall& value : {third * third, one / third, sqrt(third), atanh(third),
                                 atan2(third, -one), atan2(-one, third)}) {
    EXPECT_LT(value.enclosure().width(), power(2, -97) * abs(value.enclosure().low));
  }
  EXPECT_TRUE((atan2(one, one) * QuickBall(4)).enclosure().contains(enclosed_pi().low));
}

TEST(QuickBall, KnowsNothingPastItsRangeOrAtASingularity) {
  const QuickBall huge(1e200);
  const QuickBall about_zero = QuickBall(Rational(1, 3)) - QuickBall(Rational(1, 3));
  for (const QuickBall& value :
       {huge * huge, QuickBall(1) / (huge * huge), QuickBall(1) / about_zero, sqrt(about_zero),
        sqrt(QuickBall(-1)), atanh(QuickBall(1)), atan2(about_zero, QuickBall(-1)),
        QuickBall(power(10, 400)), QuickBall::unknown() * QuickBall()}) {
    EXPECT_FALSE(value.is_known());
  }
  const QuickBall tiny(1e-200);
  EXPECT_TRUE((tiny * tiny).enclosure().contains(Rational(1e-200) * Rational(1e-200)));
}

}  // namespace
}  // namespace poinsot::test
