#pragma once

#include "base/big_float.hpp"

namespace poinsot {

/// The same direction, in [0, 360).
Rational within_turn(const Rational& degrees);

/// The cosine of a rational number of degrees.
class Cosine {
 public:
  explicit Cosine(const Rational& degrees);

  /// The double nearest radius * a * b, ties to even.
  friend double nearest_product(const Rational& radius, const Cosine& a, const Cosine& b);

 private:
  Rational degrees_;  // in [0, 180]
  BigFloat quick_;    // precise enough to round nearly every product
};

}  // namespace poinsot
