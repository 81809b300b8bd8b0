#include "io/volume/boundary_faces.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cstdint>
#include <map>
#include <utility>

namespace poinsot {
namespace {

Triangle ascending_corners(Triangle face) {
  std::sort(face.begin(), face.end());
  return face;
}

/// Six times the volume between a face and a point, which is positive if it looks away from it.
Rational volume_below(const Points& points, const Triangle& face, const Vector<Rational>& apex) {
  return dot(points[face[0]] - apex, cross(points[face[1]] - apex, points[face[2]] - apex));
}

}  // namespace

bool keep_boundary_of(const std::vector<VolumeElement>& tetrahedra, Mesh& faces) {
  std::map<Triangle, std::vector<std::uint32_t>> apexes;
  for (const Triangle& face : faces.triangles) {
    apexes[ascending_corners(face)];
  }
  for (const VolumeElement& element : tetrahedra) {
    const auto& corners = element.corners;
    for (std::size_t k = 0; k < 4; ++k) {
      const auto found = apexes.find(
          ascending_corners({corners[(k + 1) % 4], corners[(k + 2) % 4], corners[(k + 3) % 4]}));
      if (found != apexes.end()) {
        found->second.push_back(corners[k]);
      }
    }
  }
  std::vector<Triangle> kept;
  for (Triangle face : faces.triangles) {
    const std::vector<std::uint32_t>& beside = apexes[ascending_corners(face)];
    if (beside.empty()) {
      return false;
    }
    if (beside.size() == 1) {
      if (volume_below(faces.points, face, faces.points[beside[0]]) < 0) {
        std::swap(face[1], face[2]);
      }
      kept.push_back(face);
    }
  }
  faces.triangles = std::move(kept);
  return true;
}

bool has_branching_edge(const std::vector<Triangle>& faces) {
  std::vector<std::pair<std::uint32_t, std::uint32_t>> edges;
  for (const Triangle& face : faces) {
    for (std::size_t k = 0; k < 3; ++k) {
      edges.emplace_back(std::minmax(face[k], face[(k + 1) % 3]));
    }
  }
  std::sort(edges.begin(), edges.end());
  for (std::size_t at = 2; at < edges.size(); ++at) {
    if (edges[at] == edges[at - 2]) {
      return true;
    }
  }
  return false;
}

bool turn_outward(Mesh& faces) {
  if (faces.triangles.empty()) {
    return false;
  }
  // Doubles will do: validation refuses a mesh that this leaves inside out.
  const auto points = faces.points.nearest();
  const Vector<double> apex = points[faces.triangles[0][0]];
  double volume = 0;
  for (const auto& [a, b, c] : faces.triangles) {
    volume += dot(points[a] - apex, cross(points[b] - apex, points[c] - apex));
  }
  if (volume < 0) {
    faces = reversed(std::move(faces));
  }
  return volume < 0;
}

bool has_several_shells(const Mesh& faces) {
  boost::disjoint_sets_with_storage<> shells(faces.points.size());
  for (const auto& [a, b, c] : faces.triangles) {
    shells.union_set(a, b);
    shells.union_set(a, c);
  }
  return std::any_of(faces.triangles.begin(), faces.triangles.end(), [&](const Triangle& face) {
    return shells.find_set(face[0]) != shells.find_set(faces.triangles[0][0]);
  });
}

}  // namespace poinsot
