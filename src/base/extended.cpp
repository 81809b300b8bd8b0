#include "base/extended.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/big_float.hpp"
#include "base/entries.hpp"

namespace poinsot {

Extended nearest_extended(const Rational& value) {
  return mpfr_get_ld(BigFloat(value, std::numeric_limits<Extended>::digits, MPFR_RNDN).get(),
                     MPFR_RNDN);
}

Rational exact_value(Extended value) {
  BigFloat number(std::numeric_limits<Extended>::digits);
  mpfr_set_ld(number.get(), value, MPFR_RNDN);
  return number.exact();
}

Rational ulp_at(const Rational& value) {
  return power(2, (value == 0 ? -1022 : std::max(floor_log2(value), -1022L)) - 52);
}

std::vector<Vector<Extended>> points_from(const Mesh& mesh, const Vector<Rational>& reference) {
  std::vector<Vector<Extended>> points;
  points.reserve(mesh.points.size());
  const Vector<Extended> rough = converted(reference, nearest_extended);
  const bool is_direct = mesh.points.are_doubles() && std::isfinite(dot(rough, rough)) &&
                         converted(rough, exact_value) == reference;
  for (std::size_t i = 0; i < mesh.points.size(); ++i) {
    const Vector<double>& point = mesh.points.nearest()[i];
    points.push_back(is_direct ? Vector<Extended>{point.x, point.y, point.z} - rough
                               : converted(mesh.points[i] - reference, nearest_extended));
  }
  return points;
}

}  // namespace poinsot
