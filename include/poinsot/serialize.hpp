#pragma once

// Stores exact moments as text, and reads them back.

#include <string>
#include <string_view>

#include "poinsot/moments.hpp"
#include "poinsot/rational.hpp"

namespace poinsot {

/// The version that is written. Every earlier one is read.
inline constexpr int moments_version = 1;

/// One line of JSON that holds the moments exactly. Equal moments give equal bytes.
std::string format_moments(const Moments<Rational>& moments);

/// Reads that JSON back. Throws Error, which names the cause.
Moments<Rational> parse_moments(std::string_view json);

}  // namespace poinsot
