#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "base/placement.hpp"
#include "poinsot/body.hpp"

namespace poinsot {

/// The rigid motion x -> axes (x - centroid), which takes a body into its principal frame. It is
/// in general irrational, so it is only ever applied through enclosures.
class PrincipalMotion {
 public:
  /// `body` is in its shape's own axes.
  explicit PrincipalMotion(const Body& body);

  /// The motion itself, where the centroid is rational and the axes are short fractions.
  [[nodiscard]] const std::optional<Placement>& exact() const { return exact_; }

  /// The body, or any other in the same coordinates, after the motion.
  [[nodiscard]] Body moved_whole() const;
  [[nodiscard]] Body moved(const Body& part) const;

  /// The moments after the motion, from those about the centroid before it.
  [[nodiscard]] HigherMoments<Enclosure> turned(const HigherMoments<Enclosure>& moments,
                                                long bits) const;

  struct MovedMesh {
    Mesh mesh;
    Rational error;  ///< no coordinate is further than this from the true one
  };
  /// A mesh of the unscaled shape, scaled and moved. Unless the motion is exact, the coordinates
  /// are doubles: each is the nearest to a value within about 2^-190 of the body's size.
  [[nodiscard]] MovedMesh moved(const Mesh& mesh, unsigned threads) const;

 private:
  [[nodiscard]] Matrix<Enclosure> axes(long bits) const;
  [[nodiscard]] Vector<Enclosure> origin(long bits) const;

  std::shared_ptr<const Body> body_;
  std::optional<Placement> exact_;
};

}  // namespace poinsot
