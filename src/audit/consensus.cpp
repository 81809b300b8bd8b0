#include "audit/consensus.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "base/entries.hpp"
#include "check/finite_values.hpp"
#include "check/mistaken_shapes.hpp"
#include "check/number_format.hpp"
#include "check/predictions.hpp"
#include "check/round_off.hpp"

namespace poinsot {
namespace {

constexpr DiagnosisSet round_off_alone = only(Diagnosis::round_off);
constexpr DiagnosisSet in_doubt = only(Diagnosis::inconclusive) | only(Diagnosis::unexplained);

double quantile_of(std::vector<double> values, double share) {
  std::ranges::sort(values);
  return values.at(static_cast<std::size_t>(share * static_cast<double>(values.size() - 1)));
}

/// What the cases show of the arithmetic of one quantity.
struct PrecisionEvidence {
  std::vector<double> errors;
  int lead_of_floats = 0;  ///< answers whose digits are a float's, less those of a double

  /// Round-off scatters from shape to shape, which a wrong constant does not.
  [[nodiscard]] bool scatters() const {
    return quantile_of(errors, 0.75) > 1.3 * quantile_of(errors, 0.25);
  }
  [[nodiscard]] bool is_small() const { return quantile_of(errors, 0.5) < 0x1p-18; }
  [[nodiscard]] bool errs_like_floats() const {
    return is_small() && scatters() && quantile_of(errors, 0.5) >= 0x1p-30;
  }
};

bool loses_nothing_far_out(const std::vector<CaseResult>& results,
                           const std::vector<double>& offsets, Precision arithmetic) {
  int far = 0;
  int accurate = 0;
  for (std::size_t i = 0; i < results.size(); ++i) {
    if (offsets[i] > 5000 && results[i].answer.kind == Answer::Kind::numbers) {
      ++far;
      accurate += results[i].worst_error() <= 200 * unit_round_off(arithmetic) ? 1 : 0;
    }
  }
  return far >= 3 && 2 * accurate > far;
}

bool are_alike(const Claim& a, const Claim& b) {
  return std::ranges::all_of(all_quantities, [&](Quantity quantity) {
    const std::vector<Rational> first = finite_values(a, quantity);
    const std::vector<Rational> second = finite_values(b, quantity);
    const Rational slack = largest_magnitude(first) / 1'000'000;
    return std::ranges::equal(
        first, second, [&](const Rational& x, const Rational& y) { return abs(x - y) <= slack; });
  });
}

bool has_any(const std::vector<Diagnosis>& diagnosis, DiagnosisSet names) {
  return (set_of(diagnosis) & names) != 0;
}

/// The case's likeliest explanation that uses only these names; 0 if there is none.
DiagnosisSet explanation_within(const CaseResult& result, DiagnosisSet allowed,
                                int least_mistakes = 0) {
  for (const std::vector<Diagnosis>& explanation : result.check.explanations) {
    if (const DiagnosisSet set = set_of(explanation);
        (set & ~allowed) == 0 && count_mistakes(set) >= least_mistakes) {
      return set;
    }
  }
  return 0;
}

/// Few names that between them explain every case that can be explained. One shape often fits
/// several mistakes (for a cube, covariance is a factor of 1/2), but one program made them all.
DiagnosisSet common_explanation(const std::vector<CaseResult>& results) {
  const auto is_explained_by = [](const CaseResult& result, DiagnosisSet names) {
    // A mistake that round-off could merely hide is no evidence for that mistake.
    const bool shows_mistake = count_mistakes(set_of(result.check.diagnosis)) > 0;
    return shows_mistake ? explanation_within(result, names, 1) != 0
                         : set_of(result.check.diagnosis) == (names & round_off_alone);
  };
  for (DiagnosisSet chosen = 0;;) {
    std::set<DiagnosisSet> candidates;
    for (const CaseResult& result : results) {
      const DiagnosisSet own = set_of(result.check.diagnosis) & ~in_doubt;
      for (const std::vector<Diagnosis>& explanation : result.check.explanations) {
        const DiagnosisSet set = set_of(explanation);
        if ((set & ~own) == 0 && (set & ~chosen) != 0 && is_explained_by(result, set) &&
            !is_explained_by(result, chosen)) {
          candidates.insert(chosen | set);
        }
      }
    }
    if (candidates.empty()) {
      return chosen;
    }
    std::pair<std::ptrdiff_t, int> best{-1, 0};
    for (const DiagnosisSet candidate : candidates) {
      const auto is_explained = [&](const CaseResult& result) {
        return !result.check.diagnosis.empty() && is_explained_by(result, candidate);
      };
      const std::pair merit{std::ranges::count_if(results, is_explained),
                            -std::popcount(candidate)};
      if (merit > best) {
        best = merit;
        chosen = candidate;
      }
    }
  }
}

DiagnosisSet settled_diagnosis(const CaseResult& result, DiagnosisSet common) {
  const DiagnosisSet own = set_of(result.check.diagnosis);
  if (own == round_off_alone) {
    const DiagnosisSet named = explanation_within(result, common);
    return named != 0 ? named : own;
  }
  for (const DiagnosisSet allowed : {common, common | round_off_alone, common | no_mistakes}) {
    if (const DiagnosisSet set = explanation_within(result, allowed, 1);
        set != 0 && (own != only(Diagnosis::unexplained) || (set & in_doubt) != 0)) {
      return set;
    }
  }
  return explanation_within(result, ~DiagnosisSet{});
}

std::ptrdiff_t count_with(const std::vector<CaseResult>& results, DiagnosisSet names) {
  return std::ranges::count_if(
      results, [&](const CaseResult& result) { return has_any(result.diagnosis, names); });
}

/// A mistake with a free parameter fits a few special shapes by chance, such as needles.
void drop_chance_fits(std::vector<CaseResult>& results) {
  const std::ptrdiff_t unexplained = count_with(results, only(Diagnosis::unexplained));
  for (const Diagnosis name : {Diagnosis::scale, Diagnosis::shift, Diagnosis::about_point,
                               Diagnosis::one_entry, Diagnosis::wrong_frame}) {
    if (4 * count_with(results, only(name)) < unexplained) {
      for (CaseResult& result : results) {
        if (has_any(result.diagnosis, only(name))) {
          result.diagnosis = {Diagnosis::unexplained};
        }
      }
    }
  }
}

/// Round-off grows with the offset and the thinness of a shape, and a mistake does not.
void weigh_growth(std::vector<CaseResult>& results) {
  const auto is_within_sound_loss = [](const CaseResult& result) {
    return explanation_within(result, round_off_alone) != 0;
  };
  std::vector<double> excesses;  // the errors that no sound program makes
  std::size_t accounted = 0;
  for (const CaseResult& result : results) {
    if (has_any(result.diagnosis, in_doubt) && !is_within_sound_loss(result)) {
      excesses.push_back(result.worst_error());
    } else if (result.check.pass || set_of(result.diagnosis) == round_off_alone) {
      ++accounted;
    }
  }
  // An error that well-conditioned shapes show too is a mistake wherever it is about as large.
  const bool is_steady = excesses.size() >= 3 && excesses.size() > accounted &&
                         count_with(results, only(Diagnosis::unexplained)) > 0;
  const double steady_error = is_steady ? 10 * quantile_of(excesses, 0.75) : 0;
  for (CaseResult& result : results) {
    const DiagnosisSet set = set_of(result.diagnosis);
    if (set != round_off_alone && set != only(Diagnosis::inconclusive)) {
      continue;
    }
    if (is_steady) {
      result.diagnosis = {result.worst_error() <= steady_error ? Diagnosis::unexplained
                          : set == round_off_alone             ? Diagnosis::round_off
                                                               : Diagnosis::inconclusive};
    } else if (is_within_sound_loss(result) && accounted >= 3 && accounted > excesses.size()) {
      result.diagnosis = {Diagnosis::round_off};
    }
  }
}

}  // namespace

Habits habits_of(const std::vector<CaseResult>& results, const std::vector<double>& offsets,
                 const AuditOptions& options) {
  // Far out, what cancellation leaves of a double looks like a float.
  constexpr std::ptrdiff_t enough = 5;
  const bool has_near =
      std::ranges::count_if(offsets, [](double offset) { return offset <= far_offset; }) >= enough;
  std::map<Quantity, PrecisionEvidence> evidence;
  for (std::size_t i = 0; i < results.size(); ++i) {
    const std::map<Quantity, NumberFormat> formats = number_formats_of(results[i].answer.claim);
    for (const QuantityError& error : results[i].check.errors) {
      if ((!has_near || offsets[i] <= far_offset) &&
          !(error.quantity == Quantity::mass && options.body.mass)) {
        const NumberFormat& format = formats.at(error.quantity);
        evidence[error.quantity].errors.push_back(error.relative);
        evidence[error.quantity].lead_of_floats += format.is_single ? 1 : format.is_double ? -1 : 0;
      }
    }
  }
  Habits habits;
  bool shows_doubles = false;
  for (const auto& [quantity, shown] : evidence) {
    if (shown.lead_of_floats > 0 || (has_near && shown.errs_like_floats())) {
      habits.in_floats.insert(quantity);
    } else if (has_near && shown.is_small()) {
      shows_doubles = shows_doubles || quantity != Quantity::area;
    }
  }
  const bool prints_floats =
      !evidence.empty() && std::ranges::all_of(evidence, [](const auto& entry) {
        return entry.second.lead_of_floats > 0;
      });
  habits.printed_in = prints_floats ? Precision::float32 : Precision::float64;
  const bool shows_floats = habits.in_floats.size() > habits.in_floats.count(Quantity::area);
  if (shows_floats && !shows_doubles) {
    // A quantity that is grossly wrong shows no precision, so it goes by the others.
    habits.in_floats.insert(all_quantities.begin(), all_quantities.end());
  }
  habits.is_known = shows_floats || shows_doubles;
  habits.sums_from_body = loses_nothing_far_out(
      results, offsets,
      options.check.arithmetic.value_or(shows_floats ? Precision::float32 : Precision::float64));
  return habits;
}

void probe_misreadings(std::vector<CaseResult>& results, const Subject& subject) {
  for (CaseResult& result : results) {
    for (const Diagnosis mistake : {Diagnosis::polygon_corners, Diagnosis::index_overflow}) {
      if (!has_any(result.check.diagnosis, ~round_off_alone) ||
          has_any(result.check.diagnosis, only(mistake))) {
        continue;
      }
      CorpusCase probe{.name = "probe",
                       .family = result.shape.family,
                       .mesh = misread(result.shape.mesh, mistake),
                       .format = result.shape.format};
      const auto answers_alike = [&] {
        const Answer answer = subject(probe);
        return answer.kind == Answer::Kind::numbers && are_alike(result.answer.claim, answer.claim);
      };
      std::vector<Triangle>& faces = probe.mesh.triangles;
      if (faces.empty() || !answers_alike()) {
        continue;
      }
      // A program that uses the points alone, as for a hull, answers alike whatever the faces.
      faces.resize((faces.size() + 1) / 2);
      constexpr DiagnosisSet of_points = only(Diagnosis::convex_hull) |
                                         only(Diagnosis::bounding_box) |
                                         only(Diagnosis::point_masses);
      if (!has_any(result.check.diagnosis, of_points) && !answers_alike()) {
        result.check.diagnosis = {mistake};
        result.check.explanations = {{mistake}};
        result.check.notes.emplace_back("The program gives the same numbers for the mesh so read.");
      }
    }
  }
}

void reconcile_diagnoses(Audit& audit) {
  const DiagnosisSet common = common_explanation(audit.results);
  for (CaseResult& result : audit.results) {
    result.diagnosis = members_of(settled_diagnosis(result, common));
  }
  drop_chance_fits(audit.results);
  weigh_growth(audit.results);
  DiagnosisSet all = 0;
  for (const CaseResult& result : audit.results) {
    all |= set_of(result.diagnosis);
  }
  audit.diagnosis = members_of(all);
}

}  // namespace poinsot
