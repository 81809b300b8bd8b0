#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/formats.hpp"
#include "io/harmonics/readers.hpp"
#include "io/text/line_reader.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace harmonics {
namespace {

template <class Values>
auto named_value(const Values& values, std::string_view word, const LineReader& lines) {
  for (const auto value : values) {
    if (is_word(word, name(value))) {
      return value;
    }
  }
  lines.fail(fmt::format("{} is no convention that this version knows", in_quotes(word)));
}

StatedLayout read_layout(LineReader& lines) {
  // A spreadsheet may have padded the line with separators.
  const auto next_word = [&] {
    const std::string_view word = lines.word();
    return word.substr(0, word.find_first_of(",;\""));
  };
  if (const std::int64_t version = lines.integer(next_word(), "the table's version");
      version != table_version) {
    lines.fail(
        fmt::format("this table has version {}, but only {} can be read", version, table_version));
  }
  StatedLayout layout;
  for (std::string_view word = next_word(); !word.empty(); word = next_word()) {
    const std::string_view key = word.substr(0, word.find('='));
    const std::string_view value = word.substr(std::min(key.size() + 1, word.size()));
    if (is_word(key, "normalization")) {
      layout.convention.normalization = named_value(all_normalizations, value, lines);
    } else if (is_word(key, "form")) {
      layout.convention.form =
          named_value(std::array{HarmonicForm::real, HarmonicForm::complex, HarmonicForm::spharm},
                      value, lines);
    } else if (is_word(word, "phase=none") || is_word(word, "phase=condon-shortley")) {
      layout.convention.condon_shortley = !is_word(value, "none");
    } else if (is_word(word, "series=radius") || is_word(word, "series=xyz")) {
      layout.series = is_word(value, "xyz") ? 3 : 1;
    } else {
      lines.fail(fmt::format("{} is no setting that this version knows", in_quotes(word)));
    }
  }
  return layout;
}

}  // namespace

std::optional<StatedLayout> stated_layout(std::string_view text, const std::string& file_name) {
  constexpr std::size_t longest_heading = 200;
  for (LineReader lines(text, file_name);
       lines.next_line() && lines.line_number() < longest_heading;) {
    if (lines.word().ends_with('#') && is_word(lines.word(), table_mark)) {
      return read_layout(lines);
    }
  }
  return std::nullopt;
}

void fix_convention(HarmonicFile& file, const HarmonicConvention& convention,
                    const HarmonicReading& reading) {
  file.shape.convention = convention;
  if (reading.normalization.value_or(convention.normalization) != convention.normalization ||
      (reading.condon_shortley && !convention.condon_shortley) ||
      (reading.complex && convention.form != HarmonicForm::complex) || reading.dov) {
    file.warnings.push_back(fmt::format(
        "the convention in the options has no effect, since this file fixes its own: {}{}",
        describe(convention),
        file.format == HarmonicFormat::anm ? "; --complex reads such rows in another" : ""));
  }
}

}  // namespace harmonics

std::string describe(const HarmonicFile& file) {
  return describe(file.shape.convention) + (file.normalization_assumed ? " (assumed)" : "");
}

HarmonicFormat harmonic_format_for(const std::filesystem::path& path) {
  return format_named<HarmonicFormat>(path).value_or(HarmonicFormat::table);
}

bool looks_like_harmonics(std::string_view bytes) {
  constexpr std::size_t head = 1 << 18;
  std::string storage;
  const std::string_view text = decoded_text(bytes.substr(0, head), storage);
  return harmonics::looks_like_bshc(bytes) || harmonics::looks_like_coef(text) ||
         harmonics::looks_like_term_table(text);
}

HarmonicFile parse_harmonics(std::string_view bytes, const std::string& file_name,
                             const HarmonicReading& reading) {
  if (reading.degree && (*reading.degree < 0 || *reading.degree > max_harmonic_degree)) {
    throw Error(fmt::format("the degree must be between 0 and {}, not {}", max_harmonic_degree,
                            *reading.degree));
  }
  if (reading.dov && reading.complex) {
    throw Error(
        "--dov cannot go with --complex: a row's second number is an error or an imaginary part");
  }
  std::string storage;
  const std::string_view text = decoded_text(bytes, storage);
  const bool opens_as_coef = harmonic_format_for(file_name) == HarmonicFormat::coef &&
                             text.find('{') != std::string_view::npos;
  const bool is_bshc = harmonics::looks_like_bshc(bytes) ||
                       (harmonic_format_for(file_name) == HarmonicFormat::bshc &&
                        text.substr(0, 16).find('\0') != std::string_view::npos);
  HarmonicFile file = is_bshc ? harmonics::parse_bshc(bytes, file_name, reading)
                      : opens_as_coef || harmonics::looks_like_coef(text)
                          ? harmonics::parse_coef(text, file_name, reading)
                          : harmonics::parse_term_table(text, file_name, reading);
  if (reading.degree > file.shape.degree()) {
    file.warnings.push_back(fmt::format("--degree {} keeps every term: the highest degree is {}",
                                        *reading.degree, file.shape.degree()));
  }
  return file;
}

HarmonicFile read_harmonics(const std::filesystem::path& path, const HarmonicReading& reading) {
  return parse_harmonics(read_bytes(path), path.string(), reading);
}

}  // namespace poinsot
