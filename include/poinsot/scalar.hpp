#pragma once

// The concepts that a number type must meet to be used in the formulas.

#include <concepts>
#include <limits>

namespace poinsot {

/// What a formula asks of its scalar: the four operations, and small integer constants.
/// There is no comparison, so a formula cannot branch on a value, and intervals and symbolic
/// expressions qualify. Integer types do not, because their division truncates.
template <class Scalar>
concept Field = std::copyable<Scalar> && std::constructible_from<Scalar, int> &&
                !std::numeric_limits<Scalar>::is_integer &&
                requires(const Scalar& a, const Scalar& b) {
  { a + b } -> std::convertible_to<Scalar>;
  { a - b } -> std::convertible_to<Scalar>;
  { a* b } -> std::convertible_to<Scalar>;
  { a / b } -> std::convertible_to<Scalar>;
  { -a } -> std::convertible_to<Scalar>;
};

}  // namespace poinsot
