#pragma once

#include <array>
#include <string_view>

#include "corpus/seeded_shapes.hpp"
#include "poinsot/moments.hpp"

// Shapes built backwards from the answer, so that it lies at or next to a rounding tie.

namespace poinsot {

struct TieTarget {
  std::string_view name;
  Rational (*value)(const Moments<Rational>&);
};
extern const std::array<TieTarget, 4> tie_targets;

/// The body, which must be about 1 across and clear of the origin, with a speck added at the
/// origin. The speck's length is solved for, to put the target on the given side of a tie and
/// within 2^-20 ulp of it (2^-48 in float64).
MeshBuilder trimmed_to_tie(MeshBuilder body, const TieTarget& target, Rounding side,
                           Precision precision);

/// A box with float32 sides whose volume is a tie.
MeshBuilder box_on_tie(Random& random, bool rounds_up);

}  // namespace poinsot
