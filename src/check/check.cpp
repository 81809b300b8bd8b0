#include "poinsot/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "base/text.hpp"
#include "check/diagnose.hpp"
#include "check/finite_values.hpp"
#include "check/number_format.hpp"
#include "derive/physical.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

constexpr double endless_error = std::numeric_limits<double>::infinity();

Rational farthest_from_zero(const Enclosure& value) {
  return std::max(abs(value.low), abs(value.high));
}

/// The truth, in the terms of a claim.
class Expectations {
 public:
  Expectations(const Truth& truth, const Rational& tolerance)
      : truth_(truth),
        bits_(160 + (tolerance > 0 ? std::max(0L, -floor_log2(tolerance)) : 0)),
        central_(inertia_about_centroid(truth.moments) * truth.density) {}

  [[nodiscard]] const Symmetric<Enclosure>& central() const { return central_; }

  /// The axes are expected to rebuild the central tensor.
  [[nodiscard]] std::vector<Enclosure> of(Quantity quantity) const {
    const Moments<Enclosure>& moments = truth_.moments;
    switch (quantity) {
      case Quantity::volume: return {moments.volume};
      case Quantity::mass: return {mass(moments, truth_.density)};
      case Quantity::centroid: return entries(centroid(moments));
      case Quantity::area: return {truth_.area ? tightly(*truth_.area) : Enclosure()};
      case Quantity::principal_moments: return eigenvalues();
      case Quantity::inertia:
        if (truth_.about) {
          const auto about = converted(*truth_.about, point_enclosure);
          return entries((inertia_about(moments, about) * truth_.density).matrix());
        }
        break;
      case Quantity::principal_axes: break;
    }
    return entries(central_.matrix());
  }

  /// The farthest that an entry of the central tensor can be from its middle.
  [[nodiscard]] Rational uncertainty() const {
    return largest_magnitude(entries(
               converted(central_, [](const Enclosure& x) { return x.width(); }).matrix())) /
           2;
  }

 private:
  [[nodiscard]] Enclosure tightly(const Real& number) const {
    Enclosure enclosure = number.enclose(bits_);
    // A value such as 1/10 can lie exactly on a limit, which no enclosure would decide.
    for (const Rational& guess : {round_to_bits(enclosure.middle(), 64, Rounding::nearest),
                                  round_to_digits(enclosure.middle(), 20, Rounding::nearest)}) {
      if (number.equals && enclosure.contains(guess) && number.equals(guess)) {
        return Enclosure(guess);
      }
    }
    return enclosure;
  }

  [[nodiscard]] std::vector<Enclosure> eigenvalues() const {
    // By Weyl's inequality, an eigenvalue moves by at most the largest row sum of the change.
    const Rational slack = uncertainty() * 3;
    std::vector<Enclosure> values;
    for (const Real& moment : principal_frame(converted(central_, middle_of)).moments) {
      values.push_back(tightly(moment) + Enclosure(-slack, slack));
    }
    return values;
  }

  const Truth& truth_;
  long bits_;
  Symmetric<Enclosure> central_;
};

/// Takes the components of one quantity in turn, and keeps the worst.
class Comparison {
 public:
  Comparison(Quantity quantity, Rational tolerance)
      : error_{.quantity = quantity, .pass = true}, tolerance_(std::move(tolerance)) {}

  /// With `ulps_of_scale`, the ulp is that of the scale, and so many of them always pass.
  void add(const std::optional<Rational>& claimed, const Enclosure& expected, const Rational& scale,
           std::optional<int> ulps_of_scale = std::nullopt) {
    if (!claimed) {
      // This is how `props` prints a value past the range of a double.
      if (expected.contains(0) || std::isfinite(nearest_double(expected.middle()))) {
        add_unusable();
      }
      return;
    }
    const Rational magnitude = farthest_from_zero(expected);
    const Rational ulp = ulp_at(ulps_of_scale || expected.contains(0) ? scale : magnitude);
    const Rational limit = std::max(tolerance_ * scale, ulp * ulps_of_scale.value_or(1));
    const Enclosure difference = Enclosure(*claimed) - expected;
    const Rational distance = abs(difference.middle());
    error_.pass = error_.pass && farthest_from_zero(difference) <= limit;
    is_certainly_wrong_ = is_certainly_wrong_ || difference.low > limit || difference.high < -limit;
    error_.relative = std::max(error_.relative, nearest_double(distance / scale));
    error_.ulps = std::max(error_.ulps, nearest_double(distance / ulp));
    const Rational unit = distance <= ulp ? std::max(scale, magnitude) : scale;
    error_.avoidable = std::max(error_.avoidable, nearest_double(distance / unit));
  }

  void add_unusable() {
    error_ = {error_.quantity, false, endless_error, endless_error, endless_error};
    is_certainly_wrong_ = true;
  }

  [[nodiscard]] const QuantityError& error() const { return error_; }
  [[nodiscard]] bool is_certainly_wrong() const { return is_certainly_wrong_; }

 private:
  QuantityError error_;
  Rational tolerance_;
  bool is_certainly_wrong_ = false;
};

Rational largest_expected(const std::vector<Enclosure>& expected) {
  Rational largest;
  for (const Enclosure& value : expected) {
    largest = std::max(largest, abs(value.middle()));
  }
  // Only a self-intersecting shape can have no tensor at all; its errors are then absolute.
  return largest == 0 ? Rational(1) : largest;
}

/// Axes are right if they are orthonormal and, with their moments, rebuild the central tensor.
Comparison compare_axes(const Claim& claim, const Expectations& expectations,
                        const Rational& tolerance) {
  // A term of the rebuilt tensor has three factors, each of which may be one ulp off, and a moment
  // is at most 1.5 times the largest entry, whose ulp is at least 2^-53 of it.
  constexpr int rebuilt_ulps = 10;
  constexpr int unit_ulps = 3;
  Comparison comparison(Quantity::principal_axes, tolerance);
  const std::vector<Rational> given = finite_values(claim, Quantity::principal_axes);
  if (given.empty()) {
    comparison.add_unusable();
    return comparison;
  }
  std::vector<Rational> moments = finite_values(claim, Quantity::principal_moments);
  const std::vector<Enclosure> expected = expectations.of(Quantity::principal_axes);
  const Rational scale = largest_expected(expected);
  // Outside the range of normal doubles, the claimed moments hold too few digits to judge axes by.
  if (moments.empty() || !std::isnormal(nearest_double(scale))) {
    moments.clear();
    for (const Enclosure& moment : expectations.of(Quantity::principal_moments)) {
      moments.push_back(moment.middle());
    }
  }
  const Matrix<Rational> axes = matrix_of(given);
  const std::vector<Rational> rebuilt = entries(rebuilt_tensor(moments, axes).matrix());
  const std::vector<Rational> products = entries(axes * transposed(axes));
  for (std::size_t i = 0; i < expected.size(); ++i) {
    comparison.add(rebuilt[i], expected[i], scale, rebuilt_ulps);
    comparison.add(products[i], Enclosure(i % 4 == 0 ? 1 : 0), 1, unit_ulps);
  }
  return comparison;
}

Comparison compare_quantity(Quantity quantity, const Claim& claim, const Truth& truth,
                            const Expectations& expectations, const Rational& tolerance) {
  if (quantity == Quantity::principal_axes) {
    return compare_axes(claim, expectations, tolerance);
  }
  Claim::Components claimed = claim.quantities.at(quantity);
  if (quantity == Quantity::principal_moments && !finite_values(claim, quantity).empty()) {
    std::sort(claimed.begin(), claimed.end());
  }
  const std::vector<Enclosure> expected = expectations.of(quantity);
  const Rational scale = quantity == Quantity::centroid ? truth.size : largest_expected(expected);
  Comparison comparison(quantity, tolerance);
  for (std::size_t i = 0; i < expected.size(); ++i) {
    comparison.add(claimed.at(i), expected[i], scale);
  }
  if (claim.with_nan.contains(quantity)) {
    comparison.add_unusable();
  }
  return comparison;
}

/// Whether a witness proves that no tensor is valid whose entries are within `relative` of these.
bool is_unphysical_claim(const Matrix<Rational>& tensor, const Rational& relative) {
  const Symmetric<Rational> mean{tensor.x.x,
                                 tensor.y.y,
                                 tensor.z.z,
                                 (tensor.x.y + tensor.y.x) / 2,
                                 (tensor.x.z + tensor.z.x) / 2,
                                 (tensor.y.z + tensor.z.y) / 2};
  const Rational largest = largest_magnitude(entries(tensor));
  const Rational slack = std::max(relative * largest, ulp_at(largest));
  if (largest_magnitude(entries((mean - Symmetric<Rational>{tensor.x.x, tensor.y.y, tensor.z.z,
                                                            tensor.x.y, tensor.x.z, tensor.y.z})
                                    .matrix())) > slack) {
    return true;
  }
  return is_certainly_unphysical(mean, {slack, slack, slack, slack, slack, slack});
}

void judge_physics(const Claim& claim, const Rational& tolerance, Check& result) {
  const Rational relative = std::max(tolerance, exact_value(number_format_of(claim).rounding));
  for (const Quantity quantity : {Quantity::inertia, Quantity::principal_moments}) {
    const std::vector<Rational> values = finite_values(claim, quantity);
    if (result.physical && !values.empty() &&
        is_unphysical_claim(values.size() == 9
                                ? matrix_of(values)
                                : Matrix<Rational>::diagonal({values[0], values[1], values[2]}),
                            relative)) {
      result.physical = false;
      result.notes.push_back(fmt::format(
          "The claimed {} is unphysical: a body's tensor is symmetric, and no principal moment "
          "exceeds the sum of the other two.",
          quantity == Quantity::inertia ? "tensor" : "set of principal moments"));
    }
  }
}

bool judge_multiplicities(const Claim& claim, const Expectations& expectations, Check& result) {
  if (claim.multiplicities.empty()) {
    return true;
  }
  if (expectations.uncertainty() != 0) {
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
                        const std::optional<Enclosure>& bounds, const Rational& tolerance,
                        Check& result) {
  if (!bounds) {
    result.notes.emplace_back("The area is not judged: it is not known for this shape.");
    return;
  }
  const Rational nearest = std::clamp(claimed.value_or(bounds->high), bounds->low, bounds->high);
  Comparison comparison(Quantity::area, tolerance);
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
  Comparison comparison(Quantity::volume, 0);
  if (claimed != Rational(0)) {
    comparison.add_unusable();
    result.notes.emplace_back("A shell has no volume: its area goes under the key area.");
  }
  result.errors.push_back(comparison.error());
}

void note_other_keys(const Claim& claim, Check& result) {
  std::vector<std::string> shown;
  for (const std::string& key : claim.other_keys) {
    constexpr std::array<std::string_view, 11> neutral{"schema",   "file",   "verdict",  "findings",
                                                       "vertices", "faces",  "checks",   "format",
                                                       "exact",    "bounds", "certified"};
    if (shown.size() < 12 && std::find(neutral.begin(), neutral.end(), key) == neutral.end()) {
      shown.push_back(in_quotes(key));
    }
  }
  // What `props` records is no news while all is well; a misspelt key always is.
  const bool is_own = std::count(claim.other_keys.begin(), claim.other_keys.end(), "schema") != 0;
  if (!shown.empty() && !(is_own && result.pass)) {
    result.notes.push_back(fmt::format("These keys were not read: {}.", fmt::join(shown, ", ")));
  }
}

}  // namespace

const QuantityError* Check::error(Quantity quantity) const {
  const auto found = std::find_if(errors.begin(), errors.end(), [&](const QuantityError& error) {
    return error.quantity == quantity;
  });
  return found == errors.end() ? nullptr : &*found;
}

Check check(const Truth& truth, const Claim& claim, const CheckOptions& options) {
  if (options.tolerance < 0) {
    throw Error("the tolerance must not be negative");
  }
  if (truth.moments.volume.low <= 0 || truth.density.low <= 0 || truth.size <= 0) {
    throw Error("a truth needs a positive volume, density and size");
  }
  const Expectations expectations(truth, options.tolerance);
  Check result;
  std::vector<Quantity> wrong;
  for (const auto& [quantity, components] : claim.quantities) {
    Claim().set(quantity, components);  // the map is public, so its counts may be wrong
    if (quantity == Quantity::area && !truth.area) {
      judge_bounded_area(components.at(0), truth.area_bounds, options.tolerance, result);
      continue;
    }
    if (quantity == Quantity::volume && truth.is_sheet) {
      judge_sheet_volume(components.at(0), result);
      continue;
    }
    const Comparison comparison =
        compare_quantity(quantity, claim, truth, expectations, options.tolerance);
    result.errors.push_back(comparison.error());
    if (comparison.is_certainly_wrong()) {
      wrong.push_back(quantity);
    } else if (!comparison.error().pass) {
      result.notes.push_back(fmt::format(
          "The true {} is not known closely enough to decide at this tolerance.", name(quantity)));
    }
  }
  if (result.errors.empty()) {
    result.notes.push_back(fmt::format(
        "The result holds nothing to check: it needs one of volume, mass, centroid, inertia, "
        "area, principal_moments and principal_axes."));
  }
  judge_physics(claim, options.tolerance, result);
  result.pass = judge_multiplicities(claim, expectations, result) && !result.errors.empty() &&
                std::all_of(result.errors.begin(), result.errors.end(),
                            [](const QuantityError& error) { return error.pass; });
  if (!wrong.empty()) {
    diagnose(truth, claim, wrong, options, result);
  } else if ((!truth.area && result.error(Quantity::area) != nullptr) ||
             (truth.is_sheet && result.error(Quantity::volume) != nullptr &&
              !result.error(Quantity::volume)->pass)) {
    result.diagnosis = {Diagnosis::unexplained};
    result.explanations = {result.diagnosis};
  }
  note_other_keys(claim, result);
  return result;
}

Check check(const ClosedMesh& shape, const Claim& claim, const CheckOptions& options) {
  return check(truth_of(shape), claim, options);
}

}  // namespace poinsot
