#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <numeric>
#include <span>
#include <vector>

namespace poinsot {

/// Items that are each filed under one point of a mesh, by a counting sort.
template <class Item>
class CornerBuckets {
 public:
  CornerBuckets() = default;

  /// list(file) calls file(point, item) for each item, of which there are under 2^32. It is called
  /// twice.
  template <class List>
  CornerBuckets(std::size_t points, const List& list) : starts_(points + 2) {
    list([&](std::uint32_t point, const Item& /*item*/) { ++starts_[point + 2]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_ = std::make_unique_for_overwrite<Item[]>(starts_.back());
    list([&](std::uint32_t point, const Item& item) { items_[starts_[point + 1]++] = item; });
    starts_.pop_back();
  }

  [[nodiscard]] std::size_t buckets() const { return starts_.size() - 1; }
  std::span<Item> operator[](std::size_t point) const {
    return {items_.get() + starts_[point], items_.get() + starts_[point + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_ = {0};
  std::unique_ptr<Item[]> items_;
};

}  // namespace poinsot
