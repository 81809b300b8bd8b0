#pragma once

#include <span>
#include <string_view>

#include "mesh/weld.hpp"
#include "poinsot/repair.hpp"

namespace poinsot::repair {

/// Adds a change, unless the count is 0: "3 " + many, or "1 " + one, then the detail.
void record(ChangedMesh& result, ChangeKind kind, std::size_t count, std::string_view one,
            std::string_view many, std::string_view detail = {});
/// Adds a reason why the mesh is ambiguous, in the same way.
void record_doubt(ChangedMesh& result, std::size_t count, std::string_view one,
                  std::string_view many);

/// Makes the mesh triangles over distinct points. Returns the face that each triangle came from.
std::vector<std::uint32_t> begin_changes(ChangedMesh& result);

/// Moves the points and drops the triangles that collapse, which it returns marked.
std::vector<bool> weld_points(ChangedMesh& result, const mesh::Weld& weld);

/// Drops the entries of the marked faces, and returns how many they were.
template <class Entry>
std::size_t drop_faces(std::vector<Entry>& faces, const std::vector<bool>& is_dropped) {
  std::size_t kept = 0;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    faces[kept] = faces[face];
    kept += is_dropped[face] ? 0 : 1;
  }
  const std::size_t dropped = faces.size() - kept;
  faces.resize(kept);
  return dropped;
}

/// For each face, the first one with the same corners in any order.
std::vector<std::uint32_t> first_copies(std::span<const Triangle> faces);

inline void turn(Triangle& face) { std::swap(face[1], face[2]); }

}  // namespace poinsot::repair
