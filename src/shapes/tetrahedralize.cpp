#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <optional>
#include <tuple>
#include <utility>

#include "base/jacobian.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "poinsot/error.hpp"
#include "poinsot/tetrahedra.hpp"
#include "shapes/corner_buckets.hpp"
#include "shapes/split_elements.hpp"

namespace poinsot {
namespace {

/// The face of a piece that leaves out one corner. It is filed under its lowest corner, and holds
/// the other two. `id` is four times the piece, plus the corner left out.
struct PieceSide {
  std::uint32_t middle;
  std::uint32_t highest;
  std::uint32_t id;

  [[nodiscard]] std::uint64_t key() const { return std::uint64_t{middle} << 32U | highest; }
};

/// The sign of det J where doubles leave no doubt of it, or else 0. `slip` bounds a coordinate's
/// distance from its nearest double, relatively.
int sure_orientation(std::span<const Vector<double>> points, const Tetrahedron& corners,
                     double slip) {
  const auto size_of = [](const Vector<double>& v) {
    return std::abs(v.x) + std::abs(v.y) + std::abs(v.z);
  };
  const Vector<double>& apex = points[corners[0]];
  const Vector<double> u = points[corners[1]] - apex;
  const Vector<double> v = points[corners[2]] - apex;
  const Vector<double> w = points[corners[3]] - apex;
  // An edge is within `doubt` of the true one, in the sum of its components' magnitudes. The
  // product of three such sums bounds the determinant, and 2^-50 of it all the roundings.
  const double edge = std::max({size_of(u), size_of(v), size_of(w)});
  const double doubt = slip * (2 * size_of(apex) + edge) + 0x1p-52 * edge;
  const double reach = edge + doubt;
  const double value = triple_product(u, v, w);
  const bool is_sure = edge > 0x1p-300 && reach < 0x1p300 &&
                       std::abs(value) > 4 * reach * reach * (doubt + 0x1p-50 * edge);
  return !is_sure ? 0 : value > 0 ? 1 : -1;
}

/// Whether a side's ascending corners run anticlockwise from outside a positive piece.
int side_sign(std::uint32_t id) { return id % 2 == 0 ? 1 : -1; }

Tetrahedron signed_corners(const ElementPiece& piece, int sign) {
  const Tetrahedron& c = piece.corners;
  return sign > 0 ? c : Tetrahedron{c[0], c[1], c[3], c[2]};
}

/// A file's order of corners cannot be trusted, and |det J| hides a fold. So the pieces are
/// oriented by the faces that they share, and each connected part by its total volume.
class Orienter {
 public:
  Orienter(const VolumeMesh& mesh, unsigned threads)
      : mesh_(&mesh), threads_(threads), pieces_(split_elements(mesh)) {
    if (pieces_.size() >= no_side / 4) {
      throw Error(fmt::format("the mesh passes the limit of {} tetrahedra", no_side / 4));
    }
    match_sides();
    if (drop_duplicates()) {
      match_sides();
    }
    find_jacobian_signs();
    signs_.resize(pieces_.size());
    for (std::uint32_t piece = 0; piece < pieces_.size(); ++piece) {
      if (signs_[piece] == 0) {
        turn_outward(spread_sign_from(piece));
      }
    }
  }

  [[nodiscard]] std::vector<std::vector<Tetrahedron>> by_region() const {
    std::vector<std::vector<Tetrahedron>> regions(mesh_->regions.size());
    for (std::size_t i = 0; i < pieces_.size(); ++i) {
      regions[element_of(pieces_[i]).region].push_back(signed_corners(pieces_[i], signs_[i]));
    }
    return regions;
  }

  /// The faces that do not cancel, over only the points that they use.
  [[nodiscard]] Mesh boundary() const {
    Mesh surface;
    std::vector<std::uint32_t> new_index(mesh_->points.size(), no_side);
    std::vector<std::uint32_t> used;
    for_each_face(0, sides_.buckets(), [&](std::size_t lowest, std::span<const PieceSide> sides) {
      int net = 0;
      for (const PieceSide& side : sides) {
        net += signs_[side.id / 4] * side_sign(side.id);
      }
      for (int copy = 0; copy < std::abs(net); ++copy) {
        Triangle face{static_cast<std::uint32_t>(lowest), sides[0].middle, sides[0].highest};
        for (std::uint32_t& corner : face) {
          if (new_index[corner] == no_side) {
            new_index[corner] = static_cast<std::uint32_t>(used.size());
            used.push_back(corner);
          }
          corner = new_index[corner];
        }
        surface.triangles.push_back(net > 0 ? face : Triangle{face[0], face[2], face[1]});
      }
    });
    surface.points = mesh_->points.subset(used);
    return surface;
  }

  [[nodiscard]] ElementCensus census() const {
    ElementCensus census;
    for (std::size_t index = 0, piece = 0; index < mesh_->elements.size(); ++index) {
      // A piece of a sound element that is not convex can be negative, but not all of them.
      bool positive = false;
      bool negative = false;
      bool relisted = false;
      for (; piece < pieces_.size() && pieces_[piece].element == index; ++piece) {
        positive = positive || signs_[piece] * jacobian_signs_[piece] > 0;
        negative = negative || signs_[piece] * jacobian_signs_[piece] < 0;
        relisted = signs_[piece] != pieces_[piece].listed_sign;
      }
      const VolumeElement& element = mesh_->elements[index];
      if (element.shape != ElementShape::tetrahedron) {
        census.split.add(element.number);
      }
      if (repeated_[index]) {
        census.duplicate.add(element.number);
      } else if (!positive) {
        (negative ? census.folded : census.flat).add(element.number);
      } else if (relisted && element.shape != ElementShape::prism) {  // programs differ on prisms
        census.inverted.add(element.number);
      }
    }
    return census;
  }

 private:
  static constexpr std::uint32_t no_side = std::numeric_limits<std::uint32_t>::max();

  [[nodiscard]] const VolumeElement& element_of(const ElementPiece& piece) const {
    return mesh_->elements[piece.element];
  }

  /// Returns whether there were any.
  bool drop_duplicates() {
    // Equal pieces have equal first sides, so a repeat is among the sides with the same corners.
    std::vector<std::uint32_t> order;
    for_each_face(
        0, sides_.buckets(), [&](std::size_t /*lowest*/, std::span<const PieceSide> sides) {
          const auto is_first = [](const PieceSide& side) { return side.id % 4 == 3; };
          if (sides.size() > 1 && std::ranges::count_if(sides, is_first) > 1) {
            const auto start = static_cast<std::ptrdiff_t>(order.size());
            for (const PieceSide& side : sides) {
              if (is_first(side)) {
                order.push_back(side.id / 4);
              }
            }
            std::sort(order.begin() + start, order.end(), [&](std::uint32_t a, std::uint32_t b) {
              return std::tie(pieces_[a].corners[3], a) < std::tie(pieces_[b].corners[3], b);
            });
          }
        });
    repeated_.resize(mesh_->elements.size());
    for (std::size_t i = 1; i < order.size(); ++i) {
      const ElementPiece& earlier = pieces_[order[i - 1]];
      ElementPiece& later = pieces_[order[i]];
      if (earlier.corners != later.corners) {
        continue;
      }
      if (element_of(earlier).region != element_of(later).region) {
        throw Error(fmt::format("elements {} and {} fill the same space, but in different regions",
                                element_of(earlier).number, element_of(later).number));
      }
      repeated_[later.element] = true;
      later.listed_sign = 0;
    }
    return std::erase_if(pieces_,
                         [](const ElementPiece& piece) { return piece.listed_sign == 0; }) > 0;
  }

  /// Calls visit(lowest corner, sides) for each run of sides with the same corners, in their order.
  template <class Visit>
  void for_each_face(std::size_t first_point, std::size_t end_point, const Visit& visit) const {
    for (std::size_t lowest = first_point; lowest < end_point; ++lowest) {
      const std::span<const PieceSide> sides = sides_[lowest];
      for (std::size_t begin = 0, end = 0; begin < sides.size(); begin = end) {
        while (end < sides.size() && sides[end].key() == sides[begin].key()) {
          ++end;
        }
        visit(lowest, sides.subspan(begin, end - begin));
      }
    }
  }

  void match_sides() {
    sides_ = CornerBuckets<PieceSide>(mesh_->points.size(), [&](const auto& file) {
      for (std::uint32_t id = 0; id < 4 * pieces_.size(); id += 4) {
        const auto [a, b, c, d] = pieces_[id / 4].corners;
        file(b, {c, d, id});
        file(a, {c, d, id + 1});
        file(a, {b, d, id + 2});
        file(a, {b, c, id + 3});
      }
    });
    partners_.assign(4 * pieces_.size(), no_side);
    parallel_ranges(
        sides_.buckets(), 4096, threads_,
        [&](std::size_t begin, std::size_t end, unsigned /*worker*/) {
          for (std::size_t lowest = begin; lowest < end; ++lowest) {
            std::ranges::sort(sides_[lowest], {}, [](const PieceSide& side) { return side.key(); });
          }
          for_each_face(begin, end, [&](std::size_t /*lowest*/, std::span<const PieceSide> sides) {
            if (sides.size() == 2) {
              partners_[sides[0].id] = sides[1].id;
              partners_[sides[1].id] = sides[0].id;
            }
          });
        });
  }

  const IntegerPoints& exact_points() {
    return exact_points_ ? *exact_points_ : exact_points_.emplace(mesh_->points);
  }

  void find_jacobian_signs() {
    const Points& points = mesh_->points;
    const double slip = points.are_doubles() ? 0 : 0x1p-52;
    jacobian_signs_.resize(pieces_.size());
    parallel_ranges(pieces_.size(), 1U << 15U, threads_,
                    [&](std::size_t begin, std::size_t end, unsigned /*worker*/) {
                      for (std::size_t k = begin; k < end; ++k) {
                        jacobian_signs_[k] =
                            sure_orientation(points.nearest(), pieces_[k].corners, slip);
                      }
                    });
    if (std::ranges::find(jacobian_signs_, 0) == jacobian_signs_.end()) {
      return;
    }
    Jacobian exact(exact_points());
    for (std::size_t k = 0; k < pieces_.size(); ++k) {
      if (jacobian_signs_[k] == 0) {
        jacobian_signs_[k] = exact.orientation(pieces_[k].corners);
      }
    }
  }

  /// Returns the connected part.
  std::vector<std::uint32_t> spread_sign_from(std::uint32_t start) {
    std::vector<std::uint32_t> part{start};
    signs_[start] = pieces_[start].listed_sign;
    for (std::size_t next = 0; next < part.size(); ++next) {
      const std::uint32_t piece = part[next];
      for (std::uint32_t id = 4 * piece; id < 4 * piece + 4; ++id) {
        const std::uint32_t partner = partners_[id];
        if (partner != no_side && signs_[partner / 4] == 0) {
          signs_[partner / 4] = -signs_[piece] * side_sign(id) * side_sign(partner);
          part.push_back(partner / 4);
        }
      }
    }
    return part;
  }

  void turn_outward(const std::vector<std::uint32_t>& part) {
    const auto has = [&](int sign) {
      return std::any_of(part.begin(), part.end(), [&](std::uint32_t piece) {
        return signs_[piece] * jacobian_signs_[piece] == sign;
      });
    };
    if (!has(-1)) {
      return;
    }
    if (has(1)) {
      std::vector<Tetrahedron> tetrahedra;
      tetrahedra.reserve(part.size());
      for (const std::uint32_t piece : part) {
        tetrahedra.push_back(signed_corners(pieces_[piece], signs_[piece]));
      }
      if (Jacobian(exact_points()).total_orientation(tetrahedra) >= 0) {
        return;
      }
    }
    for (const std::uint32_t piece : part) {
      signs_[piece] = -signs_[piece];
    }
  }

  const VolumeMesh* mesh_;
  unsigned threads_;
  std::optional<IntegerPoints> exact_points_;
  std::vector<ElementPiece> pieces_;
  std::vector<bool> repeated_;  // by element
  CornerBuckets<PieceSide> sides_;
  std::vector<std::uint32_t> partners_;  // by a side's id
  std::vector<int> jacobian_signs_;      // of each piece's ascending corners
  std::vector<int> signs_;               // with which those count
};

}  // namespace

Tetrahedralization tetrahedralize(VolumeMesh mesh, unsigned threads) {
  const Orienter orienter(mesh, threads);
  Tetrahedralization result{.tetrahedra = orienter.by_region(),
                            .boundary = orienter.boundary(),
                            .census = orienter.census()};
  result.points = std::move(mesh.points);
  result.regions = std::move(mesh.regions);
  return result;
}

std::vector<std::string> warnings(const ElementCensus& census) {
  std::vector<std::string> sentences;
  const auto say = [&](const ElementTally& tally, std::string_view kind, std::string_view done) {
    if (tally.count != 0) {
      sentences.push_back(
          fmt::format("{} (first: number {}): {}", counted(tally.count, kind), tally.first, done));
    }
  };
  say(census.folded, "folded element",
      "inverted against the neighbours, so counted as negative, which gives the moments of the "
      "boundary");
  say(census.inverted, "inverted element",
      "the corners are only listed in the opposite order, so counted as positive");
  say(census.flat, "flat element", "no volume to count");
  say(census.duplicate, "duplicate element", "counted once");
  say(census.split, "non-tetrahedral element",
      "cut into tetrahedra, which is exact where the faces are flat");
  return sentences;
}

}  // namespace poinsot
