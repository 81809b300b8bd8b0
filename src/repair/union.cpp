#include "repair/union.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "mesh/intersections.hpp"
#include "mesh/merge.hpp"
#include "mesh/probe.hpp"
#include "mesh/surface.hpp"
#include "repair/changes.hpp"
#include "repair/plane_drawing.hpp"

// Each plane in which faces meet others is cut into cells, by the outlines of its faces and by the
// faces that pass through it. A cell bounds the union if there is material on just one side of it.
// Unlike a Boolean operation on pairs of solids, this also takes shells that cross themselves,
// share faces or touch along an edge.

namespace poinsot {
namespace repair {
namespace {

/// The winding numbers of a closed surface on both sides of its planes.
class Material {
 public:
  Material(const mesh::FilterPoints& filter, std::span<const Triangle> faces, const Planes& planes,
           Inside inside, unsigned threads)
      : filter_(&filter),
        faces_(faces),
        planes_(&planes),
        inside_(inside),
        tree_(
            faces.size(), [&](std::uint32_t face) { return box(face); },
            [&](std::uint32_t face) { return box(face).middle(); }, threads) {}

  /// At a point of a plane: 1 if the boundary looks along the plane's normal, -1 if against it,
  /// and 0 if it does not pass there. Nothing if no face of the plane covers the point.
  [[nodiscard]] std::optional<int> sense_at(Vector<Rational> point, std::uint32_t plane) const {
    const mesh::Probe probe(*filter_, std::move(point), planes_->list[plane].axis);
    const mesh::Box ray = probe.ray(tree_.nodes()[0].box, 1);
    int above = 0;
    int step = 0;
    bool is_covered = false;
    tree_.visit(ray, [&](std::uint32_t face) {
      if (!box(face).meets(ray)) {
        return;
      }
      if (planes_->plane_of[face] != plane) {
        above += probe.crossing(faces_[face], 1);
      } else if (const int sense = probe.passage(faces_[face]); sense != 0) {
        step += sense;
        is_covered = true;
      }
    });
    return is_covered ? std::optional(is_inside(above + step) - is_inside(above)) : std::nullopt;
  }

 private:
  [[nodiscard]] mesh::Box box(std::uint32_t face) const {
    return mesh::box_of(*filter_, faces_[face]);
  }
  [[nodiscard]] int is_inside(int winding) const {
    return winding > 0 || (winding < 0 && inside_ == Inside::nonzero) ? 1 : 0;
  }

  const mesh::FilterPoints* filter_;
  std::span<const Triangle> faces_;
  const Planes* planes_;
  Inside inside_;
  mesh::BoxTree tree_;
};

/// A plane that has to be cut.
struct CrowdedPlane {
  std::vector<std::uint32_t> faces;
  std::vector<std::uint32_t> cutters;  ///< the faces of other planes that meet those
};

/// What is left of such a plane. Its own points are numbered after those of the mesh.
struct Pieces {
  Points points;
  std::vector<Triangle> kept;
  std::size_t dropped = 0;
};

class Union {
 public:
  Union(const mesh::FilterPoints& filter, const mesh::Surface& surface, Inside inside,
        unsigned threads)
      : filter_(&filter),
        faces_(surface.faces()),
        edges_(&surface.edges()),
        threads_(threads),
        planes_(find_planes(filter.exact(), faces_, threads)),
        material_(filter, faces_, planes_, inside, threads) {
    find_crowded_planes();
  }

  [[nodiscard]] ChangedMesh result() const {
    ChangedMesh result{{filter_->exact()}};
    std::size_t dropped = keep_whole_faces(result.mesh.triangles);
    const auto first_new = static_cast<std::uint32_t>(result.mesh.points.size());
    for (const Pieces& pieces : cut_planes()) {
      const auto shift = static_cast<std::uint32_t>(result.mesh.points.size()) - first_new;
      for (std::size_t point = 0; point < pieces.points.size(); ++point) {
        result.mesh.points.push_back(pieces.points, point);
      }
      for (Triangle piece : pieces.kept) {
        for (std::uint32_t& corner : piece) {
          corner += corner < first_new ? 0 : shift;
        }
        result.mesh.triangles.push_back(piece);
      }
      dropped += pieces.dropped;
    }
    mesh::merge_equal_points(result.mesh);

    std::size_t cut = 0;
    for (const auto& [plane, crowd] : crowded_) {
      cut += crowd.faces.size();
    }
    if (dropped + cut > 0) {
      result.changes.push_back(
          {ChangeKind::united, dropped,
           fmt::format("{} cut where faces meet, and {} that did not bound the union dropped",
                       counted(cut, "triangle was", "triangles were"), counted(dropped, "piece"))});
    }
    return result;
  }

 private:
  [[nodiscard]] std::uint32_t plane_of(std::uint32_t face) const { return planes_.plane_of[face]; }

  /// Faces that overlap within a plane need no search of their own: the outline of one lies on the
  /// other, so either another plane meets it there, or the two are folded about a shared edge.
  void find_crowded_planes() {
    for (const auto& [a, b] : mesh::find_meetings(*filter_, faces_, planes_.plane_of, threads_)) {
      crowded_[plane_of(a)].cutters.push_back(b);
      crowded_[plane_of(b)].cutters.push_back(a);
    }
    for (std::uint32_t half = 0; half < edges_->twin.size(); ++half) {
      const std::uint32_t twin = edges_->twin[half];
      if (twin < half && plane_of(half / 3) == plane_of(twin / 3) && is_on_outline(half)) {
        crowded_.try_emplace(plane_of(half / 3));
      }
    }
    for (const mesh::Edges::Irregular& edge : edges_->irregular) {
      std::map<std::pair<std::uint32_t, int>, int> wings;
      for (const std::uint32_t half : edge.uses) {
        const int side = edge.run_of(faces_, half) * planes_.sense_of[half / 3];
        if (++wings[{plane_of(half / 3), side}] > 1) {
          crowded_.try_emplace(plane_of(half / 3));
        }
      }
    }
    is_on_two_planes_.resize(filter_->exact().size());
    std::vector<std::uint32_t> first_plane(filter_->exact().size(), mesh::none);
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      if (const auto crowd = crowded_.find(plane_of(face)); crowd != crowded_.end()) {
        crowd->second.faces.push_back(face);
      }
      for (const std::uint32_t corner : faces_[face]) {
        if (first_plane[corner] == mesh::none) {
          first_plane[corner] = plane_of(face);
        } else if (first_plane[corner] != plane_of(face)) {
          is_on_two_planes_[corner] = true;
        }
      }
    }
  }

  [[nodiscard]] bool is_on_outline(std::uint32_t half) const {
    const std::uint32_t twin = edges_->twin[half];
    return twin == mesh::none || plane_of(twin / 3) != plane_of(half / 3) ||
           planes_.sense_of[twin / 3] != planes_.sense_of[half / 3];
  }

  /// Of the faces in the other planes. Returns how many it dropped.
  std::size_t keep_whole_faces(std::vector<Triangle>& kept) const {
    // Nothing changes across an edge of only two such faces, so one decides for its whole patch.
    std::vector<bool> is_whole(faces_.size());
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      is_whole[face] = !crowded_.contains(plane_of(face));
    }
    mesh::DisjointSets patches(faces_.size());
    for (std::uint32_t half = 0; half < edges_->twin.size(); ++half) {
      if (const std::uint32_t twin = edges_->twin[half];
          twin < half && is_whole[half / 3] && is_whole[twin / 3]) {
        patches.join(half / 3, twin / 3);
      }
    }
    std::vector<int> ways(faces_.size());
    std::size_t dropped = 0;
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      if (!is_whole[face]) {
        continue;
      }
      const Points& points = filter_->exact();
      const auto [a, b, c] = faces_[face];
      const std::uint32_t first = patches.find(face);
      if (first == face) {
        const Vector<Rational> middle = (points[a] + points[b] + points[c]) / 3;
        ways[face] =
            material_.sense_at(middle, plane_of(face)).value_or(0) * planes_.sense_of[face];
      }
      if (ways[first] == 0) {
        ++dropped;
      } else {
        kept.push_back(ways[first] > 0 ? Triangle{a, b, c} : Triangle{a, c, b});
      }
    }
    return dropped;
  }

  [[nodiscard]] std::vector<Pieces> cut_planes() const {
    std::vector<std::uint32_t> numbers;
    numbers.reserve(crowded_.size());
    for (const auto& [plane, crowd] : crowded_) {
      numbers.push_back(plane);
    }
    std::vector<Pieces> pieces(numbers.size());
    Progress progress("cutting faces", numbers.size());
    parallel_for(numbers.size(), numbers.size() < 16 ? 1 : threads_,
                 [&](std::size_t task, unsigned) {
                   pieces[task] = pieces_of(numbers[task]);
                   progress.advance();
                 });
    return pieces;
  }

  [[nodiscard]] PlaneDrawing drawing_of(std::uint32_t plane) const {
    const CrowdedPlane& crowd = crowded_.at(plane);
    PlaneDrawing drawing(filter_->exact(), planes_.list[plane]);
    for (const std::uint32_t face : crowd.faces) {
      for (std::uint32_t half = 3 * face; half < 3 * face + 3; ++half) {
        const std::uint32_t start = mesh::start_of(faces_, half);
        if (is_on_outline(half)) {
          drawing.add_edge(start, mesh::start_of(faces_, mesh::next_half_edge(half)));
        } else if (is_on_two_planes_[start]) {
          drawing.add_point(start);
        }
      }
    }
    std::vector<std::uint32_t> cutters = crowd.cutters;
    std::sort(cutters.begin(), cutters.end());
    cutters.erase(std::unique(cutters.begin(), cutters.end()), cutters.end());
    std::map<std::uint32_t, std::vector<Triangle>> by_plane;
    for (const std::uint32_t cutter : cutters) {
      by_plane[plane_of(cutter)].push_back(faces_[cutter]);
    }
    for (const auto& [other, faces] : by_plane) {
      drawing.add_traces(faces);
    }
    return drawing;
  }

  [[nodiscard]] Pieces pieces_of(std::uint32_t plane) const {
    PlaneDrawing drawing = drawing_of(plane);
    const std::vector<std::vector<Triangle>> cells = drawing.cells();
    const std::vector<mesh::FlatPoint>& flat = drawing.flat();
    Pieces pieces;
    std::vector<std::uint32_t> numbers(flat.size(), mesh::none);
    const auto number_of = [&](std::uint32_t point) {
      if (numbers[point] == mesh::none) {
        numbers[point] = drawing.source_of(point);
      }
      if (numbers[point] == mesh::none) {
        numbers[point] = static_cast<std::uint32_t>(filter_->exact().size() + pieces.points.size());
        pieces.points.push_back(planes_.list[plane].lifted(flat[point]));
      }
      return numbers[point];
    };
    for (const std::vector<Triangle>& cell : cells) {
      const auto middle = [&](std::size_t k) {
        return (flat[cell[0][0]][k] + flat[cell[0][1]][k] + flat[cell[0][2]][k]) / 3;
      };
      const std::optional<int> sense =
          material_.sense_at(planes_.list[plane].lifted({middle(0), middle(1)}), plane);
      if (sense.value_or(0) == 0) {
        pieces.dropped += sense ? cell.size() : 0;
        continue;
      }
      for (const auto& [a, b, c] : cell) {
        pieces.kept.push_back({number_of(a), number_of(b), number_of(c)});
        if (sense == -1) {
          turn(pieces.kept.back());
        }
      }
    }
    return pieces;
  }

  const mesh::FilterPoints* filter_;
  std::span<const Triangle> faces_;
  const mesh::Edges* edges_;
  unsigned threads_;
  Planes planes_;
  Material material_;
  std::map<std::uint32_t, CrowdedPlane> crowded_;
  std::vector<bool> is_on_two_planes_;  ///< for each point
};

}  // namespace

ChangedMesh boundary_of(const Mesh& shape, Inside inside, unsigned threads) {
  const mesh::FilterPoints filter(shape.points);
  const mesh::Surface surface(filter, shape.triangles, threads);
  if (surface.faces().empty()) {
    return {};
  }
  ChangedMesh result = Union(filter, surface, inside, threads).result();
  // Two planes can mark their common line at different points.
  const mesh::FilterPoints pieces(result.mesh.points);
  const mesh::Surface joined(pieces, result.mesh.triangles, threads);
  result.mesh.triangles = std::vector(joined.faces().begin(), joined.faces().end());
  return result;
}

}  // namespace repair

ChangedMesh united(const ClosedMesh& shape, unsigned threads) {
  return repair::boundary_of(shape.mesh(), repair::Inside::positive, threads);
}

}  // namespace poinsot
