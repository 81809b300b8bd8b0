#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "check/habits.hpp"
#include "check/sound_programs.hpp"
#include "poinsot/check.hpp"

namespace poinsot {

/// The errors of one quantity that pass.
struct Allowance {
  Rational relative{};
  /// For the ascending principal moments, each relative to itself.
  std::array<Rational, 3> of_moments{};
  bool may_overflow = false;  ///< a number that is not finite passes
  bool is_unlimited = false;  ///< sound programs keep nothing of this quantity
};

/// The tolerance, or else what sound programs need, and what a weld leaves open.
class Allowances {
 public:
  Allowances(const Truth& truth, const Claim& claim, const CheckOptions& options,
             const Habits& habits);

  [[nodiscard]] Allowance of(Quantity quantity) const;
  /// The arithmetic whose last place always passes, and whose range holds.
  [[nodiscard]] Precision arithmetic() const { return arithmetic_; }
  void add_notes(Check& result) const;

 private:
  [[nodiscard]] Allowance needed_by_sound_programs(Quantity quantity) const;
  void widen_for_weld(Quantity quantity, Allowance& allowance) const;
  /// The largest principal moment over each of them.
  [[nodiscard]] std::array<Extended, 3> moment_ratios(Quantity quantity) const;
  [[nodiscard]] Symmetric<Extended> unit_tensor(Quantity quantity) const;

  const Truth& truth_;
  const CheckOptions& options_;
  Precision arithmetic_;
  std::optional<SoundPrograms> programs_;
  Extended radius_ = 0;       ///< of a welded body, about its centroid
  Extended area_change_ = 0;  ///< by the weld, relative
};

}  // namespace poinsot
