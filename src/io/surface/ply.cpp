#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

#include "base/text.hpp"
#include "io/byte_reader.hpp"
#include "io/strips.hpp"
#include "io/surface/ply_header.hpp"
#include "io/surface/readers.hpp"
#include "io/text/encoding.hpp"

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
  using Value = double;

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
      case Type::int64: return whole(bytes_.read<std::int64_t>());
      case Type::uint64: return whole(bytes_.read<std::uint64_t>());
      case Type::float16: return half(bytes_.read<std::uint16_t>());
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
  /// Not a number if a double does not hold it, so that it is refused only where it matters.
  template <class Whole>
  static double whole(Whole value) {
    const auto nearest = static_cast<double>(value);
    return std::abs(nearest) < 0x1p53 || Rational(nearest) == Rational(value)
               ? nearest
               : std::numeric_limits<double>::quiet_NaN();
  }
  static double half(std::uint16_t bits) {
    const int exponent = bits >> 10 & 31;
    const int fraction = bits & 1023;
    const double size = exponent == 31  ? std::numeric_limits<double>::quiet_NaN()
                        : exponent == 0 ? std::ldexp(fraction, -24)
                                        : std::ldexp(1024 + fraction, exponent - 25);
    return bits >> 15 == 0 ? size : -size;
  }

  ByteReader& bytes_;
  MeshFile& file_;
};

template <class Values>
void read_list(Values& values, const Property& list, std::size_t vertices, MeshFile& file,
               std::vector<std::uint32_t>& corners) {
  Mesh& mesh = file.mesh;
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
    add_face(values, file, corners);
  } else if (list.role == Role::strip) {
    add_strip(mesh, corners);
  }
}

template <class Values>
void read_elements(Values values, const Header& header, MeshFile& file) {
  std::vector<std::uint32_t> corners;
  std::array<typename Values::Value, 3> point{};
  for (const Element& element : header.elements) {
    for (std::size_t done = 0; done < element.count && !element.properties.empty(); ++done) {
      values.begin_record(element, done);
      for (const Property& property : element.properties) {
        if (property.count_type) {
          read_list(values, property, header.vertices, file, corners);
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

/// Cells and range grids are lists too, and hold a shape that is not read.
void warn_of_unknown_lists(const Header& header, MeshFile& file) {
  for (const Element& element : header.elements) {
    if (element.count > 0 && file.warnings.size() < 10 &&
        !is_any_word(element.name, {"vertex", "face", "tristrips", "edge", "material", "camera",
                                    "multi_texture_face"}) &&
        std::any_of(element.properties.begin(), element.properties.end(),
                    [](const Property& property) { return property.count_type.has_value(); })) {
      file.warnings.push_back(
          fmt::format("the unknown element {} was ignored", in_quotes(element.name)));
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
  ply::warn_of_unknown_lists(header, file);
  if (header.byte_order) {
    ByteReader data(bytes, file_name, lines.next_line_offset(), *header.byte_order);
    ply::read_elements(ply::BinaryValues(data, file), header, file);
    if (data.rest().find_first_not_of(std::string_view("\r\n \0", 4)) != std::string_view::npos) {
      data.fail(too_long);
    }
  } else {
    ply::read_elements(ply::TextValues(lines, file), header, file);
    if (lines.next_line()) {
      lines.fail(too_long);
    }
    warn_of_decimal_commas(lines, file);
  }
  return file;
}

}  // namespace poinsot
