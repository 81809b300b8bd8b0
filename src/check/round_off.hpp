#pragma once

#include "base/extended.hpp"
#include "check/number_format.hpp"
#include "poinsot/check.hpp"
#include "poinsot/conditioning.hpp"

namespace poinsot {

/// How large a relative error round-off alone can cause in a sound program, for one shape.
class RoundOffModel {
 public:
  RoundOffModel(const Truth& truth, const NumberFormat& format);

  /// The condition number of the worst usual formula, summed from the origin or from the centroid.
  [[nodiscard]] double condition(Quantity quantity, bool from_centroid) const;
  [[nodiscard]] Extended allowance(Quantity quantity, Precision arithmetic,
                                   bool from_centroid = false) const;
  /// Whether the sums can overflow, underflow, or leave a volume of zero to divide by.
  [[nodiscard]] bool can_break_down(Precision arithmetic) const;

 private:
  Conditioning from_origin_;
  Conditioning from_centroid_;
  Extended faces_ = 0;
  Extended printing_;
  Extended size_;
  Extended reach_;  ///< from the origin to the far side of the body
  Extended least_moment_;
};

}  // namespace poinsot
