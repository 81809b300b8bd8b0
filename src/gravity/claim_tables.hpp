#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "poinsot/gravity/check.hpp"

// Each of these throws Error.

namespace poinsot::gravity {

/// The coefficients of an ICGEM file or a SHTOOLS table; nothing if the text is neither.
std::optional<GravityClaim> parse_claim_table(std::string_view bytes, const std::string& source);

/// The term must be new, and 0 <= m <= l.
void add_term(GravityClaim& claim, int l, int m, std::array<std::optional<Rational>, 2> pair);

/// "origin", "centroid" or "X,Y,Z".
SeriesCenter parse_center(std::string_view word);

/// By Poinsot's name, ICGEM's or pyshtools's.
Normalization parse_normalization(std::string_view word);

}  // namespace poinsot::gravity
