#pragma once

// Polynomials in x, y and z, as integrands and as densities.

#include <algorithm>
#include <map>
#include <stdexcept>

#include "poinsot/higher_moments.hpp"

namespace poinsot {

/// A polynomial in x, y and z: an integrand, or a density. The default is zero.
template <Field Scalar>
class Polynomial {
 public:
  Polynomial() = default;
  /// One term; a constant if the powers are left out. They must not be negative.
  explicit Polynomial(const Scalar& coefficient, const Powers& powers = {}) {
    if (powers.p < 0 || powers.q < 0 || powers.r < 0) {
      throw std::invalid_argument("a polynomial has no negative powers");
    }
    terms_.emplace(powers, coefficient);
  }
  static Polynomial x() { return Polynomial(Scalar(1), {1, 0, 0}); }
  static Polynomial y() { return Polynomial(Scalar(1), {0, 1, 0}); }
  static Polynomial z() { return Polynomial(Scalar(1), {0, 0, 1}); }

  /// A term that has cancelled stays, since a Field need not be able to tell that it has.
  [[nodiscard]] const std::map<Powers, Scalar>& terms() const { return terms_; }
  [[nodiscard]] int degree() const {
    int highest = 0;
    for (const auto& term : terms_) {
      highest = std::max(highest, term.first.degree());
    }
    return highest;
  }

  friend Polynomial operator+(Polynomial a, const Polynomial& b) {
    for (const auto& [powers, coefficient] : b.terms_) {
      a.add(powers, coefficient);
    }
    return a;
  }
  friend Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    Polynomial product;
    for (const auto& [a_powers, a_coefficient] : a.terms_) {
      for (const auto& [b_powers, b_coefficient] : b.terms_) {
        product.add(a_powers + b_powers, a_coefficient * b_coefficient);
      }
    }
    return product;
  }
  friend Polynomial operator-(const Polynomial& a) { return a * Scalar(-1); }
  friend Polynomial operator-(const Polynomial& a, const Polynomial& b) { return a + -b; }
  friend Polynomial operator+(const Polynomial& a, const Scalar& k) { return a + Polynomial(k); }
  friend Polynomial operator+(const Scalar& k, const Polynomial& a) { return Polynomial(k) + a; }
  friend Polynomial operator-(const Polynomial& a, const Scalar& k) { return a - Polynomial(k); }
  friend Polynomial operator-(const Scalar& k, const Polynomial& a) { return Polynomial(k) - a; }
  friend Polynomial operator*(const Polynomial& a, const Scalar& k) { return a * Polynomial(k); }
  friend Polynomial operator*(const Scalar& k, const Polynomial& a) { return Polynomial(k) * a; }
  friend Polynomial operator/(const Polynomial& a, const Scalar& k) {
    return a * Scalar(Scalar(1) / k);
  }

 private:
  void add(const Powers& powers, const Scalar& coefficient) {
    const auto [term, is_new] = terms_.emplace(powers, coefficient);
    if (!is_new) {
      term->second = term->second + coefficient;
    }
  }

  std::map<Powers, Scalar> terms_;
};

/// The mass moments of a body with this density, whose degree comes off the order.
/// Throws std::invalid_argument if the degree is above the order.
template <Field Scalar>
HigherMoments<Scalar> weighted(const HigherMoments<Scalar>& body,
                               const Polynomial<Scalar>& density) {
  if (density.degree() > body.order()) {
    throw std::invalid_argument("the polynomial's degree is above the order of the moments");
  }
  HigherMoments<Scalar> result(body.order() - density.degree());
  for_each_monomial(result.order(), [&](const Powers& powers) {
    for (const auto& term : density.terms()) {
      result[powers] = result[powers] + term.second * body[powers + term.first];
    }
  });
  return result;
}

/// The integral of a polynomial over a body. Throws std::out_of_range if the order is too low.
template <Field Scalar>
Scalar integral(const HigherMoments<Scalar>& body, const Polynomial<Scalar>& integrand) {
  Scalar sum(0);
  for (const auto& [powers, coefficient] : integrand.terms()) {
    sum = sum + coefficient * body[powers];
  }
  return sum;
}

}  // namespace poinsot
