#pragma once

// Interval arithmetic with rational ends.

#include <utility>

#include "poinsot/rational.hpp"

namespace poinsot {

/// A closed interval with rational ends that holds a true value. It is a Field, and its four
/// operations are exact on the ends; outward() keeps them short.
struct Enclosure {
  Rational low;
  Rational high;

  Enclosure() = default;
  explicit Enclosure(const Rational& point) : low(point), high(point) {}
  explicit Enclosure(int point) : low(point), high(point) {}
  Enclosure(Rational lower, Rational upper) : low(std::move(lower)), high(std::move(upper)) {}

  [[nodiscard]] bool contains(const Rational& value) const { return low <= value && value <= high; }
  [[nodiscard]] Rational width() const { return high - low; }
  [[nodiscard]] Rational middle() const { return (low + high) / 2; }
};

Enclosure operator+(const Enclosure& a, const Enclosure& b);
Enclosure operator-(const Enclosure& a, const Enclosure& b);
Enclosure operator-(const Enclosure& a);
Enclosure operator*(const Enclosure& a, const Enclosure& b);
/// Throws std::domain_error if b contains zero.
Enclosure operator/(const Enclosure& a, const Enclosure& b);

/// Widened so that each end has at most so many significant bits.
Enclosure outward(const Enclosure& a, long bits);
/// The square root of a value known not to be negative, with ends of about so many bits.
Enclosure sqrt(const Enclosure& a, long bits);

}  // namespace poinsot
