#pragma once

#include <functional>

#include "poinsot/harmonic_properties.hpp"
#include "poinsot/harmonics/fourier.hpp"
#include "shapes/harmonic_convention.hpp"

// The verdicts that the certified and the uncertified path share.

namespace poinsot::harmonics {

/// What a search for a radius that is not positive came to.
struct RadiusSearch {
  Verdict verdict = Verdict::closed;  ///< `closed` is undecided
  /// Unless the verdict is `solid`: the least radius that was seen, and its angles in radians.
  Rational radius{};
  double theta = 0;
  double phi = 0;
};

HarmonicValidation star_validation(const RadiusSearch& search, const Spectra& spectra,
                                   bool is_certified);
/// The sign is 0 if the volume could not be told from zero.
HarmonicValidation surface_validation(int volume_sign, const HarmonicShape& shape, Checks checks,
                                      bool is_certified, unsigned threads);

/// Proves that the radius is positive everywhere, or that it is not in some direction.
/// `radius` is called only if the coefficients alone do not settle it.
RadiusSearch search_radius(const HarmonicShape& shape, const Series<Ball>& series,
                           const std::function<const DoubleFourier<Ball>&()>& radius,
                           unsigned threads);

}  // namespace poinsot::harmonics
