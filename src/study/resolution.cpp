#include "poinsot/resolution.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <boost/math/special_functions/ellint_rg.hpp>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <functional>
#include <numbers>
#include <utility>

#include "base/angle.hpp"
#include "base/progress.hpp"
#include "poinsot/area.hpp"
#include "poinsot/equivalent.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

constexpr std::array resolved_quantities{"area", "volume", "A", "B", "C", "a", "b", "c"};
using StudiedValues = std::array<double, resolved_quantities.size()>;

struct GridMeasure {
  std::size_t faces = 0;
  StudiedValues values{};
};

GridMeasure measure_grid(const RadiusGrid& grid) {
  const ClosedMesh mesh = validate(triangulated(grid), {.checks = Checks::topology}).closed();
  const MassProperties body = mass_properties(mesh);
  const std::array<Real, 3> radii =
      equivalent_sizes(inertial_body(body), EquivalentKind::ellipsoid_same_mass);
  GridMeasure measure{mesh.mesh().triangles.size(),
                      {certify(surface_area(mesh)).nearest, nearest_double(body.volume)}};
  for (std::size_t i = 0; i < 3; ++i) {
    measure.values[2 + i] = certify(body.principal.moments[i]).nearest;
    measure.values[5 + i] = certify(radii[i]).nearest;
  }
  return measure;
}

StudiedValues ellipsoid_values(const Vector<Rational>& semi_axes) {
  std::array sorted{nearest_double(semi_axes.x), nearest_double(semi_axes.y),
                    nearest_double(semi_axes.z)};
  std::sort(sorted.begin(), sorted.end(), std::greater<>());
  const auto [a, b, c] = sorted;
  const double volume = 4 * std::numbers::pi * a * b * c / 3;
  return {3 * volume * boost::math::ellint_rg(1 / (a * a), 1 / (b * b), 1 / (c * c)),
          volume,
          volume * (b * b + c * c) / 5,
          volume * (a * a + c * c) / 5,
          volume * (a * a + b * b) / 5,
          a,
          b,
          c};
}

ResolutionStudy measure_steps(std::string shape, std::vector<Rational> steps,
                              const std::function<GridMeasure(const Rational&)>& measure) {
  std::sort(steps.begin(), steps.end());
  steps.erase(std::unique(steps.begin(), steps.end()), steps.end());
  ResolutionStudy study{.shape = std::move(shape), .steps = std::move(steps)};
  for (const char* quantity : resolved_quantities) {
    study.quantities.push_back({.quantity = quantity});
  }
  Progress progress("resolution", study.steps.size());
  for (const Rational& step : study.steps) {
    const GridMeasure result = measure(step);
    study.faces.push_back(result.faces);
    for (std::size_t i = 0; i < result.values.size(); ++i) {
      study.quantities[i].values.push_back(result.values[i]);
    }
    progress.advance();
  }
  return study;
}

void compare_with_reference(ResolutionStudy& study, const StudiedValues& reference,
                            double reference_step) {
  std::vector<double> steps(study.steps.size());
  std::transform(study.steps.begin(), study.steps.end(), steps.begin(),
                 [](const Rational& step) { return nearest_double(step); });
  for (std::size_t i = 0; i < reference.size(); ++i) {
    Convergence& quantity = study.quantities[i];
    quantity.reference = reference[i];
    for (const double value : quantity.values) {
      quantity.relative_errors.push_back((value - reference[i]) / reference[i]);
    }
    quantity.exponent = fitted_exponent(steps, quantity.relative_errors, reference_step);
  }
}

}  // namespace

RadiusGrid ellipsoid_grid(const Vector<Rational>& semi_axes, const Rational& step) {
  if (2 * step < 1 || step > 60 || denominator(180 / step) != 1) {
    throw Error(fmt::format("an ellipsoid's step must divide 180 and be from 0.5 to 60, unlike {}",
                            to_decimal(step, 12)));
  }
  Vector<double> size;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    size[axis] = nearest_double(semi_axes[axis]);
    if (size[axis] < 1e-30 || size[axis] > 1e30) {
      throw Error("an ellipsoid's semi-axes must be from 1e-30 to 1e30");
    }
  }
  const Cosine one{Rational(0)};
  const auto cosine = [&](const Rational& angle) { return nearest_product(1, Cosine(angle), one); };
  RadiusGrid grid{.south_pole = semi_axes.z, .north_pole = semi_axes.z};
  std::vector<double> slowness;  // 1 / radius^2 at the equator
  for (Rational longitude; longitude < 360; longitude += step) {
    const Vector<double> ray{cosine(longitude) / size.x, cosine(90 - longitude) / size.y, 0};
    grid.longitudes.push_back(longitude);
    slowness.push_back(dot(ray, ray));
  }
  for (Rational latitude = step - 90; latitude < 90; latitude += step) {
    grid.latitudes.push_back(latitude);
    const double outward = cosine(latitude);
    const double upward = cosine(90 - latitude) / size.z;
    for (const double equatorial : slowness) {
      grid.radii.emplace_back(1 / std::sqrt(outward * outward * equatorial + upward * upward));
    }
  }
  return grid;
}

ResolutionStudy study_resolution(const Vector<Rational>& semi_axes, std::vector<Rational> steps) {
  if (steps.empty()) {
    steps = {2, 4, 6, 10, 20};
  }
  ResolutionStudy study = measure_steps(
      fmt::format("ellipsoid {}:{}:{}", to_decimal(semi_axes.x, 12), to_decimal(semi_axes.y, 12),
                  to_decimal(semi_axes.z, 12)),
      std::move(steps),
      [&](const Rational& step) { return measure_grid(ellipsoid_grid(semi_axes, step)); });
  if (semi_axes.x == semi_axes.y && semi_axes.y == semi_axes.z) {
    study.shape = "sphere";
  }
  compare_with_reference(study, ellipsoid_values(semi_axes), 0);
  return study;
}

ResolutionStudy study_resolution(const RadiusGrid& grid, const std::string& shape,
                                 std::vector<Rational> steps) {
  const GridMeasure whole = measure_grid(grid);
  const Rational own_step = Rational(360) / grid.longitudes.size();
  if (steps.empty()) {
    steps.push_back(own_step);
    // Past 20 degrees the square law fades, so go there only for want of finer steps.
    for (Rational step = 2 * own_step; step <= (steps.size() < 3 ? 90 : 20); step += own_step) {
      if (denominator(180 / step) == 1 && step <= 20 * own_step) {
        steps.push_back(step);
      }
    }
  }
  ResolutionStudy study = measure_steps(shape, std::move(steps), [&](const Rational& step) {
    return step == own_step ? whole : measure_grid(thinned(grid, step));
  });
  compare_with_reference(study, whole.values, nearest_double(own_step));
  return study;
}

std::optional<double> fitted_exponent(const std::vector<double>& steps,
                                      const std::vector<double>& errors, double reference_step) {
  std::vector<std::pair<double, double>> points;
  for (std::size_t i = 0; i < std::min(steps.size(), errors.size()); ++i) {
    if (steps[i] > reference_step && std::isnormal(errors[i])) {
      points.emplace_back(steps[i], std::log(std::abs(errors[i])));
    }
  }
  if (points.size() < 2) {
    return std::nullopt;
  }
  // The best log K is the mean of the residuals, which leaves their variance to minimize.
  const auto misfit = [&](double p) {
    double sum = 0;
    double squares = 0;
    for (const auto& [step, log_error] : points) {
      const double residual =
          log_error - p * std::log(step) - std::log1p(-std::pow(reference_step / step, p));
      sum += residual;
      squares += residual * residual;
    }
    return squares - sum * sum / static_cast<double>(points.size());
  };
  constexpr double lowest = 0.01;
  constexpr double highest = 10;
  const double exponent =
      boost::math::tools::brent_find_minima(misfit, lowest, highest, /*bits=*/26).first;
  if (exponent < 2 * lowest || exponent > highest - lowest) {
    return std::nullopt;
  }
  return exponent;
}

}  // namespace poinsot
