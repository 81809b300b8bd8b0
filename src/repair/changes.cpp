#include "repair/changes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/enumerators.hpp"
#include "base/text.hpp"
#include "mesh/merge.hpp"
#include "mesh/polygons.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace repair {

void record(ChangedMesh& result, ChangeKind kind, std::size_t count, std::string_view one,
            std::string_view many, std::string_view detail) {
  if (count > 0) {
    result.changes.push_back({kind, count, counted(count, one, many).append(detail)});
  }
}

void record_doubt(ChangedMesh& result, std::size_t count, std::string_view one,
                  std::string_view many) {
  record(result, ChangeKind::ambiguous, count, one, many, ", so this is one reading of the mesh");
}

std::vector<std::uint32_t> begin_changes(ChangedMesh& result) {
  require_well_formed(result.mesh);
  mesh::merge_equal_points(result.mesh);
  mesh::Triangulation triangulation = mesh::triangulate_polygons(result.mesh);
  record(result, ChangeKind::triangulated, triangulation.warped_polygons,
         "polygon that is not planar was", "polygons that are not planar were",
         " cut into triangles, on which the result depends");
  if (triangulation.face_of.empty()) {
    triangulation.face_of.resize(result.mesh.triangles.size());
    std::iota(triangulation.face_of.begin(), triangulation.face_of.end(), 0);
  }
  return std::move(triangulation.face_of);
}

std::vector<bool> weld_points(ChangedMesh& result, const mesh::Weld& weld) {
  Mesh& shape = result.mesh;
  mesh::apply_weld(weld, shape.points.size(), shape.triangles);
  record(result, ChangeKind::welded, weld.moves.size(), "point was", "points were",
         fmt::format(" moved onto a neighbour, the farthest by {}",
                     to_decimal(weld.largest_distance, 3, Rounding::up)));
  std::vector<bool> is_collapsed;
  is_collapsed.reserve(shape.triangles.size());
  for (const auto& [a, b, c] : shape.triangles) {
    is_collapsed.push_back(a == b || b == c || c == a);
  }
  record(result, ChangeKind::dropped_degenerate, drop_faces(shape.triangles, is_collapsed),
         "collapsed triangle was dropped", "collapsed triangles were dropped");
  return is_collapsed;
}

std::vector<std::uint32_t> first_copies(std::span<const Triangle> faces) {
  std::vector<std::pair<Triangle, std::uint32_t>> sorted;
  sorted.reserve(faces.size());
  for (Triangle corners : faces) {
    std::sort(corners.begin(), corners.end());
    sorted.emplace_back(corners, static_cast<std::uint32_t>(sorted.size()));
  }
  std::sort(sorted.begin(), sorted.end());
  std::vector<std::uint32_t> first(faces.size());
  for (std::size_t k = 0; k < sorted.size(); ++k) {
    const bool repeats = k > 0 && sorted[k].first == sorted[k - 1].first;
    first[sorted[k].second] = repeats ? first[sorted[k - 1].second] : sorted[k].second;
  }
  return first;
}

}  // namespace repair

std::string_view name(ChangeKind kind) {
  switch (kind) {
    case ChangeKind::welded: return "welded";
    case ChangeKind::triangulated: return "triangulated";
    case ChangeKind::dropped_degenerate: return "dropped-degenerate";
    case ChangeKind::dropped_duplicate: return "dropped-duplicate";
    case ChangeKind::dropped_sheet: return "dropped-sheet";
    case ChangeKind::split_edge: return "split-edge";
    case ChangeKind::turned_face: return "turned-face";
    case ChangeKind::filled_hole: return "filled-hole";
    case ChangeKind::turned_shell: return "turned-shell";
    case ChangeKind::united: return "united";
    case ChangeKind::hull: return "hull";
    case ChangeKind::ambiguous: return "ambiguous";
  }
  unknown_enumerator();
}

ChangedMesh welded(Mesh mesh, const Rational& distance) {
  if (distance < 0) {
    throw Error("the distance of a weld must not be negative");
  }
  ChangedMesh result{std::move(mesh)};
  repair::begin_changes(result);
  std::vector<std::uint32_t> all(result.mesh.points.size());
  std::iota(all.begin(), all.end(), 0);
  repair::weld_points(result, mesh::find_weld(result.mesh.points, all, distance));
  mesh::merge_equal_points(result.mesh);
  return result;
}

}  // namespace poinsot
