#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <numbers>

#include "gravity/judging.hpp"
#include "gravity/normalization.hpp"
#include "poinsot/any_order.hpp"
#include "poinsot/error.hpp"

namespace poinsot::gravity {
namespace {

/// A coefficient in this normalization, over the 4pi-normalized one.
Extended over_four_pi(Normalization normalization, int l, int m) {
  return std::sqrt(nearest_extended(squared_factor(normalization, l, m) /
                                    squared_factor(Normalization::four_pi, l, m)) *
                   (normalization == Normalization::ortho ? std::numbers::pi_v<Extended> : 1));
}

/// One coefficient, as if both it and the truth were 4pi-normalized.
struct Term {
  int l;
  int m;
  bool is_sine;
  Extended claimed;
  Extended truth;
  Extended scale;
  Extended reach;  ///< the Brillouin radius over the reference radius, to the power l
};

struct Comparison {
  std::vector<JudgedNumber> numbers;
  std::vector<Term> terms;  ///< the finite ones
};

Comparison compared(const Body& body, const GravityClaim& claim, const StokesOptions& options) {
  const StokesCoefficients truth = stokes_coefficients(body, options);
  const Extended ratio =
      nearest_extended(bounds_of(brillouin_radius(body, options.center)).high / options.radius);
  Comparison result;
  for (int l = 0; l <= options.degree; ++l) {
    const Extended reach = std::pow(ratio, l);
    // A degree that symmetry or the centre makes vanish still has the round-off of its terms.
    Extended scale = 1e-4L * reach / ((l + 1) * (l + 1));
    if (!std::isnormal(scale)) {
      throw Error("the reference radius is too far from the body's size");
    }
    for (int m = 0; m <= l; ++m) {
      for (const StokesNumber& number : truth(l, m)) {
        scale = std::max(scale, std::abs(nearest_extended(bounds_of(number.value).middle())) /
                                    over_four_pi(options.normalization, l, m));
      }
    }
    for (int m = 0; m <= l; ++m) {
      const auto pair = claim.coefficients.find({l, m});
      const Extended factor = over_four_pi(options.normalization, l, m);
      for (std::size_t k = 0; k < 2 && pair != claim.coefficients.end(); ++k) {
        const StokesNumber& right = truth(l, m)[k];
        const JudgedNumber number{
            pair->second[k], right.exact ? Enclosure(*right.exact) : bounds_of(right.value),
            scale * factor, static_cast<std::size_t>(l), fmt::format("{}{},{}", "CS"[k], l, m)};
        result.numbers.push_back(number);
        if (number.claimed) {
          result.terms.push_back({l, m, k == 1, number.claimed_value() / factor,
                                  number.true_value() / factor, scale, reach});
        }
      }
    }
  }
  return result;
}

/// A mistake that multiplies each coefficient by a factor. The default is no mistake.
struct Slip {
  std::optional<GravityDiagnosis> diagnosis{};
  std::string note{};
  std::function<Extended(const Term&)> factor = [](const Term& /*term*/) { return 1.0L; };
};

std::vector<Slip> normalization_slips(Normalization right) {
  std::vector<Slip> slips(1);
  const auto add = [&](const std::string& words, const std::function<Extended(int, int)>& used) {
    slips.push_back(
        {GravityDiagnosis::normalization,
         fmt::format("The coefficients are {}, and not {}.", words, name(right)),
         [=](const Term& t) { return used(t.l, t.m) / over_four_pi(right, t.l, t.m); }});
  };
  for (const Normalization used : all_normalizations) {
    if (used != right) {
      add(std::string(name(used)), [=](int l, int m) { return over_four_pi(used, l, m); });
    }
  }
  for (const Normalization used : all_normalizations) {
    const Extended lost = used == Normalization::unnormalized ? 2 : std::numbers::sqrt2_v<Extended>;
    add(fmt::format("{} without the factor 2 of the orders above 0", name(used)),
        [=](int l, int m) { return over_four_pi(used, l, m) / (m == 0 ? 1 : lost); });
  }
  return slips;
}

Slip negating(GravityDiagnosis diagnosis, std::string note, bool (*is_negated)(const Term&)) {
  return {diagnosis, std::move(note), [=](const Term& t) { return is_negated(t) ? -1.0L : 1.0L; }};
}

std::vector<Slip> phase_slips() {
  return {{}, negating(GravityDiagnosis::phase, "", [](const Term& t) { return t.m % 2 == 1; })};
}

std::vector<Slip> sign_slips() {
  constexpr GravityDiagnosis sign = GravityDiagnosis::sign;
  return {{},
          negating(sign, "Every coefficient is negated.", [](const Term& /*t*/) { return true; }),
          negating(sign, "The zonal coefficients are negated: they are J, which is minus C.",
                   [](const Term& t) { return t.l > 0 && t.m == 0; }),
          negating(sign, "Every coefficient but C0,0 is negated.",
                   [](const Term& t) { return t.l > 0; }),
          negating(sign, "Each S is negated, as it is for west longitudes or a mirrored y.",
                   [](const Term& t) { return t.is_sine; }),
          negating(sign, "The odd degrees are negated, as if each point were at minus its place.",
                   [](const Term& t) { return t.l % 2 == 1; })};
}

std::vector<Term> undone(std::vector<Term> terms, const Slip& slip) {
  for (Term& term : terms) {
    term.claimed /= slip.diagnosis ? slip.factor(term) : 1;
  }
  return terms;
}

Extended worst_error(const std::vector<Term>& terms) {
  Extended worst = 0;
  for (const Term& term : terms) {
    worst = std::max(worst, std::abs(term.claimed - term.truth) / term.scale);
  }
  return worst;
}

/// The ratio of the claim to the truth for the weightiest term from a degree up, with that term's
/// degree. A second term must be there to test it.
std::optional<std::pair<Extended, int>> fitted_ratio(const std::vector<Term>& terms, int from) {
  const Term* best = nullptr;
  int telling = 0;
  for (const Term& term : terms) {
    if (term.l >= from && std::abs(term.truth) > 0.01L * term.scale) {
      ++telling;
      if (best == nullptr ||
          std::abs(term.truth / term.reach) > std::abs(best->truth / best->reach)) {
        best = &term;
      }
    }
  }
  if (telling < 2 || !(best->claimed / best->truth > 0)) {
    return std::nullopt;
  }
  return std::pair(best->claimed / best->truth, best->l);
}

std::vector<Slip> fitted_slips(const std::vector<Term>& terms, const Rational& radius) {
  std::vector<Slip> slips(1);
  if (const auto fit = fitted_ratio(terms, 1)) {
    const Extended ratio = std::pow(fit->first, 1.0L / fit->second);
    slips.push_back({GravityDiagnosis::reference_radius,
                     fmt::format("The coefficients are for the radius {:.10g}, and not {}.",
                                 nearest_extended(radius) / ratio, to_decimal(radius, 10)),
                     [=](const Term& t) { return std::pow(ratio, t.l); }});
  }
  if (const auto fit = fitted_ratio(terms, 0)) {
    slips.push_back({GravityDiagnosis::scale,
                     fmt::format("The coefficients are {:.10g} times the true ones.", fit->first),
                     [ratio = fit->first](const Term& /*t*/) { return ratio; }});
  }
  return slips;
}

/// The fewest slips that leave no error above `allowed`. One with a fitted number counts for more.
std::optional<std::vector<Slip>> simplest_slips(const std::vector<Term>& terms,
                                                const StokesOptions& options, Extended allowed) {
  std::optional<std::vector<Slip>> best;
  int least = 100;
  const auto cost_of = [](const Slip& slip, int cost) { return slip.diagnosis ? cost : 0; };
  for (const Slip& normalization : normalization_slips(options.normalization)) {
    const std::vector<Term> renormalized = undone(terms, normalization);
    for (const Slip& sign : sign_slips()) {
      for (const Slip& phase : phase_slips()) {
        const std::vector<Term> rest = undone(undone(renormalized, sign), phase);
        for (const Slip& fitted : fitted_slips(rest, options.radius)) {
          const int cost =
              cost_of(normalization, 2) + cost_of(sign, 2) + cost_of(phase, 2) + cost_of(fitted, 3);
          if (cost < least && worst_error(undone(rest, fitted)) <= allowed) {
            least = cost;
            best = {sign, normalization, phase, fitted};
          }
        }
      }
    }
  }
  return best;
}

void explain(const Body& body, const GravityClaim& claim, const std::vector<Term>& terms,
             StokesOptions options, const ClaimedPrecision& precision, const Rational& tolerance,
             GravityCheck& check) {
  if (std::ranges::all_of(terms, [&](const Term& t) {
        return std::abs(t.claimed - t.truth) <= nearest_extended(tolerance) * t.scale +
                                                    precision.printing * std::abs(t.truth) +
                                                    64 * precision.arithmetic * t.reach;
      })) {
    diagnose(check, GravityDiagnosis::round_off);
    return;
  }
  // A mistake is named if undoing it leaves a thousandth of the error.
  const Extended allowed =
      std::max(nearest_extended(tolerance), std::min(worst_error(terms), 1.0L) / 1000);
  std::optional<std::vector<Slip>> slips = simplest_slips(terms, options, allowed);
  const SeriesCenter right = options.center;
  for (const SeriesCenter& center : {SeriesCenter{.is_centroid = true}, SeriesCenter{}}) {
    if (slips || center == right) {
      continue;
    }
    options.center = center;
    // The first degrees rule a centre out at little cost.
    StokesOptions first = options;
    first.degree = std::min(options.degree, 3);
    if (!simplest_slips(compared(body, claim, first).terms, first, allowed)) {
      continue;
    }
    slips = simplest_slips(compared(body, claim, options).terms, options, allowed);
    if (slips) {
      diagnose(check, GravityDiagnosis::center,
               fmt::format("The coefficients are about the {0}, as with --center {0}.",
                           center.is_centroid ? "centroid" : "origin"));
    }
  }
  for (const Slip& slip : slips.value_or(std::vector<Slip>{{GravityDiagnosis::unexplained}})) {
    if (slip.diagnosis) {
      diagnose(check, *slip.diagnosis, slip.note);
    }
  }
}

}  // namespace

void check_coefficients(const Body& body, const GravityClaim& claim,
                        const GravityCheckOptions& options, GravityCheck& check) {
  const GravityConventions& meant = options.conventions;
  if (!meant.radius) {
    throw Error("the coefficients have no reference radius: give --radius, or the key radius");
  }
  const auto beyond = claim.coefficients.lower_bound({max_order + 1, 0});
  if (beyond != claim.coefficients.end()) {
    check.notes.push_back(fmt::format("The degrees above {} are not judged.", max_order));
  }
  if (beyond == claim.coefficients.begin()) {
    return;
  }
  const StokesOptions stokes{.degree = std::prev(beyond)->first.first,
                             .radius = *meant.radius,
                             .normalization = meant.normalization.value_or(Normalization::four_pi),
                             .center = meant.center.value_or(SeriesCenter{}),
                             .threads = options.threads};
  const Comparison found = compared(body, claim, stokes);
  constexpr GravityQuantity quantity = GravityQuantity::coefficients;
  check.errors.push_back(judge(quantity, found.numbers, options.judging));
  const std::vector<JudgedNumber> finite = finite_numbers(quantity, found.numbers, check);
  if (!judge(quantity, finite, options.judging).pass) {
    explain(body, claim, found.terms, stokes, precision_of(finite, options.judging),
            options.judging.tolerance, check);
  }
}

}  // namespace poinsot::gravity
