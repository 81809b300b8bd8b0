#pragma once

#include <cmath>
#include <optional>

#include "poinsot/formulas/two_sum.hpp"
#include "poinsot/rational.hpp"

namespace poinsot {

/// The unevaluated sum of two doubles, with the accurate kind of addition: every operation errs by
/// a few units of 2^-106 of its result, unless the low part underflows.
class DoubleDouble {
 public:
  explicit DoubleDouble(int value = 0) : high_(value) {}
  explicit DoubleDouble(const Rational& value)
      : high_(nearest_double(value)),
        low_(std::isfinite(high_) ? nearest_double(value - Rational(high_)) : 0) {}

  /// Empty if it is not finite.
  [[nodiscard]] std::optional<Rational> exact() const {
    return std::isfinite(high_) && std::isfinite(low_)
               ? std::optional(Rational(high_) + Rational(low_))
               : std::nullopt;
  }

  DoubleDouble operator-() const { return {-high_, -low_}; }
  DoubleDouble operator+(const DoubleDouble& b) const {
    const TwoSum<double> highs = two_sum(high_, b.high_);
    const TwoSum<double> lows = two_sum(low_, b.low_);
    const DoubleDouble rough = sum_of(highs.sum, highs.lost + lows.sum);
    return sum_of(rough.high_, rough.low_ + lows.lost);
  }
  DoubleDouble operator-(const DoubleDouble& b) const { return *this + -b; }
  DoubleDouble operator*(const DoubleDouble& b) const {
    const double product = high_ * b.high_;
    const double lost = std::fma(high_, b.high_, -product);
    return sum_of(product, lost + (high_ * b.low_ + low_ * b.high_));
  }
  DoubleDouble operator/(const DoubleDouble& b) const {
    const double quotient = high_ / b.high_;
    const DoubleDouble rest = *this - b * DoubleDouble(quotient, 0);
    return sum_of(quotient, rest.high_ / b.high_);
  }

 private:
  DoubleDouble(double high, double low) : high_(high), low_(low) {}
  static DoubleDouble sum_of(double a, double b) {
    const TwoSum<double> parts = two_sum(a, b);
    return {parts.sum, parts.lost};
  }

  double high_;
  double low_ = 0;
};

}  // namespace poinsot
