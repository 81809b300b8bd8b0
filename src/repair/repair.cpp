#include <algorithm>

#include "base/bounding_box.hpp"
#include "mesh/merge.hpp"
#include "mesh/surface.hpp"
#include "repair/steps.hpp"

namespace poinsot {
namespace repair {
namespace {

/// The weld of validate(), which there needs the whole mesh to close. Without it, a seam of
/// rounding noise would part the patches, and each would be closed by itself.
void weld_noise(ChangedMesh& result, unsigned threads) {
  const Mesh& shape = result.mesh;
  mesh::Edges edges = mesh::match_edges(shape.triangles, shape.points.size(), threads);
  std::erase_if(edges.irregular, [](const auto& edge) { return edge.excess % 2 == 0; });
  const auto [low, high] = exact_bounds(shape.points);
  const Rational side = std::max({high.x - low.x, high.y - low.y, high.z - low.z});
  weld_points(result, edges.loose_ends(), side * power(2, mesh::weld_exponent));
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

/// Only the way that faces look tells a wall from a flush end, so a fault there can mislead.
void admit_doubt(std::vector<Change>& changes) {
  const auto mending = std::find_if(changes.begin(), changes.end(), [](const Change& change) {
    return change.kind == ChangeKind::turned_face || change.kind == ChangeKind::filled_hole ||
           change.kind == ChangeKind::turned_shell || change.kind == ChangeKind::dropped_sheet;
  });
  if (mending != changes.end()) {
    mending->message +=
        "; bodies share faces too, so this is one reading of the mesh: look at what --save writes";
  }
}

}  // namespace
}  // namespace repair

ChangedMesh repaired(Mesh mesh, const RepairOptions& options) {
  ChangedMesh result = repair::begin_changes(std::move(mesh));
  if (result.mesh.triangles.empty()) {
    return result;
  }
  const unsigned threads = options.threads;
  repair::weld_noise(result, threads);
  const bool shares_faces = repair::drop_duplicates(result, threads);
  repair::drop_degenerate_and_split(result, threads);
  repair::orient_faces(result, threads);
  repair::fill_holes(result, threads);
  repair::drop_degenerate_and_split(result, threads);
  repair::orient_shells(result, options);
  if (shares_faces) {
    repair::admit_doubt(result.changes);
  }
  mesh::merge_equal_points(result.mesh);
  return result;
}

}  // namespace poinsot
