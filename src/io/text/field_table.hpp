#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/line_reader.hpp"

namespace poinsot {

/// For the end of a file: warns if commas were taken for decimal marks, and throws Error if they
/// could as well group thousands.
inline void settle_commas(const LineReader& lines, std::vector<std::string>& warnings) {
  lines.require_clear_commas();
  if (lines.saw_decimal_comma()) {
    warnings.emplace_back("commas in numbers were read as decimal marks");
  }
}

/// Walks through rows whose fields are parted by blanks, commas or semicolons.
/// `#` starts a comment, and so does `%` at the start of a row.
class FieldTable {
 public:
  /// The most rows before the first of numbers.
  static constexpr int longest_heading = 200;

  /// The bytes must outlive the table.
  FieldTable(std::string_view bytes, const std::string& file_name);
  FieldTable(const FieldTable&) = delete;
  FieldTable& operator=(const FieldTable&) = delete;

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

  /// A field's rough value, for telling formats apart; empty if it is no number.
  [[nodiscard]] std::optional<double> estimate(std::size_t column) const;
  /// `what` names the field in an error, as in "a radius".
  [[nodiscard]] std::int64_t integer(std::size_t column, std::string_view what) const;
  Rational number(std::size_t column, std::string_view what);
  void add_point(Points& points, std::size_t first_column);
  /// Whether this field and the next read like the thousands and the rest of one number.
  [[nodiscard]] bool may_be_thousands(std::size_t column) const;

  void warn_of_commas(std::vector<std::string>& warnings) const { settle_commas(lines_, warnings); }
  [[noreturn]] void fail(std::string_view cause) const { lines_.fail(cause); }

 private:
  void split_at(char separator);

  std::string storage_;
  LineReader lines_;
  std::vector<std::string_view> fields_;
  std::vector<std::string_view> words_;
};

}  // namespace poinsot
