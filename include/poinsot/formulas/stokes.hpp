#pragma once

// The integrals of solid harmonics, from which Stokes coefficients follow, in terms of moments.

#include "poinsot/harmonics/series.hpp"
#include "poinsot/higher_moments.hpp"

namespace poinsot {

/// The integrals of 2^l l! (l - m)! / (l + m)! r^l P_lm(cos theta) e^(i m phi), with no
/// Condon-Shortley phase, for each degree l up to the moments' order. That factor makes them sums
/// of whole multiples of the moments of order l: the integrand is the sum over k of
/// (-1)^k 2^j (l - m)! l! / (k! (m + k)! j!) (x + iy)^m (x^2 + y^2)^k z^j, where j = l - m - 2k.
template <Field Scalar>
harmonics::Series<Scalar> solid_harmonic_integrals(HigherMoments<Scalar> moments) {
  const int order = moments.order();
  std::vector<Scalar> factorial{Scalar(1)};
  std::vector<Scalar> two_to{Scalar(1)};
  for (int n = 1; n <= order; ++n) {
    factorial.push_back(factorial.back() * Scalar(n));
    two_to.push_back(two_to.back() * Scalar(2));
  }
  harmonics::Series<Scalar> sums(order);
  // At step k, `moments` are those of the body with the weight (x^2 + y^2)^k.
  for (int k = 0; 2 * k <= order; ++k) {
    for (int m = 0; m + 2 * k <= order; ++m) {
      for (int j = 0; j + m + 2 * k <= order; ++j) {
        harmonics::Complex<Scalar> sum;
        for (int q = 0; q <= m; ++q) {
          const Scalar binomial = factorial[m] / (factorial[q] * factorial[m - q]);
          Scalar& part = q % 2 == 0 ? sum.re : sum.im;
          part = part + moments(m - q, q, j) * (q % 4 < 2 ? binomial : Scalar(-binomial));
        }
        const int l = j + m + 2 * k;
        const Scalar weight = two_to[j] * factorial[l - m] * factorial[l] /
                              (factorial[k] * factorial[m + k] * factorial[j]);
        sums(l, m) = sums(l, m) + sum * (k % 2 == 0 ? weight : Scalar(-weight));
      }
    }
    for_each_monomial(order - 2 * k - 2, [&](const Powers& powers) {
      moments[powers] = moments[powers.stepped(0, 2)] + moments[powers.stepped(1, 2)];
    });
  }
  return sums;
}

}  // namespace poinsot
