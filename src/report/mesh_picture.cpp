#include "report/mesh_picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "mesh/filter_points.hpp"

namespace poinsot {

MeshView::MeshView(const Mesh& mesh, const Vector<double>& towards_viewer, int side)
    : mesh_(&mesh) {
  const auto [low, high] = exact_bounds(mesh.points);
  middle_ = (low + high) / 2;
  longest_ = low == high ? Rational(1) : largest_magnitude(entries(high - low));
  const Vector<double> toward = mesh::unit(towards_viewer);
  const Vector<double> right = mesh::unit(cross({0, 0, 1}, toward));
  view_ = {right, cross(right, toward), toward};

  double reach = 0;
  for (std::size_t point = 0; point < mesh.points.size(); ++point) {
    seen_.push_back(seen(mesh.points[point]));
    reach = std::max({reach, std::abs(seen_.back().x), std::abs(seen_.back().y)});
  }
  const double zoom = reach > 1e-6 ? 0.45 * side / reach : 1;
  view_ = {view_.x * zoom, view_.y * zoom, view_.z * zoom};
  for (Vector<double>& point : seen_) {
    point = point * zoom;
  }
}

Vector<double> MeshView::seen(const Vector<Rational>& point) const {
  return view_ * converted((point - middle_) / longest_, nearest_double);
}

std::string MeshView::paths(std::span<const std::size_t> faces, const Paint& paint) const {
  constexpr std::size_t most_unsnapped = 10'000;
  constexpr double cell = 8;
  const bool snaps = faces.size() > most_unsnapped;
  std::map<std::array<double, 10>, std::size_t> by_depth;
  for (const std::size_t face : faces) {
    std::array<std::array<double, 3>, 3> corners{};
    for (std::size_t k = 0; k < 3; ++k) {
      Vector<double> p = seen_[mesh_->triangles[face][k]];
      p = snaps ? converted(p, [](double x) { return std::round(x / cell) * cell; }) : p;
      corners[k] = {p.x, p.y, p.z};
    }
    std::sort(corners.begin(), corners.end());
    if (corners[0] == corners[1]) {
      corners[1] = corners[2];  // so that a face which shrank to a line has one spelling
    }
    const auto& [a, b, c] = corners;
    by_depth.try_emplace({a[2] + b[2] + c[2], a[0], a[1], b[0], b[1], c[0], c[1], a[2], b[2], c[2]},
                         face);
  }
  std::string svg;
  for (const auto& [key, face] : by_depth) {
    const auto [a, b, c] = mesh_->triangles[face];
    const double light = std::abs(mesh::unit(cross(seen_[b] - seen_[a], seen_[c] - seen_[a])).z);
    svg += fmt::format("<path d=\"M{:.1f} {:.1f}L{:.1f} {:.1f} {:.1f} {:.1f}z\" {}/>\n", key[1],
                       key[2], key[3], key[4], key[5], key[6], paint(face, light));
  }
  return svg;
}

std::string mesh_picture(const Mesh& mesh) {
  constexpr int side = 320;
  std::vector<std::size_t> faces(mesh.triangles.size());
  std::iota(faces.begin(), faces.end(), 0);
  const auto shade = [](std::size_t /*face*/, double light) {
    return fmt::format("fill=\"hsl(204,60%,{:.0f}%)\"", 38 + 44 * light);
  };
  return fmt::format(
      R"(<svg width="{0}" height="{0}" viewBox="-{1} -{1} {0} {0}" role="img" fill-opacity=".6" )"
      R"(stroke="#123" stroke-width="{2}" stroke-linejoin="round"><title>The shape</title>)"
      "{3}</svg>\n",
      side, side / 2, faces.size() > 500 ? 0.1 : 0.7,
      MeshView(mesh, {36, -48, 25}, side).paths(faces, shade));
}

}  // namespace poinsot
