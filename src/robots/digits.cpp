#include "robots/digits.hpp"

#include <algorithm>
#include <charconv>
#include <limits>

#include "io/text/xml.hpp"

// Programs print either so many decimals or so many digits, and many drop trailing zeros. So
// "4e-05" beside "3.8e-05" is known to 1e-6, and "0" says nothing of its own precision.

namespace poinsot::robots {
namespace {

/// Lone digits above this decimal place, as in "0.001 0.001 0.003", were typed and not rounded.
constexpr long coarsest_rounded_place = -5;

struct PrintedNumber {
  long last_place = 0;  ///< the power of ten of the last digit
  long digits = 0;      ///< significant ones; none in a zero or a fraction
};

PrintedNumber printed_number(std::string_view word) {
  const std::string_view mantissa = word.substr(0, word.find_first_of("eEdD"));
  std::string_view exponent = word.substr(std::min(mantissa.size() + 1, word.size()));
  exponent.remove_prefix(exponent.starts_with('+') ? 1 : 0);
  int power_of_ten = 0;
  std::from_chars(exponent.data(), exponent.data() + exponent.size(), power_of_ten);
  PrintedNumber number{.last_place = power_of_ten};
  bool is_past_point = false;
  for (const char letter : mantissa) {
    if (letter >= '0' && letter <= '9') {
      number.last_place -= is_past_point ? 1 : 0;
      number.digits += number.digits > 0 || letter != '0' ? 1 : 0;
    }
    is_past_point = is_past_point || letter == '.' || letter == ',';
  }
  return word.find('/') == std::string_view::npos ? number : PrintedNumber{};
}

/// Half a unit in the last place that the printer of these numbers kept, for each.
std::vector<Rational> slacks_of(const std::string& text) {
  std::vector<PrintedNumber> numbers;
  long finest = std::numeric_limits<long>::max();
  long most_digits = 0;
  for (const std::string_view word : xml_words(text)) {
    const PrintedNumber& number = numbers.emplace_back(printed_number(word));
    finest = number.digits > 0 ? std::min(finest, number.last_place) : finest;
    most_digits = std::max(most_digits, number.digits);
  }
  std::vector<Rational> slacks(numbers.size());
  if (most_digits > 1 || finest <= coarsest_rounded_place) {
    std::transform(numbers.begin(), numbers.end(), slacks.begin(), [&](const PrintedNumber& n) {
      const long place = n.digits == 0 ? finest : n.last_place + n.digits - most_digits;
      return power(10, std::max(finest, place)) / 2;
    });
  }
  return slacks;
}

}  // namespace

void add_printed_slack(Declaration& declared, const std::string& mass, const std::string& centroid,
                       const std::string& inertia) {
  std::vector<Rational> s = slacks_of(inertia);
  s.resize(6);
  declared.inertia_slack = {s[0], s[1], s[2], s[3], s[4], s[5]};
  // A round mass beside a long tensor was chosen, but a long mass says nothing about the tensor.
  declared.mass_slack = std::min(slacks_of(mass).at(0), slacks_of(mass + ' ' + inertia).at(0));
  s = slacks_of(centroid);
  s.resize(3);
  declared.centroid_slack = {s[0], s[1], s[2]};
}

}  // namespace poinsot::robots
