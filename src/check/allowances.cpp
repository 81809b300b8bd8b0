#include "check/allowances.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/entries.hpp"
#include "check/mistaken_shapes.hpp"
#include "check/number_format.hpp"
#include "check/predictions.hpp"
#include "check/round_off.hpp"

namespace poinsot {
namespace {

/// Wider than that of a verdict, since a program must pass hundreds of cases.
constexpr Extended gate_margin = 2 * sound_margin;

Precision judged_arithmetic(const Claim& claim, const CheckOptions& options, const Habits& habits) {
  if (options.arithmetic || !options.auto_tolerance) {
    return options.arithmetic.value_or(Precision::float64);
  }
  // One quantity in floats does not lower what is asked of the others.
  const bool prints_floats = std::ranges::all_of(
      number_formats_of(claim), [](const auto& entry) { return entry.second.is_single; });
  return habits.printed_in.value_or(prints_floats ? Precision::float32 : Precision::float64);
}

/// Rounded up to two digits, so that what is printed is what was applied.
Rational as_limit(Extended value) {
  return round_to_digits(exact_value(value < 1e300L ? value : 1e300L), 2, Rounding::up);
}

Extended length_of(const Vector<Extended>& v) { return std::sqrt(dot(v, v)); }

}  // namespace

Allowances::Allowances(const Truth& truth, const Claim& claim, const CheckOptions& options,
                       const Habits& habits)
    : truth_(truth), options_(options), arithmetic_(judged_arithmetic(claim, options, habits)) {
  if (options.auto_tolerance) {
    programs_.emplace(truth, arithmetic_, Apex::on_body);
  }
  if (truth.weld_bound == 0) {
    return;
  }
  const Extended move = nearest_extended(truth.weld_move);
  radius_ = 2 * nearest_extended(truth.size) + move;
  if (truth.surface) {
    const std::vector<Vector<Extended>> points =
        points_from(*truth.surface, centroid(converted(truth.moments, middle_of)));
    Extended perimeters = 0;
    radius_ = 0;
    for (const auto& [a, b, c] : truth.surface->triangles) {
      for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {c, a}}) {
        radius_ = std::max(radius_, length_of(points[from]) + move);
        perimeters += length_of(points[to] - points[from]) + 2 * move;
      }
    }
    // A face changes by at most half the move times its perimeter. The other half is for slivers
    // along its edges, which the weld removed.
    area_change_ = move * perimeters / skin_of(points, truth.surface->triangles).first;
  }
}

Allowance Allowances::of(Quantity quantity) const {
  const Rational& tolerance = options_.tolerance;
  Allowance allowance = programs_ ? needed_by_sound_programs(quantity)
                                  : Allowance{tolerance, {tolerance, tolerance, tolerance}};
  if (truth_.weld_bound != 0) {
    widen_for_weld(quantity, allowance);
  }
  return allowance;
}

/// At mass 1.
Symmetric<Extended> Allowances::unit_tensor(Quantity quantity) const {
  const Moments<Rational> moments = converted(truth_.moments, middle_of);
  const bool is_moved = quantity == Quantity::inertia && truth_.about;
  return converted(
      inertia_about(moments, is_moved ? *truth_.about : centroid(moments)) / moments.volume,
      nearest_extended);
}

std::array<Extended, 3> Allowances::moment_ratios(Quantity quantity) const {
  const std::vector<Extended> moments = eigenvalues_of(unit_tensor(quantity));
  return {std::abs(moments[2] / moments[0]), std::abs(moments[2] / moments[1]), 1};
}

Allowance Allowances::needed_by_sound_programs(Quantity quantity) const {
  const Extended least = least_loss(truth_, quantity, arithmetic_);
  const bool judges_moments = options_.each_moment && is_second_order(quantity);
  Extended most = least;
  std::array<Extended, 3> of_moments{least, least, least};
  if (judges_moments && quantity == Quantity::principal_moments) {
    // The usual solvers find each eigenvalue only to within some roundings of the largest.
    of_moments = moment_ratios(quantity);
    std::ranges::for_each(of_moments, [&](Extended& ratio) { ratio *= least / 4; });
  }
  Allowance allowance;
  for (const BodyNumbers& result : programs_->results()) {
    const Extended loss = programs_->loss(result, quantity);
    // Once the volume may be lost, nothing limits what is divided by it.
    const Extended of_volume = programs_->loss(result, Quantity::volume);
    allowance.is_unlimited =
        allowance.is_unlimited ||
        (component_count(quantity) > 1 && std::isfinite(of_volume) && of_volume * gate_margin >= 1);
    if (!std::isfinite(loss)) {
      allowance.may_overflow = true;
      continue;
    }
    most = std::max(most, gate_margin * loss);
    if (judges_moments) {
      const std::array<Extended, 3> losses = programs_->moment_losses(result, quantity);
      for (std::size_t i = 0; i < 3; ++i) {
        of_moments[i] = std::max(of_moments[i], gate_margin * losses[i]);
      }
    }
  }
  allowance.relative = as_limit(most);
  std::ranges::transform(of_moments, allowance.of_moments.begin(), as_limit);
  return allowance;
}

// The faces sweep at most the share `bound` of the volume as they move, all within `radius_` of the
// centroid. Each integral changes by at most that volume times the largest value of its integrand.
void Allowances::widen_for_weld(Quantity quantity, Allowance& allowance) const {
  const Extended bound = nearest_extended(truth_.weld_bound);
  const Extended of_rest = bound / std::max(1 - bound, 0x1p-10L);
  Extended change = std::max(bound, quantity == Quantity::area ? area_change_ : 0);
  if (quantity == Quantity::centroid) {
    change = std::max(change, of_rest * radius_ / nearest_extended(truth_.size));
  } else if (is_second_order(quantity)) {
    Extended reach = radius_;
    if (quantity == Quantity::inertia && truth_.about) {
      const Vector<Rational> centre = centroid(converted(truth_.moments, middle_of));
      reach += length_of(converted(*truth_.about - centre, nearest_extended));
    }
    // The centroid's own move adds to the first factor. With a given mass, the density changes too.
    const Extended swept = of_rest * (1 + 2 * of_rest) * reach * reach /
                           largest_magnitude(entries(unit_tensor(quantity).matrix()));
    change = swept * (1 + of_rest) + of_rest;
    const std::array<Extended, 3> ratios = moment_ratios(quantity);
    for (std::size_t i = 0; i < 3; ++i) {
      allowance.of_moments[i] += as_limit(change * ratios[i]);
    }
  }
  allowance.relative += as_limit(change);
}

void Allowances::add_notes(Check& result) const {
  if (truth_.weld_bound != 0) {
    result.notes.push_back(fmt::format(
        "The mesh was welded: points moved by up to {}, which can change its volume by {} of "
        "itself. Each tolerance is widened by what that can do. A sum from afar loses more through "
        "the open seams.",
        to_decimal(truth_.weld_move, 2, Rounding::up),
        to_decimal(truth_.weld_bound, 2, Rounding::up)));
  }
  if (!programs_) {
    return;
  }
  result.notes.push_back(
      fmt::format("The tolerances are what sound programs need in {}.", name(arithmetic_)));
  for (const QuantityError& error : result.errors) {
    if (error.pass && std::max(error.tolerance, error.relative) > gross_error) {
      result.notes.push_back(fmt::format(
          "The {} is hardly tested: sound programs in {} can lose nearly all of it on this shape.",
          name(error.quantity), name(arithmetic_)));
    }
  }
}

}  // namespace poinsot
