#pragma once

#include <functional>
#include <optional>

#include "poinsot/harmonic_properties.hpp"

// Shapes whose moments are rational multiples of pi.

namespace poinsot::harmonics {

/// A whole number that turns each of the shape's series into a sum of cos m phi and sin m phi times
/// sin^m theta times integer polynomials in cos theta. Empty if there is none.
std::optional<Integer> common_denominator(const HarmonicShape& shape);

/// The moments over pi, with a positive volume, from enclosures of them up to one sign. Empty if
/// they are not rational, or the precision that they need would take many seconds.
std::optional<HigherMoments<Rational>> find_multiples(
    const HarmonicShape& shape, int order,
    const std::function<HigherMoments<Enclosure>(long bits)>& enclose);

/// The body with pi times these moments. Its zeros and repeated moments are then decided exactly.
Body body_of_multiples(const Moments<Rational>& over_pi, const BodyOptions& options,
                       long give_up_bits);

/// An algebraic number, which can decide `equals`, times pi to the power -1, 0 or 1.
Real times_pi(const Real& factor, int exponent = 1);

}  // namespace poinsot::harmonics
