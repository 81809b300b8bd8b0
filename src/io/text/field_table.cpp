#include "io/text/field_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "base/text.hpp"
#include "io/surface/readers.hpp"
#include "io/text/encoding.hpp"

namespace poinsot {
namespace {

bool is_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// The first `separator` that is not within quotes, or the end of the word.
std::size_t field_end(std::string_view word, char separator) {
  for (std::size_t at = 0; at < word.size(); ++at) {
    if (word[at] == separator) {
      return at;
    }
    // A doubled quote closes and opens again.
    if (word[at] == '"' && (at == 0 || word.find_first_of(",;\"", at - 1) == at - 1)) {
      const std::size_t close = word.find('"', at + 1);
      at = close == std::string_view::npos ? at : close;
    }
  }
  return word.size();
}

/// A comma inside a number of a row of several words is a decimal mark, as in "0,5 -89,5 5940,76".
char separator_of(const std::vector<std::string_view>& words) {
  char separator = 0;
  for (const std::string_view word : words) {
    if (field_end(word, ';') < word.size()) {
      return ';';
    }
    const std::size_t comma = field_end(word, ',');
    if (comma < word.size() &&
        (words.size() == 1 || comma == 0 || comma + 1 == word.size() || word.rfind(',') != comma ||
         !is_digit(word[comma + 1]) || word[comma - 1] == '"')) {
      separator = ',';
    }
  }
  return separator;
}

std::string_view without_quotes(std::string_view field) {
  if (field.size() < 2 || field.front() != '"' || field.back() != '"') {
    return field;
  }
  field = field.substr(1, field.find_last_not_of(' ', field.size() - 2));
  return field.substr(std::min(field.find_first_not_of(' '), field.size()));
}

/// Whether a field is text that a blank does not end, as a row's flag would.
bool is_phrase(std::string_view field) {
  return !field.empty() && !is_digit(field.front()) &&
         std::string_view("+-.").find(field.front()) == std::string_view::npos &&
         !is_any_word(field, {"v", "f", "gfc"});
}

/// The end of the quoted field that opens at `open`, or 0 if the quote opens none.
std::size_t quoted_field_end(std::string_view text, std::size_t open) {
  constexpr std::string_view bounds = ",;\t \r\n";
  constexpr std::size_t longest = 1000;
  if (open > 0 && bounds.find(text[open - 1]) == std::string_view::npos) {
    return 0;
  }
  const std::string_view rest = text.substr(open, longest);
  std::size_t close = rest.find('"', 1);
  while (close != std::string_view::npos && rest.substr(close).starts_with("\"\"")) {
    close = rest.find('"', close + 2);
  }
  if (close == std::string_view::npos) {
    return 0;
  }
  const std::size_t end = open + close + 1;
  return end == text.size() || bounds.find(text[end]) != std::string_view::npos ? end : 0;
}

/// Whether the `#` at `at` opens a spreadsheet's error, such as #N/A, that stands for a number.
bool opens_error_cell(std::string_view text, std::size_t at) {
  const std::size_t end =
      std::min(text.substr(0, at + 9).find_first_of(",;\t \r\n\"", at), text.size());
  const std::size_t next = std::min(text.find_first_not_of(' ', end), text.size());
  return is_spreadsheet_error(text.substr(at, end - at)) &&
         (next == text.size() || text[next] < 'A');  // or else it is a comment about them
}

bool has_error_cell(std::string_view text) {
  std::size_t at = text.find('#');
  while (at != std::string_view::npos && !opens_error_cell(text, at)) {
    at = text.find('#', at + 1);
  }
  return at != std::string_view::npos;
}

/// Leaves no line end or comment mark within quotes or in an error cell, and no Unicode minus sign.
/// The line ends move to the end of their row, so that line numbers hold.
std::string plain_rows(std::string_view text) {
  std::string plain;
  std::size_t quoted_until = 0;
  std::size_t owed_lines = 0;
  bool in_comment = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    char letter = text[at];
    const bool ends_line = letter == '\n' || (letter == '\r' && text.substr(at + 1, 1) != "\n");
    if (letter == unicode_minus.front() && text.substr(at).starts_with(unicode_minus)) {
      letter = '-';
      at += unicode_minus.size() - 1;
    } else if (at < quoted_until) {
      owed_lines += ends_line ? 1 : 0;
      letter = letter == '\n' || letter == '\r' || letter == '#' ? ' ' : letter;
    } else if (ends_line) {
      plain.append(std::exchange(owed_lines, 0), letter);
      in_comment = false;
    } else if (letter == '#' && !in_comment && opens_error_cell(text, at)) {
      continue;
    } else if (letter == '#' || letter == '%') {
      in_comment = in_comment || letter == '#' || plain.empty() || plain.back() == '\n';
    } else if (letter == '"' && !in_comment) {
      // A spreadsheet quotes a comment that has a comma in it.
      if ((at == 0 || plain.back() == '\n' || plain.back() == '\r') &&
          text.substr(at + 1, 1) == "#" && !opens_error_cell(text, at + 1)) {
        continue;
      }
      quoted_until = quoted_field_end(text, at);
    }
    plain += letter;
  }
  return plain;
}

std::string_view table_text(std::string_view bytes, std::string& storage) {
  const std::string_view text = decoded_text(bytes, storage);
  // Every file is tried as a table, and a large scene should not be copied for that.
  const bool is_foreign = text.substr(0, 4096).find('\0') != std::string_view::npos ||
                          text.substr(0, 1).find_first_of("<{") == 0;
  if (is_foreign || (text.find('"') == std::string_view::npos &&
                     text.find(unicode_minus) == std::string_view::npos && !has_error_cell(text))) {
    return text;
  }
  return storage = plain_rows(text);
}

}  // namespace

bool is_spreadsheet_error(std::string_view word) {
  return is_any_word(word, {"#n/a", "#value!", "#div/0!", "#ref!", "#num!", "#name?", "#null!"});
}

FieldTable::FieldTable(std::string_view bytes, const std::string& file_name)
    : text_(table_text(bytes, *storage_)), lines_(text_, file_name, '#') {}

void FieldTable::read_words() {
  words_.clear();
  const char* quoted_until = text_.data();
  while (!lines_.at_line_end()) {
    const std::string_view word = lines_.word();
    if (word.data() < quoted_until) {
      words_.back() = {words_.back().data(), word.data() + word.size()};
    } else {
      words_.push_back(word);
    }
    for (const char& letter : word) {
      if (letter == '"' && &letter >= quoted_until) {
        quoted_until = text_.data() +
                       quoted_field_end(text_, static_cast<std::size_t>(&letter - text_.data()));
      }
    }
  }
}

void FieldTable::split_at(char separator) {
  const std::string_view row(words_.front().data(), words_.back().data());
  const bool has_tabs = separator == 0 && row.find('\t') != std::string_view::npos;
  is_delimited_ = separator != 0 || has_tabs;
  bool field_is_due = true;
  bool in_phrase = false;
  for (std::string_view word : words_) {
    if (in_phrase && has_tabs) {
      const std::string_view gap(fields_.back().data() + fields_.back().size(), word.data());
      in_phrase = gap.find('\t') == std::string_view::npos;
    }
    while (!word.empty()) {
      const std::size_t end = separator == 0 ? word.size() : field_end(word, separator);
      if (end > 0 && !field_is_due && in_phrase) {
        fields_.back() = {fields_.back().data(), word.data() + end};
      } else if (end > 0 || field_is_due) {
        fields_.push_back(without_quotes(word.substr(0, end)));
        in_phrase = is_delimited_ && !word.starts_with('"') && is_phrase(fields_.back());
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
    read_words();
    if (!words_.front().starts_with('%')) {
      split_at(separator_of(words_));
    }
  }
  return !fields_.empty();
}

bool FieldTable::is_digits(std::size_t column) const {
  const std::string_view field = (*this)[column];
  return !field.empty() && std::all_of(field.begin(), field.end(), is_digit);
}

bool FieldTable::is_foreign_row() const {
  const std::string_view first = (*this)[0].substr(0, (*this)[0].find(' '));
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

void FieldTable::add_point(Points& points, const std::array<std::size_t, 3>& columns) {
  lines_.add_point(points, {(*this)[columns[0]], (*this)[columns[1]], (*this)[columns[2]]});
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
