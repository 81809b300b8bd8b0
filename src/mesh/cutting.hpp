#pragma once

#include <array>
#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot::mesh {

using FlatPoint = std::array<Rational, 2>;
using Segment = std::array<std::uint32_t, 2>;

/// The bounded cells into which segments cut a plane, each as anticlockwise triangles.
/// CGAL constructs them exactly. The segments may cross and overlap, and the points where they
/// cross are added to `points`. Every point is a corner; of equal points, the first.
std::vector<std::vector<Triangle>> cut_into_cells(std::vector<FlatPoint>& points,
                                                  const std::vector<Segment>& segments);

}  // namespace poinsot::mesh
