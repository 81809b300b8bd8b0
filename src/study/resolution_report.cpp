#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "poinsot/resolution.hpp"
#include "report/plot.hpp"

namespace poinsot {
namespace {

PlotSeries error_series(const ResolutionStudy& study, const Convergence& quantity) {
  PlotSeries series{.label = quantity.quantity};
  if (quantity.exponent) {
    series.label += fmt::format(" (exponent {:.2f})", *quantity.exponent);
  }
  for (std::size_t i = 0; i < study.steps.size(); ++i) {
    if (quantity.relative_errors[i] != 0) {
      series.points.push_back(
          {nearest_double(study.steps[i]), std::abs(quantity.relative_errors[i])});
    }
  }
  return series;
}

}  // namespace

std::string to_csv(const std::vector<ResolutionStudy>& studies) {
  std::string csv = "shape,quantity,step_degrees,faces,value,reference,relative_error,exponent\n";
  for (const ResolutionStudy& study : studies) {
    for (const Convergence& quantity : study.quantities) {
      for (std::size_t i = 0; i < study.steps.size(); ++i) {
        csv += fmt::format("{},{},{},{},{},{},{:.6g},{}\n", csv_field(study.shape),
                           quantity.quantity, nearest_double(study.steps[i]), study.faces[i],
                           quantity.values[i], quantity.reference, quantity.relative_errors[i],
                           quantity.exponent ? fmt::format("{:.3f}", *quantity.exponent) : "");
      }
    }
  }
  return csv;
}

std::string to_svg(const std::vector<ResolutionStudy>& studies) {
  Plot plot{.title = "Error against the step of the grid",
            .x = {"step (degrees)"},
            .y = {"relative error"}};
  for (std::size_t shape = 0; shape < studies.size(); ++shape) {
    for (const Convergence& quantity : studies[shape].quantities) {
      // Several shapes leave room for two quantities each.
      const bool is_volume = quantity.quantity == "volume";
      if (studies.size() == 1) {
        plot.series.push_back(error_series(studies[shape], quantity));
      } else if (is_volume || quantity.quantity == "C") {
        PlotSeries& series = plot.series.emplace_back(error_series(studies[shape], quantity));
        series.label = fmt::format("{}, {}", studies[shape].shape, series.label);
        series.style = is_volume ? PlotSeries::Style::line_and_points : PlotSeries::Style::dashed;
        series.look = shape;
      }
    }
  }
  if (studies.size() == 1) {
    plot.title += ": " + studies.front().shape;
  }
  if (!plot.series.empty() && plot.series.front().points.size() > 1) {
    const PlotPoint first = plot.series.front().points.front();
    const PlotPoint last = plot.series.front().points.back();
    const double beneath = first.y / 2;
    plot.series.push_back(
        {.label = "square law",
         .points = {{first.x, beneath}, {last.x, beneath * std::pow(last.x / first.x, 2)}},
         .style = PlotSeries::Style::dotted});
  }
  return to_svg(plot);
}

}  // namespace poinsot
