#pragma once

// The recommended floating-point routine for a closed mesh, with a bound on its error.

#include <algorithm>
#include <array>
#include <cfloat>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <limits>
#include <stdexcept>
#include <type_traits>

#include "poinsot/bounded.hpp"
#include "poinsot/formulas/two_sum.hpp"
#include "poinsot/moments.hpp"

namespace poinsot {

/// Mass properties at density 1. Each `_error` is at least the absolute error of that entry, and is
/// infinite where nothing is known: after an overflow, or if the volume may be zero.
template <std::floating_point Float>
struct AccurateProperties {
  Float volume = 0;
  Vector<Float> centroid{};
  Symmetric<Float> inertia{};  ///< about the centroid
  Float volume_error = 0;
  Vector<Float> centroid_error{};
  Symmetric<Float> inertia_error{};
};

namespace detail {

/// Sums Dobrovolskis's tetrahedra from an apex. docs/accurate.md derives the bound.
template <std::floating_point Float>
class AccurateSum {
 public:
  static_assert(FLT_EVAL_METHOD == 0, "each operation must round to its own type");

  /// So many faces are added pairwise, and then to the compensated sums.
  static constexpr std::size_t batch = 16;
  /// By corner, axis and face, which lets a compiler put the faces in vector lanes.
  using Corners = std::array<std::array<std::array<Float, batch>, 3>, 3>;

  explicit AccurateSum(const Vector<Float>& apex) : apex_(apex) {}

  void add(const Corners& corners) {
    std::array<std::array<Float, batch>, sums> terms;
    const Vector<Float> apex = apex_;
    for (std::size_t face = 0; face < batch; ++face) {
      const Vector<Float> p{corners[0][0][face], corners[0][1][face], corners[0][2][face]};
      const Vector<Float> q{corners[1][0][face], corners[1][1][face], corners[1][2][face]};
      const Vector<Float> r{corners[2][0][face], corners[2][1][face], corners[2][2][face]};
      // Edges of the given points are rounded relative to their own length, however short.
      const Vector<Float> e = q - p;
      const Vector<Float> f = r - p;
      const Vector<Float> a = p - apex;
      const Vector<Float> b = q - apex;
      const Vector<Float> c = r - apex;
      const Float jacobian = triple_product(a, e, f);
      const Vector<Float> s = a + b + c;
      const Symmetric<Float> squares = (outer(a) + outer(b)) + (outer(c) + outer(s));
      // The determinant without its signs, which its rounding error is proportional to.
      const Vector<Float> reach{std::abs(a.x), std::abs(a.y), std::abs(a.z)};
      const Vector<Float> spread{std::abs(e.y * f.z) + std::abs(e.z * f.y),
                                 std::abs(e.z * f.x) + std::abs(e.x * f.z),
                                 std::abs(e.x * f.y) + std::abs(e.y * f.x)};
      const Float weight = dot(reach, spread) + (reach.x + reach.y + reach.z + 1) * tiny;
      terms[0][face] = jacobian;
      terms[1][face] = jacobian * s.x;
      terms[2][face] = jacobian * s.y;
      terms[3][face] = jacobian * s.z;
      terms[4][face] = jacobian * squares.xx;
      terms[5][face] = jacobian * squares.yy;
      terms[6][face] = jacobian * squares.zz;
      terms[7][face] = jacobian * squares.xy;
      terms[8][face] = jacobian * squares.xz;
      terms[9][face] = jacobian * squares.yz;
      terms[10][face] = weight;
      terms[11][face] = weight * (squares.xx + tiny);
      terms[12][face] = weight * (squares.yy + tiny);
      terms[13][face] = weight * (squares.zz + tiny);
    }
    std::array<Float, sums> totals;
    for (std::size_t i = 0; i < sums; ++i) {
      const std::array<Float, batch>& t = terms[i];
      std::array<Float, 4> quarters;
      for (std::size_t k = 0; k < 4; ++k) {
        quarters[k] = (t[k] + t[k + 4]) + (t[k + 8] + t[k + 12]);
      }
      totals[i] = (quarters[0] + quarters[2]) + (quarters[1] + quarters[3]);
    }
    for (std::size_t i = 0; i < sums; ++i) {
      // The second two-sum keeps `low_` below an ulp, so that its own roundings stay negligible.
      const TwoSum<Float> first = two_sum(high_[i], totals[i]);
      const TwoSum<Float> second = two_sum(first.sum, low_[i] + first.lost);
      high_[i] = second.sum;
      low_[i] = second.lost;
    }
    ++batches_;
  }

  [[nodiscard]] AccurateProperties<Float> properties() const {
    constexpr long double u = FloatFormat<Float>::unit_roundoff();
    const auto count = static_cast<long double>(batches_);
    // What the compensated sums lose, in round-offs of a sum of magnitudes.
    const long double drift = 3 * count * u;
    const auto sum = [&](std::size_t i) { return static_cast<long double>(high_[i]) + low_[i]; };
    const auto root = [&](std::size_t i) { return std::sqrt(sum(10 + i) + count * batch * tiny); };
    const auto entry = [&](std::size_t i, int round_offs, std::size_t j, std::size_t k, int by) {
      const long double error = drift < 1 ? (round_offs + drift) * (root(j) * root(k)) * u + tiny
                                          : std::numeric_limits<long double>::infinity();
      return Wide::within(sum(i), error) / Wide(by);
    };
    const auto first = [&](std::size_t i) { return entry(i, 17, 0, i, 24); };
    const auto second = [&](std::size_t i, std::size_t j, std::size_t k) {
      return entry(i, 26, j, k, 120);
    };
    const Wide volume = entry(0, 14, 0, 0, 6);
    const Vector<Wide> centre = Vector<Wide>{first(1), first(2), first(3)} / volume;
    const Symmetric<Wide> about_apex{second(4, 1, 1), second(5, 2, 2), second(6, 3, 3),
                                     second(7, 1, 2), second(8, 1, 3), second(9, 2, 3)};
    const Symmetric<Wide> tensor = inertia_from_second_moment(about_apex - outer(centre) * volume);

    AccurateProperties<Float> out;
    narrow(volume, out.volume, out.volume_error);
    for (std::size_t i = 0; i < 3; ++i) {
      narrow(centre[i] + Wide::exact(apex_[i]), out.centroid[i], out.centroid_error[i]);
    }
    narrow(tensor.xx, out.inertia.xx, out.inertia_error.xx);
    narrow(tensor.yy, out.inertia.yy, out.inertia_error.yy);
    narrow(tensor.zz, out.inertia.zz, out.inertia_error.zz);
    narrow(tensor.xy, out.inertia.xy, out.inertia_error.xy);
    narrow(tensor.xz, out.inertia.xz, out.inertia_error.xz);
    narrow(tensor.yz, out.inertia.yz, out.inertia_error.yz);
    return out;
  }

 private:
  using Wide = Bounded<long double>;
  /// The ten moments, and four sums of magnitudes that bound their errors.
  static constexpr std::size_t sums = 14;
  /// Makes those magnitudes large enough to cover underflow.
  static constexpr Float tiny = 2 * std::numeric_limits<Float>::min();

  static void narrow(const Wide& wide, Float& value, Float& error) {
    constexpr Float unknown = std::numeric_limits<Float>::infinity();
    value = static_cast<Float>(wide.value());
    const Upward bound = Upward(wide.error()) + Upward(std::abs(value - wide.value()));
    error = bound.size < std::numeric_limits<Float>::max()
                ? std::nextafter(static_cast<Float>(bound.size), unknown)
                : unknown;
  }

  Vector<Float> apex_;
  std::array<Float, sums> high_{};
  std::array<Float, sums> low_{};
  std::size_t batches_ = 0;
};

/// An entry of a table of three columns, which is a list of rows or one flat list.
template <class Table>
auto table_entry(const Table& table, std::size_t row, std::size_t column) {
  if constexpr (std::is_arithmetic_v<std::remove_cvref_t<decltype(table[0])>>) {
    return table[3 * row + column];
  } else {
    return table[row][column];
  }
}

template <class Table>
std::size_t table_rows(const Table& table) {
  const auto size = static_cast<std::size_t>(std::size(table));
  if constexpr (std::is_arithmetic_v<std::remove_cvref_t<decltype(table[0])>>) {
    if (size % 3 != 0) {
      throw std::invalid_argument("a flat list of coordinates or indices must hold whole triples");
    }
    return size / 3;
  } else {
    return size;
  }
}

}  // namespace detail

/// The mass properties of a closed mesh whose triangles run anticlockwise from outside, computed in
/// the type of its coordinates. That it is closed is not checked. Each argument is an array, vector
/// or span, of triples or flat. Throws std::out_of_range for an index that names no point.
/// The bounds hold with or without fused operations, and need IEEE's default rounding and
/// underflow.
template <class PointTable, class TriangleTable>
auto accurate_properties(const PointTable& points, const TriangleTable& triangles) {
  using Float = decltype(detail::table_entry(points, 0, 0));
  using Sum = detail::AccurateSum<Float>;
  const std::size_t point_count = detail::table_rows(points);
  const std::size_t faces = detail::table_rows(triangles);
  const auto corner = [&](std::size_t face, std::size_t k) {
    const auto index = static_cast<std::size_t>(detail::table_entry(triangles, face, k));
    if (index >= point_count) {
      throw std::out_of_range("a triangle's index names no point");
    }
    return Vector<Float>{detail::table_entry(points, index, 0),
                         detail::table_entry(points, index, 1),
                         detail::table_entry(points, index, 2)};
  };

  // The mean of a few faces' corners is near the body's middle, whatever points are unused.
  const std::size_t sampled = std::min<std::size_t>(faces, 31);
  const Vector<Float> start = faces == 0 ? Vector<Float>{} : corner(0, 0);
  Vector<Float> shift;
  for (std::size_t i = 0; i < 3 * sampled; ++i) {
    shift =
        shift + (corner(i / 3 * faces / sampled, i % 3) - start) / static_cast<Float>(3 * sampled);
  }
  const Vector<Float> apex = start + shift;

  Sum sum(apex);
  typename Sum::Corners corners;
  for (std::size_t first = 0; first < faces; first += Sum::batch) {
    const auto put = [&](std::size_t k, std::size_t lane, const Vector<Float>& point) {
      corners[k][0][lane] = point.x;
      corners[k][1][lane] = point.y;
      corners[k][2][lane] = point.z;
    };
    for (std::size_t lane = 0; lane < Sum::batch; ++lane) {
      const bool is_face = first + lane < faces;  // else one of no size, which adds nothing
      put(0, lane, is_face ? corner(first + lane, 0) : apex);
      put(1, lane, is_face ? corner(first + lane, 1) : apex);
      put(2, lane, is_face ? corner(first + lane, 2) : apex);
    }
    sum.add(corners);
  }
  return sum.properties();
}

}  // namespace poinsot
