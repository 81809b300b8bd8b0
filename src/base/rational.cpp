#include "poinsot/rational.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <stdexcept>

#include "base/quotient.hpp"

namespace poinsot {
namespace {

Rational times_power_of_two(const Rational& value, long exponent) {
  Rational result;
  (exponent >= 0 ? mpq_mul_2exp : mpq_div_2exp)(result.backend().data(), value.backend().data(),
                                                static_cast<mp_bitcnt_t>(std::abs(exponent)));
  return result;
}

long floor_log10(const Rational& value) {
  // The estimate is never too high, and at most two too low.
  auto exponent = static_cast<long>(
      std::floor(static_cast<double>(floor_log2(value)) * 0.30102999566398120 - 1e-3));
  while (power(10, exponent + 1) <= abs(value)) {
    ++exponent;
  }
  return exponent;
}

// These two take a fraction that need not be in lowest terms, with a positive denominator.

long top_bit(mpz_srcptr above, mpz_srcptr below) {
  const long estimate =
      static_cast<long>(mpz_sizeinbase(above, 2)) - static_cast<long>(mpz_sizeinbase(below, 2));
  Integer shifted;
  mpz_ptr raw = shifted.backend().data();
  mpz_mul_2exp(raw, estimate >= 0 ? below : above, static_cast<mp_bitcnt_t>(std::abs(estimate)));
  return (estimate >= 0 ? mpz_cmpabs(above, raw) : mpz_cmpabs(raw, below)) < 0 ? estimate - 1
                                                                               : estimate;
}

template <class Float>
Float nearest_binary(mpz_srcptr above, mpz_srcptr below) {
  using Limits = std::numeric_limits<Float>;
  if (mpz_sgn(above) == 0) {
    return 0;
  }
  const long top = top_bit(above, below);
  if (top >= Limits::max_exponent) {
    return mpz_sgn(above) > 0 ? Limits::infinity() : -Limits::infinity();
  }
  const long last_place = std::max<long>(top + 1, Limits::min_exponent) - Limits::digits;
  // The magnitude in halves of the last place, and what is left over.
  Integer quotient;
  Integer rest;
  mpz_ptr raw = rest.backend().data();
  const long shift = 1 - last_place;
  mpz_mul_2exp(raw, shift >= 0 ? above : below, static_cast<mp_bitcnt_t>(std::abs(shift)));
  mpz_tdiv_qr(quotient.backend().data(), raw, shift >= 0 ? raw : above, shift >= 0 ? below : raw);
  const auto halves = static_cast<std::int64_t>(mpz_get_ui(quotient.backend().data()));
  const std::int64_t units = halves / 2 + (rest != 0 || halves % 4 == 3 ? halves % 2 : 0);
  return std::ldexp(static_cast<Float>(units * mpz_sgn(above)), static_cast<int>(last_place));
}

}  // namespace

std::string to_string(const Rational& value) { return value.str(); }

double nearest_double(const Rational& value) {
  mpq_srcptr raw = value.backend().data();
  return nearest_binary<double>(mpq_numref(raw), mpq_denref(raw));
}

float nearest_float(const Rational& value) {
  mpq_srcptr raw = value.backend().data();
  return nearest_binary<float>(mpq_numref(raw), mpq_denref(raw));
}

double nearest_quotient(const Rational& a, const Rational& b) {
  if (b <= 0) {
    throw std::domain_error("a quotient by a number that is not positive");
  }
  Integer above;
  Integer below;
  mpz_mul(above.backend().data(), mpq_numref(a.backend().data()), mpq_denref(b.backend().data()));
  mpz_mul(below.backend().data(), mpq_denref(a.backend().data()), mpq_numref(b.backend().data()));
  return nearest_binary<double>(above.backend().data(), below.backend().data());
}

Rational power(const Rational& base, long exponent) {
  if (exponent < 0 && base == 0) {
    throw std::domain_error("a negative power of zero");
  }
  Rational result;
  mpq_ptr raw = result.backend().data();
  const auto times = static_cast<unsigned long>(std::abs(exponent));
  mpz_pow_ui(mpq_numref(raw), mpq_numref(base.backend().data()), times);
  mpz_pow_ui(mpq_denref(raw), mpq_denref(base.backend().data()), times);
  if (exponent < 0) {
    mpq_inv(raw, raw);
  }
  return result;
}

long floor_log2(const Rational& value) {
  if (value == 0) {
    throw std::domain_error("the logarithm of zero");
  }
  mpq_srcptr raw = value.backend().data();
  return top_bit(mpq_numref(raw), mpq_denref(raw));
}

Integer round_to_integer(const Rational& value, Rounding rounding) {
  mpq_srcptr raw = value.backend().data();
  Integer below;
  Integer remainder;
  mpz_fdiv_qr(below.backend().data(), remainder.backend().data(), mpq_numref(raw), mpq_denref(raw));
  if (remainder == 0 || rounding == Rounding::down) {
    return below;
  }
  remainder *= 2;
  const int side = mpz_cmp(remainder.backend().data(), mpq_denref(raw));
  const bool odd = mpz_odd_p(below.backend().data()) != 0;
  return rounding == Rounding::up || side > 0 || (side == 0 && odd) ? below + 1 : below;
}

Rational round_to_bits(const Rational& value, long bits, Rounding rounding) {
  if (value == 0) {
    return value;
  }
  const long last_place = floor_log2(value) + 1 - bits;
  const Rational units(round_to_integer(times_power_of_two(value, -last_place), rounding));
  return times_power_of_two(units, last_place);
}

Rational round_to_digits(const Rational& value, int digits, Rounding rounding) {
  if (value == 0) {
    return value;
  }
  const Rational unit = power(10, floor_log10(value) + 1 - digits);
  return Rational(round_to_integer(value / unit, rounding)) * unit;
}

std::string to_decimal(const Rational& value, int digits, Rounding rounding) {
  if (value == 0) {
    return "0";
  }
  const long last_place = floor_log10(value) + 1 - digits;
  std::string text = abs(round_to_integer(value / power(10, last_place), rounding)).str();
  const long exponent = last_place + static_cast<long>(text.size()) - 1;
  text.erase(text.find_last_not_of('0') + 1);

  const bool scientific = exponent < -5 || exponent > 20;
  const long whole_digits = scientific ? 1 : exponent + 1;
  const auto length = static_cast<long>(text.size());
  if (whole_digits <= 0) {
    text = fmt::format("0.{}{}", std::string(static_cast<std::size_t>(-whole_digits), '0'), text);
  } else if (whole_digits < length) {
    text.insert(static_cast<std::size_t>(whole_digits), 1, '.');
  } else {
    text.append(static_cast<std::size_t>(whole_digits - length), '0');
  }
  return fmt::format("{}{}{}", value < 0 ? "-" : "", text,
                     scientific ? fmt::format("e{}", exponent) : "");
}

}  // namespace poinsot
