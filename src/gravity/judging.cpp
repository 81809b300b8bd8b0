#include "gravity/judging.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/text.hpp"
#include "check/number_format.hpp"

namespace poinsot::gravity {

Enclosure bounds_of(const Certified& number) {
  return {parse_rational(number.low), parse_rational(number.high)};
}

GravityError judge(GravityQuantity quantity, const std::vector<JudgedNumber>& numbers,
                   const CheckOptions& options) {
  GravityError error{quantity};
  for (const JudgedNumber& number : numbers) {
    double relative = std::numeric_limits<double>::infinity();
    double ulps = relative;
    bool pass = false;
    if (const std::optional<Rational>& value = number.claimed) {
      const Rational most = std::max(*value - number.truth.low, number.truth.high - *value);
      const Rational scale = exact_value(number.scale);
      const Rational ulp = ulp_at(number.truth.contains(0) ? scale : number.truth.middle());
      const int spacing = options.arithmetic == Precision::float32 ? 1 << 29 : 1;
      relative = nearest_double(most / scale);
      ulps = nearest_double(most / ulp);
      pass = most <= options.tolerance * scale || most <= ulp * spacing;
    }
    error.pass = error.pass && pass;
    error.ulps = std::max(error.ulps, ulps);
    if (error.worst.empty() || relative > error.relative) {
      error.relative = relative;
      error.worst = number.label;
    }
    error.each.resize(std::max(error.each.size(), number.group + 1), std::nan(""));
    error.each[number.group] = std::fmax(error.each[number.group], relative);
  }
  return error;
}

ClaimedPrecision precision_of(const std::vector<JudgedNumber>& numbers,
                              const CheckOptions& options) {
  Claim all;
  for (const JudgedNumber& number : numbers) {
    all.quantities[Quantity::mass].push_back(number.claimed);
  }
  const NumberFormat format = number_formats_of(all)[Quantity::mass];
  const bool is_single =
      options.arithmetic ? options.arithmetic == Precision::float32 : format.is_single;
  return {is_single ? 0x1p-24L : 0x1p-53L, format.rounding};
}

void diagnose(GravityCheck& check, GravityDiagnosis diagnosis, std::string note) {
  if (std::ranges::count(check.diagnosis, diagnosis) == 0) {
    check.diagnosis.push_back(diagnosis);
  }
  if (!note.empty()) {
    check.notes.push_back(std::move(note));
  }
}

std::vector<JudgedNumber> finite_numbers(GravityQuantity quantity,
                                         std::vector<JudgedNumber> numbers, GravityCheck& check) {
  const auto is_lost = [](const JudgedNumber& number) { return !number.claimed; };
  if (const auto first = std::ranges::find_if(numbers, is_lost); first != numbers.end()) {
    const std::string label = first->label;
    const std::size_t count = std::erase_if(numbers, is_lost);
    diagnose(check, GravityDiagnosis::not_finite,
             fmt::format("Of the {}, {} not finite, the first at {}.", name(quantity),
                         counted(count, "number is", "numbers are"), label));
  }
  return numbers;
}

}  // namespace poinsot::gravity
