#pragma once

#include <bit>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "io/text/line_reader.hpp"

namespace poinsot::ply {

enum class Type {
  int8,
  uint8,
  int16,
  uint16,
  int32,
  uint32,
  float32,
  float64,
  int64,
  uint64,
  float16
};

/// What a property means for the shape.
enum class Role { x, y, z, face, strip, none };

struct Property {
  Type type = Type::float32;
  std::optional<Type> count_type{};  ///< for a list
  Role role = Role::none;
};

struct Element {
  std::string_view name;
  std::size_t count = 0;
  std::vector<Property> properties{};
  bool is_vertex = false;
};

struct Header {
  std::optional<std::endian> byte_order;  ///< nothing for text
  std::vector<Element> elements;
  std::size_t vertices = 0;
};

/// Leaves `lines` on the end_header line.
Header read_header(LineReader& lines);

}  // namespace poinsot::ply
