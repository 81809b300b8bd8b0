#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/text.hpp"
#include "poinsot/area.hpp"
#include "poinsot/check.hpp"
#include "poinsot/error.hpp"

namespace poinsot {

Truth truth_of(const Moments<Enclosure>& shape, const BodyOptions& options) {
  require_valid(options);
  if (shape.volume.low <= 0) {
    throw InvalidShape("the volume is not known to be positive");
  }
  const Enclosure handedness((options.scale.x * options.scale.y * options.scale.z).sign());
  const auto scale = Matrix<Enclosure>::diagonal(converted(options.scale, point_enclosure));
  Truth truth{.moments = mapped(shape, scale) * handedness, .about = options.about};
  truth.density = options.mass ? Enclosure(*options.mass) / truth.moments.volume
                               : Enclosure(options.density.value_or(1));

  const Moments<Rational> middle = converted(truth.moments, middle_of);
  const Real widest = principal_frame(central_second_moment(middle) / middle.volume).moments[2];
  const Rational variance = widest.enclose(64).high;
  if (variance <= 0) {
    throw InvalidShape("the moments are those of no body: they have no extent");
  }
  truth.size = round_to_bits(sqrt(Enclosure(variance * 12), 64).high, 24, Rounding::nearest);
  return truth;
}

Truth truth_of(const Moments<Rational>& shape, const BodyOptions& options) {
  return truth_of(converted(shape, point_enclosure), options);
}

Truth truth_of(const ClosedMesh& shape, const BodyOptions& options) {
  const MassProperties body = mass_properties(shape, options);
  // The pointer shares the mesh with a copy of `shape`.
  std::shared_ptr<const Mesh> surface(std::make_shared<ClosedMesh>(shape), &shape.mesh());
  if (!(options.scale == Vector<Rational>{1, 1, 1})) {
    const auto scale = Matrix<Rational>::diagonal(options.scale);
    Mesh scaled = mapped(shape.mesh(), scale);
    surface = std::make_shared<Mesh>(determinant(scale) < 0 ? reversed(std::move(scaled))
                                                            : std::move(scaled));
  }
  return {.moments = converted(body.moments, point_enclosure),
          .density = Enclosure(body.density),
          .size = size_of(*surface),
          .about = options.about,
          .area = surface_area(shape, options.scale),
          .surface = surface};
}

Truth truth_of(const Assessment& shape, const BodyOptions& options) {
  if (shape.status != Assessment::Status::success) {
    throw InvalidShape(shape.errors.empty() ? printable(shape.name) + " was refused"
                                            : shape.errors[0]);
  }
  if (shape.enclosed) {
    // Far tighter than a double, unless a component is all but zero.
    constexpr long bits = 128;
    const BodyOptions& used = shape.enclosed->options;
    Truth truth = truth_of(shape.enclosed->moments(bits),
                           {.density = used.density, .mass = used.mass, .about = used.about});
    truth.area = shape.area;
    truth.area_bounds = shape.area_bounds;
    truth.harmonics = shape.harmonics;
    truth.harmonics_scale = used.scale;
    return truth;
  }
  if (!shape.properties) {
    throw Error(printable(shape.name) + " has no certified moments to judge a result by");
  }
  const MassProperties& body = *shape.properties;
  if (shape.validation && shape.validation->verdict() != Verdict::invalid) {
    Truth truth = truth_of(shape.validation->closed(), options);
    // They differ if what was measured is not the solid that the surface bounds.
    if (converted(truth.moments, middle_of) == body.moments) {
      return truth;
    }
  }
  Truth truth = truth_of(body.moments, {.density = body.density, .about = options.about});
  truth.area = shape.area;
  return truth;
}

}  // namespace poinsot
