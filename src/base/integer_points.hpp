#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "poinsot/points.hpp"

namespace poinsot {

using IntegerPoint = std::array<Integer, 3>;

/// sum += a b, with no temporary.
inline void add_integer_product(Integer& sum, const Integer& a, const Integer& b) {
  mpz_addmul(sum.backend().data(), a.backend().data(), b.backend().data());
}

/// Sets `result` to the determinant of three points; `minor` is scratch space.
void integer_determinant(Integer& result, const IntegerPoint& a, const IntegerPoint& b,
                         const IntegerPoint& c, Integer& minor);

/// Points as integers over a few shared denominators, the levels, each of which divides the next.
/// A cell is summed at the highest level of its corners, so one long coordinate slows no others.
class IntegerPoints {
 public:
  explicit IntegerPoints(const Points& points);

  [[nodiscard]] std::size_t levels() const { return denominators_.size(); }
  [[nodiscard]] const Integer& denominator_at(std::size_t level) const {
    return denominators_[level];
  }
  /// The bits of the longest coordinate at the highest level, or of that level's denominator.
  [[nodiscard]] std::size_t width() const { return width_; }
  template <std::size_t Corners>
  [[nodiscard]] std::uint32_t level_of(const std::array<std::uint32_t, Corners>& cell) const {
    std::uint32_t level = 0;
    for (const std::uint32_t corner : cell) {
      level = std::max(level, levels_[corner]);
    }
    return level;
  }
  /// Sets `point` to the numerators at a level, which must not be below the point's own.
  void load(std::uint32_t index, std::uint32_t level, IntegerPoint& point) const;

 private:
  std::size_t width_ = 0;
  std::vector<IntegerPoint> numerators_;
  std::vector<std::uint32_t> levels_;
  std::vector<Integer> denominators_;
  std::vector<std::vector<Integer>> ratios_;  // [level][lower level]
};

}  // namespace poinsot
