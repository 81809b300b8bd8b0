#pragma once

// The moments of a harmonic shape, by products of its series.

#include <algorithm>
#include <array>
#include <cstdlib>
#include <initializer_list>
#include <utility>
#include <vector>

#include "poinsot/harmonics/series.hpp"
#include "poinsot/higher_moments.hpp"

// Baxansky and Kiryati, sections 2, 3 and 7. In the basis of Series the square roots of the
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

/// Two series to multiply.
template <Field Scalar>
struct Factors {
  const Series<Scalar>& f;
  const Series<Scalar>& g;
};

/// The terms up to a degree of a sum of products, which share their Clebsch-Gordan coefficients:
/// the paper's convolution, equation 8. Every f has one degree, as has every g, and no g has a term
/// above `g_order`.
template <Field Scalar>
Series<Scalar> convolved_sum(std::initializer_list<Factors<Scalar>> products, int degree,
                             int g_order, const Workers& workers = one_worker) {
  const auto& [f, g] = *products.begin();
  const int f_degree = f.degree();
  const int g_degree = g.degree();
  const auto term = [&](int l1, int m1, int l2, int m2) {
    Complex<Scalar> sum;
    for (const Factors<Scalar>& pair : products) {
      Complex<Scalar> next = doubled_term(pair.f, l1, m1) * doubled_term(pair.g, l2, m2);
      sum = &pair == products.begin() ? std::move(next) : sum + next;
    }
    return sum;
  };
  const Coupling<Scalar> coupling(f_degree + g_degree);
  Series<Scalar> product(std::min(degree, f_degree + g_degree));
  workers(static_cast<std::size_t>(product.degree()) + 1, [&](std::size_t task) {
    const auto l = static_cast<int>(task);
    for (int l1 = 0; l1 <= f_degree; ++l1) {
      for (int l2 = std::abs(l - l1); l2 <= std::min(g_degree, l + l1); l2 += 2) {
        const int reach = std::min(l2, g_order);
        const Scalar weight = coupling.of_degrees(l1, l2, l);
        for (int m = 0; m <= l; ++m) {
          Complex<Scalar> sum;
          for (int m1 = std::max(-l1, m - reach); m1 <= std::min(l1, m + reach); ++m1) {
            sum = sum + term(l1, m1, l2, m - m1) * coupling.racah_sum(l1, m1, l2, m - m1, l);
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

/// The terms of f g up to a degree.
template <Field Scalar>
Series<Scalar> convolved(const Series<Scalar>& f, const Series<Scalar>& g, int degree,
                         const Workers& workers = one_worker) {
  return convolved_sum<Scalar>({{f, g}}, degree, g.degree(), workers);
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

/// sin theta df/dtheta, which has one degree more: equation 46.
template <Field Scalar>
Series<Scalar> polar_slope(const Series<Scalar>& f) {
  Series<Scalar> slope(f.degree() + 1);
  for (int l = 1; l <= f.degree(); ++l) {
    for (int m = 0; m <= l; ++m) {
      const Complex<Scalar> term = f(l, m) * Scalar(Scalar(l) / Scalar(2 * l + 1));
      slope(l + 1, m) = term * Scalar(Scalar((l + 1 - m) * (l + 1 + m)) / Scalar(l + 1));
      if (m < l) {
        slope(l - 1, m) = slope(l - 1, m) - term * Scalar(l + 1);
      }
    }
  }
  return slope;
}

/// df/dphi.
template <Field Scalar>
Series<Scalar> azimuthal_slope(const Series<Scalar>& f) {
  Series<Scalar> slope(f.degree());
  for (int l = 1; l <= f.degree(); ++l) {
    for (int m = 1; m <= l; ++m) {
      slope(l, m) = times_i(f(l, m)) * Scalar(-m);
    }
  }
  return slope;
}

/// The paper's G for the volume: sin theta times the determinant of equation 64. The series of x, y
/// and z must have one degree.
template <Field Scalar>
Series<Scalar> volume_integrand(const std::array<Series<Scalar>, 3>& surface,
                                const Workers& workers = one_worker) {
  const int top = 3 * surface[0].degree() + 1;
  const auto minus = [](const Scalar& x) { return Scalar(-x); };
  const auto normal = [&](std::size_t i, std::size_t j) {
    return convolved_sum<Scalar>(
        {{polar_slope(surface[i]), azimuthal_slope(surface[j])},
         {polar_slope(surface[j]), azimuthal_slope(surface[i]).converted(minus)}},
        top, top, workers);
  };
  return convolved_sum<Scalar>(
      {{surface[0], normal(1, 2)}, {surface[1], normal(2, 0)}, {surface[2], normal(0, 1)}}, top,
      top, workers);
}

/// Equations 65 and 66, for any G up to this degree that vanishes at both poles: the mean of G
/// times this series is the integral of G / sin theta over theta and phi, divided by pi. The paper
/// cuts off sums over the series of 1 / sin theta, which converge slowly. This is their limit: only
/// the order 0 and even degrees count, those coefficients of G add up to zero, and (1 - P_l) / (1 -
/// z^2) integrates to 2 (1 + 1/2 + ... + 1/l).
template <Field Scalar>
Series<Scalar> over_sine_weight(int degree) {
  Series<Scalar> weight(degree);
  Scalar harmonic_number(0);
  for (int l = 2; l <= degree; l += 2) {
    harmonic_number = harmonic_number + Scalar(2 * l - 1) / Scalar(l * (l - 1));
    weight(l, 0).re = harmonic_number * Scalar(-4 * (2 * l + 1));
  }
  return weight;
}

/// The moments divided by pi, of the body whose surface has these x, y and z. They are negated if
/// it faces inward.
template <Field Scalar>
HigherMoments<Scalar> convolution_moments_over_pi(const std::array<Series<Scalar>, 3>& given,
                                                  int order, const Workers& workers = one_worker) {
  const int degree = std::max({given[0].degree(), given[1].degree(), given[2].degree()});
  std::array surface{Series<Scalar>(degree), Series<Scalar>(degree), Series<Scalar>(degree)};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (int l = 0; l <= given[axis].degree(); ++l) {
      for (int m = 0; m <= l; ++m) {
        surface[axis](l, m) = given[axis](l, m);
      }
    }
  }
  const Series<Scalar> volume = volume_integrand(surface, workers);
  const int top = order * degree;
  const Series<Scalar> weighted = convolved_sum<Scalar>(
      {{volume, over_sine_weight<Scalar>(top + volume.degree())}}, top, 0, workers);
  const Coupling<Scalar> coupling(top);
  HigherMoments<Scalar> moments(order);
  // The monomials of one degree in x, y and z.
  std::vector<Series<Scalar>> monomials(1, Series<Scalar>(0));
  monomials[0](0, 0).re = Scalar(1);
  for (int n = 0; n <= order; ++n) {
    std::vector<Series<Scalar>> next;
    for_each_of_degree(n, [&](const Powers& powers) {
      const std::size_t axis = powers.first_axis();
      next.push_back(n == 0 ? monomials[0]
                            : convolved(monomials[index_within_degree(powers.stepped(axis, -1))],
                                        surface[axis], n * degree, workers));
      moments[powers] = mean_product(next.back(), weighted, coupling) / Scalar(n + 3);
    });
    monomials = std::move(next);
  }
  return moments;
}

}  // namespace poinsot::harmonics
