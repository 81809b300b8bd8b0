#pragma once

// The exact moments of a mesh, up to the second order.

#include <optional>
#include <string_view>
#include <vector>

#include "poinsot/formulas/method.hpp"
#include "poinsot/validate.hpp"

namespace poinsot {

/// The vector instructions that the tuned kernel runs on. Every tier gives the same answer.
enum class Tier {
  portable,
  neon,
  avx2,
  avx512,
  avx512_ifma,  ///< also its 52-bit multiply-add, for coordinates of up to 47 bits
};
std::string_view name(Tier tier);
/// The tiers that this machine can run, the widest last.
std::vector<Tier> available_tiers();

struct KernelOptions {
  std::optional<Tier> tier{};  ///< the widest by default; Error if the machine lacks it
  unsigned threads = 0;        ///< 0: one a core
};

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
