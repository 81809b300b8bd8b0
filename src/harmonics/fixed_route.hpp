#pragma once

#include <optional>
#include <vector>

#include "harmonics/fixed_ball.hpp"
#include "poinsot/harmonics/fourier.hpp"
#include "poinsot/higher_moments.hpp"

// The certified sums over FixedBall. They are tried before those over Ball, and kept only if their
// enclosures come out as narrow as was asked.

namespace poinsot::harmonics {

/// Sums over a grid leave about so many of a FixedBall's bits, so it is not tried for more.
inline constexpr long most_fixed_bits = 116;

/// Below this degree, sums over Ball are quick enough.
inline constexpr int least_fixed_degree = 8;

/// As double_fourier(), but with the recurrence in exact integers, and to about 180 bits of the
/// function's size whatever the working precision.
DoubleFourier<Ball> integer_fourier(const Series<Ball>& series, const Workers& workers);

/// A shape in the unit 2^exponent, which brings its largest term near 1.
struct FixedShape {
  std::vector<DoubleFourier<FixedBall>> functions;
  long exponent = 0;
};
FixedShape fixed_shape(const std::vector<DoubleFourier<Ball>>& functions, const Workers& workers);

struct FixedMoments {
  HigherMoments<Ball> moments;
  /// Each width is within 2^-bits of the volume times the radius of gyration to its power.
  long bits = 0;
};
/// As transform_moments_over_pi(), for an order of 2 or more. Empty after an overflow, or if the
/// volume or that radius cannot be told from zero.
std::optional<FixedMoments> fixed_moments_over_pi(const FixedShape& shape, int order,
                                                  const Workers& workers);

}  // namespace poinsot::harmonics
