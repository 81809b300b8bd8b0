#pragma once

// Blow and Binstock's form: each tetrahedron is a linear image of the canonical one.

#include "poinsot/moments.hpp"

namespace poinsot {

/// Moments of the tetrahedron (origin, a, b, c), as the image of the unit tetrahedron under the
/// matrix whose columns are a, b and c. Blow and Binstock (2004). Signed like its determinant.
template <Field Scalar>
Moments<Scalar> canonical_moments(const Vector<Scalar>& a, const Vector<Scalar>& b,
                                  const Vector<Scalar>& c) {
  const Scalar linear = Scalar(1) / Scalar(24);
  const Scalar square = Scalar(1) / Scalar(60);
  const Scalar product = Scalar(1) / Scalar(120);
  const Vector<Scalar> unit_first{linear, linear, linear};
  const Symmetric<Scalar> unit_second{square, square, square, product, product, product};

  const Matrix<Scalar> map = transposed(Matrix<Scalar>{a, b, c});
  const Scalar jacobian = determinant(map);
  return {.volume = jacobian / Scalar(6),
          .first = map * unit_first * jacobian,
          .second = congruent(map, unit_second) * jacobian};
}

}  // namespace poinsot
