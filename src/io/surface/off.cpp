#include <fmt/core.h>

#include <optional>
#include <vector>

#include "base/text.hpp"
#include "io/byte_reader.hpp"
#include "io/surface/readers.hpp"

namespace poinsot {
namespace {

/// The keyword is [ST][C][N][4][n]OFF, and some writers glue the first count to it.
struct OffKeyword {
  std::size_t extra_numbers = 0;  ///< a vertex, in binary: texture, colour and normal
  bool homogeneous = false;
  bool has_dimension = false;
  std::string_view glued;
};

std::optional<OffKeyword> parse_off_keyword(std::string_view word) {
  const auto take = [&](std::string_view prefix) {
    const bool present = is_word(word.substr(0, prefix.size()), prefix);
    word.remove_prefix(present ? prefix.size() : 0);
    return present;
  };
  OffKeyword keyword;
  keyword.extra_numbers += take("st") ? 2 : 0;
  keyword.extra_numbers += take("c") ? 4 : 0;
  // Only case tells N, for normals, from n, for a dimension.
  keyword.extra_numbers += !word.starts_with("nOFF") && take("n") ? 3 : 0;
  keyword.extra_numbers += take("c") ? 4 : 0;
  keyword.homogeneous = take("4");
  keyword.has_dimension = take("n");
  if (!take("off") || word.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  keyword.glued = word;
  return keyword;
}

template <class Reader>
void require_three_dimensions(const Reader& reader, std::int64_t dimension) {
  if (dimension != 3) {
    reader.fail(fmt::format("the dimension is {}, but a solid needs 3", dimension));
  }
}

template <class Reader>
void add_weighted_point(const Reader& reader, Points& points, const Vector<Rational>& point,
                        const Rational& weight) {
  if (weight == 0) {
    reader.fail("the fourth coordinate is 0, which puts the vertex at infinity");
  }
  points.push_back(point / weight);
}

void read_binary_off_vertex(ByteReader& reader, const OffKeyword& keyword, Points& points) {
  const Vector<double> point = reader.read_float_point();
  if (keyword.homogeneous) {
    add_weighted_point(reader, points, {point.x, point.y, point.z},
                       reader.finite({reader.read<float>(), 0, 0}).x);
  } else {
    points.push_back(point);
  }
  reader.skip(4 * keyword.extra_numbers);
}

MeshFile read_binary_off(ByteReader reader, const OffKeyword& keyword, bool has_colour_counts) {
  const auto count = [&](std::string_view what) {
    return declared_count(reader, reader.read<std::int32_t>(), what);
  };
  if (keyword.has_dimension) {
    require_three_dimensions(reader, reader.read<std::int32_t>());
  }
  const std::size_t vertices = count("the number of vertices");
  const std::size_t faces = count("the number of faces");
  reader.skip(4);  // the number of edges
  reader.expect(fmt::format("the header declares {} vertices and {} faces", vertices, faces));
  MeshFile file{.format = MeshFormat::off};
  Mesh& mesh = file.mesh;
  while (mesh.points.size() < vertices) {
    read_binary_off_vertex(reader, keyword, mesh.points);
  }
  std::vector<std::uint32_t> corners;
  for (std::size_t face = 0; face < faces; ++face) {
    corners.clear();
    for (std::size_t left = count("the number of corners"); left > 0; --left) {
      corners.push_back(vertex_index(reader, reader.read<std::int32_t>(), vertices));
    }
    add_face(reader, file, corners);
    reader.skip(has_colour_counts ? 4 * count("the number of colours") : 0);
  }
  if (reader.rest().find_first_not_of("\r\n") != std::string_view::npos) {
    reader.fail(fmt::format("the file goes on after the {} declared", counted(faces, "face")));
  }
  return file;
}

/// Geomview's layout is big-endian, with a colour count after each face. OpenMesh and PMP write
/// little-endian without one. The layout that accounts for every byte is the file's.
MeshFile read_any_binary_off(std::string_view bytes, const std::string& file_name,
                             std::size_t offset, const OffKeyword& keyword) {
  ByteReader big(bytes, file_name, offset, std::endian::big);
  ByteReader little(bytes, file_name, offset, std::endian::little);
  const bool seems_big =
      ByteReader(big).read<std::uint32_t>() <= ByteReader(little).read<std::uint32_t>();
  for (const bool is_big : {!seems_big, seems_big}) {
    for (const bool has_colour_counts : {true, false}) {
      try {
        return read_binary_off(is_big ? big : little, keyword, has_colour_counts);
      } catch (const Error&) {
        continue;
      }
    }
  }
  // None fits: the likeliest layout says why.
  return read_binary_off(seems_big ? big : little, keyword, seems_big);
}

void read_off_vertex(LineReader& lines, const OffKeyword& keyword, Points& points) {
  if (!keyword.homogeneous) {
    lines.add_point(points);
    if (keyword.extra_numbers == 0 && !lines.at_line_end()) {
      // Some writers add a colour or a normal without saying so. One or two numbers are neither.
      LineReader ahead = lines;
      ahead.word();
      ahead.word();
      if (ahead.at_line_end()) {
        lines.fail(
            fmt::format("vertex {} has more than 3 coordinates; is the header's number of "
                        "vertices right?",
                        points.size() - 1));
      }
    }
    return;
  }
  const auto next = [&] { return lines.number(lines.word(), "a coordinate"); };
  const Vector<Rational> point{next(), next(), next()};
  add_weighted_point(lines, points, point, next());
}

}  // namespace

bool is_off_keyword(std::string_view word) { return parse_off_keyword(word).has_value(); }

MeshFile parse_off(std::string_view bytes, const std::string& file_name) {
  MeshFile file{.format = MeshFormat::off};
  LineReader lines(bytes, file_name, '#');
  std::string_view word = lines.any_word();
  const std::optional<OffKeyword> declared = parse_off_keyword(word);
  const OffKeyword keyword = declared.value_or(OffKeyword{});
  if (declared) {
    word = keyword.glued.empty() ? lines.any_word() : keyword.glued;
  }
  if (is_word(word, "binary")) {
    return read_any_binary_off(bytes, file_name, lines.next_line_offset(), keyword);
  }
  if (keyword.has_dimension) {
    require_three_dimensions(lines, lines.integer(word, "the dimension"));
    word = lines.any_word();
  }
  const auto count = [&](std::string_view text, std::string_view what) {
    return declared_count(lines, lines.integer(text, what), what);
  };
  const std::size_t vertices = count(word, "the number of vertices");
  const std::size_t faces = count(lines.any_word(), "the number of faces");
  // The number of edges means nothing, and may be absent or on a line of its own.
  if (LineReader ahead = lines;
      ahead.at_line_end() && !ahead.any_word().empty() && ahead.at_line_end()) {
    lines.next_line();
  }
  const auto next_record = [&](std::size_t done, std::size_t all, std::string_view what) {
    if (!lines.next_line()) {
      lines.fail(fmt::format("the file is cut short: the header declares {} {}, but it holds {}",
                             all, what, done));
    }
  };

  for (std::size_t vertex = 0; vertex < vertices; ++vertex) {
    next_record(vertex, vertices, "vertices");
    read_off_vertex(lines, keyword, file.mesh.points);
  }
  std::vector<std::uint32_t> corners;
  for (std::size_t face = 0; face < faces; ++face) {
    next_record(face, faces, "faces");
    corners.clear();
    for (std::size_t left = count(lines.word(), "the number of corners"); left > 0; --left) {
      const std::int64_t index = lines.integer(lines.word(), "a vertex index");
      corners.push_back(vertex_index(lines, index, vertices));
    }
    add_face(lines, file, corners);
  }
  if (lines.next_line()) {
    lines.fail(fmt::format("the file goes on after the {} that its header declares",
                           counted(faces, "face")));
  }
  warn_of_decimal_commas(lines, file);
  return file;
}

}  // namespace poinsot
