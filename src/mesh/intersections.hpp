#pragma once

#include <span>
#include <utility>
#include <vector>

#include "mesh/face_tree.hpp"

namespace poinsot::mesh {

struct Intersections {
  std::vector<std::uint32_t> faces;  ///< those that cut, touch or overlap another, ascending
  std::uint32_t partner = 0;         ///< the first face that faces.front() meets
};

/// The faces must have area, and their edges must cancel.
Intersections find_intersections(const FilterPoints& filter, std::span<const Triangle> faces,
                                 const FaceTree& tree, unsigned threads);

/// Every pair of faces in different groups that cut, touch or overlap, in no set order.
std::vector<std::pair<std::uint32_t, std::uint32_t>> find_meetings(
    const FilterPoints& filter, std::span<const Triangle> faces,
    std::span<const std::uint32_t> group_of, unsigned threads);

}  // namespace poinsot::mesh
