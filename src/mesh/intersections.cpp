#include "mesh/intersections.hpp"

#include <atomic>
#include <optional>
#include <utility>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "mesh/disjoint_sets.hpp"
#include "mesh/predicates.hpp"
#include "mesh/separation.hpp"
#include "mesh/stars.hpp"

namespace poinsot::mesh {
namespace {

/// Walks a tree of the faces against itself. With groups it lists the pairs that meet, and without
/// them only marks their faces.
class IntersectionSearch {
 public:
  using Pair = std::pair<std::uint32_t, std::uint32_t>;

  IntersectionSearch(const FilterPoints& filter, std::span<const Triangle> faces,
                     std::span<const std::uint32_t> group_of, unsigned threads)
      : filter_(filter),
        faces_(faces),
        group_of_(group_of),
        threads_(faces.size() < 4096 ? 1 : threads),
        stars_(find_flat_stars(filter, faces, threads)),
        tree_(
            faces.size(), [&](std::uint32_t face) { return box_of(filter, faces[face]); },
            [&](std::uint32_t face) { return anchor_of(face); }, threads),
        is_hit_(faces.size()),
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
    Progress progress("searching for intersections", pairs.size());
    parallel_for(pairs.size(), threads_, [&](std::size_t task, unsigned worker) {
      for (std::vector<Pair> pending{pairs[task]}; !pending.empty();) {
        const Pair pair = pending.back();
        pending.pop_back();
        if (!descend(pair, pending)) {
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

  /// The faces of a hub go into one subtree, which is then never compared with itself.
  [[nodiscard]] ApproxPoint anchor_of(std::uint32_t face) const {
    const std::uint32_t hub = hub_of(face);
    return hub == none ? box_of(filter_, faces_[face]).middle() : filter_[hub];
  }
  [[nodiscard]] std::uint32_t hub_of(std::uint32_t face) const {
    return stars_.hub_of.empty() ? none : stars_.hub_of[face];
  }
  [[nodiscard]] std::uint32_t group_of(std::uint32_t face) const {
    return group_of_.empty() ? none : group_of_[face];
  }

  void describe_nodes() {
    const std::vector<BoxTree::Node>& nodes = tree_.nodes();
    facts_.resize(nodes.size());
    parallel_ranges(nodes.size(), 8192, threads_,
                    [&](std::size_t begin, std::size_t end, unsigned) {
                      for (std::size_t index = begin; index < end; ++index) {
                        if (nodes[index].second == 0) {
                          facts_[index] = describe_leaf(tree_.items(nodes[index]));
                        }
                      }
                    });
    std::vector<std::uint32_t> loose;
    for (auto index = static_cast<std::uint32_t>(nodes.size()); index-- > 0;) {
      NodeFacts& facts = facts_[index];
      if (nodes[index].second != 0) {
        const NodeFacts& first = facts_[index + 1];
        const NodeFacts& second = facts_[nodes[index].second];
        facts = {.hub = first.hub == second.hub ? first.hub : none,
                 .group = first.group == second.group ? first.group : none,
                 .area = first.area + second.area};
      }
      const ApproxPoint side = nodes[index].box.high - nodes[index].box.low;
      if (side.x * side.y + side.y * side.z + side.z * side.x > 12 * facts.area) {
        facts.tilted = static_cast<std::uint32_t>(loose.size());
        loose.push_back(index);
      }
    }
    tilted_.assign(loose.size(), TiltedBox(nodes[0].box));
    parallel_ranges(loose.size(), 256, threads_, [&](std::size_t begin, std::size_t end, unsigned) {
      for (std::size_t k = begin; k < end; ++k) {
        tilted_[k] = TiltedBox(filter_, faces_, tree_.items(nodes[loose[k]]));
      }
    });
  }

  [[nodiscard]] NodeFacts describe_leaf(std::span<const std::uint32_t> faces) const {
    NodeFacts facts{.hub = hub_of(faces.front()), .group = group_of(faces.front())};
    for (const std::uint32_t face : faces) {
      facts.hub = hub_of(face) == facts.hub ? facts.hub : none;
      facts.group = group_of(face) == facts.group ? facts.group : none;
      facts.area += sum_norm(filter_.normal(faces_[face]).along) / 2;
    }
    return facts;
  }

  [[nodiscard]] bool may_meet(std::uint32_t a, std::uint32_t b) const {
    if (!tree_.nodes()[a].box.meets(tree_.nodes()[b].box) ||
        (facts_[a].hub != none && facts_[a].hub == facts_[b].hub) ||
        (facts_[a].group != none && facts_[a].group == facts_[b].group)) {
      return false;
    }
    const auto tilted = [&](std::uint32_t node) {
      return facts_[node].tilted == none ? TiltedBox(tree_.nodes()[node].box)
                                         : tilted_[facts_[node].tilted];
    };
    return (facts_[a].tilted == none && facts_[b].tilted == none) ||
           !tilted(a).surely_misses(tilted(b));
  }

  /// Adds the pairs of children that may meet. False if both nodes are leaves.
  bool descend(Pair pair, std::vector<Pair>& pending) const {
    const auto size = [&](std::uint32_t node) {
      return tree_.nodes()[node].end - tree_.nodes()[node].begin;
    };
    const auto [a, b] = size(pair.first) < size(pair.second) ? Pair(pair.second, pair.first) : pair;
    const std::uint32_t second = tree_.nodes()[a].second;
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

  struct Candidate {
    Box box;
    Triangle corners;
    std::uint32_t face;
  };
  struct Candidates {
    std::array<Candidate, BoxTree::leaf_size> list;
    std::size_t count = 0;
  };

  void gather(std::uint32_t leaf, const Box& region, Candidates& near) const {
    near.count = 0;
    for (const std::uint32_t face : tree_.items(tree_.nodes()[leaf])) {
      Candidate& next = near.list[near.count];
      next = {box_of(filter_, faces_[face]), faces_[face], face};
      near.count += next.box.meets(region) ? 1 : 0;
    }
  }

  void test_leaves(Pair pair, std::vector<Pair>& meetings) {
    thread_local Candidates one;
    thread_local Candidates other;
    const bool is_self = pair.first == pair.second;
    gather(pair.first, tree_.nodes()[pair.second].box, one);
    if (!is_self && one.count > 0) {
      gather(pair.second, tree_.nodes()[pair.first].box, other);
    }
    for (std::size_t i = 0; i < one.count; ++i) {
      const Candidate& a = one.list[i];
      Triangle flat{};
      for (std::size_t k = 0; k < 3; ++k) {
        flat[k] = stars_.is_flat[a.corners[k]] != 0 ? a.corners[k] : none;
      }
      for (const Candidate& b :
           is_self ? std::span(one.list).first(i) : std::span(other.list).first(other.count)) {
        // Counted, not branched on: which corner matches cannot be predicted.
        int reasons = a.box.meets(b.box) ? 0 : 1;
        for (const std::uint32_t corner : b.corners) {
          reasons += int{corner == flat[0]} + int{corner == flat[1]} + int{corner == flat[2]};
        }
        if (reasons == 0) {
          test_faces(a.face, b.face, meetings);
        }
      }
    }
  }

  void test_faces(std::uint32_t a, std::uint32_t b, std::vector<Pair>& meetings) {
    if (!group_of_.empty()) {
      if (group_of_[a] != group_of_[b] && meet(a, b)) {
        meetings.emplace_back(a, b);
      }
    } else if (!(is_hit_[a] && is_hit_[b]) && meet(a, b)) {
      is_hit_[a] = is_hit_[b] = true;
    }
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
  Stars stars_;
  BoxTree tree_;
  std::vector<NodeFacts> facts_;
  std::vector<TiltedBox> tilted_;
  std::vector<std::atomic<bool>> is_hit_;
  std::vector<std::vector<Pair>> meetings_;  ///< a list a worker
};

}  // namespace

Intersections find_intersections(const FilterPoints& filter, std::span<const Triangle> faces,
                                 unsigned threads) {
  return faces.empty() ? Intersections{} : IntersectionSearch(filter, faces, {}, threads).result();
}

std::vector<std::pair<std::uint32_t, std::uint32_t>> find_meetings(
    const FilterPoints& filter, std::span<const Triangle> faces,
    std::span<const std::uint32_t> group_of, unsigned threads) {
  if (faces.empty()) {
    return {};
  }
  return IntersectionSearch(filter, faces, group_of, threads).meetings();
}

}  // namespace poinsot::mesh
