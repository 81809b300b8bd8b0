#pragma once

#include <map>
#include <vector>

#include "check/predictions.hpp"

namespace poinsot {

/// Claimed and predicted numbers side by side.
struct Pairing {
  std::vector<Extended> claimed;
  std::vector<Extended> predicted;
  Extended scale = 1;

  /// The largest difference that rounding to a double does not account for.
  [[nodiscard]] Extended residual(Extended factor = 1) const;
  /// By least squares; 0 if there is none that is positive.
  [[nodiscard]] Extended best_factor() const;
  /// One number fits any factor; it takes two to show one.
  [[nodiscard]] bool can_show_factor() const;
};

/// The finite quantities of a claim.
class ClaimedNumbers {
 public:
  ClaimedNumbers(const Claim& claim, const Rational& size);

  [[nodiscard]] bool has(Quantity quantity) const { return numbers_.contains(quantity); }
  [[nodiscard]] const std::vector<Extended>& of(Quantity quantity) const {
    return numbers_.at(quantity);
  }
  /// The axes are paired through the tensor that they rebuild.
  [[nodiscard]] Pairing paired(Quantity quantity, const Prediction& prediction) const;

 private:
  [[nodiscard]] Pairing paired_axes(const Prediction& prediction) const;

  std::map<Quantity, std::vector<Extended>> numbers_;
  Extended size_;
};

}  // namespace poinsot
