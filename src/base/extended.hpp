#pragma once

#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot {

/// For estimates that must neither overflow nor add noise at the level of a double's last bit.
using Extended = long double;

/// Correctly rounded; infinite past the range.
Extended nearest_extended(const Rational& value);

/// The value must be finite.
Rational exact_value(Extended value);

/// The spacing of doubles at this value.
Rational ulp_at(const Rational& value);

/// Every point less `reference`, rounded once.
std::vector<Vector<Extended>> points_from(const Mesh& mesh, const Vector<Rational>& reference);

}  // namespace poinsot
