#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "io/text/line_reader.hpp"
#include "poinsot/read.hpp"

namespace poinsot {

MeshFile parse_binary_stl(std::string_view bytes, const std::string& file_name, unsigned threads);
MeshFile parse_text_stl(std::string_view text, const std::string& file_name, unsigned threads);
MeshFile parse_obj(std::string_view text, const std::string& file_name, unsigned threads);
MeshFile parse_off(std::string_view bytes, const std::string& file_name);
MeshFile parse_ply(std::string_view bytes, const std::string& file_name);
MeshFile parse_mujoco_mesh(std::string_view bytes, const std::string& file_name);

/// Whether the size is just what the four counts at the start imply.
bool has_mujoco_mesh_size(std::string_view bytes);
/// Whether binary data that nothing else claims can be taken for STL.
bool could_be_binary_stl(std::string_view bytes);
/// Whether the size is just what the count at offset 80 implies.
bool has_binary_stl_size(std::string_view bytes);
bool is_obj_keyword(std::string_view word);
bool is_off_keyword(std::string_view word);

inline void warn_of_decimal_commas(const LineReader& lines, MeshFile& file) {
  lines.require_clear_commas();
  if (lines.saw_decimal_comma()) {
    file.warnings.emplace_back("commas in numbers were read as decimal marks");
  }
}

/// An index from 0, checked by a LineReader or a ByteReader that can name the place.
template <class Reader>
std::uint32_t vertex_index(const Reader& reader, std::int64_t index, std::size_t vertices) {
  if (index < 0 || static_cast<std::uint64_t>(index) >= vertices) {
    reader.fail(fmt::format("a face uses vertex {}, but there are {} vertices, numbered from 0",
                            index, vertices));
  }
  return static_cast<std::uint32_t>(index);
}

/// A face of one or two corners has no area, so it is left out, with a warning.
template <class Reader>
void add_face(const Reader& reader, MeshFile& file, std::span<const std::uint32_t> corners) {
  constexpr std::string_view thin = "points and lines among the faces were left out";
  if (corners.size() >= 3) {
    file.mesh.add_face(corners);
  } else if (corners.empty()) {
    reader.fail("a face needs at least 3 corners, but this has 0");
  } else if (std::find(file.warnings.begin(), file.warnings.end(), thin) == file.warnings.end()) {
    file.warnings.emplace_back(thin);
  }
}

/// A count from a header, which may not be negative or pass the limit of a mesh.
template <class Reader>
std::size_t declared_count(const Reader& reader, std::int64_t count, std::string_view what) {
  if (count < 0 || static_cast<std::uint64_t>(count) > Points::max_size) {
    reader.fail(
        fmt::format("{} is {}, outside the limits of 0 and {}", what, count, Points::max_size));
  }
  return static_cast<std::size_t>(count);
}

}  // namespace poinsot
