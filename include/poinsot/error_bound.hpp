#pragma once

// Sums a mesh's moments in floating point, with a proved bound on the error.

#include <concepts>
#include <cstddef>
#include <vector>

#include "poinsot/bounded.hpp"
#include "poinsot/formulas/method.hpp"
#include "poinsot/mesh.hpp"

namespace poinsot {

/// One form's plain sum over the triangles in floating point, each entry with a bound on its
/// distance from sum_unvalidated(mesh, method). Rounding the coordinates to Float is counted.
/// centroid() and inertia_about_centroid() of the result carry the bounds on.
template <class Float = double>
requires std::same_as<Float, float> || std::same_as<Float, double> Moments<Bounded<Float>>
bounded_moments(const Mesh& mesh, Method method = Method::divergence) {
  const auto coordinate = [&](std::size_t point, std::size_t axis) {
    if constexpr (std::same_as<Float, float>) {
      const float value = nearest_float(mesh.points.coordinate(point, axis));
      const bool is_exact =
          mesh.points.are_doubles() && value == mesh.points.nearest()[point][axis];
      return is_exact ? Bounded<float>::exact(value) : Bounded<float>::rounded(value);
    } else {
      const double value = mesh.points.nearest()[point][axis];
      return mesh.points.are_doubles() ? Bounded<double>::exact(value)
                                       : Bounded<double>::rounded(value);
    }
  };
  std::vector<Vector<Bounded<Float>>> points;
  points.reserve(mesh.points.size());
  for (std::size_t i = 0; i < mesh.points.size(); ++i) {
    points.push_back({coordinate(i, 0), coordinate(i, 1), coordinate(i, 2)});
  }
  Moments<Bounded<Float>> sum;
  for (const Triangle& face : mesh.triangles) {
    sum += face_moments(method, points.at(face[0]), points.at(face[1]), points.at(face[2]));
  }
  return sum;
}

}  // namespace poinsot
