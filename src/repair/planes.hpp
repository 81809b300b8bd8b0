#pragma once

#include <span>
#include <vector>

#include "base/integer_points.hpp"
#include "poinsot/mesh.hpp"

namespace poinsot::repair {

/// The points x with normal . x = height, in lowest terms.
struct Plane {
  IntegerPoint normal;
  Integer height;
  std::size_t axis = 0;  ///< of the normal's largest component, which is positive

  /// normal . x - height.
  [[nodiscard]] Rational level_of(const Vector<Rational>& point) const;
  /// Where the plane is above these coordinates along the next two axes.
  [[nodiscard]] Vector<Rational> lifted(const std::array<Rational, 2>& flat) const;
};

/// Faces, grouped exactly by the planes that they lie in.
struct Planes {
  std::vector<Plane> list;              ///< in the order of their first faces
  std::vector<std::uint32_t> plane_of;  ///< for each face
  std::vector<int> sense_of;            ///< for each face, 1 if it looks along the normal, or -1
};

/// The faces must have area.
Planes find_planes(const Points& points, std::span<const Triangle> faces, unsigned threads);

}  // namespace poinsot::repair
