#include "io/text/line_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>

#include "base/text.hpp"
#include "io/text/encoding.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

bool is_line_end(char letter) { return letter == '\n' || letter == '\r'; }

/// The length of the blank at `at`, or 0. Besides ASCII's: no-break spaces, the byte-order mark
/// that joining files leaves, and the end-of-file mark of DOS.
std::size_t blank_length(std::string_view text, std::size_t at) {
  switch (text[at]) {
    case ' ':
    case '\t':
    case '\f':
    case '\v':
    case '\x1A':
    case '\xA0': return 1;
    case '\xC2': return text.substr(at, 2) == "\xC2\xA0" ? 2 : 0;
    case '\xEF': return text.substr(at, 3) == "\xEF\xBB\xBF" ? 3 : 0;
    default: return 0;
  }
}

bool is_ordinary(char letter) { return static_cast<signed char>(letter) > ' '; }

/// Moves over printable ASCII other than `comment`, eight bytes at a time. It may stop short.
std::size_t past_ordinary(std::string_view text, std::size_t at, char comment) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  for (; std::endian::native == std::endian::little && at + 8 <= text.size(); at += 8) {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, text.data() + at, 8);
    // A borrow can mark a byte wrongly, but only above one that is marked rightly.
    const std::uint64_t comments = (bytes ^ ones * static_cast<unsigned char>(comment)) - ones;
    if (const std::uint64_t marks = (bytes | (bytes - ones * '!') | comments) & ones * 0x80) {
      return at + static_cast<std::size_t>(std::countr_zero(marks)) / 8;
    }
  }
  return at;
}

}  // namespace

LineReader::LineReader(std::string_view text, const std::string& file_name, char comment)
    : text_(text), file_name_(printable(file_name)), comment_(comment) {}

void LineReader::skip_blanks() {
  while (at_ < text_.size()) {
    const std::size_t length = blank_length(text_, at_);
    if (length == 0) {
      return;
    }
    at_ += length;
  }
}

bool LineReader::at_line_end() {
  std::size_t at = at_;
  while (at < text_.size() && text_[at] == ' ') {
    ++at;
  }
  at_ = at;
  if (at < text_.size() && (is_ordinary(text_[at]) || text_[at] == '\n')) {
    return text_[at] == '\n' || text_[at] == comment_;
  }
  skip_blanks();
  return at_ == text_.size() || is_line_end(text_[at_]) ||
         (comment_ != 0 && text_[at_] == comment_);
}

std::string_view LineReader::rest_of_line() const {
  std::size_t end = at_;
  while (end < text_.size() && !is_line_end(text_[end])) {
    ++end;
  }
  return text_.substr(at_, end - at_);
}

std::string_view LineReader::take_rest_of_line() {
  const std::string_view rest = rest_of_line();
  at_ += rest.size();
  return rest;
}

std::size_t LineReader::next_line_offset() const {
  const std::size_t end = at_ + rest_of_line().size();
  return std::min(text_.size(), end + (text_.substr(end, 2) == "\r\n" ? 2 : 1));
}

bool LineReader::next_line() {
  do {
    if (line_ != 0) {
      at_ = at_ < text_.size() && text_[at_] == '\n' ? at_ + 1 : next_line_offset();
    }
    if (at_ == text_.size()) {
      return false;
    }
    ++line_;
  } while (at_line_end());
  return true;
}

std::string_view LineReader::take_word() {
  const std::size_t start = at_;
  std::size_t end = past_ordinary(text_, start, comment_);
  for (; end < text_.size() && text_[end] != ' ' && !is_line_end(text_[end]); ++end) {
    if (is_ordinary(text_[end]) ? text_[end] == comment_ : blank_length(text_, end) != 0) {
      break;
    }
  }
  at_ = end;
  return {text_.data() + start, end - start};
}

// Reading a large file is mostly these two, so all that they call is compiled into them.

[[gnu::flatten]] std::string_view LineReader::word() {
  return at_line_end() ? std::string_view{} : take_word();
}

[[gnu::flatten]] std::string_view LineReader::any_word() {
  const bool has_word = line_ != 0 && !at_line_end();
  return has_word || next_line() ? take_word() : std::string_view{};
}

std::int64_t LineReader::integer(std::string_view word, std::string_view what) const {
  if (word.empty()) {
    fail(fmt::format("{} is missing", what));
  }
  if (word.starts_with(unicode_minus)) {
    return integer(std::string(word).replace(0, unicode_minus.size(), "-"), what);
  }
  const char* const start = word.data() + (word.front() == '+' ? 1 : 0);
  const char* const end = word.data() + word.size();
  std::int64_t value = 0;
  const auto [stop, status] = std::from_chars(start, end, value);
  if (status == std::errc::result_out_of_range) {
    fail(fmt::format("{} is too large for {}", in_quotes(word), what));
  }
  if (status != std::errc{} || stop != end || word.starts_with("+-")) {
    fail(fmt::format("{} must be a whole number, not {}", what, in_quotes(word)));
  }
  return value;
}

Rational LineReader::number(std::string_view word, std::string_view what) const {
  if (word.empty()) {
    fail(fmt::format("{} is missing", what));
  }
  try {
    return parse_rational(word);
  } catch (const Error& error) {
    fail(fmt::format("{}, in {}", error.what(), what));
  }
}

void LineReader::note_comma(std::string_view number, std::size_t comma) {
  const std::size_t start = number.find_first_of("0123456789,");
  const bool could_group =
      comma > start && comma <= start + 3 && number[start] != '0' && number.size() == comma + 4 &&
      number.find_first_not_of("0123456789", comma + 1) == std::string_view::npos;
  comma_is_decimal_ = comma_is_decimal_ || !could_group;
  first_comma_number_ = first_comma_number_.empty() ? number : first_comma_number_;
}

void LineReader::require_clear_commas() const {
  if (comma_line_ != 0 && !comma_is_decimal_) {
    throw Error(
        fmt::format("{}:{}: the comma in {} could be a decimal mark or group thousands, and "
                    "no other number tells which; write a decimal point, or no comma",
                    file_name_, comma_line_, in_quotes(first_comma_number_)));
  }
}

void LineReader::add_point(Points& points, const std::array<std::string_view, 3>& words) {
  std::array<std::string_view, 3> text = words;
  std::array<std::string, 3> with_point;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::string_view written = words[axis];
    if (written.empty()) {
      const bool joined = words[0].find_first_of(",;") != std::string_view::npos && axis == 1;
      fail(fmt::format("a vertex needs 3 coordinates, but this has {}{}", axis,
                       joined ? "; spaces part numbers here, not commas or semicolons" : ""));
    }
    const auto* const mark =
        std::find_if(written.begin(), written.end(), [](char c) { return c == '.' || c == ','; });
    if (mark == written.end()) {
      continue;
    }
    std::size_t& first_line = *mark == ',' ? comma_line_ : point_line_;
    first_line = first_line == 0 ? line_ : first_line;
    if (*mark == ',' && mark + 1 != written.end()) {
      note_comma(written, static_cast<std::size_t>(mark - written.begin()));
      with_point[axis] = written;
      with_point[axis][static_cast<std::size_t>(mark - written.begin())] = '.';
      // Text that is no number either way is named as it was written.
      const bool one_mark =
          std::string_view(mark + 1, written.end()).find_first_of(".,") == std::string_view::npos;
      text[axis] = one_mark ? std::string_view(with_point[axis]) : written;
    }
  }
  try {
    points.push_back_text(text);
  } catch (const Error& error) {
    fail(error.what());
  }
  if (comma_line_ != 0 && point_line_ != 0) {
    fail(
        fmt::format("line {} has a comma in a number and line {} has a decimal point, so the "
                    "comma's meaning is unclear; use one decimal mark and no other separators",
                    comma_line_, point_line_));
  }
}

void LineReader::add_point(Points& points) { add_point(points, {word(), word(), word()}); }

void LineReader::fail(std::string_view cause) const {
  throw Error(fmt::format("{}:{}: {}", file_name_, std::max<std::size_t>(line_, 1), cause));
}

}  // namespace poinsot
