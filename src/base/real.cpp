#include "poinsot/real.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "poinsot/error.hpp"

namespace poinsot {
namespace {

Certified outward_bounds(const Enclosure& enclosure, int digits, bool settled) {
  return {.nearest = enclosure.contains(0) ? 0 : nearest_double(enclosure.middle()),
          .low = to_decimal(enclosure.low, digits, Rounding::down),
          .high = to_decimal(enclosure.high, digits, Rounding::up),
          .settled = settled};
}

/// The value halfway between two doubles, where infinity stands for 2^1024.
Rational tie_between(double low, double high) {
  const auto value = [](double end) {
    return std::isinf(end) ? power(2, 1024) * (end < 0 ? -1 : 1) : Rational(end);
  };
  return (value(low) + value(high)) / 2;
}

/// The points inside the enclosure at which the printed result would change.
std::vector<Rational> obstacles(const Enclosure& enclosure, int digits) {
  if (enclosure.contains(0)) {
    return {Rational(0)};
  }
  std::vector<Rational> points;
  if (Rational next = round_to_digits(enclosure.low, digits, Rounding::up);
      next <= enclosure.high) {
    points.push_back(std::move(next));
  }
  const double low = nearest_double(enclosure.low);
  const double high = nearest_double(enclosure.high);
  if (low != high) {
    points.push_back(tie_between(low, high));
  }
  return points;
}

}  // namespace

Real to_real(const Rational& value) {
  return {.enclose = [value](long /*bits*/) { return Enclosure(value); },
          .equals = [value](const Rational& other) { return other == value; }};
}

Certified certify(const Real& number, int digits, long give_up_bits) {
  if (digits < 1 || digits > max_digits) {
    throw Error(fmt::format("the digits must be between 1 and {}, not {}", max_digits, digits));
  }
  // Twenty bits to spare settle all but one case in a million at the first try.
  const long start = std::max(53L, digits * 3322L / 1000 + 1) + 20;
  const long last = give_up_bits == 0 ? 4 * start : give_up_bits;
  for (long bits = start;; bits *= 2) {
    const Enclosure enclosure = number.enclose(bits);
    const std::vector<Rational> points = obstacles(enclosure, digits);
    if (points.empty() || enclosure.width() == 0) {
      return outward_bounds(enclosure, digits, true);
    }
    if (!number.equals) {
      if (bits >= last) {
        return outward_bounds(enclosure, digits, false);
      }
      continue;
    }
    for (const Rational& point : points) {
      if (number.equals(point)) {
        return outward_bounds(Enclosure(point), digits, true);
      }
    }
  }
}

}  // namespace poinsot
