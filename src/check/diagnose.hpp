#pragma once

#include <string_view>
#include <vector>

#include "check/habits.hpp"
#include "poinsot/check.hpp"

namespace poinsot {

inline constexpr std::string_view ambiguity_note =
    "This shape cannot tell these diagnoses apart; an audit can.";

/// Fills in the diagnosis and explanations for the `wrong` quantities, and adds notes on them.
void diagnose(const Truth& truth, const Claim& claim, const std::vector<Quantity>& wrong,
              const CheckOptions& options, const Habits& habits, Check& result);

}  // namespace poinsot
