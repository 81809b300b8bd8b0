#pragma once

#include <algorithm>
#include <array>
#include <optional>

#include "base/big_float.hpp"
#include "poinsot/real.hpp"
#include "poinsot/vector.hpp"

namespace poinsot {

inline Enclosure enclose_pi(long bits) {
  const auto end = [bits](mpfr_rnd_t rounding) {
    BigFloat pi(bits);
    mpfr_const_pi(pi.get(), rounding);
    return pi.exact();
  };
  return {end(MPFR_RNDD), end(MPFR_RNDU)};
}

/// A root of a value known not to be negative.
inline Enclosure enclose_root(const Enclosure& value, unsigned long degree, long bits) {
  const auto end = [&](const Rational& bound, mpfr_rnd_t rounding) {
    BigFloat root(std::max(bound, Rational(0)), bits, rounding);
    mpfr_rootn_ui(root.get(), root.get(), degree, rounding);
    return root.exact();
  };
  return {end(value.low, MPFR_RNDD), end(value.high, MPFR_RNDU)};
}

/// The root of a value that is not negative, if that root is rational.
inline std::optional<Rational> exact_root(const Rational& value, unsigned long degree) {
  std::array<Integer, 2> parts{numerator(value), denominator(value)};
  for (Integer& part : parts) {
    if (part < 0 || mpz_root(part.backend().data(), part.backend().data(), degree) == 0) {
      return std::nullopt;
    }
  }
  return Rational(parts[0], parts[1]);
}

inline Vector<Enclosure> enclose_each(const std::array<Real, 3>& values, long bits) {
  return {values[0].enclose(bits), values[1].enclose(bits), values[2].enclose(bits)};
}

}  // namespace poinsot
