#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "poinsot/enclosure.hpp"

namespace poinsot::algebraic {

/// A polynomial in one variable over the rationals. It has what Vector asks of a scalar, with
/// division giving the quotient.
class UnivariatePolynomial {
 public:
  UnivariatePolynomial() = default;
  explicit UnivariatePolynomial(const Rational& constant)
      : UnivariatePolynomial(std::vector{constant}) {}
  explicit UnivariatePolynomial(int constant) : UnivariatePolynomial(Rational(constant)) {}
  /// The constant term first.
  explicit UnivariatePolynomial(std::vector<Rational> coefficients);

  /// -1 for zero.
  [[nodiscard]] int degree() const { return static_cast<int>(coefficients_.size()) - 1; }
  const Rational& operator[](std::size_t power) const { return coefficients_[power]; }
  Rational operator()(const Rational& x) const;
  Enclosure operator()(const Enclosure& x) const;
  [[nodiscard]] UnivariatePolynomial derivative() const;

  friend UnivariatePolynomial operator+(const UnivariatePolynomial& a,
                                        const UnivariatePolynomial& b);
  friend UnivariatePolynomial operator*(const UnivariatePolynomial& a,
                                        const UnivariatePolynomial& b);
  friend UnivariatePolynomial operator/(const UnivariatePolynomial& a,
                                        const UnivariatePolynomial& b);
  friend UnivariatePolynomial operator-(const UnivariatePolynomial& a) {
    return a * UnivariatePolynomial(-1);
  }
  friend UnivariatePolynomial operator-(const UnivariatePolynomial& a,
                                        const UnivariatePolynomial& b) {
    return a + -b;
  }
  friend UnivariatePolynomial operator%(const UnivariatePolynomial& a,
                                        const UnivariatePolynomial& b) {
    return a - a / b * b;
  }

 private:
  std::vector<Rational> coefficients_;
};

UnivariatePolynomial common_factor(UnivariatePolynomial a, UnivariatePolynomial b);

/// One simple root of a polynomial, about which every question of sign is decided exactly.
/// It remembers how far it has been refined, and may be shared between threads.
class Root {
 public:
  /// `interval` holds this root and no other, and the polynomial is not zero at its ends.
  Root(UnivariatePolynomial polynomial, Enclosure interval);
  explicit Root(const Rational& value);

  /// Relatively no wider than 2^-bits.
  [[nodiscard]] Enclosure enclose(long bits) const;
  [[nodiscard]] bool is_root_of(const UnivariatePolynomial& other) const;
  /// Encloses other(root) to 2^-bits, relatively; zero comes out exactly.
  [[nodiscard]] Enclosure value_of(const UnivariatePolynomial& other, long bits) const;
  [[nodiscard]] int sign_of(const UnivariatePolynomial& other) const;

 private:
  void narrow() const;
  void leave_end(int inward) const;
  void cut_at(const Rational& point) const;

  UnivariatePolynomial polynomial_;
  UnivariatePolynomial slope_;
  int sign_below_ = -1;
  mutable Enclosure interval_;
  mutable long step_bits_ = 2;
  mutable std::mutex lock_;
};

using SharedRoot = std::shared_ptr<const Root>;

/// The roots of a monic cubic that has three distinct real ones, ascending.
std::vector<SharedRoot> distinct_roots(const UnivariatePolynomial& cubic);

}  // namespace poinsot::algebraic
