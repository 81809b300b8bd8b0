#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "poinsot/points.hpp"

namespace poinsot {

/// Walks through text a line and a word at a time, and words every error with its place.
/// Lines end in LF, CRLF or CR. Spaces, tabs and no-break spaces part the words.
class LineReader {
 public:
  /// The character `comment` ends a line; 0 means that there are no comments.
  LineReader(std::string_view text, const std::string& file_name, char comment = 0);

  /// Moves to the next line that holds a word. False at the end of the text.
  bool next_line();
  /// The next word of this line; empty at its end.
  std::string_view word();
  /// The next word, on this line or a later one; empty at the end of the text.
  std::string_view any_word();
  [[nodiscard]] bool at_line_end();
  /// Consumes what is left of this line, and returns it.
  std::string_view take_rest_of_line();
  /// What is left of this line, without consuming it.
  [[nodiscard]] std::string_view rest_of_line() const;
  /// The offset just past this line and its line end.
  [[nodiscard]] std::size_t next_line_offset() const;
  [[nodiscard]] std::size_t line_number() const { return line_; }
  [[nodiscard]] std::size_t bytes_left() const { return text_.size() - at_; }

  /// A word as a number; `what` names it in the error, as in "a vertex index".
  [[nodiscard]] std::int64_t integer(std::string_view word, std::string_view what) const;
  [[nodiscard]] Rational number(std::string_view word, std::string_view what) const;
  /// Adds the point that three words spell. A decimal comma is accepted, and remembered.
  void add_point(Points& points, const std::array<std::string_view, 3>& words);
  /// The same for the next three words of this line.
  void add_point(Points& points);
  [[nodiscard]] bool saw_decimal_comma() const { return comma_line_ != 0; }

  /// Throws Error if every comma could as well group thousands, as in 1,250. Call it at the end.
  void require_clear_commas() const;

  /// Throws Error: "file:line: cause".
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  void skip_blanks();
  std::string_view take_word();
  void note_comma(std::string_view number, std::size_t comma);

  std::string_view text_;
  std::string file_name_;
  char comment_;
  std::size_t at_ = 0;
  std::size_t line_ = 0;
  std::size_t comma_line_ = 0;
  std::size_t point_line_ = 0;
  std::string_view first_comma_number_;
  bool comma_is_decimal_ = false;
};

}  // namespace poinsot
