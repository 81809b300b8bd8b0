#pragma once

#include "poinsot/harmonic_properties.hpp"
#include "poinsot/higher_moments.hpp"
#include "poinsot/integrate.hpp"
#include "shapes/harmonic_convention.hpp"

namespace poinsot::harmonics {

/// In the unit of the spectra, and negative for a surface that faces inward.
HigherMoments<double> unit_moments(const std::vector<Spectrum>& series, int order,
                                   const KernelOptions& options);

/// The same in the file's unit, and with a positive volume. Throws Error past a double's range.
HigherMoments<double> in_file_unit(HigherMoments<double> moments, int exponent);

/// On grids that grow until two agree to `tolerance`, or the work passes a limit.
AreaEstimate estimate_area(const Spectra& spectra, const Vector<Rational>& scale, double tolerance,
                           const KernelOptions& options);

}  // namespace poinsot::harmonics
