#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/jacobian.hpp"
#include "poinsot/moments.hpp"

namespace poinsot {

/// Sums Tonon's (2004) equations 5 and 9 over tetrahedra in integers, dividing once at the end.
class TononSum {
 public:
  explicit TononSum(const IntegerPoints& points)
      : points_(&points), totals_(points.levels()), jacobian_(points) {}

  /// Adds a tetrahedron with the sign of its det J.
  void add(const std::array<std::uint32_t, 4>& tetrahedron);
  [[nodiscard]] Moments<Rational> moments() const;

 private:
  struct Totals {
    Integer jacobian;
    IntegerPoint first;
    std::array<IntegerPoint, 3> second;  // the upper triangle
  };

  const IntegerPoints* points_;
  std::vector<Totals> totals_;
  Jacobian jacobian_;
  IntegerPoint corner_sum_;
  Integer scratch_;
};

}  // namespace poinsot
