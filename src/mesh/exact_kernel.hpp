#pragma once

#include <CGAL/Gmpq.h>
#include <CGAL/Simple_cartesian.h>

#include <array>

#include "poinsot/mesh.hpp"

namespace poinsot::mesh {

/// CGAL over exact rationals.
using ExactKernel = CGAL::Simple_cartesian<CGAL::Gmpq>;

inline CGAL::Gmpq to_exact(const Rational& value) { return {value.backend().data()}; }
inline ExactKernel::Point_3 to_exact(const Vector<Rational>& point) {
  return {to_exact(point.x), to_exact(point.y), to_exact(point.z)};
}
inline std::array<ExactKernel::Point_3, 3> to_exact(const Points& points, const Triangle& face) {
  return {to_exact(points[face[0]]), to_exact(points[face[1]]), to_exact(points[face[2]])};
}

}  // namespace poinsot::mesh
