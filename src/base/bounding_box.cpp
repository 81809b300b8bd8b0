#include "base/bounding_box.hpp"

namespace poinsot {
namespace {

/// Finds the extreme points along each axis. Doubles rule out most, so few are compared exactly.
class ExtremePoints {
 public:
  ExtremePoints(const Points& points, std::size_t first)
      : points_(&points),
        lowest_{first, first, first},
        highest_(lowest_),
        low_(points.nearest()[first]),
        high_(low_) {}

  void add(std::size_t index) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const double value = points_->nearest()[index][axis];
      if (value <= low_[axis] && points_->compare(index, lowest_[axis], axis) < 0) {
        lowest_[axis] = index;
        low_[axis] = value;
      }
      if (value >= high_[axis] && points_->compare(index, highest_[axis], axis) > 0) {
        highest_[axis] = index;
        high_[axis] = value;
      }
    }
  }

  [[nodiscard]] std::array<Vector<Rational>, 2> bounds() const {
    std::array<Vector<Rational>, 2> corners;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      corners[0][axis] = points_->coordinate(lowest_[axis], axis);
      corners[1][axis] = points_->coordinate(highest_[axis], axis);
    }
    return corners;
  }

 private:
  const Points* points_;
  std::array<std::size_t, 3> lowest_;
  std::array<std::size_t, 3> highest_;
  Vector<double> low_;
  Vector<double> high_;
};

}  // namespace

std::array<Vector<Rational>, 2> exact_bounds(const Points& points) {
  ExtremePoints extremes(points, 0);
  for (std::size_t index = 1; index < points.size(); ++index) {
    extremes.add(index);
  }
  return extremes.bounds();
}

Vector<Rational> extent_of(const Mesh& mesh) {
  if (mesh.triangles.empty()) {
    return {};
  }
  ExtremePoints extremes(mesh.points, mesh.triangles[0][0]);
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t corner : triangle) {
      extremes.add(corner);
    }
  }
  const auto [low, high] = extremes.bounds();
  return high - low;
}

Rational size_of(const Mesh& mesh) {
  const Vector<Rational> sides = extent_of(mesh);
  return std::max({sides.x, sides.y, sides.z});
}

}  // namespace poinsot
