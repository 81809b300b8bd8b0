#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/grid.hpp"

namespace poinsot {

/// The runs of letters in a text, in lower case: "WestLon_deg" gives west, lon and deg.
std::vector<std::string> heading_words(std::string_view text);
bool has_any_word(const std::vector<std::string>& words,
                  std::initializer_list<std::string_view> keywords);

/// What one column's name says.
struct HeadingCell {
  std::string text{};
  Column column = Column::skipped;
  bool is_known = false;  ///< it has a column, or names something harmless such as an error
  int rank = 0;           ///< of several radii, the one with the plainest name is the body's
};

/// What the lines above a table's rows say about its columns, whether or not they are comments.
struct TableHeading {
  /// Empty if no line fits the rows. There may be fewer than there are columns.
  std::vector<HeadingCell> cells{};
  std::size_t line = 0;
  bool is_comment = false;
  bool is_delimited = false;  ///< by more than blanks, so that it is hardly a title
  bool is_prose = false;      ///< the names follow other words
  /// A line that speaks of an angle or a radius but does not fit the rows, or 0.
  std::size_t unmatched_line = 0;
  /// A line that speaks of west longitude, or 0.
  std::size_t west_line = 0;
  /// One that speaks of heights and not of radii, or 0.
  std::size_t height_line = 0;

  [[nodiscard]] std::optional<std::size_t> find(Column column) const;
  [[nodiscard]] bool names_angles() const;
  [[nodiscard]] bool names_axes() const;
};

/// For rows of `width` columns.
TableHeading read_heading(std::string_view above, std::size_t width);

/// Whether a line has a word for a latitude or a colatitude, and one for a longitude.
bool mentions_angles(std::string_view line);

}  // namespace poinsot
