#pragma once

#include "poinsot/harmonic_shape.hpp"

namespace poinsot::gravity {

inline Integer factorial(int n) {
  Integer product;
  mpz_fac_ui(product.backend().data(), static_cast<unsigned long>(n));
  return product;
}

/// The square of the factor that normalizes a coefficient; for `ortho`, that square over pi.
inline Rational squared_factor(Normalization normalization, int l, int m) {
  if (normalization == Normalization::unnormalized) {
    return 1;
  }
  const Rational schmidt(factorial(l + m), factorial(l - m) * (m == 0 ? 1 : 2));
  return normalization == Normalization::schmidt
             ? schmidt
             : schmidt / (2 * l + 1) * (normalization == Normalization::ortho ? 4 : 1);
}

}  // namespace poinsot::gravity
