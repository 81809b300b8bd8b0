#pragma once

#include <span>
#include <vector>

#include "mesh/filter_points.hpp"

namespace poinsot::mesh {

/// The corners of a polygon, from its fan.
std::vector<std::uint32_t> outline_of(std::span<const Triangle> fan);

/// Whether the corners of a polygon, or any distinct points, lie in one plane.
bool is_planar(const FilterPoints& filter, std::span<const std::uint32_t> corners);

struct Triangulation {
  /// The face of the input that each triangle came from; empty if the input had only triangles.
  std::vector<std::uint32_t> face_of;
  /// The triangles of the polygons whose corners are not in one plane.
  std::vector<std::uint32_t> warped;
  std::size_t warped_polygons = 0;
};

/// Leaves only triangles. A polygon keeps its fan if every triangle of it faces the polygon's way,
/// or if its outline crosses itself; otherwise it is triangulated properly.
/// Equal points must have been merged.
Triangulation triangulate_polygons(Mesh& mesh);

}  // namespace poinsot::mesh
