#pragma once

#include <array>
#include <string>
#include <vector>

#include "poinsot/study.hpp"

namespace poinsot {

/// What tells a study's rows at one value apart, in the table's words. A part that does not apply
/// to a row, such as a program's summation, is empty.
struct CurveWords {
  enum Part : std::size_t { formula, arithmetic, reference, summation, rounding, fusing, parts };
  std::array<std::string, parts> words;

  explicit CurveWords(const Measurement& row);
  friend bool operator==(const CurveWords&, const CurveWords&) = default;
};

/// The indices of each curve's rows. In the sweep `precision`, the arithmetics share a curve.
std::vector<std::vector<std::size_t>> curves_of(const Study& study);

/// The base-10 logarithm, since errors in MPFR can be far smaller than any double. It is infinite
/// for an empty error, and NaN for zero.
double error_exponent(const std::optional<Rational>& error);

/// As fit_growth() has it, for one curve.
std::optional<Growth> growth_of(const Study& study, const std::vector<std::size_t>& curve,
                                StudiedQuantity quantity);

bool is_missing(const Measurement& row, StudiedQuantity quantity);
double condition_of(const Measurement& row, StudiedQuantity quantity);

}  // namespace poinsot
