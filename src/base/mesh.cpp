#include "poinsot/mesh.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/decimal_map.hpp"
#include "base/enumerators.hpp"
#include "poinsot/error.hpp"

namespace poinsot {

void Mesh::add_face(std::span<const std::uint32_t> corners) {
  if (corners.size() < 3) {
    throw Error(fmt::format("a face needs at least 3 corners, not {}", corners.size()));
  }
  if (corners.size() > 3) {
    polygons.push_back(
        {static_cast<std::uint32_t>(triangles.size()), static_cast<std::uint32_t>(corners.size())});
  }
  for (std::size_t last = 2; last < corners.size(); ++last) {
    triangles.push_back({corners[0], corners[last - 1], corners[last]});
  }
}

void Mesh::append(const Mesh& other) {
  // Counted loops, since `other` may be this mesh.
  const auto first_point = static_cast<std::uint32_t>(points.size());
  const auto first_triangle = static_cast<std::uint32_t>(triangles.size());
  for (std::size_t index = 0, count = other.points.size(); index < count; ++index) {
    points.push_back(other.points, index);
  }
  // NOLINTBEGIN(modernize-loop-convert)
  for (std::size_t index = 0, count = other.triangles.size(); index < count; ++index) {
    const auto [a, b, c] = other.triangles[index];
    triangles.push_back({a + first_point, b + first_point, c + first_point});
  }
  for (std::size_t index = 0, count = other.polygons.size(); index < count; ++index) {
    const Polygon polygon = other.polygons[index];
    polygons.push_back({polygon.first_triangle + first_triangle, polygon.corners});
  }
  // NOLINTEND(modernize-loop-convert)
}

void require_well_formed(const Mesh& mesh) {
  if (mesh.triangles.size() > Points::max_size) {
    throw Error(fmt::format("a mesh is limited to {} triangles", Points::max_size));
  }
  for (std::size_t index = 0; index < mesh.triangles.size(); ++index) {
    const auto [a, b, c] = mesh.triangles[index];
    if (std::max({a, b, c}) >= mesh.points.size()) {
      throw Error(fmt::format("triangle {} uses point {}, but the mesh has {} points", index,
                              std::max({a, b, c}), mesh.points.size()));
    }
  }
  std::size_t end = 0;
  for (const Mesh::Polygon& polygon : mesh.polygons) {
    const std::size_t first = polygon.first_triangle;
    bool is_fan = first >= end && polygon.corners >= 3;
    end = first + polygon.corners - 2;
    is_fan = is_fan && end <= mesh.triangles.size();
    for (std::size_t index = first + 1; is_fan && index < end; ++index) {
      const Triangle& before = mesh.triangles[index - 1];
      is_fan = mesh.triangles[index][0] == before[0] && mesh.triangles[index][1] == before[2];
    }
    if (!is_fan) {
      throw Error(
          fmt::format("the polygon at triangle {} is not a fan of the triangles there", first));
    }
  }
}

Mesh mapped(const Mesh& mesh, const Matrix<Rational>& linear, const Vector<Rational>& shift) {
  Mesh result{.triangles = mesh.triangles, .polygons = mesh.polygons};
  result.points.reserve(mesh.points.size());
  const bool only_shifts = linear == Matrix<Rational>::identity();
  const std::optional<DecimalMap> quick =
      mesh.points.stored().empty() ? std::nullopt : DecimalMap::of(linear, shift);
  for (std::size_t index = 0; index < mesh.points.size(); ++index) {
    if (quick && quick->add_image(mesh.points, index, result.points)) {
      continue;
    }
    const Vector<Rational> point = mesh.points[index];
    result.points.push_back((only_shifts ? point : linear * point) + shift);
  }
  return result;
}

Mesh translated(const Mesh& mesh, const Vector<Rational>& shift) {
  return mapped(mesh, Matrix<Rational>::identity(), shift);
}

Mesh reversed(Mesh mesh) {
  require_well_formed(mesh);
  for (Triangle& triangle : mesh.triangles) {
    std::swap(triangle[1], triangle[2]);
  }
  for (const Mesh::Polygon& polygon : mesh.polygons) {
    const auto first = mesh.triangles.begin() + polygon.first_triangle;
    std::reverse(first, first + (polygon.corners - 2));
  }
  return mesh;
}

std::string_view name(Precision precision) {
  switch (precision) {
    case Precision::exact: return "exact";
    case Precision::float64: return "float64";
    case Precision::float32: return "float32";
  }
  unknown_enumerator();
}

Mesh rounded(Mesh mesh, Precision precision) {
  if (precision == Precision::exact) {
    return mesh;
  }
  const Points& points = mesh.points;
  std::vector<Vector<double>> result(points.nearest().begin(), points.nearest().end());
  for (std::size_t index = 0; index < result.size(); ++index) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      double& value = result[index][axis];
      if (precision == Precision::float32) {
        // Rounding twice goes wrong only where the double is a tie between floats.
        const auto below = static_cast<float>(std::nextafter(value, -HUGE_VAL));
        const auto above = static_cast<float>(std::nextafter(value, HUGE_VAL));
        value = below == above ? below : nearest_float(points.coordinate(index, axis));
      }
      if (!std::isfinite(value)) {
        throw Error(fmt::format("the coordinate {} of point {} is past the range of {}",
                                to_decimal(points.coordinate(index, axis), 17), index,
                                name(precision)));
      }
    }
  }
  mesh.points = Points(std::move(result));
  return mesh;
}

}  // namespace poinsot
