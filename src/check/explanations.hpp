#pragma once

#include <map>
#include <utility>
#include <vector>

#include "check/pairing.hpp"
#include "check/predictions.hpp"
#include "check/round_off.hpp"

namespace poinsot {

/// How well an explanation fits, the best first.
enum class Match {
  close,       ///< it accounts for nearly all of the error
  round_off,   ///< the error is within what round-off may do
  rough,       ///< it accounts for most of the error, and round-off for the rest
  none,        ///< `unexplained`
  compatible,  ///< it is no better than the truth, but round-off could hide it
};

/// The worst fit to a quantity, and the number of quantities that are not fitted closely.
using Merit = std::pair<Match, int>;
using Explanations = std::map<DiagnosisSet, Merit>;

void keep_best(Explanations& explanations, DiagnosisSet set, Merit merit);

/// What is known of a claim that failed.
struct Evidence {
  const std::map<Quantity, QuantityError>& errors;  ///< of the wrong quantities
  const ClaimedNumbers& claimed;
  const std::vector<Prediction>& predictions;  ///< the truth first
  const RoundOffModel& model;
  bool is_far;
};

/// Every set of mistakes that could account for one wrong quantity, or else a verdict without any.
Explanations explanations_of(Quantity quantity, const Evidence& evidence);

}  // namespace poinsot
