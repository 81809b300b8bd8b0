#pragma once

#include "poinsot/repair.hpp"

namespace poinsot::repair {

/// Which winding numbers count as material.
enum class Inside { positive, nonzero };

/// The outward boundary of that material. The mesh has distinct points, and its edges must cancel.
ChangedMesh boundary_of(const Mesh& shape, Inside inside, unsigned threads);

}  // namespace poinsot::repair
