#pragma once

#include <vector>

#include "harmonics/fixed_route.hpp"
#include "poinsot/harmonic_properties.hpp"
#include "poinsot/harmonics/sampling.hpp"

namespace poinsot::harmonics {

/// B1, B2 and B3 of equations 31 to 33, at point j of a ring that holds r and its derivatives.
template <Field Scalar>
Vector<Scalar> star_normal(const RingValues<Scalar>& ring, std::size_t j, const Scalar& sine) {
  const Scalar across = ring[0][j] * sine;
  return {across * ring[0][j], across * ring[1][j], ring[0][j] * ring[2][j]};
}

/// The same vector along x, y and z, by equation 30. The angles are given as e^(ix).
template <Field Scalar>
Vector<Scalar> along_axes(const Vector<Scalar>& b, const Complex<Scalar>& polar,
                          const Complex<Scalar>& around) {
  const Scalar outward = b.x * polar.im - b.y * polar.re;
  return {outward * around.re + b.z * around.im, outward * around.im - b.z * around.re,
          b.x * polar.re + b.y * polar.im};
}

/// What scaling the axes multiplies each component of a normal by, apart from its sign.
Vector<Rational> normal_scale(const Vector<Rational>& scale);

/// Section 4 of the paper, for a radius or for x, y and z.
AreaBounds bound_area(const std::vector<DoubleFourier<Ball>>& functions, const Partition& partition,
                      const Vector<Rational>& scale, const Workers& workers);
/// The same in fixed point. Empty unless each bound is then known to so many bits.
std::optional<AreaBounds> bound_area(const FixedShape& shape, const Partition& partition,
                                     const Vector<Rational>& scale, long bits,
                                     const Workers& workers);

}  // namespace poinsot::harmonics
