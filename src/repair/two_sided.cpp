#include <algorithm>
#include <map>

#include "base/renumber.hpp"
#include "mesh/components.hpp"
#include "mesh/estimates.hpp"
#include "mesh/polygons.hpp"
#include "mesh/surface.hpp"
#include "poinsot/formulas/method.hpp"
#include "repair/planes.hpp"
#include "repair/steps.hpp"

namespace poinsot::repair {

bool encloses_nothing(const Points& points, std::span<const Triangle> faces) {
  Moments<Rational> sum;
  for (const auto& [a, b, c] : faces) {
    sum += face_moments(Method::canonical, points[a], points[b], points[c]);
  }
  return sum == Moments<Rational>{};
}

void align_repeated_polygons(Mesh& shape) {
  std::map<std::vector<std::uint32_t>, std::uint32_t> first_corners;
  for (const Mesh::Polygon& polygon : shape.polygons) {
    const std::span fan(&shape.triangles[polygon.first_triangle], polygon.corners - 2);
    std::vector<std::uint32_t> corners = mesh::outline_of(fan);
    std::vector<std::uint32_t> sorted = corners;
    std::sort(sorted.begin(), sorted.end());
    const std::uint32_t start = first_corners.try_emplace(sorted, corners[0]).first->second;
    std::rotate(corners.begin(), std::find(corners.begin(), corners.end(), start), corners.end());
    for (std::size_t k = 0; k < fan.size(); ++k) {
      fan[k] = {corners[0], corners[k + 1], corners[k + 2]};
    }
  }
}

std::vector<bool> find_second_sides(const Mesh& shape, unsigned threads) {
  const std::vector<Triangle>& faces = shape.triangles;
  mesh::DisjointSets linked = linked_points(shape);
  std::map<std::uint32_t, std::vector<std::uint32_t>> components;
  for (std::uint32_t face = 0; face < faces.size(); ++face) {
    components[linked.find(faces[face][0])].push_back(face);
  }
  const mesh::FilterPoints filter(shape.points);
  std::vector<bool> is_second(faces.size());
  for (const auto& [apex, members] : components) {
    mesh::ApproxVolume volume;
    std::vector<Triangle> own;
    for (const std::uint32_t face : members) {
      volume.add(filter, faces[face], apex);
      own.push_back(faces[face]);
    }
    if (volume.has_sure_sign()) {
      continue;
    }
    // Where every face has a copy, dropping duplicates does better.
    std::vector<std::uint32_t> first = first_copies(own);
    std::sort(first.begin(), first.end());
    const auto distinct = std::unique(first.begin(), first.end()) - first.begin();
    if (2 * distinct <= std::ssize(own)) {
      continue;
    }
    const Mesh part = part_of(shape.points, own);
    const mesh::FilterPoints part_filter(part.points);
    const mesh::Surface surface(part_filter, part.triangles, threads);
    if (!surface.edges().cancel() || !encloses_nothing(part.points, surface.faces())) {
      continue;
    }
    // In each plane, the way that the first face looks is kept.
    const Planes planes = find_planes(part.points, surface.faces(), threads);
    std::vector<int> kept(planes.list.size());
    for (std::uint32_t face = 0; face < surface.faces().size(); ++face) {
      int& sense = kept[planes.plane_of[face]];
      sense = sense == 0 ? planes.sense_of[face] : sense;
      is_second[members[surface.source(face)]] = planes.sense_of[face] != sense;
    }
  }
  return is_second;
}

}  // namespace poinsot::repair
