#include "io/text/field_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/surface/readers.hpp"

namespace poinsot {
namespace {

/// The first `separator` that is not within quotes, or the end of the word.
std::size_t field_end(std::string_view word, char separator) {
  const std::size_t close = word.starts_with('"') ? word.find('"', 1) : 0;
  return std::min(word.find(separator, close == std::string_view::npos ? 0 : close), word.size());
}

/// A comma inside a word of a row of several words is a decimal mark, as in "0,5 -89,5 5940,76".
char separator_of(const std::vector<std::string_view>& words) {
  char separator = 0;
  for (const std::string_view word : words) {
    if (word.find(';') != std::string_view::npos) {
      return ';';
    }
    if (word.starts_with('"') && field_end(word, ',') == word.size()) {
      continue;
    }
    const auto commas = std::count(word.begin(), word.end(), ',');
    if (commas > 1 ||
        (commas == 1 && (words.size() == 1 || word.front() == ',' || word.back() == ','))) {
      separator = ',';
    }
  }
  return separator;
}

std::string_view without_quotes(std::string_view field) {
  const bool quoted = field.size() >= 2 && field.front() == '"' && field.back() == '"';
  return quoted ? field.substr(1, field.size() - 2) : field;
}

}  // namespace

FieldTable::FieldTable(std::string_view bytes, const std::string& file_name)
    : lines_(decoded_text(bytes, storage_), file_name, '#') {}

void FieldTable::split_at(char separator) {
  bool field_is_due = true;
  for (std::string_view word : words_) {
    while (!word.empty()) {
      const std::size_t end = separator == 0 ? word.size() : field_end(word, separator);
      if (end > 0 || field_is_due) {
        fields_.push_back(without_quotes(word.substr(0, end)));
      }
      field_is_due = end < word.size();
      word.remove_prefix(std::min(end + 1, word.size()));
    }
  }
  while (!fields_.empty() && fields_.back().empty()) {
    fields_.pop_back();
  }
}

bool FieldTable::next_row() {
  fields_.clear();
  while (fields_.empty() && lines_.next_line()) {
    words_.clear();
    while (!lines_.at_line_end()) {
      words_.push_back(lines_.word());
    }
    if (!words_.front().starts_with('%')) {
      split_at(separator_of(words_));
    }
  }
  return !fields_.empty();
}

bool FieldTable::is_foreign_row() const {
  const std::string_view first = (*this)[0];
  return is_word(first, "ply") || is_off_keyword(first) || is_word(first, "facet") ||
         is_word(first, "v") || first.starts_with('<') || first.starts_with('{') ||
         std::any_of(words_.begin(), words_.end(), [](std::string_view word) {
           return word.find('\0') != std::string_view::npos;
         });
}

bool FieldTable::first_numeric_row() {
  for (int row = 0; row < longest_heading && next_row() && !is_foreign_row(); ++row) {
    // A title may start with a number too, as in "433 Eros".
    if (estimate(0) && (size() == 1 || estimate(1))) {
      return true;
    }
  }
  return false;
}

std::optional<double> FieldTable::estimate(std::size_t column) const {
  const std::string_view field = (*this)[column];
  std::string text(field.substr(field.starts_with('+') ? 1 : 0));
  for (char& letter : text) {
    letter = letter == ',' ? '.' : letter == 'D' || letter == 'd' ? 'e' : letter;
  }
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, status] = std::from_chars(text.data(), end, value);
  if (status != std::errc{} || stop != end || !std::isfinite(value)) {
    return std::nullopt;
  }
  return value;
}

std::int64_t FieldTable::integer(std::size_t column, std::string_view what) const {
  return lines_.integer((*this)[column], what);
}

Rational FieldTable::number(std::size_t column, std::string_view what) {
  if ((*this)[column].empty()) {
    fail(fmt::format("{} is missing", what));
  }
  // Read as a coordinate, so that it has the same rules for decimal marks.
  Points point;
  lines_.add_point(point, {(*this)[column], "0", "0"});
  return point.coordinate(0, 0);
}

void FieldTable::add_point(Points& points, std::size_t first_column) {
  lines_.add_point(points,
                   {(*this)[first_column], (*this)[first_column + 1], (*this)[first_column + 2]});
}

bool FieldTable::may_be_thousands(std::size_t column) const {
  constexpr std::string_view digits = "0123456789";
  const std::string_view head = (*this)[column];
  const std::string_view tail = (*this)[column + 1];
  if (tail.empty() || head.empty() || head.size() > 3 ||
      head.find_first_not_of(digits) != std::string_view::npos ||
      std::min(tail.find_first_not_of(digits), tail.size()) != 3) {
    return false;
  }
  const std::string_view between(head.data() + head.size(), tail.data());
  return between == " " || between == "," || between == "\xA0" || between == "\xC2\xA0";
}

}  // namespace poinsot
