#pragma once

#include <array>
#include <optional>

#include "poinsot/study.hpp"

namespace poinsot {

/// The volume, the centroid, and the tensor about it by rows.
inline constexpr std::size_t result_entries = 13;
/// Where each StudiedQuantity's entries start, and where the last one's end.
inline constexpr std::array<std::size_t, 4> result_starts{0, 1, 4, result_entries};

/// One run's numbers, and bounds on their errors. Each is empty if it is not finite.
struct RunResults {
  std::array<std::optional<Rational>, result_entries> values{};
  std::array<std::optional<Rational>, result_entries> bounds{};
};

template <class Scalar>
std::vector<Scalar> result_list(const Scalar& volume, const Vector<Scalar>& centre,
                                const Symmetric<Scalar>& t) {
  return {volume, centre.x, centre.y, centre.z, t.xx, t.xy, t.xz,
          t.xy,   t.yy,     t.yz,     t.xz,     t.yz, t.zz};
}

/// Sums the formula over the mesh as the recipe says, from `reference` unless that is the origin.
/// The machine must hold that point and the mesh's exactly.
RunResults run_recipe(detail::Machine& machine, const OwnFormula& formula, const Recipe& recipe,
                      const Mesh& mesh, const Vector<Rational>& reference);

/// conditioning(), for a recorded formula.
Conditioning conditioning_of(const OwnFormula& formula, const Mesh& mesh,
                             const Moments<Rational>& exact, const Vector<Rational>& reference);

}  // namespace poinsot
