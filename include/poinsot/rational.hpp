#pragma once

// Exact integers and fractions: parsing, rounding and printing.

#include <boost/multiprecision/gmp.hpp>
#include <string>
#include <string_view>

#include "poinsot/scalar.hpp"

namespace poinsot {

/// `mpz_int` and `mpq_rational` without expression templates, so `auto` is safe with them.
/// Do not construct one from a string: Boost reads "010" as octal. Use parse_rational.
using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                               boost::multiprecision::et_off>;

/// The most digits, and the largest decimal exponent, of a number given as text.
inline constexpr int max_number_digits = 5000;
inline constexpr int max_number_exponent = 5000;

/// The exact value of a decimal ("0.1", "-2.5e-3", "1D4") or a fraction ("3/80"). Throws Error.
Rational parse_rational(std::string_view text);

/// Lowest terms: "-3/80", "7".
std::string to_string(const Rational& value);

/// The nearest double or float, ties to even; infinite past the range.
double nearest_double(const Rational& value);
float nearest_float(const Rational& value);

/// base^exponent, for an exponent of either sign.
Rational power(const Rational& base, long exponent);

/// The e with 2^e <= |value| < 2^(e+1). The value must not be zero.
long floor_log2(const Rational& value);

enum class Rounding { down, nearest, up };

/// The integer below, nearest (ties to even) or above.
Integer round_to_integer(const Rational& value, Rounding rounding);

/// The value rounded to so many significant binary, or decimal, digits.
Rational round_to_bits(const Rational& value, long bits, Rounding rounding);
Rational round_to_digits(const Rational& value, int digits, Rounding rounding);

/// The value rounded to so many significant digits, without trailing zeros: "0.25", "1.5e-30".
std::string to_decimal(const Rational& value, int digits, Rounding rounding = Rounding::nearest);

}  // namespace poinsot
