#include "mesh/intersections.hpp"

#include <atomic>
#include <bit>
#include <utility>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "mesh/leaf_table.hpp"
#include "mesh/predicates.hpp"
#include "mesh/separation.hpp"

namespace poinsot::mesh {
namespace {

/// Walks a tree of the faces against itself. With groups it lists the pairs that meet, and without
/// them only marks their faces.
class IntersectionSearch {
 public:
  using Pair = std::pair<std::uint32_t, std::uint32_t>;

  IntersectionSearch(const FilterPoints& filter, std::span<const Triangle> faces,
                     const FaceTree& tree, std::span<const std::uint32_t> group_of,
                     unsigned threads)
      : filter_(filter),
        faces_(faces),
        group_of_(group_of),
        threads_(faces.size() < 4096 ? 1 : threads),
        tree_(tree),
        nodes_(tree.boxes.nodes()),
        table_(faces.size()),
        is_hit_(faces.size()),
        is_all_hit_(nodes_.size()),
        meetings_(thread_count(threads_)) {
    describe_nodes();
    run();
  }

  [[nodiscard]] Intersections result() const {
    Intersections found;
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      if (is_hit_[face]) {
        found.faces.push_back(face);
      }
    }
    if (!found.faces.empty()) {
      found.partner = *std::find_if(found.faces.begin() + 1, found.faces.end(),
                                    [&](std::uint32_t face) { return meet(found.faces[0], face); });
    }
    return found;
  }

  [[nodiscard]] std::vector<Pair> meetings() const {
    std::vector<Pair> all;
    for (const std::vector<Pair>& part : meetings_) {
      all.insert(all.end(), part.begin(), part.end());
    }
    return all;
  }

 private:
  void run() {
    std::vector<Pair> pairs{{0, 0}};
    for (bool grew = true; grew && pairs.size() < faces_.size() / 512;) {
      grew = false;
      for (const Pair& pair : std::exchange(pairs, {})) {
        if (descend(pair, pairs)) {
          grew = true;
        } else {
          pairs.push_back(pair);
        }
      }
    }
    // Copies of a face are in one node, and once they are marked, its other pairs need no test.
    std::partition(pairs.begin(), pairs.end(),
                   [](const Pair& pair) { return pair.first == pair.second; });
    Progress progress("searching for intersections", pairs.size());
    parallel_for(pairs.size(), threads_, [&](std::size_t task, unsigned worker) {
      for (std::vector<Pair> pending{pairs[task]}; !pending.empty();) {
        const Pair pair = pending.back();
        pending.pop_back();
        // Or many copies of a body in one place would be tested in pairs.
        const bool is_known = is_all_hit_[pair.first] && is_all_hit_[pair.second];
        if (!is_known && !descend(pair, pending)) {
          test_leaves(pair, meetings_[worker]);
        }
      }
      progress.advance();
    });
  }

  struct NodeFacts {
    std::uint32_t hub = none;     ///< of all its faces
    std::uint32_t group = none;   ///< of all its faces
    std::uint32_t tilted = none;  ///< its place in tilted_
    double area = 0;
  };

  [[nodiscard]] std::uint32_t group_of(std::uint32_t face) const {
    return group_of_.empty() ? none : group_of_[face];
  }

  void describe_nodes() {
    facts_.resize(nodes_.size());
    directions_.resize(tree_.stars.has_folded_hubs ? nodes_.size() : 0);
    parallel_ranges(nodes_.size(), 8192, threads_,
                    [&](std::size_t begin, std::size_t end, unsigned) {
                      for (std::size_t index = begin; index < end; ++index) {
                        if (nodes_[index].second == 0) {
                          describe_leaf(index);
                        }
                      }
                    });
    std::vector<std::uint32_t> loose;
    for (auto index = static_cast<std::uint32_t>(nodes_.size()); index-- > 0;) {
      NodeFacts& facts = facts_[index];
      if (nodes_[index].second != 0) {
        const NodeFacts& first = facts_[index + 1];
        const NodeFacts& second = facts_[nodes_[index].second];
        facts = {.hub = first.hub == second.hub ? first.hub : none,
                 .group = first.group == second.group ? first.group : none,
                 .area = first.area + second.area};
        if (is_folded(facts.hub)) {
          directions_[index] = directions_[index + 1];
          directions_[index].cover(directions_[nodes_[index].second]);
        }
      }
      const ApproxPoint side = nodes_[index].box.high - nodes_[index].box.low;
      if (side.x * side.y + side.y * side.z + side.z * side.x > 12 * facts.area) {
        facts.tilted = static_cast<std::uint32_t>(loose.size());
        loose.push_back(index);
      }
    }
    tilted_.assign(loose.size(), TiltedBox(nodes_[0].box));
    parallel_ranges(loose.size(), 256, threads_, [&](std::size_t begin, std::size_t end, unsigned) {
      for (std::size_t k = begin; k < end; ++k) {
        tilted_[k] = TiltedBox(filter_, faces_, tree_.boxes.items(nodes_[loose[k]]));
      }
    });
  }

  void describe_leaf(std::size_t leaf) {
    const std::span<const std::uint32_t> faces = tree_.boxes.items(nodes_[leaf]);
    NodeFacts facts{.hub = tree_.hub_of(faces.front()), .group = group_of(faces.front())};
    std::size_t place = nodes_[leaf].begin;
    for (const std::uint32_t face : faces) {
      facts.hub = tree_.hub_of(face) == facts.hub ? facts.hub : none;
      facts.group = group_of(face) == facts.group ? facts.group : none;
      facts.area += sum_norm(filter_.normal(faces_[face]).along) / 2;
      Triangle flat = faces_[face];
      for (std::uint32_t& corner : flat) {
        corner = tree_.stars.is_flat[corner] != 0 ? corner : none;
      }
      table_.set(place++, box_of(filter_, faces_[face]), flat);
      if (is_folded(facts.hub)) {
        directions_[leaf].cover(directions_from(filter_, facts.hub, faces_[face]));
      }
    }
    facts_[leaf] = facts;
  }

  [[nodiscard]] bool is_folded(std::uint32_t hub) const {
    return hub != none && tree_.stars.is_flat[hub] == 0;
  }

  [[nodiscard]] bool may_meet(std::uint32_t a, std::uint32_t b) const {
    if (!nodes_[a].box.meets(nodes_[b].box) ||
        (facts_[a].group != none && facts_[a].group == facts_[b].group)) {
      return false;
    }
    if (const std::uint32_t hub = facts_[a].hub; hub != none && hub == facts_[b].hub) {
      return is_folded(hub) && directions_[a].meets(directions_[b]);
    }
    const auto tilted = [&](std::uint32_t node) {
      return facts_[node].tilted == none ? TiltedBox(nodes_[node].box)
                                         : tilted_[facts_[node].tilted];
    };
    return (facts_[a].tilted == none && facts_[b].tilted == none) ||
           !tilted(a).surely_misses(tilted(b));
  }

  /// Adds the pairs of children that may meet. False if both nodes are leaves.
  bool descend(Pair pair, std::vector<Pair>& pending) const {
    const auto size = [&](std::uint32_t node) { return nodes_[node].end - nodes_[node].begin; };
    const auto [a, b] = size(pair.first) < size(pair.second) ? Pair(pair.second, pair.first) : pair;
    const std::uint32_t second = nodes_[a].second;
    if (second == 0) {
      return false;
    }
    const auto add = [&](std::uint32_t one, std::uint32_t other) {
      if (may_meet(one, other)) {
        pending.emplace_back(one, other);
      }
    };
    if (a == b) {
      add(a + 1, second);
    }
    add(second, a == b ? second : b);
    add(a + 1, a == b ? a + 1 : b);
    return true;
  }

  void test_leaves(Pair pair, std::vector<Pair>& meetings) {
    const BoxTree::Node& one = nodes_[pair.first];
    const BoxTree::Node& other = nodes_[pair.second];
    const bool is_self = pair.first == pair.second;
    const LeafTable::FaceSet others = table_.within(other, one.box);
    bool is_any_hit = false;
    for (auto rows = is_self || others == 0 ? others : table_.within(one, other.box); rows != 0;
         rows &= rows - 1) {
      const auto row = static_cast<std::size_t>(std::countr_zero(rows));
      for (auto suspects =
               table_.suspects(other, is_self ? LeafTable::first(row) : others, one.begin + row);
           suspects != 0; suspects &= suspects - 1) {
        const auto column = static_cast<std::size_t>(std::countr_zero(suspects));
        is_any_hit |=
            test_faces(tree_.boxes.items(one)[row], tree_.boxes.items(other)[column], meetings);
      }
    }
    if (is_any_hit) {
      note_if_all_hit(pair.first, 0);
      note_if_all_hit(pair.second, 0);
    }
  }

  /// True if it marks a face.
  bool test_faces(std::uint32_t a, std::uint32_t b, std::vector<Pair>& meetings) {
    if (!group_of_.empty()) {
      if (group_of_[a] != group_of_[b] && meet(a, b)) {
        meetings.emplace_back(a, b);
      }
      return false;
    }
    if ((is_hit_[a] && is_hit_[b]) || !meet(a, b)) {
      return false;
    }
    is_hit_[a] = is_hit_[b] = true;
    return true;
  }

  /// Of the leaf, and of the nodes on the way to it from `node`. True if that is so of `node`.
  bool note_if_all_hit(std::uint32_t leaf, std::uint32_t node) {
    const std::uint32_t second = nodes_[node].second;
    const bool is_all =
        node == leaf ? std::ranges::all_of(tree_.boxes.items(nodes_[leaf]),
                                           [&](std::uint32_t face) { return is_hit_[face].load(); })
                     : note_if_all_hit(leaf, leaf < second ? node + 1 : second) &&
                           is_all_hit_[node + 1] && is_all_hit_[second];
    if (is_all) {
      is_all_hit_[node] = true;
    }
    return is_all;
  }

  [[nodiscard]] bool meet(std::uint32_t a, std::uint32_t b) const {
    return !surely_apart(filter_, faces_[a], faces_[b]) &&
           (surely_cross(filter_, faces_[a], faces_[b]) ||
            faces_intersect(filter_.exact(), faces_[a], faces_[b]));
  }

  const FilterPoints& filter_;
  std::span<const Triangle> faces_;
  std::span<const std::uint32_t> group_of_;
  unsigned threads_;
  const FaceTree& tree_;
  std::span<const BoxTree::Node> nodes_;
  LeafTable table_;
  std::vector<NodeFacts> facts_;
  std::vector<TiltedBox> tilted_;
  std::vector<Box> directions_;  ///< in which the faces of a node leave its hub, if that is folded
  std::vector<std::atomic<bool>> is_hit_;      ///< for each face
  std::vector<std::atomic<bool>> is_all_hit_;  ///< for each node
  std::vector<std::vector<Pair>> meetings_;    ///< a list a worker
};

}  // namespace

Intersections find_intersections(const FilterPoints& filter, std::span<const Triangle> faces,
                                 const FaceTree& tree, unsigned threads) {
  return faces.empty() ? Intersections{}
                       : IntersectionSearch(filter, faces, tree, {}, threads).result();
}

std::vector<std::pair<std::uint32_t, std::uint32_t>> find_meetings(
    const FilterPoints& filter, std::span<const Triangle> faces,
    std::span<const std::uint32_t> group_of, unsigned threads) {
  if (faces.empty()) {
    return {};
  }
  const FaceTree tree(filter, faces, threads);
  return IntersectionSearch(filter, faces, tree, group_of, threads).meetings();
}

}  // namespace poinsot::mesh
