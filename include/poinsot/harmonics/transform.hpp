#pragma once

// The moments of a harmonic shape, by sampling it on a grid.

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "poinsot/harmonics/sampling.hpp"
#include "poinsot/higher_moments.hpp"

// Baxansky and Kiryati, sections 7 and 8: the integrands are polynomials on the sphere, so a grid
// that is fine enough integrates them with no error but the Scalar's own.

namespace poinsot::harmonics {

/// Adds one ring of a star-shaped body: `weight` times the sum over the ring of the integrand of
/// each moment in theta and phi. `polar` is e^(i theta).
template <Field Scalar>
void add_star_ring(HigherMoments<Scalar>& moments, const std::vector<Scalar>& radii,
                   const Complex<Scalar>& polar, const Circle<Scalar>& around,
                   const Scalar& weight) {
  const auto size = static_cast<std::size_t>(moments.order()) + 1;
  // [n][q][p] sums r^(n + 3) sin^q phi cos^p phi. Rows q = 0 and 1 determine the others.
  std::vector<std::vector<std::vector<Scalar>>> sums(size, {2, std::vector(size, Scalar(0))});
  std::vector<Scalar> cosines(size, Scalar(1));
  for (std::size_t j = 0; j < radii.size(); ++j) {
    for (std::size_t p = 1; p < size; ++p) {
      cosines[p] = p == 1 ? around[j].re : Scalar(cosines[p - 1] * around[j].re);
    }
    Scalar power = radii[j] * radii[j];
    for (std::size_t n = 0; n < size; ++n) {
      power = power * radii[j];
      const Scalar with_sine = n == 0 ? Scalar(0) : Scalar(power * around[j].im);
      for (std::size_t p = 0; p <= n; ++p) {
        sums[n][0][p] = sums[n][0][p] + (p == 0 ? power : Scalar(power * cosines[p]));
        if (p < n) {
          sums[n][1][p] = sums[n][1][p] + (p == 0 ? with_sine : Scalar(with_sine * cosines[p]));
        }
      }
    }
  }
  std::vector<Scalar> across{weight * polar.im};
  std::vector<Scalar> along{Scalar(1)};
  for (std::size_t n = 0; n < size; ++n) {
    for (std::size_t q = 2; q <= n; ++q) {
      sums[n].emplace_back();
      for (std::size_t p = 0; p + q <= n; ++p) {
        sums[n][q].push_back(sums[n][q - 2][p] - sums[n][q - 2][p + 2]);
      }
    }
    for_each_of_degree(static_cast<int>(n), [&](const Powers& powers) {
      const auto p = static_cast<std::size_t>(powers.p);
      const auto q = static_cast<std::size_t>(powers.q);
      moments[powers] = moments[powers] + sums[n][q][p] * across[p + q] * along[n - p - q] /
                                              Scalar(powers.degree() + 3);
    });
    across.push_back(across.back() * polar.im);
    along.push_back(along.back() * polar.re);
  }
}

/// Point j of a ring that holds x, y and z with their derivatives.
template <Field Scalar>
struct SurfacePoint {
  Vector<Scalar> position;
  Vector<Scalar> normal;  ///< d/dtheta cross d/dphi

  SurfacePoint(const RingValues<Scalar>& ring, std::size_t j)
      : position{ring[0][j], ring[3][j], ring[6][j]},
        normal(cross(Vector<Scalar>{ring[1][j], ring[4][j], ring[7][j]},
                     Vector<Scalar>{ring[2][j], ring[5][j], ring[8][j]})) {}
};

/// The same for a parametric surface, by equation 63.
template <Field Scalar>
void add_surface_ring(HigherMoments<Scalar>& moments, const RingValues<Scalar>& ring,
                      const Scalar& weight) {
  HigherMoments<Scalar> sums(moments.order());
  HigherMoments<Scalar> terms(moments.order());
  for (std::size_t j = 0; j < ring[0].size(); ++j) {
    const SurfacePoint<Scalar> point(ring, j);
    for_each_monomial(moments.order(), [&](const Powers& powers) {
      const std::size_t axis = powers.first_axis();
      terms[powers] = powers.degree() == 0
                          ? dot(point.position, point.normal)
                          : Scalar(terms[powers.stepped(axis, -1)] * point.position[axis]);
    });
    sums += terms;
  }
  for_each_monomial(moments.order(), [&](const Powers& powers) {
    moments[powers] = moments[powers] + sums[powers] * weight / Scalar(powers.degree() + 3);
  });
}

/// The weights, on a grid's rings, that integrate sin k theta from 0 to pi for every k below its
/// steps. Both integrands are such sums as they stand, so nothing is divided by sin theta.
template <Field Scalar>
std::vector<Scalar> sine_weights(const Circle<Scalar>& polar) {
  const std::size_t steps = polar.size() / 2;
  std::vector<Complex<Scalar>> spectrum(polar.size());
  for (std::size_t k = 1; k < steps; k += 2) {
    spectrum[k].re = Scalar(4) / Scalar(static_cast<int>(k * steps));
  }
  std::vector<Scalar> weights;
  for (const Complex<Scalar>& sum : polar.transform(spectrum)) {
    weights.push_back(sum.im);
  }
  return weights;
}

/// The degree, on the sphere, of the integrands up to an order.
constexpr std::size_t integrand_degree(std::size_t degree, int order) {
  return static_cast<std::size_t>(order + 3) * degree + static_cast<std::size_t>(order);
}

/// The moments divided by pi, of the body whose radius is one function, or whose surface is
/// three: x, y and z. They are negated if that surface faces inward.
template <Field Scalar>
HigherMoments<Scalar> transform_moments_over_pi(const std::vector<DoubleFourier<Scalar>>& functions,
                                                int order, const Workers& workers = one_worker) {
  HigherMoments<Scalar> moments(order);
  const bool is_star = functions.size() == 1;
  std::size_t degree = 0;
  for (const DoubleFourier<Scalar>& function : functions) {
    degree = std::max(degree, function.degree());
  }
  const std::size_t length = fast_length(integrand_degree(degree, order) + 2);
  const Sampler<Scalar> grid(functions, !is_star, length, length, workers);
  const std::vector<Scalar> weights = sine_weights(grid.polar());
  // The number of tasks does not depend on the threads, so neither does the rounding.
  std::vector<HigherMoments<Scalar>> parts(
      std::clamp<std::size_t>((1U << 18U) / moment_count(order), 2, 32), moments);
  grid.for_each_ring(
      parts.size(), workers, [&](std::size_t task, std::size_t j, const RingValues<Scalar>& ring) {
        if (is_star) {
          add_star_ring(parts[task], ring[0], grid.polar()[j], grid.around(), weights[j]);
        } else {
          add_surface_ring(parts[task], ring, weights[j]);
        }
      });
  for (const HigherMoments<Scalar>& part : parts) {
    moments += part;
  }
  return moments * Scalar(Scalar(2) / Scalar(static_cast<int>(length)));
}

/// The same for the star-shaped body with this radius.
template <Field Scalar>
HigherMoments<Scalar> transform_moments_over_pi(const Series<Scalar>& radius, int order,
                                                const Workers& workers = one_worker) {
  return transform_moments_over_pi(std::vector{double_fourier(radius, workers)}, order, workers);
}

}  // namespace poinsot::harmonics
