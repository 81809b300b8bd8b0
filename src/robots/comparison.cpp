#include "robots/comparison.hpp"

#include <cmath>

#include "base/entries.hpp"
#include "base/extended.hpp"

namespace poinsot::robots {
namespace {

/// Simulators hold doubles, so one ulp always passes.
void widen(Gap& gap, Extended difference, Extended slack, Extended expected, Extended scale) {
  const Extended ulp = 0x1p-52L * std::max(std::abs(expected), scale);
  gap.written = std::max(gap.written, std::abs(difference) / scale);
  gap.beyond_digits = std::max(gap.beyond_digits, (std::abs(difference) - slack - ulp) / scale);
}

}  // namespace

Comparison::Comparison(const Declaration& declared, MomentsAndBox solid)
    : declared_(&declared),
      solid_(std::move(solid)),
      axes_(transposed(Matrix<Extended>{converted(declared.frame.linear.x, nearest_extended),
                                        converted(declared.frame.linear.y, nearest_extended),
                                        converted(declared.frame.linear.z, nearest_extended)})),
      written_(converted(declared.inertia, nearest_extended)),
      slack_(converted(declared.inertia_slack, nearest_extended)),
      mass_slack_(nearest_extended(declared.mass_slack / declared.mass)),
      body_tensor_(
          converted(inertia_about_centroid(solid_.moments) * density(), nearest_extended)) {}

Symmetric<Extended> Comparison::declared_tensor() const {
  return congruent(transposed(axes_), written_);
}

Gap Comparison::inertia_gap(const Symmetric<Extended>& tensor) const {
  const Matrix<Extended> expected = congruent(axes_, tensor).matrix();
  const Matrix<Extended> written = written_.matrix();
  const Matrix<Extended> slack = slack_.matrix();
  const Extended scale = largest_magnitude(entries(expected));
  if (!std::isnormal(scale)) {
    return {HUGE_VALL, HUGE_VALL};
  }
  Gap gap;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = i; j < 3; ++j) {
      widen(gap, written[i][j] - expected[i][j],
            slack[i][j] + mass_slack_ * std::abs(expected[i][j]), expected[i][j], scale);
    }
  }
  return gap;
}

Extended Comparison::size() const {
  // Far from the origin the box can round to a point, but no body is smaller than this.
  return std::max(solid_.size(),
                  std::sqrt(std::abs(trace(body_tensor_)) / nearest_extended(declared_->mass) / 6));
}

Gap Comparison::centroid_gap(const Rational& factor) const {
  return centroid_gap(centroid(solid_.moments), factor);
}

Gap Comparison::centroid_gap(const Vector<Rational>& expected, const Rational& factor) const {
  if (!std::isnormal(size())) {
    return {HUGE_VALL, HUGE_VALL};
  }
  Gap gap;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    widen(gap, nearest_extended(declared_->frame.shift[axis] * factor - expected[axis]),
          nearest_extended(declared_->centroid_slack[axis] * factor),
          nearest_extended(expected[axis]), size());
  }
  return gap;
}

LinkInertia in_doubles(const Rational& mass, const Vector<Rational>& centre,
                       const Symmetric<Rational>& tensor) {
  const auto above = [](const Rational& largest) {
    return [noise = largest * power(10, -28)](const Rational& value) {
      return abs(value) <= noise ? 0.0 : nearest_double(value);
    };
  };
  return {nearest_double(mass), converted(centre, above(largest_magnitude(entries(centre)))),
          converted(tensor, above(largest_magnitude(entries(tensor.matrix()))))};
}

double difference(const LinkInertia& a, const LinkInertia& b) {
  const auto relative = [](double gap, double scale) {
    return gap == 0 ? 0 : scale > 0 ? gap / scale : HUGE_VAL;
  };
  return std::max({relative(std::abs(a.mass - b.mass), b.mass),
                   relative(largest_magnitude(entries(a.centroid - b.centroid)),
                            std::sqrt(6 * relative(trace(b.inertia), b.mass))),
                   relative(largest_magnitude(entries((a.inertia - b.inertia).matrix())),
                            largest_magnitude(entries(b.inertia.matrix())))});
}

}  // namespace poinsot::robots
