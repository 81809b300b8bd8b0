#pragma once

#include "robots/locate.hpp"

namespace poinsot::robots {

/// Gives each link of an MJCF robot the numbers that MuJoCo compiles, and a note if they are
/// outside the tolerance of those that the check prints.
void add_simulated(const Robot& robot, Locator& locator, double tolerance, RobotCheck& check);

}  // namespace poinsot::robots
