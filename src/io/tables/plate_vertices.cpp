#include "io/tables/plate_vertices.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "base/angle.hpp"
#include "base/text.hpp"

namespace poinsot {
namespace {

/// Whether the surface goes once round the origin if these columns are angles and the third is a
/// radius. Coordinates never do but by chance: a solid's image cannot enclose the origin.
bool encloses_origin_as_angles(const Mesh& mesh, std::size_t polar, std::size_t around,
                               bool by_colatitude) {
  constexpr double degree = std::numbers::pi / 180;
  std::vector<Vector<double>> directions;
  for (const Vector<double>& point : mesh.points.nearest()) {
    const double latitude = by_colatitude ? 90 - point[polar] : point[polar];
    const double longitude = point[around];
    if (point[3 - polar - around] <= 0 || std::abs(latitude) > 90 || std::abs(longitude) > 360) {
      return false;
    }
    const double outward = std::cos(latitude * degree);
    directions.push_back({outward * std::cos(longitude * degree),
                          outward * std::sin(longitude * degree), std::sin(latitude * degree)});
  }
  double solid_angle = 0;
  for (const auto& [i, j, k] : mesh.triangles) {
    const Vector<double>& a = directions[i];
    const Vector<double>& b = directions[j];
    const Vector<double>& c = directions[k];
    solid_angle += 2 * std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
  }
  return std::abs(solid_angle) > 2 * std::numbers::pi;
}

/// The value of --columns under which the mesh would go round the origin; empty if there is none.
std::string columns_as_angles(const Mesh& mesh) {
  for (const bool by_colatitude : {false, true}) {
    for (std::array<std::size_t, 3> at{0, 1, 2};;) {
      if (encloses_origin_as_angles(mesh, at[0], at[1], by_colatitude)) {
        std::array<std::string_view, 3> names;
        names[at[0]] = by_colatitude ? "colat" : "lat";
        names[at[1]] = "lon";
        names[at[2]] = "radius";
        return fmt::format("{},{},{}", names[0], names[1], names[2]);
      }
      if (!std::next_permutation(at.begin(), at.end())) {
        break;
      }
    }
  }
  return {};
}

}  // namespace

PlateVertices::PlateVertices(const FieldTable& row, std::size_t skipped, const ReadOptions& options,
                             PlateFile& file)
    : file_(&file), axes_{skipped, skipped + 1, skipped + 2}, skipped_(skipped) {
  constexpr std::array axes{Column::x, Column::y, Column::z};
  const std::vector<Column>& listed = options.columns;
  TableHeading heading = read_heading(row.above(), row.size());
  // The list and the heading may each leave out the flag or the number.
  if (skipped == 1 && !heading.cells.empty() && heading.cells[0].column != Column::skipped &&
      heading.cells.size() < row.size()) {
    heading.cells.insert(heading.cells.begin(), {.is_known = true});
  }
  if (!listed.empty()) {
    skipped = listed[0] == Column::skipped || listed.size() == row.size() ? 0 : skipped;
    require_valid_columns(listed, skipped, row);
  }
  file.extra_columns = row.size() - std::min(row.size(), skipped_ + 3);
  if (listed.empty() ? heading.names_angles() && !heading.names_axes()
                     : std::count(listed.begin(), listed.end(), Column::x) == 0) {
    angles_ = spherical_columns(heading, options, skipped, std::nullopt, row, file.warnings);
    file.from_angles = true;
    file.longitude = angles_->direction;
    return;
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (!listed.empty()) {
      const auto found = std::find(listed.begin(), listed.end(), axes[axis]);
      axes_[axis] = skipped + static_cast<std::size_t>(found - listed.begin());
    } else if (heading.names_axes()) {
      axes_[axis] = *heading.find(axes[axis]);
    }
  }
  is_assumed_ = listed.empty() && !heading.names_axes();
  if (options.mean_radius) {
    file.warnings.emplace_back("--mean-radius has no effect, since the vertices are x, y and z");
  }
}

void PlateVertices::add(FieldTable& row) {
  if (!angles_) {
    row.add_point(file_->mesh.points, axes_);
    return;
  }
  const auto [latitude, longitude, radius] = angles_->read(row);
  const Cosine outward(latitude);
  const Cosine along_y(angles_->direction == Longitude::west ? 90 + longitude : 90 - longitude);
  const Vector<double> point{nearest_product(radius, outward, Cosine(longitude)),
                             nearest_product(radius, outward, along_y),
                             nearest_product(radius, Cosine(90 - latitude), Cosine(Rational(0)))};
  if (!std::isfinite(point.x) || !std::isfinite(point.y) || !std::isfinite(point.z)) {
    row.fail(fmt::format("the radius {} is past the range of a double",
                         in_quotes(row[angles_->radius])));
  }
  file_->mesh.points.push_back(point);
}

void PlateVertices::finish() {
  const std::string columns = is_assumed_ ? columns_as_angles(file_->mesh) : "";
  if (!columns.empty()) {
    file_->warnings.push_back(fmt::format(
        "the vertices were read as x, y and z, but as angles and a radius they enclose the origin; "
        "give --columns {} for that, or --columns x,y,z",
        columns));
  }
}

}  // namespace poinsot
