#include "robots/geometry.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/extended.hpp"
#include "base/text.hpp"
#include "poinsot/convex_hull.hpp"
#include "poinsot/error.hpp"

namespace poinsot::robots {
namespace {

/// Inward shells are specks if together they hold no more than this share of the volume.
constexpr double speck_share = 1e-4;

/// How far a primitive reaches from its centre along a unit vector.
Extended primitive_reach(Part::Kind kind, const Vector<Extended>& half, const Vector<Extended>& u) {
  const Vector<Extended> v{std::abs(u.x * half.x), std::abs(u.y * half.y), std::abs(u.z * half.z)};
  return kind == Part::Kind::box         ? v.x + v.y + v.z
         : kind == Part::Kind::ellipsoid ? std::sqrt(dot(v, v))
         : kind == Part::Kind::cone ? std::max(u.z * half.z, std::hypot(v.x, v.y) - u.z * half.z)
         : kind == Part::Kind::cylinder ? std::hypot(v.x, v.y) + v.z
                                        : half.x + v.z;
}

/// The corners of a polyhedron that holds the primitive.
std::vector<Vector<Extended>> corners_around(Part::Kind kind, const Vector<Extended>& half) {
  constexpr int sides = 32;
  const Extended step = 2 * std::numbers::pi_v<Extended> / sides;
  const Extended excess = 1 / std::cos(step / 2);
  std::vector<Vector<Extended>> corners;
  const auto add_ring = [&](Extended radius, Extended z) {
    for (int k = 0; k < (radius == 0 ? 1 : sides); ++k) {
      corners.push_back({half.x * radius * excess * std::cos(k * step),
                         half.y * radius * excess * std::sin(k * step), z});
    }
  };
  for (const Extended side : {-1, 1}) {
    if (kind == Part::Kind::box) {
      for (const Extended x : {-half.x, half.x}) {
        corners.insert(corners.end(), {{x, -half.y, side * half.z}, {x, half.y, side * half.z}});
      }
    } else if (kind == Part::Kind::cylinder || kind == Part::Kind::cone) {
      add_ring(kind == Part::Kind::cone && side > 0 ? 0 : 1, side * half.z);
    } else {
      const bool is_capsule = kind == Part::Kind::capsule;
      for (int k = 0; k <= sides / 4; ++k) {
        const Extended height = excess * std::cos(k * step);
        add_ring(excess * std::sin(k * step),
                 side * (is_capsule ? half.z + half.x * height : half.z * height));
      }
    }
  }
  return corners;
}

}  // namespace

void MomentsAndBox::add(const MomentsAndBox& other) {
  moments += other.moments;
  stretch_box(low, high, other.low);
  stretch_box(low, high, other.high);
}

Matrix<Rational> y_up_to_z_up() { return {{1, 0, 0}, {0, 0, -1}, {0, 1, 0}}; }

Moments<Rational> primitive_moments(Part::Kind kind, const Vector<Rational>& half) {
  const auto solid = [&](const Rational& fullness, int across, int along) {
    const Rational volume = fullness * half.x * half.y * half.z;
    return Moments<Rational>{
        .volume = volume,
        .second = {volume * half.x * half.x / across, volume * half.y * half.y / across,
                   volume * half.z * half.z / along}};
  };
  if (kind == Part::Kind::box) {
    return solid(8, 3, 3);
  }
  if (kind == Part::Kind::ellipsoid) {
    return solid(near_pi() * 4 / 3, 5, 5);
  }
  if (kind == Part::Kind::cone) {
    // The origin is halfway up, and the centroid a quarter of the way.
    const Rational volume = near_pi() * 2 * half.x * half.y * half.z / 3;
    const Rational across = volume * half.x * half.y * 3 / 20;
    return {
        volume, {0, 0, -volume * half.z / 2}, {across, across, volume * half.z * half.z * 2 / 5}};
  }
  Moments<Rational> moments = solid(near_pi() * 2, 4, 3);
  if (kind == Part::Kind::capsule) {
    // The halves of a ball, each moved outward; a half's centroid is 3/8 of the radius out.
    Moments<Rational> caps = primitive_moments(Part::Kind::ellipsoid, {half.x, half.x, half.x});
    caps.second.zz += caps.volume * half.z * (half.z + half.x * 3 / 4);
    moments += caps;
  }
  return moments;
}

MomentsAndBox measure_primitive(const Part& part) {
  const Vector<Rational>& half = part.half_size;
  if (half.x < 0 || half.y < 0 || half.z < 0) {
    throw InvalidShape("a primitive has a negative size");
  }
  MomentsAndBox solid{placed(primitive_moments(part.kind, half), part.placement)};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Vector<Extended> size = converted(half, nearest_extended);
    const Vector<Extended> along = converted(part.placement.linear[axis], nearest_extended);
    const Extended middle = nearest_extended(part.placement.shift[axis]);
    solid.low[axis] = middle - primitive_reach(part.kind, size, -along);
    solid.high[axis] = middle + primitive_reach(part.kind, size, along);
  }
  return solid;
}

bool is_same_shape(const Part& a, const Part& b) {
  const auto mesh_name = [](const Part& part) { return part.mesh ? part.mesh->name : ""; };
  return a.kind == b.kind && a.half_size == b.half_size && a.placement == b.placement &&
         mesh_name(a) == mesh_name(b);
}

Rational shape_key(const Part& part) {
  return dot(part.placement.shift + part.half_size, {1, 1009, 1000003});
}

bool has_mesh(const Parts& parts) {
  return std::any_of(parts.begin(), parts.end(),
                     [](const Part* part) { return part->kind == Part::Kind::mesh; });
}

PartMeasurer::PartMeasurer(Locator& locator, PropsOptions options,
                           std::vector<std::string>& warnings)
    : locator_(&locator), options_(std::move(options)), warnings_(&warnings) {
  options_.measure = true;
  options_.body = {};
  options_.extras = {};
  options_.report_numbers = false;
}

const Mesh& PartMeasurer::MeasuredMesh::convex() {
  if (!hull) {
    hull = convex_hull(validation->mesh());
  }
  return *hull;
}

void PartMeasurer::drop_inward_specks(Assessment& shape) const {
  if (shape.status != Assessment::Status::refused || options_.strict || !shape.validation) {
    return;
  }
  const std::vector<Finding>& findings = shape.validation->findings();
  const auto specks = std::find_if(findings.begin(), findings.end(), [](const Finding& finding) {
    return finding.kind == FindingKind::inside_out &&
           finding.volume_share.value_or(1) <= speck_share;
  });
  if (specks == findings.end()) {
    return;
  }
  const Mesh& whole = shape.validation->mesh();
  const std::set<std::size_t> inward(specks->triangles.begin(), specks->triangles.end());
  Mesh rest{.points = whole.points};
  for (std::size_t i = 0; i < whole.triangles.size(); ++i) {
    if (!inward.contains(i)) {
      rest.triangles.push_back(whole.triangles[i]);
    }
  }
  Assessment cleaned = assess(
      std::move(rest),
      {.checks = options_.checks, .kernel = options_.kernel, .report_numbers = false}, shape.name);
  if (cleaned.status == Assessment::Status::success) {
    cleaned.warnings.insert(cleaned.warnings.begin(), shape.warnings.begin(), shape.warnings.end());
    cleaned.warnings.push_back(fmt::format(
        "specks that face inward, with {:.2g} of the volume, are left out", *specks->volume_share));
    shape = std::move(cleaned);
  }
}

PartMeasurer::MeasuredMesh PartMeasurer::assessed(const std::function<Assessment()>& run) {
  try {
    Assessment shape = run();
    const bool is_y_up_gltf = shape.format == ShapeFormat(MeshFormat::gltf) && !options_.up;
    drop_inward_specks(shape);
    for (const std::string& warning : shape.warnings) {
      const std::string file = printable(shape.name);
      warnings_->push_back(warning.starts_with(file) ? warning
                                                     : fmt::format("{}: {}", file, warning));
    }
    if (shape.status != Assessment::Status::success) {
      shape.errors.insert(shape.errors.end(), shape.help.begin(), shape.help.end());
      return {.failure = fmt::format("{}", fmt::join(shape.errors, "; "))};
    }
    if (!shape.properties || !shape.validation) {
      return {.failure = "a link is compared only with solid meshes"};
    }
    return {std::move(shape.validation), shape.properties->moments, is_y_up_gltf};
  } catch (const InvalidShape& error) {
    return {.failure = error.what()};
  } catch (const Error& error) {
    return {.failure = error.what(), .is_unreadable = true};
  }
}

PartMeasurer::MeasuredMesh& PartMeasurer::mesh_of(const MeshSource& source) {
  if (const std::optional<Mesh>& mesh = source.spelled_out) {
    if (!spelled_out_.contains(&source)) {
      const Mesh solid = mesh->triangles.empty() ? convex_hull(*mesh) : *mesh;
      spelled_out_[&source] = assessed([&] { return assess(solid, options_, source.name); });
    }
    return spelled_out_[&source];
  }
  std::filesystem::path path = locator_->find(source.name, source.places, *warnings_);
  path = path == "-" ? "./-" : path;  // a file of that name, never standard input
  if (!files_.contains(path)) {
    files_[path] = assessed([&] { return assess(path, options_); });
  }
  return files_[path];
}

MomentsAndBox PartMeasurer::measure_mesh(const Part& part, const MeshReading& reading) {
  MeasuredMesh& measured = mesh_of(*part.mesh);
  if (measured.is_unreadable) {
    throw Error(measured.failure);
  }
  if (!measured.validation) {
    invalid_.insert(part.mesh.get());
    throw InvalidShape(measured.failure);
  }
  const Mesh& mesh = measured.validation->mesh();
  if (reading.as_hull && !measured.hull_moments) {
    measured.hull_moments = sum_unvalidated(measured.convex(), options_.kernel);
  }
  const Placement placement = part.placement * Placement{.linear = reading.linear};
  const Matrix<Extended> linear = converted(placement.linear, nearest_extended);
  const Vector<Extended> shift = converted(placement.shift, nearest_extended);
  constexpr Extended far = std::numeric_limits<Extended>::infinity();
  MomentsAndBox solid{
      placed(reading.as_hull ? *measured.hull_moments : measured.moments, placement),
      {far, far, far},
      {-far, -far, -far}};
  for (const Vector<double>& point : mesh.points.nearest()) {
    stretch_box(solid.low, solid.high,
                linear * Vector<Extended>{point.x, point.y, point.z} + shift);
  }
  return solid;
}

MomentsAndBox PartMeasurer::measure_part(const Part& part, const MeshReading& reading) {
  if (part.kind == Part::Kind::unsupported) {
    throw InvalidShape(part.obstacle + " is not supported");
  }
  return part.kind == Part::Kind::mesh ? measure_mesh(part, reading) : measure_primitive(part);
}

MomentsAndBox PartMeasurer::measure(const Parts& parts, const MeshReading& reading) {
  MomentsAndBox whole;
  for (const Part* const part : parts) {
    const MomentsAndBox solid = measure_part(*part, reading);
    if (part == parts.front()) {
      whole = solid;
    } else {
      whole.add(solid);
    }
  }
  if (whole.moments.volume <= 0) {
    throw InvalidShape("a size or a scale of zero leaves no volume");
  }
  return whole;
}

std::vector<Moments<Rational>> PartMeasurer::measure_each(const Parts& parts) {
  std::vector<Moments<Rational>> each;
  each.reserve(parts.size());
  for (const Part* const part : parts) {
    each.push_back(measure_part(*part, {}).moments);
  }
  return each;
}

Mesh PartMeasurer::hull(const Parts& parts, const Vector<Rational>& centre, Extended size) {
  std::vector<Vector<double>> points;
  for (const Part* const part : parts) {
    const Matrix<Extended> linear = converted(part->placement.linear, nearest_extended);
    const Vector<Extended> shift = converted(part->placement.shift - centre, nearest_extended);
    for (const Vector<Extended>& corner :
         part->kind == Part::Kind::mesh
             ? points_from(mesh_of(*part->mesh).convex(), {})
             : corners_around(part->kind, converted(part->half_size, nearest_extended))) {
      points.push_back(converted((linear * corner + shift) / size,
                                 [](Extended x) { return static_cast<double>(x); }));
    }
  }
  return convex_hull(Points(std::move(points)));
}

bool PartMeasurer::has_invalid_mesh(const Parts& parts) const {
  return std::any_of(parts.begin(), parts.end(),
                     [&](const Part* part) { return invalid_.contains(part->mesh.get()); });
}

bool PartMeasurer::is_y_up_gltf(const Part& part) {
  return part.kind == Part::Kind::mesh && mesh_of(*part.mesh).is_y_up_gltf;
}

}  // namespace poinsot::robots
