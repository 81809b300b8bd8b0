// On a grid the fit separates: a Fourier series round each ring, then each order down the rings.

#include "harmonics/fit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <utility>

#include "base/progress.hpp"
#include "poinsot/error.hpp"
#include "poinsot/harmonic_properties.hpp"

namespace poinsot {
namespace harmonics {
namespace {

using Doubles = std::vector<double>;

double inner(const Doubles& a, const Doubles& b, std::size_t count) {
  return std::inner_product(a.begin(), a.begin() + static_cast<std::ptrdiff_t>(count), b.begin(),
                            0.0);
}

/// Weighted least squares by Cholesky's method, which is accurate here because the functions are
/// nearly orthogonal on any grid that resolves them.
class LeastSquares {
 public:
  /// Row j holds each function's value at sample j.
  LeastSquares(std::vector<Doubles> rows, Doubles weights)
      : rows_(std::move(rows)), weights_(std::move(weights)) {
    for (std::size_t i = 0; i < rows_[0].size(); ++i) {
      Doubles& factor = factors_.emplace_back(i + 1);
      for (std::size_t j = 0; j < rows_.size(); ++j) {
        const double scaled = weights_[j] * rows_[j][i];
        for (std::size_t k = 0; k <= i; ++k) {
          factor[k] += scaled * rows_[j][k];
        }
      }
      for (std::size_t k = 0; k < i; ++k) {
        factor[k] = (factor[k] - inner(factor, factors_[k], k)) / factors_[k][k];
      }
      const double pivot = factor[i] - inner(factor, factor, i);
      if (!(pivot > 1e-6 * factor[i])) {
        throw Error("the grid is too coarse or too uneven for this degree; choose a lower one");
      }
      factor[i] = std::sqrt(pivot);
    }
  }

  [[nodiscard]] Doubles solve(const Doubles& values) const {
    Doubles x(factors_.size());
    for (std::size_t j = 0; j < rows_.size(); ++j) {
      for (std::size_t k = 0; k < x.size(); ++k) {
        x[k] += weights_[j] * values[j] * rows_[j][k];
      }
    }
    for (std::size_t i = 0; i < x.size(); ++i) {
      x[i] = (x[i] - inner(factors_[i], x, i)) / factors_[i][i];
    }
    for (std::size_t i = x.size(); i-- > 0;) {
      x[i] /= factors_[i][i];
      for (std::size_t k = 0; k < i; ++k) {
        x[k] -= factors_[i][k] * x[i];
      }
    }
    return x;
  }

  [[nodiscard]] double at(std::size_t sample, const Doubles& solution) const {
    return inner(rows_[sample], solution, solution.size());
  }

 private:
  std::vector<Doubles> rows_;
  Doubles weights_;
  std::vector<Doubles> factors_;
};

/// Of 1, cos phi, sin phi, cos 2 phi, ...
LeastSquares fourier_fit(const std::vector<SphereSamples::Meridian>& meridians, int degree) {
  std::vector<Doubles> rows;
  Doubles weights;
  for (const auto& [longitude, weight] : meridians) {
    Doubles& row = rows.emplace_back(1, 1.0);
    for (int m = 1; m <= degree; ++m) {
      row.insert(row.end(), {std::cos(m * longitude), std::sin(m * longitude)});
    }
    weights.push_back(weight);
  }
  return {std::move(rows), std::move(weights)};
}

/// Fits one order, and replaces its Fourier coefficients on each ring by those of the fit.
void fit_order(const std::vector<Ring>& rings, int m, int degree, std::vector<Doubles>& fourier,
               HarmonicCoefficients& result) {
  LegendreColumn column(m, degree);
  std::vector<Doubles> rows;
  Doubles weights;
  for (const Ring& ring : rings) {
    rows.push_back(column.at(ring));
    weights.push_back(ring.weight);
  }
  const LeastSquares along(std::move(rows), std::move(weights));
  const auto fit = [&](std::size_t place) {
    Doubles values;
    for (const Doubles& ring : fourier) {
      values.push_back(ring[place]);
    }
    Doubles solution = along.solve(values);
    for (std::size_t j = 0; j < fourier.size(); ++j) {
      fourier[j][place] = along.at(j, solution);
    }
    return solution;
  };
  const auto order = static_cast<std::size_t>(m);
  const Doubles cosines = fit(m == 0 ? 0 : 2 * order - 1);
  const Doubles sines = m == 0 ? Doubles(cosines.size()) : fit(2 * order);
  for (std::size_t k = 0; k < cosines.size(); ++k) {
    result.set_doubles(m + static_cast<int>(k), m, cosines[k], sines[k]);
  }
}

double radians(const Rational& degrees) { return nearest_double(degrees) * std::numbers::pi / 180; }

}  // namespace

void require_fit_degree(int degree) {
  if (degree < 0 || degree > max_fit_degree) {
    throw Error(fmt::format("a fit's degree is from 0 to {}, not {}", max_fit_degree, degree));
  }
}

HarmonicFit fit_samples(const SphereSamples& samples, int degree) {
  const LeastSquares around = fourier_fit(samples.meridians, degree);
  const std::size_t count = samples.fields.size();
  HarmonicFit fit{.shape = {std::vector<HarmonicCoefficients>(count)}};
  std::vector<std::vector<Doubles>> fourier(count);
  Progress progress("fitting", count * (static_cast<std::size_t>(degree) + 1));
  for (std::size_t field = 0; field < count; ++field) {
    for (const Doubles& ring : samples.fields[field]) {
      fourier[field].push_back(around.solve(ring));
    }
    for (int m = 0; m <= degree; ++m) {
      fit_order(samples.rings, m, degree, fourier[field], fit.shape.series[field]);
      progress.advance();
    }
  }
  // Squares are summed in a unit of the shape's size, so that they stay in range.
  double unit = 1e-300;
  for (const HarmonicCoefficients& series : fit.shape.series) {
    unit = std::max(unit, std::abs(series.nearest(count == 1 ? 0 : 1, 0).re));
  }
  double squares = 0;
  double weights = 0;
  for (std::size_t j = 0; j < samples.rings.size(); ++j) {
    for (std::size_t k = 0; k < samples.meridians.size(); ++k) {
      double residual = 0;
      for (std::size_t field = 0; field < count; ++field) {
        residual =
            std::hypot(residual, samples.fields[field][j][k] - around.at(k, fourier[field][j]));
      }
      const double weight = samples.rings[j].weight * samples.meridians[k].weight;
      squares += weight * (residual / unit) * (residual / unit);
      weights += weight;
      fit.largest_residual = std::max(fit.largest_residual, residual);
    }
    fit.samples += samples.rings[j].sine == 0 ? 1 : samples.meridians.size();
  }
  fit.rms_residual = unit * std::sqrt(squares / weights);
  return fit;
}

}  // namespace harmonics

HarmonicFit fit_harmonics(const RadiusGrid& grid, int degree, Longitude longitude) {
  require_valid(grid);
  harmonics::require_fit_degree(degree);
  const std::size_t rings = grid.latitudes.size();
  const std::size_t meridians = grid.longitudes.size();
  // The poles say nothing about orders above 0.
  if (const std::size_t most = std::min(rings - (grid.poles_given ? 0 : 1), (meridians - 1) / 2);
      static_cast<std::size_t>(degree) > most) {
    throw Error(fmt::format("a grid of {} rings and {} meridians determines degree {}, not {}",
                            rings, meridians, most, degree));
  }
  harmonics::SphereSamples samples;
  for (std::size_t k = 0; k < meridians; ++k) {
    const Rational span = grid.longitudes[(k + 1) % meridians] + (k + 1 == meridians ? 360 : 0) -
                          grid.longitudes[(k + meridians - 1) % meridians] + (k == 0 ? 360 : 0);
    const double angle = harmonics::radians(grid.longitudes[k]);
    samples.meridians.push_back(
        {longitude == Longitude::east ? angle : -angle, nearest_double(span)});
  }
  std::vector<std::vector<double>>& radii = samples.fields.emplace_back();
  std::vector<Rational> latitudes = grid.latitudes;
  for (std::size_t j = 0; j < rings; ++j) {
    radii.emplace_back();
    for (std::size_t k = 0; k < meridians; ++k) {
      radii.back().push_back(nearest_double(grid.radius(j, k)));
    }
  }
  if (grid.poles_given) {
    latitudes.insert(latitudes.begin(), -90);
    latitudes.emplace_back(90);
    radii.emplace(radii.begin(), meridians, nearest_double(grid.south_pole));
    radii.emplace_back(meridians, nearest_double(grid.north_pole));
  }
  // A ring stands for the zone that reaches halfway to its neighbours.
  double below = -1;
  for (std::size_t j = 0; j < latitudes.size(); ++j) {
    const double above = j + 1 == latitudes.size()
                             ? 1
                             : std::sin(harmonics::radians((latitudes[j] + latitudes[j + 1]) / 2));
    samples.rings.push_back({std::sin(harmonics::radians(latitudes[j])),
                             std::sin(harmonics::radians(90 - abs(latitudes[j]))), above - below});
    below = above;
  }
  return harmonics::fit_samples(samples, degree);
}

std::optional<FitErrors> fit_errors(const HarmonicShape& shape, const ClosedMesh& body) {
  const Moments<Rational> moments = approximate_moments(shape).up_to_second();
  if (moments.volume <= 0) {
    return std::nullopt;
  }
  const MassProperties fitted = mass_properties(moments);
  const MassProperties given = mass_properties(body);
  FitErrors errors{.volume = nearest_double(fitted.volume / given.volume - 1)};
  for (std::size_t k = 0; k < 3; ++k) {
    const Rational moment = given.principal.moments[k].enclose(64).middle();
    if (moment == 0) {
      return std::nullopt;
    }
    errors.principal_moments[k] =
        nearest_double(fitted.principal.moments[k].enclose(64).middle() / moment - 1);
  }
  return errors;
}

}  // namespace poinsot
