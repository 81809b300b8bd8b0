#pragma once

#include <cstddef>
#include <string>
#include <utility>

#include "base/entries.hpp"
#include "poinsot/higher_moments.hpp"
#include "poinsot/mesh.hpp"

namespace poinsot {

/// The map x -> linear x + shift. The default moves nothing.
struct Placement {
  Matrix<Rational> linear = Matrix<Rational>::identity();
  Vector<Rational> shift{};

  static Placement scaling(const Vector<Rational>& factors) {
    return {.linear = Matrix<Rational>::diagonal(factors)};
  }
  /// `inner` first, then `outer`.
  friend Placement operator*(const Placement& outer, const Placement& inner) {
    return {outer.linear * inner.linear, outer.linear * inner.shift + outer.shift};
  }
  bool operator==(const Placement&) const = default;
};

/// The most bits in one entry of a placement. Each level of a scene adds about 300.
inline constexpr std::size_t max_placement_bits = 40'000;
void require_modest_width(const Placement& placement, const std::string& file_name);

/// The mesh in its place. A mirror image is turned, so that it is still a solid.
Mesh placed(const Mesh& mesh, const Placement& placement);

/// The moments of a body in its place. A mirror image is still a solid, of positive volume.
template <Field Scalar>
Moments<Scalar> placed(const Moments<Scalar>& body, const Placement& placement) {
  const auto scalar = [](const Rational& x) { return Scalar(x); };
  return mapped(body, converted(placement.linear, scalar), converted(placement.shift, scalar)) *
         Scalar(determinant(placement.linear).sign());
}

/// The same for moments of any order, under a scale of each axis.
inline HigherMoments<Rational> scaled_solid(HigherMoments<Rational> body,
                                            const Vector<Rational>& scale) {
  return scaled(std::move(body), scale) * Rational((scale.x * scale.y * scale.z).sign());
}

/// The rotation of the quaternion w + v, which need not have length 1 but must not be zero.
/// It is exactly orthogonal.
Matrix<Rational> quaternion_rotation(const Rational& w, const Vector<Rational>& v);

/// An exactly orthogonal matrix. Where the true one is not rational, it is within 1e-30 of it.
struct Rotation {
  Matrix<Rational> matrix;
  bool exact = true;
};

/// Anticlockwise about an axis of any length but zero.
Rotation rotation_by_degrees(const Vector<Rational>& axis, const Rational& degrees);

/// Within 1e-50 of pi, and of the square root relatively. A rational root is exact.
const Rational& near_pi();
Rational near_sqrt(const Rational& value);

}  // namespace poinsot
