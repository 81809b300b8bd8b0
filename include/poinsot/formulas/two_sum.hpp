#pragma once

// The error-free addition that compensated sums are built on.

#include "poinsot/scalar.hpp"

namespace poinsot {

/// What rounding took from `sum`, the computed a + b. In binary floating point it is exact,
/// whichever operand is larger: Knuth's two-sum.
template <Field Scalar>
Scalar lost_in_sum(const Scalar& a, const Scalar& b, const Scalar& sum) {
  const Scalar taken = sum - a;
  return (a - (sum - taken)) + (b - taken);
}

/// a + b, as a rounded sum and the part that it lost.
template <class Term>
struct TwoSum {
  Term sum;
  Term lost;
};

template <Field Scalar>
TwoSum<Scalar> two_sum(const Scalar& a, const Scalar& b) {
  const Scalar sum = a + b;
  return {sum, lost_in_sum(a, b, sum)};
}

}  // namespace poinsot
