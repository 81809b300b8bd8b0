#include "gravity/quick_ball.hpp"

#include <array>
#include <cstddef>

#include "base/big_float.hpp"
#include "base/directed.hpp"

namespace poinsot::gravity {
namespace {

/// x + sign x^3 / 3 + x^5 / 5 + ...: atanh for a sign of 1, and atan for -1.
QuickBall inverse_tangent(QuickBall x, int sign) {
  static const std::array<QuickBall, 16> inverses = [] {
    std::array<QuickBall, 16> odd;
    for (std::size_t k = 0; k < odd.size(); ++k) {
      odd[k] = QuickBall(Rational(1, 2 * k + 1));
    }
    return odd;
  }();
  const QuickBall one(1);
  const auto signed_square = [sign](const QuickBall& a) { return sign > 0 ? a * a : -(a * a); };
  double factor = 1;
  for (; !(x.largest() < 0x1p-4); factor *= 2) {
    if (!x.is_known() || factor > 0x1p12) {
      return QuickBall::unknown();
    }
    x = x / (one + sqrt(one - signed_square(x)));  // halves the angle
  }
  const QuickBall square = signed_square(x);
  // What is left out is under `tail`, times x: the sum of square^k / (2k + 1) from k = terms.
  std::size_t terms = 1;
  double tail = square.largest();
  for (; tail > 0x1p-106 && terms < inverses.size(); ++terms) {
    tail *= square.largest();
  }
  QuickBall sum = inverses[terms - 1];
  for (std::size_t k = terms - 1; k-- > 0;) {
    sum = sum * square + inverses[k];
  }
  const QuickBall angle = sum.widened(tail) * x;
  return factor == 1 ? angle : angle * QuickBall(factor);
}

}  // namespace

QuickBall::QuickBall(const Rational& value) {
  BigFloat wide(value, 192, MPFR_RNDN);
  high_ = mpfr_get_d(wide.get(), MPFR_RNDN);
  mpfr_sub_d(wide.get(), wide.get(), high_, MPFR_RNDN);
  low_ = mpfr_get_d(wide.get(), MPFR_RNDN);
  radius_ = bound(u * std::abs(low_) + 0x1p-190 * std::abs(high_));
}

QuickBall QuickBall::pi() {
  static const QuickBall value = QuickBall(enclose_pi(160).low).widened(0x1p-150);
  return value;
}

Enclosure QuickBall::enclosure() const {
  const Rational middle = Rational(high_) + Rational(low_);
  return {middle - Rational(radius_), middle + Rational(radius_)};
}

QuickBall atanh(const QuickBall& x) { return inverse_tangent(x, 1); }

QuickBall atan2(const QuickBall& y, const QuickBall& x) {
  const bool is_steep = std::abs(y.nearest()) > std::abs(x.nearest());
  if (!is_steep && x.sign() > 0) {
    return inverse_tangent(y / x, -1);
  }
  if (y.sign() == 0) {
    return QuickBall::unknown();
  }
  const QuickBall half_turn = y.sign() > 0 ? QuickBall::pi() : -QuickBall::pi();
  return is_steep ? half_turn / QuickBall(2) - inverse_tangent(x / y, -1)
                  : half_turn + inverse_tangent(y / x, -1);
}

}  // namespace poinsot::gravity
