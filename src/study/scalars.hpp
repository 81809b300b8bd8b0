#pragma once

#include <cmath>
#include <type_traits>
#include <vector>

#include "base/extended.hpp"
#include "poinsot/study.hpp"
#include "study/mpfr_number.hpp"

// The floating-point types that a study computes in.

namespace poinsot {

template <class Scalar>
Scalar nearest_scalar(const Rational& value) {
  if constexpr (std::is_same_v<Scalar, float>) {
    return nearest_float(value);
  } else if constexpr (std::is_same_v<Scalar, double>) {
    return nearest_double(value);
  } else if constexpr (std::is_same_v<Scalar, long double>) {
    return nearest_extended(value);
  } else {
    return Scalar(value);
  }
}

/// Empty if any value is not finite.
template <class Scalar>
std::vector<Rational> exact_values(const std::vector<Scalar>& values) {
  std::vector<Rational> exact;
  for (const Scalar& value : values) {
    if constexpr (std::is_same_v<Scalar, MpfrNumber>) {
      if (!value.is_finite()) {
        return {};
      }
      exact.push_back(value.to_rational());
    } else {
      if (!std::isfinite(value)) {
        return {};
      }
      exact.push_back(exact_value(value));
    }
  }
  return exact;
}

/// Calls `run`, a lambda with one template parameter, with the arithmetic's type, which
/// rounds to nearest. Not for double-double.
template <class Run>
auto with_scalar(const Arithmetic& arithmetic, const Run& run) {
  switch (arithmetic.kind) {
    case Arithmetic::Kind::float32: return run.template operator()<float>();
    case Arithmetic::Kind::float64: return run.template operator()<double>();
    case Arithmetic::Kind::long_double: return run.template operator()<long double>();
    default: break;
  }
  const MpfrNumber::Using format(format_of(arithmetic));
  return run.template operator()<MpfrNumber>();
}

}  // namespace poinsot
