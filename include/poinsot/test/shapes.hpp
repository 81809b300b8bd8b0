#pragma once

// Simple exact shapes for tests.

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <vector>

#include "poinsot/mesh.hpp"
#include "poinsot/moments.hpp"

namespace poinsot::test {

using Point = Vector<Rational>;
using Cell = std::array<int, 3>;

/// Faces look outward if the corners are in positive order.
inline Mesh tetrahedron(const Point& a, const Point& b, const Point& c, const Point& d) {
  return {.points = Points(std::vector{a, b, c, d}),
          .triangles = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}};
}

/// The tetrahedron with legs 1, 2 and 3 along the axes, whose volume is 1.
inline Mesh corner_tetrahedron() { return tetrahedron({0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {0, 0, 3}); }

/// The boundary of a set of cells, in a grid whose planes are given along each axis.
inline Mesh cell_boundary(const std::vector<Cell>& cells,
                          const std::array<std::vector<Rational>, 3>& planes) {
  Mesh mesh;
  std::map<Cell, std::uint32_t> numbers;
  const auto number_of = [&](const Cell& node) {
    const auto [entry, is_new] = numbers.try_emplace(node, numbers.size());
    if (is_new) {
      mesh.points.push_back(Point{planes[0][node[0]], planes[1][node[1]], planes[2][node[2]]});
    }
    return entry->second;
  };
  const std::set filled(cells.begin(), cells.end());
  for (const Cell& cell : filled) {
    for (std::size_t side = 0; side < 6; ++side) {
      const std::size_t axis = side / 2;
      const bool is_upper = side % 2 == 1;
      Cell neighbour = cell;
      neighbour[axis] += is_upper ? 1 : -1;
      if (filled.contains(neighbour)) {
        continue;
      }
      std::array<std::uint32_t, 4> corners{};
      for (int k = 0; k < 4; ++k) {
        Cell node = is_upper ? neighbour : cell;
        node[(axis + 1) % 3] += k == 1 || k == 2 ? 1 : 0;
        node[(axis + 2) % 3] += k / 2;
        corners[is_upper ? k : 3 - k] = number_of(node);
      }
      mesh.triangles.push_back({corners[0], corners[1], corners[2]});
      mesh.triangles.push_back({corners[0], corners[2], corners[3]});
    }
  }
  return mesh;
}

inline Mesh box(const Point& low, const Point& high) {
  return cell_boundary({{0, 0, 0}}, {{{low.x, high.x}, {low.y, high.y}, {low.z, high.z}}});
}

inline Mesh joined(Mesh a, const Mesh& b) {
  a.append(b);
  return a;
}

/// Each triangle cut into four.
inline Mesh subdivided(const Mesh& mesh) {
  Mesh result{.points = mesh.points};
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> middles;
  const auto middle = [&](std::uint32_t a, std::uint32_t b) {
    const auto [entry, is_new] = middles.try_emplace(std::minmax(a, b), result.points.size());
    if (is_new) {
      result.points.push_back((mesh.points[a] + mesh.points[b]) / 2);
    }
    return entry->second;
  };
  for (const auto& [a, b, c] : mesh.triangles) {
    const Triangle inner{middle(a, b), middle(b, c), middle(c, a)};
    result.triangles.insert(
        result.triangles.end(),
        {inner, {a, inner[0], inner[2]}, {b, inner[1], inner[0]}, {c, inner[2], inner[1]}});
  }
  return result;
}

/// A box's moments from one-dimensional integrals, which owe nothing to the formulas.
inline Moments<Rational> box_moments(const Point& low, const Point& high) {
  const auto integral = [&](std::array<int, 3> powers) {
    Rational product = 1;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const int next = powers[axis] + 1;
      product *= (power(high[axis], next) - power(low[axis], next)) / next;
    }
    return product;
  };
  return {.volume = integral({0, 0, 0}),
          .first = {integral({1, 0, 0}), integral({0, 1, 0}), integral({0, 0, 1})},
          .second = {.xx = integral({2, 0, 0}),
                     .yy = integral({0, 2, 0}),
                     .zz = integral({0, 0, 2}),
                     .xy = integral({1, 1, 0}),
                     .xz = integral({1, 0, 1}),
                     .yz = integral({0, 1, 1})}};
}

}  // namespace poinsot::test
