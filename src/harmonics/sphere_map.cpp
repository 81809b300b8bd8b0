// What comes before and after laying a mesh on the sphere: its genus, splitting its long edges, and
// the check of the result.

#include <fmt/core.h>

#include <map>
#include <numbers>
#include <utility>

#include "base/text.hpp"
#include "harmonics/rays.hpp"
#include "harmonics/sphere_layout.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace harmonics {
namespace {

struct PlainMesh {
  std::vector<Vector<double>> points;
  std::vector<Triangle> faces;
};

/// Without the points that no face uses, and the faces that repeat a corner.
PlainMesh used_part(const CentredMesh& mesh) {
  PlainMesh result;
  std::vector<std::uint32_t> numbers(mesh.points.size(), UINT32_MAX);
  for (Triangle face : mesh.exact.triangles) {
    if (face[0] == face[1] || face[1] == face[2] || face[2] == face[0]) {
      continue;
    }
    for (std::uint32_t& corner : face) {
      if (numbers[corner] == UINT32_MAX) {
        numbers[corner] = static_cast<std::uint32_t>(result.points.size());
        result.points.push_back(mesh.points[corner]);
      }
      corner = numbers[corner];
    }
    result.faces.push_back(face);
  }
  return result;
}

/// Whether the far sides of the faces round a point make one loop.
bool is_one_fan(std::vector<std::pair<std::uint32_t, std::uint32_t>>& sides) {
  std::sort(sides.begin(), sides.end());
  std::uint32_t at = sides[0].second;
  std::size_t steps = 1;
  for (; at != sides[0].first && steps < sides.size(); ++steps) {
    const auto next = std::lower_bound(sides.begin(), sides.end(), std::pair{at, 0U});
    if (next == sides.end() || next->first != at) {
      return false;
    }
    at = next->second;
  }
  return at == sides[0].first && steps == sides.size() && steps >= 3;
}

void require_genus_zero(const PlainMesh& mesh, double unit) {
  std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> sides(mesh.points.size());
  for (const auto& [a, b, c] : mesh.faces) {
    sides[a].emplace_back(b, c);
    sides[b].emplace_back(c, a);
    sides[c].emplace_back(a, b);
  }
  for (std::size_t point = 0; point < sides.size(); ++point) {
    if (!is_one_fan(sides[point])) {
      const auto [x, y, z] = mesh.points[point] * unit;
      throw InvalidShape(fmt::format(
          "the surface is not a manifold at ({}, {}, {}), so it has no genus, and --parametric "
          "needs genus 0; 'poinsot validate' lists the faults",
          x, y, z));
    }
  }
  std::size_t shells = 0;
  std::vector<bool> is_seen(sides.size());
  for (std::uint32_t seed = 0; seed < sides.size(); ++seed) {
    shells += is_seen[seed] ? 0 : 1;
    for (std::vector<std::uint32_t> waiting{seed}; !waiting.empty();) {
      const std::uint32_t point = waiting.back();
      waiting.pop_back();
      for (std::size_t k = 0; !is_seen[point] && k < sides[point].size(); ++k) {
        waiting.push_back(sides[point][k].first);
      }
      is_seen[point] = true;
    }
  }
  if (shells != 1) {
    throw InvalidShape(fmt::format(
        "the mesh has {} separate shells, but --parametric needs one surface of genus 0", shells));
  }
  // Euler's V - E + F is 2 - 2 genus.
  if (const std::size_t genus = (mesh.faces.size() / 2 + 2 - mesh.points.size()) / 2; genus != 0) {
    throw InvalidShape(
        fmt::format("the surface has genus {}, that is {}, but --parametric needs genus 0", genus,
                    counted(genus, "handle")));
  }
}

/// Halves each edge until none is longer than `limit`. An edge is cut alike from both sides, so the
/// faces still match. Empty if that gives more than `most` faces.
std::optional<PlainMesh> with_short_edges(const PlainMesh& mesh, double limit, std::size_t most) {
  PlainMesh result{.points = mesh.points, .faces = {}};
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> middles;
  std::vector<Triangle> waiting(mesh.faces.rbegin(), mesh.faces.rend());
  while (!waiting.empty() && result.faces.size() <= most) {
    Triangle face = waiting.back();
    waiting.pop_back();
    std::array<double, 3> lengths{};
    for (std::size_t k = 0; k < 3; ++k) {
      lengths[k] = length_of(result.points[face[k]] - result.points[face[(k + 1) % 3]]);
    }
    const std::ptrdiff_t longest =
        std::max_element(lengths.begin(), lengths.end()) - lengths.begin();
    if (lengths[static_cast<std::size_t>(longest)] <= limit) {
      result.faces.push_back(face);
      continue;
    }
    std::rotate(face.begin(), face.begin() + longest, face.end());
    const auto [middle, is_new] = middles.try_emplace(
        std::minmax(face[0], face[1]), static_cast<std::uint32_t>(result.points.size()));
    if (is_new) {
      result.points.push_back((result.points[face[0]] + result.points[face[1]]) / 2.0);
    }
    waiting.push_back({face[0], middle->second, face[2]});
    waiting.push_back({middle->second, face[1], face[2]});
  }
  return waiting.empty() ? std::optional(std::move(result)) : std::nullopt;
}

/// A face is mapped by central projection, which is even only where it is small on the sphere. A
/// thin body needs smaller faces, since its girth goes right round.
PlainMesh refined(const PlainMesh& mesh) {
  double area = 0;
  double volume = 0;
  for (const Triangle& face : mesh.faces) {
    const Corners corners = corners_of(mesh.points, face);
    area += length_of(normal_of(corners)) / 2;
    volume += dot(corners[0] - mesh.points[0], normal_of(corners)) / 6;
  }
  if (!(area > 1e-24)) {
    throw Error("the mesh is too small beside its distance from the centre; use --center centroid");
  }
  const double usual = std::sqrt(area / 300);
  for (double limit = std::clamp(volume / area, usual / 3, usual);; limit *= 1.5) {
    if (auto finer = with_short_edges(mesh, limit, 2 * mesh.faces.size() + 60'000)) {
      return std::move(*finer);
    }
  }
}

/// Turns the sphere so that each point lies as nearly as it can in its own direction from the
/// surface's middle. That changes no fitted body, but makes the coefficients of degree 1 readable.
void align(const PlainMesh& mesh, std::vector<Vector<double>>& directions) {
  Matrix<double> match;  // row i: the surface's coordinates, weighted by the sphere's coordinate i
  for (const Triangle& face : mesh.faces) {
    const Corners on_sphere = corners_of(directions, face);
    const Corners corners = corners_of(mesh.points, face);
    const Vector<double> point = corners[0] + corners[1] + corners[2] - mesh.points[0] * 3.0;
    for (std::size_t i = 0; i < 3; ++i) {
      match[i] = match[i] + point * normal_of(on_sphere)[i];
    }
  }
  // The rotation nearest to that matrix, by Newton's iteration for its polar decomposition.
  for (int step = 0; step < 30 && determinant(match) > 0; ++step) {
    const double size = std::cbrt(determinant(match));
    const Matrix<double> m{match.x / size, match.y / size, match.z / size};
    match = {(m.x + cross(m.y, m.z)) / 2.0, (m.y + cross(m.z, m.x)) / 2.0,
             (m.z + cross(m.x, m.y)) / 2.0};
  }
  if (std::abs(determinant(match) - 1) < 1e-12) {
    for (Vector<double>& direction : directions) {
      direction = transposed(match) * direction;
    }
  }
}

/// Throws Error unless the faces all look outward and cover the sphere once, so that none overlap.
AreaDistortion checked_distortion(const PlainMesh& mesh,
                                  const std::vector<Vector<double>>& directions) {
  const Points exact(directions);
  std::vector<std::pair<double, double>> faces;  // the solid angle over the area, and the area
  double area = 0;
  double angle = 0;
  bool is_folded = false;
  for (const Triangle& face : mesh.faces) {
    const Corners on_sphere = corners_of(directions, face);
    is_folded = is_folded || !looks_away(on_sphere, exact, face);
    const double own = length_of(normal_of(corners_of(mesh.points, face)));
    angle += solid_angle(on_sphere);
    area += own;
    if (own > 0) {
      faces.emplace_back(solid_angle(on_sphere) / own, own);
    }
  }
  if (is_folded || std::abs(angle - 4 * std::numbers::pi) > 1) {
    throw Error("the surface has parts too thin to be mapped onto the sphere in doubles");
  }
  std::sort(faces.begin(), faces.end());
  AreaDistortion result;
  double below = 0;
  for (const auto& [density, own] : faces) {
    const double ratio = density * area / angle;
    result.least = below <= 0.01 ? ratio : result.least;
    result.largest = below <= 0.99 ? ratio : result.largest;
    below += own / area;
    // A sliver with next to no area has a ratio that means nothing.
    result.rms += own / area * std::pow(std::min(ratio, 100.0) - 1, 2);
  }
  result.rms = std::sqrt(result.rms);
  return result;
}

}  // namespace
}  // namespace harmonics

SphereMap map_to_sphere(const ClosedMesh& body, const Vector<Rational>& center) {
  const harmonics::CentredMesh given(body.mesh(), center);
  harmonics::PlainMesh mesh = harmonics::used_part(given);
  harmonics::require_genus_zero(mesh, given.unit);
  mesh = harmonics::refined(mesh);
  SphereMap map{.directions = harmonics::sphere_layout(mesh.points, mesh.faces)};
  harmonics::align(mesh, map.directions);
  map.distortion = harmonics::checked_distortion(mesh, map.directions);
  for (Vector<double>& point : mesh.points) {
    point = point * given.unit;
  }
  map.surface = {.points = Points(std::move(mesh.points)), .triangles = std::move(mesh.faces)};
  return map;
}

}  // namespace poinsot
