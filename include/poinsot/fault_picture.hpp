#pragma once

// Pictures of a mesh's faults. A triangle takes the colour of its gravest finding, and is grey
// without one.

#include <string>

#include "poinsot/validate.hpp"

namespace poinsot {

/// A PLY file of the mesh that was judged, whose comments hold the key to the colours.
std::string faults_as_ply(const Validation& validation);

/// An SVG picture of it from two opposite sides, with a key. Hidden faults show through.
std::string faults_as_svg(const Validation& validation);

}  // namespace poinsot
