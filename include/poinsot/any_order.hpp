#pragma once

// The exact moments of a mesh up to any order, and the integrals of polynomials over it.

#include <cstddef>
#include <optional>

#include "poinsot/integrate.hpp"
#include "poinsot/polynomial.hpp"

namespace poinsot {

/// The highest order of a mesh's moments. Time grows about as its fourth power.
inline constexpr int max_order = 50;
/// The most that the count of moments, times the order plus 3, times the width in bits of the
/// coordinates over their common denominator, may be. It keeps the result within memory.
inline constexpr std::size_t max_moment_bits = 100'000'000;

enum class OrderMethod {
  recurrence,  ///< in integers
  semechko,    ///< the paper's direct form, over rationals: far slower
};

struct OrderOptions {
  OrderMethod method = OrderMethod::recurrence;
  unsigned threads = 0;        ///< 0: one a core
  std::optional<Tier> tier{};  ///< see KernelOptions
};

/// The exact moments about the origin, at density 1. Throws Error past either limit above.
HigherMoments<Rational> higher_moments(const ClosedMesh& body, int order,
                                       const OrderOptions& options = {});
/// The same sum over any triangles, with no check that they are closed.
HigherMoments<Rational> higher_moments_unvalidated(const Mesh& mesh, int order,
                                                   const OrderOptions& options = {});

/// central(), arranged to be quick over rationals. Throws InvalidShape if the volume is zero.
HigherMoments<Rational> central_moments(const HigherMoments<Rational>& body);

/// The exact integral of a polynomial over a body.
Rational integral(const ClosedMesh& body, const Polynomial<Rational>& integrand,
                  const OrderOptions& options = {});

}  // namespace poinsot
