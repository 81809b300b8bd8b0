#pragma once

// Tonon's explicit formulas for a tetrahedron.

#include <cstddef>

#include "poinsot/moments.hpp"

namespace poinsot {

/// Moments of the tetrahedron (p1, p2, p3, p4). Tonon (2004), equations 5 and 9.
/// The paper takes |det J|; a sum over a surface needs the sign, so it is kept.
template <Field Scalar>
Moments<Scalar> tonon_moments(const Vector<Scalar>& p1, const Vector<Scalar>& p2,
                              const Vector<Scalar>& p3, const Vector<Scalar>& p4) {
  const Scalar jacobian = triple_product(p2 - p1, p3 - p1, p4 - p1);

  // One coordinate's half of equations 9a to 9c.
  const auto square = [&](std::size_t u) -> Scalar {
    const Scalar sum = p1[u] * p1[u] + p1[u] * p2[u] + p2[u] * p2[u] + p1[u] * p3[u] +
                       p2[u] * p3[u] + p3[u] * p3[u] + p1[u] * p4[u] + p2[u] * p4[u] +
                       p3[u] * p4[u] + p4[u] * p4[u];
    return jacobian * sum / Scalar(60);
  };
  // Equations 9d to 9f.
  const auto product = [&](std::size_t u, std::size_t v) -> Scalar {
    const Scalar two(2);
    const Scalar sum = two * p1[u] * p1[v] + p2[u] * p1[v] + p3[u] * p1[v] + p4[u] * p1[v] +
                       p1[u] * p2[v] + two * p2[u] * p2[v] + p3[u] * p2[v] + p4[u] * p2[v] +
                       p1[u] * p3[v] + p2[u] * p3[v] + two * p3[u] * p3[v] + p4[u] * p3[v] +
                       p1[u] * p4[v] + p2[u] * p4[v] + p3[u] * p4[v] + two * p4[u] * p4[v];
    return jacobian * sum / Scalar(120);
  };
  return {.volume = jacobian / Scalar(6),
          .first = (p1 + p2 + p3 + p4) * jacobian / Scalar(24),
          .second = {.xx = square(0),
                     .yy = square(1),
                     .zz = square(2),
                     .xy = product(0, 1),
                     .xz = product(0, 2),
                     .yz = product(1, 2)}};
}

}  // namespace poinsot
