#include "robots/mujoco_geoms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/bounding_box.hpp"
#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "poinsot/convex_hull.hpp"
#include "poinsot/error.hpp"
#include "poinsot/principal.hpp"

namespace poinsot::robots {
namespace {

using Corner = Vector<Extended>;

/// MuJoCo refuses a mesh with less volume or area.
constexpr Extended least_mesh_measure = 1e-15L;

/// Drops the faces that follow the first object or group that has any; true if there were some.
bool keep_first_object(std::string& obj) {
  bool has_face = false;
  bool is_past = false;
  bool has_dropped = false;
  for (std::size_t at = 0; (at = obj.find_first_not_of(" \t\r\n", at)) != std::string::npos;
       at = obj.find_first_of("\r\n", at)) {
    if (obj[at + 1] == ' ' || obj[at + 1] == '\t') {
      is_past = is_past || (has_face && (obj[at] == 'o' || obj[at] == 'g'));
      has_face = has_face || obj[at] == 'f';
      if (is_past && obj[at] == 'f') {
        obj[at] = '#';
        has_dropped = true;
      }
    }
  }
  return has_dropped;
}

/// As MuJoCo's reader of OBJ does, cuts each quadrilateral along its shorter diagonal.
void cut_quadrilaterals(Mesh& mesh) {
  const auto span = [&](std::uint32_t a, std::uint32_t b) {
    const Vector<float> d = converted(mesh.points.nearest()[a] - mesh.points.nearest()[b],
                                      [](double x) { return static_cast<float>(x); });
    return dot(d, d);
  };
  for (const auto& [first, corners] : mesh.polygons) {
    const auto [a, b, c] = mesh.triangles[first];
    if (const std::uint32_t d = mesh.triangles[first + 1][2];
        corners == 4 && span(a, c) >= span(b, d)) {
      mesh.triangles[first] = {a, b, d};
      mesh.triangles[first + 1] = {b, c, d};
    }
  }
  std::erase_if(mesh.polygons, [](const Mesh::Polygon& polygon) { return polygon.corners == 4; });
}

struct Facet {
  Corner a, b, c;
  Corner normal;  ///< twice the area long
  /// -1 where the fan of a larger polygon folds back, so that the polygon counts as a whole.
  Extended fold = 1;
};

std::vector<Corner> placed_points(const Mesh& mesh, const Placement& placement) {
  const Matrix<Extended> linear = converted(placement.linear, nearest_extended);
  const Corner shift = converted(placement.shift, nearest_extended);
  std::vector<Corner> points;
  points.reserve(mesh.points.size());
  for (const Vector<double>& point : mesh.points.nearest()) {
    points.push_back(linear * Corner{point.x, point.y, point.z} + shift);
  }
  return points;
}

std::vector<Facet> facets_of(const Mesh& mesh, const Placement& placement) {
  const std::vector<Corner> points = placed_points(mesh, placement);
  const Extended hand = determinant(placement.linear).sign();
  std::vector<Facet> facets;
  facets.reserve(mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    facets.push_back({points[a], points[b], points[c],
                      cross(points[b] - points[a], points[c] - points[a]) * hand});
  }
  for (const auto& [first, corners] : mesh.polygons) {
    const std::span<Facet> fan(&facets[first], corners - 2);
    Corner normal;
    for (const Facet& facet : fan) {
      normal = normal + facet.normal;
    }
    for (Facet& facet : fan) {
      facet.fold = dot(facet.normal, normal) < 0 ? -1 : 1;
    }
  }
  return facets;
}

/// About the apex.
Moments<Extended> sheet_from(const std::vector<Facet>& facets, const Corner& apex) {
  Moments<Extended> sum;
  for (const auto& [a, b, c, normal, fold] : facets) {
    const Extended area = fold * std::sqrt(dot(normal, normal)) / 2;
    const Corner all = a + b + c - apex * 3.0L;
    sum += {area, all * (area / 3),
            (outer(a - apex) + outer(b - apex) + outer(c - apex) + outer(all)) * (area / 12)};
  }
  return sum;
}

/// The tetrahedra between the apex and each face, about the apex.
Moments<Extended> cones_from(const std::vector<Facet>& facets, const Corner& apex,
                             bool is_absolute) {
  Moments<Extended> sum;
  for (const auto& [a, b, c, normal, fold] : facets) {
    const Extended signed_volume = dot(a - apex, normal) / 6;
    const Extended volume = is_absolute ? fold * std::abs(signed_volume) : signed_volume;
    const Corner all = a + b + c - apex * 3.0L;
    sum += {volume, all * (volume / 4),
            (outer(a - apex) + outer(b - apex) + outer(c - apex) + outer(all)) * (volume / 20)};
  }
  return sum;
}

/// A primitive's surface at a surface density of 1, as the layer that growing it adds.
Moments<Rational> surface_moments(const Part& part) {
  const Vector<Rational>& half = part.half_size;
  const bool is_ellipsoid =
      part.kind == Part::Kind::ellipsoid && (half.x != half.y || half.x != half.z);
  const Rational depth = power(10, is_ellipsoid ? -6 : -40);
  const Vector<Rational> grown =
      half + Vector<Rational>{depth, depth, part.kind == Part::Kind::capsule ? 0 : depth};
  const Moments<Rational> layer =
      primitive_moments(part.kind, grown) - primitive_moments(part.kind, half);
  if (!is_ellipsoid) {
    return layer * (1 / depth);
  }
  // MuJoCo takes an ellipsoid's layer a micrometre deep, and Thomsen's estimate of its area.
  constexpr Extended p = 1.6075L;
  const auto [a, b, c] = converted(half, nearest_extended);
  const Extended mean = (std::pow(a * b, p) + std::pow(b * c, p) + std::pow(c * a, p)) / 3;
  return layer *
         (exact_value(4 * std::numbers::pi_v<Extended> * std::pow(mean, 1 / p)) / layer.volume);
}

}  // namespace

Matrix<Extended> principal_axes_of(const Symmetric<Extended>& tensor) {
  // Rounded, since entries of very different sizes would make the exact axes slow to find.
  const Extended largest = largest_magnitude(entries(tensor.matrix()));
  const PrincipalFrame frame = principal_frame(converted(tensor, [&](Extended x) {
    return exact_value(largest > 0 ? std::round(x / largest * 0x1p50L) : 0);
  }));
  Matrix<Extended> axes;
  for (std::size_t i = 0; i < 9; ++i) {
    axes[i / 3][i % 3] = nearest_extended(frame.axes[i / 3][i % 3].enclose(64).middle());
  }
  return axes;
}

GeomScales::LoadedMesh& GeomScales::load(const MeshSource& source) {
  if (const auto known = meshes_.find(&source); known != meshes_.end()) {
    return known->second;
  }
  LoadedMesh loaded;
  if (source.spelled_out) {
    loaded.mesh = *source.spelled_out;
  } else {
    std::vector<std::string> guesses;
    const std::filesystem::path path = locator_->find(source.name, source.places, guesses);
    std::string bytes = read_referenced_file(path);
    const std::string extension = lower_case(path.extension().string());
    loaded.is_cut_short = extension == ".obj" && keep_first_object(bytes);
    MeshFile file = parse_mesh(bytes, path.string());
    if (file.format == MeshFormat::stl_text ||
        (extension != ".obj" && extension != ".stl" && extension != ".msh")) {
      throw Error(fmt::format("MuJoCo reads binary STL, OBJ and MSH, and so not {}",
                              printable(source.name)));
    }
    loaded.mesh = std::move(file.mesh);
  }
  loaded.mesh = rounded(std::move(loaded.mesh), Precision::float32);
  cut_quadrilaterals(loaded.mesh);
  if (loaded.mesh.triangles.empty()) {
    loaded.mesh = convex_hull(loaded.mesh.points);
  }
  return meshes_.emplace(&source, std::move(loaded)).first->second;
}

GeomScales::Weighed GeomScales::measure_mesh(const Part& geom) {
  LoadedMesh& loaded = load(*geom.mesh);
  const MeshInertia mode = geom.mesh_inertia;
  if (mode == MeshInertia::convex && !loaded.hull) {
    loaded.hull = convex_hull(loaded.mesh.points);
  }
  const std::vector<Facet> facets =
      facets_of(mode == MeshInertia::convex ? *loaded.hull : loaded.mesh, geom.placement);
  const auto require_some = [&](const Moments<Extended>& sum) {
    if (!(sum.volume >= least_mesh_measure)) {
      throw Error(fmt::format("MuJoCo refuses {}, since it finds no volume in it",
                              printable(geom.mesh->name)));
    }
    return sum;
  };
  // The centroid is summed from the middle of the surface, and all else from that centroid.
  const Corner start = facets[0].a;
  Corner centre = start + centroid(require_some(sheet_from(facets, start)));
  const bool is_absolute = mode == MeshInertia::legacy;
  if (mode != MeshInertia::shell) {
    centre = centre + centroid(require_some(cones_from(facets, centre, is_absolute)));
  }
  Moments<Extended> about_centre =
      require_some(mode == MeshInertia::shell ? sheet_from(facets, centre)
                                              : cones_from(facets, centre, is_absolute));
  about_centre.first = {};

  Weighed weighed{translated(about_centre, centre), start, start};
  for (const Corner& point : placed_points(loaded.mesh, geom.placement)) {
    stretch_box(weighed.low, weighed.high, point);
  }
  weighed.departure = loaded.is_cut_short && mode != MeshInertia::convex
                          ? "it reads only the first object of an OBJ file"
                      : is_absolute ? "its default, inertia=\"legacy\", overcounts a mesh that is "
                                      "not convex; inertia=\"exact\" does not"
                      : mode == MeshInertia::convex
                          ? "inertia=\"convex\" takes a mesh's convex hull"
                          : "";
  return weighed;
}

Part GeomScales::fitted(const Part& geom, const Weighed& mesh) {
  // The mesh's own axes are those of its moments, the largest first.
  const Symmetric<Extended> spread = central_second_moment(mesh.moments) / mesh.moments.volume;
  if (!std::isnormal(trace(spread))) {
    throw Error("a mesh is past the range of MuJoCo's numbers");
  }
  const Matrix<Extended> axes = principal_axes_of(spread);
  Corner centre = centroid(mesh.moments);
  const Symmetric<Extended> principal = congruent(axes, spread);
  Corner half = converted(Corner{principal.xx, principal.yy, principal.zz},
                          [](Extended x) { return std::sqrt(3 * std::max(x, 0.0L)); });
  const bool to_box = rules_->fits_to_box;
  if (to_box) {
    const std::vector<Corner> points = placed_points(load(*geom.mesh).mesh, geom.placement);
    Corner low = axes * points[0];
    Corner high = low;
    for (const Corner& point : points) {
      stretch_box(low, high, axes * point);
    }
    half = (high - low) / 2.0L;
    centre = transposed(axes) * (low + half);
  }
  const std::string& type = geom.fitted_type;
  const Extended radius = to_box ? std::max(half.x, half.y) : (half.x + half.y) / 2;
  if (type == "sphere") {
    half = Corner{1, 1, 1} * (to_box ? std::max(radius, half.z) : (half.x + half.y + half.z) / 3);
  } else if (type == "capsule" || type == "cylinder") {
    half = {radius, radius, half.z - (type == "cylinder" ? 0 : to_box ? radius : radius / 2)};
  }
  return {.kind = geom_kind(type),
          .half_size = converted(half, exact_value) * geom.fitted_scale,
          .placement = {converted(transposed(axes), exact_value), converted(centre, exact_value)},
          .is_hollow = geom.is_hollow};
}

GeomScales::Weighed GeomScales::weigh(const Part& geom) {
  const bool is_fitted = !geom.fitted_type.empty() && geom.mesh;
  if (geom.kind == Part::Kind::unsupported && !is_fitted) {
    throw Error(geom.obstacle + " is not supported");
  }
  Weighed weighed = geom.mesh ? measure_mesh(geom) : Weighed{};
  if (geom.kind != Part::Kind::mesh) {
    const Part primitive = is_fitted ? fitted(geom, weighed) : geom;
    const MomentsAndBox solid = measure_primitive(primitive);
    if (solid.moments.volume <= 0) {
      throw Error("MuJoCo refuses a geom with a size of zero");
    }
    weighed = {
        converted(primitive.is_hollow ? placed(surface_moments(primitive), primitive.placement)
                                      : solid.moments,
                  nearest_extended),
        solid.low, solid.high};
  }
  weighed.moments =
      weighed.moments * (geom.mass ? nearest_extended(*geom.mass) / weighed.moments.volume
                                   : nearest_extended(geom.density));
  return weighed;
}

}  // namespace poinsot::robots
