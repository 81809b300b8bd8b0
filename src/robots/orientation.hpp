#pragma once

#include <string_view>

#include "base/placement.hpp"
#include "robots/document.hpp"

namespace poinsot::robots {

/// A rotation with entries of 40 decimals, so that sums over many shapes keep one denominator.
Matrix<Rational> shortened(Matrix<Rational> rotation);

/// The product of two poses, rounded so that a long chain of frames piles up no digits.
Placement chained(const Placement& outer, const Placement& inner);
Placement inverse_pose(const Placement& pose);

Rational degrees_of(const Rational& radians);

/// Turns about each of three axes in order: "xyz" about the moving axes, "XYZ" about fixed ones.
Matrix<Rational> euler_rotation(std::string_view sequence, const Vector<Rational>& degrees);

/// Throws Error if the quaternion is zero.
Matrix<Rational> quaternion_in(const Element& element, const char* attribute, bool is_w_first);

/// The least rotation that takes z to this direction, which must not be zero.
Matrix<Rational> rotation_of_z_onto(const Vector<Rational>& direction);

/// How MJCF's `<compiler>` says that angles are written.
struct AngleRules {
  bool in_degrees = true;
  std::string sequence = "xyz";
};

/// From quat, axisangle, euler, xyaxes or zaxis; empty if the element has none.
std::optional<Matrix<Rational>> mjcf_orientation(const Element& element, const AngleRules& rules);

}  // namespace poinsot::robots
