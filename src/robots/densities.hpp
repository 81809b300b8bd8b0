#pragma once

#include "robots/comparison.hpp"
#include "robots/convex_sets.hpp"

// Which densities can give a link's numbers? The centroid, and the tensor about a fixed point, are
// linear in the density. So the numbers that a region allows are the convex hull of those of its
// point masses, and a linear function that keeps the declared numbers apart from that hull is a
// quadratic in space whose mean no mass in the region can have.

namespace poinsot::robots {

/// The numbers within the tolerance and the printed digits of a declaration, as a box. They are
/// per unit mass, about the declared centroid, and in units of the link's size.
class DeclaredRange {
 public:
  /// The declared tensor is divided by `shrinking` first.
  DeclaredRange(const Comparison& link, Extended tolerance, Extended shrinking = 1);

  /// The box's highest corner along a direction.
  [[nodiscard]] Point9 highest(const Point9& direction) const;

 private:
  Point9 low_{};
  Point9 high_{};
};

/// How the tensors of parts are added.
enum class Addition { right, without_shift };

/// Whether the parts, each uniform at a density of its own, give the declared numbers.
bool parts_can_give(const Comparison& link, const std::vector<Moments<Rational>>& parts,
                    Extended tolerance, Addition addition = Addition::right);

/// All densities within the convex hull of some parts.
class HullDensities {
 public:
  /// Throws Error where PartMeasurer::hull does.
  HullDensities(const Comparison& link, const Parts& parts, PartMeasurer& measurer,
                Extended tolerance);

  Membership give_numbers() { return give({*link_, tolerance_}, 0); }
  Membership give_centroid();
  /// Of numbers that they give: how many hundredths of the mass can be the uniform body.
  int uniform_percent();
  /// Of a tensor that they do not give: a factor by which it is certainly too large.
  Extended excess();

 private:
  Membership give(const DeclaredRange& range, Extended uniform_share, bool with_tensor = true);
  [[nodiscard]] Point9 lowest_point_mass(const Point9& direction) const;

  const Comparison* link_;
  Extended tolerance_;
  Point9 uniform_;
  Vector<Extended> body_centroid_;  // in the box's units; the hull is about it, so nothing cancels
  Mesh hull_;
  std::vector<Point9> tried_;  // point masses that have served, and spare most walks over the hull
};

}  // namespace poinsot::robots
