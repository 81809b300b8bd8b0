#include "study/curves.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace poinsot {
namespace {

/// A curve that rises out of a floor of a few round-offs would otherwise get too low a slope.
void drop_floor(std::vector<std::array<double, 2>>& points) {
  double least = 0;
  for (const auto& point : points) {
    least = std::min(least, point[1]);
  }
  const auto is_low = [&](const auto& point) { return point[1] < least + 1; };
  const auto has_risen = [&](const auto& point) { return point[1] > least + 3; };
  if (std::ranges::any_of(points, has_risen) &&
      std::ssize(points) - std::ranges::count_if(points, is_low) >= 3) {
    std::erase_if(points, is_low);
  }
}

}  // namespace

CurveWords::CurveWords(const Measurement& row) {
  const Recipe& recipe = row.recipe;
  words[arithmetic] = row.own_scalar.empty() ? name(recipe.arithmetic) : row.own_scalar;
  if (!row.program.empty()) {
    words[formula] = row.program;
    return;
  }
  words[formula] = row.own_formula.empty() ? name(recipe.formula) : row.own_formula;
  words[reference] = name(recipe.reference);
  words[summation] = name(recipe.summation);
  if (row.own_scalar.empty()) {
    words[rounding] = name(recipe.rounding);
    words[fusing] = recipe.fma ? "true" : "false";
  }
}

std::vector<std::vector<std::size_t>> curves_of(const Study& study) {
  std::vector<CurveWords> keys;
  std::vector<std::vector<std::size_t>> curves;
  for (std::size_t i = 0; i < study.measurements.size(); ++i) {
    CurveWords key(study.measurements[i]);
    if (study.sweep == Sweep::precision && study.measurements[i].own_scalar.empty()) {
      key.words[CurveWords::arithmetic].clear();
    }
    const auto index = static_cast<std::size_t>(std::ranges::find(keys, key) - keys.begin());
    if (index == keys.size()) {
      keys.push_back(key);
      curves.emplace_back();
    }
    curves[index].push_back(i);
  }
  return curves;
}

double error_exponent(const std::optional<Rational>& error) {
  using Limits = std::numeric_limits<double>;
  if (!error || *error == 0) {
    return error ? Limits::quiet_NaN() : Limits::infinity();
  }
  const long exponent = floor_log2(*error);
  return static_cast<double>(exponent) * std::log10(2.0) +
         std::log10(nearest_double(*error / power(2, exponent)));
}

std::optional<Growth> growth_of(const Study& study, const std::vector<std::size_t>& curve,
                                StudiedQuantity quantity) {
  std::vector<std::array<double, 2>> points;
  for (const std::size_t index : curve) {
    const Measurement& row = study.measurements[index];
    // Once the digits are gone, the error no longer follows the cause.
    if (const double y = error_exponent(row.quantile(quantity, Rational(1, 2))); y < -1) {
      points.push_back({std::log10(row.parameter), y});
    }
  }
  drop_floor(points);
  if (study.sweep == Sweep::precision ||
      std::ranges::all_of(points, [&](const auto& point) { return point[0] == points[0][0]; })) {
    return std::nullopt;
  }
  const auto count = static_cast<double>(points.size());
  double mean_x = 0;
  double mean_y = 0;
  for (const auto& [x, y] : points) {
    mean_x += x / count;
    mean_y += y / count;
  }
  double xx = 0;
  double xy = 0;
  double yy = 0;
  for (const auto& [x, y] : points) {
    xx += (x - mean_x) * (x - mean_x);
    xy += (x - mean_x) * (y - mean_y);
    yy += (y - mean_y) * (y - mean_y);
  }
  Growth growth{.first_measurement = curve[0], .exponent = xy / xx, .points = points.size()};
  if (points.size() > 2) {
    growth.standard_error = std::sqrt(std::max(0.0, yy - xy * xy / xx) / (count - 2) / xx);
  }
  return growth;
}

std::vector<Growth> fit_growth(const Study& study, StudiedQuantity quantity) {
  std::vector<Growth> fits;
  for (const std::vector<std::size_t>& curve : curves_of(study)) {
    if (const std::optional<Growth> growth = growth_of(study, curve, quantity)) {
      fits.push_back(*growth);
    }
  }
  return fits;
}

bool is_missing(const Measurement& row, StudiedQuantity quantity) {
  return std::ranges::count(row.missing, quantity) != 0;
}

double condition_of(const Measurement& row, StudiedQuantity quantity) {
  return std::array{row.condition.volume, row.condition.centroid, row.condition.inertia}.at(
      static_cast<std::size_t>(quantity));
}

}  // namespace poinsot
