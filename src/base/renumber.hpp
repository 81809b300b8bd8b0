#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot {

/// The distinct values of `corners`, ascending. Each corner becomes `first` plus its rank.
inline std::vector<std::uint32_t> renumber_used(std::vector<std::uint32_t>& corners,
                                                std::size_t first) {
  std::vector<std::uint32_t> used = corners;
  std::sort(used.begin(), used.end());
  used.erase(std::unique(used.begin(), used.end()), used.end());
  for (std::uint32_t& corner : corners) {
    const auto rank = std::lower_bound(used.begin(), used.end(), corner) - used.begin();
    corner = static_cast<std::uint32_t>(first + static_cast<std::size_t>(rank));
  }
  return used;
}

/// Some faces, with only the points that they use.
inline Mesh part_of(const Points& points, std::span<const Triangle> faces) {
  std::vector<std::uint32_t> corners;
  for (const Triangle& face : faces) {
    corners.insert(corners.end(), face.begin(), face.end());
  }
  Mesh part{points.subset(renumber_used(corners, 0))};
  for (std::size_t first = 0; first < corners.size(); first += 3) {
    part.add_face(std::span(corners).subspan(first, 3));
  }
  return part;
}

}  // namespace poinsot
