#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "base/extended.hpp"
#include "poinsot/check.hpp"

namespace poinsot {

/// A set of diagnoses, one bit each.
using DiagnosisSet = std::uint32_t;
constexpr DiagnosisSet only(Diagnosis diagnosis) { return 1U << static_cast<unsigned>(diagnosis); }
constexpr bool holds(DiagnosisSet set, Diagnosis diagnosis) { return (set & only(diagnosis)) != 0; }
std::vector<Diagnosis> members_of(DiagnosisSet set);
DiagnosisSet set_of(const std::vector<Diagnosis>& diagnoses);
/// The diagnoses that name no mistake.
inline constexpr DiagnosisSet no_mistakes =
    only(Diagnosis::round_off) | only(Diagnosis::inconclusive) | only(Diagnosis::unexplained);
/// Those of the set that do.
int count_mistakes(DiagnosisSet set);

/// What a program would report if it made these mistakes and no other error.
struct Prediction {
  DiagnosisSet mistakes = 0;
  Extended volume = 0;
  Extended mass = 0;
  Extended area = 0;
  Vector<Extended> centroid{};
  Symmetric<Extended> inertia{};
  Symmetric<Extended> principal{};  ///< the tensor that it would diagonalize
  Matrix<Extended> asymmetry{};     ///< what its `inertia` has beyond the symmetric part
  std::string detail{};             ///< a sentence on the form that the mistake takes
  bool is_fitted = false;           ///< a parameter of the mistake was chosen to fit the claim
};

/// The truth, and then each known mistake and each pair, in every form that they are known to
/// take. Those with a free parameter, such as a wrong scale, are not among them.
std::vector<Prediction> predictions_for(const Truth& truth, bool with_area);

struct Eigensystem {
  std::vector<Extended> values;  ///< ascending, to within a few roundings of the largest
  Matrix<Extended> axes;         ///< as rows
};
Eigensystem eigensystem_of(const Symmetric<Extended>& tensor);
std::vector<Extended> eigenvalues_of(const Symmetric<Extended>& tensor);

}  // namespace poinsot
