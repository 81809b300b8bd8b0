#include "mesh/estimates.hpp"

namespace poinsot::mesh {

Rational exact_volume(const Points& points, std::span<const Triangle> faces) {
  Rational sum;
  for (const auto& [a, b, c] : faces) {
    sum += triple_product(points[a], points[b], points[c]);
  }
  return sum / 6;
}

Rational volume_from_below(const FilterPoints& filter, std::span<const Triangle> faces) {
  ApproxVolume approx;
  for (const Triangle& face : faces) {
    approx.add(filter, face, faces[0][0]);
  }
  if (std::abs(approx.value) > 0x1p12 * approx.error) {
    return Rational(std::abs(approx.value) - 2 * approx.error) * filter.volume_unit() / 6;
  }
  return abs(exact_volume(filter.exact(), faces));
}

Rational area_from_above(const FilterPoints& filter, std::span<const Triangle> faces) {
  double sum = 0;
  for (const Triangle& face : faces) {
    const FilterPoints::Normal normal = filter.normal(face);
    double square = 1e-280;  // for a weight that underflowed
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double most = std::abs(normal.along[axis]) + normal.error;
      square += filter.normal_weights()[axis] * most * most;
    }
    sum += std::sqrt(square);
  }
  return Rational(sum * (1 + 0x1p-20)) * filter.area_unit() / 2;  // 2^32 roundings stay within that
}

}  // namespace poinsot::mesh
