#pragma once

#include <vector>

#include "poinsot/study.hpp"

namespace poinsot {

/// A measurement for each formula, reference and summation of the options, in one arithmetic.
/// There are none if rounding the coordinates to it changes the volume by more than a tenth.
std::vector<Measurement> measure_recipes(const Mesh& mesh, const Arithmetic& arithmetic,
                                         const StudyOptions& options);

}  // namespace poinsot
