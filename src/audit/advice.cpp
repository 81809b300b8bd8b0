#include "audit/advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "audit/audit_words.hpp"
#include "base/text.hpp"
#include "check/finite_values.hpp"
#include "check/predictions.hpp"
#include "check/round_off.hpp"
#include "check/unread_keys.hpp"

namespace poinsot {
namespace {

std::size_t count_cases(const Audit& audit, const std::function<bool(const CaseResult&)>& holds) {
  return static_cast<std::size_t>(std::ranges::count_if(audit.results, holds));
}

bool has_numbers(const CaseResult& result) { return result.answer.kind == Answer::Kind::numbers; }

/// Judged in some cases with numbers, but not in all.
std::vector<Quantity> partly_given(const Audit& audit) {
  std::vector<Quantity> quantities;
  for (const Quantity quantity : all_quantities) {
    const std::size_t judged = count_judged(audit, quantity);
    if (judged > 0 && judged < count_cases(audit, has_numbers)) {
      quantities.push_back(quantity);
    }
  }
  return quantities;
}

bool has_float_coordinates(const CaseResult& result) {
  const Points& points = result.shape.mesh.points;
  return points.are_doubles() && std::ranges::all_of(points.nearest(), [](const Vector<double>& p) {
           return static_cast<float>(p.x) == p.x && static_cast<float>(p.y) == p.y &&
                  static_cast<float>(p.z) == p.z;
         });
}

/// The mass over the volume, if the program gives both and that is not the density asked for.
std::optional<Rational> own_density(const Audit& audit) {
  for (const CaseResult& result : audit.results) {
    const std::vector<Rational> mass = finite_values(result.answer.claim, Quantity::mass);
    const std::vector<Rational> volume = finite_values(result.answer.claim, Quantity::volume);
    if (!mass.empty() && !volume.empty() && volume[0] > 0 &&
        result.check.error(Quantity::volume)->relative < 1e-4 &&
        result.check.error(Quantity::mass)->relative > 1e-2) {
      return mass[0] / volume[0];
    }
  }
  return std::nullopt;
}

void suggest_precision(const Audit& audit, const Habits& habits, std::vector<std::string>& out) {
  const CheckOptions& options = audit.options.check;
  const bool is_single = options.arithmetic ? options.arithmetic == Precision::float32
                                            : habits.is_known && !habits.in_floats.empty();
  const bool has_round_off = std::ranges::count(audit.diagnosis, Diagnosis::round_off) != 0;
  std::vector<std::string_view> missing;
  if (is_single && !options.arithmetic &&
      !(options.auto_tolerance && habits.printed_in == Precision::float32)) {
    missing.emplace_back("--arithmetic float32");
  }
  if (is_single && !std::ranges::all_of(audit.results, has_float_coordinates)) {
    missing.emplace_back("--precision float32");
  }
  // What a sum from the origin loses in doubles is not excused by an automatic tolerance.
  if (!options.auto_tolerance &&
      (is_single || habits.sums_from_body || options.tolerance < CheckOptions{}.tolerance)) {
    missing.emplace_back("--tolerance auto");
  }
  if (has_round_off && !missing.empty()) {
    out.push_back(fmt::format("{} asks no more than a sound program{} can give.",
                              fmt::join(missing, " "), is_single ? " in floats" : ""));
  }
  if (has_round_off && !audit.options.baseline && count_mistakes(set_of(audit.diagnosis)) == 0) {
    out.emplace_back(
        "--write-baseline FILE records the failures that you accept; --baseline FILE then passes "
        "unless something is new or worse.");
  }
}

}  // namespace

std::vector<std::string> coverage_notes(const Audit& audit) {
  std::vector<std::string> notes;
  if (const std::vector<std::string> keys = unread_keys_of(audit); !keys.empty()) {
    notes.push_back(unread_keys_note(keys));
  }
  const std::size_t answered = count_cases(audit, has_numbers);
  for (const Quantity quantity : partly_given(audit)) {
    notes.push_back(fmt::format("The key {} was given for only {} of {}.", name(quantity),
                                count_judged(audit, quantity), counted(answered, "case")));
  }
  const std::size_t loose = count_cases(audit, [](const CaseResult& result) {
    return std::ranges::any_of(result.check.errors, [](const QuantityError& error) {
      return error.pass && std::max(error.tolerance, error.relative) > gross_error;
    });
  });
  if (audit.options.check.auto_tolerance && loose > 0) {
    notes.push_back(fmt::format(
        "In {}, a quantity is hardly tested: sound programs lose more than 2% of it there.",
        counted(loose, "case")));
  }
  const std::size_t welded = count_cases(audit, [](const CaseResult& r) { return r.is_welded; });
  if (welded > 0) {
    notes.push_back(fmt::format(
        "{} had to be welded, so the tolerances there are widened by what the weld can change.",
        counted(welded, "mesh", "meshes")));
  }
  return notes;
}

std::vector<std::string> suggested_options(const Audit& audit, const Habits& habits) {
  std::vector<std::string> out;
  const auto finds = [&](Diagnosis diagnosis) {
    return std::ranges::count(audit.diagnosis, diagnosis) != 0;
  };
  std::vector<std::string_view> patchy;
  for (const Quantity quantity : partly_given(audit)) {
    if (std::ranges::count(audit.options.check.required, quantity) == 0) {
      patchy.push_back(name(quantity));
    }
  }
  if (!patchy.empty()) {
    out.push_back(
        fmt::format("--require {} fails the cases that lack it.", fmt::join(patchy, ",")));
  }
  if (audit.pass) {
    return out;
  }
  if (finds(Diagnosis::convex_hull) || finds(Diagnosis::absolute_volumes)) {
    out.emplace_back("--convex fits a program that is meant for convex solids alone.");
  }
  if (finds(Diagnosis::about_origin)) {
    out.emplace_back(
        "--about origin fits a program that means to give the tensor about the origin.");
  }
  if (finds(Diagnosis::unit_mass)) {
    out.emplace_back("--mass 1 fits a program that means to give the tensor of a unit mass.");
  }
  if (const std::optional<Rational> density = own_density(audit);
      density && finds(Diagnosis::scale)) {
    out.push_back(fmt::format("--density {} is the program's own mass over its volume.",
                              to_decimal(*density, 6)));
  }
  suggest_precision(audit, habits, out);
  return out;
}

}  // namespace poinsot
