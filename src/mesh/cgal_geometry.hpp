#pragma once

#include <optional>
#include <span>

#include "mesh/edges.hpp"
#include "mesh/intersections.hpp"

namespace poinsot::mesh {

/// What CGAL's algorithms find on the exact coordinates, with no filter of ours.
struct CgalGeometry {
  Intersections intersections;
  /// Whether outer shells face outward and inner ones alternate. CGAL decides that only for a
  /// manifold whose faces do not intersect.
  std::optional<bool> is_nested_rightly;
};

/// The faces must have area, and their edges must cancel.
CgalGeometry geometry_by_cgal(const Points& points, std::span<const Triangle> faces,
                              const Edges& edges, bool is_manifold);

}  // namespace poinsot::mesh
