#pragma once

// The area of a mesh, as a number that can be enclosed to any digits.

#include "poinsot/integrate.hpp"
#include "poinsot/real.hpp"

namespace poinsot {

/// The total area of the faces, after each axis is multiplied by its `scale`.
Real surface_area(const ClosedMesh& body, const Vector<Rational>& scale = {1, 1, 1},
                  const KernelOptions& options = {});

}  // namespace poinsot
