#pragma once

#include <cstdint>
#include <vector>

#include "poinsot/tetrahedra.hpp"

namespace poinsot {

/// A tetrahedron of an element.
struct ElementPiece {
  Tetrahedron corners{};  ///< distinct and ascending
  std::uint32_t element = 0;
  int listed_sign = 1;  ///< -1 if the element's own order is an odd permutation of `corners`
};

/// The pieces, in the order of the elements, over the first of each set of equal points.
/// Pieces with a repeated corner have no boundary, and are left out.
std::vector<ElementPiece> split_elements(const VolumeMesh& mesh);

}  // namespace poinsot
