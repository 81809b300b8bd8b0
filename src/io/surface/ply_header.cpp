#include "io/surface/ply_header.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "io/surface/readers.hpp"

namespace poinsot::ply {
namespace {

Type type_named(const LineReader& lines, std::string_view word) {
  constexpr std::array<std::array<std::string_view, 2>, 11> names{{{"char", "int8"},
                                                                   {"uchar", "uint8"},
                                                                   {"short", "int16"},
                                                                   {"ushort", "uint16"},
                                                                   {"int", "int32"},
                                                                   {"uint", "uint32"},
                                                                   {"float", "float32"},
                                                                   {"double", "float64"},
                                                                   {"int64", "int64"},
                                                                   {"uint64", "uint64"},
                                                                   {"half", "float16"}}};
  for (std::size_t type = 0; type < names.size(); ++type) {
    if (is_word(word, names[type][0]) || is_word(word, names[type][1])) {
      return static_cast<Type>(type);
    }
  }
  lines.fail(fmt::format("{} is not a PLY type", in_quotes(word)));
}

std::optional<std::endian> read_format(LineReader& lines) {
  const std::string_view word = lines.word();
  if (is_word(word, "binary_little_endian")) {
    return std::endian::little;
  }
  if (is_word(word, "binary_big_endian")) {
    return std::endian::big;
  }
  if (!is_word(word, "ascii")) {
    lines.fail(fmt::format("{} is not a PLY format", in_quotes(word)));
  }
  return std::nullopt;
}

Role role_of(const Element& element, std::string_view name, bool is_list) {
  if (!is_list) {
    return !element.is_vertex   ? Role::none
           : is_word(name, "x") ? Role::x
           : is_word(name, "y") ? Role::y
           : is_word(name, "z") ? Role::z
                                : Role::none;
  }
  if (!is_word(name, "vertex_indices") && !is_word(name, "vertex_index")) {
    return Role::none;
  }
  return is_word(element.name, "face")        ? Role::face
         : is_word(element.name, "tristrips") ? Role::strip
                                              : Role::none;
}

Property read_property(LineReader& lines, const Element& element) {
  Property property;
  std::string_view word = lines.word();
  if (is_word(word, "list")) {
    property.count_type = type_named(lines, lines.word());
    word = lines.word();
  }
  property.type = type_named(lines, word);
  property.role = role_of(element, lines.word(), property.count_type.has_value());
  return property;
}

void require_roles(const LineReader& lines, const Element& element) {
  const auto once = [&](Role role) {
    return std::count_if(element.properties.begin(), element.properties.end(),
                         [&](const Property& property) { return property.role == role; }) == 1;
  };
  if (element.is_vertex && !(once(Role::x) && once(Role::y) && once(Role::z))) {
    lines.fail("the element 'vertex' needs the properties x, y and z, once each");
  }
  const bool has_faces = is_word(element.name, "face") || is_word(element.name, "tristrips");
  if (has_faces && element.count > 0 && !once(Role::face) && !once(Role::strip)) {
    lines.fail(
        fmt::format("the element {} needs one list named vertex_indices", in_quotes(element.name)));
  }
}

}  // namespace

Header read_header(LineReader& lines) {
  Header header;
  bool has_format = false;
  int vertex_elements = 0;
  if (!is_word(lines.any_word(), "ply")) {
    lines.fail("a PLY file starts with the word 'ply'");
  }
  while (lines.next_line()) {
    const std::string_view keyword = lines.word();
    if (is_word(keyword, "format")) {
      header.byte_order = read_format(lines);
      has_format = true;
    } else if (is_word(keyword, "element")) {
      Element& element = header.elements.emplace_back();
      element.name = lines.word();
      element.count = declared_count(lines, lines.integer(lines.word(), "the count"), "the count");
      element.is_vertex = is_word(element.name, "vertex");
      header.vertices += element.is_vertex ? element.count : 0;
      vertex_elements += element.is_vertex ? 1 : 0;
    } else if (is_word(keyword, "property") && !header.elements.empty()) {
      header.elements.back().properties.push_back(read_property(lines, header.elements.back()));
    } else if (is_word(keyword, "end_header")) {
      if (!has_format || vertex_elements != 1) {
        lines.fail("the header needs a 'format' line and one element named 'vertex'");
      }
      for (const Element& element : header.elements) {
        require_roles(lines, element);
      }
      return header;
    } else if (!is_word(keyword.substr(0, 7), "comment") && !is_word(keyword, "obj_info") &&
               !is_word(keyword, "created")) {  // Blender 2.4 wrote "Created by" bare
      lines.fail(fmt::format("{} does not belong here in a PLY header", in_quotes(keyword)));
    }
  }
  lines.fail("the file is cut short: the header has no 'end_header'");
}

}  // namespace poinsot::ply
