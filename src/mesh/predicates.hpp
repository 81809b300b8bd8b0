#pragma once

#include <optional>
#include <span>
#include <vector>

#include "poinsot/mesh.hpp"

// CGAL's predicates on the exact coordinates: the judge of every case that a filter leaves open.

namespace poinsot::mesh {

bool are_collinear(const Points& points, const Triangle& corners);
bool are_coplanar(const Points& points, const Triangle& corners, std::uint32_t other);

/// Whether two faces with area meet anywhere but in the corners, or the edge, that they share.
bool faces_intersect(const Points& points, const Triangle& first, const Triangle& second);

/// 1 or -1 if the point is before or behind the face's plane, and 0 if it is in it.
int side_of(const Points& points, const Triangle& face, const Vector<Rational>& point);

/// The sign of the face's normal along `axis` if the line along it through the point passes through
/// the face, and otherwise 0. The line is nudged off every edge.
int passage_through(const Points& points, const Triangle& face, const Vector<Rational>& point,
                    std::size_t axis);

/// The constrained Delaunay triangles of a polygon, as seen against `normal`.
/// Nothing if its outline crosses itself in that view.
std::optional<std::vector<Triangle>> triangulate_outline(const Points& points,
                                                         std::span<const std::uint32_t> corners,
                                                         const Vector<Rational>& normal);

/// Two faces, each turned so that the corners they share come first, in the same order.
struct FacePair {
  Triangle first;
  Triangle second;
  std::size_t shared = 0;

  FacePair(const Triangle& a, const Triangle& b) : first(a), second(b) {
    for (std::size_t i = 0; i < 3; ++i) {
      for (std::size_t j = shared; j < 3; ++j) {
        if (first[i] == second[j]) {
          std::swap(first[i], first[shared]);
          std::swap(second[j], second[shared]);
          ++shared;
          break;
        }
      }
    }
  }
};

}  // namespace poinsot::mesh
