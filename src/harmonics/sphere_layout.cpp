// Edges are collapsed until a tetrahedron is left, which is laid on the sphere. The collapses are
// then undone one at a time, and each point is put back where it folds no face. On the way, points
// move to lower an energy that is infinite at a fold, so that the map is one to one throughout.

#include "harmonics/sphere_layout.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "base/progress.hpp"
#include "harmonics/rays.hpp"
#include "poinsot/error.hpp"

namespace poinsot::harmonics {
namespace {

using Index = std::uint32_t;
using Direction = Vector<double>;

/// How much more an uneven area costs than a change of shape.
constexpr double area_weight = 50;

Direction unit_along(const Direction& v) { return v / length_of(v); }

/// What a face should be like on the sphere.
struct FaceTarget {
  double area = 0;                     ///< of 4 pi in all
  std::array<double, 3> cotangents{};  ///< of its angles
  int collapses = 0;                   ///< those around it that are not yet undone
};

/// The energy of the faces round one point, as a function of that point. A face of area a, whose
/// target has the area A, adds D A / a + area_weight (a + A^2 / a), where D is Dirichlet's energy.
/// The first term is least where the angles are kept, and the second where the area is.
class PointEnergy {
 public:
  void clear() { faces_.clear(); }

  /// The face whose corner `own` is the point, and whose next corners are at b and c.
  void add(const Direction& b, const Direction& c, const FaceTarget& target, std::size_t own) {
    const std::array<double, 3>& cotangents = target.cotangents;
    faces_.push_back(
        {b, c, cross(b, c - b) / 2.0, cotangents[(own + 2) % 3] / 2, cotangents[(own + 1) % 3] / 2,
         cotangents[own] / 2 * dot(c - b, c - b) + area_weight * target.area, target.area});
  }

  /// Infinite if a face is folded.
  [[nodiscard]] double at(const Direction& p) const {
    double sum = 0;
    for (const Face& face : faces_) {
      const double area = face.area_at(p);
      if (!(area > 0)) {
        return std::numeric_limits<double>::infinity();
      }
      sum += face.numerator_at(p) * face.target / area + area_weight * area;
    }
    return sum;
  }

  /// One step of Newton's method in the tangent plane, where the energy is convex, times `reach`.
  [[nodiscard]] Direction improved(const Direction& p, double reach) const {
    const Direction u =
        unit_along(cross(p, std::abs(p.x) < 0.6 ? Direction{1, 0, 0} : Direction{0, 1, 0}));
    const Direction v = cross(p, u);
    const auto flat = [&](const Direction& w) { return Complex<double>{dot(w, u), dot(w, v)}; };
    double energy = 0;
    Complex<double> slope;
    std::array<double, 3> curvature{};  // uu, uv, vv
    for (const Face& face : faces_) {
      const double area = face.area_at(p);
      const double inverse = 1 / area;
      const double weight = face.target * inverse;
      const double ratio = face.numerator_at(p) * inverse;
      const Complex<double> n = flat(face.normal);
      const Complex<double> q = flat((p - face.b) * face.to_b + (p - face.c) * face.to_c) * 2.0;
      energy += ratio * face.target + area_weight * area;
      slope = slope + (q - n * ratio) * weight + n * area_weight;
      const double even = 2 * (face.to_b + face.to_c) * weight;
      const Complex<double> mixed = (n * ratio - q) * (weight * inverse);
      curvature[0] += even + 2 * mixed.re * n.re;
      curvature[1] += mixed.re * n.im + mixed.im * n.re;
      curvature[2] += even + 2 * mixed.im * n.im;
    }
    const Direction step = (u * (curvature[1] * slope.im - curvature[2] * slope.re) +
                            v * (curvature[1] * slope.re - curvature[0] * slope.im)) /
                           (curvature[0] * curvature[2] - curvature[1] * curvature[1]);
    for (int halvings = 0; halvings < 6; ++halvings, reach /= 2) {
      if (const Direction next = unit_along(p + step * reach); at(next) < energy) {
        return next;
      }
    }
    return p;
  }

 private:
  struct Face {
    Direction b;
    Direction c;
    Direction normal;
    double to_b;  ///< the weights of the squares of the point's two edges
    double to_c;
    double constant;
    double target;

    /// Half the determinant, which vanishes too if the face grows to a hemisphere.
    [[nodiscard]] double area_at(const Direction& p) const { return dot(p - b, normal); }
    [[nodiscard]] double numerator_at(const Direction& p) const {
      return to_b * dot(p - b, p - b) + to_c * dot(p - c, p - c) + constant;
    }
  };
  std::vector<Face> faces_;
};

class ProgressiveLayout {
 public:
  ProgressiveLayout(const std::vector<Direction>& points, std::vector<Triangle> faces)
      : points_(&points),
        faces_(std::move(faces)),
        targets_(faces_.size()),
        around_(points.size()),
        marks_(points.size()),
        directions_(points.size()) {
    double total = 0;
    for (Index face = 0; face < faces_.size(); ++face) {
      total += length_of(normal_of(corners_of(points, faces_[face]))) / 2;
      for (const Index corner : faces_[face]) {
        around_[corner].push_back(face);
      }
    }
    padding_ = 1e-5 * total / static_cast<double>(faces_.size());
    total = 0;
    for (Index face = 0; face < faces_.size(); ++face) {
      total += targets_[face].area = reshape(face);
    }
    for (FaceTarget& target : targets_) {
      target.area *= 4 * std::numbers::pi / total;
    }
  }

  std::vector<Direction> run() && {
    Progress progress("mapping onto the sphere", 2 * around_.size());
    std::vector<std::size_t> levels;
    while (live_count() > 4) {
      levels.push_back(collapses_.size());
      collapse_some();
      progress.advance(collapses_.size() - levels.back());
    }
    lay_tetrahedron();
    for (; !levels.empty(); levels.pop_back()) {
      relax();
      progress.advance(collapses_.size() - levels.back());
      while (collapses_.size() > levels.back()) {
        undo_collapse();
      }
    }
    relax();
    relax();
    return std::move(directions_);
  }

 private:
  struct Collapse {
    Index gone;
    Index kept;
    std::vector<std::pair<Index, double>> faces;  ///< those round `gone`, with their target areas
  };

  [[nodiscard]] std::size_t live_count() const { return around_.size() - collapses_.size(); }
  [[nodiscard]] std::size_t place(Index face, Index point) const {
    return static_cast<std::size_t>(std::find(faces_[face].begin(), faces_[face].end(), point) -
                                    faces_[face].begin());
  }
  [[nodiscard]] Index after(Index face, Index point, std::size_t steps = 1) const {
    return faces_[face][(place(face, point) + steps) % 3];
  }

  /// Sets the target's angles from the surface, and returns the face's area there. Padding the
  /// edges gives slivers a shape; faces that stand for many get more, having no true one.
  double reshape(Index face) {
    const Corners corners = corners_of(*points_, faces_[face]);
    std::array<double, 3> squares{};
    for (std::size_t k = 0; k < 3; ++k) {
      const Direction edge = corners[(k + 1) % 3] - corners[(k + 2) % 3];
      squares[k] = dot(edge, edge);
    }
    const double sum = squares[0] + squares[1] + squares[2];
    const double pad = padding_ + (targets_[face].collapses > 0 ? sum / 200 : 0);
    const Direction normal = normal_of(corners);
    const double area = std::sqrt(4 * dot(normal, normal) + pad * (2 * sum + 3 * pad)) / 4;
    for (std::size_t k = 0; k < 3; ++k) {
      targets_[face].cotangents[k] = (sum - 2 * squares[k] + pad) / (4 * area);
    }
    return area;
  }

  /// A collapse keeps the mesh a sphere if the edge's ends have just two neighbours in common.
  bool can_collapse(Index a, Index b) {
    ++mark_;
    for (const Index face : around_[a]) {
      marks_[after(face, a)] = mark_;
    }
    return std::count_if(around_[b].begin(), around_[b].end(),
                         [&](Index face) { return marks_[after(face, b)] == mark_; }) == 2;
  }

  /// Collapses up to a share of the points, along short edges that share no end.
  void collapse_some() {
    std::vector<std::tuple<double, Index, Index>> edges;
    for (Index a = 0; a < around_.size(); ++a) {
      for (const Index face : around_[a]) {
        if (const Index b = after(face, a); a < b) {
          edges.emplace_back(length_of((*points_)[a] - (*points_)[b]), a, b);
        }
      }
    }
    std::sort(edges.begin(), edges.end());
    const std::size_t before = live_count();
    const std::size_t goal = std::max<std::size_t>(before - before / 4 - 1, 4);
    std::vector<bool> is_used(around_.size());
    for (std::size_t k = 0; k < edges.size() && live_count() > goal; ++k) {
      const auto [length, a, b] = edges[k];
      if (3 * k > edges.size() && live_count() < before) {
        break;
      }
      if (!is_used[a] && !is_used[b] && can_collapse(a, b)) {
        is_used[a] = is_used[b] = true;
        const bool keeps_a = around_[a].size() >= around_[b].size();
        collapse(keeps_a ? b : a, keeps_a ? a : b);
      }
    }
    if (live_count() == before) {
      throw std::logic_error("every sphere but the tetrahedron has an edge that can collapse");
    }
  }

  /// The faces that are left share the target areas, so a thin limb keeps its room.
  void collapse(Index gone, Index kept) {
    Collapse& record = collapses_.emplace_back(Collapse{gone, kept, {}});
    double target = 0;
    double area = 0;
    for (const Index face : std::exchange(around_[gone], {})) {
      record.faces.emplace_back(face, targets_[face].area);
      target += std::exchange(targets_[face].area, 0);
      if (place(face, kept) < 3) {
        std::erase(around_[after(face, gone, 1)], face);
        std::erase(around_[after(face, gone, 2)], face);
      } else {
        faces_[face][place(face, gone)] = kept;
        around_[kept].push_back(face);
        ++targets_[face].collapses;
        area += targets_[face].area = reshape(face);
      }
    }
    for (const auto& before : record.faces) {
      targets_[before.first].area *= target / area;
    }
  }

  void undo_collapse() {
    const Collapse record = std::move(collapses_.back());
    collapses_.pop_back();
    const Direction start = directions_[record.kept];
    Direction way;
    double room = 1;
    for (const auto& [face, area] : record.faces) {
      around_[record.gone].push_back(face);
      targets_[face].area = area;
      if (place(face, record.gone) < 3) {
        const Index b = after(face, record.gone, 1);
        const Index c = after(face, record.gone, 2);
        around_[b].push_back(face);
        around_[c].push_back(face);
        // Both new faces open along the sum of their normals, and no other folds near the start.
        way = way + unit_along(cross(directions_[b], directions_[c] - directions_[b]));
        room = std::min(room, length_of(directions_[c] - directions_[b]));
      } else {
        faces_[face][place(face, record.kept)] = record.gone;
        std::erase(around_[record.kept], face);
        --targets_[face].collapses;
        reshape(face);
      }
    }
    gather(record.gone);
    Direction& point = directions_[record.gone];
    double least = std::numeric_limits<double>::infinity();
    for (way = unit_along(way) * room; length_of(way) > 1e-15; way = way / 2.0) {
      const Direction next = unit_along(start + way);
      if (const double energy = energy_.at(next); energy < least) {
        least = energy;
        point = next;
      } else if (std::isfinite(least)) {
        break;
      }
    }
    if (!std::isfinite(least)) {
      throw Error("the surface has parts too thin to be mapped onto the sphere in doubles");
    }
    for (int step = 0; step < 3; ++step) {
      point = energy_.improved(point, 1);
    }
    gather(record.kept);
    directions_[record.kept] = energy_.improved(start, 1);
  }

  void lay_tetrahedron() {
    const auto first = std::find_if(around_.begin(), around_.end(),
                                    [](const std::vector<Index>& faces) { return !faces.empty(); });
    const auto top = static_cast<Index>(first - around_.begin());
    const Triangle base{after(first->front(), top, 1), after(first->front(), top, 2), top};
    for (const Index face : *first) {
      directions_[after(face, top)] = unit_along({-1, -1, 1});
    }
    directions_[top] = unit_along({1, 1, 1});
    directions_[base[0]] = unit_along({1, -1, -1});
    directions_[base[1]] = unit_along({-1, 1, -1});
  }

  void gather(Index point) {
    energy_.clear();
    for (const Index face : around_[point]) {
      const std::size_t own = place(face, point);
      energy_.add(directions_[faces_[face][(own + 1) % 3]],
                  directions_[faces_[face][(own + 2) % 3]], targets_[face], own);
    }
  }

  /// Coarse levels are cheap and settle the whole, so they get more sweeps. Overshooting each
  /// point's best place spreads a change further in one sweep.
  void relax() {
    std::vector<Index> live;
    for (Index point = 0; point < around_.size(); ++point) {
      if (!around_[point].empty()) {
        live.push_back(point);
      }
    }
    const std::size_t sweeps = std::clamp<std::size_t>(100'000 / live.size(), 4, 80);
    for (std::size_t sweep = 0; sweep < sweeps; ++sweep) {
      for (const Index point : live) {
        gather(point);
        directions_[point] = energy_.improved(directions_[point], sweep + 1 < sweeps ? 1.8 : 1);
      }
    }
  }

  const std::vector<Direction>* points_;
  std::vector<Triangle> faces_;
  std::vector<FaceTarget> targets_;
  std::vector<std::vector<Index>> around_;  ///< the faces of each point; none once it is gone
  std::vector<Collapse> collapses_;
  std::vector<std::size_t> marks_;
  std::size_t mark_ = 0;
  double padding_ = 0;
  std::vector<Direction> directions_;
  PointEnergy energy_;
};

}  // namespace

std::vector<Vector<double>> sphere_layout(const std::vector<Vector<double>>& points,
                                          std::vector<Triangle> faces) {
  return ProgressiveLayout(points, std::move(faces)).run();
}

}  // namespace poinsot::harmonics
