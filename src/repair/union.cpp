#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "mesh/cutting.hpp"
#include "mesh/intersections.hpp"
#include "mesh/merge.hpp"
#include "mesh/nesting.hpp"
#include "mesh/predicates.hpp"
#include "mesh/separation.hpp"
#include "mesh/surface.hpp"
#include "repair/changes.hpp"

// Faces are cut until none crosses another. A piece then bounds the union if the winding number is
// positive behind it and not in front. Unlike a Boolean operation on pairs of solids, this also
// takes shells that cross themselves, share faces or touch along an edge.

namespace poinsot {
namespace repair {
namespace {

/// The faces of a closed surface, cut wherever they meet.
class Arrangement {
 public:
  Arrangement(const Mesh& shape, unsigned threads)
      : points_(shape.points), filter_(points_), surface_(filter_, shape.triangles, threads) {
    const auto faces = surface_.faces();
    const std::vector<std::uint32_t> hit = mesh::find_intersections(filter_, faces, threads).faces;
    find_partners(hit, threads);

    std::vector<Mesh> cuts(hit.size());
    Progress progress("cutting faces", hit.size());
    parallel_for(hit.size(), threads, [&](std::size_t task, unsigned /*worker*/) {
      std::vector<Triangle> others;
      for (const std::uint32_t partner : partners_[hit[task]]) {
        others.push_back(faces[partner]);
      }
      cuts[task] = mesh::cut_face(points_, faces[hit[task]], others);
      progress.advance();
    });
    pieces.points = points_;
    auto cut = cuts.begin();
    for (std::uint32_t face = 0; face < faces.size(); ++face) {
      if (std::binary_search(hit.begin(), hit.end(), face)) {
        cut_faces += cut->triangles.size() > 1 ? 1 : 0;
        pieces.append(std::exchange(*cut++, {}));
      } else {
        pieces.triangles.push_back(faces[face]);
      }
      sources_.resize(pieces.triangles.size(), face);
    }
    mesh::merge_equal_points(pieces);
  }

  /// Whether an earlier face also covers this piece, facing the same way.
  [[nodiscard]] bool is_repeat(std::uint32_t piece) const {
    const auto normal = [](const Points& points, const Triangle& face) {
      return cross(points[face[1]] - points[face[0]], points[face[2]] - points[face[0]]);
    };
    const Triangle& corners = pieces.triangles[piece];
    const Vector<Rational> middle =
        (pieces.points[corners[0]] + pieces.points[corners[1]] + pieces.points[corners[2]]) / 3;
    const std::vector<std::uint32_t>& partners = partners_[sources_[piece]];
    return std::any_of(partners.begin(), partners.end(), [&](std::uint32_t partner) {
      const Triangle& face = surface_.faces()[partner];
      return partner < sources_[piece] && mesh::face_holds(points_, face, middle) &&
             dot(normal(points_, face), normal(pieces.points, corners)) > 0;
    });
  }

  Mesh pieces;
  std::size_t cut_faces = 0;

 private:
  void find_partners(const std::vector<std::uint32_t>& hit, unsigned threads) {
    const auto faces = surface_.faces();
    partners_.resize(faces.size());
    if (hit.empty()) {
      return;
    }
    const auto box = [&](std::uint32_t item) { return mesh::box_of(filter_, faces[hit[item]]); };
    const mesh::BoxTree tree(
        hit.size(), box, [&](std::uint32_t item) { return box(item).middle(); }, threads);
    parallel_for(hit.size(), threads, [&](std::size_t task, unsigned /*worker*/) {
      const Triangle& face = faces[hit[task]];
      const mesh::Box region = mesh::box_of(filter_, face);
      tree.visit(region, [&](std::uint32_t item) {
        const Triangle& other = faces[hit[item]];
        if (item < task && box(item).meets(region) && !mesh::surely_apart(filter_, face, other) &&
            mesh::faces_intersect(points_, face, other)) {
          partners_[hit[task]].push_back(hit[item]);
        }
      });
    });
    for (const std::uint32_t face : hit) {
      for (const std::uint32_t earlier : partners_[face]) {
        partners_[earlier].push_back(face);
      }
    }
  }

  const Points& points_;
  mesh::FilterPoints filter_;
  mesh::Surface surface_;
  std::vector<std::vector<std::uint32_t>> partners_;
  std::vector<std::uint32_t> sources_;
};

}  // namespace
}  // namespace repair

ChangedMesh united(const ClosedMesh& shape, unsigned threads) {
  const repair::Arrangement arrangement(shape.mesh(), threads);
  const mesh::FilterPoints filter(arrangement.pieces.points);
  const mesh::Surface surface(filter, arrangement.pieces.triangles, threads);
  const std::vector<Triangle> faces(surface.faces().begin(), surface.faces().end());
  const mesh::Shells shells = mesh::find_shells(filter, faces, surface.edges());
  std::vector<Triangle> backs = faces;
  std::for_each(backs.begin(), backs.end(), repair::turn);
  mesh::Windings from_front(filter, faces, shells, threads);
  mesh::Windings from_back(filter, backs, shells, threads);

  // Nothing changes across an edge of only two pieces, so one piece decides for its whole patch.
  mesh::DisjointSets patches(faces.size());
  const std::vector<std::uint32_t>& twin = surface.edges().twin;
  for (std::uint32_t half = 0; half < twin.size(); ++half) {
    if (twin[half] < half) {
      patches.join(half / 3, twin[half] / 3);
    }
  }
  std::vector<bool> is_inner(faces.size());
  Progress progress("placing the pieces", faces.size());
  for (std::uint32_t face = 0; face < faces.size(); ++face, progress.advance()) {
    const std::uint32_t first = patches.find(face);
    is_inner[face] = first != face ? is_inner[first]
                                   : from_front.total_in_front_of(face) > 0 ||
                                         from_back.total_in_front_of(face) >= 0 ||
                                         arrangement.is_repeat(surface.source(face));
  }

  ChangedMesh result{{arrangement.pieces.points, faces}};
  const std::size_t dropped = repair::drop_faces(result.mesh.triangles, is_inner);
  mesh::merge_equal_points(result.mesh);
  if (dropped + arrangement.cut_faces > 0) {
    result.changes.push_back(
        {ChangeKind::united, dropped,
         fmt::format("{} cut where faces meet, and {} that did not bound the union dropped",
                     counted(arrangement.cut_faces, "triangle was", "triangles were"),
                     counted(dropped, "piece"))});
  }
  return result;
}

}  // namespace poinsot
