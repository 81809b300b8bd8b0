#pragma once

// Condition numbers: how much a formula magnifies round-off on a given mesh.

#include <array>
#include <string_view>

#include "poinsot/formulas/method.hpp"
#include "poinsot/formulas/surface.hpp"
#include "poinsot/mesh.hpp"

namespace poinsot {

/// A form that floating-point programs sum over faces: the four Methods, and surface_moments.
enum class Formula { divergence, canonical, tonon, semechko, surface };

inline constexpr std::array all_formulas{Formula::divergence, Formula::canonical, Formula::tonon,
                                         Formula::semechko, Formula::surface};

constexpr std::string_view name(Formula formula) {
  return formula == Formula::surface ? "surface" : name(static_cast<Method>(formula));
}

template <Field Scalar>
Moments<Scalar> face_moments(Formula formula, const Vector<Scalar>& a, const Vector<Scalar>& b,
                             const Vector<Scalar>& c) {
  return formula == Formula::surface ? surface_moments(a, b, c)
                                     : face_moments(static_cast<Method>(formula), a, b, c);
}

/// Condition numbers of one computation: how many unit round-offs each result is off by, to first
/// order, if every operation errs in the worst direction. The sum over faces counts as one
/// operation. The centroid's is relative to the body's size, the tensor's to its largest entry.
struct Conditioning {
  double volume = 1;
  double centroid = 1;
  double inertia = 1;
};

/// For the formula summed after `reference` is subtracted from every point, and then moved to the
/// centroid. `exact` is the mesh's moments; their volume must be positive.
Conditioning conditioning(const Mesh& mesh, const Moments<Rational>& exact, Formula formula,
                          const Vector<Rational>& reference = {});

}  // namespace poinsot
