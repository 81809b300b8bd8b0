#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "base/integer_points.hpp"

namespace poinsot {

/// The determinant of a tetrahedron's edges, six times its signed volume, in integers. One object
/// serves many tetrahedra in turn, so that its big numbers are allocated once.
class Jacobian {
 public:
  using Corners = std::array<std::uint32_t, 4>;

  explicit Jacobian(const IntegerPoints& points) : points_(&points) {}

  /// Positive if the last corner is above the anticlockwise first three.
  int orientation(const Corners& tetrahedron);

  /// The sign of the sum of the signed volumes.
  int total_orientation(std::span<const Corners> tetrahedra);

  /// The determinant and the corners of the last tetrahedron, at that tetrahedron's level.
  [[nodiscard]] const Integer& value() const { return value_; }
  [[nodiscard]] const std::array<IntegerPoint, 4>& corners() const { return corners_; }

 private:
  const IntegerPoints* points_;
  std::array<IntegerPoint, 4> corners_;
  std::array<IntegerPoint, 3> edges_;
  Integer value_;
  Integer scratch_;
};

}  // namespace poinsot
