#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/harmonic_files.hpp"

namespace poinsot::harmonics {

/// The rows of a table of terms, before their convention is known.
struct TermRows {
  /// The first row of a SHADR file.
  struct Shadr {
    int degree = 0;
    bool says_normalized = false;
  };

  std::vector<HarmonicCoefficients> series;
  HarmonicCoefficients negative;  ///< the rows of order -m, at m
  bool has_negative = false;
  bool has_pairs = false;     ///< some row of an order above 0 holds a second number
  bool has_literals = false;  ///< numbers such as 1.5-2j
  int last_degree = 0;        ///< of the whole file, even if higher degrees were dropped
  std::optional<Shadr> shadr;
  std::string preamble;  ///< the lines above the first term

  // What tells a coefficient and its error from a real and an imaginary part.
  bool names_errors = false;         ///< a heading calls the second number an error
  bool has_negative_second = false;  ///< no error is
  double largest_stray = 0;          ///< second number of order 0
  std::size_t stray_line = 0;        ///< the first that has one
  std::vector<int> first_orders;     ///< of degree 1, as they came

  std::vector<std::string> warnings;
};

/// Rows of l, m and a pair for each of so many series. In a dov table, only the first of a pair.
TermRows read_term_rows(std::string_view text, const std::string& file_name, std::size_t series,
                        std::optional<int> degree, bool is_dov);

}  // namespace poinsot::harmonics
