// The radius of a mesh, or its x, y and z, along the rays of a Gauss grid.

#include <fmt/core.h>

#include <numbers>

#include "base/text.hpp"
#include "harmonics/rays.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace harmonics {
namespace {

/// A ray this near a face, in its barycentric coordinates, is taken to meet it.
constexpr double grazing = 1e-9;

/// The faces that do not look away from the centre.
std::vector<std::size_t> hidden_faces(const CentredMesh& mesh) {
  std::vector<std::size_t> hidden;
  for (std::size_t face = 0; face < mesh.exact.triangles.size(); ++face) {
    const Triangle& triangle = mesh.exact.triangles[face];
    if (!looks_away(corners_of(mesh.points, triangle), mesh.exact.points, triangle)) {
      hidden.push_back(face);
    }
  }
  return hidden;
}

/// The solid angles add up to 4 pi for each time that the mesh goes round the centre.
void require_one_turn(const CentredMesh& mesh) {
  double total = 0;
  for (const Triangle& triangle : mesh.exact.triangles) {
    total += solid_angle(corners_of(mesh.points, triangle));
  }
  if (total > 6 * std::numbers::pi) {
    throw InvalidShape("the mesh is not star-shaped: it goes round the centre more than once");
  }
}

struct Hit {
  Crossing at;
  const Triangle* face = nullptr;
};

/// For each ray, the face through which it leaves: the one that it is most deeply within, so that
/// none slips through an edge, or, `with_overhangs`, the farthest of those that it meets.
std::vector<Hit> cast_rays(const RayGrid& grid, const std::vector<Vector<double>>& points,
                           const std::vector<Triangle>& faces, bool with_overhangs) {
  std::vector<Hit> hits(grid.size());
  for (const Triangle& triangle : faces) {
    const Corners face = corners_of(points, triangle);
    grid.for_each_near(face, [&](std::size_t ray) {
      const std::optional<Crossing> found = crossing(face, grid[ray]);
      if (!found || !found->leaves || (with_overhangs && found->distance <= 0)) {
        return;
      }
      Hit& hit = hits[ray];
      if (hit.face == nullptr ||
          (with_overhangs && std::min(found->depth(), hit.at.depth()) > -grazing
               ? found->distance > hit.at.distance
               : found->depth() > hit.at.depth())) {
        hit = {*found, &triangle};
      }
    });
  }
  return hits;
}

HarmonicFit fit_radius(const CentredMesh& mesh, const RayGrid& grid, int degree,
                       bool with_overhangs) {
  std::vector<double> radii;
  for (const Hit& hit : cast_rays(grid, mesh.points, mesh.exact.triangles, with_overhangs)) {
    if (with_overhangs && (hit.face == nullptr || hit.at.depth() < -1e3 * grazing)) {
      throw InvalidShape(
          "some rays from this centre miss the mesh, so it has no outermost radius; --center "
          "chooses a point inside, and --parametric needs none");
    }
    radii.push_back(hit.at.distance * mesh.unit);
  }
  return fit_samples(grid.samples({radii}), degree);
}

/// A point of a hidden face, where a ray enters the body after a gap.
struct GapEnd {
  Vector<double> point;
  double cone = 0;       ///< the volume between the centre and the piece of face that it stands for
  std::size_t face = 0;  ///< which it is on
  double start = 0;      ///< of the gap, as a share of the point's distance
};

/// The centroids of equal small triangles on the hidden faces, filed under the nearest ray. The
/// grid's own rays would miss a thin overhang.
std::vector<std::vector<GapEnd>> gap_ends(const CentredMesh& mesh, const RayGrid& grid,
                                          const std::vector<std::size_t>& hidden, double area) {
  const double budget = std::min(4e4, 1e3 * static_cast<double>(hidden.size()));
  std::vector<std::vector<GapEnd>> ends(grid.size());
  for (const std::size_t face : hidden) {
    const Corners corners = corners_of(mesh.points, mesh.exact.triangles[face]);
    const Vector<double> normal = normal_of(corners);
    const double cone = -dot(corners[0], normal) / 6;
    if (cone <= 1e-12 * length_of(corners[0]) * length_of(normal)) {
      continue;  // it is seen edge on
    }
    const int cuts = static_cast<int>(std::sqrt(budget * length_of(normal) / area)) + 1;
    const auto add = [&](double u, double v) {
      const Vector<double> point = corners[0] + (corners[1] - corners[0]) * (u / cuts) +
                                   (corners[2] - corners[0]) * (v / cuts);
      ends[grid.ray_near(point)].push_back({point, cone / (cuts * cuts), face});
    };
    for (int i = 0; i < cuts; ++i) {
      for (int j = 0; i + j < cuts; ++j) {
        add(i + 1.0 / 3, j + 1.0 / 3);
        if (i + j + 1 < cuts) {
          add(i + 2.0 / 3, j + 2.0 / 3);
        }
      }
    }
  }
  return ends;
}

Overhangs measure_overhangs(const CentredMesh& mesh, const RayGrid& grid,
                            const std::vector<std::size_t>& hidden) {
  const std::vector<Triangle>& faces = mesh.exact.triangles;
  double hidden_area = 0;
  for (const std::size_t face : hidden) {
    hidden_area += length_of(normal_of(corners_of(mesh.points, faces[face])));
  }
  std::vector<std::vector<GapEnd>> ends = gap_ends(mesh, grid, hidden, hidden_area);
  double area = 0;
  double volume = 0;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    const Corners corners = corners_of(mesh.points, faces[face]);
    area += length_of(normal_of(corners));
    volume += dot(corners[0], normal_of(corners)) / 6;
    grid.for_each_near(corners, [&](std::size_t ray) {
      for (GapEnd& end : ends[ray]) {
        const std::optional<Crossing> found = crossing(corners, end.point);
        if (found && found->leaves && face != end.face && found->depth() > -grazing &&
            found->distance < 1 + grazing) {
          end.start = std::max(end.start, std::min(found->distance, 1.0));
        }
      }
    });
  }
  Overhangs result{.faces = hidden.size(), .area_share = hidden_area / area};
  for (const std::vector<GapEnd>& near : ends) {
    for (const GapEnd& end : near) {
      result.volume_share += end.cone * (1 - end.start * end.start * end.start) / volume;
      result.depth = std::max(result.depth, length_of(end.point) * (1 - end.start) * mesh.unit);
    }
  }
  return result;
}

}  // namespace
}  // namespace harmonics

HarmonicFit fit_harmonics(const ClosedMesh& body, int degree, const Vector<Rational>& center) {
  harmonics::require_fit_degree(degree);
  const harmonics::CentredMesh mesh(body.mesh(), center);
  if (const std::vector<std::size_t> hidden = harmonics::hidden_faces(mesh); !hidden.empty()) {
    throw InvalidShape(fmt::format(
        "the mesh is not star-shaped about this centre: {} not look away from it, the first being "
        "triangle {}; --center chooses another, --outermost fills the overhangs, and --parametric "
        "keeps them",
        counted(hidden.size(), "face does", "faces do"), hidden[0]));
  }
  harmonics::require_one_turn(mesh);
  return harmonics::fit_radius(mesh, harmonics::RayGrid(degree), degree, false);
}

HarmonicFit fit_outermost(const ClosedMesh& body, int degree, const Vector<Rational>& center) {
  harmonics::require_fit_degree(degree);
  const harmonics::CentredMesh mesh(body.mesh(), center);
  harmonics::require_one_turn(mesh);
  const std::vector<std::size_t> hidden = harmonics::hidden_faces(mesh);
  const harmonics::RayGrid grid(degree);
  HarmonicFit fit = harmonics::fit_radius(mesh, grid, degree, !hidden.empty());
  fit.left_out = hidden.empty() ? Overhangs{} : harmonics::measure_overhangs(mesh, grid, hidden);
  return fit;
}

HarmonicFit fit_parametric(const ClosedMesh& body, int degree, const Vector<Rational>& center) {
  harmonics::require_fit_degree(degree);
  if (degree == 0) {
    throw Error("x, y and z of degree 0 are only a point; a parametric fit needs degree 1 or more");
  }
  const SphereMap map = map_to_sphere(body, center);
  const harmonics::RayGrid grid(degree);
  const std::span<const Vector<double>> points = map.surface.points.nearest();
  std::vector<std::vector<double>> fields(3);
  for (const auto& [at, face] :
       harmonics::cast_rays(grid, map.directions, map.surface.triangles, false)) {
    const Vector<double>& first = points[(*face)[0]];
    const Vector<double> point = first + (points[(*face)[1]] - first) * at.weights.y +
                                 (points[(*face)[2]] - first) * at.weights.z;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      fields[axis].push_back(point[axis]);
    }
  }
  HarmonicFit fit = harmonics::fit_samples(grid.samples(fields), degree);
  fit.distortion = map.distortion;
  return fit;
}

}  // namespace poinsot
