#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/harmonic_files.hpp"

namespace poinsot::harmonics {

/// What the lines above a table of terms, and its file's name, say about it.
struct Preamble {
  /// By a keyword, as in ICGEM's "norm unnormalized". These are obeyed.
  std::optional<Normalization> normalization;
  std::optional<bool> condon_shortley;
  std::string unknown_normalization;

  /// Words in a sentence or a name. These only bring a warning.
  struct Hint {
    std::string place;  ///< such as "line 3"
    std::optional<Normalization> normalization{};
    bool condon_shortley = false;
    bool complex = false;
  };
  std::vector<Hint> hints;
  bool is_named_anm = false;

  // ICGEM's other keywords that bear on the shape.
  bool is_icgem = false;
  std::string product_type;
  std::optional<double> radius;
  std::optional<double> max_degree;
};

/// Throws Error for a normalization that is stated, but unknown.
Preamble read_preamble(std::string_view above, const std::string& file_name);

/// The options, or else the stated convention, or else the default. Warns if those two differ.
void choose_convention(const Preamble& preamble, const HarmonicReading& reading, bool is_complex,
                       HarmonicFile& file);

/// Warns if the name, the words or the numbers make a convention likely that was not used.
void warn_of_other_conventions(const Preamble& preamble, const HarmonicReading& reading,
                               HarmonicFile& file);

/// Warns of what an ICGEM header says that the rows do not bear out.
void warn_of_icgem_header(const Preamble& preamble, int last_degree, HarmonicFile& file);

}  // namespace poinsot::harmonics
