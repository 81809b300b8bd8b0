#pragma once

// Measures the error of the trigonometric principal moments as two of them draw near.

#include <optional>
#include <string>
#include <vector>

#include "poinsot/study.hpp"

namespace poinsot {

/// The errors of trigonometric_frame() against the certified frame. The tensor is first rounded to
/// the arithmetic, so that is not counted. An error is empty if the result was not finite.
struct RootsMeasurement {
  std::string tensor{};  ///< what to call it
  Arithmetic arithmetic{};
  double gap = 0;  ///< between the closest two principal moments, relative to the largest
  std::optional<Rational> moments_error{};  ///< relative to the largest
  std::optional<Rational> axes_error{};  ///< of a component; also empty where moments are repeated
};

RootsMeasurement measure_roots(const Symmetric<Rational>& tensor, const Arithmetic& arithmetic,
                               std::string name = {});

/// Tensors in which two, and then all three, principal moments are each gap apart.
/// Throws Error unless each gap is from 1e-300 to 1/4.
std::vector<RootsMeasurement> study_roots(const std::vector<Rational>& gaps,
                                          const std::vector<Arithmetic>& arithmetics);

std::string to_csv(const std::vector<RootsMeasurement>& rows);
/// The moments' error against the gap.
std::string to_svg(const std::vector<RootsMeasurement>& rows);

}  // namespace poinsot
