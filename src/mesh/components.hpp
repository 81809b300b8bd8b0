#pragma once

#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot {

/// The faces, grouped so that no two groups share a point.
std::vector<std::vector<Triangle>> components_of(const Mesh& mesh);

}  // namespace poinsot
