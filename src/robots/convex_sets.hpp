#pragma once

#include <array>
#include <functional>

#include "base/extended.hpp"

namespace poinsot::robots {

/// A centroid and a tensor, as one point.
using Point9 = std::array<Extended, 9>;

Extended inner(const Point9& a, const Point9& b);
/// a + k b.
Point9 plus(Point9 a, const Point9& b, Extended k);

/// A compact convex set, known by its lowest point along any direction. The answer may be any
/// point of the set whose product with the direction is not positive, where there is one.
using LowestPoint = std::function<Point9(const Point9& direction)>;

enum class Membership { inside, outside, undecided };

/// Whether the set holds the origin, by Wolfe's method for the nearest point. `inside` means that a
/// mixture of at most ten of its points came within 1e-9 of the origin; `outside`, that a plane was
/// found with the whole set at least half as far beyond it.
Membership holds_origin(const LowestPoint& lowest);

/// x.(square x) + linear.x
struct Quadratic {
  Symmetric<double> square{};
  Vector<double> linear{};
};

/// Where a quadratic of any signature is least on a convex solid with outward triangles.
Vector<double> lowest_point(const Quadratic& quadratic, const Mesh& hull);

}  // namespace poinsot::robots
