#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "poinsot/shape_file.hpp"

namespace poinsot {

/// A file that is being read, as the table of formats shows it to each recognizer and reader.
class Source {
 public:
  /// The arguments must outlive this.
  Source(std::string_view bytes, const std::string& name, const ReadOptions& options)
      : bytes_(bytes), name_(&name), options_(&options) {}
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;

  [[nodiscard]] std::string_view bytes() const { return bytes_; }
  [[nodiscard]] const std::string& name() const { return *name_; }
  [[nodiscard]] const ReadOptions& options() const { return *options_; }

  /// The bytes as UTF-8, which are decoded when first asked for.
  std::string_view text();

  /// Turns the start of the text into blanks, which keeps every line number and offset true.
  void blank_out(std::size_t length);

 private:
  std::string_view bytes_;
  const std::string* name_;
  const ReadOptions* options_;
  std::string storage_;
  std::optional<std::string_view> text_;
};

}  // namespace poinsot
