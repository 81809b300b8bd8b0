#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <optional>
#include <vector>

#include "harmonics/fit.hpp"
#include "poinsot/harmonics/fourier.hpp"

// Rays from the origin through the faces of a mesh, in doubles.

namespace poinsot::harmonics {

using Corners = std::array<Vector<double>, 3>;

inline double length_of(const Vector<double>& v) { return std::sqrt(dot(v, v)); }
inline Vector<double> normal_of(const Corners& face) {
  return cross(face[1] - face[0], face[2] - face[0]);
}
inline Corners corners_of(const std::vector<Vector<double>>& points, const Triangle& face) {
  return {points[face[0]], points[face[1]], points[face[2]]};
}
/// Negative if the face looks towards the origin.
double solid_angle(const Corners& face);

/// A mesh from a centre, in a unit of about its largest coordinate.
struct CentredMesh {
  /// Throws Error if the coordinates are past a double's range.
  CentredMesh(const Mesh& mesh, const Vector<Rational>& center);

  Mesh exact;  ///< moved, but in its own unit
  double unit = 1;
  std::vector<Vector<double>> points;
};

/// Whether the face looks away from the origin, decided exactly. `face` is `exact`'s, in any unit.
bool looks_away(const Corners& face, const Points& exact, const Triangle& triangle);

/// Where a ray's line meets the plane of a face.
struct Crossing {
  Vector<double> weights;  ///< of the corners
  double distance = 0;     ///< in lengths of the ray
  bool leaves = false;     ///< the face looks along the ray

  /// The least weight, which is negative outside the face.
  [[nodiscard]] double depth() const { return std::min({weights.x, weights.y, weights.z}); }
};
/// Empty if they are parallel.
std::optional<Crossing> crossing(const Corners& face, const Vector<double>& ray);

/// The rays of a Gauss grid that suits a fit, numbered ring after ring.
class RayGrid {
 public:
  explicit RayGrid(int degree);

  [[nodiscard]] std::size_t size() const { return layout_.rings.size() * around_.size(); }
  Vector<double> operator[](std::size_t ray) const;

  /// A ray that is less than a step from this direction in each angle.
  [[nodiscard]] std::size_t ray_near(const Vector<double>& direction) const;
  /// Calls visit(ray) once for each ray that may meet the face, or be ray_near() a point of it.
  void for_each_near(const Corners& face, const std::function<void(std::size_t)>& visit) const;

  /// Each field has a value for each ray.
  [[nodiscard]] SphereSamples samples(const std::vector<std::vector<double>>& fields) const;

 private:
  [[nodiscard]] double step() const;
  /// The first ring that is not north of this colatitude, or else the last.
  [[nodiscard]] std::size_t ring_at(double theta) const;

  Circle<double> around_;
  SphereSamples layout_;
};

}  // namespace poinsot::harmonics
