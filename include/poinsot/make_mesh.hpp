#pragma once

// Makes a Mesh from the caller's own types. No coordinate is rounded on the way.

#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <iterator>
#include <map>
#include <ranges>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "poinsot/error.hpp"
#include "poinsot/mesh.hpp"

namespace poinsot {
namespace detail {

template <class Number>
Rational exact_value(const Number& number) {
  if constexpr (std::floating_point<Number>) {
    if (!std::isfinite(number)) {
      throw Error("a coordinate is " + std::to_string(number) + ", which is not finite");
    }
    return Rational(number);
  } else if constexpr (requires { number.exact(); }) {  // CGAL's lazy numbers
    return exact_value(number.exact());
  } else if constexpr (requires { number.mpq(); }) {  // CGAL::Gmpq
    return Rational(static_cast<mpq_srcptr>(number.mpq()));
  } else if constexpr (requires { number.get_mpq_t(); }) {  // mpq_class
    return Rational(static_cast<mpq_srcptr>(number.get_mpq_t()));
  } else {
    static_assert(std::integral<Number> || boost::multiprecision::is_number<Number>::value,
                  "a coordinate must be a built-in number, or a rational of Boost, GMP or CGAL");
    return Rational(number);
  }
}

template <class Point>
auto coordinates_of(const Point& point) {
  if constexpr (requires { std::size(point); }) {
    if (std::size(point) != 3) {
      throw Error("a point has " + std::to_string(std::size(point)) + " coordinates, not 3");
    }
  }
  if constexpr (requires { point.x(); }) {
    return std::array{point.x(), point.y(), point.z()};
  } else if constexpr (requires { point.x; }) {
    return std::array{point.x, point.y, point.z};
  } else {
    return std::array{point[0], point[1], point[2]};
  }
}

template <class Number>
void add_point(Mesh& mesh, const std::array<Number, 3>& point) {
  if constexpr (std::same_as<Number, double> || std::same_as<Number, float>) {
    mesh.points.push_back(Vector<double>{point[0], point[1], point[2]});
  } else {
    mesh.points.push_back(
        Vector<Rational>{exact_value(point[0]), exact_value(point[1]), exact_value(point[2])});
  }
}

template <std::integral Index>
std::uint32_t checked_corner(Index index, std::size_t face, const Mesh& mesh) {
  if (std::cmp_less(index, 0) || std::cmp_greater_equal(index, mesh.points.size())) {
    throw Error("face " + std::to_string(face) + " uses point " + std::to_string(index) +
                ", but the mesh has " + std::to_string(mesh.points.size()) + " points");
  }
  return static_cast<std::uint32_t>(index);
}

template <class Table>
concept DenseMatrix = requires(const Table& table) {
  table(table.rows(), table.cols());
};

template <class Table, class Entry = std::ranges::range_value_t<Table>>
concept FlatRange = std::is_arithmetic_v<Entry> || boost::multiprecision::is_number<Entry>::value;

/// Calls `take` with each row: of a matrix, a range of rows, or a flat range of numbers by threes.
template <class Table, class Take>
void for_each_row(const Table& table, const std::string& what, const Take& take) {
  if constexpr (DenseMatrix<Table>) {
    std::vector<std::remove_cvref_t<decltype(table(0, 0))>> row(table.cols());
    for (decltype(table.rows()) i = 0; i < table.rows(); ++i) {
      for (decltype(table.cols()) j = 0; j < table.cols(); ++j) {
        row[j] = table(i, j);
      }
      take(row);
    }
  } else if constexpr (FlatRange<Table>) {
    std::array<std::ranges::range_value_t<Table>, 3> row{};
    std::size_t count = 0;
    for (const auto& entry : table) {
      row[count % 3] = entry;
      if (++count % 3 == 0) {
        take(row);
      }
    }
    if (count % 3 != 0) {
      throw Error(std::to_string(count) + " " + what + " do not come in threes");
    }
  } else {
    for (const auto& row : table) {
      take(row);
    }
  }
}

}  // namespace detail

/// Each argument is a range of rows, a flat range of numbers in threes, or a matrix such as Eigen's
/// with a row for each point or face. A point has `[i]`, `.x` or `.x()`. A face is a range of three
/// or more indices from 0, or has those three members.
/// Throws Error for a coordinate that is not finite, or an index out of range.
template <class PointTable, class FaceTable>
Mesh make_mesh(const PointTable& points, const FaceTable& faces) {
  Mesh mesh;
  detail::for_each_row(points, "coordinates", [&](const auto& point) {
    detail::add_point(mesh, detail::coordinates_of(point));
  });
  std::vector<std::uint32_t> corners;
  std::size_t count = 0;
  const auto add_face = [&](const auto& indices) {
    corners.clear();
    for (const auto index : indices) {
      corners.push_back(detail::checked_corner(index, count, mesh));
    }
    mesh.add_face(corners);
    ++count;
  };
  detail::for_each_row(faces, "indices", [&](const auto& face) {
    if constexpr (std::ranges::range<decltype(face)>) {
      add_face(face);
    } else {
      add_face(detail::coordinates_of(face));
    }
  });
  return mesh;
}

/// From CGAL's Surface_mesh or Polyhedron_3, over doubles or exact rationals. CGAL's own functions
/// are found through the argument, so this header does not include CGAL.
template <class FaceGraph>
Mesh make_mesh(const FaceGraph& graph) {
  Mesh mesh;
  std::map<std::remove_cvref_t<decltype(*vertices(graph).begin())>, std::uint32_t> indices;
  for (const auto& vertex : vertices(graph)) {
    indices.emplace_hint(indices.end(), vertex, static_cast<std::uint32_t>(mesh.points.size()));
    if constexpr (requires { graph.point(vertex); }) {
      detail::add_point(mesh, detail::coordinates_of(graph.point(vertex)));
    } else {
      detail::add_point(mesh, detail::coordinates_of(vertex->point()));
    }
  }
  std::vector<std::uint32_t> corners;
  for (const auto& face : faces(graph)) {
    corners.clear();
    const auto first = halfedge(face, graph);
    auto side = first;
    do {
      corners.push_back(indices.at(target(side, graph)));
      side = next(side, graph);
    } while (side != first);
    mesh.add_face(corners);
  }
  return mesh;
}

}  // namespace poinsot
