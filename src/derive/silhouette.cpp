#include "poinsot/silhouette.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "base/jacobian.hpp"

namespace poinsot {
namespace {

bool is_connected(const Mesh& mesh) {
  std::vector<std::uint32_t> parent(mesh.points.size());
  std::iota(parent.begin(), parent.end(), 0U);
  const auto root = [&](std::uint32_t point) {
    while (parent[point] != point) {
      parent[point] = parent[parent[point]];
      point = parent[point];
    }
    return point;
  };
  for (const Triangle& face : mesh.triangles) {
    for (const std::uint32_t corner : face) {
      parent[root(corner)] = root(face[0]);
    }
  }
  const std::uint32_t first = root(mesh.triangles.front()[0]);
  return std::all_of(mesh.triangles.begin(), mesh.triangles.end(),
                     [&](const Triangle& face) { return root(face[0]) == first; });
}

/// Whether, at every edge, each face lies on or beneath the plane of the other.
bool has_only_convex_edges(const Mesh& mesh) {
  // An edge's lower end, its higher end, whether the face runs down it, and the third corner.
  std::vector<std::array<std::uint32_t, 4>> sides;
  sides.reserve(3 * mesh.triangles.size());
  for (const Triangle& face : mesh.triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      const std::uint32_t from = face[k];
      const std::uint32_t to = face[(k + 1) % 3];
      sides.push_back(
          {std::min(from, to), std::max(from, to), from > to ? 1U : 0U, face[(k + 2) % 3]});
    }
  }
  std::sort(sides.begin(), sides.end());
  const IntegerPoints points(mesh.points);
  Jacobian tetrahedra(points);
  for (std::size_t i = 0; i + 1 < sides.size(); i += 2) {
    if (tetrahedra.orientation({sides[i][0], sides[i][1], sides[i][3], sides[i + 1][3]}) > 0) {
      return false;
    }
  }
  return true;
}

}  // namespace

std::optional<bool> is_convex(const Validation& validation) {
  const auto is_harmless = [](const Finding& finding) {
    return finding.kind == FindingKind::welded || finding.kind == FindingKind::non_planar_face;
  };
  if (validation.checks() == Checks::topology ||
      !std::all_of(validation.findings().begin(), validation.findings().end(), is_harmless)) {
    return std::nullopt;
  }
  // A connected solid that is convex near every point is convex.
  return is_connected(validation.mesh()) && has_only_convex_edges(validation.mesh());
}

std::optional<Real> mean_silhouette(const Validation& validation, const Vector<Rational>& scale,
                                    const KernelOptions& options) {
  if (!is_convex(validation).value_or(false)) {
    return std::nullopt;
  }
  return surface_area(validation.closed(), scale / Rational(2), options);  // half the size
}

}  // namespace poinsot
