#pragma once

// The moments as surface integrals, as many engines sum them.

#include <cstddef>

#include "poinsot/moments.hpp"

namespace poinsot {

/// The flux through the triangle (a, b, c) of fields that each lie along one axis: (x, 0, 0) for
/// the volume, (x^2/2, 0, 0) for x, (x^3/3, 0, 0) for x^2 and (x^2 y/2, 0, 0) for xy, and so on
/// cyclically. This is the form of Mirtich and of Eberly, which most physics engines use.
/// Only the sum over a closed surface is the moments of a body.
template <Field Scalar>
Moments<Scalar> surface_moments(const Vector<Scalar>& a, const Vector<Scalar>& b,
                                const Vector<Scalar>& c) {
  const Vector<Scalar> normal = cross(b - a, c - a);  // twice the area times the unit normal

  // Over the barycentric triangle, the integral of x^k is h_k k! / (k + 2)!, where h_k is the sum
  // of all products of k of the corners' x. Taking in one corner at a time gives each h_k.
  Vector<Scalar> h1;
  Vector<Scalar> h2;
  Vector<Scalar> h3;
  for (std::size_t i = 0; i < 3; ++i) {
    const Scalar two_corners = a[i] * a[i] + b[i] * (a[i] + b[i]);
    h1[i] = a[i] + b[i] + c[i];
    h2[i] = two_corners + c[i] * h1[i];
    h3[i] = a[i] * a[i] * a[i] + b[i] * two_corners + c[i] * h2[i];
  }
  const auto first = [&](std::size_t i) -> Scalar { return normal[i] * h2[i] / Scalar(24); };
  const auto square = [&](std::size_t i) -> Scalar { return normal[i] * h3[i] / Scalar(60); };
  // 3 x^2 y is the derivative of x^3 as x moves along y, so its integral is that of h_3 / 20.
  const auto product = [&](std::size_t i, std::size_t j) -> Scalar {
    const auto slope = [&](const Vector<Scalar>& p) -> Scalar {
      return p[j] * (h2[i] + p[i] * (h1[i] + p[i]));
    };
    return normal[i] * (slope(a) + slope(b) + slope(c)) / Scalar(120);
  };
  return {.volume = normal.x * h1.x / Scalar(6),
          .first = {first(0), first(1), first(2)},
          .second = {.xx = square(0),
                     .yy = square(1),
                     .zz = square(2),
                     .xy = product(0, 1),
                     .xz = product(2, 0),
                     .yz = product(1, 2)}};
}

}  // namespace poinsot
