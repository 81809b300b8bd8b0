#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "io/text/encoding.hpp"

namespace poinsot {

/// The whole content of a file or a pipe, or of standard input for "-", unpacked if it is gzip.
/// Throws Error, with the name and the system's reason.
std::string read_bytes(const std::filesystem::path& path);

/// What read_bytes() gives. A large file is read on all threads, into huge pages if the system
/// has them.
class FileBytes {
 public:
  FileBytes(const std::filesystem::path& path, unsigned threads);

  [[nodiscard]] std::string_view view() const {
    return large_ ? std::string_view(large_.get(), size_) : small_;
  }

 private:
  bool read_large(const std::filesystem::path& path, unsigned threads);

  std::shared_ptr<char> large_;
  std::size_t size_ = 0;
  std::string small_;
};

/// The bytes, as stored, of a file that another file names. It must be a regular file.
std::string read_referenced_file(const std::filesystem::path& path);

/// The extension in lower case, after dropping ".gz": ".obj" for "Part.OBJ.gz".
std::string content_extension(const std::filesystem::path& path);

}  // namespace poinsot
