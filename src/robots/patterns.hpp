#pragma once

#include "poinsot/robot.hpp"

namespace poinsot::robots {

/// Finds the slips that only a comparison between links can show, since the links are not uniform.
void find_patterns(std::vector<LinkCheck>& links);

}  // namespace poinsot::robots
