#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot::mesh {

using ApproxPoint = Vector<double>;

inline double sum_norm(const ApproxPoint& v) {
  return std::abs(v.x) + std::abs(v.y) + std::abs(v.z);
}
inline double max_norm(const ApproxPoint& v) {
  return std::max(std::abs(v.x), std::max(std::abs(v.y), std::abs(v.z)));
}
/// Zero for a vector too short to divide by.
inline ApproxPoint unit(const ApproxPoint& v) {
  const double square = dot(v, v);
  return square > 1e-280 ? v * (1 / std::sqrt(square)) : ApproxPoint{};
}

/// The points as doubles, moved and stretched along each axis to fit [-1, 1]^3, which changes no
/// orientation and no intersection. Its tests are filters: they answer only where the error bound
/// leaves no doubt, and every other case goes to the exact predicates.
class FilterPoints {
 public:
  explicit FilterPoints(const Points& points);

  const ApproxPoint& operator[](std::uint32_t index) const { return approx_[index]; }
  [[nodiscard]] const Points& exact() const { return *exact_; }
  /// Bounds the error in each component of a point, or of a computed difference of two.
  /// It is at least 2^-50, so a few times this also covers the rounding of a short formula.
  [[nodiscard]] double tolerance() const { return tolerance_; }
  /// Of any point within the bounds.
  [[nodiscard]] ApproxPoint place(const Vector<Rational>& point) const;
  /// In proportion to the weights that make a dot product of normals here the true one.
  [[nodiscard]] const ApproxPoint& normal_weights() const { return normal_weights_; }

  /// What a volume here is to be multiplied by, to give the true one.
  [[nodiscard]] Rational volume_unit() const { return 1 / (stretch_.x * stretch_.y * stretch_.z); }
  /// The same for an area, from a normal whose squared components had those weights.
  [[nodiscard]] Rational area_unit() const {
    return std::max({stretch_.x, stretch_.y, stretch_.z}) * volume_unit();
  }

  /// A cross product, and a bound on the error in each component.
  struct Normal {
    ApproxPoint along;
    double error = 0;

    [[nodiscard]] bool is_surely_nonzero() const { return max_norm(along) > error; }
    /// A bound on the error in dot(along, direction), for an exact direction.
    [[nodiscard]] double error_along(const ApproxPoint& direction) const {
      return 2 * error * sum_norm(direction);
    }
  };

  [[nodiscard]] Normal normal(const ApproxPoint& a, const ApproxPoint& b,
                              const ApproxPoint& c) const {
    const ApproxPoint u = b - a;
    const ApproxPoint v = c - a;
    return {cross(u, v), 4 * tolerance_ * (sum_norm(u) + sum_norm(v) + tolerance_)};
  }
  [[nodiscard]] Normal normal(const Triangle& face) const {
    return normal(approx_[face[0]], approx_[face[1]], approx_[face[2]]);
  }

  /// A bound on the error in dot(normal.along, offset), for a difference of two points.
  [[nodiscard]] double volume_error(const Normal& normal, const ApproxPoint& offset) const {
    return normal.error_along(offset) +
           2 * tolerance_ * (sum_norm(normal.along) + 3 * normal.error);
  }

  /// 1 or -1 if the point is surely before or behind the face's plane; 0 if in doubt.
  [[nodiscard]] int side(const Triangle& face, const ApproxPoint& point) const {
    const Normal across = normal(face);
    const ApproxPoint offset = point - approx_[face[0]];
    const double volume = dot(across.along, offset);
    const double error = volume_error(across, offset);
    return volume > error ? 1 : volume < -error ? -1 : 0;
  }

 private:
  const Points* exact_;
  std::vector<ApproxPoint> approx_;
  Vector<Rational> origin_;
  Vector<Rational> stretch_;
  ApproxPoint normal_weights_;
  double tolerance_ = 0x1p-50;
};

}  // namespace poinsot::mesh
