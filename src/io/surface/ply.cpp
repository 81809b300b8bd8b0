#include <fmt/core.h>

#include <array>
#include <cmath>
#include <vector>

#include "base/text.hpp"
#include "io/byte_reader.hpp"
#include "io/strips.hpp"
#include "io/surface/ply_header.hpp"
#include "io/surface/readers.hpp"

namespace poinsot {
namespace ply {
namespace {

std::string promise_of(const Element& element) {
  return fmt::format("the header declares {} of the element {}", element.count,
                     in_quotes(element.name));
}

/// A record is a line. Some writers put more on it than they declare.
class TextValues {
 public:
  using Value = std::string_view;

  TextValues(LineReader& lines, MeshFile& file) : lines_(lines), file_(file) {}

  void begin_record(const Element& element, std::size_t done) {
    if (!lines_.next_line()) {
      fail(fmt::format("the file is cut short: {}, but it holds {}", promise_of(element), done));
    }
  }
  void end_record(const Element& element) {
    if (!warned_ && !lines_.at_line_end()) {
      warned_ = true;
      file_.warnings.push_back(
          fmt::format("line {}: values beyond those declared for {} were ignored",
                      lines_.line_number(), in_quotes(element.name)));
    }
  }
  Value value(Type /*type*/) {
    const std::string_view word = lines_.word();
    if (word.empty()) {
      fail("the line has fewer values than the header declares");
    }
    return word;
  }
  std::int64_t integer(Type type, std::string_view what) {
    return lines_.integer(value(type), what);
  }
  void add_point(const std::array<Value, 3>& point) { lines_.add_point(file_.mesh.points, point); }
  [[noreturn]] void fail(std::string_view cause) const { lines_.fail(cause); }

 private:
  LineReader& lines_;
  MeshFile& file_;
  bool warned_ = false;
};

class BinaryValues {
 public:
  using Value = double;  // holds every PLY type exactly

  BinaryValues(ByteReader& bytes, MeshFile& file) : bytes_(bytes), file_(file) {}

  void begin_record(const Element& element, std::size_t done) {
    if (done == 0) {
      bytes_.expect(promise_of(element));
    }
  }
  void end_record(const Element& /*element*/) {}
  Value value(Type type) {
    switch (type) {
      case Type::int8: return bytes_.read<std::int8_t>();
      case Type::uint8: return bytes_.read<std::uint8_t>();
      case Type::int16: return bytes_.read<std::int16_t>();
      case Type::uint16: return bytes_.read<std::uint16_t>();
      case Type::int32: return bytes_.read<std::int32_t>();
      case Type::uint32: return bytes_.read<std::uint32_t>();
      case Type::float32: return bytes_.read<float>();
      case Type::float64: break;
    }
    return bytes_.read<double>();
  }
  std::int64_t integer(Type type, std::string_view what) {
    const double number = value(type);
    if (!(std::abs(number) < 0x1p53) || number != std::floor(number)) {
      fail(fmt::format("{} must be a whole number, not {}", what, number));
    }
    return static_cast<std::int64_t>(number);
  }
  void add_point(const std::array<Value, 3>& point) {
    file_.mesh.points.push_back(bytes_.finite({point[0], point[1], point[2]}));
  }
  [[noreturn]] void fail(std::string_view cause) const { bytes_.fail(cause); }

 private:
  ByteReader& bytes_;
  MeshFile& file_;
};

template <class Values>
void read_list(Values& values, const Property& list, std::size_t vertices, Mesh& mesh,
               std::vector<std::uint32_t>& corners) {
  constexpr std::string_view what = "the length of a list";
  corners.clear();
  for (std::size_t left = declared_count(values, values.integer(*list.count_type, what), what);
       left > 0; --left) {
    if (list.role == Role::none) {
      values.value(list.type);
      continue;
    }
    const std::int64_t index = values.integer(list.type, "a vertex index");
    if (list.role == Role::strip && index == -1) {
      add_strip(mesh, corners);
      corners.clear();
      continue;
    }
    corners.push_back(vertex_index(values, index, vertices));
  }
  if (list.role == Role::face) {
    add_face(values, mesh, corners);
  } else if (list.role == Role::strip) {
    add_strip(mesh, corners);
  }
}

template <class Values>
void read_elements(Values values, const Header& header, Mesh& mesh) {
  std::vector<std::uint32_t> corners;
  std::array<typename Values::Value, 3> point{};
  for (const Element& element : header.elements) {
    for (std::size_t done = 0; done < element.count && !element.properties.empty(); ++done) {
      values.begin_record(element, done);
      for (const Property& property : element.properties) {
        if (property.count_type) {
          read_list(values, property, header.vertices, mesh, corners);
        } else if (const auto value = values.value(property.type); property.role != Role::none) {
          point.at(static_cast<std::size_t>(property.role)) = value;
        }
      }
      if (element.is_vertex) {
        values.add_point(point);
      }
      values.end_record(element);
    }
  }
}

}  // namespace
}  // namespace ply

MeshFile parse_ply(std::string_view bytes, const std::string& file_name) {
  constexpr std::string_view too_long =
      "the file goes on after the elements that its header declares";
  MeshFile file{.format = MeshFormat::ply};
  LineReader lines(bytes, file_name);
  const ply::Header header = ply::read_header(lines);
  if (header.byte_order) {
    ByteReader data(bytes, file_name, lines.next_line_offset(), *header.byte_order);
    ply::read_elements(ply::BinaryValues(data, file), header, file.mesh);
    if (data.rest().find_first_not_of(std::string_view("\r\n \0", 4)) != std::string_view::npos) {
      data.fail(too_long);
    }
  } else {
    ply::read_elements(ply::TextValues(lines, file), header, file.mesh);
    if (lines.next_line()) {
      lines.fail(too_long);
    }
    warn_of_decimal_commas(lines, file);
  }
  return file;
}

}  // namespace poinsot
