#pragma once

#include "base/entries.hpp"
#include "base/placement.hpp"
#include "poinsot/body.hpp"

namespace poinsot {

/// The one place where the scale, a mirror, the density and the reference point are applied.
template <Field Scalar>
BodyValues<Scalar> values_of(const Moments<Scalar>& shape, const BodyOptions& options) {
  const auto scalar = [](const Rational& x) { return Scalar(x); };
  const Moments<Scalar> moments = options.scale == Vector<Rational>{1, 1, 1}
                                      ? shape
                                      : placed(shape, Placement::scaling(options.scale));
  const Scalar density =
      options.mass ? scalar(*options.mass) / moments.volume : scalar(options.density.value_or(1));
  const Symmetric<Scalar> central = inertia_about_centroid(moments) * density;
  return {.moments = moments,
          .density = density,
          .mass = options.mass ? scalar(*options.mass) : mass(moments, density),
          .centroid = centroid(moments),
          .inertia = options.about
                         ? inertia_about(moments, converted(*options.about, scalar)) * density
                         : central,
          .central_inertia = central};
}

}  // namespace poinsot
