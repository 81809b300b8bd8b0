#pragma once

// A floating-point number that carries a proved bound on its own error.

#include <algorithm>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstdlib>
#include <limits>
#include <utility>

#include "poinsot/formulas/error_rules.hpp"
#include "poinsot/formulas/two_sum.hpp"

#ifdef __FAST_MATH__
#error "poinsot::Bounded needs each operation rounded as written: compile without -ffast-math"
#endif

namespace poinsot {

/// What Bounded has to know of a binary type whose operations round to nearest.
/// Specialize it for a type that is not built in.
template <class Float>
struct FloatFormat;

template <std::floating_point Float>
struct FloatFormat<Float> {
  using Limits = std::numeric_limits<Float>;
  static_assert(Limits::is_iec559);

  static constexpr long precision() { return Limits::digits; }
  /// At least 2^-precision().
  static constexpr long double unit_roundoff() { return Limits::epsilon() / 2; }
  /// At least the least positive number. A subnormal long double would be slow.
  static constexpr long double underflow() {
    return std::max<long double>(Limits::denorm_min(), std::numeric_limits<long double>::min());
  }
  /// At least, and at most, the absolute value.
  static long double size_above(Float value) { return std::abs(value); }
  static long double size_below(Float value) { return std::abs(value); }
};

namespace detail {

/// A number that is not negative, and whose operations never round down.
struct Upward {
  long double size = 0;

  explicit Upward(long double value) : size(value) {}

  /// At least the gap between `nearest` and either of its neighbours.
  static long double gap(long double nearest) {
    using Limits = std::numeric_limits<long double>;
    return nearest * Limits::epsilon() + Limits::min();
  }
  static Upward above(long double nearest) { return Upward(nearest + gap(nearest)); }

  // Zeros stay zeros: most constants have no error, and numbers near underflow are slow.
  Upward operator+(Upward b) const {
    return b.size == 0 ? *this : size == 0 ? b : above(size + b.size);
  }
  Upward operator*(Upward b) const {
    return size == 0 || b.size == 0 ? Upward(0) : above(size * b.size);
  }
  Upward operator/(Upward b) const { return size == 0 ? *this : above(size / b.size); }
  // Field asks for these two. No rule uses them, so they have no definition.
  Upward operator-(Upward b) const;
  Upward operator-() const;
};

}  // namespace detail

/// A floating-point number, with a bound on its distance from what exact arithmetic would give.
/// It is a Field: any formula gives the same value() as on Float itself, and its error() besides.
/// The rules are proved in proofs/theories/Rounding.v. They need rounding to nearest, and
/// operations that are not fused (-ffp-contract=off).
template <class Float>
class Bounded {
 public:
  Bounded() : Bounded(0) {}
  /// From an int alone, so that no fraction is truncated: see exact() and rounded().
  template <std::same_as<int> Int>
  explicit Bounded(Int constant)
      : Bounded(fits(constant) ? exact(Float(constant)) : rounded(Float(constant))) {}

  /// An input that is the true value.
  static Bounded exact(Float value) { return within(std::move(value), 0); }
  /// An input that is the true value rounded to nearest.
  static Bounded rounded(Float value) { return result(std::move(value), Upward(0)); }
  /// An input that lies within `error` of the true value.
  static Bounded within(Float value, long double error) {
    const bool is_known = Format::size_above(value) < unknown && error >= 0;
    return Bounded(std::move(value), is_known ? error : unknown);
  }

  [[nodiscard]] const Float& value() const { return value_; }
  /// At least |value() - the exact result|. It is infinite after an overflow, or a division by a
  /// number that is no larger than its own error.
  [[nodiscard]] long double error() const { return error_; }

  // Not inlined: a formula has hundreds of operations, and would be slow to compile.
  [[gnu::noinline]] Bounded operator+(const Bounded& b) const {
    return result(value_ + b.value_, inherited_by_sum(b));
  }
  [[gnu::noinline]] Bounded operator-(const Bounded& b) const {
    return result(value_ - b.value_, inherited_by_sum(b));
  }
  [[gnu::noinline]] Bounded operator*(const Bounded& b) const {
    const bool is_known = error_ < unknown && b.error_ < unknown;
    return result(
        value_ * b.value_,
        is_known ? error_rules::product_error(size(), Upward(error_), b.size(), Upward(b.error_))
                 : Upward(unknown));
  }
  [[gnu::noinline]] Bounded operator/(const Bounded& b) const {
    const long double divisor = Format::size_below(b.value_);
    const long double nearest = divisor - b.error_;
    const long double least = nearest - Upward::gap(std::abs(nearest));
    return result(value_ / b.value_,
                  least > 0 ? error_rules::quotient_error(size(), Upward(error_), Upward(divisor),
                                                          Upward(b.error_), Upward(least))
                            : Upward(unknown));
  }
  Bounded operator-() const { return Bounded(-value_, error_); }

  /// The errors are for `sum` and `lost` together: their exact values add up to the exact a + b.
  /// So a compensated sum gets credit for what it recovers (proofs/theories/Compensated.v).
  friend TwoSum<Bounded> two_sum(const Bounded& a, const Bounded& b) {
    const TwoSum<Float> parts = poinsot::two_sum(a.value_, b.value_);
    const long double lost_error = Format::precision() > 1 ? 0 : unknown;
    return {within(parts.sum, a.inherited_by_sum(b).size), within(parts.lost, lost_error)};
  }

 private:
  using Format = FloatFormat<Float>;
  using Upward = detail::Upward;
  static constexpr long double unknown = std::numeric_limits<long double>::infinity();

  Bounded(Float value, long double error) : value_(std::move(value)), error_(error) {}

  static bool fits(int constant) {
    const auto bits = static_cast<unsigned long long>(std::abs(static_cast<long long>(constant)));
    return bits == 0 ||
           std::cmp_less_equal(std::bit_width(bits >> std::countr_zero(bits)), Format::precision());
  }

  static Bounded result(Float value, Upward inherited) {
    const Upward own =
        error_rules::rounding_error(Upward(Format::size_above(value)),
                                    Upward(Format::unit_roundoff()), Upward(Format::underflow()));
    const long double error = (inherited + own).size;
    return Bounded(std::move(value), std::isnan(error) ? unknown : error);
  }

  [[nodiscard]] Upward size() const { return Upward(Format::size_above(value_)); }
  [[nodiscard]] Upward inherited_by_sum(const Bounded& b) const {
    return error_rules::sum_error(Upward(error_), Upward(b.error_));
  }

  Float value_;
  long double error_;
};

}  // namespace poinsot
