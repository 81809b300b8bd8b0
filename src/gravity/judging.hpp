#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/extended.hpp"
#include "poinsot/gravity/check.hpp"

// What the checks of coefficients and of fields share.

namespace poinsot::gravity {

/// One claimed number beside the truth.
struct JudgedNumber {
  std::optional<Rational> claimed;
  Enclosure truth;
  Extended scale = 1;     ///< what its error is relative to
  std::size_t group = 0;  ///< its degree, or its point
  std::string label{};

  [[nodiscard]] Extended claimed_value() const { return nearest_extended(*claimed); }
  [[nodiscard]] Extended true_value() const { return nearest_extended(truth.middle()); }
};

Enclosure bounds_of(const Certified& number);

GravityError judge(GravityQuantity quantity, const std::vector<JudgedNumber>& numbers,
                   const CheckOptions& options);

/// How much the program's numbers can have lost, relatively.
struct ClaimedPrecision {
  Extended arithmetic;  ///< in one operation
  Extended printing;
};
ClaimedPrecision precision_of(const std::vector<JudgedNumber>& numbers,
                              const CheckOptions& options);

/// Adds a diagnosis, once, and a note unless that is empty.
void diagnose(GravityCheck& check, GravityDiagnosis diagnosis, std::string note = {});

/// Names the numbers that are not finite, and returns the others.
std::vector<JudgedNumber> finite_numbers(GravityQuantity quantity,
                                         std::vector<JudgedNumber> numbers, GravityCheck& check);

// Each adds errors, diagnoses and notes. The conventions are those in force.
void check_coefficients(const Body& body, const GravityClaim& claim,
                        const GravityCheckOptions& options, GravityCheck& check);
void check_field(const Body& body, const GravityClaim& claim, const GravityCheckOptions& options,
                 GravityCheck& check);

}  // namespace poinsot::gravity
