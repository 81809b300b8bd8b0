#pragma once

#include <span>

#include "mesh/box_tree.hpp"
#include "mesh/disjoint_sets.hpp"
#include "mesh/stars.hpp"

namespace poinsot::mesh {

/// The faces of a surface whose edges cancel, sorted for the search for intersections.
/// The faces of a hub go into one subtree, which can then be settled as a whole.
struct FaceTree {
  FaceTree(const FilterPoints& filter, std::span<const Triangle> faces, unsigned threads)
      : stars(find_flat_stars(filter, faces, threads)),
        boxes(
            faces.size(), [&](std::uint32_t face) { return box_of(filter, faces[face]); },
            [&](std::uint32_t face) {
              const std::uint32_t hub = hub_of(face);
              return hub == none ? box_of(filter, faces[face]).middle() : filter[hub];
            },
            threads) {}

  [[nodiscard]] std::uint32_t hub_of(std::uint32_t face) const {
    return stars.hub_of.empty() ? none : stars.hub_of[face];
  }

  Stars stars;
  BoxTree boxes;
};

}  // namespace poinsot::mesh
