#include "io/text/mixed_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <type_traits>
#include <utility>

#include "io/file_bytes.hpp"
#include "io/surface/readers.hpp"
#include "io/text/field_table.hpp"

namespace poinsot {
namespace {

template <class Unsigned>
std::int64_t read_whole_number(ByteReader& data, bool is_signed) {
  if (is_signed) {
    return data.read<std::make_signed_t<Unsigned>>();
  }
  // A value past the range of the result stays too large for any count or index.
  return static_cast<std::int64_t>(
      std::min<std::uint64_t>(data.read<Unsigned>(), std::numeric_limits<std::int64_t>::max()));
}

}  // namespace

MixedReader::MixedReader(std::string_view bytes, const std::string& file_name, char comment)
    : content_(decoded_text(bytes, storage_)),
      file_name_(file_name),
      lines_(content_, file_name, comment) {}

MixedReader::MixedReader(std::string_view bytes, const std::string& file_name, std::endian order)
    : content_(bytes),
      file_name_(file_name),
      lines_({}, file_name),
      order_(order),
      data_(std::in_place, bytes, file_name, 0, order) {}

std::size_t MixedReader::bytes_left() const {
  return data_ ? data_->rest().size() : lines_.bytes_left();
}

LineReader& MixedReader::lines() {
  if (data_) {
    lines_start_ = content_.size() - data_->rest().size();
    lines_ = LineReader(data_->rest(), fmt::format("{}: from offset {}", file_name_, lines_start_));
    data_.reset();
  }
  return lines_;
}

bool MixedReader::accept(std::string_view keyword) {
  LineReader ahead = lines();
  if (!is_word(ahead.any_word(), keyword)) {
    return false;
  }
  lines_ = ahead;
  return true;
}

std::string_view MixedReader::after_line() {
  const std::size_t offset = lines().next_line_offset();
  return content_.substr(lines_start_ + offset);
}

ByteReader& MixedReader::data() {
  if (!data_) {
    const std::size_t offset = content_.size() - after_line().size();
    return data_.emplace(content_, file_name_, offset, order_.value_or(std::endian::native));
  }
  return *data_;
}

std::string_view MixedReader::number_word(std::string_view what) {
  const std::string_view word = lines().any_word();
  if (word.empty()) {
    fail(fmt::format("the file is cut short: {} is missing", what));
  }
  return word;
}

double MixedReader::binary_real(StoredNumber type) {
  return type.bytes == 4 ? data().read<float>() : data().read<double>();
}

std::int64_t MixedReader::integer(StoredNumber type, std::string_view what) {
  if (!is_binary()) {
    return lines_.integer(number_word(what), what);
  }
  if (type.kind == StoredNumber::Kind::real) {
    fail(fmt::format("{} must be of an integer type", what));
  }
  const bool is_signed = type.kind == StoredNumber::Kind::signed_integer;
  switch (type.bytes) {
    case 1: return read_whole_number<std::uint8_t>(data(), is_signed);
    case 2: return read_whole_number<std::uint16_t>(data(), is_signed);
    case 4: return read_whole_number<std::uint32_t>(data(), is_signed);
    default: return read_whole_number<std::uint64_t>(data(), is_signed);
  }
}

std::string MixedReader::label(StoredNumber type, std::string_view what) {
  if (type.kind != StoredNumber::Kind::real) {
    return std::to_string(integer(type, what));
  }
  if (is_binary()) {
    return type.bytes == 4 ? fmt::format("{}", data().read<float>())
                           : fmt::format("{}", data().read<double>());
  }
  std::string word(number_word(what));
  std::replace(word.begin(), word.end(), ',', '.');
  return to_decimal(lines_.number(word, what), 17);
}

void MixedReader::add_point(Points& points, StoredNumber type) {
  constexpr std::string_view what = "a coordinate";
  if (!is_binary()) {
    lines_.add_point(points, {number_word(what), number_word(what), number_word(what)});
  } else if (type.kind == StoredNumber::Kind::real) {
    const Vector<double> point{binary_real(type), binary_real(type), binary_real(type)};
    points.push_back(data().finite(point));
  } else {
    points.push_back(
        Vector<Rational>{integer(type, what), integer(type, what), integer(type, what)});
  }
}

void MixedReader::skip(StoredNumber type, std::size_t count) {
  if (is_binary()) {
    data().skip(std::min(count, content_.size() + 1) * type.bytes);
    return;
  }
  for (std::size_t i = 0; i < count; ++i) {
    number_word("a number");
  }
}

std::size_t MixedReader::checked_count(std::int64_t count, std::string_view what) const {
  const std::size_t declared = declared_count(*this, count, what);
  const std::size_t left = bytes_left();
  if (declared > left) {
    fail(fmt::format("{} is {}, but only {} follow; is the file cut short?", what, declared,
                     counted(left, "byte")));
  }
  return declared;
}

std::size_t MixedReader::count(StoredNumber type, std::string_view what) {
  return checked_count(integer(type, what), what);
}

std::size_t MixedReader::heading_count(std::string_view what) {
  const std::string_view word = number_word(what);
  return checked_count(lines_.integer(word, what), what);
}

void MixedReader::warn_of_commas(std::vector<std::string>& warnings) const {
  settle_commas(lines_, warnings);
}

void MixedReader::fail(std::string_view cause) const {
  if (data_) {
    data_->fail(cause);
  }
  lines_.fail(cause);
}

}  // namespace poinsot
