// SPHARM-PDM: { count, {x, y, z}, {x, y, z}, ... }

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.hpp"
#include "io/harmonics/readers.hpp"
#include "io/text/line_reader.hpp"
#include "poinsot/error.hpp"

namespace poinsot::harmonics {
namespace {

/// Braces and numbers. Commas and semicolons only part them.
class CoefTokens {
 public:
  /// Starts at the first line that opens with a brace; those above are a title.
  CoefTokens(std::string_view text, const std::string& file_name) : lines_(text, file_name, '#') {
    constexpr std::size_t longest_heading = 200;
    while (!word_.starts_with('{') && lines_.line_number() < longest_heading &&
           lines_.next_line()) {
      word_ = lines_.word();
    }
  }

  /// Empty at the end of the text.
  std::string_view next() {
    for (;; word_ = lines_.any_word()) {
      word_ = word_.empty() ? lines_.any_word() : word_;
      if (word_.empty()) {
        return {};
      }
      word_.remove_prefix(std::min(word_.find_first_not_of(",;"), word_.size()));
      if (!word_.empty()) {
        const std::size_t length = std::max<std::size_t>(word_.find_first_of("{},;"), 1);
        const std::string_view token = word_.substr(0, length);
        word_.remove_prefix(token.size());
        return token;
      }
    }
  }

  void expect(std::string_view brace, std::string_view rule) {
    if (const std::string_view token = next(); token != brace) {
      lines_.fail(token.empty() ? "the file is cut short"
                                : fmt::format("{}, but here is {}", rule, in_quotes(token)));
    }
  }

  std::array<std::string_view, 3> triple() {
    expect("{", "the count promises another {x, y, z}");
    const std::array<std::string_view, 3> numbers{next(), next(), next()};
    expect("}", "three numbers with decimal points go between braces");
    return numbers;
  }

  [[nodiscard]] const LineReader& lines() const { return lines_; }

 private:
  LineReader lines_;
  std::string_view word_;
};

}  // namespace

bool looks_like_coef(std::string_view text) {
  CoefTokens tokens(text, {});
  if (tokens.next() != "{") {
    return false;
  }
  const std::string_view count = tokens.next();
  return count.find_first_not_of("+0123456789") == std::string_view::npos && tokens.next() == "{";
}

HarmonicFile parse_coef(std::string_view text, const std::string& file_name,
                        const HarmonicReading& reading) {
  CoefTokens tokens(text, file_name);
  const LineReader& lines = tokens.lines();
  tokens.expect("{", "a .coef file opens with a brace");
  const std::int64_t count = lines.integer(tokens.next(), "the count of coefficients");
  const auto degree =
      std::llround(std::sqrt(std::clamp(static_cast<double>(count), 0.0, 1e15))) - 1;
  if (std::min<std::int64_t>(degree, reading.degree.value_or(INT32_MAX)) > max_harmonic_degree) {
    lines.fail(fmt::format("the degree is limited to {}, but {} coefficients go beyond it",
                           max_harmonic_degree, count));
  }
  if (degree < 0 || (degree + 1) * (degree + 1) != count) {
    lines.fail(
        fmt::format("the count must be the square of one more than the degree, not {}", count));
  }
  HarmonicFile file{.shape = {std::vector<HarmonicCoefficients>(3)},
                    .format = HarmonicFormat::coef};
  for (int l = 0; l <= degree; ++l) {
    for (int m = 0; m <= l; ++m) {
      const auto cosines = tokens.triple();
      const auto sines = m == 0 ? std::array<std::string_view, 3>{"0", "0", "0"} : tokens.triple();
      for (std::size_t axis = 0; axis < 3 && l <= reading.degree.value_or(l); ++axis) {
        try {
          file.shape.series[axis].set_text(l, m, cosines[axis], sines[axis]);
        } catch (const Error& error) {
          lines.fail(error.what());
        }
      }
    }
  }
  tokens.expect("}", "the count promises no more coefficients");
  if (const std::string_view extra = tokens.next(); !extra.empty()) {
    lines.fail(fmt::format("{} follows the last brace", in_quotes(extra)));
  }
  fix_convention(file, spharm_convention, reading);
  return file;
}

}  // namespace poinsot::harmonics
