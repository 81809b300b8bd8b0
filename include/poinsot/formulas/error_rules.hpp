#pragma once

// How far one operation's result can lie from the truth. An `a` or `b` is the magnitude of a
// computed operand. Each rule grows with every argument but the divisors, so it may be evaluated
// with upward rounding. proofs/theories/Rounding.v is about these templates.

#include "poinsot/scalar.hpp"

namespace poinsot::error_rules {

/// Added by rounding to nearest, for a rounded result of this magnitude.
template <Field Scalar>
Scalar rounding_error(const Scalar& result, const Scalar& unit_roundoff, const Scalar& underflow) {
  return unit_roundoff * result + underflow;
}

/// Inherited by a sum or a difference.
template <Field Scalar>
Scalar sum_error(const Scalar& a_error, const Scalar& b_error) {
  return a_error + b_error;
}

/// Inherited by a product.
template <Field Scalar>
Scalar product_error(const Scalar& a, const Scalar& a_error, const Scalar& b,
                     const Scalar& b_error) {
  return a * b_error + (b + b_error) * a_error;
}

/// Inherited by a / b, where 0 < least_divisor <= b - b_error.
template <Field Scalar>
Scalar quotient_error(const Scalar& a, const Scalar& a_error, const Scalar& b,
                      const Scalar& b_error, const Scalar& least_divisor) {
  return (a_error + a * b_error / b) / least_divisor;
}

}  // namespace poinsot::error_rules
