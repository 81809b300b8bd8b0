#pragma once

#include "base/extended.hpp"
#include "poinsot/claim.hpp"

namespace poinsot {

/// What the digits of a claim tell of the program behind it.
struct NumberFormat {
  bool is_single = false;       ///< it computes in floats, at least in part
  int printed_digits = 0;       ///< 0 unless it prints fewer digits than a double needs
  Extended rounding = 0x1p-52;  ///< the most by which writing a number can have changed it
};

NumberFormat number_format_of(const Claim& claim);

}  // namespace poinsot
