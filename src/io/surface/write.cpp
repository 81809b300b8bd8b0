#include "poinsot/write.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "base/text.hpp"
#include "io/formats.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

[[noreturn]] void refuse_coordinate(const Rational& value, MeshFormat format) {
  throw Error(
      fmt::format("the format {} cannot hold the coordinate {} exactly; round the mesh first",
                  name(format), to_decimal(value, 20)));
}

/// Every digit of a number whose denominator divides a power of ten.
std::string full_decimal(const Rational& value, MeshFormat format) {
  mpq_srcptr raw = value.backend().data();
  // Dividing by 2^a 5^b adds at most max(a, b) digits.
  const auto digits =
      static_cast<int>(mpz_sizeinbase(mpq_numref(raw), 10) + mpz_sizeinbase(mpq_denref(raw), 2));
  if (round_to_digits(value, digits, Rounding::nearest) != value) {
    refuse_coordinate(value, format);
  }
  return to_decimal(value, digits);
}

void append_little_endian(std::string& bytes, std::uint32_t value) {
  for (unsigned shift = 0; shift < 32; shift += 8) {
    bytes += static_cast<char>(value >> shift);
  }
}

std::string binary_stl(const Mesh& mesh) {
  std::string bytes = "Poinsot";
  bytes.resize(80, ' ');
  append_little_endian(bytes, static_cast<std::uint32_t>(mesh.triangles.size()));
  const Points& points = mesh.points;
  for (const Triangle& triangle : mesh.triangles) {
    bytes.append(12, '\0');  // a zero normal tells readers to use the order of the corners
    for (const std::uint32_t corner : triangle) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const double nearest = points.nearest()[corner][axis];
        const auto single = static_cast<float>(nearest);
        if (single != nearest ||
            !(points.are_doubles() || points.stored()[3 * corner + axis].is_double)) {
          refuse_coordinate(points.coordinate(corner, axis), MeshFormat::stl_binary);
        }
        append_little_endian(bytes, std::bit_cast<std::uint32_t>(single));
      }
    }
    bytes.append(2, '\0');
  }
  return bytes;
}

std::string text_stl(const std::vector<std::string>& points,
                     const std::vector<Triangle>& triangles) {
  std::string text = "solid poinsot\n";
  for (const auto& [a, b, c] : triangles) {
    text += fmt::format(
        "facet normal 0 0 0\nouter loop\nvertex {}\nvertex {}\nvertex {}\nendloop\nendfacet\n",
        points[a], points[b], points[c]);
  }
  return text + "endsolid poinsot\n";
}

std::string indexed_header(MeshFormat format, std::size_t points, std::size_t triangles) {
  if (format == MeshFormat::off) {
    return fmt::format("OFF\n{} {} 0\n", points, triangles);
  }
  if (format == MeshFormat::ply) {
    return fmt::format(
        "ply\nformat ascii 1.0\nelement vertex {}\nproperty double x\nproperty double y\n"
        "property double z\nelement face {}\nproperty list uchar int vertex_indices\nend_header\n",
        points, triangles);
  }
  return {};
}

}  // namespace

bool is_writable(MeshFormat format) {
  return format == MeshFormat::stl_binary || format == MeshFormat::stl_text ||
         format == MeshFormat::obj || format == MeshFormat::off || format == MeshFormat::ply;
}

MeshFormat format_for(const std::filesystem::path& path) {
  const std::optional<MeshFormat> format = format_named<MeshFormat>(path);
  if (!format || !is_writable(*format) || is_word(path.extension().string(), ".gz")) {
    throw Error(fmt::format("{}: a mesh's name must end in .stl, .obj, .off or .ply",
                            printable(path.string())));
  }
  return *format;
}

std::string format_mesh(const Mesh& mesh, MeshFormat format) {
  require_well_formed(mesh);
  if (!is_writable(format)) {
    throw Error(fmt::format("the format {} can be read, but not written", name(format)));
  }
  if (format == MeshFormat::stl_binary) {
    return binary_stl(mesh);
  }
  std::vector<std::string> points;
  points.reserve(mesh.points.size());
  for (std::size_t index = 0; index < mesh.points.size(); ++index) {
    const Vector<Rational> point = mesh.points[index];
    points.push_back(fmt::format("{} {} {}", full_decimal(point.x, format),
                                 full_decimal(point.y, format), full_decimal(point.z, format)));
  }
  if (format == MeshFormat::stl_text) {
    return text_stl(points, mesh.triangles);
  }
  const bool is_obj = format == MeshFormat::obj;
  std::string text = indexed_header(format, points.size(), mesh.triangles.size());
  for (const std::string& point : points) {
    text += fmt::format("{}{}\n", is_obj ? "v " : "", point);
  }
  for (const auto& [a, b, c] : mesh.triangles) {
    text += is_obj ? fmt::format("f {} {} {}\n", a + 1, b + 1, c + 1)
                   : fmt::format("3 {} {} {}\n", a, b, c);
  }
  return text;
}

}  // namespace poinsot
