#include "poinsot/gravity/check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/enumerators.hpp"
#include "check/check_report.hpp"
#include "check/unread_keys.hpp"
#include "gravity/judging.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace gravity {
namespace {

std::pair<std::string_view, std::string_view> name_and_sentence(GravityDiagnosis diagnosis) {
  switch (diagnosis) {
    case GravityDiagnosis::sign: return {"sign", "The signs are not those of geodesy."};
    case GravityDiagnosis::normalization:
      return {"normalization", "The coefficients are in another normalization."};
    case GravityDiagnosis::phase:
      return {"phase",
              "The odd orders are negated: the Legendre functions have the Condon-Shortley phase."};
    case GravityDiagnosis::reference_radius:
      return {"reference-radius", "The coefficients are for another reference radius."};
    case GravityDiagnosis::center: return {"center", "The series is about another point."};
    case GravityDiagnosis::scale:
      return {"scale", "The numbers are off by a constant factor: G, a unit, a density or a mass."};
    case GravityDiagnosis::not_finite:
      return {"not-finite", "A number is NaN, infinite or null where the true one is finite."};
    case GravityDiagnosis::round_off:
      return {"round-off",
              "The arithmetic or the printed digits can lose as much. The closed form cancels far "
              "from the body and near an edge."};
    case GravityDiagnosis::unexplained:
      return {"unexplained", "No known mistake gives these numbers, and round-off does not."};
  }
  unknown_enumerator();
}

/// The options' conventions, and the claim's where those are silent.
GravityConventions in_force(GravityConventions given, const GravityConventions& stated,
                            GravityCheck& check) {
  const auto settle = [&](auto& option, const auto& own, std::string_view what) {
    if (option && own && *option != *own) {
      check.notes.push_back(
          fmt::format("The result states another {} than the one that it is judged by.", what));
    }
    option = option ? option : own;
  };
  settle(given.gravitational_constant, stated.gravitational_constant, "gravitational constant");
  settle(given.radius, stated.radius, "reference radius");
  settle(given.normalization, stated.normalization, "normalization");
  settle(given.center, stated.center, "centre");
  return given;
}

/// Of Poinsot's own result, only the numbers that could be taken for judged are worth a note.
void note_other_keys(std::vector<std::string> keys, GravityCheck& check) {
  if (std::ranges::count(keys, "schema") != 0) {
    std::erase_if(keys,
                  [](const std::string& key) { return key != "gm" && key != "brillouin_radius"; });
  }
  if (!keys.empty()) {
    check.notes.push_back(unread_keys_note(keys));
  }
}

FurtherResults gravity_results(const GravityCheck& check) {
  FurtherResults results;
  for (const GravityError& error : check.errors) {
    results.rows.push_back(
        {name(error.quantity), error.relative, error.ulps, error.pass, error.worst, error.each});
  }
  for (const GravityDiagnosis diagnosis : check.diagnosis) {
    results.diagnosis.push_back(name_and_sentence(diagnosis));
  }
  return results;
}

/// The other quantities' check, with the verdict and the notes of the whole.
Check as_plain_check(const GravityCheck& check) {
  Check whole = check.rest.value_or(Check{});
  whole.pass = check.pass;
  whole.notes.insert(whole.notes.end(), check.notes.begin(), check.notes.end());
  return whole;
}

}  // namespace
}  // namespace gravity

std::string_view name(GravityQuantity quantity) {
  switch (quantity) {
    case GravityQuantity::coefficients: return "coefficients";
    case GravityQuantity::potential: return "potential";
    case GravityQuantity::acceleration: return "acceleration";
    case GravityQuantity::gradient: return "gradient";
  }
  unknown_enumerator();
}

std::string_view name(GravityDiagnosis diagnosis) {
  return gravity::name_and_sentence(diagnosis).first;
}

std::string_view describe(GravityDiagnosis diagnosis) {
  return gravity::name_and_sentence(diagnosis).second;
}

const GravityError* GravityCheck::error(GravityQuantity quantity) const {
  const auto found = std::ranges::find(errors, quantity, &GravityError::quantity);
  return found == errors.end() ? nullptr : &*found;
}

GravityCheck check_gravity(const Body& body, const GravityClaim& claim,
                           const GravityCheckOptions& options) {
  if (options.judging.auto_tolerance) {
    throw Error("--tolerance auto is for mass properties; give a number for gravity");
  }
  if (options.judging.tolerance < 0) {
    throw Error("the tolerance must not be negative");
  }
  GravityCheck result{.notes = claim.notes};
  GravityCheckOptions used = options;
  used.conventions = gravity::in_force(options.conventions, claim.conventions, result);
  if (!claim.field.empty()) {
    gravity::check_field(body, claim, used, result);
  }
  if (!claim.coefficients.empty()) {
    gravity::check_coefficients(body, claim, used, result);
  }
  if (result.errors.empty()) {
    result.notes.emplace_back("The result has no coefficient or field that can be judged.");
  }
  if (!claim.rest.quantities.empty() || !options.judging.required.empty()) {
    Claim rest = claim.rest;
    rest.other_keys.clear();
    result.rest = check(truth_of(body), rest, options.judging);
  }
  gravity::note_other_keys(claim.rest.other_keys, result);
  result.pass = !result.errors.empty() && std::ranges::all_of(result.errors, &GravityError::pass) &&
                (!result.rest || result.rest->pass);
  return result;
}

void add_check(Report& report, const GravityCheck& check) {
  add_check(report, gravity::as_plain_check(check), gravity::gravity_results(check));
}

std::string to_text(const GravityCheck& check) {
  return to_text(gravity::as_plain_check(check), gravity::gravity_results(check));
}

}  // namespace poinsot
