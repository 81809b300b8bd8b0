#include "poinsot/body.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>
#include <utility>

#include "base/entries.hpp"
#include "base/placement.hpp"
#include "derive/body_values.hpp"
#include "derive/filtered_frame.hpp"
#include "poinsot/area.hpp"
#include "poinsot/error.hpp"
#include "poinsot/repair.hpp"

namespace poinsot {
namespace {

/// Sets the body's numbers. `real_of` makes a Real from a function that picks one of the values.
template <class MakeReal>
void set_numbers(Body& body, const MakeReal& real_of) {
  body.volume = real_of([](const auto& values) { return values.moments.volume; });
  body.density = real_of([](const auto& values) { return values.density; });
  body.mass = real_of([](const auto& values) { return values.mass; });
  for (std::size_t i = 0; i < 3; ++i) {
    body.centroid[i] = real_of([i](const auto& values) { return values.centroid[i]; });
    for (std::size_t j = 0; j < 3; ++j) {
      body.inertia[i][j] = real_of([i, j](const auto& values) {
        const auto& t = values.inertia;
        return *std::array{&t.xx, &t.yy, &t.zz, &t.xy, &t.xz, &t.yz}[i == j ? i : 2 + i + j];
      });
    }
  }
}

/// Derives a certified body's values once for each precision that is asked for.
class ValueCache {
 public:
  ValueCache(std::function<Moments<Enclosure>(long)> moments, BodyOptions options,
             long give_up_bits)
      : moments_(std::move(moments)), options_(std::move(options)), give_up_bits_(give_up_bits) {}

  const BodyValues<Enclosure>& at(long bits) {
    const std::scoped_lock lock(lock_);
    if (!found_.contains(bits)) {
      found_.emplace(bits, values_of(with_positive_volume(bits), options_));
    }
    return found_.at(bits);
  }

 private:
  [[nodiscard]] Moments<Enclosure> with_positive_volume(long bits) const {
    for (;; bits *= 2) {
      Moments<Enclosure> shape = moments_(bits);
      if (shape.volume.low > 0) {
        return shape;
      }
      if (shape.volume.high <= 0 || bits >= give_up_bits_) {
        throw InvalidShape("the volume cannot be shown to be positive, as a body's is");
      }
    }
  }

  std::function<Moments<Enclosure>(long)> moments_;
  BodyOptions options_;
  long give_up_bits_;
  std::map<long, BodyValues<Enclosure>> found_;
  std::mutex lock_;
};

}  // namespace

void require_valid(const BodyOptions& options) {
  if (options.density && options.mass) {
    throw Error("give a density or a mass, not both");
  }
  if (const auto& given = options.density ? options.density : options.mass; given && *given <= 0) {
    throw Error(fmt::format("the {} must be positive, not {}", options.density ? "density" : "mass",
                            to_decimal(*given, 17)));
  }
  if (options.scale.x * options.scale.y * options.scale.z == 0) {
    throw Error("a scale of zero leaves no volume");
  }
}

Body body_of(const Moments<Rational>& shape, const BodyOptions& options) {
  require_valid(options);
  if (shape.volume <= 0) {
    throw InvalidShape(
        fmt::format("the volume is {}, but a body's is positive", to_decimal(shape.volume, 17)));
  }
  Body body{.options = options};
  const BodyValues<Rational>& values = body.rational.emplace(values_of(shape, options));
  body.moments = [moments = values.moments](long /*bits*/) {
    return converted(moments, point_enclosure);
  };
  set_numbers(body, [&](const auto& pick) { return to_real(pick(values)); });
  body.principal = principal_frame(values.central_inertia);
  return body;
}

Body body_of(const ClosedMesh& shape, const BodyOptions& options, const KernelOptions& kernel) {
  Body body = body_of(integrate(shape, kernel), options);
  body.area = surface_area(shape, options.scale, kernel);
  body.surface = shape;
  return body;
}

Body body_of(const std::function<Moments<Enclosure>(long)>& shape, const BodyOptions& options,
             long give_up_bits) {
  require_valid(options);
  const auto cache = std::make_shared<ValueCache>(shape, options, give_up_bits);
  Body body{
      .accuracy = Body::Accuracy::certified, .options = options, .give_up_bits = give_up_bits};
  body.moments = [cache](long bits) { return cache->at(bits).moments; };
  set_numbers(body, [&](const auto& pick) {
    return Real{[cache, pick](long bits) { return pick(cache->at(bits)); }};
  });
  body.principal = enclosed_principal_frame(
      [cache](long bits) { return cache->at(bits).central_inertia; }, give_up_bits);
  return body;
}

bool is_impossible(const Body& body) {
  if (body.original) {
    return is_impossible(*body.original);
  }
  // These have no part of negative density, and enclosing a long series again would be slow.
  if (body.form == Body::Form::sheet || (body.harmonics && body.harmonics->is_star())) {
    return false;
  }
  if (body.rational && !has_long_fractions(body.rational->central_inertia)) {
    return !is_physical(body.rational->central_inertia);
  }
  const auto moment = [&](std::size_t k) { return body.principal.moments[k].enclose(64); };
  const Enclosure room = moment(0) + moment(1) - moment(2);
  return room.contains(0) && body.rational ? !is_physical(body.rational->central_inertia)
                                           : room.high < 0;
}

Body sheet_of(const Mesh& mesh, const BodyOptions& options) { return sheet_of(mesh, options, {}); }

Body sheet_of(const Mesh& mesh, const BodyOptions& options, const KernelOptions& kernel) {
  require_valid(options);
  // Areas do not follow a scale as volumes do, so it is applied to the mesh.
  const auto moments = shell_moments(placed(mesh, Placement::scaling(options.scale)), kernel);
  if (moments(0).volume.high == 0) {
    throw InvalidShape("there is no face with area, so there is no shell");
  }
  Body body =
      body_of(moments, {.density = options.density, .mass = options.mass, .about = options.about});
  body.form = Body::Form::sheet;
  body.options = options;
  body.area = body.volume;
  return body;
}

}  // namespace poinsot
