#pragma once

// Mass properties that are irrational, such as those of a sheet or a harmonic shape.

#include <array>
#include <functional>

#include "poinsot/mass_properties.hpp"

namespace poinsot {

/// The principal frame of a tensor that can be enclosed ever more tightly. Moments that
/// `give_up_bits` cannot tell apart get the axes of a repeated moment; `multiplicities` is empty.
PrincipalFrame enclosed_principal_frame(const std::function<Symmetric<Enclosure>(long)>& tensor,
                                        long give_up_bits);

/// The mass properties of a body whose moments are not rational.
struct EnclosedBody {
  EnclosedBody() = default;
  /// `shape` gives moments at density 1, with widths of about 2^-bits of their scale. `give_up`
  /// bounds the precision that is spent on a value that may be exactly zero, or a repeated
  /// principal moment. Throws InvalidShape unless the volume proves to be positive.
  explicit EnclosedBody(const std::function<Moments<Enclosure>(long bits)>& shape,
                        const BodyOptions& body_options = {}, long give_up = 256);

  BodyOptions options;
  long give_up_bits = 0;
  std::function<Moments<Enclosure>(long bits)> moments;  ///< after scaling, at density 1
  Real volume;
  Real density;
  Real mass;
  std::array<Real, 3> centroid;
  std::array<std::array<Real, 3>, 3> inertia;  ///< about BodyOptions::about
  PrincipalFrame principal;                    ///< always about the centroid
};

/// The `give_up_bits` of certify() for a number of this body, which allows at least a second try.
long give_up_bits(const EnclosedBody& body, int digits);

}  // namespace poinsot
