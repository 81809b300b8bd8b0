#include "base/ball.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

namespace poinsot {
namespace {

// One bit under a whole number of limbs, which is where MPFR has its quickest code.
thread_local long working_bits = 191;

/// 2^exponent for an exponent that is not positive, or more than that if it is tiny.
double small_power(std::int64_t exponent) {
  return std::bit_cast<double>(
      static_cast<std::uint64_t>(std::max<std::int64_t>(exponent, -200) + 1023) << 52U);
}

/// Not normalized, and not rounded up: only for upper_sum.
Magnitude product(const Magnitude& a, const Magnitude& b) {
  return {a.mantissa * b.mantissa, a.exponent + b.exponent};
}

/// Not less than the sum. The last factor covers the dozen roundings, of 2^-53 each, that there
/// can be here and in making the terms.
template <class... Terms>
Magnitude upper_sum(const Terms&... terms) {
  const std::int64_t top = std::max({terms.exponent...});
  const double sum = ((terms.mantissa * small_power(terms.exponent - top)) + ...) * (1 + 0x1p-47);
  if (sum == 0) {
    return {};
  }
  const auto bits = std::bit_cast<std::uint64_t>(sum);
  constexpr std::uint64_t fraction = (std::uint64_t{1} << 52U) - 1;
  return {std::bit_cast<double>((bits & fraction) | (std::uint64_t{1023} << 52U)),
          top + static_cast<std::int64_t>(bits >> 52U) - 1023};
}

/// Whether a is under half of 2^exponent.
bool is_well_under(const Magnitude& a, std::int64_t exponent) { return a.exponent + 2 <= exponent; }

}  // namespace

WorkingPrecision::WorkingPrecision(long bits)
    : outer_(std::exchange(working_bits, bits / 64 * 64 + 63)) {}
WorkingPrecision::~WorkingPrecision() { working_bits = outer_; }
long WorkingPrecision::current() { return working_bits; }

Ball::Ball(int value) : Ball() {
  if (value != 0) {
    mpfr_set_si(&middle_, value, MPFR_RNDN);
  }
}

Ball::Ball(double value) : Ball() { mpfr_set_d(&middle_, value, MPFR_RNDN); }

Ball::Ball(const Rational& value) : Ball(Unset{}, working_bits) {
  radius_ = rounding(mpfr_set_q(&middle_, value.backend().data(), MPFR_RNDN));
}

Ball& Ball::operator=(const Ball& other) {
  if (this == &other) {
    return *this;
  }
  const long precision = mpfr_get_prec(&other.middle_);
  mp_limb_t* const limbs = room_for(precision);
  limbs_ = other.limbs_;
  if (wide_) {
    std::copy_n(other.wide_.get(), (precision + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS, limbs);
  }
  middle_ = other.middle_;
  mpfr_custom_move(&middle_, limbs);
  radius_ = other.radius_;
  return *this;
}

Ball& Ball::operator=(Ball&& other) noexcept {
  if (this == &other) {
    return *this;
  }
  limbs_ = other.limbs_;
  wide_ = std::move(other.wide_);
  middle_ = other.middle_;
  mpfr_custom_move(&middle_, wide_ ? wide_.get() : limbs_.data());
  radius_ = other.radius_;
  if (wide_) {
    mpfr_custom_init_set(&other.middle_, MPFR_ZERO_KIND, 0, small_precision, other.limbs_.data());
  }
  return *this;
}

Ball Ball::pi() {
  Ball result(Unset{}, working_bits);
  result.radius_ = result.rounding(mpfr_const_pi(&result.middle_, MPFR_RNDN));
  return result;
}

Ball Ball::unit_interval() {
  Ball result;
  result.radius_ = {1, 0};
  return result;
}

bool Ball::may_be_zero() const {
  return mpfr_zero_p(&middle_) || !is_well_under(radius_, middle_bound().exponent);
}

Magnitude Ball::middle_bound() const {
  if (mpfr_zero_p(&middle_)) {
    return {};
  }
  const auto* const limbs = static_cast<const mp_limb_t*>(mpfr_custom_get_significand(&middle_));
  const mp_limb_t top = limbs[(mpfr_get_prec(&middle_) - 1) / GMP_NUMB_BITS];
  return {
      (static_cast<double>(static_cast<std::int64_t>(top >> (GMP_NUMB_BITS - 32U))) + 1) * 0x1p-31,
      mpfr_get_exp(&middle_) - 1};
}

Magnitude Ball::rounding(int inexact) const {
  if (inexact == 0) {
    return {};
  }
  if (!mpfr_regular_p(&middle_)) {
    throw std::range_error("a number is past the range of MPFR");
  }
  return {1, mpfr_get_exp(&middle_) - mpfr_get_prec(&middle_) - 1};
}

Enclosure Ball::enclosure() const {
  Rational middle;
  mpfr_get_q(middle.backend().data(), &middle_);
  if (radius_.mantissa == 0) {
    return Enclosure(middle);
  }
  const Rational radius = power(2, radius_.exponent + 1);
  return {middle - radius, middle + radius};
}

long Ball::exponent_bound() const { return upper_sum(middle_bound(), radius_).exponent + 1; }

double Ball::largest() const {
  const Magnitude bound = upper_sum(middle_bound(), radius_);
  return std::ldexp(bound.mantissa, static_cast<int>(std::clamp<std::int64_t>(
                                        bound.exponent, std::numeric_limits<double>::min_exponent,
                                        std::numeric_limits<double>::max_exponent)));
}

Ball Ball::apply_lipschitz(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const {
  Ball result(Unset{}, working_bits);
  const int inexact = function(&result.middle_, &middle_, MPFR_RNDN);
  result.radius_ = upper_sum(radius_, result.rounding(inexact));
  return result;
}

Ball operator+(const Ball& a, const Ball& b) {
  Ball sum(Ball::Unset{}, working_bits);
  if (!a.is_zero() || !b.is_zero()) {
    const int inexact = mpfr_add(&sum.middle_, &a.middle_, &b.middle_, MPFR_RNDN);
    sum.radius_ = upper_sum(a.radius_, b.radius_, sum.rounding(inexact));
  }
  return sum;
}

Ball operator-(const Ball& a, const Ball& b) {
  Ball difference(Ball::Unset{}, working_bits);
  if (!a.is_zero() || !b.is_zero()) {
    const int inexact = mpfr_sub(&difference.middle_, &a.middle_, &b.middle_, MPFR_RNDN);
    difference.radius_ = upper_sum(a.radius_, b.radius_, difference.rounding(inexact));
  }
  return difference;
}

Ball operator-(const Ball& a) {
  Ball negative = a;
  mpfr_neg(&negative.middle_, &negative.middle_, MPFR_RNDN);
  return negative;
}

Ball operator*(const Ball& a, const Ball& b) {
  Ball result(Ball::Unset{}, working_bits);
  if (!a.is_zero() && !b.is_zero()) {
    const int inexact = mpfr_mul(&result.middle_, &a.middle_, &b.middle_, MPFR_RNDN);
    result.radius_ =
        upper_sum(product(a.middle_bound(), b.radius_), product(b.middle_bound(), a.radius_),
                  product(a.radius_, b.radius_), result.rounding(inexact));
  }
  return result;
}

Ball operator/(const Ball& a, const Ball& b) {
  if (mpfr_zero_p(&b.middle_) || !is_well_under(b.radius_, b.middle_bound().exponent)) {
    throw std::domain_error("division by a ball that is too close to zero");
  }
  Ball quotient(Ball::Unset{}, working_bits);
  const Magnitude rounded =
      quotient.rounding(mpfr_div(&quotient.middle_, &a.middle_, &b.middle_, MPFR_RNDN));
  // The error is at most (ra + |a / b| rb) / (|b| - rb). middle_bound() is over by under 2^-31.
  const Magnitude divisor = b.middle_bound();
  const double least = divisor.mantissa - 0x1p-30 -
                       b.radius_.mantissa * small_power(b.radius_.exponent - divisor.exponent);
  const Magnitude spread =
      upper_sum(a.radius_, product(upper_sum(quotient.middle_bound(), rounded), b.radius_));
  quotient.radius_ = upper_sum(product(spread, {1 / least, -divisor.exponent}), rounded);
  return quotient;
}

Ball sqrt(const Ball& a) {
  Ball root(Ball::Unset{}, working_bits);
  if (a.is_zero()) {
    return root;
  }
  if (mpfr_sgn(&a.middle_) <= 0 || !is_well_under(a.radius_, a.middle_bound().exponent)) {
    root.radius_ = {1, a.exponent_bound() / 2 + 1};
    return root;
  }
  const Magnitude rounded = root.rounding(mpfr_sqrt(&root.middle_, &a.middle_, MPFR_RNDN));
  // |sqrt(x) - sqrt(m)| is at most |x - m| / sqrt(m), and sqrt(m) is over 2^(e / 2 - 1).
  root.radius_ = upper_sum(product(a.radius_, {1, 1 - a.middle_bound().exponent / 2}), rounded);
  return root;
}

Ball log(const Ball& a) {
  if (mpfr_sgn(&a.middle_) <= 0 || !is_well_under(a.radius_, a.middle_bound().exponent)) {
    throw std::domain_error("the logarithm of a ball that is too close to zero");
  }
  Ball result(Ball::Unset{}, working_bits);
  const Magnitude rounded = result.rounding(mpfr_log(&result.middle_, &a.middle_, MPFR_RNDN));
  // Every point is over 2^(e - 1), so the slope is under 2^(1 - e).
  result.radius_ = upper_sum(product(a.radius_, {1, 1 - a.middle_bound().exponent}), rounded);
  return result;
}

Ball larger_size(const Ball& a, const Ball& b) {
  Ball result = mpfr_cmpabs(&a.middle_, &b.middle_) >= 0 ? a : b;
  mpfr_abs(&result.middle_, &result.middle_, MPFR_RNDN);
  result.radius_ = upper_sum(a.radius_, b.radius_);
  return result;
}

Ball ldexp(const Ball& a, long exponent) {
  Ball result = a;
  const int inexact = mpfr_mul_2si(&result.middle_, &result.middle_, exponent, MPFR_RNDN);
  result.radius_ = upper_sum(product(a.radius_, {1, exponent}), result.rounding(inexact));
  return result;
}

}  // namespace poinsot
