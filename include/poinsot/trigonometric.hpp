#pragma once

// Dobrovolskis's (1996) principal moments and axes, section 6, for any ordered scalar that has
// sqrt, cos and acos. They round: near two equal moments they can lose half of the digits, and near
// three, two thirds. principal_frame() gives the certified values.

#include <cmath>
#include <cstddef>
#include <optional>

#include "poinsot/matrix.hpp"

namespace poinsot {

/// The eigenvalues, ascending up to rounding: equations 22 to 25.
template <Field Scalar>
Vector<Scalar> trigonometric_roots(const Symmetric<Scalar>& tensor) {
  using std::acos, std::cos, std::sqrt;
  const Scalar one(1);
  const Scalar two(2);
  const Scalar three(3);
  const Scalar t = trace(tensor);
  const Scalar second = tensor.xx * tensor.yy + tensor.xx * tensor.zz + tensor.yy * tensor.zz -
                        tensor.xy * tensor.xy - tensor.xz * tensor.xz - tensor.yz * tensor.yz;
  const Scalar mean = t / three;
  const Scalar spread = t * t - three * second;
  if (spread <= Scalar(0)) {
    return {mean, mean, mean};  // equation 25 would divide by U = 0, as it does for a cube
  }
  const Scalar u = sqrt(spread) / three;
  const Scalar cosine =
      (-two * t * t * t + Scalar(9) * t * second - Scalar(27) * determinant(tensor.matrix())) /
      (Scalar(54) * u * u * u);
  // At a double root the cosine is 1 or -1, and rounding can carry it past that.
  const Scalar angle = acos(cosine > one ? one : cosine < -one ? Scalar(-one) : cosine) / three;
  const Scalar third_turn = two * acos(Scalar(-1)) / three;
  return {mean - two * u * cos(angle), mean - two * u * cos(angle - third_turn),
          mean - two * u * cos(angle + third_turn)};
}

/// The unit eigenvector of a simple eigenvalue, of either sign: the longest cross product of two
/// rows of tensor - root. Empty if all three vanish, as they do at a repeated eigenvalue.
template <Field Scalar>
std::optional<Vector<Scalar>> cross_product_axis(const Symmetric<Scalar>& tensor,
                                                 const Scalar& root) {
  using std::sqrt;
  const Matrix<Scalar> rows = (tensor - Symmetric<Scalar>{root, root, root}).matrix();
  Vector<Scalar> longest{};
  for (std::size_t i = 0; i < 3; ++i) {
    const Vector<Scalar> product = cross(rows[i], rows[(i + 1) % 3]);
    if (dot(product, product) > dot(longest, longest)) {
      longest = product;
    }
  }
  if (longest == Vector<Scalar>{}) {
    return std::nullopt;
  }
  return longest / Scalar(sqrt(dot(longest, longest)));
}

template <Field Scalar>
struct TrigonometricFrame {
  Vector<Scalar> moments;
  /// Row i is the axis of moments[i], by the sign rule of PrincipalFrame.
  Matrix<Scalar> axes;
};

/// The roots with a right-handed orthonormal frame, also where the cross products give none:
/// the axes of a repeated root are then any that complete the frame.
template <Field Scalar>
TrigonometricFrame<Scalar> trigonometric_frame(const Symmetric<Scalar>& tensor) {
  using std::abs, std::sqrt;
  const Vector<Scalar> roots = trigonometric_roots(tensor);
  const Matrix<Scalar> identity = Matrix<Scalar>::identity();
  // The root furthest from the others has the best determined axis, so the others defer to it.
  const std::size_t lone = roots.y - roots.x >= roots.z - roots.y ? 0 : 2;
  Matrix<Scalar> axes;
  axes[lone] = cross_product_axis(tensor, roots[lone]).value_or(identity[lone]);
  const Vector<Scalar> middle = cross_product_axis(tensor, roots.y).value_or(identity.y);
  for (const Vector<Scalar>& guess : {middle, identity.x, identity.y}) {
    const Vector<Scalar> across = guess - axes[lone] * dot(guess, axes[lone]);
    if (Scalar(4) * dot(across, across) > Scalar(1)) {
      axes.y = across / Scalar(sqrt(dot(across, across)));
      break;
    }
  }
  if (lone == 2) {
    axes.x = cross(axes.y, axes.z);
  }
  for (std::size_t i = 0; i < 2; ++i) {
    std::size_t largest = abs(axes[i].y) > abs(axes[i].x) ? 1 : 0;
    largest = abs(axes[i].z) > abs(axes[i][largest]) ? 2 : largest;
    if (axes[i][largest] < Scalar(0)) {
      axes[i] = -axes[i];
    }
  }
  axes.z = cross(axes.x, axes.y);
  return {roots, axes};
}

}  // namespace poinsot
