#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "harmonics/approximate.hpp"
#include "poinsot/error.hpp"
#include "poinsot/harmonic_tools.hpp"
#include "report/plot.hpp"

namespace poinsot {
namespace {

std::string csv_values(const HarmonicValues& values) {
  const auto centroid = [&](std::size_t k) {
    return values[0] == 0 ? std::string() : fmt::format("{}", values[k] / values[0]);
  };
  return fmt::format("{},{},{},{}", fmt::join(values, ","), centroid(1), centroid(2), centroid(3));
}

}  // namespace

HarmonicValues harmonic_values(const Moments<double>& moments) {
  const auto [x, y, z] = moments.first;
  const Symmetric<double>& m = moments.second;
  const Symmetric<double> i = inertia_from_second_moment(m);
  return {moments.volume, x,    y,    z,    m.xx, m.yy, m.zz, m.xy,
          m.xz,           m.yz, i.xx, i.yy, i.zz, i.xy, i.xz, i.yz};
}

DegreeStudy study_degrees(const HarmonicShape& shape, int step, const KernelOptions& options) {
  if (step < 1) {
    throw Error("the step between degrees must be at least 1");
  }
  const harmonics::Spectra spectra = harmonics::spectra_of(shape);
  DegreeStudy study;
  for (int degree = 0; degree < spectra.degree(); degree += std::min(step, spectra.degree())) {
    study.rows.push_back({degree});
  }
  study.rows.push_back({spectra.degree()});
  Progress progress("summing each degree", study.rows.size());
  parallel_for(study.rows.size(), options.threads, [&](std::size_t task, unsigned /*worker*/) {
    DegreeStudy::Row& row = study.rows[task];
    harmonics::Spectra first{.series = {}, .exponent = spectra.exponent};
    for (const harmonics::Spectrum& series : spectra.series) {
      first.series.push_back(series.up_to(row.degree));
    }
    const KernelOptions alone{options.tier, 1};
    const HigherMoments<double> moments = harmonics::unit_moments(first.series, 2, alone);
    row.values = harmonic_values(harmonics::in_file_unit(moments, spectra.exponent).up_to_second());
    const AreaEstimate area = harmonics::estimate_area(first, {1, 1, 1}, 1e-6, alone);
    row.area = area.value;
    row.area_change = area.change;
    progress.advance();
  });
  return study;
}

std::string to_csv(const DegreeStudy& study) {
  std::string text = fmt::format("degree,{},centroid_x,centroid_y,centroid_z,area,area_change\n",
                                 fmt::join(harmonic_quantities, ","));
  for (const DegreeStudy::Row& row : study.rows) {
    text += fmt::format("{},{},{},{:.1e}\n", row.degree, csv_values(row.values), row.area,
                        row.area_change);
  }
  if (study.reference) {
    text += fmt::format("reference,{},{},\n", csv_values(*study.reference),
                        study.reference_area ? fmt::format("{}", *study.reference_area) : "");
  }
  return text;
}

std::string to_svg(const DegreeStudy& study, std::optional<std::size_t> quantity) {
  if (study.rows.empty()) {
    throw Error("a study with no rows cannot be drawn");
  }
  const HarmonicValues limit = study.reference.value_or(study.rows.back().values);
  const std::string limit_name =
      study.reference ? "the reference" : fmt::format("degree {}", study.rows.back().degree);
  const double area = study.reference_area.value_or(study.rows.back().area);
  const auto curve = [&](std::string label, PlotSeries::Style style, const auto& value_of) {
    PlotSeries series{.label = std::move(label), .style = style};
    for (const DegreeStudy::Row& row : study.rows) {
      series.points.push_back({static_cast<double>(row.degree), value_of(row)});
    }
    return series;
  };
  const auto style =
      study.rows.size() > 40 ? PlotSeries::Style::line : PlotSeries::Style::line_and_points;
  Plot plot{.title = "Convergence with degree, about the origin",
            .x = {"highest degree kept", PlotAxis::Scale::linear},
            .y = {"relative difference from " + limit_name}};
  // A reference without an area leaves the last row's as the limit.
  const bool lacks_area = study.reference && !study.reference_area;
  if (quantity == area_quantity) {
    plot.y = {"area", PlotAxis::Scale::linear};
    plot.series = {curve("the series", style, [](const auto& row) { return row.area; }),
                   curve(lacks_area ? "the last degree" : limit_name, PlotSeries::Style::dashed,
                         [&](const auto&) { return area; })};
    return to_svg(plot);
  }
  if (quantity) {
    const std::size_t k = *quantity;
    plot.y = {std::string(harmonic_quantities.at(k)), PlotAxis::Scale::linear};
    plot.series = {
        curve("the series", style, [k](const auto& row) { return row.values[k]; }),
        curve(limit_name, PlotSeries::Style::dashed, [&](const auto&) { return limit[k]; })};
    return to_svg(plot);
  }
  for (const std::size_t k : {0U, 1U, 2U, 3U, 10U, 11U, 12U, 13U, 14U, 15U}) {
    // A quantity that vanishes has no relative error.
    const double scale = k < 4 ? std::sqrt(limit[0] * limit[12]) : limit[12];
    if (k == 0 || std::abs(limit[k]) > 1e-13 * scale) {
      plot.series.push_back(curve(std::string(harmonic_quantities[k]), style, [&](const auto& row) {
        return std::abs(row.values[k] / limit[k] - 1);
      }));
    }
  }
  if (area > 0 && !lacks_area) {
    plot.series.push_back(
        curve("area", style, [&](const auto& row) { return std::abs(row.area / area - 1); }));
  }
  return to_svg(plot);
}

}  // namespace poinsot
