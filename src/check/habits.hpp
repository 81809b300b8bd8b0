#pragma once

#include <optional>
#include <set>

#include "poinsot/check.hpp"

namespace poinsot {

/// What a program's other answers show of it. One result alone has the defaults.
struct Habits {
  std::set<Quantity> in_floats{};  ///< whatever the digits of this answer suggest
  bool is_known = false;           ///< so the other quantities are computed in doubles
  bool sums_from_body = false;     ///< distance from the origin costs it nothing
  /// What the digits of most answers show. Unlike the errors, they may set a tolerance.
  std::optional<Precision> printed_in{};
};

Check check(const Truth& truth, const Claim& claim, const CheckOptions& options,
            const Habits& habits);

/// The same without a diagnosis, which takes most of the time.
Check measure_errors(const Truth& truth, const Claim& claim, const CheckOptions& options);

/// Throws Error for options that break their rules.
void require_valid(const CheckOptions& options);

}  // namespace poinsot
