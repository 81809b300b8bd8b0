#include "check/round_off.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "base/entries.hpp"

// A program's other quantities are witnesses. If they are far better than those of some sound
// program, it does not compute as that one does, and that one's losses do not excuse it.

namespace poinsot {
namespace {

constexpr Extended unlimited = std::numeric_limits<Extended>::infinity();
/// How many times better "far better" is.
constexpr Extended telling_ratio = 64;

Conditioning worse_of(const Conditioning& a, const Conditioning& b) {
  return {std::max(a.volume, b.volume), std::max(a.centroid, b.centroid),
          std::max(a.inertia, b.inertia)};
}

Conditioning worst_conditioning(const Truth& truth, Apex apex) {
  if (!truth.surface) {
    // With no faces to analyse: some hundred operations, and a parallel-axis step.
    const auto far = static_cast<double>(1 + offset_of(truth));
    return {100, 100 * far, apex == Apex::on_body ? 100 : 1000 * far * far};
  }
  const Moments<Rational> exact = converted(truth.moments, middle_of);
  const Mesh& mesh = *truth.surface;
  const Vector<Rational> reference =
      apex == Apex::on_body ? mesh.points[mesh.triangles.at(0)[0]] : Vector<Rational>{};
  return worse_of(conditioning(mesh, exact, Formula::canonical, reference),
                  conditioning(mesh, exact, Formula::surface, reference));
}

int order_of(Quantity quantity) {
  return is_second_order(quantity) ? 2 : quantity == Quantity::centroid ? 1 : 0;
}

RoundOffLimits wider_of(const RoundOffLimits& a, const RoundOffLimits& b) {
  return {std::max(a.excused, b.excused), std::max(a.sound, b.sound),
          std::max(a.possible, b.possible), a.overflows || b.overflows,
          a.would_overflow_floats || b.would_overflow_floats};
}

}  // namespace

RoundOffModel::RoundOffModel(const Truth& truth, const Claim& claim,
                             std::vector<QuantityError> errors, std::optional<Precision> arithmetic,
                             Habits habits)
    : truth_(truth),
      errors_(std::move(errors)),
      formats_(number_formats_of(claim)),
      stated_(arithmetic),
      habits_(std::move(habits)),
      offset_(offset_of(truth)) {
  for (const auto& [quantity, components] : claim.quantities) {
    if (is_second_order(quantity) &&
        std::ranges::count(components, Rational(0)) == std::ssize(components)) {
      zeros_.insert(quantity);
    }
  }
}

Precision RoundOffModel::arithmetic_of(Quantity quantity) const {
  const bool is_single =
      habits_.is_known ? habits_.in_floats.contains(quantity) : formats_.at(quantity).is_single;
  return stated_.value_or(is_single ? Precision::float32 : Precision::float64);
}

bool RoundOffModel::may_hide_floats(Quantity quantity) const {
  // Sums in doubles cancel to exactly zero only if their terms underflow.
  return !stated_ && !habits_.is_known &&
         (!zeros_.contains(quantity) || truth_.size < power(2, -20)) &&
         arithmetic_of(quantity) == Precision::float64;
}

const SoundPrograms& RoundOffModel::programs(Precision arithmetic, Apex apex) const {
  return programs_.try_emplace({arithmetic, apex}, truth_, arithmetic, apex).first->second;
}

Extended RoundOffModel::worst_loss(Quantity quantity, Precision arithmetic, Apex apex) const {
  const SoundPrograms& sound = programs(arithmetic, apex);
  Extended worst = 0;
  for (const BodyNumbers& result : sound.results()) {
    worst = std::max(worst, sound.loss(result, quantity));
  }
  return worst;
}

Extended RoundOffModel::sound_loss(Quantity quantity, Precision arithmetic, Apex apex) const {
  return std::max(sound_margin * worst_loss(quantity, arithmetic, apex),
                  least_loss(truth_, quantity, arithmetic)) +
         writing_error(quantity);
}

/// To first order, if every operation errs in the worst direction.
Extended RoundOffModel::bound(Quantity quantity, Precision arithmetic, Apex apex) const {
  if (!conditions_.contains(apex)) {
    conditions_[apex] = worst_conditioning(truth_, apex);
  }
  const Conditioning& numbers = conditions_[apex];
  const double condition =
      std::array{numbers.volume, numbers.centroid, numbers.inertia}[order_of(quantity)];
  const std::size_t faces = truth_.surface ? truth_.surface->triangles.size() : 0;
  // The factor 2 allows for other orders of operations, and a plain sum rounds once a face.
  return unit_round_off(arithmetic) * (2.0L * condition + static_cast<Extended>(faces) / 2);
}

Extended RoundOffModel::writing_error(Quantity quantity) const {
  // Rebuilding a tensor from its axes multiplies three written numbers.
  return formats_.at(quantity).rounding * (quantity == Quantity::centroid         ? offset_ + 1
                                           : quantity == Quantity::principal_axes ? 6
                                                                                  : 1);
}

std::vector<RoundOffModel::Witness> RoundOffModel::witnesses(Quantity quantity,
                                                             Precision arithmetic) const {
  std::vector<Witness> found;
  for (const QuantityError& error : errors_) {
    // The area has no apex, and a mass may have been given to the program.
    const bool is_silent = error.quantity == Quantity::area ||
                           (error.quantity == Quantity::mass && truth_.density.low != 1) ||
                           (error.quantity == Quantity::volume && truth_.is_sheet);
    if (!is_silent &&
        (quantity == Quantity::area || order_of(error.quantity) != order_of(quantity))) {
      // Floats in one quantity are no reason to doubt the doubles of another.
      const bool is_supposed = arithmetic != arithmetic_of(quantity);
      found.push_back({error.quantity, error.relative + writing_error(error.quantity),
                       is_supposed ? arithmetic : arithmetic_of(error.quantity),
                       error.relative <= 4 * writing_error(error.quantity)});
    }
  }
  return found;
}

/// The losses of the programs that the witnesses do not rule out.
RoundOffLimits RoundOffModel::witnessed_losses(Quantity quantity, Precision arithmetic, Apex apex,
                                               const std::vector<Witness>& others) const {
  const SoundPrograms& sound = programs(arithmetic, apex);
  const bool are_perfect = !others.empty() && std::ranges::all_of(others, &Witness::is_perfect);
  const Extended least_likeness = 1 / (are_perfect ? sound_margin : telling_ratio);
  RoundOffLimits limits;
  for (const BodyNumbers& result : sound.results()) {
    // One witness may be good by luck, so the worst speaks for the claim, unless all are perfect.
    Extended likeness = others.empty() || are_perfect ? 1 : 0;
    for (const Witness& witness : others) {
      const Extended loss = sound.loss(result, witness.quantity) *
                            unit_round_off(witness.arithmetic) / unit_round_off(arithmetic);
      const Extended ratio = witness.error >= loss ? 1 : witness.error / loss;
      likeness = are_perfect ? std::min(likeness, ratio) : std::max(likeness, ratio);
    }
    if (likeness < least_likeness) {
      continue;
    }
    const Extended loss = sound.loss(result, quantity);
    limits.overflows = limits.overflows || !std::isfinite(loss);
    // Once the volume is wrong by half, nothing limits what is divided by it.
    if (order_of(quantity) > 0 && sound.loss(result, Quantity::volume) >= 0.5L) {
      limits.sound = unlimited;
    } else if (std::isfinite(loss)) {
      limits.sound =
          std::max(limits.sound, loss * std::min(sound_margin, likeness * telling_ratio));
    }
  }
  // Beside perfect witnesses, only sums that happen to be exact can leave a gross error.
  limits.excused =
      offset_ > far_offset && !are_perfect ? limits.sound : std::min(limits.sound, gross_error);
  return limits;
}

RoundOffLimits RoundOffModel::evident_limits(Quantity quantity, Apex apex) const {
  const Precision arithmetic = arithmetic_of(quantity);
  const bool needs_witnesses = apex == Apex::off_body && quantity != Quantity::area;
  const std::vector<Witness> others =
      needs_witnesses ? witnesses(quantity, arithmetic) : std::vector<Witness>{};
  RoundOffLimits limits = witnessed_losses(quantity, arithmetic, apex, others);
  limits.sound = std::max(limits.sound, least_loss(truth_, quantity, arithmetic));
  limits.excused = std::max(limits.excused, least_loss(truth_, quantity, arithmetic));

  // A first pass may sum from the origin to find the point that a second, better one sums from.
  // So the witnesses lower the bound for the tensor alone.
  Extended share = others.empty() || !is_second_order(quantity) ? 1 : 0;
  Extended least_error = unlimited;
  for (const Witness& witness : others) {
    const Extended most = bound(witness.quantity, witness.arithmetic, apex);
    share = std::max(share, std::min(1.0L, telling_ratio * witness.error / most));
    least_error = std::min(least_error, witness.error);
  }
  const bool may_lose_volume = share == 1 && order_of(quantity) > 0 && least_error > gross_error &&
                               bound(Quantity::volume, arithmetic, apex) >= 0.5L;
  limits.possible = may_lose_volume ? unlimited : share * bound(quantity, arithmetic, apex);
  return limits;
}

/// For a program that prints doubles, but may compute its terms in floats.
RoundOffLimits RoundOffModel::hidden_float_limits(Quantity quantity, Apex apex) const {
  const std::vector<Witness> others = witnesses(quantity, Precision::float32);
  const auto shows_floats = [](const Witness& witness) {
    return witness.error * telling_ratio >= unit_round_off(Precision::float32);
  };
  const RoundOffLimits losses = witnessed_losses(quantity, Precision::float32, apex, others);
  Extended sound = losses.sound;
  if (others.empty() || std::ranges::any_of(others, shows_floats)) {
    sound = std::max(sound, least_loss(truth_, quantity, Precision::float32));
  }
  const auto is_ruined = [](const Witness& witness) { return witness.error >= 1; };
  const Extended possible =
      !others.empty() && std::ranges::all_of(others, is_ruined) && offset_ > far_offset
          ? bound(quantity, Precision::float32, apex)
          : 0;
  return {std::min(sound, gross_error), sound, std::max(possible, sound * sound_margin), false,
          losses.overflows};
}

const RoundOffLimits& RoundOffModel::limits(Quantity quantity) const {
  if (const auto known = limits_.find(quantity); known != limits_.end()) {
    return known->second;
  }
  RoundOffLimits all;
  for (const Apex apex : {Apex::on_body, Apex::off_body}) {
    if (apex == Apex::off_body &&
        (quantity == Quantity::area || (habits_.sums_from_body && offset_ > far_offset))) {
      continue;
    }
    all = wider_of(all, evident_limits(quantity, apex));
    if (may_hide_floats(quantity)) {
      all = wider_of(all, hidden_float_limits(quantity, apex));
    }
  }
  const Extended first_moment = nearest_extended(truth_.moments.volume.low * truth_.size);
  const bool may_be_single = stated_ != Precision::float64;
  const Extended least_normal =
      may_be_single ? std::numeric_limits<float>::min() : std::numeric_limits<double>::min();
  all.underflows = first_moment * first_moment < least_normal;
  all.writing = writing_error(quantity);
  all.possible = std::max(all.possible, all.sound) + all.writing;
  all.sound += all.writing;
  all.excused += all.writing;
  return limits_[quantity] = all;
}

std::string RoundOffModel::describe_losses(Quantity quantity, Extended error) const {
  const bool hides_floats = may_hide_floats(quantity) && error > writing_error(quantity) &&
                            error > evident_limits(quantity, Apex::on_body).possible &&
                            error > evident_limits(quantity, Apex::off_body).possible;
  const Precision arithmetic = hides_floats ? Precision::float32 : arithmetic_of(quantity);
  const auto lost = [&](Apex apex) {
    return static_cast<double>(worst_loss(quantity, arithmetic, apex));
  };
  const int digits = formats_.at(quantity).printed_digits;
  return fmt::format(
      "In {}, sound programs lose up to {:.2g} of this shape's {} if they sum from a point of the "
      "body, and {:.2g} from the origin{}.",
      name(arithmetic), lost(Apex::on_body), name(quantity), lost(Apex::off_body),
      digits > 0 ? fmt::format("; the result has only {} digits", digits) : "");
}

}  // namespace poinsot
