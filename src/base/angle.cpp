#include "base/angle.hpp"

#include <algorithm>
#include <optional>

namespace poinsot {
namespace {

constexpr long quick_cosine_bits = 128;

Rational within_half_turn(const Rational& degrees) {
  const Rational turned = within_turn(degrees);
  return turned > 180 ? 360 - turned : turned;
}

/// Within four roundings, relatively: the sine does not magnify a relative error of an acute angle.
BigFloat cosine_of(const Rational& degrees, long bits) {
  BigFloat value((90 - degrees) / 180, bits, MPFR_RNDN);
  BigFloat pi(bits);
  mpfr_const_pi(pi.get(), MPFR_RNDN);
  mpfr_mul(value.get(), value.get(), pi.get(), MPFR_RNDN);
  mpfr_sin(value.get(), value.get(), MPFR_RNDN);
  return value;
}

/// cos a cos b, if it is rational. It is half of cos(a + b) + cos(a - b), and two cosines of
/// rational angles have a rational sum only if both are rational, they cancel, or they are a
/// pentagon's pair.
std::optional<Rational> rational_cosine_product(const Rational& a, const Rational& b) {
  const Rational sum = within_half_turn(a + b);
  const Rational difference = within_half_turn(a - b);
  const Rational& low = std::min(sum, difference);
  const Rational& high = std::max(sum, difference);
  if (low + high == 180) {
    return Rational(0);
  }
  if (high - low == 72 && (low == 36 || high == 144)) {
    return Rational(low == 36 ? 1 : -1, 4);
  }
  Rational product;
  for (const Rational& angle : {low, high}) {
    if (abs(angle - 90) == 90) {
      product += Rational(angle == 0 ? 1 : -1, 2);
    } else if (abs(angle - 90) == 30) {
      product += Rational(angle == 60 ? 1 : -1, 4);
    } else if (angle != 90) {
      return std::nullopt;
    }
  }
  return product;
}

std::optional<double> settled_product(const Rational& radius, const BigFloat& a, const BigFloat& b,
                                      long bits) {
  BigFloat product(radius, bits, MPFR_RNDN);
  mpfr_mul(product.get(), product.get(), a.get(), MPFR_RNDN);
  mpfr_mul(product.get(), product.get(), b.get(), MPFR_RNDN);
  // Eleven roundings cost under 4 bits. Being clear of every 54-bit number keeps it clear of ties.
  if (mpfr_can_round(product.get(), bits - 6, MPFR_RNDN, MPFR_RNDZ, 54) == 0) {
    return std::nullopt;
  }
  return mpfr_get_d(product.get(), MPFR_RNDN);
}

}  // namespace

Rational within_turn(const Rational& degrees) {
  return degrees - Rational(round_to_integer(degrees / 360, Rounding::down)) * 360;
}

Cosine::Cosine(const Rational& degrees)
    : degrees_(within_half_turn(degrees)), quick_(cosine_of(degrees_, quick_cosine_bits)) {}

double nearest_product(const Rational& radius, const Cosine& a, const Cosine& b) {
  if (const auto quick = settled_product(radius, a.quick_, b.quick_, quick_cosine_bits)) {
    return *quick;
  }
  if (const auto exact = rational_cosine_product(a.degrees_, b.degrees_)) {
    return nearest_double(radius * *exact);
  }
  // An irrational number is no tie, so this ends.
  for (long bits = 2 * quick_cosine_bits;; bits *= 2) {
    if (const auto slow = settled_product(radius, cosine_of(a.degrees_, bits),
                                          cosine_of(b.degrees_, bits), bits)) {
      return *slow;
    }
  }
}

}  // namespace poinsot
