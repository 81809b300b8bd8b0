#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "poinsot/read.hpp"

namespace poinsot {

struct DetectedFormat {
  MeshFormat format = MeshFormat::obj;
  std::size_t title_bytes = 0;  ///< of lines above the first that the format knows
};

/// Tells STL, OBJ, OFF and PLY apart by the content of decoded text. The extension only picks the
/// reader that will name what is wrong. Throws Error if there is none.
DetectedFormat detect_format(std::string_view text, const std::string& file_name);

}  // namespace poinsot
