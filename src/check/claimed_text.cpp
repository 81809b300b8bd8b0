#include "check/claimed_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace poinsot {
namespace {

std::string_view without_sign(std::string_view word) {
  return word.substr(word.starts_with('-') || word.starts_with('+') ? 1 : 0);
}

}  // namespace

std::string with_quoted_numbers(std::string_view json) {
  std::string out;
  for (std::size_t at = 0; at < json.size();) {
    std::size_t end = at + 1;
    if (json[at] == '"') {
      for (; end < json.size() && json[end] != '"'; ++end) {
        end += json[end] == '\\' ? 1 : 0;
      }
      out += json.substr(at, ++end - at);
    } else if (constexpr std::string_view marks = "{}[],:\" \t\r\n";
               marks.find(json[at]) != std::string_view::npos) {
      out += json[at];
    } else {
      end = std::min(json.find_first_of(marks, at), json.size());
      const std::string_view word = json.substr(at, end - at);
      const bool is_literal = word == "true" || word == "false" || word == "null";
      out += is_literal ? std::string(word) : fmt::format("\"{}\"", word);
    }
    at = end;
  }
  return out;
}

bool spells_nan(std::string_view word) {
  return is_word(without_sign(word), "nan") || is_word(without_sign(word).substr(0, 4), "nan(");
}

std::optional<Rational> claimed_number(std::string_view word) {
  if (word == "null" || spells_nan(word) || is_word(without_sign(word), "inf") ||
      is_word(without_sign(word), "infinity")) {
    return std::nullopt;
  }
  const Rational exact = parse_rational(word);
  const double nearest = nearest_double(exact);
  const bool names_double = word.find('/') == std::string_view::npos && std::isnormal(nearest) &&
                            round_to_digits(exact, 17, Rounding::nearest) == exact;
  return names_double ? Rational(nearest) : exact;
}

}  // namespace poinsot
