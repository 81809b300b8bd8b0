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
  [[gnu::always_inline]] [[nodiscard]] bool meets(const Box& other) const {
    const double one =
        std::max(std::max(low.x - other.high.x, low.y - other.high.y), low.z - other.high.z);
    const double two =
        std::max(std::max(other.low.x - high.x, other.low.y - high.y), other.low.z - high.z);
    return std::max(one, two) <= 0;
  }
};

/// It holds the true face, whatever the error of the approximate points.
[[gnu::always_inline]] inline Box box_of(const FilterPoints& filter, const Triangle& face) {
  const ApproxPoint a = filter[face[0]];
  const ApproxPoint b = filter[face[1]];
  const ApproxPoint c = filter[face[2]];
  const double margin = filter.tolerance();
  const auto low = [&](double p, double q, double r) {
    return std::min(std::min(p, q), r) - margin;
  };
  const auto high = [&](double p, double q, double r) {
    return std::max(std::max(p, q), r) + margin;
  };
  return {{low(a.x, b.x, c.x), low(a.y, b.y, c.y), low(a.z, b.z, c.z)},
          {high(a.x, b.x, c.x), high(a.y, b.y, c.y), high(a.z, b.z, c.z)}};
}

using AnchorOf = std::function<ApproxPoint(std::uint32_t item)>;

/// The numbers below `count`, in an order that keeps those with near anchors together.
std::vector<std::uint32_t> along_morton_curve(std::size_t count, const AnchorOf& anchor_of);

/// A hierarchy of boxes over numbered items, split along a Morton curve.
class BoxTree {
 public:
  static constexpr std::size_t leaf_size = 16;

  struct Node {
    Box box{};
    std::uint32_t begin = 0;  ///< its items are items()[begin] to items()[end - 1]
    std::uint32_t end = 0;
    std::uint32_t second = 0;  ///< its second child, or 0 in a leaf; the first is the next node
  };
  using BoxOf = std::function<Box(std::uint32_t item)>;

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
