#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

#include "base/jacobian.hpp"
#include "base/text.hpp"
#include "poinsot/error.hpp"
#include "poinsot/tetrahedra.hpp"
#include "shapes/split_elements.hpp"

namespace poinsot {
namespace {

/// The face of a piece that leaves out one corner. `id` is four times the piece, plus that corner.
struct PieceSide {
  Triangle corners{};
  std::uint32_t id = 0;
};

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
  explicit Orienter(const VolumeMesh& mesh)
      : mesh_(&mesh), points_(mesh.points), pieces_(split_elements(mesh)) {
    if (pieces_.size() >= no_side / 4) {
      throw Error(fmt::format("the mesh passes the limit of {} tetrahedra", no_side / 4));
    }
    drop_duplicates();
    match_sides();
    Jacobian exact(points_);
    for (const ElementPiece& piece : pieces_) {
      jacobian_signs_.push_back(exact.orientation(piece.corners));
    }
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
    for_each_face([&](std::size_t begin, std::size_t end) {
      int net = 0;
      for (std::size_t i = begin; i < end; ++i) {
        net += signs_[sides_[i].id / 4] * side_sign(sides_[i].id);
      }
      for (int copy = 0; copy < std::abs(net); ++copy) {
        Triangle face = sides_[begin].corners;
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

  void drop_duplicates() {
    std::vector<std::uint32_t> order(pieces_.size());
    std::iota(order.begin(), order.end(), 0U);
    std::stable_sort(order.begin(), order.end(), [&](std::uint32_t a, std::uint32_t b) {
      return pieces_[a].corners < pieces_[b].corners;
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
    std::erase_if(pieces_, [](const ElementPiece& piece) { return piece.listed_sign == 0; });
  }

  /// Calls visit(begin, end) for each run of sides with the same corners.
  template <class Visit>
  void for_each_face(const Visit& visit) const {
    for (std::size_t begin = 0, end = 0; begin < sides_.size(); begin = end) {
      while (end < sides_.size() && sides_[end].corners == sides_[begin].corners) {
        ++end;
      }
      visit(begin, end);
    }
  }

  void match_sides() {
    sides_.reserve(4 * pieces_.size());
    for (const ElementPiece& piece : pieces_) {
      const auto [a, b, c, d] = piece.corners;
      for (const Triangle& face : {Triangle{b, c, d}, {a, c, d}, {a, b, d}, {a, b, c}}) {
        sides_.push_back({face, static_cast<std::uint32_t>(sides_.size())});
      }
    }
    std::sort(sides_.begin(), sides_.end(), [](const PieceSide& a, const PieceSide& b) {
      return std::tie(a.corners[0], a.corners[1], a.corners[2]) <
             std::tie(b.corners[0], b.corners[1], b.corners[2]);
    });
    partners_.assign(sides_.size(), no_side);
    for_each_face([&](std::size_t begin, std::size_t end) {
      if (end - begin == 2) {
        partners_[sides_[begin].id] = sides_[begin + 1].id;
        partners_[sides_[begin + 1].id] = sides_[begin].id;
      }
    });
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
      if (Jacobian(points_).total_orientation(tetrahedra) >= 0) {
        return;
      }
    }
    for (const std::uint32_t piece : part) {
      signs_[piece] = -signs_[piece];
    }
  }

  const VolumeMesh* mesh_;
  IntegerPoints points_;
  std::vector<ElementPiece> pieces_;
  std::vector<bool> repeated_;  // by element
  std::vector<PieceSide> sides_;
  std::vector<std::uint32_t> partners_;  // by a side's id
  std::vector<int> jacobian_signs_;      // of each piece's ascending corners
  std::vector<int> signs_;               // with which those count
};

}  // namespace

Tetrahedralization tetrahedralize(VolumeMesh mesh) {
  const Orienter orienter(mesh);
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
