#include "check/diagnose.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "base/entries.hpp"
#include "base/enumerators.hpp"
#include "base/extended.hpp"
#include "check/finite_values.hpp"
#include "check/predictions.hpp"
#include "check/round_off.hpp"

// Each wrong quantity is set beside every prediction, which gives it a list of explanations. The
// quantities are explained apart because a mistake often reaches only some of them. An explanation
// of the whole claim is a union of one from each list.

namespace poinsot {
namespace {

/// How well an explanation fits, the best first.
enum class Fit {
  close,       ///< it accounts for nearly all of the error
  round_off,   ///< the error is within what round-off can do
  rough,       ///< it accounts for most of the error, and round-off for the rest
  none,        ///< `unexplained`
  compatible,  ///< it is no better than the truth, but round-off could hide it
};

using Explanations = std::map<DiagnosisSet, Fit>;

void keep_best_fit(Explanations& explanations, DiagnosisSet set, Fit fit) {
  Fit& kept = explanations.try_emplace(set, fit).first->second;
  kept = std::min(kept, fit);
}

/// Fewer mistakes are likelier. A wrong scale has a free factor, so it fits too easily.
int cost_of(DiagnosisSet set) {
  const auto has = [&](Diagnosis diagnosis) { return (set & only(diagnosis)) != 0 ? 1 : 0; };
  return 10 * count_mistakes(set) + 5 * has(Diagnosis::scale) + has(Diagnosis::round_off) +
         100 * has(Diagnosis::unexplained);
}

/// The power of the unit of length in a quantity.
int length_power(Quantity quantity) {
  switch (quantity) {
    case Quantity::volume: return 3;
    case Quantity::mass: return 3;
    case Quantity::centroid: return 1;
    case Quantity::inertia: return 5;
    case Quantity::area: return 2;
    case Quantity::principal_moments: return 5;
    case Quantity::principal_axes: return 5;
  }
  unknown_enumerator();
}

/// Factors near this one that a change of units or a forgotten divisor would give.
std::vector<Extended> round_factors_near(Extended factor, int power) {
  std::vector<Extended> factors;
  for (const Extended base :
       {1.0L, 2.0L, 3.0L, 4.0L, 6.0L, 8.0L, std::pow(2.54L, power), std::pow(3.048L, power)}) {
    for (const Extended unit : {base, 1 / base}) {
      factors.push_back(unit * std::pow(10.0L, std::round(std::log10(factor / unit))));
    }
  }
  return factors;
}

/// Claimed and predicted numbers side by side.
struct Pairing {
  std::vector<Extended> claimed;
  std::vector<Extended> predicted;
  Extended scale = 1;

  /// The largest difference that rounding to a double does not account for.
  [[nodiscard]] Extended residual(Extended factor = 1) const {
    Extended largest = 0;
    for (std::size_t i = 0; i < claimed.size(); ++i) {
      const Extended expected = predicted[i] * factor;
      largest = std::max(largest, std::abs(claimed[i] - expected) - 0x1p-52L * std::abs(expected));
    }
    return largest;
  }

  /// By least squares; 0 if there is none that is positive.
  [[nodiscard]] Extended best_factor() const {
    Extended along = 0;
    Extended norm = 0;
    for (std::size_t i = 0; i < claimed.size(); ++i) {
      along += claimed[i] / scale * (predicted[i] / scale);
      norm += predicted[i] / scale * (predicted[i] / scale);
    }
    return along > 0 && norm > 0 && std::isfinite(along / norm) ? along / norm : 0;
  }

  /// One number fits any factor; it takes two to show one.
  [[nodiscard]] bool can_show_factor() const {
    return std::count_if(predicted.begin(), predicted.end(),
                         [&](Extended x) { return std::abs(x) > scale / 1000; }) >= 2;
  }
};

class Diagnostician {
 public:
  Diagnostician(const Truth& truth, const Claim& claim, std::vector<Quantity> wrong,
                const CheckOptions& options)
      : wrong_(std::move(wrong)),
        predictions_(predictions_for(truth, is_wrong(Quantity::area))),
        format_(number_format_of(claim)),
        model_(truth, format_),
        arithmetic_(options.arithmetic.value_or(format_.is_single ? Precision::float32
                                                                  : Precision::float64)),
        tolerance_(std::max(nearest_extended(options.tolerance), 0x1p-50L)),
        size_(nearest_extended(truth.size)) {
    for (const Quantity quantity : all_quantities) {
      for (const Rational& value : finite_values(claim, quantity)) {
        claimed_[quantity].push_back(nearest_extended(value));
      }
    }
  }

  [[nodiscard]] Explanations explain_all() const {
    Explanations whole{{0, Fit::close}};
    for (const Quantity quantity : wrong_) {
      Explanations wider;
      for (const auto& [part, part_fit] : explain(quantity)) {
        for (const auto& [set, fit] : whole) {
          if (count_mistakes(set | part) <= 3) {
            keep_best_fit(wider, set | part, std::max(fit, part_fit));
          }
        }
      }
      if (wider.empty()) {
        for (const auto& entry : whole) {
          wider[entry.first | only(Diagnosis::unexplained)] = Fit::none;
        }
      }
      whole = std::move(wider);
    }
    return whole;
  }

  void add_notes(DiagnosisSet best, std::vector<std::string>& notes) const {
    const Quantity last = is_wrong(Quantity::inertia) ? Quantity::inertia : wrong_.back();
    if ((best & only(Diagnosis::round_off)) != 0) {
      notes.push_back(fmt::format(
          "The condition number of {} is {:.2g} summed from the origin and {:.2g} from the "
          "centroid, in {} arithmetic{}.",
          name(last), model_.condition(last, false), model_.condition(last, true),
          name(arithmetic_),
          format_.printed_digits > 0
              ? fmt::format("; the result has only {} digits", format_.printed_digits)
              : ""));
    }
    for (const Quantity quantity : wrong_) {
      if (!claimed_.contains(quantity)) {
        notes.push_back(fmt::format("The claimed {} is not finite.", name(quantity)));
      } else if (best == only(Diagnosis::scale) && quantity != Quantity::principal_axes) {
        notes.push_back(
            fmt::format("The claimed {} is {:.9g} times the true one.", name(quantity),
                        static_cast<double>(paired(quantity, predictions_[0]).best_factor())));
      }
    }
    if (const std::optional<HarmonicConvention> used = likeliest_convention(best)) {
      notes.push_back(fmt::format("The result fits the coefficients read as {}.", describe(*used)));
    }
    const auto fits_floats = [&](Quantity quantity) {
      return claimed_.contains(quantity) &&
             relative_error(quantity) <= model_.allowance(quantity, Precision::float32, true);
    };
    if ((best & only(Diagnosis::unexplained)) != 0 &&
        std::all_of(wrong_.begin(), wrong_.end(), fits_floats)) {
      notes.emplace_back(
          "Round-off would explain this if the program computes in floats (--arithmetic float32).");
    }
  }

 private:
  [[nodiscard]] bool is_wrong(Quantity quantity) const {
    return std::find(wrong_.begin(), wrong_.end(), quantity) != wrong_.end();
  }

  /// Of the prediction, among those with these mistakes alone, that misses the claim by least.
  [[nodiscard]] std::optional<HarmonicConvention> likeliest_convention(DiagnosisSet best) const {
    std::optional<HarmonicConvention> convention;
    Extended least = std::numeric_limits<Extended>::infinity();
    for (const Prediction& prediction : predictions_) {
      if (!prediction.convention || (prediction.mistakes & ~best) != 0) {
        continue;
      }
      Extended miss = 0;
      for (const Quantity quantity : wrong_) {
        if (claimed_.contains(quantity)) {
          const Pairing pairing = paired(quantity, prediction);
          miss += pairing.residual() / pairing.scale;
        }
      }
      if (miss < least) {
        least = miss;
        convention = prediction.convention;
      }
    }
    return convention;
  }

  [[nodiscard]] Pairing paired(Quantity quantity, const Prediction& prediction) const {
    Pairing pairing{claimed_.at(quantity), {}};
    switch (quantity) {
      case Quantity::volume: pairing.predicted = {prediction.volume}; break;
      case Quantity::mass: pairing.predicted = {prediction.mass}; break;
      case Quantity::area: pairing.predicted = {prediction.area}; break;
      case Quantity::centroid: return {pairing.claimed, entries(prediction.centroid), size_};
      case Quantity::inertia: pairing.predicted = entries(prediction.inertia.matrix()); break;
      case Quantity::principal_moments:
        std::sort(pairing.claimed.begin(), pairing.claimed.end());
        pairing.predicted = eigenvalues_of(prediction.principal);
        break;
      case Quantity::principal_axes: return paired_axes(prediction);
    }
    pairing.scale = largest_magnitude(pairing.predicted);
    return pairing;
  }

  [[nodiscard]] Pairing paired_axes(const Prediction& prediction) const {
    Matrix<Extended> axes = matrix_of(claimed_.at(Quantity::principal_axes));
    if ((prediction.mistakes & only(Diagnosis::axes_transposed)) != 0) {
      axes = transposed(axes);
    }
    const auto given = claimed_.find(Quantity::principal_moments);
    const std::vector<Extended> moments =
        given == claimed_.end() ? eigenvalues_of(prediction.principal) : given->second;
    Pairing pairing{entries(rebuilt_tensor(moments, axes).matrix()),
                    entries(prediction.principal.matrix())};
    pairing.scale = largest_magnitude(pairing.predicted);
    // One more pair, which differs by as much as the axes fail to be orthonormal.
    std::vector<Extended> skew = entries(axes * transposed(axes));
    for (std::size_t i = 0; i < skew.size(); i += 4) {
      skew[i] -= 1;
    }
    pairing.claimed.push_back(largest_magnitude(skew) * largest_magnitude(moments));
    pairing.predicted.push_back(0);
    return pairing;
  }

  [[nodiscard]] Extended relative_error(Quantity quantity) const {
    const Pairing truth = paired(quantity, predictions_[0]);
    return truth.residual() / truth.scale;
  }

  /// The factors by which a wrong scale may plausibly have multiplied this prediction.
  [[nodiscard]] std::vector<Extended> factors_for(Quantity quantity, const Pairing& pairing,
                                                  const Prediction& prediction) const {
    const Extended own = pairing.best_factor();
    // A mass that disagrees with the volume beside it shows a density.
    const bool is_density = quantity == Quantity::mass && claimed_.contains(Quantity::volume) &&
                            (!is_wrong(Quantity::volume) || is_wrong(Quantity::centroid));
    if (own == 0 || pairing.can_show_factor() || is_density) {
      return {own};
    }
    std::vector<Extended> factors = round_factors_near(own, length_power(quantity));
    for (const Quantity other : wrong_) {
      if (length_power(other) != length_power(quantity) && claimed_.contains(other) &&
          other != Quantity::principal_axes) {
        const Extended factor = paired(other, prediction).best_factor();
        factors.push_back(factor);
        factors.push_back(
            std::pow(factor, static_cast<Extended>(length_power(quantity)) / length_power(other)));
      }
    }
    return factors;
  }

  /// How far from 1 a factor must be, since round-off can pass for one. An inexact determinant
  /// scales all of a tetrahedron's moments alike; and far out, errors lie along the offset, as do
  /// the centroid and any sum about the origin.
  [[nodiscard]] Extended least_telling_scale(Quantity quantity, DiagnosisSet mistakes) const {
    const Extended from_origin = model_.allowance(quantity, arithmetic_);
    if ((mistakes & (only(Diagnosis::about_origin) | only(Diagnosis::absolute_volumes))) != 0) {
      return from_origin;
    }
    return std::max(std::min(model_.allowance(quantity, arithmetic_, true), 0.5L),
                    std::min(from_origin, 1e-3L));
  }

  [[nodiscard]] Explanations explain(Quantity quantity) const {
    constexpr DiagnosisSet round_off = only(Diagnosis::round_off);
    if (!claimed_.contains(quantity)) {
      return model_.can_break_down(arithmetic_)
                 ? Explanations{{round_off, Fit::round_off}}
                 : Explanations{{only(Diagnosis::unexplained), Fit::none}};
    }
    const Extended error = paired(quantity, predictions_[0]).residual();
    const Extended allowance = model_.allowance(quantity, arithmetic_);
    // Once the volume may be wrong by half, a first-order bound on what is divided by it is void.
    const bool may_be_round_off =
        relative_error(quantity) <= allowance ||
        (component_count(quantity) > 1 && model_.allowance(Quantity::volume, arithmetic_) >= 0.5);

    Explanations exact;
    Explanations others{may_be_round_off ? std::pair{round_off, Fit::round_off}
                                         : std::pair{only(Diagnosis::unexplained), Fit::none}};
    const auto score = [&](DiagnosisSet set, const Pairing& pairing, Extended factor) {
      const Extended residual = pairing.residual(factor);
      const Extended scale = pairing.scale * factor;
      const Extended share = residual / std::min(error, scale);
      const Extended tight = may_be_round_off ? std::min(tolerance_, 1e-9L) : tolerance_;
      if (residual <= tight * scale && std::max(residual, 0x1p-52L * scale) <= error / 1000) {
        exact[set] = Fit::close;
      } else if (residual <= tolerance_ * scale) {
        keep_best_fit(others, set, share <= 0.1 ? Fit::rough : Fit::compatible);
      } else if (residual <= allowance * scale) {
        // Among so many predictions, some come near any noise. So against round-off, only a whole
        // tensor that matches to six digits counts, and that with no free factor.
        const bool is_close = may_be_round_off
                                  ? share <= 1e-6 && component_count(quantity) == 9 && factor == 1
                                  : share <= 1e-3;
        keep_best_fit(others, set | round_off,
                      is_close       ? Fit::close
                      : share <= 0.1 ? Fit::rough
                                     : Fit::compatible);
      }
    };
    for (const Prediction& prediction : predictions_) {
      const Pairing pairing = paired(quantity, prediction);
      if (prediction.mistakes != 0) {
        score(prediction.mistakes, pairing, 1);
      }
      if (count_mistakes(prediction.mistakes) <= 1 &&
          prediction.mistakes != only(Diagnosis::unit_mass)) {
        const Extended least = least_telling_scale(quantity, prediction.mistakes);
        for (const Extended factor : factors_for(quantity, pairing, prediction)) {
          if (factor > 0 && std::abs(factor - 1) > least) {
            score(prediction.mistakes | only(Diagnosis::scale), pairing, factor);
          }
        }
      }
    }
    if (!exact.empty() && may_be_round_off) {
      keep_best_fit(exact, round_off, Fit::round_off);
    }
    return exact.empty() ? others : exact;
  }

  std::vector<Quantity> wrong_;
  std::vector<Prediction> predictions_;
  NumberFormat format_;
  RoundOffModel model_;
  Precision arithmetic_;
  Extended tolerance_;
  Extended size_;
  std::map<Quantity, std::vector<Extended>> claimed_;  ///< the finite quantities
};

}  // namespace

void diagnose(const Truth& truth, const Claim& claim, const std::vector<Quantity>& wrong,
              const CheckOptions& options, Check& result) {
  const Diagnostician diagnostician(truth, claim, wrong, options);
  std::multimap<std::pair<int, int>, DiagnosisSet> ranked;
  for (const auto& [set, fit] : diagnostician.explain_all()) {
    ranked.emplace(std::pair{static_cast<int>(fit), cost_of(set)}, set);
  }
  DiagnosisSet best = 0;
  std::vector<DiagnosisSet> kept;
  for (const auto& [rank, set] : ranked) {
    best |= rank == ranked.begin()->first ? set : 0;
    // A likelier explanation with more names added says nothing new.
    if (std::none_of(kept.begin(), kept.end(),
                     [wider = set](DiagnosisSet earlier) { return (earlier & ~wider) == 0; })) {
      kept.push_back(set);
      result.explanations.push_back(members_of(set));
    }
  }
  result.diagnosis = members_of(best);
  if (best != kept[0]) {
    result.notes.emplace_back(ambiguity_note);
  }
  diagnostician.add_notes(best, result.notes);
}

}  // namespace poinsot
