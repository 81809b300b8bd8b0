#pragma once

// The exact moments of a mesh, up to the second order.

#include "poinsot/formulas/method.hpp"
#include "poinsot/kernel_options.hpp"
#include "poinsot/validate.hpp"

namespace poinsot {

/// The exact moments of a validated mesh, by the tuned kernel.
Moments<Rational> integrate(const ClosedMesh& body, const KernelOptions& options = {});
/// The same, by one paper's form over rationals.
Moments<Rational> integrate(const ClosedMesh& body, Method method);

/// The sum of the signed tetrahedra between the origin and each triangle, with no check at all.
/// It is the moments of a body only if the triangles, or several such sums together, are closed.
Moments<Rational> sum_unvalidated(const Mesh& mesh, const KernelOptions& options = {});
/// The sum of face_moments over the triangles, with no check at all.
Moments<Rational> sum_unvalidated(const Mesh& mesh, Method method);

}  // namespace poinsot
