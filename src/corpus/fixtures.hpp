#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/claim.hpp"
#include "poinsot/corpus.hpp"

namespace poinsot {

inline constexpr std::array fixture_quantities{Quantity::volume, Quantity::centroid,
                                               Quantity::inertia, Quantity::area,
                                               Quantity::principal_moments};

struct FixtureValue {
  Quantity quantity = Quantity::volume;
  std::vector<double> truth{};  ///< correctly rounded
  /// Absolute. It is empty where sound programs lose the quantity, so that nothing can be asked.
  std::optional<double> tolerance{};
};

/// Each of fixture_quantities, for a valid mesh.
std::vector<FixtureValue> fixture_values(const Mesh& mesh, Precision precision);

}  // namespace poinsot
