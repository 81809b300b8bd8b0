#pragma once

#include <cmath>
#include <limits>

#include "poinsot/bounded.hpp"
#include "poinsot/rational.hpp"

namespace poinsot::test {

/// The value must be finite.
inline Rational exactly(long double value) {
  int exponent = 0;
  long double rest = std::frexp(value, &exponent);
  Integer digits = 0;
  for (; rest != 0; exponent -= 32) {
    long double whole = 0;
    rest = std::modf(std::ldexp(rest, 32), &whole);
    digits = digits * (Integer(1) << 32) + static_cast<long long>(whole);
  }
  return Rational(digits) * power(2, exponent);
}

/// False if the bound is infinite, so that no check passes for that reason.
template <class Float>
bool is_within_bound(const Bounded<Float>& computed, const Rational& truth) {
  return std::isfinite(computed.error()) &&
         abs(exactly(computed.value()) - truth) <= exactly(computed.error());
}

}  // namespace poinsot::test
