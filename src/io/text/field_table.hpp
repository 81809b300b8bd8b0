#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/line_reader.hpp"

namespace poinsot {

/// Whether a word is what a spreadsheet writes for a failed formula, such as #N/A.
bool is_spreadsheet_error(std::string_view word);

/// For the end of a file: warns if commas were taken for decimal marks, and throws Error if they
/// could as well group thousands.
inline void settle_commas(const LineReader& lines, std::vector<std::string>& warnings) {
  lines.require_clear_commas();
  if (lines.saw_decimal_comma()) {
    warnings.emplace_back("commas in numbers were read as decimal marks");
  }
}

/// Walks through rows whose fields are parted by blanks, commas or semicolons, and may be quoted as
/// in CSV. A field of text may hold blanks if commas, semicolons or tabs part the row.
/// `#` starts a comment, and so does `%` at the start of a row.
class FieldTable {
 public:
  /// The most rows before the first of numbers.
  static constexpr int longest_heading = 200;

  /// The bytes must outlive the table. A copy is a cheap way to look ahead.
  FieldTable(std::string_view bytes, const std::string& file_name);

  /// Moves to the next row that has a field. False at the end of the text.
  bool next_row();
  /// Moves past any title and headings, to the first row that starts with a number.
  bool first_numeric_row();

  /// Whether this row is no title, but belongs to a mesh, a scene or a binary file.
  [[nodiscard]] bool is_foreign_row() const;

  [[nodiscard]] std::size_t size() const { return fields_.size(); }
  /// Empty past the end of the row.
  std::string_view operator[](std::size_t column) const {
    return column < fields_.size() ? fields_[column] : std::string_view{};
  }
  [[nodiscard]] std::size_t line_number() const { return lines_.line_number(); }
  /// Whether more than blanks parts the fields of this row.
  [[nodiscard]] bool is_delimited() const { return is_delimited_; }
  /// The text above this row, with its comments.
  [[nodiscard]] std::string_view above() const { return {text_.data(), words_.front().data()}; }
  [[nodiscard]] bool is_digits(std::size_t column) const;

  /// A field's rough value, for telling formats apart; empty if it is no number.
  [[nodiscard]] std::optional<double> estimate(std::size_t column) const;
  /// `what` names the field in an error, as in "a radius".
  [[nodiscard]] std::int64_t integer(std::size_t column, std::string_view what) const;
  Rational number(std::size_t column, std::string_view what);
  void add_point(Points& points, const std::array<std::size_t, 3>& columns);
  void add_point(Points& points, std::size_t first) {
    add_point(points, {first, first + 1, first + 2});
  }
  /// Whether this field and the next read like the thousands and the rest of one number.
  [[nodiscard]] bool may_be_thousands(std::size_t column) const;

  void warn_of_commas(std::vector<std::string>& warnings) const { settle_commas(lines_, warnings); }
  [[noreturn]] void fail(std::string_view cause) const { lines_.fail(cause); }

 private:
  void read_words();
  void split_at(char separator);

  std::shared_ptr<std::string> storage_ = std::make_shared<std::string>();
  std::string_view text_;
  LineReader lines_;
  std::vector<std::string_view> fields_;
  std::vector<std::string_view> words_;
  bool is_delimited_ = false;
};

}  // namespace poinsot
