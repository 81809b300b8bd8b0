#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/renumber.hpp"
#include "mesh/components.hpp"
#include "mesh/estimates.hpp"
#include "mesh/merge.hpp"
#include "mesh/surface.hpp"
#include "repair/steps.hpp"

namespace poinsot {
namespace repair {
namespace {

mesh::Edges edges_of(const Mesh& shape, unsigned threads) {
  return mesh::match_edges(shape.triangles, shape.points.size(), threads);
}

Change& first_of(ChangedMesh& result, ChangeKind kind) {
  return *std::find_if(result.changes.begin(), result.changes.end(),
                       [kind](const Change& change) { return change.kind == kind; });
}

/// For each face or polygon, a name for those that the mesh's own indices link it with.
std::vector<std::uint32_t> file_parts(const Mesh& shape) {
  mesh::DisjointSets linked = linked_points(shape);
  std::vector<std::uint32_t> parts;
  auto polygon = shape.polygons.begin();
  for (std::size_t at = 0; at < shape.triangles.size();) {
    parts.push_back(linked.find(shape.triangles[at][0]));
    at += polygon != shape.polygons.end() && polygon->first_triangle == at
              ? (polygon++)->corners - 2
              : 1;
  }
  return parts;
}

void drop_degenerate_and_split(ChangedMesh& result, unsigned threads) {
  const mesh::FilterPoints filter(result.mesh.points);
  const mesh::Surface surface(filter, result.mesh.triangles, threads);
  const std::size_t dropped = surface.degenerate().size();
  record(result, ChangeKind::dropped_degenerate, dropped, "triangle without area was dropped",
         "triangles without area were dropped");
  record(result, ChangeKind::split_edge,
         surface.faces().size() + dropped - result.mesh.triangles.size(), "split was",
         "splits were", " made where a point lay inside an edge");
  result.mesh.triangles = std::vector(surface.faces().begin(), surface.faces().end());
}

/// The components that had a fault, and may be several bodies that could not be told apart: faces
/// were shared in them, or they now branch or cross themselves.
std::size_t count_tangles(const Mesh& shape, const std::vector<std::uint32_t>& loose_ends,
                          const Junctions& junctions, unsigned threads) {
  mesh::DisjointSets linked = linked_points(shape);
  const auto components_at = [&](const std::vector<std::uint32_t>& points) {
    std::set<std::uint32_t> names;
    for (const std::uint32_t point : points) {
      names.insert(linked.find(point));
    }
    return names;
  };
  const std::set<std::uint32_t> faulty = components_at(loose_ends);
  const std::set<std::uint32_t> changed = components_at(junctions.changed);
  const std::set<std::uint32_t> shared = components_at(junctions.all);
  const mesh::FilterPoints filter(shape.points);
  std::size_t tangles = 0;
  for (const std::vector<Triangle>& faces : components_of(shape)) {
    const std::uint32_t name = linked.find(faces[0][0]);
    if (!faulty.contains(name) && !changed.contains(name)) {
      continue;
    }
    const Validation alone =
        validate(part_of(shape.points, faces), {.threads = threads, .weld = false});
    const bool is_sheet =
        alone.has(FindingKind::no_volume) && encloses_nothing(shape.points, faces);
    if (!is_sheet &&
        ((faulty.contains(name) && shared.contains(name)) ||
         alone.has(FindingKind::non_manifold_edge) || alone.has(FindingKind::self_intersection))) {
      ++tangles;
    }
  }
  return tangles;
}

/// Says how far the volume depends on the patches over the holes that are not flat.
void state_leeway(ChangedMesh& result, const Rational& leeway, const Rational& volume) {
  if (leeway == 0 || volume == 0) {
    return;
  }
  const Rational share = round_to_digits(leeway / volume, 2, Rounding::up);
  Change& filling = first_of(result, ChangeKind::filled_hole);
  filling.message += fmt::format(", by up to {} of the volume", to_decimal(share, 2));
  filling.volume_share = nearest_double(share);
  if (share > power(2, -12)) {
    result.changes.push_back(
        {ChangeKind::ambiguous, 1,
         fmt::format("other patches could change the volume by up to {} of it, so this is one "
                     "reading of the mesh",
                     to_decimal(share, 2))});
  }
}

/// Every step after the weld. Returns a lower bound on the volume, or 0 if the mesh stays open.
Rational mend(ChangedMesh& result, std::vector<std::uint32_t> file_part,
              const RepairOptions& options) {
  const unsigned threads = options.threads;
  Mesh& shape = result.mesh;
  const std::vector<bool> is_second = find_second_sides(shape, threads);
  record_duplicates(result, is_second);
  drop_faces(file_part, is_second);
  const std::vector<std::uint32_t> original = separate_bodies(shape, file_part, threads);

  const Junctions junctions = drop_duplicates(result, threads);
  drop_degenerate_and_split(result, threads);
  const std::vector<std::uint32_t> loose_ends = edges_of(shape, threads).loose_ends();
  orient_faces(result, threads);
  const Rational leeway = fill_holes(result, threads);
  drop_degenerate_and_split(result, threads);
  if (shape.triangles.empty() || !edges_of(shape, threads).cancel()) {
    mesh::merge_equal_points(shape);
    return 0;
  }
  const std::size_t tangles = count_tangles(shape, loose_ends, junctions, threads);

  orient_shells(result, original, options);
  drop_opposite_pairs(result);
  mesh::merge_equal_points(shape);
  cut_inverted_shells(result, threads);
  record_doubt(result, tangles, "mended shell branches or crosses itself",
               "mended shells branch or cross themselves");
  const Rational volume =
      mesh::volume_from_below(mesh::FilterPoints(shape.points), shape.triangles);
  state_leeway(result, leeway, volume);
  return volume;
}

}  // namespace
}  // namespace repair

ChangedMesh repaired(Mesh mesh, const RepairOptions& options) {
  require_well_formed(mesh);
  const std::vector<std::uint32_t> part_of_face = repair::file_parts(mesh);
  mesh::merge_equal_points(mesh);
  repair::align_repeated_polygons(mesh);
  ChangedMesh start{std::move(mesh)};
  std::vector<std::uint32_t> file_part = repair::begin_changes(start);
  if (start.mesh.triangles.empty()) {
    return start;
  }
  for (std::uint32_t& face : file_part) {
    face = part_of_face[face];
  }

  // Without a weld, a seam of rounding noise would part the patches, and each would be closed by
  // itself. Whether the weld could matter shows only in the volume at the end.
  const Points& points = start.mesh.points;
  mesh::Edges edges = repair::edges_of(start.mesh, options.threads);
  std::erase_if(edges.irregular, [](const auto& edge) { return edge.excess % 2 == 0; });
  const std::vector<std::uint32_t> ends = edges.loose_ends();
  for (Rational distance = mesh::noise_limit(points);;) {
    const mesh::Weld weld = mesh::find_weld(points, ends, distance);
    ChangedMesh result = start;
    std::vector<std::uint32_t> parts = file_part;
    repair::drop_faces(parts, repair::weld_points(result, weld));
    const Rational volume = repair::mend(result, std::move(parts), options);
    if (weld.moves.empty()) {
      return result;
    }
    const Rational area = mesh::area_from_above(mesh::FilterPoints(points), start.mesh.triangles);
    if (const std::optional<WeldBound> bound =
            mesh::bound_if_harmless(weld, points, area, volume)) {
      Change& welding = repair::first_of(result, ChangeKind::welded);
      welding.message += mesh::bound_in_words(*bound);
      welding.weld = bound;
      return result;
    }
    distance = std::min(distance, weld.largest_distance) / 16;
  }
}

}  // namespace poinsot
