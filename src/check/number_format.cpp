#include "check/number_format.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <set>

#include "base/extended.hpp"

namespace poinsot {
namespace {

/// The significant digits of the shortest decimal that reads back as this double.
int shortest_digits(double value) {
  std::array<char, 32> text{};
  char* const end =
      std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific)
          .ptr;
  return static_cast<int>(std::count_if(text.data(), std::find(text.data(), end, 'e'),
                                        [](char letter) { return letter >= '0'; }));
}

}  // namespace

NumberFormat number_format_of(const Claim& claim) {
  NumberFormat format;
  std::set<double> magnitudes;
  for (const auto& [quantity, components] : claim.quantities) {
    bool are_floats = true;
    bool has_long_float = false;
    for (const std::optional<Rational>& component : components) {
      const double value = component ? std::abs(nearest_double(*component)) : 0;
      if (std::isnormal(value)) {
        magnitudes.insert(value);
        are_floats = are_floats && nearest_float(Rational(value)) == value;
        // A short number such as 0.25 is a float by chance, and so is what is left of a double
        // after cancellation; but then a double's round-off explains it first.
        has_long_float = has_long_float || shortest_digits(value) > 9;
      }
    }
    format.is_single = format.is_single || (are_floats && has_long_float);
  }

  std::vector<int> digits;
  digits.reserve(magnitudes.size());
  for (const double magnitude : magnitudes) {
    digits.push_back(shortest_digits(magnitude));
  }
  std::sort(digits.rbegin(), digits.rend());
  // Two numbers that stop at about the same length were cut there; one may simply be short.
  if (digits.size() >= 2 && digits[0] >= 6 && digits[0] <= 15 && digits[1] >= digits[0] - 1) {
    format.printed_digits = digits[0];
    format.rounding = 5 * std::pow(10.0L, -digits[0]);
    format.is_single = format.is_single || digits[0] <= 9;
  }
  if (format.is_single) {
    format.rounding = std::max<Extended>(format.rounding, 0x1p-23);
  }
  return format;
}

}  // namespace poinsot
