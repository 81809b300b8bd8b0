#pragma once

#include <span>

#include "mesh/box_tree.hpp"

// Filters that show shapes to be apart. Any direction along which they do not overlap, by more than
// the error, is a proof; so the directions themselves need no care.

namespace poinsot::mesh {

/// Whether two faces surely meet in nothing but what they share.
bool surely_apart(const FilterPoints& filter, const Triangle& first, const Triangle& second);

/// The one filter of the other kind: whether an edge of one face surely pierces the other.
bool surely_cross(const FilterPoints& filter, const Triangle& first, const Triangle& second);

/// Holds each unit vector from a corner into its face. Two faces at one corner meet elsewhere only
/// if they leave it in a common direction.
Box directions_from(const FilterPoints& filter, std::uint32_t corner, const Triangle& face);

/// A box at any angle, for long thin faces that a Box holds loosely.
struct TiltedBox {
  std::array<ApproxPoint, 3> axes;  ///< orthonormal, to rounding
  ApproxPoint middle;
  ApproxPoint half_sides;

  explicit TiltedBox(const Box& box);
  /// Around the faces with these numbers, along the middle one of them.
  TiltedBox(const FilterPoints& filter, std::span<const Triangle> faces,
            std::span<const std::uint32_t> numbers);

  [[nodiscard]] bool surely_misses(const TiltedBox& other) const;
};

}  // namespace poinsot::mesh
