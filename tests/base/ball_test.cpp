#include "base/ball.hpp"

#include <stdexcept>

#include "support/series.hpp"

namespace poinsot::test {
namespace {

RC_GTEST_PROP(Ball, HoldsTheExactResultOfAnyChainOfOperations, ()) {
  const WorkingPrecision precision(*rc::gen::element(1L, 100L, 400L));
  std::vector<Rational> exact;
  std::vector<Ball> balls;
  for (int k = 0; k < 3; ++k) {
    exact.push_back(*gen::rational() * power(2, *gen::between(-1, 1) * 1500L));
    balls.emplace_back(exact.back());
  }
  for (int step = 0; step < 10; ++step) {
    const auto i = static_cast<std::size_t>(*gen::between(0, step + 2));
    const auto j = static_cast<std::size_t>(*gen::between(0, step + 2));
    const Enclosure divisor = balls[j].enclosure();
    const int kind = *gen::between(0, divisor.width() * 8 < abs(divisor.middle()) ? 5 : 4);
    const Ball a = balls[i];
    const Ball b = balls[j];
    const Rational x = exact[i];
    const Rational y = exact[j];
    balls.push_back(kind == 0   ? a + b
                    : kind == 1 ? a - b
                    : kind == 2 ? a * b
                    : kind == 3 ? sqrt(a * a)
                    : kind == 4 ? larger_size(a, b)
                                : a / b);
    exact.push_back(kind == 0   ? x + y
                    : kind == 1 ? x - y
                    : kind == 2 ? x * y
                    : kind == 3 ? abs(x)
                    : kind == 4 ? std::max(abs(x), abs(y))
                                : x / y);
    RC_ASSERT(balls.back().enclosure().contains(exact.back()));
  }
}

TEST(Ball, CarriesItsRadiusThroughCirclesFunctions) {
  const WorkingPrecision precision(100);
  // A large multiple of pi is known only roughly, and so is its sine.
  const Ball angle = Ball::pi() * (Ball(Rational(1, 6)) + Ball(2'000'000));
  EXPECT_TRUE(agree(sin(angle).enclosure(), Enclosure(Rational(1, 2))));
  EXPECT_TRUE(agree(cos(angle + angle).enclosure(), Enclosure(Rational(1, 2))));
  EXPECT_TRUE(agree((atan(Ball(1)) * Ball(4)).enclosure(), enclosed_pi(), 120));
}

TEST(Ball, RefusesADivisorThatMayBeZero) {
  const Ball third(Rational(1, 3));
  EXPECT_THROW(Ball(1) / (third * Ball(3) - Ball(1)), std::domain_error);
}

}  // namespace
}  // namespace poinsot::test
