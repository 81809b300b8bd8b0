#include "mesh/locality.hpp"

#include "mesh/box_tree.hpp"
#include "mesh/disjoint_sets.hpp"

namespace poinsot::mesh {

bool is_scattered(const Mesh& mesh) {
  constexpr std::size_t samples = 256;
  constexpr std::uint32_t far = 4096;
  const std::vector<Triangle>& faces = mesh.triangles;
  if (mesh.points.size() < std::size_t{16} * far || !mesh.polygons.empty()) {
    return false;
  }
  std::size_t jumps = 0;
  for (std::size_t sample = 0; sample < samples; ++sample) {
    const std::size_t face = sample * (faces.size() - 1) / samples;
    const auto [low, high] =
        std::minmax({std::ranges::min(faces[face]), std::ranges::min(faces[face + 1])});
    jumps += high - low > far ? 1 : 0;
  }
  return 2 * jumps > samples;
}

GatheredMesh::GatheredMesh(Mesh&& original) : new_point_(original.points.size(), none) {
  const Mesh scattered = std::move(original);  // so that its memory is free during the checks
  const std::vector<Triangle>& faces = scattered.triangles;
  const FilterPoints filter(scattered.points);
  old_face_ =
      along_morton_curve(faces.size(), [&](std::uint32_t face) { return filter[faces[face][0]]; });
  mesh.triangles.reserve(faces.size());
  for (const std::uint32_t face : old_face_) {
    mesh.triangles.push_back(faces[face]);
  }
  std::vector<std::uint32_t> old_point;
  for (Triangle& face : mesh.triangles) {
    for (std::uint32_t& corner : face) {
      if (new_point_[corner] == none) {
        new_point_[corner] = static_cast<std::uint32_t>(old_point.size());
        old_point.push_back(corner);
      }
      corner = new_point_[corner];
    }
  }
  mesh.points = scattered.points.subset(old_point);
}

Mesh GatheredMesh::restored() const {
  std::vector<std::uint32_t> old_point(new_point_.size());
  for (std::uint32_t point = 0; point < new_point_.size(); ++point) {
    old_point[new_point_[point]] = point;
  }
  std::vector<Triangle> faces(old_face_.size());
  for (std::size_t face = 0; face < faces.size(); ++face) {
    const auto [a, b, c] = mesh.triangles[face];
    faces[old_face_[face]] = {old_point[a], old_point[b], old_point[c]};
  }
  return {.points = mesh.points.subset(new_point_), .triangles = std::move(faces)};
}

}  // namespace poinsot::mesh
