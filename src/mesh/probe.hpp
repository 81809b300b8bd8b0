#pragma once

#include <utility>

#include "mesh/box_tree.hpp"
#include "mesh/predicates.hpp"

namespace poinsot::mesh {

/// A line along an axis through an exact point, nudged off every edge. Counting the faces that it
/// passes through gives winding numbers. Filters answer where they can.
class Probe {
 public:
  /// `filter` must outlive this.
  Probe(const FilterPoints& filter, Vector<Rational> point, std::size_t axis)
      : filter_(&filter), point_(std::move(point)), approx_(filter.place(point_)), axis_(axis) {}

  /// It holds the point.
  [[nodiscard]] Box spot() const { return Box{approx_, approx_}.grown(filter_->tolerance()); }
  /// It holds the line from the point to the side of `reach` in the direction 1 or -1.
  [[nodiscard]] Box ray(const Box& reach, int direction) const {
    Box box = spot();
    (direction > 0 ? box.high : box.low)[axis_] = (direction > 0 ? reach.high : reach.low)[axis_];
    return box;
  }

  /// The sign of the face's normal along the axis if the line passes through it, and otherwise 0.
  [[nodiscard]] int passage(const Triangle& face) const {
    int lefts = 0;
    int rights = 0;
    for (std::size_t k = 0; k < 3; ++k) {
      const FilterPoints::Normal turn =
          filter_->normal(approx_, (*filter_)[face[k]], (*filter_)[face[(k + 1) % 3]]);
      lefts += turn.along[axis_] > turn.error ? 1 : 0;
      rights += turn.along[axis_] < -turn.error ? 1 : 0;
    }
    if (lefts > 0 && rights > 0) {
      return 0;
    }
    return lefts == 3    ? 1
           : rights == 3 ? -1
                         : passage_through(filter_->exact(), face, point_, axis_);
  }

  /// 1 if the ray from just past the point leaves through the face, -1 if it enters, 0 if it
  /// misses.
  [[nodiscard]] int crossing(const Triangle& face, int direction) const {
    const int leaves = passage(face) * direction;
    if (leaves == 0) {
      return 0;
    }
    const int sure = filter_->side(face, approx_);
    return (sure != 0 ? sure : side_of(filter_->exact(), face, point_)) == -leaves ? leaves : 0;
  }

 private:
  const FilterPoints* filter_;
  Vector<Rational> point_;
  ApproxPoint approx_;
  std::size_t axis_;
};

}  // namespace poinsot::mesh
