#pragma once

// Samples a series on a grid of the sphere, with the weights that integrate over it.

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "poinsot/harmonics/fourier.hpp"

namespace poinsot::harmonics {

/// Functions' values round one circle of latitude, at equal steps of phi from 0: a list a function.
/// With derivatives, each function gives three lists: f, df/dtheta and df/dphi.
template <Field Scalar>
using RingValues = std::vector<std::vector<Scalar>>;

/// Series evaluated on the paper's equiangular grid, whose ring j lies at theta = pi j / steps.
template <Field Scalar>
class Sampler {
 public:
  /// The steps must exceed the series' degrees, and the meridians twice those.
  Sampler(std::span<const DoubleFourier<Scalar>> functions, bool with_derivatives,
          std::size_t steps, std::size_t meridians, const Workers& workers)
      : polar_(2 * steps), around_(meridians), with_derivatives_(with_derivatives) {
    for (const DoubleFourier<Scalar>& function : functions) {
      orders_.push_back(along_meridian(function, false, workers));
      if (with_derivatives) {
        orders_.push_back(along_meridian(function, true, workers));
      }
    }
  }

  [[nodiscard]] std::size_t steps() const { return polar_.size() / 2; }
  /// Entry j is e^(i theta) on ring j.
  [[nodiscard]] const Circle<Scalar>& polar() const { return polar_; }
  [[nodiscard]] const Circle<Scalar>& around() const { return around_; }

  /// Calls visit(task, j, values) for each ring, the poles too. A task's calls come in turn.
  template <class Visit>
  void for_each_ring(std::size_t tasks, const Workers& workers, const Visit& visit) const {
    workers(tasks, [&](std::size_t task) {
      for (std::size_t north = task; 2 * north <= steps(); north += tasks) {
        const std::size_t south = steps() - north;
        RingValues<Scalar> north_values;
        RingValues<Scalar> south_values;
        const auto add = [&](const Rings& rings, bool by_phi) {
          north_values.emplace_back();
          south_values.emplace_back();
          for (Complex<Scalar>& both : two_rings(rings[north], rings[south], by_phi)) {
            north_values.back().push_back(std::move(both.re));
            south_values.back().push_back(std::move(both.im));
          }
        };
        for (std::size_t k = 0; k < orders_.size(); ++k) {
          add(orders_[k], false);
          if (with_derivatives_ && k % 2 == 1) {
            add(orders_[k - 1], true);
          }
        }
        visit(task, north, north_values);
        if (south != north) {
          visit(task, south, south_values);
        }
      }
    });
  }

 private:
  using Values = std::vector<Complex<Scalar>>;
  /// [j][m] is (C + iS) / 2 of the function's order m on ring j.
  using Rings = std::vector<Values>;

  /// One transform serves two orders, since one is even in theta and the other odd.
  [[nodiscard]] Rings along_meridian(const DoubleFourier<Scalar>& function, bool by_theta,
                                     const Workers& workers) const {
    const std::size_t degree = function.degree();
    const std::size_t length = polar_.size();
    const Scalar eighth = Scalar(1) / Scalar(8);
    Rings rings(steps() + 1, Values(degree + 1));
    workers(degree / 2 + 1, [&](std::size_t task) {
      const std::size_t m = 2 * task;
      Values spectrum(length);
      for (std::size_t k = 0; k <= degree; ++k) {
        Complex<Scalar> cosine = function.terms[m][k] * eighth;
        Complex<Scalar> sine = m < degree ? function.terms[m + 1][k] * eighth : Complex<Scalar>{};
        if (by_theta) {
          const Scalar frequency(static_cast<int>(k));
          cosine = std::exchange(sine, -cosine * frequency) * frequency;
        }
        spectrum[k] = cosine - times_i(sine);
        spectrum[(length - k) % length] = k == 0 ? cosine + cosine : cosine + times_i(sine);
      }
      const Values sums = polar_.transform(spectrum);
      for (std::size_t j = 0; j <= steps(); ++j) {
        const Complex<Scalar>& mirrored = sums[(length - j) % length];
        rings[j][m] = by_theta ? sums[j] - mirrored : sums[j] + mirrored;
        if (m < degree) {
          rings[j][m + 1] = by_theta ? sums[j] + mirrored : sums[j] - mirrored;
        }
      }
    });
    return rings;
  }

  /// The values on ring a, plus i times those on ring b.
  [[nodiscard]] Values two_rings(const Values& a, const Values& b, bool by_phi) const {
    Values spectrum(around_.size());
    if (!by_phi) {
      spectrum[0] = {a[0].re + a[0].re, b[0].re + b[0].re};
    }
    for (std::size_t m = 1; m < a.size(); ++m) {
      Complex<Scalar>& forward = spectrum[m];
      Complex<Scalar>& backward = spectrum[around_.size() - m];
      forward = conjugate(a[m]) + times_i(conjugate(b[m]));
      backward = a[m] + times_i(b[m]);
      if (by_phi) {
        forward = times_i(forward) * Scalar(static_cast<int>(m));
        backward = times_i(backward) * Scalar(-static_cast<int>(m));
      }
    }
    return around_.transform(spectrum);
  }

  Circle<Scalar> polar_;
  Circle<Scalar> around_;
  std::vector<Rings> orders_;
  bool with_derivatives_;
};

}  // namespace poinsot::harmonics
