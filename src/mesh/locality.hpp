#pragma once

#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot::mesh {

/// Whether the mesh is too large for the processor's cache, and its faces are in no order. Every
/// pass over them then waits for memory.
bool is_scattered(const Mesh& mesh);

/// A mesh of triangles, with neighbours numbered alike, and the way back. Every point is in use.
struct GatheredMesh {
  explicit GatheredMesh(Mesh&& original);
  [[nodiscard]] Mesh restored() const;

  Mesh mesh;

 private:
  std::vector<std::uint32_t> old_face_;   ///< for each face here
  std::vector<std::uint32_t> new_point_;  ///< for each point as it was
};

}  // namespace poinsot::mesh
