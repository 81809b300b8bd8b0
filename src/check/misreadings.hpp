#pragma once

#include <vector>

#include "check/predictions.hpp"

namespace poinsot {

/// The body that a program gets from a series by taking it in another convention.
struct Misreading {
  DiagnosisSet mistakes = 0;
  HarmonicConvention convention{};
  Moments<Rational> moments{};  ///< summed in doubles
};

/// Empty unless the truth is that of a series.
std::vector<Misreading> misreadings_of(const Truth& truth);

}  // namespace poinsot
