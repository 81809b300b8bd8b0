// Bodies that overlap or end flush share points and edges once equal points are merged, and the rim
// of a hole in one can then pass for a seam with another. So faces are joined into pieces only on
// good evidence, the strongest first, and a piece whose rims are all plain holes stays by itself.

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <tuple>
#include <utility>

#include "base/renumber.hpp"
#include "mesh/polygons.hpp"
#include "mesh/separation.hpp"
#include "mesh/surface.hpp"
#include "repair/steps.hpp"

namespace poinsot::repair {
namespace {

/// A face at an edge, with its corner that is not on the edge.
struct Wing {
  std::uint32_t group = 0;  ///< its piece, or its part of the file
  std::uint32_t tip = 0;
  std::uint32_t face = 0;
};

struct Hinge {
  std::uint32_t low = 0;
  std::uint32_t high = 0;
  std::vector<Wing> wings;

  /// The wings of each group, with one for the copies of a face.
  [[nodiscard]] std::vector<std::vector<Wing>> by_group() {
    std::sort(wings.begin(), wings.end(), [](const Wing& a, const Wing& b) {
      return std::tie(a.group, a.tip, a.face) < std::tie(b.group, b.tip, b.face);
    });
    std::vector<std::vector<Wing>> groups;
    for (const Wing& wing : wings) {
      if (groups.empty() || groups.back().back().group != wing.group) {
        groups.push_back({wing});
      } else if (groups.back().back().tip != wing.tip) {
        groups.back().push_back(wing);
      }
    }
    return groups;
  }
};

/// What lies beyond an edge where a piece ends.
enum class Contact {
  nothing,
  fold,   ///< one other face, which lies on the piece's own
  seam,   ///< the end of just one other piece
  crowd,  ///< anything else
};

struct Rim {
  const Hinge* hinge = nullptr;
  Contact contact = Contact::nothing;
  std::uint32_t partner = 0;  ///< across a seam
};

class Separation {
 public:
  Separation(const Mesh& shape, std::span<const std::uint32_t> file_part, const mesh::Edges& edges,
             unsigned threads)
      : faces_(shape.triangles),
        filter_(shape.points),
        is_doubled_(faces_.size()),
        pieces_(faces_.size()) {
    const std::vector<std::uint32_t> first = first_copies(faces_);
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      if (first[face] != face) {
        is_doubled_[face] = is_doubled_[first[face]] = true;
      }
    }
    join_as_the_file_does(edges, file_part, first);
    join_copied_pieces(first);

    // A T-junction is weaker evidence than a shared edge, so it comes later.
    std::vector<Hinge> hinges = open_hinges(faces_, edges, [](std::uint32_t face) { return face; });
    while (join_fragments(hinges, false)) {
    }
    // Copies could be split differently, so each piece keeps one.
    std::set<std::pair<std::uint32_t, std::uint32_t>> seen;
    std::vector<std::uint32_t> sources;
    std::vector<Triangle> distinct;
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      if (first[face] == face || (pieces_.find(face) != pieces_.find(first[face]) &&
                                  seen.emplace(first[face], pieces_.find(face)).second)) {
        sources.push_back(face);
        distinct.push_back(faces_[face]);
      }
    }
    const mesh::Surface surface(filter_, distinct, threads);
    hinges = open_hinges(surface.faces(), surface.edges(),
                         [&](std::uint32_t face) { return sources[surface.source(face)]; });
    while (join_fragments(hinges, false) || join_fragments(hinges, true)) {
    }
  }

  /// The faces, in sets that are mended together.
  [[nodiscard]] const mesh::DisjointSets& pieces() const { return pieces_; }

 private:
  /// Visits each edge as a Hinge, whose wings have no groups yet.
  template <class Source, class Visitor>
  static void visit_edges(std::span<const Triangle> faces, const mesh::Edges& edges,
                          const Source& source, const Visitor& visit) {
    const auto wing = [&](std::uint32_t half) {
      return Wing{0, faces[half / 3][(half + 2) % 3], source(half / 3)};
    };
    for (std::uint32_t half = 0; half < edges.twin.size(); ++half) {
      if (const std::uint32_t twin = edges.twin[half]; twin < half) {
        visit(Hinge{
            mesh::start_of(faces, half), mesh::start_of(faces, twin), {wing(twin), wing(half)}});
      }
    }
    for (const mesh::Edges::Irregular& edge : edges.irregular) {
      Hinge hinge{edge.low, edge.high, std::vector<Wing>(edge.uses.size())};
      std::transform(edge.uses.begin(), edge.uses.end(), hinge.wings.begin(), wing);
      visit(std::move(hinge));
    }
  }

  /// The edges but for those between two faces of one piece.
  template <class Source>
  std::vector<Hinge> open_hinges(std::span<const Triangle> faces, const mesh::Edges& edges,
                                 const Source& source) {
    std::vector<Hinge> hinges;
    visit_edges(faces, edges, source, [&](Hinge hinge) {
      const std::vector<Wing>& wings = hinge.wings;
      if (wings.size() != 2 || wings[0].tip == wings[1].tip ||
          pieces_.find(wings[0].face) != pieces_.find(wings[1].face)) {
        hinges.push_back(std::move(hinge));
      }
    });
    return hinges;
  }

  [[nodiscard]] bool is_fold(const Hinge& hinge, const Wing& one, const Wing& other) const {
    if (mesh::surely_apart(filter_, {hinge.low, hinge.high, one.tip},
                           {hinge.low, hinge.high, other.tip})) {
      return false;
    }
    const Points& points = filter_.exact();
    const Vector<Rational> foot = points[hinge.low];
    const Vector<Rational> along = points[hinge.high] - foot;
    const Vector<Rational> normal = cross(along, points[one.tip] - foot);
    const Vector<Rational> reach = points[other.tip] - foot;
    return dot(normal, reach) == 0 && dot(normal, cross(along, reach)) > 0;
  }

  /// Joins the copies of a face, and the only two faces on an edge, within each part of the file.
  void join_as_the_file_does(const mesh::Edges& edges, std::span<const std::uint32_t> file_part,
                             const std::vector<std::uint32_t>& first) {
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> copies;
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      if (first[face] != face) {
        copies.try_emplace({first[face], file_part[first[face]]}, first[face]);
        pieces_.join(face, copies.try_emplace({first[face], file_part[face]}, face).first->second);
      }
    }
    const auto join_pairs = [&](Hinge hinge) {
      for (Wing& wing : hinge.wings) {
        wing.group = file_part[wing.face];
      }
      for (const std::vector<Wing>& wings : hinge.by_group()) {
        if (wings.size() == 2 && !is_fold(hinge, wings[0], wings[1])) {
          pieces_.join(wings[0].face, wings[1].face);
        }
      }
    };
    visit_edges(
        faces_, edges, [](std::uint32_t face) { return face; }, join_pairs);
  }

  /// A piece that only repeats faces of one other is no body of its own.
  void join_copied_pieces(const std::vector<std::uint32_t>& first) {
    std::vector<std::size_t> sizes(faces_.size());
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> shared;
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      const std::uint32_t own = pieces_.find(face);
      const std::uint32_t other = pieces_.find(first[face]);
      sizes[own] += own != other || first[face] == face ? 1 : 0;
      if (own != other) {
        ++shared[{own, other}];
      }
    }
    for (const auto& [pair, count] : shared) {
      if (count >= std::min(sizes[pair.first], sizes[pair.second])) {
        pieces_.join(pair.first, pair.second);
      }
    }
  }

  /// The edges where each piece has an odd number of faces.
  std::map<std::uint32_t, std::vector<Rim>> find_rims(std::vector<Hinge>& hinges) {
    std::map<std::uint32_t, std::vector<Rim>> rims;
    for (Hinge& hinge : hinges) {
      for (Wing& wing : hinge.wings) {
        wing.group = pieces_.find(wing.face);
      }
      const std::vector<std::vector<Wing>> groups = hinge.by_group();
      std::vector<Wing> ends;
      for (const std::vector<Wing>& wings : groups) {
        if (wings.size() % 2 == 1) {
          ends.push_back(wings[0]);
        }
      }
      // A piece that passes through is no partner, unless a doubled face may belong to both.
      const bool is_shared =
          groups.size() > 1 &&
          std::any_of(hinge.wings.begin(), hinge.wings.end(),
                      [&](const Wing& wing) -> bool { return is_doubled_[wing.face]; });
      Contact contact = ends.size() == 1 && !is_shared ? Contact::nothing : Contact::crowd;
      if (ends.size() == 2 && !is_fold(hinge, ends[0], ends[1])) {
        contact = Contact::seam;
      } else if (ends.size() == 2 && hinge.wings.size() == 2) {
        contact = Contact::fold;
      }
      for (const Wing& end : ends) {
        rims[end.group].push_back(
            {&hinge, contact, ends[end.face == ends[0].face ? ends.size() - 1 : 0].group});
      }
    }
    return rims;
  }

  static std::vector<std::uint32_t> ends_of(const std::vector<Rim>& rims) {
    std::vector<std::uint32_t> ends;
    for (const Rim& rim : rims) {
      ends.insert(ends.end(), {rim.hinge->low, rim.hinge->high});
    }
    return ends;
  }

  static std::map<std::uint32_t, std::vector<Rim>> loops_of(const std::vector<Rim>& rims) {
    std::vector<std::uint32_t> ends = ends_of(rims);
    mesh::DisjointSets linked(renumber_used(ends, 0).size());
    for (std::size_t k = 0; k < rims.size(); ++k) {
      linked.join(ends[2 * k], ends[2 * k + 1]);
    }
    std::map<std::uint32_t, std::vector<Rim>> loops;
    for (std::size_t k = 0; k < rims.size(); ++k) {
      loops[linked.find(ends[2 * k])].push_back(rims[k]);
    }
    return loops;
  }

  [[nodiscard]] bool are_flat(std::vector<std::uint32_t> points) const {
    const std::vector<std::uint32_t> distinct = renumber_used(points, 0);
    return distinct.size() <= 3 || mesh::is_planar(filter_, distinct);
  }

  /// Joins each loop of a rim to what it meets, unless it is a plain hole: a flat loop, of a piece
  /// that is not flat, with an edge where nothing goes on. Returns whether it joined any.
  bool join_fragments(std::vector<Hinge>& hinges, bool with_crowds) {
    const auto rims = find_rims(hinges);
    std::map<std::uint32_t, std::vector<std::uint32_t>> corners;
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      if (const std::uint32_t piece = pieces_.find(face); rims.contains(piece)) {
        std::vector<std::uint32_t>& own = corners[piece];
        own.insert(own.end(), faces_[face].begin(), faces_[face].end());
      }
    }
    const auto is_link = [&](const Rim& rim) {
      return rim.contact == Contact::seam || (with_crowds && rim.contact == Contact::crowd);
    };
    const auto is_touching = [](const Rim& rim) { return rim.contact != Contact::nothing; };
    bool has_joined = false;
    for (const auto& [piece, own] : rims) {
      if (with_crowds ? std::none_of(own.begin(), own.end(), is_touching)
                      : std::none_of(own.begin(), own.end(), is_link)) {
        continue;
      }
      const bool is_flat = are_flat(corners[piece]);
      for (const auto& [name, loop] : loops_of(own)) {
        if (!is_flat && !std::all_of(loop.begin(), loop.end(), is_link) &&
            are_flat(ends_of(loop))) {
          continue;
        }
        for (const Rim& rim : loop) {
          for (const Wing& wing : rim.hinge->wings) {
            const bool joins =
                rim.contact == Contact::seam ? wing.group == rim.partner : with_crowds;
            if (joins && pieces_.find(piece) != pieces_.find(wing.face)) {
              pieces_.join(piece, wing.face);
              has_joined = true;
            }
          }
        }
      }
    }
    return has_joined;
  }

  std::span<const Triangle> faces_;
  mesh::FilterPoints filter_;
  std::vector<bool> is_doubled_;
  mesh::DisjointSets pieces_;
};

}  // namespace

std::vector<std::uint32_t> separate_bodies(Mesh& shape, std::span<const std::uint32_t> file_part,
                                           unsigned threads) {
  std::vector<std::uint32_t> original(shape.points.size());
  std::iota(original.begin(), original.end(), 0);
  const mesh::Edges edges = mesh::match_edges(shape.triangles, shape.points.size(), threads);
  if (edges.irregular.empty()) {
    return original;
  }
  mesh::DisjointSets pieces = Separation(shape, file_part, edges, threads).pieces();
  std::vector<std::uint32_t> owner(shape.points.size(), mesh::none);
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> copies;
  for (std::uint32_t face = 0; face < shape.triangles.size(); ++face) {
    const std::uint32_t piece = pieces.find(face);
    for (std::uint32_t& corner : shape.triangles[face]) {
      owner[corner] = owner[corner] == mesh::none ? piece : owner[corner];
      if (owner[corner] != piece) {
        const auto [copy, is_new] =
            copies.try_emplace({corner, piece}, static_cast<std::uint32_t>(original.size()));
        if (is_new) {
          original.push_back(corner);
        }
        corner = copy->second;
      }
    }
  }
  shape.points = shape.points.subset(original);
  return original;
}

}  // namespace poinsot::repair
