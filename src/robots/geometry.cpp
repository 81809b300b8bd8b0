#include "robots/geometry.hpp"

#include <fmt/format.h>

#include <cmath>
#include <limits>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/extended.hpp"
#include "base/text.hpp"
#include "poinsot/convex_hull.hpp"
#include "poinsot/error.hpp"

namespace poinsot::robots {
namespace {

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
  Moments<Rational> moments = solid(near_pi() * 2, 4, 3);
  if (kind == Part::Kind::capsule) {
    // The halves of a ball, each moved outward; a half's centroid is 3/8 of the radius out.
    Moments<Rational> caps = primitive_moments(Part::Kind::ellipsoid, {half.x, half.x, half.x});
    caps.second.zz += caps.volume * half.z * (half.z + half.x * 3 / 4);
    moments += caps;
  }
  return moments;
}

/// How far a primitive reaches from its centre along a unit vector.
Extended primitive_reach(Part::Kind kind, const Vector<Extended>& half, const Vector<Extended>& u) {
  const Vector<Extended> v{std::abs(u.x * half.x), std::abs(u.y * half.y), std::abs(u.z * half.z)};
  return kind == Part::Kind::box         ? v.x + v.y + v.z
         : kind == Part::Kind::ellipsoid ? std::sqrt(dot(v, v))
         : kind == Part::Kind::cylinder  ? std::hypot(v.x, v.y) + v.z
                                         : half.x + v.z;
}

MomentsAndBox measure_primitive(const Part& part) {
  const Vector<Rational>& half = part.half_size;
  if (half.x < 0 || half.y < 0 || half.z < 0) {
    throw InvalidShape("a primitive has a negative size");
  }
  MomentsAndBox solid{placed(primitive_moments(part.kind, half), part.placement)};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Extended reach =
        primitive_reach(part.kind, converted(half, nearest_extended),
                        converted(part.placement.linear[axis], nearest_extended));
    solid.low[axis] = nearest_extended(part.placement.shift[axis]) - reach;
    solid.high[axis] = nearest_extended(part.placement.shift[axis]) + reach;
  }
  return solid;
}

}  // namespace

PartMeasurer::PartMeasurer(Locator& locator, PropsOptions options,
                           std::vector<std::string>& warnings)
    : locator_(&locator), options_(std::move(options)), warnings_(&warnings) {
  options_.measure = true;
  options_.body = {};
  options_.extras = {};
  options_.report_numbers = false;
}

PartMeasurer::MeasuredMesh PartMeasurer::assessed(const std::function<Assessment()>& run) {
  try {
    Assessment shape = run();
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
    return {std::move(shape.validation), shape.properties->moments};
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
    throw InvalidShape(measured.failure);
  }
  const Mesh& mesh = measured.validation->mesh();
  if (reading.as_hull && !measured.hull) {
    measured.hull = sum_unvalidated(convex_hull(mesh), options_.kernel);
  }
  const Placement placement =
      part.placement * Placement::scaling({reading.scale, reading.scale, reading.scale});
  const Matrix<Extended> linear = converted(placement.linear, nearest_extended);
  const Vector<Extended> shift = converted(placement.shift, nearest_extended);
  constexpr Extended far = std::numeric_limits<Extended>::infinity();
  MomentsAndBox solid{
      placed(reading.as_hull ? measured.hull.value_or(measured.moments) : measured.moments,
             placement),
      {far, far, far},
      {-far, -far, -far}};
  for (const Vector<double>& point : mesh.points.nearest()) {
    stretch_box(solid.low, solid.high,
                linear * Vector<Extended>{point.x, point.y, point.z} + shift);
  }
  return solid;
}

MomentsAndBox PartMeasurer::measure(const std::vector<const Part*>& parts,
                                    const MeshReading& reading) {
  MomentsAndBox whole;
  for (const Part* const part : parts) {
    if (part->kind == Part::Kind::unsupported) {
      throw InvalidShape(part->obstacle + " is not supported");
    }
    const MomentsAndBox solid =
        part->kind == Part::Kind::mesh ? measure_mesh(*part, reading) : measure_primitive(*part);
    if (part == parts.front()) {
      whole = solid;
    } else {
      whole.moments += solid.moments;
      stretch_box(whole.low, whole.high, solid.low);
      stretch_box(whole.low, whole.high, solid.high);
    }
  }
  if (whole.moments.volume <= 0) {
    throw InvalidShape("a size or a scale of zero leaves no volume");
  }
  return whole;
}

}  // namespace poinsot::robots
