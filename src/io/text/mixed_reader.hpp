#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/byte_reader.hpp"
#include "io/text/line_reader.hpp"

namespace poinsot {

/// How a binary file stores a number.
struct StoredNumber {
  enum class Kind { signed_integer, unsigned_integer, real };
  Kind kind = Kind::signed_integer;
  std::size_t bytes = 4;
};

/// Walks through a file of text headings, each followed by numbers that are either text or binary.
class MixedReader {
 public:
  /// The bytes must outlive the reader.
  MixedReader(std::string_view bytes, const std::string& file_name, char comment = 0);
  /// For binary numbers without any heading.
  MixedReader(std::string_view bytes, const std::string& file_name, std::endian order);
  MixedReader(const MixedReader&) = delete;
  MixedReader& operator=(const MixedReader&) = delete;

  /// The headings. Using them ends a run of binary numbers.
  LineReader& lines();
  /// Whether the next word of the headings is this lower-case one, which is then consumed.
  bool accept(std::string_view keyword);

  /// From here on numbers are binary. A run of them starts after the current line.
  void set_binary(std::endian order) { order_ = order; }
  [[nodiscard]] bool is_binary() const { return order_.has_value(); }
  /// What is left of the file after the current line.
  std::string_view after_line();

  /// `what` names the number in an error, as in "a node's tag".
  std::int64_t integer(StoredNumber type, std::string_view what);
  /// A number as its shortest decimal, so that 2 and 2.0 give one name.
  std::string label(StoredNumber type, std::string_view what);
  void add_point(Points& points, StoredNumber type);
  void skip(StoredNumber type, std::size_t count);

  /// A count among the numbers, or in a heading. It may not pass the bytes that are left.
  std::size_t count(StoredNumber type, std::string_view what);
  std::size_t heading_count(std::string_view what);

  /// The bytes that have not been read.
  [[nodiscard]] std::size_t bytes_left() const;

  void warn_of_commas(std::vector<std::string>& warnings) const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  ByteReader& data();
  std::string_view number_word(std::string_view what);
  double binary_real(StoredNumber type);
  [[nodiscard]] std::size_t checked_count(std::int64_t count, std::string_view what) const;

  std::string storage_;
  std::string_view content_;
  std::string file_name_;
  std::size_t lines_start_ = 0;
  LineReader lines_;
  std::optional<std::endian> order_;
  std::optional<ByteReader> data_;
};

}  // namespace poinsot
