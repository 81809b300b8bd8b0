#pragma once

// Dobrovolskis's form, from the divergence theorem.

#include "poinsot/moments.hpp"

namespace poinsot {

/// Moments of the tetrahedron (origin, d, e, f), negative if the face looks at the origin.
/// Dobrovolskis (1996), equations 1, 2, 4, 6 and 19. Exact whenever Scalar is.
template <Field Scalar>
Moments<Scalar> divergence_moments(const Vector<Scalar>& d, const Vector<Scalar>& e,
                                   const Vector<Scalar>& f) {
  const Vector<Scalar> normal = cross(e - d, f - d);
  const Scalar volume = dot(d, normal) / Scalar(6);
  const Vector<Scalar> sum = d + e + f;
  return {.volume = volume,
          .first = sum * volume / Scalar(4),
          .second = (outer(d) + outer(e) + outer(f) + outer(sum)) * volume / Scalar(20)};
}

}  // namespace poinsot
