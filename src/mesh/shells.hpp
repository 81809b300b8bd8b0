#pragma once

#include <span>
#include <vector>

#include "mesh/box_tree.hpp"
#include "mesh/edges.hpp"

namespace poinsot::mesh {

/// The closed parts of a surface whose edges cancel. A patch is a set of faces linked by regular
/// edges. A patch that closes by itself is a shell; the others form shells with those they touch.
struct Shells {
  struct Shell {
    Box box;
    int sign = 0;                        ///< of its volume, exactly
    std::vector<std::uint32_t> patches;  ///< the first face of each
  };

  std::vector<Shell> list;              ///< in the order of their first faces
  std::vector<std::uint32_t> shell_of;  ///< for each face
  int sign = 0;                         ///< of the whole volume, exactly

  /// The faces of each shell.
  [[nodiscard]] std::vector<std::vector<Triangle>> split(std::span<const Triangle> faces) const;
};

Shells find_shells(const FilterPoints& filter, std::span<const Triangle> faces, const Edges& edges);

}  // namespace poinsot::mesh
