#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "poinsot/gravity/field.hpp"

namespace poinsot::gravity {

/// Some of a polyhedron's terms, by index and in rising order.
struct TermSet {
  std::vector<std::uint32_t> faces{};
  std::vector<std::uint32_t> edges{};

  [[nodiscard]] bool empty() const { return faces.empty() && edges.empty(); }
};

/// The faces and edges that hold a point. Their terms are left out: those of the potential and the
/// acceleration tend to zero there, and the gradient has no value.
struct Contact : TermSet {
  std::optional<FieldPlace> place{};  ///< empty off the surface
};

/// A body's interfaces, moved to the origin and brought to a size near 1 and to whole densities.
struct Polyhedron {
  struct Face {
    Triangle corners{};
    std::array<std::uint32_t, 3> edges{};  ///< edge k starts at corner k
    std::uint32_t jump = 0;                ///< an index into `jumps`
  };

  explicit Polyhedron(const Body& body);

  /// A point of the body's frame in this one.
  [[nodiscard]] Vector<Rational> local(const Vector<Rational>& point) const {
    return (point - middle) / unit_length;
  }
  /// Of a local point, exactly.
  [[nodiscard]] Contact contact(const Vector<Rational>& point) const;
  /// Twice a face's area, times its normal.
  [[nodiscard]] Vector<Rational> across(const Triangle& corners) const {
    return cross(points[corners[1]] - points[corners[0]], points[corners[2]] - points[corners[0]]);
  }

  Vector<Rational> middle;
  Rational unit_length;
  Rational unit_density;
  std::vector<Vector<Rational>> points;
  std::vector<Vector<double>> nearest;  ///< of each point
  std::vector<Rational> jumps;          ///< whole numbers
  std::vector<Face> faces;              ///< only those that have an area
  std::vector<std::array<std::uint32_t, 2>> edges;
  long width = 0;  ///< the largest width_of() the points and the jumps
};

/// The bits of the longest numerator or denominator.
long width_of(const Vector<Rational>& point);

}  // namespace poinsot::gravity
