#include "mesh/filter_points.hpp"

#include "base/bounding_box.hpp"

namespace poinsot::mesh {

FilterPoints::FilterPoints(const Points& points) : exact_(&points) {
  if (points.empty()) {
    return;
  }
  const auto [low, high] = exact_bounds(points);
  bool from_doubles = true;
  ApproxPoint origin;
  ApproxPoint stretch;
  double inherited = 0;  // the error that the nearest doubles bring along
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Rational side = high[axis] - low[axis];
    const long exponent = side == 0 ? 0 : floor_log2(side) + 1;
    stretch_[axis] = power(2, -exponent);
    stretch[axis] = nearest_double(stretch_[axis]);
    origin[axis] = nearest_double(low[axis]);
    const double reach = std::max(std::abs(origin[axis]), std::abs(nearest_double(high[axis])));
    from_doubles = from_doubles && std::abs(exponent) < 900 && reach < 1e300;
    if (!points.are_doubles()) {
      inherited = std::max(inherited, 0x1p-52 * reach * stretch[axis]);
    }
  }
  from_doubles = from_doubles && inherited < 0x1p-38;

  const Rational largest = std::max({stretch_.x, stretch_.y, stretch_.z});
  for (std::size_t axis = 0; axis < 3; ++axis) {
    normal_weights_[axis] = nearest_double(power(stretch_[axis] / largest, 2));
    origin_[axis] = from_doubles ? Rational(origin[axis]) : low[axis];
  }
  approx_.reserve(points.size());
  if (from_doubles) {
    tolerance_ += 2 * inherited;
    for (const ApproxPoint& point : points.nearest()) {
      const ApproxPoint offset = point - origin;
      approx_.push_back({offset.x * stretch.x, offset.y * stretch.y, offset.z * stretch.z});
    }
    return;
  }
  // The doubles are out of range, or the body is too small for its distance from the origin.
  for (std::size_t index = 0; index < points.size(); ++index) {
    approx_.push_back(place(points[index]));
  }
}

ApproxPoint FilterPoints::place(const Vector<Rational>& point) const {
  const Vector<Rational> offset = point - origin_;
  return {nearest_double(offset.x * stretch_.x), nearest_double(offset.y * stretch_.y),
          nearest_double(offset.z * stretch_.z)};
}

}  // namespace poinsot::mesh
