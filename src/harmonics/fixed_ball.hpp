#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>

#include "base/ball.hpp"
#include "harmonics/fixed_point.hpp"
#include "poinsot/harmonics/fourier.hpp"

namespace poinsot::harmonics {

/// A ball in fixed point, with a radius in FixedPoint's units. As with Ball, the result of each
/// operation holds the true result for every choice of points from its operands, so the templates
/// over it need no error analysis of their own. The results are the same on every machine.
///
/// An overflow makes the radius infinite or NaN, which every later result inherits.
class FixedBall {
 public:
  FixedBall() = default;
  explicit FixedBall(int value) : FixedBall({0, 0, static_cast<std::uint64_t>(value) << 32U}, 0) {}
  explicit FixedBall(const Ball& value);

  /// The radius is 0 or at least 1, so nothing underflows. It may be short by seven roundings of
  /// 2^-53, this one among them, which the factor covers.
  [[gnu::always_inline]] FixedBall(const FixedPoint& middle, double radius)
      : middle_(middle), radius_(middle.is_in_range() ? radius * (1 + 0x1p-49) : endless) {}
  static FixedBall unbounded() { return {{}, endless}; }

  [[nodiscard]] const FixedPoint& middle() const { return middle_; }
  [[nodiscard]] double radius() const { return radius_; }
  /// The same points or more, at the working precision. Empty after an overflow.
  [[nodiscard]] std::optional<Ball> ball() const;

  [[gnu::always_inline]] friend FixedBall operator+(const FixedBall& a, const FixedBall& b) {
    return {a.middle_ + b.middle_, a.radius_ + b.radius_};
  }
  [[gnu::always_inline]] friend FixedBall operator-(const FixedBall& a, const FixedBall& b) {
    return {a.middle_ - b.middle_, a.radius_ + b.radius_};
  }
  friend FixedBall operator-(const FixedBall& a) { return FixedBall() - a; }

  /// The operands' radii give |a| rb + |b| ra + ra rb, and 2 covers the product's rounding.
  friend FixedBall operator*(const FixedBall& a, const FixedBall& b) {
    const double a_size = a.middle_.size();
    const double b_size = b.middle_.size();
    const double radius = a_size * b.radius_ + (b_size + b.radius_ * 0x1p-156) * a.radius_ + 2;
    return {a.middle_ * b.middle_, a_size * b_size < 0x1p30 ? radius : endless};
  }

  // These are seldom needed, and go through Ball.
  friend FixedBall operator/(const FixedBall& a, const FixedBall& b);
  friend FixedBall atan(const FixedBall& a);

 private:
  static constexpr double endless = std::numeric_limits<double>::infinity();

  FixedPoint middle_;
  double radius_ = 0;
};

/// The roots are rounded from Balls, so each is within a few units.
template <>
Circle<FixedBall>::Circle(std::size_t count);

/// Transforms the midpoints alone, and bounds the error of the whole transform at once. That is
/// both quicker and narrower than a radius for each step.
template <>
Circle<FixedBall>::Values Circle<FixedBall>::transform(const Values& terms) const;

}  // namespace poinsot::harmonics
