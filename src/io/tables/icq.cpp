// Gaskell's implicitly connected quadrilaterals: Q, and then a grid of (Q + 1)^2 vertices on each
// face of a cube. The faces repeat the vertices of the edges that they share.

#include <fmt/core.h>

#include <array>
#include <cstdint>

#include "io/tables/readers.hpp"
#include "io/text/field_table.hpp"

namespace poinsot {
namespace {

/// The most that keeps the vertices within the limit of a mesh.
constexpr std::int64_t max_icq_cells = 12'000;

std::size_t icq_vertices(std::size_t cells) { return 6 * (cells + 1) * (cells + 1); }

/// Cut along the diagonal that is shorter as seen from the origin, as converters of ICQ do.
void add_icq_cell(Mesh& mesh, const std::array<std::uint32_t, 4>& corners) {
  const auto span = [&](std::uint32_t from, std::uint32_t to) {
    const Vector<double> across = cross(mesh.points.nearest()[from], mesh.points.nearest()[to]);
    return dot(across, across);
  };
  const std::size_t k = span(corners[0], corners[2]) <= span(corners[1], corners[3]) ? 0 : 1;
  mesh.triangles.push_back({corners[k], corners[k + 1], corners[k + 2]});
  mesh.triangles.push_back({corners[k], corners[k + 2], corners[(k + 3) % 4]});
}

}  // namespace

bool looks_like_icq(std::string_view bytes) {
  FieldTable table(bytes, "");
  if (!table.first_numeric_row() || table.size() != 1 || !table.is_digits(0) ||
      table.estimate(0) < 1 || table.estimate(0) > max_icq_cells) {
    return false;
  }
  const std::size_t vertices = icq_vertices(static_cast<std::size_t>(*table.estimate(0)));
  std::size_t rows = 0;
  bool are_terms = true;  // harmonics may follow a count too
  for (; 6 * vertices <= bytes.size() && table.next_row(); ++rows) {
    if (table.size() < 3) {
      return false;
    }
    are_terms = are_terms && table.is_digits(0) && table.estimate(1) <= table.estimate(0);
  }
  return rows == vertices && !are_terms;
}

MeshFile parse_icq(std::string_view bytes, const std::string& file_name) {
  FieldTable table(bytes, file_name);
  if (!table.first_numeric_row() || table.size() != 1) {
    table.fail("an ICQ file starts with Q, the count of cells along an edge, on a line of its own");
  }
  const std::int64_t declared = table.integer(0, "Q");
  if (declared < 1 || declared > max_icq_cells) {
    table.fail(fmt::format("Q is {}, outside the limits of 1 and {}", declared, max_icq_cells));
  }
  const auto cells = static_cast<std::uint32_t>(declared);
  const std::size_t vertices = icq_vertices(cells);
  MeshFile file{.format = MeshFormat::icq};
  Points& points = file.mesh.points;
  for (std::size_t width = 0; table.next_row();) {
    width = points.empty() ? table.size() : width;
    if (points.size() == vertices) {
      table.fail(fmt::format("there are more rows than the {} that Q calls for", vertices));
    }
    if (table.size() != width || width > 4) {
      table.fail(
          fmt::format("each row has x, y and z, and all or none an albedo, but this has {} numbers",
                      table.size()));
    }
    table.add_point(points, 0);
  }
  if (points.size() != vertices) {
    table.fail(
        fmt::format("the file is cut short: it has {} of {} vertices", points.size(), vertices));
  }
  const std::uint32_t side = cells + 1;
  for (std::uint32_t face = 0; face < 6; ++face) {
    for (std::uint32_t j = 0; j < cells; ++j) {
      for (std::uint32_t i = 0; i < cells; ++i) {
        const std::uint32_t first = (face * side + j) * side + i;
        add_icq_cell(file.mesh, {first, first + side, first + side + 1, first + 1});
      }
    }
  }
  table.warn_of_commas(file.warnings);
  return file;
}

}  // namespace poinsot
