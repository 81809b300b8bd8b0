#pragma once

#include <optional>

#include "poinsot/matrix.hpp"

namespace poinsot::robots {

/// The tensor as a loader accepts it despite its own rounding: that of a flat body has its moments
/// raised by 1e-12 of their sum. Empty if no body has it. It must be finite.
std::optional<Symmetric<double>> loadable_tensor(const Symmetric<double>& tensor);

}  // namespace poinsot::robots
