#include "mesh/box_tree.hpp"

#include <bit>
#include <numeric>

#include "base/parallel.hpp"

namespace poinsot::mesh {
namespace {

// A key is a Morton code of three times ten bits, above the number of an item.

/// Ten bits, each moved to three times its position.
[[gnu::always_inline]] inline std::uint64_t spread_bits(double fraction) {
  auto bits =
      static_cast<std::uint64_t>(static_cast<int>(std::clamp(fraction * 1024, 0.0, 1023.0)));
  bits = (bits | bits << 16) & 0x030000FF;
  bits = (bits | bits << 8) & 0x0300F00F;
  bits = (bits | bits << 4) & 0x030C30C3;
  return (bits | bits << 2) & 0x09249249;
}

std::uint64_t morton_key(const ApproxPoint& fraction, std::uint32_t item) {
  return spread_bits(fraction.x) << 34 | spread_bits(fraction.y) << 33 |
         spread_bits(fraction.z) << 32 | item;
}

void sort_by_code(std::vector<std::uint64_t>& keys) {
  if (keys.size() < 1024) {
    std::sort(keys.begin(), keys.end());
    return;
  }
  std::vector<std::uint64_t> sorted(keys.size());
  for (int shift = 32; shift < 62; shift += 10) {
    std::array<std::uint32_t, 1025> starts{};
    for (const std::uint64_t key : keys) {
      ++starts[(key >> shift & 1023) + 1];
    }
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const std::uint64_t key : keys) {
      sorted[starts[key >> shift & 1023]++] = key;
    }
    keys.swap(sorted);
  }
}

/// New codes, on a grid that fits just these items.
void refine_codes(std::span<std::uint64_t> keys, const BoxTree::BoxOf& box_of) {
  Box middles;
  for (const std::uint64_t key : keys) {
    middles.cover(box_of(static_cast<std::uint32_t>(key)).middle());
  }
  const double side = std::max(max_norm(middles.high - middles.low), 1e-300);
  for (std::uint64_t& key : keys) {
    const auto item = static_cast<std::uint32_t>(key);
    key = morton_key((box_of(item).middle() - middles.low) / side, item);
  }
  std::sort(keys.begin(), keys.end());
}

std::vector<std::uint64_t> sorted_keys(std::size_t count, const AnchorOf& anchor_of,
                                       unsigned threads) {
  std::vector<std::uint64_t> keys(count);
  parallel_ranges(count, 32768, threads, [&](std::size_t begin, std::size_t end, unsigned) {
    for (auto item = static_cast<std::uint32_t>(begin); item < end; ++item) {
      keys[item] = morton_key(anchor_of(item), item);
    }
  });
  sort_by_code(keys);
  return keys;
}

}  // namespace

std::vector<std::uint32_t> along_morton_curve(std::size_t count, const AnchorOf& anchor_of) {
  const std::vector<std::uint64_t> keys = sorted_keys(count, anchor_of, 1);
  return {keys.begin(), keys.end()};
}

BoxTree::BoxTree(std::size_t count, const BoxOf& box_of, const AnchorOf& anchor_of,
                 unsigned threads) {
  std::vector<std::uint64_t> keys = sorted_keys(count, anchor_of, threads);
  nodes_.reserve(count / 4 + 1);
  split(keys, 0, box_of);
  items_.assign(keys.begin(), keys.end());

  parallel_ranges(nodes_.size(), 8192, threads, [&](std::size_t begin, std::size_t end, unsigned) {
    for (Node& node : std::span(nodes_).subspan(begin, end - begin)) {
      for (std::uint32_t at = node.begin; node.second == 0 && at < node.end; ++at) {
        node.box.cover(box_of(items_[at]));
      }
    }
  });
  for (std::size_t index = nodes_.size(); index-- > 0;) {
    if (Node& node = nodes_[index]; node.second != 0) {
      node.box = nodes_[index + 1].box;
      node.box.cover(nodes_[node.second].box);
    }
  }
}

void BoxTree::split(std::span<std::uint64_t> keys, std::uint32_t first, const BoxOf& box_of) {
  const std::size_t index = nodes_.size();
  nodes_.push_back({.begin = first, .end = first + static_cast<std::uint32_t>(keys.size())});
  if (keys.size() <= leaf_size) {
    return;
  }
  const auto differing = [&] { return std::bit_floor((keys.front() ^ keys.back()) >> 32) << 32; };
  if (differing() == 0) {
    refine_codes(keys, box_of);
  }
  std::size_t middle = keys.size() / 2;
  if (const std::uint64_t bit = differing(); bit != 0) {
    middle = static_cast<std::size_t>(
        std::partition_point(keys.begin(), keys.end(),
                             [bit](std::uint64_t key) { return (key & bit) == 0; }) -
        keys.begin());
  }
  split(keys.first(middle), first, box_of);
  nodes_[index].second = static_cast<std::uint32_t>(nodes_.size());
  split(keys.subspan(middle), first + static_cast<std::uint32_t>(middle), box_of);
}

void BoxTree::visit(const Box& region, const std::function<void(std::uint32_t)>& visitor) const {
  for (std::vector<std::uint32_t> pending{0}; !pending.empty();) {
    const std::uint32_t index = pending.back();
    const Node& node = nodes_[index];
    pending.pop_back();
    if (!node.box.meets(region)) {
      continue;
    }
    if (node.second != 0) {
      pending.insert(pending.end(), {node.second, index + 1});
    } else {
      std::for_each(items(node).begin(), items(node).end(), std::cref(visitor));
    }
  }
}

}  // namespace poinsot::mesh
