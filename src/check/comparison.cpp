#include "check/comparison.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "base/quotient.hpp"
#include "check/finite_values.hpp"

namespace poinsot {
namespace {

constexpr double endless_error = std::numeric_limits<double>::infinity();

bool is_point(const Enclosure& value) {
  return mpq_equal(value.low.backend().data(), value.high.backend().data()) != 0;
}

Rational farthest_from_zero(const Enclosure& value) {
  return is_point(value) ? abs(value.low) : std::max(abs(value.low), abs(value.high));
}

Rational size_of_middle(const Enclosure& value) {
  return abs(is_point(value) ? value.low : value.middle());
}

bool is_in_range(const Rational& value, Precision arithmetic) {
  return arithmetic == Precision::float32 ? std::isfinite(nearest_float(value))
                                          : std::isfinite(nearest_double(value));
}

bool has_full_digits(const Rational& value, Precision arithmetic) {
  return arithmetic == Precision::float32 ? std::isnormal(nearest_float(value))
                                          : std::isnormal(nearest_double(value));
}

Rational largest_expected(const std::vector<Enclosure>& expected) {
  Rational largest;
  for (const Enclosure& value : expected) {
    largest = std::max(largest, size_of_middle(value));
  }
  // Only a self-intersecting shape can have no tensor at all; its errors are then absolute.
  return largest == 0 ? Rational(1) : largest;
}

/// Axes are right if they are orthonormal and, with their moments, rebuild the central tensor.
void compare_axes(const Claim& claim, const Expectations& expectations,
                  QuantityComparison& comparison) {
  // A term of the rebuilt tensor has three factors, each of which may be one ulp off, and a moment
  // is at most 1.5 times the largest entry, whose ulp is at least 2^-53 of it.
  constexpr int rebuilt_ulps = 10;
  constexpr int unit_ulps = 3;
  const std::vector<Rational> given = finite_values(claim, Quantity::principal_axes);
  if (given.empty()) {
    comparison.add_unusable();
    return;
  }
  std::vector<Rational> moments = finite_values(claim, Quantity::principal_moments);
  const std::vector<Enclosure> expected = expectations.of(Quantity::principal_axes);
  const Rational scale = largest_expected(expected);
  // Outside the range of normal numbers, the claimed moments hold too few digits to judge axes by.
  if (moments.empty() || !has_full_digits(scale, comparison.arithmetic())) {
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
}

void compare_moments_of_tensor(const std::vector<Rational>& given,
                               const std::vector<Enclosure>& tensor,
                               const Expectations& expectations, QuantityComparison& comparison) {
  // An entry is at most the geometric mean of two on the diagonal. So a change of one ulp in each
  // lies between -D and D, as a quadratic form, where D is six ulps of the diagonal.
  const auto with_ulps = [&](int count) {
    std::vector<Enclosure> changed = tensor;
    for (std::size_t i = 0; i < changed.size(); i += 4) {
      changed[i] =
          changed[i] + Enclosure(spacing_at(tensor[i].middle(), comparison.arithmetic()) * count);
    }
    return expectations.eigenvalues(changed);
  };
  std::vector<Enclosure> symmetric;
  symmetric.reserve(given.size());
  for (std::size_t i = 0; i < given.size(); ++i) {
    symmetric.emplace_back((given[i] + given[i % 3 * 3 + i / 3]) / 2);
  }
  const std::vector<Enclosure> claimed = expectations.eigenvalues(symmetric);
  const std::vector<Enclosure> expected = with_ulps(0);
  const std::vector<Enclosure> lowest = with_ulps(-6);
  const std::vector<Enclosure> highest = with_ulps(6);
  for (std::size_t i = 0; i < 3; ++i) {
    comparison.add_moment(i, claimed[i], expected[i], {lowest[i].high, highest[i].low});
  }
}

}  // namespace

Rational spacing_at(const Rational& value, Precision arithmetic) {
  return arithmetic == Precision::float32
             ? power(2, (value == 0 ? -126 : std::max(floor_log2(value), -126L)) - 23)
             : ulp_at(value);
}

Expectations::Expectations(const Truth& truth, const Rational& tolerance)
    : truth_(truth),
      bits_(160 + (tolerance > 0 ? std::max(0L, -floor_log2(tolerance)) : 0)),
      central_(inertia_about_centroid(truth.moments) * truth.density) {}

std::vector<Enclosure> Expectations::of(Quantity quantity) const {
  const Moments<Enclosure>& moments = truth_.moments;
  switch (quantity) {
    case Quantity::volume: return {moments.volume};
    case Quantity::mass: return {mass(moments, truth_.density)};
    case Quantity::centroid: return entries(centroid(moments));
    case Quantity::area: return {truth_.area ? tightly(*truth_.area) : Enclosure()};
    case Quantity::principal_moments: return eigenvalues(entries(central_.matrix()));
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

Enclosure Expectations::tightly(const Real& number) const {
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

std::vector<Enclosure> Expectations::eigenvalues(const std::vector<Enclosure>& tensor) const {
  // By Weyl's inequality, an eigenvalue moves by at most the largest row sum of the change.
  Rational slack;
  for (const Enclosure& entry : tensor) {
    slack = std::max(slack, entry.width() * 3 / 2);
  }
  const Matrix<Rational> m = converted(matrix_of(tensor), middle_of);
  std::vector<Enclosure> values;
  for (const Real& moment : principal_frame({m.x.x, m.y.y, m.z.z, m.x.y, m.x.z, m.y.z}).moments) {
    values.push_back(tightly(moment) + Enclosure(-slack, slack));
  }
  return values;
}

QuantityComparison::QuantityComparison(Quantity quantity, Allowance allowance, Precision arithmetic)
    : error_{.quantity = quantity,
             .pass = true,
             .tolerance =
                 allowance.is_unlimited ? endless_error : nearest_double(allowance.relative)},
      allowance_(std::move(allowance)),
      arithmetic_(arithmetic) {}

void QuantityComparison::require(bool holds, bool certainly_fails) {
  if (!allowance_.is_unlimited) {
    error_.pass = error_.pass && holds;
    is_certainly_wrong_ = is_certainly_wrong_ || certainly_fails;
  }
}

void QuantityComparison::add(const std::optional<Rational>& claimed, const Enclosure& expected,
                             const Rational& scale, std::optional<int> ulps_of_scale) {
  if (!claimed) {
    // This is how `props` prints a value past the range of a double.
    if (expected.contains(0) || is_in_range(expected.middle(), arithmetic_)) {
      add_unusable();
    }
    return;
  }
  const Rational magnitude = farthest_from_zero(expected);
  const Rational& place = ulps_of_scale || expected.contains(0) ? scale : magnitude;
  const Rational ulp = spacing_at(place, arithmetic_);
  const Rational limit =
      std::max(allowance_.relative * scale, ulps_of_scale ? ulp * *ulps_of_scale : ulp);
  const Enclosure difference = Enclosure(*claimed) - expected;
  const Rational distance = size_of_middle(difference);
  const bool holds = farthest_from_zero(difference) <= limit;
  require(holds, !holds && (difference.low > limit || difference.high < -limit));
  const double relative = nearest_quotient(distance, scale);
  error_.relative = std::max(error_.relative, relative);
  error_.ulps =
      std::max(error_.ulps,
               nearest_quotient(distance, arithmetic_ == Precision::float32 ? ulp_at(place) : ulp));
  error_.avoidable = std::max(error_.avoidable, distance <= ulp && magnitude > scale
                                                    ? nearest_quotient(distance, magnitude)
                                                    : relative);
}

void QuantityComparison::add_moment(std::size_t index, const Enclosure& claimed,
                                    const Enclosure& expected, const Enclosure& rounding) {
  const Rational scale = abs(expected.middle());
  const Enclosure difference = claimed - expected;
  const Rational limit = allowance_.of_moments.at(index) * scale;
  const bool is_rounded = rounding.contains(claimed.middle());
  require(is_rounded || farthest_from_zero(difference) <= limit,
          !is_rounded && (difference.low > limit || difference.high < -limit));
  error_.of_each_moment =
      std::max(error_.of_each_moment.value_or(0),
               scale == 0 ? 0 : nearest_double(abs(difference.middle()) / scale));
}

void QuantityComparison::add_unusable() {
  error_.relative = error_.ulps = error_.avoidable = endless_error;
  require(allowance_.may_overflow, !allowance_.may_overflow);
}

void compare_quantity(const Claim& claim, const Truth& truth, const Expectations& expectations,
                      bool each_moment, QuantityComparison& comparison) {
  const Quantity quantity = comparison.error().quantity;
  if (quantity == Quantity::principal_axes) {
    compare_axes(claim, expectations, comparison);
    return;
  }
  Claim::Components claimed = claim.quantities.at(quantity);
  const std::vector<Rational> finite = finite_values(claim, quantity);
  if (quantity == Quantity::principal_moments && !finite.empty()) {
    std::sort(claimed.begin(), claimed.end());
  }
  const std::vector<Enclosure> expected = expectations.of(quantity);
  const Rational scale = quantity == Quantity::centroid ? truth.size : largest_expected(expected);
  for (std::size_t i = 0; i < expected.size(); ++i) {
    comparison.add(claimed.at(i), expected[i], scale);
    if (each_moment && quantity == Quantity::principal_moments && claimed[i]) {
      const Rational ulp = spacing_at(expected[i].middle(), comparison.arithmetic());
      comparison.add_moment(i, Enclosure(*claimed[i]), expected[i],
                            {expected[i].high - ulp, expected[i].low + ulp});
    }
  }
  if (each_moment && quantity == Quantity::inertia && !finite.empty()) {
    compare_moments_of_tensor(finite, expected, expectations, comparison);
  }
  if (claim.with_nan.contains(quantity)) {
    comparison.add_unusable();
  }
}

}  // namespace poinsot
