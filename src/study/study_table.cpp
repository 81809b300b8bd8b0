#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "poinsot/study.hpp"
#include "study/curves.hpp"

namespace poinsot {
namespace {

struct QuantileColumn {
  std::string_view suffix;
  int percent;
};
constexpr std::array quantile_columns{QuantileColumn{"q10", 10}, QuantileColumn{"median", 50},
                                      QuantileColumn{"q90", 90}, QuantileColumn{"max", 100}};

std::string error_cell(const Measurement& row, StudiedQuantity quantity,
                       const std::optional<Rational>& error) {
  return is_missing(row, quantity) ? "" : error ? to_decimal(*error, 4) : "inf";
}

std::string ensemble_heading() {
  std::string out = ",samples";
  for (const StudiedQuantity quantity : all_studied_quantities) {
    for (const QuantileColumn& column : quantile_columns) {
      out += fmt::format(",{}_error_{}", name(quantity), column.suffix);
    }
    out += fmt::format(",{0}_exponent,{0}_exponent_stderr", name(quantity));
  }
  return out;
}

/// The cells under that heading, for each row.
std::vector<std::string> ensemble_cells(const Study& study) {
  std::vector<std::string> cells;
  cells.reserve(study.measurements.size());
  for (const Measurement& row : study.measurements) {
    cells.push_back(fmt::format(",{}", row.samples.size()));
  }
  for (const std::vector<std::size_t>& curve : curves_of(study)) {
    for (const StudiedQuantity quantity : all_studied_quantities) {
      const std::optional<Growth> fit = growth_of(study, curve, quantity);
      const std::string fit_cells = fmt::format(
          ",{},{}", fit ? fmt::format("{:.3f}", fit->exponent) : "",
          fit && fit->standard_error ? fmt::format("{:.3f}", *fit->standard_error) : "");
      for (const std::size_t index : curve) {
        const Measurement& row = study.measurements[index];
        for (const QuantileColumn& column : quantile_columns) {
          cells[index] += ',' + error_cell(row, quantity,
                                           row.quantile(quantity, Rational(column.percent, 100)));
        }
        cells[index] += fit_cells;
      }
    }
  }
  return cells;
}

}  // namespace

std::string to_csv(const Study& study) {
  const std::vector<Measurement>& rows = study.measurements;
  // Two sweeps have their parameter in a column that is always there.
  const bool has_column = study.sweep != Sweep::faces && study.sweep != Sweep::precision;
  const bool has_modes = std::ranges::any_of(rows, [](const Measurement& row) {
    return row.recipe.rounding != RoundingMode::nearest || row.recipe.fma;
  });
  const bool has_samples =
      std::ranges::any_of(rows, [](const Measurement& row) { return !row.samples.empty(); });

  std::string out = has_column ? fmt::format("{},", name(study.sweep)) : "";
  out += "faces,formula,arithmetic,bits,reference,summation";
  for (const StudiedQuantity quantity : all_studied_quantities) {
    out += fmt::format(",{0}_error,{0}_condition,{0}_bound", name(quantity));
  }
  out += has_modes ? ",rounding,fma" : "";
  out += has_samples ? ensemble_heading() : "";
  const std::vector<std::string> ensembles =
      has_samples ? ensemble_cells(study) : std::vector<std::string>(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Measurement& row = rows[i];
    const auto words = CurveWords(row).words;
    out += has_column ? fmt::format("\n{},", row.parameter) : "\n";
    out += fmt::format("{},{},{},{},{},{}", row.faces, csv_field(words[CurveWords::formula]),
                       csv_field(words[CurveWords::arithmetic]), row.recipe.arithmetic.bits(),
                       words[CurveWords::reference], words[CurveWords::summation]);
    for (const StudiedQuantity quantity : all_studied_quantities) {
      const std::optional<Rational>& bound = row.bound(quantity);
      out +=
          fmt::format(",{},{},{}", error_cell(row, quantity, row.error(quantity)),
                      row.program.empty() ? fmt::format("{:.4g}", condition_of(row, quantity)) : "",
                      bound ? to_decimal(*bound, 4, Rounding::up) : "inf");
    }
    if (has_modes) {
      out += fmt::format(",{},{}", words[CurveWords::rounding], words[CurveWords::fusing]);
    }
    out += ensembles[i];
  }
  return out + "\n";
}

}  // namespace poinsot
