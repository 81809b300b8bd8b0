#pragma once

#include <vector>

#include "poinsot/mesh.hpp"
#include "shapes/harmonic_convention.hpp"

namespace poinsot::harmonics {

/// As harmonic_mesh(), of series whose unit is 2^exponent.
Mesh mesh_of(const std::vector<Spectrum>& series, int exponent, int bands, unsigned threads);

}  // namespace poinsot::harmonics
