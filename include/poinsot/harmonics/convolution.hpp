#pragma once

// The moments of a star-shaped body, by products of its series.

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>
#include <vector>

#include "poinsot/harmonics/series.hpp"
#include "poinsot/higher_moments.hpp"

// Baxansky and Kiryati, sections 2 and 3. In the basis of Series the square roots of the
// Clebsch-Gordan coefficients cancel, so the result is exact whenever Scalar is.

namespace poinsot::harmonics {

/// Equation 7: the coefficient of W_lm e^(i m phi) in the product of two such functions is
/// of_degrees(l1, l2, l) racah_sum(l1, m1, l2, m2, l) of_term(l, m), where m = m1 + m2.
template <Field Scalar>
class Coupling {
 public:
  /// For factors whose degrees add up to at most `degree`.
  explicit Coupling(int degree) : factorials_{Scalar(1)}, binomials_(term_count(2 * degree)) {
    for (int n = 0; n <= 2 * degree; ++n) {
      factorials_.push_back(factorials_.back() * Scalar(n + 1));
      for (int k = 0; k <= n; ++k) {
        binomials_[term_index(n, k)] =
            k == 0 || k == n ? Scalar(1) : Scalar(binomial(n - 1, k - 1) + binomial(n - 1, k));
      }
    }
  }

  /// The sum in Racah's formula for <l1 l2 m1 m2 | l m>, scaled to an integer.
  [[nodiscard]] Scalar racah_sum(int l1, int m1, int l2, int m2, int l) const {
    const int a = l1 + l2 - l;
    const int b = l + l1 - l2;
    const int c = l + l2 - l1;
    Scalar sum(0);
    for (int k = std::max({0, l1 - m1 - b, l2 + m2 - c}); k <= std::min({a, l1 - m1, l2 + m2});
         ++k) {
      const Scalar term = binomial(a, k) * binomial(b, l1 - m1 - k) * binomial(c, l2 + m2 - k);
      sum = k % 2 == 0 ? Scalar(sum + term) : Scalar(sum - term);
    }
    return sum;
  }

  [[nodiscard]] Scalar of_degrees(int l1, int l2, int l) const {
    const Scalar ends = factorial(l1) * factorial(l2);
    return racah_sum(l1, 0, l2, 0, l) * Scalar(2 * l + 1) * (ends / factorial(l1 + l2 + l + 1)) *
           (ends / factorial(l1 + l2 - l)) * (factorial(l) / factorial(l + l1 - l2)) *
           (factorial(l) / factorial(l + l2 - l1));
  }

  /// Also one over the mean square of W_lm, apart from a factor 2l + 1.
  [[nodiscard]] Scalar of_term(int l, int m) const {
    return factorial(l + m) / factorial(l) * (factorial(l - m) / factorial(l));
  }

 private:
  [[nodiscard]] const Scalar& factorial(int n) const {
    return factorials_[static_cast<std::size_t>(n)];
  }
  [[nodiscard]] const Scalar& binomial(int n, int k) const { return binomials_[term_index(n, k)]; }

  std::vector<Scalar> factorials_;
  std::vector<Scalar> binomials_;
};

/// Twice the coefficient of W_lm e^(i m phi), for an order of either sign.
template <Field Scalar>
Complex<Scalar> doubled_term(const Series<Scalar>& f, int l, int m) {
  if (m < 0) {
    return m % 2 == 0 ? f(l, -m) : -f(l, -m);
  }
  return m == 0 ? f(l, 0) + f(l, 0) : conjugate(f(l, m));
}

/// The terms of f g up to a degree: the paper's convolution, equation 8.
template <Field Scalar>
Series<Scalar> convolved(const Series<Scalar>& f, const Series<Scalar>& g, int degree,
                         const Workers& workers = one_worker) {
  const Coupling<Scalar> coupling(f.degree() + g.degree());
  Series<Scalar> product(std::min(degree, f.degree() + g.degree()));
  workers(static_cast<std::size_t>(product.degree()) + 1, [&](std::size_t task) {
    const auto l = static_cast<int>(task);
    for (int l1 = 0; l1 <= f.degree(); ++l1) {
      for (int l2 = std::abs(l - l1); l2 <= std::min(g.degree(), l + l1); l2 += 2) {
        const Scalar weight = coupling.of_degrees(l1, l2, l);
        for (int m = 0; m <= l; ++m) {
          Complex<Scalar> sum;
          for (int m1 = std::max(-l1, m - l2); m1 <= std::min(l1, m + l2); ++m1) {
            sum = sum + doubled_term(f, l1, m1) * doubled_term(g, l2, m - m1) *
                            coupling.racah_sum(l1, m1, l2, m - m1, l);
          }
          product(l, m) = product(l, m) + conjugate(sum) * weight;
        }
      }
    }
    product(l, 0) = {product(l, 0).re / Scalar(4), Scalar(0)};
    for (int m = 1; m <= l; ++m) {
      product(l, m) = product(l, m) * Scalar(coupling.of_term(l, m) / Scalar(2));
    }
  });
  return product;
}

/// The mean of f g over the sphere: Parseval's relation, equation 9. The coupling must reach the
/// lower of the two degrees.
template <Field Scalar>
Scalar mean_product(const Series<Scalar>& f, const Series<Scalar>& g,
                    const Coupling<Scalar>& coupling) {
  Scalar mean(0);
  for (int l = 0; l <= std::min(f.degree(), g.degree()); ++l) {
    for (int m = 0; m <= l; ++m) {
      mean = mean + (f(l, m) * conjugate(g(l, m))).re /
                        (coupling.of_term(l, m) * Scalar((m == 0 ? 1 : 2) * (2 * l + 1)));
    }
  }
  return mean;
}

/// The moments of the star-shaped body with this radius, divided by pi.
template <Field Scalar>
HigherMoments<Scalar> convolution_moments_over_pi(const Series<Scalar>& radius, int order,
                                                  const Workers& workers = one_worker) {
  HigherMoments<Scalar> moments(order);
  const Coupling<Scalar> coupling(order);
  // powers[k] is r^(k + 1), as far as a later product reads it.
  std::vector<Series<Scalar>> powers{radius};
  for (int k = 2; k <= (order + 4) / 2; ++k) {
    const int degree = (order + 3 - k) * radius.degree() + order;
    powers.push_back(convolved(powers.back(), radius, degree, workers));
  }
  std::array<Series<Scalar>, 3> axes{Series<Scalar>(1), Series<Scalar>(1), Series<Scalar>(1)};
  axes[0](1, 1).re = Scalar(2);
  axes[1](1, 1).im = Scalar(2);
  axes[2](1, 0).re = Scalar(1);

  // The monomials of one degree in the components of the unit vector.
  std::vector<Series<Scalar>> directions(1, Series<Scalar>(0));
  directions[0](0, 0).re = Scalar(1);
  for (int n = 0; n <= order; ++n) {
    const auto half = static_cast<std::size_t>(n + 1) / 2;
    const Series<Scalar> power =
        convolved(powers[half], powers[static_cast<std::size_t>(n) + 1 - half], n, workers);
    std::vector<Series<Scalar>> next;
    for_each_of_degree(n, [&](const Powers& monomial) {
      const std::size_t axis = monomial.first_axis();
      next.push_back(n == 0 ? directions[0]
                            : convolved(directions[index_within_degree(monomial.stepped(axis, -1))],
                                        axes[axis], n));
      moments[monomial] = mean_product(power, next.back(), coupling) * Scalar(4) / Scalar(n + 3);
    });
    directions = std::move(next);
  }
  return moments;
}

}  // namespace poinsot::harmonics
