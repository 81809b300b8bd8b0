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

Gap Comparison::centroid_gap(const Rational& factor) const {
  const Vector<Rational> expected = centroid(solid_.moments);
  // Far from the origin the box can round to a point, but no body is smaller than this.
  const Extended size = std::max(solid_.size(), std::sqrt(std::abs(trace(body_tensor_)) /
                                                          nearest_extended(declared_->mass) / 6));
  if (!std::isnormal(size)) {
    return {HUGE_VALL, HUGE_VALL};
  }
  Gap gap;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    widen(gap, nearest_extended(declared_->frame.shift[axis] * factor - expected[axis]),
          nearest_extended(declared_->centroid_slack[axis] * factor),
          nearest_extended(expected[axis]), size);
  }
  return gap;
}

Extended Comparison::worst_gap() const {
  return std::max(inertia_gap().beyond_digits, centroid_gap().beyond_digits);
}

}  // namespace poinsot::robots
