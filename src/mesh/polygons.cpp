#include "mesh/polygons.hpp"

#include <algorithm>

#include "mesh/predicates.hpp"

namespace poinsot::mesh {
namespace {

using Fan = std::span<const Triangle>;

bool surely_faces_one_way(const FilterPoints& filter, Fan fan) {
  FilterPoints::Normal whole;
  for (const Triangle& face : fan) {
    const FilterPoints::Normal part = filter.normal(face);
    whole.along = whole.along + part.along;
    whole.error += part.error + 0x1p-52 * max_norm(whole.along);
  }
  const ApproxPoint& weights = filter.normal_weights();
  return std::all_of(fan.begin(), fan.end(), [&](const Triangle& face) {
    const FilterPoints::Normal part = filter.normal(face);
    double product = 0;
    double error = 1e-280;  // for a weight that underflowed
    for (std::size_t axis = 0; axis < 3; ++axis) {
      product += weights[axis] * part.along[axis] * whole.along[axis];
      error += 2 * weights[axis] *
               (part.error * std::abs(whole.along[axis]) +
                whole.error * (std::abs(part.along[axis]) + part.error));
    }
    return product > error;
  });
}

/// Nothing where the fan stays.
std::optional<std::vector<Triangle>> proper_triangles(const FilterPoints& filter, Fan fan) {
  if (surely_faces_one_way(filter, fan)) {
    return std::nullopt;
  }
  const Points& points = filter.exact();
  const Vector<Rational> apex = points[fan[0][0]];
  std::vector<Vector<Rational>> parts;
  Vector<Rational> whole;
  for (const Triangle& face : fan) {
    parts.push_back(cross(points[face[1]] - apex, points[face[2]] - apex));
    whole = whole + parts.back();
  }
  const bool one_way = std::all_of(parts.begin(), parts.end(), [&](const Vector<Rational>& part) {
    return dot(part, whole) > 0;
  });
  if (one_way || whole == Vector<Rational>{}) {
    return std::nullopt;
  }
  return triangulate_outline(points, outline_of(fan), whole);
}

}  // namespace

std::vector<std::uint32_t> outline_of(std::span<const Triangle> fan) {
  std::vector<std::uint32_t> corners{fan[0][0], fan[0][1]};
  for (const Triangle& face : fan) {
    corners.push_back(face[2]);
  }
  return corners;
}

bool is_planar(const FilterPoints& filter, std::span<const std::uint32_t> corners) {
  const Points& points = filter.exact();
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (std::all_of(corners.begin(), corners.end(), [&](std::uint32_t corner) {
          return points.compare(corner, corners[0], axis) == 0;
        })) {
      return true;
    }
  }
  for (std::size_t k = 2; k < corners.size(); ++k) {
    const Triangle base{corners[0], corners[k - 1], corners[k]};
    if (filter.normal(base).is_surely_nonzero() || !are_collinear(points, base)) {
      return std::all_of(corners.begin(), corners.end(), [&](std::uint32_t at) {
        return std::find(base.begin(), base.end(), at) != base.end() ||
               (filter.side(base, filter[at]) == 0 && are_coplanar(points, base, at));
      });
    }
  }
  return true;
}

Triangulation triangulate_polygons(Mesh& mesh) {
  Triangulation result;
  if (mesh.polygons.empty()) {
    return result;
  }
  const FilterPoints filter(mesh.points);
  std::vector<Triangle> triangles;
  triangles.reserve(mesh.triangles.size());
  auto polygon = mesh.polygons.begin();
  for (std::uint32_t at = 0, face = 0; at < mesh.triangles.size(); ++face) {
    const bool is_polygon = polygon != mesh.polygons.end() && polygon->first_triangle == at;
    const Fan fan(&mesh.triangles[at], is_polygon ? (polygon++)->corners - 2 : 1);
    at += static_cast<std::uint32_t>(fan.size());
    const auto proper = is_polygon ? proper_triangles(filter, fan) : std::nullopt;
    const bool is_warped = is_polygon && !is_planar(filter, outline_of(fan));
    result.warped_polygons += is_warped ? 1 : 0;
    for (const Triangle& triangle : proper ? Fan(*proper) : fan) {
      if (is_warped) {
        result.warped.push_back(static_cast<std::uint32_t>(triangles.size()));
      }
      triangles.push_back(triangle);
      result.face_of.push_back(face);
    }
  }
  mesh.triangles = std::move(triangles);
  mesh.polygons = {};
  return result;
}

}  // namespace poinsot::mesh
