#include "io/harmonics/preamble.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <numbers>
#include <utility>

#include "base/text.hpp"
#include "io/tables/heading.hpp"
#include "io/text/encoding.hpp"
#include "io/text/field_table.hpp"

namespace poinsot::harmonics {
namespace {

std::optional<Normalization> normalization_in(const std::vector<std::string>& words) {
  const auto has_pair = [&](std::initializer_list<std::string_view> firsts) {
    return std::adjacent_find(words.begin(), words.end(), [&](const auto& a, const auto& b) {
             return is_any_word(a, firsts) && b.starts_with("normali");
           }) != words.end();
  };
  if (has_any_word(words, {"schmidt", "seminormalized"}) || has_pair({"semi", "quasi"})) {
    return Normalization::schmidt;
  }
  if (has_any_word(words, {"unnorm", "unnormalized", "unnormalised", "denormalized"}) ||
      has_pair({"un", "non", "not"})) {
    return Normalization::unnormalized;
  }
  // Geodesists call their functions orthonormal too.
  if (has_pair({"fully", "pi", "geodesy"}) || words == std::vector<std::string>{"pi"}) {
    return Normalization::four_pi;
  }
  return has_any_word(words, {"ortho", "orthonormal", "orthonormalized", "orthonormalised"})
             ? std::optional(Normalization::ortho)
             : std::nullopt;
}

void add_hint(std::string_view text, const std::string& place, Preamble& preamble) {
  constexpr std::size_t most = 20;
  const std::vector<std::string> all_words = heading_words(text);
  Preamble::Hint hint{place, normalization_in(all_words)};
  while (!text.empty()) {
    const std::string_view clause = text.substr(0, text.find_first_of(",;"));
    const std::vector<std::string> words = heading_words(clause);
    if (!has_any_word(words, {"no", "not", "without", "exclude", "excludes", "excluded",
                              "excluding", "omits", "omitted", "none", "false"})) {
      hint.condon_shortley = hint.condon_shortley || has_any_word(words, {"condon"});
      hint.complex = hint.complex || has_any_word(words, {"complex", "imag", "imaginary"}) ||
                     (has_any_word(words, {"im"}) && has_any_word(all_words, {"re"}));
    }
    text.remove_prefix(std::min(clause.size() + 1, text.size()));
  }
  if ((hint.normalization || hint.condon_shortley || hint.complex) &&
      preamble.hints.size() < most) {
    preamble.hints.push_back(std::move(hint));
  }
}

/// Takes a line of one keyword and one value. False for any other.
bool read_keyword(std::string_view line, const LineReader& place, Preamble& preamble) {
  std::string spaced(line.substr(0, 200));
  std::replace_if(
      spaced.begin(), spaced.end(),
      [](char letter) {
        return std::string_view("#%=:'\"").find(letter) != std::string_view::npos;
      },
      ' ');
  FieldTable row(spaced, "");
  if (!row.next_row()) {
    return false;
  }
  const std::string key = lower_case(row[0]);
  preamble.is_icgem = preamble.is_icgem || key.starts_with("begin_of_head");
  if (row.size() != 2) {
    return false;
  }
  if (is_any_word(key, {"norm", "normalization", "normalisation"})) {
    preamble.normalization = normalization_in(heading_words(row[1]));
    if (!preamble.normalization && key == "norm" && !line.starts_with('#')) {
      place.fail(fmt::format(
          "the norm {} is unknown, unlike fully_normalized and unnormalized; remove the line, and "
          "give --normalization",
          in_quotes(row[1])));
    }
    if (!preamble.normalization && !is_word(row[1], "geodesy")) {
      preamble.unknown_normalization = row[1];
    }
  } else if (key == "csphase" && row.estimate(1)) {
    preamble.condon_shortley = row.estimate(1) < 0;
  } else if (key == "product_type") {
    preamble.product_type = row[1];
  } else if (key == "radius") {
    preamble.radius = row.estimate(1);
  } else if (key == "max_degree") {
    preamble.max_degree = row.estimate(1);
  } else {
    return false;
  }
  return true;
}

/// Unnormalized sectoral terms are smaller than zonal ones by about the root of (2l)!.
bool shrinks_as_unnormalized(const HarmonicCoefficients& series) {
  const auto size = [&](int l, int m) {
    return std::hypot(series.nearest(l, m).re, series.nearest(l, m).im);
  };
  for (int l = 5; l <= std::min(series.degree(), 12); ++l) {
    const double ratio =
        size(l, l) * std::sqrt(std::tgamma(2 * l + 1) / 2) / std::max(size(l, 0), size(l, 1));
    if (!(ratio > 1e-3 && ratio < 100)) {
      return false;
    }
  }
  return series.degree() >= 6;
}

std::vector<Preamble::Hint> hints_in_numbers(const HarmonicShape& shape) {
  std::vector<Preamble::Hint> hints;
  if (std::abs(shape.series[0].nearest(0, 0).re / std::sqrt(4 * std::numbers::pi) - 1) < 1e-6) {
    hints.push_back({"a C00 of the root of 4 pi", Normalization::ortho});
  }
  if (shrinks_as_unnormalized(shape.series[0])) {
    hints.push_back({"the smallness of the high orders", Normalization::unnormalized});
  }
  return hints;
}

}  // namespace

Preamble read_preamble(std::string_view above, const std::string& file_name) {
  Preamble preamble;
  const std::string base = std::filesystem::path(file_name).filename().string();
  preamble.is_named_anm = has_any_word(heading_words(base), {"anm", "anms"});
  add_hint(base, "the file's name", preamble);
  for (LineReader lines(above, file_name); lines.next_line();) {
    const std::string_view line = lines.rest_of_line();
    if (!read_keyword(line, lines, preamble)) {
      add_hint(line, fmt::format("line {}", lines.line_number()), preamble);
    }
  }
  return preamble;
}

void choose_convention(const Preamble& preamble, const HarmonicReading& reading, bool is_complex,
                       HarmonicFile& file) {
  const Normalization stated = preamble.normalization.value_or(Normalization::four_pi);
  const HarmonicConvention used{reading.normalization.value_or(stated),
                                reading.condon_shortley || preamble.condon_shortley.value_or(false),
                                is_complex ? HarmonicForm::complex : HarmonicForm::real};
  file.shape.convention = used;
  file.normalization_assumed = !reading.normalization && !preamble.normalization;
  if (preamble.normalization && used.normalization != stated) {
    file.warnings.push_back(fmt::format("--normalization {} overrules the header, which says {}",
                                        name(used.normalization), name(stated)));
  }
  if (preamble.condon_shortley.value_or(used.condon_shortley) != used.condon_shortley) {
    file.warnings.emplace_back("--condon-shortley overrules the header, which says csphase 1");
  }
  if (file.normalization_assumed && !preamble.unknown_normalization.empty()) {
    file.warnings.push_back(
        fmt::format("the header's normalization {} is unknown, so 4pi was assumed; --normalization "
                    "changes that",
                    in_quotes(preamble.unknown_normalization)));
  }
}

void warn_of_other_conventions(const Preamble& preamble, const HarmonicReading& reading,
                               HarmonicFile& file) {
  const HarmonicConvention& used = file.shape.convention;
  std::vector<Preamble::Hint> hints = preamble.hints;
  if (file.normalization_assumed) {
    if (preamble.is_named_anm) {
      hints.insert(hints.begin(),
                   {"the 'anm' in the file's name", Normalization::ortho, true, true});
    }
    const std::vector<Preamble::Hint> more = hints_in_numbers(file.shape);
    hints.insert(hints.end(), more.begin(), more.end());
  }
  const bool is_anm = file.format == HarmonicFormat::anm;
  const bool is_open = file.normalization_assumed || is_anm;
  for (const Preamble::Hint& hint : hints) {
    std::string options;
    if (is_open && hint.normalization.value_or(used.normalization) != used.normalization) {
      options += fmt::format("{} --normalization {}", is_anm ? " --complex" : "",
                             name(*hint.normalization));
    }
    if (hint.complex && used.form != HarmonicForm::complex && !reading.dov &&
        file.normalization_assumed) {
      options += " --complex";
    }
    if (hint.condon_shortley && !used.condon_shortley && !preamble.condon_shortley) {
      options += " --condon-shortley";
    }
    if (!options.empty()) {
      file.warnings.push_back(
          fmt::format("the coefficients were assumed to be {}, but {} suggests{}", describe(used),
                      hint.place, options));
      return;
    }
  }
}

void warn_of_icgem_header(const Preamble& preamble, int last_degree, HarmonicFile& file) {
  if (!preamble.is_icgem && preamble.product_type.empty()) {
    return;
  }
  if (!preamble.product_type.empty() &&
      !is_any_word(preamble.product_type, {"topography", "shape"})) {
    file.warnings.push_back(
        fmt::format("the product_type is {}, but the rows were read as a radius",
                    in_quotes(preamble.product_type)));
  } else if (const double mean = file.shape.series[0].nearest(0, 0).re;
             preamble.radius > 2 && mean > 0.5 && mean < 1.5) {
    file.warnings.push_back(fmt::format(
        "the header's radius was not applied; if the rows are fractions of it, give --scale {}",
        *preamble.radius));
  }
  // pyshtools leaves the keyword out of just those files that are unnormalized.
  if (file.normalization_assumed) {
    file.warnings.emplace_back(
        "the ICGEM header has no 'norm', so 4pi was assumed; --normalization changes that");
  }
  if (preamble.max_degree.value_or(last_degree) != last_degree) {
    file.warnings.push_back(fmt::format("the header says max_degree {}, but the rows end at {}",
                                        *preamble.max_degree, last_degree));
  }
}

}  // namespace poinsot::harmonics
