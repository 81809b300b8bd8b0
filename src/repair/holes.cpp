#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <numeric>
#include <optional>

#include "base/text.hpp"
#include "mesh/components.hpp"
#include "mesh/edges.hpp"
#include "mesh/estimates.hpp"
#include "mesh/polygons.hpp"
#include "mesh/predicates.hpp"
#include "poinsot/convex_hull.hpp"
#include "repair/steps.hpp"

namespace poinsot::repair {
namespace {

using Loop = std::vector<std::uint32_t>;

/// The outlines of the missing faces. A walk that returns to a point closes a loop there.
std::vector<Loop> missing_loops(const mesh::Edges& edges) {
  std::multimap<std::uint32_t, std::uint32_t> steps;
  for (const mesh::Edges::Irregular& edge : edges.irregular) {
    for (int count = std::abs(edge.excess); count > 0; --count) {
      steps.emplace(edge.excess > 0 ? edge.high : edge.low, edge.excess > 0 ? edge.low : edge.high);
    }
  }
  std::vector<Loop> loops;
  Loop path;
  std::map<std::uint32_t, std::size_t> place_in_path;
  while (!steps.empty()) {
    if (path.size() <= 1) {
      path = {steps.begin()->first};
      place_in_path = {{path.front(), 0}};
    }
    // As many unmatched edges leave a point as arrive, so the walk cannot stick.
    const std::uint32_t next = steps.extract(steps.lower_bound(path.back())).mapped();
    const auto [entry, is_new] = place_in_path.emplace(next, path.size());
    if (is_new) {
      path.push_back(next);
      continue;
    }
    const std::size_t start = entry->second;
    loops.emplace_back(path.begin() + static_cast<std::ptrdiff_t>(start), path.end());
    for (; path.size() > start + 1; path.pop_back()) {
      place_in_path.erase(path.back());
    }
  }
  return loops;
}

/// Twice the area that a loop spans, along its normal.
Vector<Rational> area_vector(const Points& points, const Loop& loop) {
  Vector<Rational> sum;
  for (std::size_t k = 0; k < loop.size(); ++k) {
    sum = sum + cross(points[loop[k]], points[loop[(k + 1) % loop.size()]]);
  }
  return sum;
}

/// The equation of a loop's plane, scaled to start with 1; nothing if it has no one plane.
std::optional<std::array<Rational, 4>> plane_of(const Points& points, const Loop& loop) {
  Vector<Rational> normal = area_vector(points, loop);
  if (normal == Vector<Rational>{}) {
    return std::nullopt;
  }
  normal = normal / Rational(normal.x != 0 ? normal.x : normal.y != 0 ? normal.y : normal.z);
  const Rational height = dot(normal, points[loop.front()]);
  if (std::any_of(loop.begin(), loop.end(),
                  [&](std::uint32_t point) { return dot(normal, points[point]) != height; })) {
    return std::nullopt;
  }
  return std::array{normal.x, normal.y, normal.z, height};
}

/// Loops in one plane may be a face with holes in it, such as the end of a pipe.
std::optional<std::vector<Triangle>> fill_together(const Points& points,
                                                   const std::vector<Loop>& loops) {
  if (loops.size() == 1) {
    return std::nullopt;
  }
  Loop outline;  // slits lead to each loop and back, and cancel
  for (const Loop& loop : loops) {
    outline.insert(outline.end(), loop.begin(), loop.end());
    outline.insert(outline.end(), {loop.front(), loops.front().front()});
  }
  const Vector<Rational> normal = area_vector(points, outline);
  return normal == Vector<Rational>{} ? std::nullopt
                                      : mesh::triangulate_outline(points, outline, normal);
}

/// Whether the faces cannot be oriented, and each has a free edge, so that they hold nothing.
bool is_one_sided_band(std::span<const Triangle> faces, const mesh::Edges& edges) {
  std::vector<bool> is_at_rim(faces.size());
  bool is_one_sided = false;
  for (const mesh::Edges::Irregular& edge : edges.irregular) {
    is_one_sided = is_one_sided || std::abs(edge.excess) > 1;
    if (edge.uses.size() == 1) {
      is_at_rim[edge.uses[0] / 3] = true;
    }
  }
  return is_one_sided && std::find(is_at_rim.begin(), is_at_rim.end(), false) == is_at_rim.end();
}

/// Rounded up; zero for points in one plane.
Rational hull_volume(const Points& points) {
  std::vector<std::uint32_t> all(points.size());
  std::iota(all.begin(), all.end(), 0);
  if (mesh::is_planar(mesh::FilterPoints(points), all)) {
    return 0;
  }
  const Mesh hull = convex_hull(points);
  return round_to_bits(mesh::exact_volume(hull.points, hull.triangles), 32, Rounding::up);
}

}  // namespace

Rational fill_holes(ChangedMesh& result, unsigned threads) {
  Mesh& shape = result.mesh;
  const mesh::Edges edges = mesh::match_edges(shape.triangles, shape.points.size(), threads);
  if (edges.cancel() || is_one_sided_band(shape.triangles, edges)) {
    return 0;
  }
  const std::size_t before = shape.triangles.size();
  const std::vector<Loop> loops = missing_loops(edges);
  std::map<std::array<Rational, 4>, std::vector<Loop>> by_plane;
  mesh::DisjointSets bodies = linked_points(shape);
  Rational leeway;
  std::size_t warped = 0;
  std::size_t rings = 0;
  for (const Loop& loop : loops) {
    if (const auto plane = plane_of(shape.points, loop)) {
      by_plane[*plane].push_back(loop);
    } else {
      const Rational room = hull_volume(shape.points.subset(loop));
      warped += room > 0 ? 1 : 0;
      leeway += room;
      shape.add_face(loop);
    }
  }
  for (const auto& [plane, group] : by_plane) {
    if (const auto faces = fill_together(shape.points, group)) {
      shape.triangles.insert(shape.triangles.end(), faces->begin(), faces->end());
      rings += std::any_of(faces->begin(), faces->end(),
                           [&](const Triangle& face) {
                             return bodies.find(face[0]) != bodies.find(face[1]) ||
                                    bodies.find(face[0]) != bodies.find(face[2]);
                           })
                   ? 1
                   : 0;
      continue;
    }
    for (const Loop& loop : group) {
      shape.add_face(loop);
    }
  }
  mesh::triangulate_polygons(shape);
  record(result, ChangeKind::filled_hole, loops.size(), "hole was", "holes were",
         fmt::format(" filled with {}{}", counted(shape.triangles.size() - before, "triangle"),
                     warped == 0 ? ""
                                 : fmt::format("; the result depends on the patch over {} not flat",
                                               counted(warped, "that is", "that are"))));
  record_doubt(result, rings, "plane has holes in separate shells, which were joined by a ring",
               "planes have holes in separate shells, which were joined by rings");
  return leeway;
}

}  // namespace poinsot::repair
