#pragma once

#include <mpfr.h>

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>

#include "poinsot/enclosure.hpp"

namespace poinsot {

/// Sets the precision of the Balls that this thread makes, until the end of the scope.
class WorkingPrecision {
 public:
  /// At least so many bits: whole limbs cost no more.
  explicit WorkingPrecision(long bits);
  ~WorkingPrecision();
  WorkingPrecision(const WorkingPrecision&) = delete;
  WorkingPrecision& operator=(const WorkingPrecision&) = delete;
  WorkingPrecision(WorkingPrecision&&) = delete;
  WorkingPrecision& operator=(WorkingPrecision&&) = delete;

  static long current();

 private:
  long outer_;
};

/// mantissa 2^exponent, where the mantissa is 0 or from 1 to 2. It cannot underflow or overflow.
struct Magnitude {
  static constexpr std::int64_t of_zero = -(std::int64_t{1} << 60);
  double mantissa = 0;
  std::int64_t exponent = of_zero;
};

/// A midpoint from MPFR and a radius. The result of each operation holds the true result for
/// every choice of points from its operands. An exact zero stays one, and costs little.
///
/// Arb does the same, but takes 22 ms to load. MPFI allocates, and works on both ends in full.
class Ball {
 public:
  Ball() : Ball(Unset{}, small_precision) {}
  explicit Ball(int value);
  /// Of a finite double.
  explicit Ball(double value);
  explicit Ball(const Rational& value);
  Ball(const Ball& other) : Ball() { *this = other; }
  Ball(Ball&& other) noexcept : Ball() { *this = std::move(other); }
  Ball& operator=(const Ball& other);
  Ball& operator=(Ball&& other) noexcept;
  ~Ball() = default;

  static Ball pi();
  /// Every number from -1 to 1. Its product with an error bound is that error.
  static Ball unit_interval();

  [[nodiscard]] Enclosure enclosure() const;
  [[nodiscard]] bool is_zero() const { return mpfr_zero_p(&middle_) && radius_.mantissa == 0; }
  /// False only if zero is not among the points.
  [[nodiscard]] bool may_be_zero() const;
  /// The double nearest the midpoint.
  [[nodiscard]] double nearest() const { return mpfr_get_d(&middle_, MPFR_RNDN); }
  /// A double that no point's absolute value exceeds.
  [[nodiscard]] double largest() const;
  /// An e for which every point's absolute value is below 2^e.
  [[nodiscard]] long exponent_bound() const;

  friend Ball operator+(const Ball& a, const Ball& b);
  friend Ball operator-(const Ball& a, const Ball& b);
  friend Ball operator-(const Ball& a);
  friend Ball operator*(const Ball& a, const Ball& b);
  /// Throws std::domain_error unless b's radius is well under its midpoint.
  friend Ball operator/(const Ball& a, const Ball& b);
  /// Of a value that is known not to be negative.
  friend Ball sqrt(const Ball& a);
  /// Throws std::domain_error unless a is positive, and its radius well under its midpoint.
  friend Ball log(const Ball& a);
  friend Ball cos(const Ball& a) { return a.apply_lipschitz(mpfr_cos); }
  friend Ball sin(const Ball& a) { return a.apply_lipschitz(mpfr_sin); }
  friend Ball atan(const Ball& a) { return a.apply_lipschitz(mpfr_atan); }
  /// The larger of the two absolute values.
  friend Ball larger_size(const Ball& a, const Ball& b);
  /// a 2^exponent.
  friend Ball ldexp(const Ball& a, long exponent);
  /// At the working precision, which makes later operations quicker if it has fallen.
  friend Ball shortened(const Ball& a) { return a.apply_lipschitz(mpfr_set); }

 private:
  struct Unset {};
  static constexpr long small_precision = 63;
  static constexpr std::size_t inline_limbs = 256 / GMP_NUMB_BITS;

  /// Zero, with room for so many bits.
  Ball(Unset /*tag*/, long precision) {
    mpfr_custom_init_set(&middle_, MPFR_ZERO_KIND, 0, precision, room_for(precision));
  }
  mp_limb_t* room_for(long precision) {
    const auto limbs = static_cast<std::size_t>(precision + GMP_NUMB_BITS - 1) / GMP_NUMB_BITS;
    wide_.reset(limbs > inline_limbs ? new mp_limb_t[limbs] : nullptr);
    return wide_ ? wide_.get() : limbs_.data();
  }
  /// Applies `function` to the midpoint. Its slope is at most 1, so the radius grows only by the
  /// rounding.
  [[nodiscard]] Ball apply_lipschitz(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const;
  [[nodiscard]] Magnitude middle_bound() const;
  /// The most that rounding moved the midpoint, given MPFR's word on whether it did.
  [[nodiscard]] Magnitude rounding(int inexact) const;

  std::array<mp_limb_t, inline_limbs> limbs_{};
  std::unique_ptr<mp_limb_t[]> wide_;
  __mpfr_struct middle_{};
  Magnitude radius_;
};

}  // namespace poinsot
