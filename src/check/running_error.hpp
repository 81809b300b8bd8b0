#pragma once

#include <cmath>
#include <functional>

#include "base/extended.hpp"
#include "poinsot/conditioning.hpp"

namespace poinsot {

/// Wilkinson's running error analysis: a value, and its error in unit round-offs.
struct Running {
  Extended value = 0;
  Extended error = 0;

  explicit Running(int constant) : value(constant) {}
  Running(Extended result, Extended total_error) : value(result), error(total_error) {}

  /// The result of an operation whose operands' errors come to `inherited`. It is not inlined
  /// because five formulas of some hundred operations each are slow to compile otherwise.
  [[gnu::noinline]] static Running rounded(Extended result, Extended inherited) {
    return {result, inherited + std::abs(result)};
  }
  Running operator+(const Running& b) const { return rounded(value + b.value, error + b.error); }
  Running operator-(const Running& b) const { return rounded(value - b.value, error + b.error); }
  Running operator-() const { return {-value, error}; }
  [[gnu::noinline]] Running operator*(const Running& b) const {
    return rounded(value * b.value, error * std::abs(b.value) + b.error * std::abs(value));
  }
  [[gnu::noinline]] Running operator/(const Running& b) const {
    const Extended quotient = value / b.value;
    return rounded(quotient, (error + b.error * std::abs(quotient)) / std::abs(b.value));
  }
};

using RunningTerm = std::function<Moments<Running>(const Vector<Running>&, const Vector<Running>&,
                                                   const Vector<Running>&)>;

/// conditioning(), for any formula of a face's term.
Conditioning conditioning_of(const RunningTerm& face_term, const Mesh& mesh,
                             const Moments<Rational>& exact, const Vector<Rational>& reference);

}  // namespace poinsot
