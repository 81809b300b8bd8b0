#pragma once

#include <span>
#include <vector>

#include "mesh/disjoint_sets.hpp"
#include "poinsot/mesh.hpp"

namespace poinsot::mesh {

/// Half-edge 3 f + k runs from corner k of face f to the next corner.
inline std::uint32_t next_half_edge(std::uint32_t half) {
  return half % 3 == 2 ? half - 2 : half + 1;
}
inline std::uint32_t start_of(std::span<const Triangle> faces, std::uint32_t half) {
  return faces[half / 3][half % 3];
}

/// How faces meet along their edges.
struct Edges {
  /// An edge that is not run exactly once each way.
  struct Irregular {
    std::uint32_t low = 0;
    std::uint32_t high = 0;
    int excess = 0;                   ///< runs from low to high, less those back
    std::vector<std::uint32_t> uses;  ///< half-edges, ascending

    /// 1 if a use runs from low to high, and otherwise -1.
    [[nodiscard]] int run_of(std::span<const Triangle> faces, std::uint32_t half) const {
      return start_of(faces, half) == low ? 1 : -1;
    }
  };

  std::vector<std::uint32_t> twin;   ///< of each half-edge; `none` on an irregular edge
  std::vector<Irregular> irregular;  ///< in the order of their first uses

  /// Whether every edge is run equally often each way.
  [[nodiscard]] bool cancel() const;
  /// The ends of the edges that are not, each once.
  [[nodiscard]] std::vector<std::uint32_t> loose_ends() const;
};

/// A half-edge from a point to itself is left out.
Edges match_edges(std::span<const Triangle> faces, std::size_t point_count, unsigned threads);

}  // namespace poinsot::mesh
