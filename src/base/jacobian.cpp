#include "base/jacobian.hpp"

#include <vector>

namespace poinsot {

int Jacobian::orientation(const Corners& tetrahedron) {
  const std::uint32_t level = points_->level_of(tetrahedron);
  for (std::size_t k = 0; k < 4; ++k) {
    points_->load(tetrahedron[k], level, corners_[k]);
  }
  for (std::size_t k = 0; k < 3; ++k) {
    for (std::size_t u = 0; u < 3; ++u) {
      subtract(edges_[k][u], corners_[k + 1][u], corners_[0][u]);
    }
  }
  integer_determinant(value_, edges_[0], edges_[1], edges_[2], scratch_);
  return value_.sign();
}

int Jacobian::total_orientation(std::span<const Corners> tetrahedra) {
  std::vector<Integer> by_level(points_->levels());
  for (const Corners& tetrahedron : tetrahedra) {
    orientation(tetrahedron);
    by_level[points_->level_of(tetrahedron)] += value_;
  }
  Rational total;
  for (std::size_t level = 0; level < by_level.size(); ++level) {
    total += Rational(by_level[level], pow(points_->denominator_at(level), 3));
  }
  return total.sign();
}

}  // namespace poinsot
