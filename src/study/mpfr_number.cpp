#include "study/mpfr_number.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/enumerators.hpp"

namespace poinsot {
namespace {

thread_local EmulatedFormat current_format;

template <class Float>
EmulatedFormat built_in_format() {
  using Limits = std::numeric_limits<Float>;
  return {Limits::digits, EmulatedFormat::Range{Limits::min_exponent, Limits::max_exponent}};
}

/// Rounds a number that is not zero to the current format, in place.
void round_to_format(mpfr_ptr wide, RoundingMode rounding) {
  const std::optional<EmulatedFormat::Range>& range = current_format.range;
  const long exponent = mpfr_get_exp(wide);
  const long last_place =
      (range ? std::max(exponent, range->least) : exponent) - current_format.bits;
  const int sign = mpfr_sgn(wide);
  mpfr_mul_2si(wide, wide, -last_place, MPFR_RNDZ);
  if (rounding == RoundingMode::stochastic) {
    mpfr_add_d(wide, wide, sign * current_format.random.between(0, 1), MPFR_RNDZ);
  }
  mpfr_rint(wide, wide, rounding == RoundingMode::nearest ? MPFR_RNDN : MPFR_RNDZ);
  mpfr_mul_2si(wide, wide, last_place, MPFR_RNDZ);
}

/// `compute(target, mode)` is one of MPFR's operations, and returns whether it was inexact.
template <class Compute>
void set_rounded(mpfr_ptr result, RoundingMode rounding, const Compute& compute) {
  const std::optional<EmulatedFormat::Range>& range = current_format.range;
  // MPFR's own exponent range is not used: its other users on this thread share it.
  if (rounding != RoundingMode::stochastic) {
    compute(result, rounding == RoundingMode::nearest ? MPFR_RNDN : MPFR_RNDZ);
    if (!range || mpfr_regular_p(result) == 0 ||
        (mpfr_get_exp(result) > range->least && mpfr_get_exp(result) <= range->most)) {
      return;
    }
  }
  BigFloat wide(current_format.bits + 60);
  const bool is_inexact = compute(wide.get(), MPFR_RNDZ) != 0;
  if (mpfr_regular_p(wide.get()) != 0) {
    // Rounding to odd: a last bit of 1 keeps the second rounding from seeing a false tie.
    if (is_inexact && mpfr_min_prec(wide.get()) < mpfr_get_prec(wide.get())) {
      (mpfr_sgn(wide.get()) > 0 ? mpfr_nextabove : mpfr_nextbelow)(wide.get());
    }
    round_to_format(wide.get(), rounding);
  }
  mpfr_set(result, wide.get(), MPFR_RNDZ);
  if (range && mpfr_regular_p(result) != 0 && mpfr_get_exp(result) > range->most) {
    const int sign = mpfr_sgn(result);
    if (rounding == RoundingMode::toward_zero) {
      mpfr_set_si_2exp(result, sign, range->most, MPFR_RNDZ);
      (sign > 0 ? mpfr_nextbelow : mpfr_nextabove)(result);
    } else {
      mpfr_set_inf(result, sign);
    }
  }
}

}  // namespace

EmulatedFormat format_of(const Arithmetic& arithmetic) {
  using Kind = Arithmetic::Kind;
  switch (arithmetic.kind) {
    case Kind::float32: return built_in_format<float>();
    case Kind::float64: return built_in_format<double>();
    case Kind::long_double: return built_in_format<long double>();
    case Kind::half: return {arithmetic.bits(), EmulatedFormat::Range{-13, 16}};
    case Kind::bfloat16: return {arithmetic.bits(), built_in_format<float>().range};
    case Kind::mpfr: return {arithmetic.bits()};
    case Kind::double_double: break;
  }
  unknown_enumerator();
}

MpfrNumber::Using::Using(const EmulatedFormat& format)
    : previous_(std::exchange(current_format, format)) {}
MpfrNumber::Using::~Using() { current_format = previous_; }

MpfrNumber::MpfrNumber(int value) : value_(current_format.bits) {
  set_rounded(value_.get(), RoundingMode::nearest,
              [&](mpfr_ptr to, mpfr_rnd_t mode) { return mpfr_set_si(to, value, mode); });
}

MpfrNumber::MpfrNumber(long double value) : value_(current_format.bits) {
  set_rounded(value_.get(), RoundingMode::nearest,
              [&](mpfr_ptr to, mpfr_rnd_t mode) { return mpfr_set_ld(to, value, mode); });
}

MpfrNumber::MpfrNumber(const Rational& value) : value_(current_format.bits) {
  set_rounded(value_.get(), RoundingMode::nearest, [&](mpfr_ptr to, mpfr_rnd_t mode) {
    return mpfr_set_q(to, value.backend().data(), mode);
  });
}

MpfrNumber::MpfrNumber(const MpfrNumber& other) : value_(current_format.bits) { *this = other; }

MpfrNumber::MpfrNumber(Operation operation, const MpfrNumber& a, const MpfrNumber& b)
    : value_(current_format.bits) {
  set_rounded(value_.get(), current_format.rounding, [&](mpfr_ptr to, mpfr_rnd_t mode) {
    return operation(to, a.value_.get(), b.value_.get(), mode);
  });
}

MpfrNumber fused_multiply_add(const MpfrNumber& a, const MpfrNumber& b, const MpfrNumber& c) {
  MpfrNumber result;
  set_rounded(result.value_.get(), current_format.rounding, [&](mpfr_ptr to, mpfr_rnd_t mode) {
    return mpfr_fma(to, a.value_.get(), b.value_.get(), c.value_.get(), mode);
  });
  return result;
}

MpfrNumber& MpfrNumber::operator=(const MpfrNumber& other) {
  if (this != &other) {
    mpfr_set(value_.get(), other.value_.get(), MPFR_RNDN);
  }
  return *this;
}

bool MpfrNumber::is_finite() const { return mpfr_number_p(value_.get()) != 0; }

long double MpfrNumber::to_long_double() const { return mpfr_get_ld(value_.get(), MPFR_RNDN); }

Rational MpfrNumber::to_rational() const { return value_.exact(); }

MpfrNumber MpfrNumber::operator+(const MpfrNumber& other) const { return {mpfr_add, *this, other}; }
MpfrNumber MpfrNumber::operator-(const MpfrNumber& other) const { return {mpfr_sub, *this, other}; }
MpfrNumber MpfrNumber::operator*(const MpfrNumber& other) const { return {mpfr_mul, *this, other}; }
MpfrNumber MpfrNumber::operator/(const MpfrNumber& other) const { return {mpfr_div, *this, other}; }
MpfrNumber MpfrNumber::operator-() const { return through(mpfr_neg); }

bool MpfrNumber::operator==(const MpfrNumber& other) const {
  return mpfr_equal_p(value_.get(), other.value_.get()) != 0;
}

std::partial_ordering MpfrNumber::operator<=>(const MpfrNumber& other) const {
  if (mpfr_unordered_p(value_.get(), other.value_.get()) != 0) {
    return std::partial_ordering::unordered;
  }
  return mpfr_cmp(value_.get(), other.value_.get()) <=> 0;
}

MpfrNumber MpfrNumber::through(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const {
  MpfrNumber result;
  set_rounded(result.value_.get(), current_format.rounding,
              [&](mpfr_ptr to, mpfr_rnd_t mode) { return function(to, value_.get(), mode); });
  return result;
}

long FloatFormat<MpfrNumber>::precision() { return current_format.bits; }

long double FloatFormat<MpfrNumber>::unit_roundoff() {
  return std::max(std::ldexp(1.0L, -static_cast<int>(precision())),
                  FloatFormat<long double>::underflow());
}

long double FloatFormat<MpfrNumber>::underflow() {
  const auto& range = current_format.range;
  return std::max(range ? std::ldexp(1.0L, static_cast<int>(range->least - precision())) : 0,
                  FloatFormat<long double>::underflow());
}

long double FloatFormat<MpfrNumber>::size_above(const MpfrNumber& value) {
  return std::abs(mpfr_get_ld(value.value_.get(), MPFR_RNDA));
}

long double FloatFormat<MpfrNumber>::size_below(const MpfrNumber& value) {
  return std::abs(mpfr_get_ld(value.value_.get(), MPFR_RNDZ));
}

}  // namespace poinsot
