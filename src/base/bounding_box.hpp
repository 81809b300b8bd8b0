#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "poinsot/mesh.hpp"

namespace poinsot {

/// The lowest and the highest corner of the box around the points. There must be a point.
std::array<Vector<Rational>, 2> exact_bounds(const Points& points);

/// The sides of the box around the faces, so an unused point does not count.
Vector<Rational> extent_of(const Mesh& mesh);

/// The longest of those sides: "the body's size".
Rational size_of(const Mesh& mesh);

/// Widens the box from `low` to `high` to hold the point.
template <class Scalar>
void stretch_box(Vector<Scalar>& low, Vector<Scalar>& high, const Vector<Scalar>& point) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    low[axis] = std::min(low[axis], point[axis]);
    high[axis] = std::max(high[axis], point[axis]);
  }
}

}  // namespace poinsot
