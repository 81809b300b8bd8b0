#include "poinsot/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "check/allowances.hpp"
#include "check/comparison.hpp"
#include "check/diagnose.hpp"
#include "check/finite_values.hpp"
#include "check/habits.hpp"
#include "check/number_format.hpp"
#include "check/unread_keys.hpp"
#include "derive/physical.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// Whether a witness proves that no tensor is valid whose entries are within `relative` of these.
bool is_unphysical_claim(const Matrix<Rational>& tensor, const Rational& relative,
                         Precision arithmetic) {
  const Symmetric<Rational> mean{tensor.x.x,
                                 tensor.y.y,
                                 tensor.z.z,
                                 (tensor.x.y + tensor.y.x) / 2,
                                 (tensor.x.z + tensor.z.x) / 2,
                                 (tensor.y.z + tensor.z.y) / 2};
  const Rational largest = largest_magnitude(entries(tensor));
  const Rational slack = std::max(relative * largest, spacing_at(largest, arithmetic));
  if (largest_magnitude(entries((mean - Symmetric<Rational>{tensor.x.x, tensor.y.y, tensor.z.z,
                                                            tensor.x.y, tensor.x.z, tensor.y.z})
                                    .matrix())) > slack) {
    return true;
  }
  return is_certainly_unphysical(mean, {slack, slack, slack, slack, slack, slack});
}

void judge_physics(const Claim& claim, const Allowances& allowances, Check& result) {
  const std::map<Quantity, NumberFormat> formats = number_formats_of(claim);
  for (const Quantity quantity : {Quantity::inertia, Quantity::principal_moments}) {
    const std::vector<Rational> values = finite_values(claim, quantity);
    if (result.physical && !values.empty() &&
        is_unphysical_claim(
            values.size() == 9 ? matrix_of(values)
                               : Matrix<Rational>::diagonal({values[0], values[1], values[2]}),
            std::max(allowances.of(quantity).relative, exact_value(formats.at(quantity).rounding)),
            allowances.arithmetic())) {
      result.physical = false;
      result.notes.push_back(fmt::format(
          "The claimed {} is unphysical: a body's tensor is symmetric, and no principal moment "
          "exceeds the sum of the other two.",
          quantity == Quantity::inertia ? "tensor" : "set of principal moments"));
    }
  }
}

bool judge_multiplicities(const Claim& claim, const Truth& truth, const Expectations& expectations,
                          Check& result) {
  if (claim.multiplicities.empty()) {
    return true;
  }
  if (truth.weld_bound != 0) {
    result.notes.emplace_back("The multiplicities are not judged: the weld can change them.");
    return true;
  }
  if (std::ranges::any_of(entries(expectations.central().matrix()),
                          [](const Enclosure& entry) { return entry.width() != 0; })) {
    result.notes.emplace_back("The multiplicities are not judged: enclosures cannot decide them.");
    return true;
  }
  const std::vector<int> expected =
      principal_frame(converted(expectations.central(), middle_of)).multiplicities;
  if (expected != claim.multiplicities) {
    result.notes.push_back(fmt::format("The multiplicities are [{}], not [{}].",
                                       fmt::join(expected, ", "),
                                       fmt::join(claim.multiplicities, ", ")));
  }
  return expected == claim.multiplicities;
}

/// Bounds can show that an area is wrong, but never that it is right.
void judge_bounded_area(const std::optional<Rational>& claimed,
                        const std::optional<Enclosure>& bounds, const Allowances& allowances,
                        Check& result) {
  if (!bounds) {
    result.notes.emplace_back("The area is not judged: it is not known for this shape.");
    return;
  }
  const Rational nearest = std::clamp(claimed.value_or(bounds->high), bounds->low, bounds->high);
  QuantityComparison comparison(Quantity::area, allowances.of(Quantity::area),
                                allowances.arithmetic());
  comparison.add(claimed, Enclosure(nearest), bounds->high);
  const bool is_wrong = comparison.is_certainly_wrong();
  if (is_wrong) {
    result.errors.push_back(comparison.error());
  }
  result.notes.push_back(fmt::format(
      "The area is {} its bounds, {} and {}{}.", is_wrong ? "outside" : "within",
      to_decimal(bounds->low, 8, Rounding::down), to_decimal(bounds->high, 8, Rounding::up),
      is_wrong ? "; its error is at least that shown" : ", and is not judged more closely"));
}

/// A sheet's volume is zero, and no error is small relative to that.
void judge_sheet_volume(const std::optional<Rational>& claimed, Check& result) {
  QuantityComparison comparison(Quantity::volume, {}, Precision::float64);
  if (claimed != Rational(0)) {
    comparison.add_unusable();
    result.notes.emplace_back("A shell has no volume: its area goes under the key area.");
  }
  result.errors.push_back(comparison.error());
}

void note_unread_keys(const Claim& claim, Check& result) {
  // What `props` records is no news while all is well; a misspelt key always is.
  const bool is_own = std::ranges::count(claim.other_keys, "schema") != 0;
  for (const std::string& key : claim.other_keys) {
    constexpr std::array<std::string_view, 11> neutral{"schema",   "file",   "verdict",  "findings",
                                                       "vertices", "faces",  "checks",   "format",
                                                       "exact",    "bounds", "certified"};
    if (!(is_own && result.pass) && std::ranges::count(neutral, key) == 0) {
      result.unread_keys.push_back(key);
    }
  }
  if (!result.unread_keys.empty()) {
    result.notes.push_back(unread_keys_note(result.unread_keys));
  }
}

bool judge_required(const CheckOptions& options, Check& result) {
  for (const Quantity quantity : all_quantities) {
    if (std::ranges::count(options.required, quantity) != 0 && result.error(quantity) == nullptr) {
      result.missing.push_back(quantity);
      result.notes.push_back(
          fmt::format("The key {} is required, but none was judged.", name(quantity)));
    }
  }
  return result.missing.empty();
}

/// All but the diagnosis. The quantities that are certainly wrong are added to `wrong`.
Check compare_claim(const Truth& truth, const Claim& claim, const CheckOptions& options,
                    const Habits& habits, std::vector<Quantity>& wrong) {
  require_valid(options);
  if (truth.moments.volume.low <= 0 || truth.density.low <= 0 || truth.size <= 0) {
    throw Error("a truth needs a positive volume, density and size");
  }
  const Expectations expectations(truth, options.tolerance);
  const Allowances allowances(truth, claim, options, habits);
  Check result{.states_tolerances = options.auto_tolerance || truth.weld_bound != 0};
  for (const auto& [quantity, components] : claim.quantities) {
    Claim().set(quantity, components);  // the map is public, so its counts may be wrong
    if (quantity == Quantity::area && !truth.area) {
      judge_bounded_area(components.at(0), truth.area_bounds, allowances, result);
      continue;
    }
    if (quantity == Quantity::volume && truth.is_sheet) {
      judge_sheet_volume(components.at(0), result);
      continue;
    }
    QuantityComparison comparison(quantity, allowances.of(quantity), allowances.arithmetic());
    compare_quantity(claim, truth, expectations, options.each_moment, comparison);
    result.errors.push_back(comparison.error());
    if (comparison.is_certainly_wrong()) {
      wrong.push_back(quantity);
    } else if (!comparison.error().pass) {
      result.notes.push_back(fmt::format(
          "The true {} is not known closely enough to decide at this tolerance.", name(quantity)));
    }
  }
  if (result.errors.empty()) {
    result.notes.emplace_back(
        "The result holds nothing to check: it needs one of volume, mass, centroid, inertia, "
        "area, principal_moments and principal_axes.");
  }
  judge_physics(claim, allowances, result);
  const bool is_complete = judge_required(options, result);
  result.pass = judge_multiplicities(claim, truth, expectations, result) && is_complete &&
                !result.errors.empty() && std::ranges::all_of(result.errors, &QuantityError::pass);
  allowances.add_notes(result);
  return result;
}

}  // namespace

const QuantityError* Check::error(Quantity quantity) const {
  const auto found = std::find_if(errors.begin(), errors.end(), [&](const QuantityError& error) {
    return error.quantity == quantity;
  });
  return found == errors.end() ? nullptr : &*found;
}

void require_valid(const CheckOptions& options) {
  if (options.tolerance < 0) {
    throw Error("the tolerance must not be negative");
  }
  if (options.arithmetic == Precision::exact && options.auto_tolerance) {
    throw Error("an automatic tolerance needs the arithmetic float32 or float64");
  }
}

Check measure_errors(const Truth& truth, const Claim& claim, const CheckOptions& options) {
  std::vector<Quantity> wrong;
  Check result = compare_claim(truth, claim, options, {}, wrong);
  note_unread_keys(claim, result);
  return result;
}

Check check(const Truth& truth, const Claim& claim, const CheckOptions& options,
            const Habits& habits) {
  std::vector<Quantity> wrong;
  Check result = compare_claim(truth, claim, options, habits, wrong);
  if (!wrong.empty()) {
    diagnose(truth, claim, wrong, options, habits, result);
  } else if ((!truth.area && result.error(Quantity::area) != nullptr) ||
             (truth.is_sheet && result.error(Quantity::volume) != nullptr &&
              !result.error(Quantity::volume)->pass)) {
    result.diagnosis = {Diagnosis::unexplained};
    result.explanations = {result.diagnosis};
  }
  note_unread_keys(claim, result);
  return result;
}

Check check(const Truth& truth, const Claim& claim, const CheckOptions& options) {
  return check(truth, claim, options, Habits{});
}

Check check(const ClosedMesh& shape, const Claim& claim, const CheckOptions& options) {
  return check(truth_of(shape), claim, options);
}

}  // namespace poinsot
