#pragma once

#include <optional>

#include "poinsot/principal.hpp"

namespace poinsot {

/// Whether exact algebra on the tensor is slower than working from enclosures of it.
bool has_long_fractions(const Symmetric<Rational>& tensor);

/// The frame of a tensor whose fractions are very long, as a union's are, from short enclosures of
/// them. It is the same as the `exact` one, which is made only to decide an equality. Nothing for a
/// short tensor, or where enclosures leave the order of the moments or the sign of an axis in
/// doubt.
std::optional<PrincipalFrame> filtered_frame(const Symmetric<Rational>& tensor,
                                             PrincipalFrame (*exact)(const Symmetric<Rational>&));

}  // namespace poinsot
