#pragma once

#include "poinsot/props.hpp"

// The report of a harmonic shape that has been measured.

namespace poinsot::props {

void add_certified_results(const Body& body, const CertifiedHarmonics& certified,
                           const AreaBounds& area, const PropsOptions& options, Assessment& result);

/// Plain numbers, with neither `exact` nor `bounds`. `moments` are those before scaling.
void add_approximate_results(const Body& body, const HigherMoments<Rational>& moments,
                             const PropsOptions& options, Assessment& result);

}  // namespace poinsot::props
