#pragma once

// Semechko's form, for the moments up to the second order.

#include <cstddef>

#include "poinsot/moments.hpp"

namespace poinsot {

/// The flux through the triangle (a, b, c) of Semechko's (2014) fields, equations 5 and 11.
/// These are not the moments of any body; only their sum over a closed surface is.
template <Field Scalar>
Moments<Scalar> semechko_moments(const Vector<Scalar>& a, const Vector<Scalar>& b,
                                 const Vector<Scalar>& c) {
  const Vector<Scalar> normal = cross(b - a, c - a);  // twice the area times the unit normal
  const Vector<Scalar> sum = a + b + c;

  // Integrals of one, two and three coordinates over the barycentric triangle: equation 20.
  const auto pair = [&](std::size_t i, std::size_t j) -> Scalar {
    return a[i] * a[j] + b[i] * b[j] + c[i] * c[j];
  };
  const auto linear = [&](std::size_t i) -> Scalar { return sum[i] / Scalar(6); };
  const auto quadratic = [&](std::size_t i, std::size_t j) -> Scalar {
    return (sum[i] * sum[j] + pair(i, j)) / Scalar(24);
  };
  const auto cubic = [&](std::size_t i, std::size_t j, std::size_t k) -> Scalar {
    const Scalar triple = a[i] * a[j] * a[k] + b[i] * b[j] * b[k] + c[i] * c[j] * c[k];
    return (sum[i] * sum[j] * sum[k] + sum[i] * pair(j, k) + sum[j] * pair(i, k) +
            sum[k] * pair(i, j) + Scalar(2) * triple) /
           Scalar(120);
  };

  // Component k of a field is x_k times the integrand, over 3 (1 + the integrand's power of x_k).
  const auto first = [&](std::size_t i, std::size_t j, std::size_t k) -> Scalar {
    return normal[i] * quadratic(i, i) / Scalar(6) +
           (normal[j] * quadratic(i, j) + normal[k] * quadratic(i, k)) / Scalar(3);
  };
  const auto square = [&](std::size_t i, std::size_t j, std::size_t k) -> Scalar {
    return normal[i] * cubic(i, i, i) / Scalar(9) +
           (normal[j] * cubic(i, i, j) + normal[k] * cubic(i, i, k)) / Scalar(3);
  };
  const auto product = [&](std::size_t i, std::size_t j, std::size_t k) -> Scalar {
    return (normal[i] * cubic(i, i, j) + normal[j] * cubic(i, j, j)) / Scalar(6) +
           normal[k] * cubic(i, j, k) / Scalar(3);
  };
  return {.volume = dot(normal, Vector<Scalar>{linear(0), linear(1), linear(2)}) / Scalar(3),
          .first = {first(0, 1, 2), first(1, 2, 0), first(2, 0, 1)},
          .second = {.xx = square(0, 1, 2),
                     .yy = square(1, 2, 0),
                     .zz = square(2, 0, 1),
                     .xy = product(0, 1, 2),
                     .xz = product(0, 2, 1),
                     .yz = product(1, 2, 0)}};
}

}  // namespace poinsot
