#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "mesh/edges.hpp"

namespace poinsot::mesh {

/// What CGAL's algorithms find on a halfedge mesh of the faces.
struct Topology {
  /// Faces that run an edge the same way cannot be joined there, so they leave a border too.
  bool is_closed_and_oriented = false;
  bool is_manifold = false;
  std::vector<std::uint32_t> pinched_points;  ///< where separate fans meet; some may repeat
};

/// The faces must have area.
Topology topology_by_cgal(std::span<const Triangle> faces, const Edges& edges,
                          std::size_t point_count);

/// Throws Error unless CGAL and the search for witnesses agree, so that no verdict rests on one.
void require_agreement(bool agree, std::string_view question);

}  // namespace poinsot::mesh
