#include "poinsot/mass_properties.hpp"

#include <fmt/core.h>

#include "poinsot/error.hpp"

namespace poinsot {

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

MassProperties mass_properties(const Moments<Rational>& shape, const BodyOptions& options) {
  require_valid(options);
  if (shape.volume <= 0) {
    throw InvalidShape(
        fmt::format("the volume is {}, but a body's is positive", to_decimal(shape.volume, 17)));
  }
  const auto scale = Matrix<Rational>::diagonal(options.scale);
  const Moments<Rational> moments = mapped(shape, scale) * Rational(determinant(scale).sign());
  const Rational density =
      options.mass ? *options.mass / moments.volume : options.density.value_or(1);
  const Symmetric<Rational> central = inertia_about_centroid(moments) * density;
  return {.moments = moments,
          .volume = moments.volume,
          .density = density,
          .mass = mass(moments, density),
          .centroid = centroid(moments),
          .inertia = options.about ? inertia_about(moments, *options.about) * density : central,
          .principal = principal_frame(central)};
}

MassProperties mass_properties(const ClosedMesh& shape, const BodyOptions& options) {
  return mass_properties(integrate(shape), options);
}

}  // namespace poinsot
