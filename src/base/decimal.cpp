#include "base/decimal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <limits>
#include <string>

#include "base/text.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

struct DecimalParts {
  bool negative = false;
  std::string_view whole;
  std::string_view fraction;
  int exponent = 0;  ///< of the last digit
};

[[noreturn]] void refuse_number(std::string_view text) {
  const std::string_view bare = text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
  const bool special = is_word(bare.substr(0, 3), "nan") || is_word(bare.substr(0, 3), "inf") ||
                       bare.starts_with("1.#");
  throw Error(fmt::format("{} is not a {}number", in_quotes(text), special ? "finite " : ""));
}

bool take_sign(std::string_view& rest) {
  // U+2212, which word processors and the spreadsheets of some locales write.
  if (constexpr std::string_view minus = "\xE2\x88\x92"; rest.starts_with(minus)) {
    rest.remove_prefix(minus.size());
    return true;
  }
  const bool negative = rest.starts_with('-');
  rest.remove_prefix(negative || rest.starts_with('+') ? 1 : 0);
  return negative;
}

std::string_view take_digits(std::string_view& rest) {
  std::size_t length = 0;
  while (length < rest.size() && rest[length] >= '0' && rest[length] <= '9') {
    ++length;
  }
  const std::string_view digits(rest.data(), length);
  rest.remove_prefix(length);
  return digits;
}

DecimalParts split_decimal(std::string_view text) {
  std::string_view rest = text;
  DecimalParts parts;
  parts.negative = take_sign(rest);
  parts.whole = take_digits(rest);
  if (rest.starts_with('.')) {
    rest.remove_prefix(1);
    parts.fraction = take_digits(rest);
  }
  if (parts.whole.empty() && parts.fraction.empty()) {
    refuse_number(text);
  }
  if (!rest.empty() && std::string_view("eEdD").find(rest.front()) != std::string_view::npos) {
    rest.remove_prefix(1);
    const bool negative = take_sign(rest);
    const std::string_view digits = take_digits(rest);
    if (digits.empty()) {
      refuse_number(text);
    }
    for (const char digit : digits) {
      parts.exponent = parts.exponent * 10 + (digit - '0');
      if (parts.exponent > max_number_exponent) {
        throw Error(fmt::format("the exponent of {} passes the limit of {}", in_quotes(text),
                                max_number_exponent));
      }
    }
    parts.exponent *= negative ? -1 : 1;
  }
  if (!rest.empty()) {
    refuse_number(text);
  }
  if (parts.whole.size() + parts.fraction.size() > max_number_digits) {
    throw Error(
        fmt::format("{} passes the limit of {} digits", in_quotes(text), max_number_digits));
  }
  parts.exponent -= static_cast<int>(parts.fraction.size());
  return parts;
}

Rational parse_long_decimal(std::string_view text) {
  const DecimalParts parts = split_decimal(text);
  Integer digits;
  mpz_set_str(digits.backend().data(), std::string(parts.whole).append(parts.fraction).c_str(), 10);
  Rational value;
  mpz_swap(mpq_numref(value.backend().data()), digits.backend().data());
  if (parts.negative) {
    value.backend().negate();
  }
  if (parts.exponent != 0) {
    value *= power(10, parts.exponent);
  }
  return value;
}

/// In one pass, the form that programs write: at most 19 digits, and two of an exponent.
std::optional<ShortDecimal> parse_usual_decimal(std::string_view text) {
  const char* at = text.data();
  const char* const end = at + text.size();
  const auto accept = [&](char letter) {
    return at != end && *at == letter ? (++at, true) : false;
  };
  const auto append_digits = [&](std::uint64_t& number) {
    const char* const start = at;
    for (; at != end && *at >= '0' && *at <= '9'; ++at) {
      number = number * 10 + static_cast<std::uint64_t>(*at - '0');
    }
    return at - start;
  };
  const bool negative = accept('-');
  std::uint64_t digits = 0;
  const std::ptrdiff_t whole = append_digits(digits);
  const std::ptrdiff_t places = accept('.') ? append_digits(digits) : 0;
  if (whole + places == 0 || whole + places > 19) {
    return std::nullopt;
  }
  auto exponent = static_cast<std::int32_t>(-places);
  if (accept('e') || accept('E')) {
    const bool is_below_one = !accept('+') && accept('-');
    std::uint64_t written = 0;
    if (const std::ptrdiff_t length = append_digits(written); length == 0 || length > 2) {
      return std::nullopt;
    }
    exponent += static_cast<std::int32_t>(written) * (is_below_one ? -1 : 1);
  }
  if (at != end) {
    return std::nullopt;
  }
  for (; digits % 10 == 0 && digits != 0; digits /= 10) {
    ++exponent;
  }
  return digits == 0 ? ShortDecimal{} : ShortDecimal{digits, exponent, negative};
}

}  // namespace

Rational parse_rational(std::string_view text) {
  const std::size_t slash = text.find('/');
  // Without a digit before its slash, such as N/A, the whole text is named as no number.
  if (slash == std::string_view::npos || text.find_first_of("0123456789") > slash) {
    return parse_long_decimal(text);
  }
  const Rational numerator = parse_long_decimal(text.substr(0, slash));
  const Rational denominator = parse_long_decimal(text.substr(slash + 1));
  if (denominator == 0) {
    throw Error(fmt::format("{} divides by zero", in_quotes(text)));
  }
  return numerator / denominator;
}

std::optional<ShortDecimal> parse_short_decimal(std::string_view text) {
  if (const std::optional<ShortDecimal> usual = parse_usual_decimal(text)) {
    return usual;
  }
  DecimalParts parts = split_decimal(text);
  const auto drop_last_zeros = [&](std::string_view& digits) {
    for (; digits.ends_with('0'); digits.remove_suffix(1)) {
      ++parts.exponent;
    }
  };
  drop_last_zeros(parts.fraction);
  if (parts.fraction.empty()) {
    drop_last_zeros(parts.whole);
  }
  constexpr std::uint64_t full = 1'000'000'000'000'000'000;  // the least number of 19 digits
  std::uint64_t digits = 0;
  for (const std::string_view run : {parts.whole, parts.fraction}) {
    for (const char digit : run) {
      if (digits >= full) {
        return std::nullopt;
      }
      digits = digits * 10 + static_cast<std::uint64_t>(digit - '0');
    }
  }
  return digits == 0 ? ShortDecimal{} : ShortDecimal{digits, parts.exponent, parts.negative};
}

Rational to_rational(const ShortDecimal& decimal) {
  Rational value;
  mpq_ptr raw = value.backend().data();
  mpz_ui_pow_ui(mpq_denref(raw), 10, static_cast<unsigned long>(std::abs(decimal.exponent)));
  if (decimal.exponent >= 0) {
    mpz_mul_ui(mpq_numref(raw), mpq_denref(raw), decimal.digits);
    mpz_set_ui(mpq_denref(raw), 1);
  } else {
    mpz_set_ui(mpq_numref(raw), decimal.digits);
    mpq_canonicalize(raw);
  }
  if (decimal.negative) {
    mpq_neg(raw, raw);
  }
  return value;
}

double nearest_double(const ShortDecimal& decimal) {
  static constexpr std::array<double, 23> powers{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                 1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  const auto places = static_cast<std::size_t>(std::abs(decimal.exponent));
  auto value = static_cast<double>(decimal.digits);
  if (decimal.digits < std::uint64_t{1} << 53U && places < powers.size()) {
    // Both operands are exact, so one operation rounds correctly.
    value = decimal.exponent < 0 ? value / powers[places] : value * powers[places];
  } else {
    std::array<char, 40> text{};
    char* end = std::to_chars(text.data(), text.data() + 20, decimal.digits).ptr;
    *end++ = 'e';
    end = std::to_chars(end, text.data() + text.size(), decimal.exponent).ptr;
    if (std::from_chars(text.data(), end, value).ec != std::errc{}) {
      return nearest_double(to_rational(decimal));  // at an end of the range
    }
  }
  return decimal.negative ? -value : value;
}

bool is_double(const ShortDecimal& decimal) {
  if (decimal.digits == 0) {
    return true;
  }
  // Powers of two are free. What is left, once the fives are accounted for, must fit 53 bits.
  constexpr std::uint64_t limit = std::uint64_t{1} << 53U;
  std::uint64_t odd = decimal.digits >> std::countr_zero(decimal.digits);
  for (int fives = decimal.exponent; fives < 0; ++fives) {
    if (odd % 5 != 0) {
      return false;
    }
    odd /= 5;
  }
  for (int fives = 0; fives < decimal.exponent && odd < limit; ++fives) {
    odd *= 5;
  }
  return odd < limit;
}

}  // namespace poinsot
