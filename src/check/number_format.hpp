#pragma once

#include <map>

#include "base/extended.hpp"
#include "poinsot/claim.hpp"

namespace poinsot {

/// What the digits of one quantity tell of the program behind it.
struct NumberFormat {
  bool is_single = false;       ///< its numbers are floats, or too short to show that they are not
  bool is_double = false;       ///< they have more digits than a float
  int printed_digits = 0;       ///< 0 unless it is printed with fewer digits than a double needs
  Extended rounding = 0x1p-52;  ///< the most by which writing a number can have changed it
};

/// For each claimed quantity. One whose numbers are short, such as 0.25, goes by the others.
std::map<Quantity, NumberFormat> number_formats_of(const Claim& claim);

}  // namespace poinsot
