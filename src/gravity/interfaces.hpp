#pragma once

#include <string_view>
#include <vector>

#include "poinsot/body.hpp"

namespace poinsot::gravity {

/// The faces across which the density falls by one amount. They need not be closed by themselves.
struct Interface {
  Rational jump;
  Mesh mesh;  ///< before scaling
};

/// Throws Error unless the body is a solid mesh, a volume mesh or a certified harmonic shape.
void require_gravitating(const Body& body);

/// Throws Error, with the name of the quantity.
void require_positive(const Rational& value, std::string_view what);

/// Those of a solid mesh or a volume mesh, with the densities that it has after scaling.
std::vector<Interface> interfaces_of(const Body& body);

/// A point of the shape, as the body has it.
inline Vector<Rational> stretched(const Vector<Rational>& point, const Vector<Rational>& scale) {
  return {point.x * scale.x, point.y * scale.y, point.z * scale.z};
}

}  // namespace poinsot::gravity
