#pragma once

#include <gtest/gtest.h>

#include <cmath>

#include "poinsot/gravity/check.hpp"
#include "support/common.hpp"
#include "support/generators.hpp"

namespace poinsot::test {

inline Body solid_body(const Mesh& mesh, const BodyOptions& options = {}) {
  return body_of(validate(mesh, {.checks = Checks::topology, .threads = 1}).closed(), options);
}

inline Body cube_body() { return solid_body(box({-1, -1, -1}, {1, 1, 1})); }

/// With no symmetry, and its centroid off every axis.
inline Body lopsided_body() {
  return solid_body(tetrahedron({-1, 0, Rational(-1, 2)}, {2, -1, 0}, {0, 2, 0}, {1, 1, 3}));
}

/// Two tetrahedra that share the face z = 0: steel above and foam below.
inline Body wedge_body(const Rational& steel, const Rational& foam, const BodyOptions& body = {}) {
  return body_of(
      assess(source_file("examples/wedge.msh"),
             {.body = body, .regions = {.densities = {{"steel", steel}, {"foam", foam}}}}));
}

inline Enclosure bounds(const Certified& number) {
  return {decimal(number.low), decimal(number.high)};
}

inline bool is_exactly_zero(const Certified& number) {
  return number.settled && number.nearest == 0 && number.low == "0" && number.high == "0";
}

/// Whether the double and both bounds are the roundings of a value.
inline testing::AssertionResult rounds(const Certified& number, const Rational& value,
                                       int digits = default_digits) {
  if (number.settled && number.nearest == nearest_double(value) &&
      number.low == to_decimal(value, digits, Rounding::down) &&
      number.high == to_decimal(value, digits, Rounding::up)) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << number.nearest << " in [" << number.low << ", "
                                     << number.high << "] for " << to_decimal(value, digits + 5);
}

}  // namespace poinsot::test
