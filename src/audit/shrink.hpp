#pragma once

#include <cstddef>
#include <functional>

#include "poinsot/validate.hpp"

namespace poinsot {

/// A valid mesh with fewer faces and shorter coordinates, for which `still_fails` was true; or the
/// mesh itself. It asks at most `runs` times. Whatever format held the mesh can hold the result.
Mesh shrink(const Validation& start, std::size_t runs,
            const std::function<bool(const ClosedMesh&)>& still_fails);

}  // namespace poinsot
