#pragma once

#include <vector>

#include "harmonics/legendre.hpp"
#include "poinsot/harmonic_tools.hpp"

namespace poinsot::harmonics {

/// Values where rings cross meridians. The weights are shares of the solid angle.
struct SphereSamples {
  struct Meridian {
    double longitude = 0;  ///< east, in radians
    double weight = 0;
  };
  std::vector<Ring> rings;
  std::vector<Meridian> meridians;
  /// [ring][meridian], of the radius or of each of x, y and z.
  std::vector<std::vector<std::vector<double>>> fields;
};

/// Throws Error unless the degree is within its limits.
void require_fit_degree(int degree);
HarmonicFit fit_samples(const SphereSamples& samples, int degree);

}  // namespace poinsot::harmonics
