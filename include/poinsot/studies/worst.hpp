#pragma once

// Searches for the input on which a formula or a program errs the most.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/report.hpp"
#include "poinsot/study.hpp"

namespace poinsot {

struct WorstOptions {
  /// Its lists must leave one thing to measure. `body`, `needle` and `seed` apply too; `sweep`,
  /// `values` and `samples` do not. The default is what most engines do.
  StudyOptions study{.formulas = {Formula::surface},
                     .arithmetics = {Arithmetic{}},
                     .references = {Reference::origin},
                     .summations = {Summation::plain}};
  StudiedQuantity quantity = StudiedQuantity::inertia;
  std::optional<Rational> size{};      ///< the longest side of the body's box, before it is turned
  Rational offset = 1000;              ///< of the centroid from the origin, in body sizes
  Rational aspect = 1;                 ///< the ratio that the body is flattened by
  std::optional<std::size_t> faces{};  ///< of the built-in body, roughly; 200 by default
  std::size_t runs = 1000;             ///< the most inputs that are tried
};

/// Errors are as in Measurement, and empty if a result was not finite.
struct WorstCase {
  StudiedQuantity quantity = StudiedQuantity::inertia;
  Mesh mesh{};                ///< its coordinates are numbers of the arithmetic
  Measurement measurement{};  ///< on that mesh
  std::optional<Rational> worst_error{};
  std::optional<Rational> bound{};  ///< on `worst_error`, where there is one
  /// Over the random poses that the search starts with.
  std::optional<Rational> median_error{};
  std::optional<Rational> largest_random_error{};
  std::size_t random_runs = 0;
  std::size_t runs = 0;
  std::vector<std::string> warnings{};
};

/// Tries random poses with a fifth of the runs. Then it moves one vertex of the worst at a time, by
/// under a thirtieth of the height of its faces, and keeps each move that adds to the error. Throws
/// Error if an option is out of range, or the arithmetic cannot hold the body there.
WorstCase find_worst_case(const WorstOptions& options);

/// For to_json and to_text.
Report report_of(const WorstCase& worst);

}  // namespace poinsot
