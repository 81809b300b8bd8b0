#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <mutex>

#include "gravity/polyhedron.hpp"

namespace poinsot::gravity {

/// The potential; x, y and z of the acceleration; and xx, yy, zz, xy, xz and yz of the gradient.
inline constexpr std::size_t field_components = 10;
inline constexpr std::size_t first_of_gradient = 4;
using ComponentSet = std::bitset<field_components>;

/// Proves that components of a field are exactly zero. The polyhedron must outlive it.
class ZeroProver {
 public:
  explicit ZeroProver(const Polyhedron& body) : body_(&body) {}

  /// Those of the candidates whose logarithms and angles cancel one for one at a local point. That
  /// finds every zero that is due to a symmetry of the body about the point, however the faces are
  /// cut into triangles. `in_vacuum` says that the gradient's trace is zero. On the surface, no
  /// entry of the gradient may be a candidate.
  [[nodiscard]] ComponentSet zeros(const Vector<Rational>& point, const ComponentSet& candidates,
                                   bool in_vacuum) const;

 private:
  /// Whether negating one coordinate keeps the triangles. A map of that plane then needs one proof.
  [[nodiscard]] bool is_mirrored(std::size_t axis) const;

  const Polyhedron* body_;
  mutable std::array<std::once_flag, 3> tested_;
  mutable std::array<bool, 3> mirrored_{};
};

}  // namespace poinsot::gravity
