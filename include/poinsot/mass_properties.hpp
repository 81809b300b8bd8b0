#pragma once

// Exact mass properties, and the options that turn a shape into a body.

#include <optional>

#include "poinsot/integrate.hpp"
#include "poinsot/principal.hpp"

namespace poinsot {

/// The choices that turn a shape into a body.
struct BodyOptions {
  std::optional<Rational> density{};        ///< positive; 1 unless `mass` is given
  std::optional<Rational> mass{};           ///< positive; not together with `density`
  Vector<Rational> scale{1, 1, 1};          ///< of each axis; a mirror image is still a solid
  std::optional<Vector<Rational>> about{};  ///< of `inertia`, after scaling; else the centroid
};

/// Throws Error if the options break a rule above, or a scale is zero.
void require_valid(const BodyOptions& options);

/// Everything that follows from exact moments.
struct MassProperties {
  Moments<Rational> moments;  ///< after scaling, at density 1
  Rational volume;
  Rational density;
  Rational mass;
  Vector<Rational> centroid;
  Symmetric<Rational> inertia;  ///< about BodyOptions::about
  PrincipalFrame principal;     ///< always about the centroid
};

/// Throws InvalidShape unless the volume is positive.
MassProperties mass_properties(const Moments<Rational>& shape, const BodyOptions& options = {});
MassProperties mass_properties(const ClosedMesh& shape, const BodyOptions& options = {});

}  // namespace poinsot
