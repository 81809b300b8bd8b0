#pragma once

#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot::mesh {

/// Makes equal points one, and drops the points that no face uses. Order is kept.
void merge_equal_points(Mesh& mesh, unsigned threads = 1);

/// Replaces each corner by its entry in `numbers`.
void renumber(const std::vector<std::uint32_t>& numbers, std::vector<Triangle>& faces);

}  // namespace poinsot::mesh
