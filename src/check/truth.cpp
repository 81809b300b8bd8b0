#include <memory>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/placement.hpp"
#include "base/text.hpp"
#include "derive/body_values.hpp"
#include "poinsot/check.hpp"
#include "poinsot/error.hpp"
#include "poinsot/read.hpp"

namespace poinsot {
namespace {

/// Far tighter than a double, unless a component is all but zero.
constexpr long truth_bits = 128;

/// The longest side of the cuboid with these moments.
Rational cuboid_size(const Moments<Enclosure>& moments) {
  const Moments<Rational> middle = converted(moments, middle_of);
  const Real widest = principal_frame(central_second_moment(middle) / middle.volume).moments[2];
  const Rational variance = widest.enclose(64).high;
  if (variance <= 0) {
    throw InvalidShape("the moments are those of no body: they have no extent");
  }
  return round_to_bits(sqrt(Enclosure(variance * 12), 64).high, 24, Rounding::nearest);
}

std::shared_ptr<const Mesh> scaled_surface(const ClosedMesh& shape, const Vector<Rational>& scale) {
  if (scale == BodyOptions{}.scale) {
    return {std::make_shared<ClosedMesh>(shape), &shape.mesh()};  // shares the mesh with `shape`
  }
  return std::make_shared<const Mesh>(placed(shape.mesh(), Placement::scaling(scale)));
}

Mesh scaled_as_written(const Mesh& mesh, const Vector<Rational>& scale) {
  return scale == BodyOptions{}.scale ? mesh : placed(mesh, Placement::scaling(scale));
}

}  // namespace

Truth truth_of(const Body& body) {
  if (body.accuracy == Body::Accuracy::approximate) {
    throw Error("the shape has no certified moments to judge a result by; drop --uncertified");
  }
  const BodyOptions& options = body.options;
  Truth truth{.moments = body.moments(truth_bits),
              .density = body.density.enclose(truth_bits),
              .about = options.about,
              .area = body.area,
              .surface = body.surface ? scaled_surface(*body.surface, options.scale) : nullptr,
              .area_bounds = body.area_bounds,
              .harmonics = body.harmonics,
              .harmonics_scale = options.scale,
              .is_sheet = body.form == Body::Form::sheet};
  truth.size = truth.surface ? size_of(*truth.surface) : cuboid_size(truth.moments);
  if (body.weld) {
    truth.weld_move = body.weld->move * largest_magnitude(entries(options.scale));
    truth.weld_bound = body.weld->relative_volume;
  }
  return truth;
}

Truth truth_of(const Validation& shape, const BodyOptions& options) {
  Body body = body_of(shape.closed(), options);
  body.weld = shape.weld();
  return truth_of(body);
}

Truth with_written_mesh(Truth truth, Mesh mesh, const Vector<Rational>& scale) {
  truth.written_mesh = [kept = std::make_shared<const Mesh>(std::move(mesh)), scale] {
    return scaled_as_written(*kept, scale);
  };
  return truth;
}

Truth with_written_file(Truth truth, const std::filesystem::path& file,
                        const Vector<Rational>& scale) {
  // Standard input and pipes can be read only once.
  if (std::error_code absent; file != "-" && std::filesystem::is_regular_file(file, absent)) {
    truth.written_mesh = [file, scale] {
      try {
        return scaled_as_written(read_mesh(file).mesh, scale);
      } catch (const Error&) {
        return Mesh{};  // a table or a volume mesh, whose faces no program reads
      }
    };
  }
  return truth;
}

Truth truth_of(const ClosedMesh& shape, const BodyOptions& options) {
  return truth_of(body_of(shape, options));
}

Truth truth_of(const Moments<Enclosure>& shape, const BodyOptions& options) {
  require_valid(options);
  if (shape.volume.low <= 0) {
    throw InvalidShape("the volume is not known to be positive");
  }
  const BodyValues<Enclosure> values = values_of(shape, options);
  return {.moments = values.moments,
          .density = values.density,
          .size = cuboid_size(values.moments),
          .about = options.about};
}

Truth truth_of(const Moments<Rational>& shape, const BodyOptions& options) {
  return truth_of(converted(shape, point_enclosure), options);
}

Truth truth_of(const Assessment& shape, const BodyOptions& options) {
  require_valid(options);
  const Body body = body_of(shape);
  Truth truth = truth_of(body);
  if (shape.body && options.scale != BodyOptions{}.scale && options.scale != body.options.scale) {
    throw Error(printable(shape.name) + " was measured at another scale; give it to assess()");
  }
  if (options.density && options.density != body.options.density) {
    truth.density = Enclosure(*options.density);
  } else if (options.mass && options.mass != body.options.mass) {
    truth.density = Enclosure(*options.mass) / truth.moments.volume;
  }
  truth.about = options.about ? options.about : truth.about;
  return truth;
}

}  // namespace poinsot
