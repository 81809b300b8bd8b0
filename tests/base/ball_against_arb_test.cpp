#include <gtest/gtest.h>

#include <cmath>
#include <cstddef>
#include <memory>
#include <stdexcept>
#include <vector>

#include "base/ball.hpp"
#include "support/generators.hpp"

// Last, since FLINT defines macros with common names.
#include <arb.h>

namespace poinsot::test {
namespace {

/// Far more than a Ball has here, so that Arb's result stands for the true value.
constexpr long reference_bits = 4096;

Rational rational_of(const arf_struct& number) {
  fmpq value;
  fmpq_init(&value);
  arf_get_fmpq(&value, &number);
  Rational result;
  fmpq_get_mpq(result.backend().data(), &value);
  fmpq_clear(&value);
  return result;
}

class ArbBall {
 public:
  ArbBall() = default;
  explicit ArbBall(const Enclosure& range) {
    ArbBall radius;
    set(range.middle());
    radius.set(range.width() / 2);
    arb_add_error(get(), radius.get());
  }

  [[nodiscard]] arb_ptr get() const { return ball_.get(); }
  [[nodiscard]] Rational middle() const { return rational_of(get()->mid); }
  [[nodiscard]] Rational radius() const {
    const ArbBall exact;
    arb_get_rad_arb(exact.get(), get());
    return exact.middle();
  }

 private:
  void set(const Rational& number) const {
    fmpq value;
    fmpq_init(&value);
    fmpq_set_mpq(&value, number.backend().data());
    arb_set_fmpq(get(), &value, reference_bits);
    fmpq_clear(&value);
  }

  std::shared_ptr<arb_struct> ball_{_arb_vec_init(1),
                                    [](arb_ptr ball) { _arb_vec_clear(ball, 1); }};
};

struct BallOperation {
  Ball (*ours)(const Ball&, const Ball&);
  void (*arbs)(arb_ptr, arb_srcptr, arb_srcptr, long);
};

template <void (*Function)(arb_ptr, arb_srcptr, long)>
void of_first(arb_ptr result, arb_srcptr a, arb_srcptr /*b*/, long bits) {
  Function(result, a, bits);
}

void arb_larger_size(arb_ptr result, arb_srcptr a, arb_srcptr b, long bits) {
  const ArbBall other;
  arb_abs(other.get(), b);
  arb_abs(result, a);
  arb_max(result, result, other.get(), bits);
}

void arb_root_of_size(arb_ptr result, arb_srcptr a, long bits) {
  arb_abs(result, a);
  arb_sqrtpos(result, result, bits);
}

void arb_log_of_size(arb_ptr result, arb_srcptr a, long bits) {
  arb_abs(result, a);
  arb_log(result, result, bits);
}

void arb_shifted(arb_ptr result, arb_srcptr a, long /*bits*/) { arb_mul_2exp_si(result, a, -37); }

using Operand = const Ball&;

/// The four of arithmetic come first.
const std::vector<BallOperation> ball_operations{
    {[](Operand a, Operand b) { return a + b; }, arb_add},
    {[](Operand a, Operand b) { return a - b; }, arb_sub},
    {[](Operand a, Operand b) { return a * b; }, arb_mul},
    {[](Operand a, Operand b) { return a / b; }, arb_div},
    {[](Operand a, Operand b) { return larger_size(a, b); }, arb_larger_size},
    {[](Operand a, Operand) { return -a; }, of_first<arb_neg_round>},
    {[](Operand a, Operand) { return sqrt(larger_size(a, Ball())); }, of_first<arb_root_of_size>},
    {[](Operand a, Operand) { return sin(a); }, of_first<arb_sin>},
    {[](Operand a, Operand) { return cos(a); }, of_first<arb_cos>},
    {[](Operand a, Operand) { return atan(a); }, of_first<arb_atan>},
    {[](Operand a, Operand) { return log(larger_size(a, Ball())); }, of_first<arb_log_of_size>},
    {[](Operand a, Operand) { return ldexp(a, -37); }, of_first<arb_shifted>},
    {[](Operand a, Operand) { return shortened(a); }, of_first<arb_set_round>}};

struct BallAndTruth {
  Ball ball;
  ArbBall truth;
};

/// Half of them have lost most or all of their digits, so that products of radii matter.
BallAndTruth random_ball() {
  const Rational size = power(2, *rc::gen::element(0L, 0L, 0L, 1L, -1L) * *gen::between(0, 200));
  const Rational value = *gen::rational() * size;
  const long lost = *gen::between(0, 1) * (WorkingPrecision::current() + *gen::between(-12, 8));
  const Ball large(size * power(2, lost));
  return {Ball(value) + large - large, ArbBall(Enclosure(value))};
}

void require_that_it_holds(const BallAndTruth& value) {
  const Enclosure ours = value.ball.enclosure();
  const Rational middle = value.truth.middle();
  const Rational slack = value.truth.radius();
  RC_ASSERT(abs(middle - ours.middle()) <= ours.width() / 2 + slack);
  // These show the radius before it is rounded up to a power of two.
  RC_ASSERT(abs(middle) - slack <= Rational(value.ball.largest()));
  if (!value.ball.is_zero()) {
    RC_ASSERT(abs(middle) - slack < power(2, value.ball.exponent_bound()));
  }
}

/// A ball that held everything would be of no use.
void require_that_it_is_narrow(const Ball& result, const BallOperation& operation, Operand a,
                               Operand b) {
  const ArbBall arbs;
  const long bits = WorkingPrecision::current();
  operation.arbs(arbs.get(), ArbBall(a.enclosure()).get(), ArbBall(b.enclosure()).get(), bits);
  if (arb_is_finite(arbs.get()) != 0) {
    RC_ASSERT(result.enclosure().width() <=
              16 * (arbs.radius() + abs(arbs.middle()) * power(2, -bits)));
  }
}

RC_GTEST_PROP(Ball, AgreesWithArbOnRandomExpressions, ()) {
  const auto precisions = rc::gen::element(1L, 100L, 255L, 400L);
  const WorkingPrecision first(*precisions);
  std::vector<BallAndTruth> values{{Ball::pi(), {}}, {Ball(), {}}};
  arb_const_pi(values[0].truth.get(), reference_bits);
  for (int k = 0; k < 4; ++k) {
    values.push_back(random_ball());
  }
  const auto any_of = [](const auto& list) {
    return static_cast<std::size_t>(*gen::between(0, static_cast<int>(list.size()) - 1));
  };
  for (int step = 0; step < 40; ++step) {
    const WorkingPrecision precision(*precisions);
    const BallAndTruth a = values[any_of(values)];
    const BallAndTruth b = values[any_of(values)];
    const std::size_t kind = any_of(ball_operations);
    BallAndTruth next;
    try {
      next.ball = ball_operations[kind].ours(a.ball, b.ball);
    } catch (const std::domain_error&) {
      const Enclosure operand = (kind == 3 ? b : a).ball.enclosure();
      RC_ASSERT((kind == 3U || kind == 10U) && abs(operand.middle()) <= 2 * operand.width());
      continue;
    }
    if (!next.ball.is_zero() && std::abs(next.ball.exponent_bound()) > 900) {
      continue;
    }
    ball_operations[kind].arbs(next.truth.get(), a.truth.get(), b.truth.get(), reference_bits);
    RC_ASSERT(arb_is_finite(next.truth.get()) != 0);
    require_that_it_holds(next);
    if (kind < 4) {
      require_that_it_is_narrow(next.ball, ball_operations[kind], a.ball, b.ball);
    }
    values.push_back(next);
  }
  values.clear();
  flint_cleanup_master();
}

}  // namespace
}  // namespace poinsot::test
