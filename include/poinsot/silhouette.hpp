#pragma once

// Decides convexity, and gives a convex body's mean projected area.

#include <optional>

#include "poinsot/area.hpp"

namespace poinsot {

/// Whether a mesh bounds one convex body, decided exactly. Empty unless it is known to be a
/// manifold without self-intersections: that is, all checks ran and found at most a weld.
std::optional<bool> is_convex(const Validation& validation);

/// The area of a convex body's shadow, averaged over all directions: a quarter of its surface.
/// Empty unless is_convex() is true.
std::optional<Real> mean_silhouette(const Validation& validation,
                                    const Vector<Rational>& scale = {1, 1, 1},
                                    const KernelOptions& options = {});

}  // namespace poinsot
