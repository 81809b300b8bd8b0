#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "io/text/encoding.hpp"

namespace poinsot {

/// The whole content of a file or a pipe, or of standard input for "-", unpacked if it is gzip.
/// Throws Error, with the name and the system's reason.
std::string read_bytes(const std::filesystem::path& path);

/// The bytes, as stored, of a file that another file names. It must be a regular file.
std::string read_referenced_file(const std::filesystem::path& path);

/// The extension in lower case, after dropping ".gz": ".obj" for "Part.OBJ.gz".
std::string content_extension(const std::filesystem::path& path);

}  // namespace poinsot
