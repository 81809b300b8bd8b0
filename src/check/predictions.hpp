#pragma once

#include <cstdint>
#include <vector>

#include "base/extended.hpp"
#include "poinsot/check.hpp"

namespace poinsot {

/// A set of diagnoses, one bit each.
using DiagnosisSet = std::uint32_t;
constexpr DiagnosisSet only(Diagnosis diagnosis) { return 1U << static_cast<unsigned>(diagnosis); }
std::vector<Diagnosis> members_of(DiagnosisSet set);
DiagnosisSet set_of(const std::vector<Diagnosis>& diagnoses);
/// Neither round-off nor `unexplained` counts.
int count_mistakes(DiagnosisSet set);

/// What a program would report if it made these mistakes and no other error.
struct Prediction {
  DiagnosisSet mistakes = 0;
  Extended volume = 0;
  Extended mass = 0;
  Extended area = 0;
  Vector<Extended> centroid{};
  Symmetric<Extended> inertia{};
  Symmetric<Extended> principal{};                 ///< the tensor that it would diagonalize
  std::optional<HarmonicConvention> convention{};  ///< in which it misreads a series
};

/// The truth, and then each known mistake and each pair, in every form that they are known to
/// take. A wrong scale is not among them, since it has a free factor.
std::vector<Prediction> predictions_for(const Truth& truth, bool with_area);

/// Ascending, to within a few roundings of the largest.
std::vector<Extended> eigenvalues_of(const Symmetric<Extended>& tensor);

}  // namespace poinsot
