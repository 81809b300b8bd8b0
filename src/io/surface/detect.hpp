#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "poinsot/read.hpp"

namespace poinsot {

struct DetectedFormat {
  MeshFormat format = MeshFormat::obj;
  std::size_t title_bytes = 0;  ///< of lines above the first that the format knows
};

/// By the content of decoded text. The extension only picks the reader that will name what is
/// wrong. Throws Error, which says what the file is if it is no mesh.
DetectedFormat detect_format(std::string_view text, const std::string& file_name);

std::optional<MeshFormat> scene_format(std::string_view text);
/// .stl is binary.
std::optional<MeshFormat> format_by_extension(const std::filesystem::path& path);

}  // namespace poinsot
