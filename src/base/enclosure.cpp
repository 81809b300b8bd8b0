#include "poinsot/enclosure.hpp"

#include <algorithm>
#include <stdexcept>

namespace poinsot {
namespace {

Rational directed_sqrt(const Rational& value, long bits, Rounding rounding) {
  if (value <= 0) {
    return 0;
  }
  const Rational scale = power(2, bits - floor_log2(value) / 2);
  const Integer square = round_to_integer(value * scale * scale, rounding);
  Integer root;
  mpz_sqrt(root.backend().data(), square.backend().data());
  const bool raise = rounding == Rounding::up && root * root < square;
  return Rational(raise ? root + 1 : root) / scale;
}

bool are_points(const Enclosure& a, const Enclosure& b) {
  return mpq_equal(a.low.backend().data(), a.high.backend().data()) != 0 &&
         mpq_equal(b.low.backend().data(), b.high.backend().data()) != 0;
}

}  // namespace

Enclosure operator+(const Enclosure& a, const Enclosure& b) {
  return are_points(a, b) ? Enclosure(a.low + b.low) : Enclosure(a.low + b.low, a.high + b.high);
}

Enclosure operator-(const Enclosure& a, const Enclosure& b) {
  return are_points(a, b) ? Enclosure(a.low - b.low) : Enclosure(a.low - b.high, a.high - b.low);
}

Enclosure operator-(const Enclosure& a) { return {-a.high, -a.low}; }

Enclosure operator*(const Enclosure& a, const Enclosure& b) {
  if (are_points(a, b)) {
    return Enclosure(a.low * b.low);
  }
  if (a.low >= 0 && b.low >= 0) {
    return {a.low * b.low, a.high * b.high};
  }
  auto [low, high] = std::minmax({a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high});
  return {std::move(low), std::move(high)};
}

Enclosure operator/(const Enclosure& a, const Enclosure& b) {
  if (b.contains(0)) {
    throw std::domain_error("division by an enclosure that contains zero");
  }
  return are_points(a, b) ? Enclosure(a.low / b.low) : a * Enclosure(1 / b.high, 1 / b.low);
}

Enclosure outward(const Enclosure& a, long bits) {
  return {round_to_bits(a.low, bits, Rounding::down), round_to_bits(a.high, bits, Rounding::up)};
}

Enclosure sqrt(const Enclosure& a, long bits) {
  if (a.high < 0) {
    throw std::domain_error("the square root of a negative enclosure");
  }
  return {directed_sqrt(a.low, bits, Rounding::down), directed_sqrt(a.high, bits, Rounding::up)};
}

}  // namespace poinsot
