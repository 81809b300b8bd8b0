#pragma once

#include <vector>

#include "mesh/disjoint_sets.hpp"
#include "poinsot/mesh.hpp"

namespace poinsot {

/// The points, in sets that faces link.
mesh::DisjointSets linked_points(const Mesh& mesh);

/// The faces, grouped so that no two groups share a point.
std::vector<std::vector<Triangle>> components_of(const Mesh& mesh);

}  // namespace poinsot
