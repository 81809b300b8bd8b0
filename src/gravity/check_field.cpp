#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "base/text.hpp"
#include "gravity/field_sum.hpp"
#include "gravity/judging.hpp"
#include "gravity/quick_ball.hpp"
#include "poinsot/error.hpp"

namespace poinsot::gravity {
namespace {

/// By the number of derivatives of the potential.
constexpr std::array field_quantities{GravityQuantity::potential, GravityQuantity::acceleration,
                                      GravityQuantity::gradient};

std::vector<Certified> true_components(const PointField& at, std::size_t derivatives) {
  if (derivatives < 2) {
    return derivatives == 0 ? std::vector{at.potential}
                            : std::vector(at.acceleration.begin(), at.acceleration.end());
  }
  std::vector<Certified> entries;
  for (std::size_t row = 0; row < 3 && at.gradient; ++row) {
    entries.insert(entries.end(), (*at.gradient)[row].begin(), (*at.gradient)[row].end());
  }
  return entries;
}

/// What the closed form loses at a point, for each unit of the arithmetic's relative error.
class FieldRoundOff {
 public:
  FieldRoundOff(const Body& body, Rational constant)
      : body_(body), sum_(body_), constant_(std::move(constant)) {}

  Extended at(const Vector<Rational>& point, std::size_t derivatives) {
    const Vector<Rational> local = body_.local(point);
    const FieldValues<QuickBall> values = sum_.at(local, body_.contact(local));
    const Symmetric<QuickBall>& t = values.gradient;
    const std::array<QuickBall, 3> sums{values.potential,
                                        dot(values.acceleration, {one(), one(), one()}),
                                        trace(t) + t.xy + t.xz + t.yz};
    if (!sums.at(derivatives).is_known()) {
      return std::numeric_limits<Extended>::infinity();
    }
    // A ball's radius is a running error bound in units of 2^-106. Besides, the usual logarithm of
    // a ratio near 1 has an absolute error, which each edge multiplies by the distance.
    const Extended running = 0x1p104L * nearest_extended(sums.at(derivatives).enclosure().width());
    const Extended lengths = 2 - static_cast<Extended>(derivatives);
    const Extended far = 64 * std::sqrt(static_cast<Extended>(body_.edges.size())) *
                         nearest_extended(std::ranges::max(body_.jumps)) *
                         std::pow(nearest_extended(dot(local, local) + 1), lengths / 2);
    return (running + far) * nearest_extended(abs(constant_ * body_.unit_density)) *
           std::pow(nearest_extended(body_.unit_length), lengths);
  }

 private:
  static QuickBall one() { return QuickBall(1); }

  Polyhedron body_;
  FieldSum<QuickBall> sum_;
  Rational constant_;
};

/// Finds the factor between one quantity's claims and the truth.
class FactorSearch {
 public:
  FactorSearch(const std::vector<JudgedNumber>& numbers, Extended tolerance, Extended printing,
               std::function<Extended(std::size_t point)> round_off)
      : numbers_(&numbers), tolerance_(tolerance + printing), round_off_(std::move(round_off)) {}

  /// With `slack`, a relative error that a mistake may leave.
  bool explains(Extended factor, Extended slack, bool with_round_off) {
    return std::ranges::all_of(*numbers_, [&](const JudgedNumber& number) {
      const Extended excess = std::abs(number.claimed_value() / factor - number.true_value()) -
                              (tolerance_ + slack) * number.scale;
      return excess <= 0 || (with_round_off && excess <= lost_at(number.group));
    });
  }

  /// The median ratio, and how many numbers are large enough to have one.
  [[nodiscard]] std::pair<Extended, std::size_t> fitted() const {
    std::vector<Extended> ratios;
    for (const JudgedNumber& number : *numbers_) {
      if (std::abs(number.true_value()) > 0.01L * number.scale) {
        ratios.push_back(number.claimed_value() / number.true_value());
      }
    }
    std::ranges::sort(ratios);
    return {ratios.empty() ? 0 : ratios[ratios.size() / 2], ratios.size()};
  }

 private:
  Extended lost_at(std::size_t point) {
    if (!lost_.contains(point)) {
      lost_[point] = round_off_(point);
    }
    return lost_[point];
  }

  const std::vector<JudgedNumber>* numbers_;
  Extended tolerance_;
  std::function<Extended(std::size_t)> round_off_;
  std::map<std::size_t, Extended> lost_;
};

/// A factor that only one number shows could be anything, unless another quantity has it too.
void explain_factor(GravityQuantity quantity, FactorSearch& search,
                    const std::vector<Extended>& other_factors, GravityCheck& check) {
  constexpr Extended slack = 1e-6L;
  const std::string negated = fmt::format(
      "The {} is negated: the potential is +G times the integral of dm / r, and the "
      "acceleration is plus its gradient.",
      name(quantity));
  const auto [factor, count] = search.fitted();
  const Extended size = std::abs(factor);
  const bool is_newtons = std::abs(size / 6.6743e-11L - 1) < 1e-3L;
  const bool is_confirmed =
      count > 1 || is_newtons || std::ranges::any_of(other_factors, [&](Extended other) {
        return std::abs(std::abs(other) - size) <= slack * size;
      });
  // Where round-off could hide anything, a clean mistake is still the likelier.
  for (const bool with_round_off : {false, true}) {
    if (search.explains(1, 0, with_round_off)) {
      diagnose(check, GravityDiagnosis::round_off);
      return;
    }
    if (search.explains(-1, slack, with_round_off)) {
      diagnose(check, GravityDiagnosis::sign, negated);
      return;
    }
    if (size > 0 && is_confirmed && std::abs(size - 1) > 10 * slack &&
        search.explains(factor, slack, with_round_off)) {
      if (factor < 0) {
        diagnose(check, GravityDiagnosis::sign, negated);
      }
      diagnose(
          check, GravityDiagnosis::scale,
          fmt::format("The {} is {:.7g} times the true one{}.", name(quantity), size,
                      is_newtons ? ", which is G in SI units: see --gravitational-constant" : ""));
      return;
    }
  }
  diagnose(check, GravityDiagnosis::unexplained);
}

using FieldNumbers = std::array<std::vector<JudgedNumber>, field_quantities.size()>;

FieldNumbers field_numbers(const Body& body, const GravityClaim& claim, const FieldOptions& options,
                           GravityCheck& check) {
  std::vector<Vector<Rational>> points;
  points.reserve(claim.field.size());
  for (const GravityClaim::Point& at : claim.field) {
    points.push_back(at.point);
  }
  const std::vector<PointField> truth = GravityField(body, options).at_each(points);
  const Extended gm = nearest_extended(body.rational->mass * options.gravitational_constant);
  const Extended radius =
      nearest_extended(bounds_of(brillouin_radius(body, {.is_centroid = true})).high);
  FieldNumbers numbers;
  std::size_t on_surface = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Vector<Rational> offset = points[i] - body.rational->centroid;
    const Extended farthest = std::sqrt(nearest_extended(dot(offset, offset))) + radius;
    const GravityClaim::Point& at = claim.field[i];
    const std::array claimed{&at.potential, &at.acceleration, &at.gradient};
    for (std::size_t derivatives = 0; derivatives < claimed.size(); ++derivatives) {
      const Claim::Components& given = *claimed.at(derivatives);
      const std::vector<Certified> right = true_components(truth[i], derivatives);
      if (right.empty() || given.empty()) {
        on_surface += std::ranges::any_of(given, &std::optional<Rational>::has_value) ? 1 : 0;
        continue;
      }
      if (given.size() != right.size()) {
        throw Error(fmt::format("the {} has {}, not {}", name(field_quantities.at(derivatives)),
                                counted(right.size(), "component"), given.size()));
      }
      // At an equilibrium, an error is held against what the whole mass would do from afar.
      Extended scale = gm / 2 / std::pow(farthest, static_cast<Extended>(derivatives + 1));
      if (!std::isnormal(scale)) {
        throw Error(fmt::format("the field at point {} is too large or small to judge", i + 1));
      }
      for (const Certified& number : right) {
        scale = std::max(scale, std::abs(nearest_extended(bounds_of(number).middle())));
      }
      for (std::size_t k = 0; k < right.size(); ++k) {
        numbers.at(derivatives)
            .push_back({given[k], bounds_of(right[k]), scale, i, fmt::format("point {}", i + 1)});
      }
    }
  }
  if (on_surface > 0) {
    check.notes.push_back(
        fmt::format("The gradient is not judged at {} on the surface, where it has no value.",
                    counted(on_surface, "point")));
  }
  return numbers;
}

}  // namespace

void check_field(const Body& body, const GravityClaim& claim, const GravityCheckOptions& options,
                 GravityCheck& check) {
  const Rational constant = options.conventions.gravitational_constant.value_or(1);
  FieldNumbers numbers = field_numbers(
      body, claim, {.gravitational_constant = constant, .threads = options.threads}, check);
  std::vector<JudgedNumber> all;
  std::array<Extended, field_quantities.size()> factors{};
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (!numbers.at(k).empty()) {
      check.errors.push_back(judge(field_quantities.at(k), numbers.at(k), options.judging));
      check.errors.back().each.resize(claim.field.size(), std::nan(""));
    }
    numbers.at(k) = finite_numbers(field_quantities.at(k), std::move(numbers.at(k)), check);
    all.insert(all.end(), numbers.at(k).begin(), numbers.at(k).end());
    factors.at(k) = FactorSearch(numbers.at(k), 0, 0, {}).fitted().first;
  }
  const ClaimedPrecision precision = precision_of(all, options.judging);
  std::optional<FieldRoundOff> round_off;
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    if (judge(field_quantities.at(k), numbers.at(k), options.judging).pass) {
      continue;
    }
    FactorSearch search(numbers.at(k), nearest_extended(options.judging.tolerance),
                        precision.printing, [&](std::size_t point) {
                          if (!round_off) {
                            round_off.emplace(body, constant);
                          }
                          return precision.arithmetic * round_off->at(claim.field[point].point, k);
                        });
    explain_factor(field_quantities.at(k), search,
                   {factors.at((k + 1) % 3), factors.at((k + 2) % 3)}, check);
  }
}

}  // namespace poinsot::gravity
