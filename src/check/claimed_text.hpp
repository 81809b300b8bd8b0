#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "poinsot/rational.hpp"

// Numbers as other programs print them.

namespace poinsot {

/// The same JSON with each number in quotes. That keeps every digit, and lets through the NaN and
/// Infinity that a failing program prints, which must fail the check and not the reading.
std::string with_quoted_numbers(std::string_view json);

bool spells_nan(std::string_view word);

/// Empty for null, NaN or an infinity. A number of up to 17 digits is the double that it names.
/// Throws Error if the word is no number.
std::optional<Rational> claimed_number(std::string_view word);

}  // namespace poinsot
