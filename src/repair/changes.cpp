#include "repair/changes.hpp"

#include <fmt/core.h>

#include <array>
#include <numeric>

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

ChangedMesh begin_changes(Mesh mesh) {
  require_well_formed(mesh);
  ChangedMesh result{std::move(mesh)};
  mesh::merge_equal_points(result.mesh);
  record(result, ChangeKind::triangulated, mesh::triangulate_polygons(result.mesh).warped_polygons,
         "polygon that is not planar was", "polygons that are not planar were",
         " cut into triangles, on which the result depends");
  return result;
}

void weld_points(ChangedMesh& result, std::span<const std::uint32_t> candidates,
                 const Rational& distance) {
  Mesh& shape = result.mesh;
  const mesh::Weld weld = mesh::find_weld(shape.points, candidates, distance);
  mesh::apply_weld(weld, shape.points.size(), shape.triangles);
  record(result, ChangeKind::welded, weld.moves.size(), "point was", "points were",
         fmt::format(" moved onto a neighbour, the farthest by {}",
                     to_decimal(weld.largest_distance, 3, Rounding::up)));
  const std::size_t collapsed = std::erase_if(shape.triangles, [](const Triangle& face) {
    return face[0] == face[1] || face[1] == face[2] || face[2] == face[0];
  });
  record(result, ChangeKind::dropped_degenerate, collapsed, "collapsed triangle was dropped",
         "collapsed triangles were dropped");
}

std::size_t drop_faces(std::vector<Triangle>& faces, const std::vector<bool>& is_dropped) {
  std::size_t kept = 0;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    faces[kept] = faces[face];
    kept += is_dropped[face] ? 0 : 1;
  }
  const std::size_t dropped = faces.size() - kept;
  faces.resize(kept);
  return dropped;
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
  }
  unknown_enumerator();
}

ChangedMesh welded(Mesh mesh, const Rational& distance) {
  if (distance < 0) {
    throw Error("the distance of a weld must not be negative");
  }
  ChangedMesh result = repair::begin_changes(std::move(mesh));
  std::vector<std::uint32_t> all(result.mesh.points.size());
  std::iota(all.begin(), all.end(), 0);
  repair::weld_points(result, all, distance);
  mesh::merge_equal_points(result.mesh);
  return result;
}

}  // namespace poinsot
