#pragma once

#include <algorithm>

#include "base/extended.hpp"
#include "robots/geometry.hpp"

namespace poinsot::robots {

/// How far declared numbers are from others, relatively, in the worst component.
struct Gap {
  Extended written = 0;
  Extended beyond_digits = 0;  ///< less what rounding to the printed digits can account for
};
inline Gap larger(const Gap& a, const Gap& b) {
  return {std::max(a.written, b.written), std::max(a.beyond_digits, b.beyond_digits)};
}

/// A declaration beside a uniform body of its mass. The body is exact until it has been centred,
/// so nothing cancels in what is rounded.
class Comparison {
 public:
  /// The mass must be positive.
  Comparison(const Declaration& declared, MomentsAndBox solid);

  [[nodiscard]] const Declaration& declared() const { return *declared_; }
  [[nodiscard]] const MomentsAndBox& solid() const { return solid_; }
  [[nodiscard]] Rational density() const { return declared_->mass / solid_.moments.volume; }

  // Both in the link's frame.
  [[nodiscard]] const Symmetric<Extended>& body_tensor() const { return body_tensor_; }
  [[nodiscard]] Symmetric<Extended> declared_tensor() const;
  /// The declared frame's axes, as rows.
  [[nodiscard]] const Matrix<Extended>& axes() const { return axes_; }

  /// From a tensor in the link's frame. The entries compared are those that the file prints.
  [[nodiscard]] Gap inertia_gap(const Symmetric<Extended>& tensor) const;
  [[nodiscard]] Gap inertia_gap() const { return inertia_gap(body_tensor_); }
  /// With the declared centroid multiplied by `factor`.
  [[nodiscard]] Gap centroid_gap(const Rational& factor = 1) const;
  /// From another point than the body's centroid.
  [[nodiscard]] Gap centroid_gap(const Vector<Rational>& expected, const Rational& factor) const;
  [[nodiscard]] Gap gap() const { return larger(inertia_gap(), centroid_gap()); }
  [[nodiscard]] Extended worst_gap() const { return gap().beyond_digits; }
  /// What a centroid's gap is relative to: the longest side of the bounding box.
  [[nodiscard]] Extended size() const;

 private:
  const Declaration* declared_;
  MomentsAndBox solid_;
  Matrix<Extended> axes_;
  Symmetric<Extended> written_;
  Symmetric<Extended> slack_;
  Extended mass_slack_;  // relative
  Symmetric<Extended> body_tensor_;
};

/// Entries of under 1e-28 of the largest become zero, since rotations are only within 1e-30.
LinkInertia in_doubles(const Rational& mass, const Vector<Rational>& centre,
                       const Symmetric<Rational>& tensor);

/// The largest relative difference of the mass, the centroid and the tensor from those of `b`.
/// A centroid's is relative to the length of a rod with that mass and tensor.
double difference(const LinkInertia& a, const LinkInertia& b);

}  // namespace poinsot::robots
