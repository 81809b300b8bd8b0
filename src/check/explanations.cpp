#include "check/explanations.hpp"

#include <algorithm>
#include <cmath>

#include "base/entries.hpp"
#include "base/enumerators.hpp"

namespace poinsot {
namespace {

void keep_match(Explanations& explanations, DiagnosisSet set, Match fit) {
  keep_best(explanations, set, Merit{fit, fit == Match::close ? 0 : 1});
}

/// The power of the unit of length in a quantity.
int length_power(Quantity quantity) {
  switch (quantity) {
    case Quantity::centroid: return 1;
    case Quantity::area: return 2;
    case Quantity::volume:
    case Quantity::mass: return 3;
    case Quantity::inertia:
    case Quantity::principal_moments:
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

/// Whether all but the zeros are one number of at most three digits, as in a placeholder.
bool is_one_short_number(const std::vector<Extended>& values) {
  const Extended size = largest_magnitude(values);
  const Extended digits = size == 0 ? 0 : size / std::pow(10.0L, std::floor(std::log10(size)) - 2);
  return std::abs(digits - std::round(digits)) < 1e-9L &&
         std::ranges::all_of(values, [&](Extended x) { return x == 0 || std::abs(x) == size; });
}

/// 0 for a known form, 1 for a fitted number, and 2 for a fitted point or frame.
int freedom_of(const Prediction& prediction) {
  constexpr DiagnosisSet freest = only(Diagnosis::about_point) | only(Diagnosis::wrong_frame);
  return !prediction.is_fitted ? 0 : (prediction.mistakes & freest) != 0 ? 2 : 1;
}

/// One wrong quantity, and what round-off may have done to it.
struct Symptom {
  Quantity quantity;
  Pairing truth;
  RoundOffLimits limits;

  [[nodiscard]] Extended error() const { return truth.residual() / truth.scale; }
  [[nodiscard]] bool is_sound() const { return error() <= limits.sound; }
  [[nodiscard]] bool is_possible() const { return error() <= limits.possible; }
};

class Explainer : Evidence {
 public:
  explicit Explainer(const Evidence& evidence) : Evidence(evidence) {}

  [[nodiscard]] Explanations explain(Quantity quantity) const {
    Explanations verdict = verdict_on(quantity);
    if (!claimed.has(quantity)) {
      return verdict;
    }
    const Symptom symptom{quantity, claimed.paired(quantity, predictions[0]),
                          model.limits(quantity)};
    std::vector<Pairing> faultless;  // the truth, also as read in floats
    for (const Prediction& prediction : predictions) {
      if (count_mistakes(prediction.mistakes) == 0) {
        faultless.push_back(claimed.paired(quantity, prediction));
      }
    }
    Explanations exact;
    Explanations others = verdict;
    bool is_named = false;
    for (int freedom = 0; freedom <= 2; ++freedom) {
      // A fit with more parameters also absorbs the noise, so it must not displace one with fewer.
      Explanations spare;
      for (const Prediction& prediction : predictions) {
        if (freedom_of(prediction) == freedom) {
          try_prediction(symptom, prediction, faultless, is_named ? spare : exact,
                         is_named ? spare : others);
        }
      }
      for (const auto& entry : spare) {
        keep_match(entry.second.first <= Match::rough && !exact.empty() ? exact : others,
                   entry.first, Match::compatible);
      }
      const auto names_one = [](const auto& entry) {
        return count_mistakes(entry.first) == 1 && entry.second.first == Match::close;
      };
      is_named = std::ranges::any_of(exact, names_one) || std::ranges::any_of(others, names_one);
    }
    if (exact.empty()) {
      return others;
    }
    // An audit may yet prefer a looser explanation that its other cases share.
    for (const auto& [set, merit] : others) {
      if (count_mistakes(set) > 0 && merit.first <= Match::rough) {
        keep_match(exact, set, Match::compatible);
      }
    }
    if (symptom.is_possible()) {
      exact.insert(verdict.begin(), verdict.end());
    }
    return exact;
  }

 private:
  /// Some mistake times some round factor gives any short number by chance, as a count of vertices
  /// gives a volume of 1.
  [[nodiscard]] bool is_scant() const {
    return std::ranges::all_of(errors, [&](const auto& entry) {
      return !claimed.has(entry.first) || is_one_short_number(claimed.of(entry.first));
    });
  }

  /// The factors by which a wrong scale may plausibly have multiplied this prediction.
  [[nodiscard]] std::vector<Extended> factors_for(Quantity quantity, const Pairing& pairing,
                                                  const Prediction& prediction) const {
    const Extended own = pairing.best_factor();
    // A mass that disagrees with the volume beside it shows a density.
    const bool is_density =
        quantity == Quantity::mass && claimed.has(Quantity::volume) &&
        (!errors.contains(Quantity::volume) || errors.contains(Quantity::centroid));
    if (own == 0 || pairing.can_show_factor() || is_density) {
      return {own};
    }
    std::vector<Extended> factors = round_factors_near(own, length_power(quantity));
    for (const auto& [other, error] : errors) {
      if (length_power(other) != length_power(quantity) && claimed.has(other) &&
          other != Quantity::principal_axes) {
        const Extended factor = claimed.paired(other, prediction).best_factor();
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
  [[nodiscard]] Extended least_telling_scale(const Symptom& symptom, DiagnosisSet mistakes) const {
    if (holds(mistakes, Diagnosis::about_origin) || holds(mistakes, Diagnosis::absolute_volumes)) {
      return symptom.limits.possible;
    }
    const Extended on_body =
        model.sound_loss(symptom.quantity, model.arithmetic_of(symptom.quantity), Apex::on_body);
    return std::max(on_body, std::min(symptom.limits.possible, 1e-3L));
  }

  /// What can be said of the error without a mistake.
  [[nodiscard]] Explanations verdict_on(Quantity quantity) const {
    const RoundOffLimits& limits = model.limits(quantity);
    const QuantityError& measured = errors.at(quantity);
    Extended error = HUGE_VALL;
    if (claimed.has(quantity)) {
      error = Symptom{quantity, claimed.paired(quantity, predictions[0]), limits}.error();
    }
    const bool has_lost_moment = !is_far && measured.of_each_moment.value_or(0) > gross_error;
    const bool is_hidden_overflow = !claimed.has(quantity) && limits.would_overflow_floats;
    Explanations verdict;
    if ((error <= limits.excused && !has_lost_moment) ||
        (!claimed.has(quantity) && limits.overflows)) {
      keep_match(verdict, only(Diagnosis::round_off), Match::round_off);
    } else if (error <= limits.possible || is_hidden_overflow) {
      keep_match(verdict, only(Diagnosis::inconclusive), Match::round_off);
      if (error <= limits.sound || is_hidden_overflow) {
        keep_match(verdict, only(Diagnosis::round_off), Match::compatible);
      }
    } else {
      keep_match(verdict, only(Diagnosis::unexplained), Match::none);
    }
    return verdict;
  }

  /// Whether round-off alone could give this match by chance.
  [[nodiscard]] static bool may_be_chance(const Symptom& symptom, const Prediction& prediction,
                                          DiagnosisSet set) {
    // The errors of a sum from the origin are nearly a multiple of the parallel-axis term.
    constexpr DiagnosisSet along_offset = only(Diagnosis::shift) | only(Diagnosis::about_point);
    if (prediction.is_fitted) {
      return (set & along_offset) != 0 ? symptom.is_possible() : symptom.is_sound();
    }
    // What is left after cancellation has few bits, so it is often a simple multiple of the truth.
    // A term that underflows is simply missing. And a small error has few values to take.
    constexpr DiagnosisSet simple = only(Diagnosis::scale) | only(Diagnosis::inside_out);
    const RoundOffLimits& limits = symptom.limits;
    return symptom.is_sound() &&
           (((set & simple) != 0 && component_count(symptom.quantity) < 9) ||
            (limits.underflows && (set & (along_offset | only(Diagnosis::about_origin))) != 0) ||
            symptom.error() < std::max(1e-3L, 1000 * limits.writing));
  }

  void score(const Symptom& symptom, const Prediction& prediction, const Pairing& pairing,
             Extended factor, Explanations& exact, Explanations& others) const {
    const DiagnosisSet set = prediction.mistakes | (factor == 1 ? 0 : only(Diagnosis::scale));
    const Extended tolerance = std::max<Extended>(errors.at(symptom.quantity).tolerance, 0x1p-50L);
    const Extended error = symptom.truth.residual();
    const Extended residual = pairing.residual(factor);
    const Extended scale = pairing.scale * factor;
    const Extended share = residual / std::min(error, scale);
    const bool is_chance = count_mistakes(set) > 0 && may_be_chance(symptom, prediction, set);
    const Match loose_fit = !is_chance && share <= (prediction.is_fitted ? 0.02L : 0.1L)
                                ? Match::rough
                                : Match::compatible;
    const Extended tight = symptom.is_possible() ? std::min(tolerance, 1e-9L) : tolerance;
    if (residual <= tight * scale && std::max(residual, 0x1p-52L * scale) <= error / 1000) {
      keep_match(is_chance ? others : exact, set, is_chance ? Match::round_off : Match::close);
    } else if (count_mistakes(set) == 0) {
      if (share <= 1e-3L && residual <= symptom.limits.possible * scale) {
        keep_match(others, set, Match::close);
      }
    } else if (prediction.is_fitted && share > 0.1L) {
      return;
    } else if (residual <= tolerance * scale) {
      keep_match(others, set, loose_fit);
    } else if (residual <= symptom.limits.possible * scale) {
      // Among so many predictions, some come near any noise. So against round-off, only a whole
      // tensor that matches to several digits counts, and that with no free factor.
      const Extended least_share = symptom.is_sound() ? 1e-6L : 1e-3L;
      const bool is_close =
          !is_chance && share <= least_share &&
          (!symptom.is_possible() || (component_count(symptom.quantity) == 9 && factor == 1));
      if (is_close || residual <= symptom.limits.sound * scale) {
        keep_match(others, set | only(Diagnosis::round_off), is_close ? Match::close : loose_fit);
      }
    }
  }

  /// As it is, and times each factor that a wrong scale may have.
  void try_prediction(const Symptom& symptom, const Prediction& prediction,
                      const std::vector<Pairing>& faultless, Explanations& exact,
                      Explanations& others) const {
    const Pairing pairing = claimed.paired(symptom.quantity, prediction);
    // A mistake that changes nothing here explains nothing.
    const auto is_alike = [&](const Pairing& base) {
      return Pairing{pairing.predicted, base.predicted}.residual() <= 0x1p-54L * pairing.scale &&
             pairing.claimed == base.claimed;
    };
    const int mistakes = count_mistakes(prediction.mistakes);
    if (mistakes > 0 && std::ranges::any_of(faultless, is_alike)) {
      return;
    }
    if (prediction.mistakes != 0) {
      score(symptom, prediction, pairing, 1, exact, others);
    }
    constexpr DiagnosisSet never_scaled = only(Diagnosis::unit_mass) | only(Diagnosis::shift);
    if (mistakes <= (is_scant() ? 0 : 1) && (prediction.mistakes & never_scaled) == 0 &&
        !prediction.is_fitted) {
      const Extended least = least_telling_scale(symptom, prediction.mistakes);
      for (const Extended factor : factors_for(symptom.quantity, pairing, prediction)) {
        if (factor > 0 && std::abs(factor - 1) > least) {
          score(symptom, prediction, pairing, factor, exact, others);
        }
      }
    }
  }
};

}  // namespace

void keep_best(Explanations& explanations, DiagnosisSet set, Merit merit) {
  Merit& kept = explanations.try_emplace(set, merit).first->second;
  kept = std::min(kept, merit);
}

Explanations explanations_of(Quantity quantity, const Evidence& evidence) {
  return Explainer(evidence).explain(quantity);
}

}  // namespace poinsot
