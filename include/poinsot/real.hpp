#pragma once

// Irrational numbers that can be refined, and their correct rounding.

#include <functional>
#include <string>

#include "poinsot/enclosure.hpp"

namespace poinsot {

inline constexpr int default_digits = 20;
inline constexpr int max_digits = 10000;

/// A real number that can be enclosed as tightly as one likes.
struct Real {
  /// An enclosure whose width goes to zero as `bits` grows, about like 2^-bits of the value.
  std::function<Enclosure(long bits)> enclose;
  /// Whether the number is exactly this rational. Empty where that cannot be decided.
  std::function<bool(const Rational&)> equals{};
};

Real to_real(const Rational& value);

/// A real number, ready to print.
struct Certified {
  double nearest = 0;  ///< ties to even; infinite past the range of a double
  std::string low{};   ///< the value rounded down to the digits asked for
  std::string high{};  ///< the value rounded up
  /// False if the number, lacking `equals`, stayed too close to a tie or to a short decimal such as
  /// zero. The bounds still enclose it, and `nearest` is the double nearest some point within them.
  bool settled = true;
};

/// Refines until the double and the decimal bounds are decided, so that they depend on the number
/// alone. Without `equals` it gives up past `give_up_bits`; 0 is four times the starting precision.
Certified certify(const Real& number, int digits = default_digits, long give_up_bits = 0);

}  // namespace poinsot
