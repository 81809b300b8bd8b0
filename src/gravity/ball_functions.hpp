#pragma once

#include <stdexcept>

#include "base/ball.hpp"

// What Werner and Scheeres's form needs of a Ball. Each throws std::domain_error if a ball is too
// wide for it.

namespace poinsot {

inline Ball atanh(const Ball& x) { return ldexp(log((Ball(1) + x) / (Ball(1) - x)), -1); }

inline Ball atan2(const Ball& y, const Ball& x) {
  const auto sign_of = [](const Ball& value) {
    const Enclosure range = value.enclosure();
    if (range.contains(0)) {
      throw std::domain_error("the angle of a ball that is too close to the cut");
    }
    return range.low.sign();
  };
  if (y.exponent_bound() > x.exponent_bound()) {
    return ldexp(Ball::pi() * Ball(sign_of(y)), -1) - atan(x / y);
  }
  return sign_of(x) > 0 ? atan(y / x) : atan(y / x) + Ball::pi() * Ball(sign_of(y));
}

}  // namespace poinsot
