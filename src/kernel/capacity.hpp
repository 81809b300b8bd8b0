#pragma once

#include <cstdint>

// The kernel holds an integer as limbs: sum of limb[k] * 2^(24 k), each limb a double. Products and
// sums of limbs are exact while they stay within 2^53. This file bounds every one of them, and the
// kernel takes its capacities from here. A coordinate of L limbs has each |limb| <= half_radix.

namespace poinsot::capacity {

inline constexpr int limb_bits = 24;
inline constexpr int max_limbs = 6;
inline constexpr std::int64_t radix = std::int64_t{1} << limb_bits;
inline constexpr std::int64_t half_radix = radix / 2;
/// Every integer of at most this magnitude is a double.
inline constexpr std::int64_t exact_limit = std::int64_t{1} << 53;
/// The middle of the doubles that are 1 apart: a sum with it is rounded to an integer.
inline constexpr std::int64_t rounding_offset = exact_limit / 4 * 3;

/// Bounds on the magnitudes of a number's limbs.
struct Limbs {
  int count;
  std::int64_t lower;  ///< every limb but the top one
  std::int64_t top;
};

constexpr std::int64_t larger(std::int64_t a, std::int64_t b) { return a < b ? b : a; }

/// A sum or difference of `terms` coordinates, limb by limb, without carries.
constexpr Limbs coordinates(int limbs, int terms) {
  return {limbs, terms * half_radix, terms * half_radix};
}

/// Bounds each column, and each of its partial sums, in a sum of `terms` products a b.
/// A column has at most min(a.count, b.count) products, and holds each top limb at most once.
constexpr std::int64_t column(Limbs a, Limbs b, int terms) {
  const int products = a.count < b.count ? a.count : b.count;
  const std::int64_t ordinary = products * a.lower * b.lower;
  return terms * (ordinary + larger(a.top - a.lower, 0) * larger(b.top, b.lower) +
                  larger(b.top - b.lower, 0) * larger(a.top, a.lower));
}

/// Bounds the carry out of any column, if no column passes `bound` before its carry comes in.
constexpr std::int64_t carry(std::int64_t bound) { return bound / (radix - 1) + 2; }

/// That sum of products after carrying: its top limb is the carry out of the last column.
constexpr Limbs product(Limbs a, Limbs b, int terms) {
  const std::int64_t last = terms * a.top * b.top + carry(column(a, b, terms));
  return {a.count + b.count, half_radix, last / radix + 1};
}

constexpr bool is_exact(Limbs a, Limbs b, int terms) {
  return column(a, b, terms) + carry(column(a, b, terms)) <= exact_limit;
}

/// A component of b x c, for corners of L limbs.
constexpr Limbs cross(int limbs) {
  return product(coordinates(limbs, 1), coordinates(limbs, 1), 2);
}
/// a . (b x c).
constexpr Limbs determinant(int limbs) { return product(cross(limbs), coordinates(limbs, 1), 3); }
/// An entry of (a+b)(a+b)^T + (b+c)(b+c)^T + (c+a)(c+a)^T.
constexpr Limbs quadratic(int limbs) {
  return product(coordinates(limbs, 2), coordinates(limbs, 2), 3);
}

/// The most that one face adds to a column of the running sums.
constexpr std::int64_t face_column(int limbs) {
  return larger(column(determinant(limbs), quadratic(limbs), 1),
                column(determinant(limbs), coordinates(limbs, 3), 1));
}

/// How many faces a lane may add to its doubles before they move into 64-bit integers.
constexpr int faces_per_flush(int limbs) {
  return static_cast<int>(exact_limit / face_column(limbs));
}

/// How many such moves those integers take before they move into big integers.
inline constexpr int flushes_per_spill = INT64_MAX / exact_limit;

/// Whether every step for one face is exact, the area's (b - a) x (c - a) included.
constexpr bool holds(int limbs) {
  return is_exact(coordinates(limbs, 1), coordinates(limbs, 1), 2) &&
         is_exact(cross(limbs), coordinates(limbs, 1), 3) &&
         is_exact(coordinates(limbs, 2), coordinates(limbs, 2), 3) && faces_per_flush(limbs) >= 1;
}

// Higher orders and square roots use long numbers, whose every limb is within half_radix + 1.

/// Whether a column of so many products of such limbs, with what is carried into it, is exact.
constexpr bool column_holds(int products) {
  const std::int64_t bound = products * (half_radix + 1) * (half_radix + 1) + radix;
  return bound + carry(bound) <= exact_limit;
}

/// The limbs of a face's coefficient of this degree, in the series of formulas/recurrence.hpp.
/// With m the largest coordinate, it is at most 6 m^3 (9 m)^degree, and so is under a quarter of
/// what they hold.
constexpr int series_limbs(int limbs, int degree) { return (degree + 3) * limbs + degree / 8 + 1; }

constexpr bool series_holds(int limbs) { return holds(limbs) && column_holds(3 * limbs); }

/// The most limbs of a weight of a normal's squared component, of the sum of those, and of its
/// root. An estimate of any of them must be within the range of a double.
inline constexpr int max_weight_limbs = 12;
inline constexpr int max_square_limbs = 4 * max_limbs + 1 + max_weight_limbs;
inline constexpr int max_root_limbs = 36;

constexpr bool roots_hold() {
  return holds(max_limbs) && column_holds(3 * max_weight_limbs) &&
         column_holds(2 * max_limbs + 1) &&
         limb_bits * (larger(max_square_limbs, max_root_limbs) + 2) < 1000;
}

}  // namespace poinsot::capacity
