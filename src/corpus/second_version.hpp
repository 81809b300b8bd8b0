#pragma once

#include <vector>

#include "corpus/families.hpp"

namespace poinsot {

/// The cases that version 2 adds: more convex solids, and solids written in unusual ways.
std::vector<Blueprint> second_version_blueprints();

}  // namespace poinsot
