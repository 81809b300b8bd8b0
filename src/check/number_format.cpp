#include "check/number_format.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <set>
#include <vector>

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

/// The sizes of the numbers, but for those that are zero or have no full digits.
std::set<double> magnitudes_of(const Claim::Components& components) {
  std::set<double> magnitudes;
  for (const std::optional<Rational>& component : components) {
    if (const double value = component ? std::abs(nearest_double(*component)) : 0;
        std::isnormal(value)) {
      magnitudes.insert(value);
    }
  }
  return magnitudes;
}

/// The length at which the numbers were cut, or 0.
int printed_digits_of(const std::set<double>& magnitudes) {
  std::vector<int> digits;
  digits.reserve(magnitudes.size());
  for (const double magnitude : magnitudes) {
    digits.push_back(shortest_digits(magnitude));
  }
  std::sort(digits.rbegin(), digits.rend());
  // Two numbers that stop at about the same length were cut there; one may simply be short.
  return digits.size() >= 2 && digits[0] >= 6 && digits[0] <= 15 && digits[1] >= digits[0] - 1
             ? digits[0]
             : 0;
}

NumberFormat format_of_numbers(const std::set<double>& magnitudes, int shared_digits) {
  bool are_floats = true;
  int longest = 0;
  for (const double magnitude : magnitudes) {
    are_floats = are_floats && static_cast<float>(magnitude) == magnitude;
    longest = std::max(longest, shortest_digits(magnitude));
  }
  NumberFormat format{.printed_digits =
                          shared_digits > 0 ? shared_digits : printed_digits_of(magnitudes)};
  // A short number such as 0.25 is a float by chance, and so is what is left of a double after
  // cancellation; but then a double's round-off explains it as well.
  format.is_single =
      (are_floats && longest > 9) || (format.printed_digits > 0 && format.printed_digits <= 9);
  format.is_double = !are_floats && longest > 9;
  return format;
}

}  // namespace

std::map<Quantity, NumberFormat> number_formats_of(const Claim& claim) {
  std::map<Quantity, std::set<double>> magnitudes;
  std::set<double> all;
  for (const auto& [quantity, components] : claim.quantities) {
    const bool is_quaternion = quantity == Quantity::principal_axes && !claim.quaternion.empty();
    magnitudes[quantity] = magnitudes_of(is_quaternion ? claim.quaternion : components);
    all.insert(magnitudes[quantity].begin(), magnitudes[quantity].end());
  }
  std::map<Quantity, NumberFormat> formats;
  const int shared_digits = printed_digits_of(all);
  bool has_single = false;
  bool has_double = false;
  for (const auto& [quantity, numbers] : magnitudes) {
    formats[quantity] = format_of_numbers(numbers, shared_digits);
    // The area is a sum of its own, which says nothing of how the moments are summed.
    has_single = has_single || (formats[quantity].is_single && quantity != Quantity::area);
    has_double = has_double || formats[quantity].is_double;
  }
  for (auto& entry : formats) {
    NumberFormat& format = entry.second;
    format.is_single = format.is_single || (!format.is_double && has_single && !has_double);
    format.rounding =
        std::max({format.rounding, format.is_single ? 0x1p-23L : 0,
                  format.printed_digits > 0 ? 5 * std::pow(10.0L, -format.printed_digits) : 0});
  }
  return formats;
}

}  // namespace poinsot
