#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "io/source.hpp"

namespace poinsot {

struct FormatRow {
  FormatInfo info;
  /// Null for a format that is known by a keyword, which may stand below titles: those are told
  /// apart by detect_format() once every recognizer has declined.
  bool (*recognizes)(Source&);
  ShapeFile::Content (*read)(Source&);
};

/// In the order that the recognizers are tried.
const std::vector<FormatRow>& format_table();

const FormatRow& row_of(const ShapeFormat& format);

/// The first format that has the name's extension, which may be followed by .gz.
std::optional<ShapeFormat> format_named(const std::filesystem::path& path);

/// The same if that format is of this type.
template <class Format>
std::optional<Format> format_named(const std::filesystem::path& path) {
  const std::optional<ShapeFormat> format = format_named(path);
  const Format* const found = format ? std::get_if<Format>(&*format) : nullptr;
  return found == nullptr ? std::nullopt : std::optional(*found);
}

/// Whether format_mesh() writes it: STL, OBJ, OFF and PLY.
bool is_writable(MeshFormat format);

}  // namespace poinsot
