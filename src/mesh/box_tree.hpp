#pragma once

#include <functional>
#include <span>
#include <vector>

#include "mesh/filter_points.hpp"

namespace poinsot::mesh {

/// A box with sides along the axes. The default is empty.
struct Box {
  ApproxPoint low{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  ApproxPoint high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void cover(const Box& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y),
           std::min(low.z, other.low.z)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y),
            std::max(high.z, other.high.z)};
  }
  void cover(const ApproxPoint& point) { cover({point, point}); }
  [[nodiscard]] ApproxPoint middle() const { return (low + high) * 0.5; }
  [[nodiscard]] Box grown(double margin) const {
    const ApproxPoint step{margin, margin, margin};
    return {low - step, high + step};
  }
  [[nodiscard]] bool meets(const Box& other) const {
    const ApproxPoint one = low - other.high;
    const ApproxPoint two = other.low - high;
    return std::max(std::max(std::max(one.x, two.x), std::max(one.y, two.y)),
                    std::max(one.z, two.z)) <= 0;
  }
};

/// It holds the true face, whatever the error of the approximate points.
inline Box box_of(const FilterPoints& filter, const Triangle& face) {
  Box box{filter[face[0]], filter[face[0]]};
  box.cover(filter[face[1]]);
  box.cover(filter[face[2]]);
  return box.grown(filter.tolerance());
}

/// A hierarchy of boxes over numbered items, split along a Morton curve.
class BoxTree {
 public:
  static constexpr std::size_t leaf_size = 8;

  struct Node {
    Box box{};
    std::uint32_t begin = 0;  ///< its items are items()[begin] to items()[end - 1]
    std::uint32_t end = 0;
    std::uint32_t second = 0;  ///< its second child, or 0 in a leaf; the first is the next node
  };
  using BoxOf = std::function<Box(std::uint32_t item)>;
  using AnchorOf = std::function<ApproxPoint(std::uint32_t item)>;

  /// Items are grouped by their anchors, and those with one anchor by the middles of their boxes.
  BoxTree(std::size_t count, const BoxOf& box_of, const AnchorOf& anchor_of, unsigned threads);

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] std::span<const std::uint32_t> items(const Node& node) const {
    return std::span(items_).subspan(node.begin, node.end - node.begin);
  }

  /// Visits every item whose box meets `region`, and some that are near it.
  void visit(const Box& region, const std::function<void(std::uint32_t item)>& visitor) const;

 private:
  void split(std::span<std::uint64_t> keys, std::uint32_t first, const BoxOf& box_of);

  std::vector<Node> nodes_;
  std::vector<std::uint32_t> items_;
};

}  // namespace poinsot::mesh
