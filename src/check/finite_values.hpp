#pragma once

#include <optional>
#include <vector>

#include "poinsot/claim.hpp"

namespace poinsot {

/// The claimed components. Empty if the quantity is not claimed, or a component is not finite.
inline std::vector<Rational> finite_values(const Claim& claim, Quantity quantity) {
  std::vector<Rational> values;
  if (const auto found = claim.quantities.find(quantity); found != claim.quantities.end()) {
    for (const std::optional<Rational>& component : found->second) {
      if (!component) {
        return {};
      }
      values.push_back(*component);
    }
  }
  return values;
}

}  // namespace poinsot
