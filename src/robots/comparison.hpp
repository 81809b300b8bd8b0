#pragma once

#include "base/extended.hpp"
#include "robots/geometry.hpp"

namespace poinsot::robots {

/// How far declared numbers are from others, relatively, in the worst component.
struct Gap {
  Extended written = 0;
  Extended beyond_digits = 0;  ///< less what rounding to the printed digits can account for
};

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
  /// The larger of the two, beyond the digits.
  [[nodiscard]] Extended worst_gap() const;

 private:
  const Declaration* declared_;
  MomentsAndBox solid_;
  Matrix<Extended> axes_;
  Symmetric<Extended> written_;
  Symmetric<Extended> slack_;
  Extended mass_slack_;  // relative
  Symmetric<Extended> body_tensor_;
};

/// The likely causes of a difference between a link and these of its parts. Flipped or swapped
/// products are named even within the tolerance.
std::vector<LinkCheck::Slip> slips_of(const Comparison& comparison, Extended tolerance,
                                      const std::vector<const Part*>& parts,
                                      PartMeasurer& measurer);

/// A remark on a density in kg/m^3 that no robot's link has.
std::optional<std::string> density_note(const Rational& density);

}  // namespace poinsot::robots
