#include "robots/orientation.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace poinsot::robots {
namespace {

Vector<Rational> unit_along(const Vector<Rational>& v) { return v / near_sqrt(dot(v, v)); }

Vector<Rational> nonzero(const Element& element, const Vector<Rational>& axis) {
  if (axis == Vector<Rational>{}) {
    element.fail("an axis of its orientation has no direction");
  }
  return axis;
}

}  // namespace

Matrix<Rational> shortened(Matrix<Rational> rotation) {
  static const Integer unit = pow(Integer(10), 40);
  for (std::size_t i = 0; i < 9; ++i) {
    Rational& entry = rotation[i / 3][i % 3];
    if (denominator(entry) != 1) {
      entry = Rational(round_to_integer(entry * unit, Rounding::nearest), unit);
    }
  }
  return rotation;
}

Placement chained(const Placement& outer, const Placement& inner) {
  const Placement both = outer * inner;
  return {shortened(both.linear), converted(both.shift, [](const Rational& x) {
            return x == 0 ? x : round_to_digits(x, 60, Rounding::nearest);
          })};
}

Placement inverse_pose(const Placement& pose) {
  return {transposed(pose.linear), -(transposed(pose.linear) * pose.shift)};
}

Rational degrees_of(const Rational& radians) { return radians * 180 / near_pi(); }

Matrix<Rational> euler_rotation(std::string_view sequence, const Vector<Rational>& degrees) {
  const Matrix<Rational> axes = Matrix<Rational>::identity();
  Matrix<Rational> rotation = axes;
  for (std::size_t k = 0; k < 3; ++k) {
    if (degrees[k] != 0) {
      const std::size_t letter = std::string_view("xyzXYZ").find(sequence[k]);
      const Matrix<Rational> turn =
          shortened(rotation_by_degrees(axes[letter % 3], degrees[k]).matrix);
      rotation = letter < 3 ? rotation * turn : turn * rotation;
    }
  }
  return shortened(rotation);
}

Matrix<Rational> quaternion_in(const Element& element, const char* attribute, bool is_w_first) {
  std::vector<Rational> q = element.numbers(attribute, 4, 4);
  if (std::count(q.begin(), q.end(), 0) == 4) {
    element.fail(fmt::format("'{}' is zero, which is no rotation", attribute));
  }
  std::rotate(q.begin(), q.begin() + (is_w_first ? 0 : 3), q.end());
  return shortened(quaternion_rotation(q[0], {q[1], q[2], q[3]}));
}

Matrix<Rational> rotation_of_z_onto(const Vector<Rational>& direction) {
  if (direction.x == 0 && direction.y == 0) {
    return Matrix<Rational>::diagonal({1, direction.z.sign(), direction.z.sign()});
  }
  // Towards -z the length and z would cancel, so their sum is taken in another form.
  const Rational length = near_sqrt(dot(direction, direction));
  const Rational w = direction.z >= 0 ? length + direction.z
                                      : (direction.x * direction.x + direction.y * direction.y) /
                                            (length - direction.z);
  return shortened(quaternion_rotation(w, {-direction.y, direction.x, 0}));
}

std::optional<Matrix<Rational>> mjcf_orientation(const Element& element, const AngleRules& rules) {
  constexpr std::array ways{"quat", "axisangle", "euler", "xyaxes", "zaxis", "fullinertia"};
  if (std::count_if(ways.begin(), ways.end(), [&](const char* way) { return element.has(way); }) >
      1) {
    element.fail("only one of quat, axisangle, euler, xyaxes, zaxis and fullinertia may be given");
  }
  const Rational to_degrees = rules.in_degrees ? Rational(1) : degrees_of(1);
  if (element.has("quat")) {
    return quaternion_in(element, "quat", true);
  }
  if (element.has("euler")) {
    return euler_rotation(rules.sequence, element.triple("euler") * to_degrees);
  }
  if (element.has("zaxis")) {
    return rotation_of_z_onto(nonzero(element, element.triple("zaxis")));
  }
  if (element.has("axisangle")) {
    const std::vector<Rational> v = element.numbers("axisangle", 4, 4);
    return shortened(
        rotation_by_degrees(nonzero(element, {v[0], v[1], v[2]}), v[3] * to_degrees).matrix);
  }
  if (element.has("xyaxes")) {
    const std::vector<Rational> v = element.numbers("xyaxes", 6, 6);
    const Vector<Rational> x{v[0], v[1], v[2]};
    const Vector<Rational> z = nonzero(element, cross(x, {v[3], v[4], v[5]}));
    return shortened(
        transposed(Matrix<Rational>{unit_along(x), unit_along(cross(z, x)), unit_along(z)}));
  }
  return std::nullopt;
}

}  // namespace poinsot::robots
