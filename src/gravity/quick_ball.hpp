#pragma once

#include <cmath>
#include <limits>

#include "poinsot/enclosure.hpp"
#include "poinsot/formulas/two_sum.hpp"

namespace poinsot::gravity {

/// A Ball of about 104 bits, many times quicker: two doubles for the midpoint, and one for the
/// radius. It never throws. What it cannot bound, such as a quotient by nearly zero or a number
/// past the range, is not is_known(), nor is anything that is computed from that.
///
/// Below, u is 2^-53, the most by which one operation errs relatively.
class QuickBall {
 public:
  QuickBall() = default;
  explicit QuickBall(int value) : high_(value) {}
  explicit QuickBall(double value) : high_(value) {}
  explicit QuickBall(const Rational& value);

  static QuickBall pi();
  static QuickBall unknown() { return {0, 0, std::numeric_limits<double>::infinity()}; }

  [[nodiscard]] bool is_known() const { return std::isfinite(high_ + low_ + radius_); }
  /// It must be known.
  [[nodiscard]] Enclosure enclosure() const;
  /// A double near the midpoint. That of a Rational never falls as the Rational grows.
  [[nodiscard]] double nearest() const { return high_; }
  [[nodiscard]] double radius() const { return radius_; }
  /// A double that no point's absolute value exceeds.
  [[nodiscard]] double largest() const { return (std::abs(high_) + radius_) * round_up; }
  /// 1 or -1 if every point has that sign, and otherwise 0.
  [[nodiscard]] int sign() const {
    return std::abs(high_) > radius_ * round_up ? (high_ > 0 ? 1 : -1) : 0;
  }
  [[nodiscard]] QuickBall widened(double by) const { return {high_, low_, bound(radius_ + by)}; }

  friend QuickBall operator-(const QuickBall& a) { return {-a.high_, -a.low_, a.radius_}; }
  friend QuickBall operator-(const QuickBall& a, const QuickBall& b) { return a + -b; }

  friend QuickBall operator+(const QuickBall& a, const QuickBall& b) {
    const auto [top, lost] = two_sum(a.high_, b.high_);
    // Only these two sums round.
    const double lows = a.low_ + b.low_;
    const double rest = lost + lows;
    return of_parts(top, rest, a.radius_ + b.radius_ + u * (std::abs(lows) + std::abs(rest)));
  }

  friend QuickBall operator*(const QuickBall& a, const QuickBall& b) {
    const double top = a.high_ * b.high_;
    const double rest =
        lost_in_product(a.high_, b.high_, top) + (a.high_ * b.low_ + a.low_ * b.high_);
    // In units of u^2 top, the two products err by 1 each, their sum by 2 and the last sum by 3,
    // and the product of the low parts, which is left out, is at most 1.
    return of_parts(top, rest,
                    8 * u * u * std::abs(top) + std::abs(a.high_) * b.radius_ +
                        (std::abs(b.high_) + b.radius_) * a.radius_);
  }

  friend QuickBall operator/(const QuickBall& a, const QuickBall& b) {
    if (b.high_ == 2 && b.low_ == 0 && b.radius_ == 0) {  // the formulas halve every term
      return {a.high_ / 2, a.low_ / 2, bound(a.radius_ / 2)};
    }
    const double size = std::abs(b.high_);
    if (!(b.spread() < narrow * size && size > least_divisor)) {
      return unknown();
    }
    // a / b is top + left / b, and every point of b is within its spread of b.high_.
    const double top = a.high_ / b.high_;
    const QuickBall left = a - b * QuickBall(top);
    const double rest = left.high_ / b.high_;
    return of_parts(top, rest,
                    (left.spread() + std::abs(rest) * b.spread()) / size * (1 + 2 * narrow) +
                        u * std::abs(rest));
  }

  friend QuickBall sqrt(const QuickBall& a) {
    if (!(a.spread() < narrow * a.high_ && a.high_ > least_divisor)) {
      return unknown();
    }
    // With x = left / top^2, the root is top sqrt(1 + x): within top x^2 / 4 of top (1 + x / 2).
    const double top = std::sqrt(a.high_);
    const QuickBall left = a - QuickBall(top) * QuickBall(top);
    const double rest = left.high_ / (2 * top);
    const double x = left.largest() / a.high_;
    return of_parts(top, rest, left.spread() / (2 * top) + u * std::abs(rest) + top * x * x / 4);
  }

 private:
  static constexpr double u = 0x1p-53;
  /// Covers the few roundings in a radius, and the low part where only the high one is used.
  static constexpr double round_up = 1 + 0x1p-48;
  /// Covers every underflow, even after a division by the least divisor.
  static constexpr double least_radius = 0x1p-400;
  static constexpr double least_divisor = 0x1p-300;
  static constexpr double narrow = 0x1p-20;

  QuickBall(double high, double low, double radius) : high_(high), low_(low), radius_(radius) {}

  static double bound(double radius) { return radius * round_up + least_radius; }
  static QuickBall of_parts(double top, double rest, double radius) {
    const auto [high, low] = two_sum(top, rest);
    return {high, low, bound(radius)};
  }
  /// Exact, by Dekker's halves unless the processor is known to fuse.
  static double lost_in_product(double a, double b, double product) {
#ifdef FP_FAST_FMA
    return std::fma(a, b, -product);
#else
    const auto upper_half = [](double x) {
      const double spread = x * (0x1p27 + 1);
      return spread - (spread - x);
    };
    const double a1 = upper_half(a);
    const double b1 = upper_half(b);
    return ((a1 * b1 - product) + a1 * (b - b1) + (a - a1) * b1) + (a - a1) * (b - b1);
#endif
  }
  /// How far a point can be from high_.
  [[nodiscard]] double spread() const { return std::abs(low_) + radius_; }

  double high_ = 0;
  double low_ = 0;  ///< at most u |high_|
  double radius_ = 0;
};

QuickBall atanh(const QuickBall& x);
/// Unknown if the ball may hold the origin, or cross the negative x axis.
QuickBall atan2(const QuickBall& y, const QuickBall& x);

}  // namespace poinsot::gravity
