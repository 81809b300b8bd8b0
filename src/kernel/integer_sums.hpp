#pragma once

#include <array>
#include <cstddef>

#include "poinsot/moments.hpp"
#include "poinsot/vector.hpp"

// These are templates so that proofs/tracer can run them.

namespace poinsot::kernel {

/// The ten sums of MomentColumns.
template <class Whole>
using IntegerSums = std::array<Whole, 10>;

/// Restores the units, and the constants of the divergence form.
template <class Scalar, class Whole>
Moments<Scalar> to_moments(const IntegerSums<Whole>& sums, const Vector<Scalar>& unit) {
  const Scalar cell = unit.x * unit.y * unit.z;
  const auto sum = [&](std::size_t k, int divisor) -> Scalar {
    return Scalar(sums[k]) * cell / Scalar(divisor);
  };
  return {.volume = sum(0, 6),
          .first = {sum(1, 24) * unit.x, sum(2, 24) * unit.y, sum(3, 24) * unit.z},
          .second = {.xx = sum(4, 120) * unit.x * unit.x,
                     .yy = sum(5, 120) * unit.y * unit.y,
                     .zz = sum(6, 120) * unit.z * unit.z,
                     .xy = sum(7, 120) * unit.x * unit.y,
                     .xz = sum(8, 120) * unit.x * unit.z,
                     .yz = sum(9, 120) * unit.y * unit.z}};
}

/// Adds a face that is too wide for the vector loops.
template <class Whole>
void add_wide_face(const std::array<std::array<Whole, 3>, 3>& corners, IntegerSums<Whole>& sums) {
  const auto& [a, b, c] = corners;
  const Whole determinant = a[0] * (b[1] * c[2] - b[2] * c[1]) +
                            a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
  const std::array<Whole, 3> s{a[0] + b[0] + c[0], a[1] + b[1] + c[1], a[2] + b[2] + c[2]};
  sums[0] += determinant;
  for (std::size_t i = 0; i < 3; ++i) {
    sums[1 + i] += determinant * s[i];
    for (std::size_t j = i; j < 3; ++j) {
      sums[i == j ? 4 + i : 6 + i + j] +=
          determinant * (a[i] * a[j] + b[i] * b[j] + c[i] * c[j] + s[i] * s[j]);
    }
  }
}

}  // namespace poinsot::kernel
