#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/enumerators.hpp"
#include "poinsot/study.hpp"
#include "report/plot.hpp"

namespace poinsot {
namespace {

constexpr std::array studied_quantities{StudiedQuantity::volume, StudiedQuantity::centroid,
                                        StudiedQuantity::inertia};

/// The member of three that belongs to a quantity.
template <class Value>
Value studied(StudiedQuantity quantity, const Value& volume, const Value& centroid,
              const Value& inertia) {
  switch (quantity) {
    case StudiedQuantity::volume: return volume;
    case StudiedQuantity::centroid: return centroid;
    case StudiedQuantity::inertia: return inertia;
  }
  unknown_enumerator();
}

std::string axis_label(Sweep sweep) {
  switch (sweep) {
    case Sweep::offset: return "distance from the origin, in body sizes";
    case Sweep::aspect: return "aspect ratio";
    case Sweep::scale: return "scale factor";
    case Sweep::faces: return "faces";
    case Sweep::precision: return "bits of precision";
  }
  unknown_enumerator();
}

std::optional<Rational> error_in(const Measurement& row, StudiedQuantity quantity) {
  return studied(quantity, row.volume_error, row.centroid_error, row.inertia_error);
}

std::optional<Rational> bound_on(const Measurement& row, StudiedQuantity quantity) {
  return studied(quantity, row.volume_bound, row.centroid_bound, row.inertia_bound);
}

double condition_of(const Measurement& row, StudiedQuantity quantity) {
  return studied(quantity, row.condition.volume, row.condition.centroid, row.condition.inertia);
}

/// Errors in MPFR can be far smaller than any double, so they are plotted by their logarithms.
double plotted_exponent(const std::optional<Rational>& value) {
  if (!value || *value == 0) {
    return std::numeric_limits<double>::quiet_NaN();
  }
  const long exponent = floor_log2(*value);
  return static_cast<double>(exponent) * std::log10(2.0) +
         std::log10(nearest_double(*value / power(2, exponent)));
}

std::array<std::string, 4> recipe_words(const Recipe& recipe) {
  return {std::string(name(recipe.formula)), name(recipe.arithmetic),
          std::string(name(recipe.reference)), std::string(name(recipe.summation))};
}

/// The parts of a row's recipe that differ within the study, or else those that do not.
std::string recipe_label(const Study& study, const Measurement& row, bool differing) {
  const std::array<std::string, 4> words = recipe_words(row.recipe);
  const char* const from = row.recipe.reference == Reference::vertex ? "from a " : "from the ";
  std::string label;
  for (std::size_t part = 0; part < words.size(); ++part) {
    const bool differs = std::any_of(
        study.measurements.begin(), study.measurements.end(),
        [&](const Measurement& other) { return recipe_words(other.recipe)[part] != words[part]; });
    const bool is_on_axis = part == 1 && study.sweep == Sweep::precision;
    if (differs == differing && !is_on_axis) {
      label += fmt::format("{}{}{}{}", label.empty() ? "" : ", ", part == 2 ? from : "",
                           words[part], part == 3 ? " sum" : "");
    }
  }
  return label;
}

}  // namespace

std::string_view name(StudiedQuantity quantity) {
  switch (quantity) {
    case StudiedQuantity::volume: return "volume";
    case StudiedQuantity::centroid: return "centroid";
    case StudiedQuantity::inertia: return "inertia";
  }
  unknown_enumerator();
}

std::string to_csv(const Study& study) {
  // Two sweeps have their parameter in a column that is always there.
  const bool has_column = study.sweep != Sweep::faces && study.sweep != Sweep::precision;
  std::string out = has_column ? fmt::format("{},", name(study.sweep)) : "";
  out += "faces,formula,arithmetic,bits,reference,summation";
  for (const StudiedQuantity quantity : studied_quantities) {
    out += fmt::format(",{0}_error,{0}_condition,{0}_bound", name(quantity));
  }
  for (const Measurement& row : study.measurements) {
    const std::array<std::string, 4> words = recipe_words(row.recipe);
    out += has_column ? fmt::format("\n{},", row.parameter) : "\n";
    out += fmt::format("{},{},{},{},{},{}", row.faces, words[0], words[1],
                       row.recipe.arithmetic.bits(), words[2], words[3]);
    for (const StudiedQuantity quantity : studied_quantities) {
      const std::optional<Rational>& error = error_in(row, quantity);
      const std::optional<Rational>& bound = bound_on(row, quantity);
      out += fmt::format(",{},{:.4g},{}", error ? to_decimal(*error, 4) : "inf",
                         condition_of(row, quantity),
                         bound ? to_decimal(*bound, 4, Rounding::up) : "inf");
    }
  }
  return out + "\n";
}

std::string to_svg(const Study& study, StudiedQuantity quantity) {
  Plot plot{.title = fmt::format("Error of the {}{}", name(quantity),
                                 quantity == StudiedQuantity::inertia ? " tensor" : ""),
            .x = {axis_label(study.sweep)},
            .y = {"relative error", PlotAxis::Scale::exponent}};
  // Far above 1 and every error, a bound says nothing and would flatten the rest of the plot.
  double ceiling = 0;
  for (const Measurement& row : study.measurements) {
    ceiling = std::fmax(ceiling, plotted_exponent(error_in(row, quantity)));
  }
  const auto if_telling = [&](double exponent) {
    return exponent <= ceiling + 4 ? exponent : std::numeric_limits<double>::quiet_NaN();
  };
  std::vector<std::string> labels;
  std::vector<PlotSeries> estimates;
  std::vector<PlotSeries> bounds;
  for (const Measurement& row : study.measurements) {
    const std::string label = recipe_label(study, row, true);
    const auto index =
        static_cast<std::size_t>(std::find(labels.begin(), labels.end(), label) - labels.begin());
    if (index == labels.size()) {
      labels.push_back(label);
      plot.series.push_back({.label = label.empty() ? "measured" : label});
      estimates.push_back({.style = PlotSeries::Style::dotted, .look = index});
      bounds.push_back({.style = PlotSeries::Style::dashed, .look = index});
    }
    plot.series[index].points.push_back({row.parameter, plotted_exponent(error_in(row, quantity))});
    bounds[index].points.push_back(
        {row.parameter, if_telling(plotted_exponent(bound_on(row, quantity)))});
    estimates[index].points.push_back(
        {row.parameter,
         if_telling(std::log10(condition_of(row, quantity)) -
                    static_cast<double>(row.recipe.arithmetic.bits()) * std::log10(2.0))});
  }
  if (!estimates.empty()) {
    const std::string common = recipe_label(study, study.measurements[0], false);
    plot.title += common.empty() ? "" : ": " + common;
    estimates[0].label = "condition number times round-off";
    bounds[0].label = "proved bound";
  }
  plot.series.insert(plot.series.end(), estimates.begin(), estimates.end());
  plot.series.insert(plot.series.end(), bounds.begin(), bounds.end());
  return to_svg(plot);
}

}  // namespace poinsot
