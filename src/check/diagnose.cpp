#include "check/diagnose.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "check/explanations.hpp"
#include "check/fits.hpp"
#include "check/pairing.hpp"
#include "check/predictions.hpp"
#include "check/round_off.hpp"

// Each wrong quantity is set beside every prediction, which gives it a list of explanations. The
// quantities are explained apart because a mistake often reaches only some of them. An explanation
// of the whole claim is a union of one from each list.

namespace poinsot {
namespace {

/// Fewer mistakes are likelier. So are the commoner ones, and those with fewer free parameters.
int cost_of(DiagnosisSet set) {
  int cost = 0;
  for (const Diagnosis diagnosis : members_of(set)) {
    switch (diagnosis) {
      case Diagnosis::round_off: cost += 1; break;
      case Diagnosis::inconclusive: cost += 2; break;
      case Diagnosis::shift:
      case Diagnosis::first_body:
      case Diagnosis::diagonal_only: cost += 22; break;
      case Diagnosis::bounding_box:
      case Diagnosis::one_entry: cost += 24; break;
      case Diagnosis::about_point:
      case Diagnosis::wrong_frame: cost += 26; break;
      case Diagnosis::scale: cost += 30; break;
      case Diagnosis::point_masses: cost += 32; break;  // on a box it is a factor of 3
      case Diagnosis::unexplained: cost += 200; break;
      default: cost += 20;
    }
  }
  return cost;
}

/// Round-off in one quantity is no news beside a graver verdict on another.
DiagnosisSet with_gravest_verdict(DiagnosisSet set) {
  return holds(set, Diagnosis::unexplained)
             ? set & ~(only(Diagnosis::round_off) | only(Diagnosis::inconclusive))
         : holds(set, Diagnosis::inconclusive) ? set & ~only(Diagnosis::round_off)
                                               : set;
}

class Diagnostician {
 public:
  Diagnostician(const Truth& truth, const Claim& claim, std::vector<Quantity> wrong,
                const CheckOptions& options, const Habits& habits, const Check& result)
      : wrong_(std::move(wrong)),
        claimed_(claim, truth.size),
        predictions_(predictions_for(truth, is_wrong(Quantity::area))),
        model_(truth, claim, result.errors, options.arithmetic, habits),
        is_far_(offset_of(truth) > far_offset) {
    for (const Quantity quantity : wrong_) {
      errors_[quantity] = *result.error(quantity);
    }
    // The fits take the mass to be right.
    for (const Quantity quantity : {Quantity::volume, Quantity::mass}) {
      if (is_wrong(quantity) && errors_[quantity].relative > gross_error) {
        return;
      }
    }
    if (is_wrong(Quantity::inertia) && claimed_.has(Quantity::inertia)) {
      add_fits(truth, claimed_.of(Quantity::inertia), false);
    }
    if (is_wrong(Quantity::principal_axes) && claimed_.has(Quantity::principal_axes)) {
      add_fits(truth, claimed_.paired(Quantity::principal_axes, predictions_[0]).claimed, true);
    }
  }

  [[nodiscard]] Explanations explain_all() const {
    Explanations whole{{0, {Match::close, 0}}};
    for (const Quantity quantity : wrong_) {
      Explanations wider;
      for (const auto& [part, part_merit] :
           explanations_of(quantity, {errors_, claimed_, predictions_, model_, is_far_})) {
        for (const auto& [set, merit] : whole) {
          if (count_mistakes(set | part) <= 3) {
            keep_best(
                wider, with_gravest_verdict(set | part),
                Merit{std::max(merit.first, part_merit.first), merit.second + part_merit.second});
          }
        }
      }
      if (wider.empty()) {
        for (const auto& [set, merit] : whole) {
          keep_best(wider, with_gravest_verdict(set | only(Diagnosis::unexplained)),
                    Merit{Match::none, merit.second + 1});
        }
      }
      whole = std::move(wider);
    }
    return whole;
  }

  void add_notes(DiagnosisSet best, Check& result) const {
    std::vector<std::string>& notes = result.notes;
    if (holds(best, Diagnosis::round_off) || holds(best, Diagnosis::inconclusive)) {
      const Quantity last = is_wrong(Quantity::inertia) ? Quantity::inertia : wrong_.back();
      // Beside a mistake, the error says nothing of the arithmetic.
      notes.push_back(
          model_.describe_losses(last, count_mistakes(best) == 0 ? errors_.at(last).relative : 0));
    }
    for (const Quantity quantity : wrong_) {
      if (!claimed_.has(quantity)) {
        notes.push_back(fmt::format("The claimed {} is not finite.", name(quantity)));
      } else if (quantity != Quantity::centroid && largest_magnitude(claimed_.of(quantity)) == 0) {
        notes.push_back(fmt::format("The claimed {} is zero.", name(quantity)));
      } else if ((best & ~no_mistakes) == only(Diagnosis::scale) &&
                 quantity != Quantity::principal_axes) {
        const Extended factor = claimed_.paired(quantity, predictions_[0]).best_factor();
        notes.push_back(fmt::format("The claimed {} is {:.9g} times the true one.", name(quantity),
                                    static_cast<double>(factor)));
      }
    }
    constexpr DiagnosisSet with_forms = only(Diagnosis::shift) | only(Diagnosis::about_point) |
                                        only(Diagnosis::first_body) | only(Diagnosis::one_entry) |
                                        only(Diagnosis::normalization) | only(Diagnosis::phase);
    for (const Diagnosis mistake : members_of(best & with_forms)) {
      if (const std::string detail = likeliest_detail(mistake, best); !detail.empty()) {
        result.details[mistake] = detail;
        if (std::ranges::count(notes, detail) == 0) {
          notes.push_back(detail);
        }
      }
    }
    const auto fits_floats = [&](Quantity quantity) {
      return errors_.at(quantity).relative <=
             std::min(gross_error, model_.sound_loss(quantity, Precision::float32, Apex::on_body));
    };
    if (holds(best, Diagnosis::unexplained) && std::ranges::all_of(wrong_, fits_floats) &&
        !errors_.at(wrong_.back()).of_each_moment) {
      notes.emplace_back(
          "Round-off would explain this if the program computes in floats (--arithmetic float32).");
    }
  }

 private:
  [[nodiscard]] bool is_wrong(Quantity quantity) const {
    return std::ranges::count(wrong_, quantity) != 0;
  }

  void add_fits(const Truth& truth, const std::vector<Extended>& tensor, bool is_central) {
    std::optional<Vector<Extended>> centre;
    if (claimed_.has(Quantity::centroid)) {
      const std::vector<Extended>& given = claimed_.of(Quantity::centroid);
      centre = {given[0], given[1], given[2]};
    }
    std::vector<Prediction> fitted =
        fitted_predictions(truth, predictions_[0], matrix_of(tensor), is_central, centre);
    if (is_central && !claimed_.has(Quantity::principal_moments)) {
      // Axes alone fit any tensor that they make diagonal.
      std::erase_if(fitted, [](const Prediction& fit) {
        return !holds(fit.mistakes, Diagnosis::wrong_frame);
      });
    }
    predictions_.insert(predictions_.end(), fitted.begin(), fitted.end());
  }

  /// Of the prediction with this mistake, and none outside `best`, that misses the claim by least.
  [[nodiscard]] std::string likeliest_detail(Diagnosis mistake, DiagnosisSet best) const {
    std::string detail;
    Extended least = HUGE_VALL;
    for (const Prediction& prediction : predictions_) {
      if (!holds(prediction.mistakes, mistake) || (prediction.mistakes & ~best) != 0) {
        continue;
      }
      Extended miss = 0;
      for (const Quantity quantity : wrong_) {
        if (claimed_.has(quantity)) {
          const Pairing pairing = claimed_.paired(quantity, prediction);
          miss += pairing.residual() / pairing.scale;
        }
      }
      // A fit misses by a little less than the known form that it comes to.
      if (miss + 1e-12L < least / (prediction.is_fitted ? 16 : 1)) {
        least = miss;
        detail = prediction.detail;
      }
    }
    return detail;
  }

  std::vector<Quantity> wrong_;
  ClaimedNumbers claimed_;
  std::vector<Prediction> predictions_;
  RoundOffModel model_;
  bool is_far_;
  std::map<Quantity, QuantityError> errors_;
};

/// A quaternion in the other order is the commonest cause of wrong axes.
void suggest_other_order(const Truth& truth, const Claim& claim, const CheckOptions& options,
                         Check& result) {
  for (const int turn : {1, 3}) {
    Claim::Components parts = claim.quaternion;
    std::rotate(parts.begin(), parts.begin() + turn, parts.end());
    const Check other = measure_errors(truth, Claim(claim).set_quaternion(parts), options);
    if (other.error(Quantity::principal_axes)->relative <
        result.error(Quantity::principal_axes)->relative / 1000) {
      result.details[Diagnosis::wrong_frame] =
          result.notes.emplace_back(fmt::format("The quaternion fits under the key {}.",
                                                turn == 1 ? "quaternion_wxyz" : "quaternion_xyzw"));
      return;
    }
  }
}

}  // namespace

void diagnose(const Truth& truth, const Claim& claim, const std::vector<Quantity>& wrong,
              const CheckOptions& options, const Habits& habits, Check& result) {
  const Diagnostician diagnostician(truth, claim, wrong, options, habits, result);
  std::multimap<std::pair<Merit, int>, DiagnosisSet> ranked;
  for (const auto& [set, merit] : diagnostician.explain_all()) {
    ranked.emplace(std::pair{merit, cost_of(set)}, set);
  }
  DiagnosisSet best = 0;
  std::vector<DiagnosisSet> kept;
  for (const auto& [rank, set] : ranked) {
    best |= rank == ranked.begin()->first ? set : 0;
    // A likelier explanation with more names added says nothing new, unless they are mistakes that
    // round-off may hide.
    if (std::ranges::none_of(kept, [wider = set](DiagnosisSet earlier) {
          return (earlier & ~wider) == 0 &&
                 (count_mistakes(earlier) > 0 || count_mistakes(wider) == 0);
        })) {
      kept.push_back(set);
      result.explanations.push_back(members_of(set));
    }
  }
  result.diagnosis = members_of(best);
  if (best != kept[0]) {
    result.notes.emplace_back(ambiguity_note);
  }
  diagnostician.add_notes(best, result);
  if (claim.quaternion.size() == 4 && std::ranges::count(wrong, Quantity::principal_axes) != 0) {
    suggest_other_order(truth, claim, options, result);
  }
}

}  // namespace poinsot
