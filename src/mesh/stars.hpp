#pragma once

#include <span>
#include <vector>

#include "mesh/filter_points.hpp"

namespace poinsot::mesh {

/// The faces around each point.
struct Stars {
  /// Seen from some direction, they surely all face the viewer and go round the point once.
  /// No two of them can then overlap, which settles most pairs of faces that touch.
  std::vector<std::uint8_t> is_flat;
  /// For each face, the corner that most faces share, if very many do, or `none`. Empty if there is
  /// none.
  std::vector<std::uint32_t> hub_of;
  /// Whether some hub is not flat.
  bool has_folded_hubs = false;
};

/// The edges must cancel, so that the faces at a point form closed fans.
Stars find_flat_stars(const FilterPoints& filter, std::span<const Triangle> faces,
                      unsigned threads);

}  // namespace poinsot::mesh
