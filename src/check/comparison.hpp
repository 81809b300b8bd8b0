#pragma once

#include <optional>
#include <vector>

#include "check/allowances.hpp"
#include "poinsot/check.hpp"

namespace poinsot {

/// The spacing of this arithmetic's numbers at a value.
Rational spacing_at(const Rational& value, Precision arithmetic);

/// The truth, in the terms of a claim.
class Expectations {
 public:
  Expectations(const Truth& truth, const Rational& tolerance);

  [[nodiscard]] const Symmetric<Enclosure>& central() const { return central_; }
  /// The axes are expected to rebuild the central tensor.
  [[nodiscard]] std::vector<Enclosure> of(Quantity quantity) const;
  /// Ascending, for a tensor that is given by rows.
  [[nodiscard]] std::vector<Enclosure> eigenvalues(const std::vector<Enclosure>& tensor) const;

 private:
  [[nodiscard]] Enclosure tightly(const Real& number) const;

  const Truth& truth_;
  long bits_;
  Symmetric<Enclosure> central_;
};

/// Takes the components of one quantity in turn, and keeps the worst.
class QuantityComparison {
 public:
  QuantityComparison(Quantity quantity, Allowance allowance, Precision arithmetic);

  /// With `ulps_of_scale`, the ulp is that of the scale, and so many of them always pass.
  void add(const std::optional<Rational>& claimed, const Enclosure& expected, const Rational& scale,
           std::optional<int> ulps_of_scale = std::nullopt);
  /// Principal moment `index`, relative to itself. `rounding` holds what writing it may give.
  void add_moment(std::size_t index, const Enclosure& claimed, const Enclosure& expected,
                  const Enclosure& rounding);
  void add_unusable();

  [[nodiscard]] Precision arithmetic() const { return arithmetic_; }
  [[nodiscard]] const QuantityError& error() const { return error_; }
  [[nodiscard]] bool is_certainly_wrong() const { return is_certainly_wrong_; }

 private:
  void require(bool holds, bool certainly_fails);

  QuantityError error_;
  Allowance allowance_;
  Precision arithmetic_;
  bool is_certainly_wrong_ = false;
};

/// Adds each component of the comparison's quantity, and with `each_moment` its principal moments.
void compare_quantity(const Claim& claim, const Truth& truth, const Expectations& expectations,
                      bool each_moment, QuantityComparison& comparison);

}  // namespace poinsot
