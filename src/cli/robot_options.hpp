#pragma once

#include "cli/command.hpp"
#include "poinsot/robot.hpp"

namespace poinsot::cli {

struct RobotCall : RobotOptions {};

/// --package and --geometry.
void declare_robot_options(Command& command, RobotOptions& options);
/// Throws Error if one of them was given.
void refuse_robot_options(const RobotCall& options);

/// `check ROBOT`. The options that concern a shape, but no robot, are refused.
Status run_robot_check(const std::string& file, const RobotOptions& options, bool json);

/// `props --format urdf|sdf|mjcf` for one shape. A block that cannot be made becomes its error.
void print_inertial_block(Assessment& shape, const BodyOptions& options, RobotFormat format);

}  // namespace poinsot::cli
