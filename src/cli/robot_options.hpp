#pragma once

#include "cli/command.hpp"
#include "poinsot/robot.hpp"

namespace poinsot::cli {

struct RobotCall : RobotOptions {
  bool all_links = false;

  [[nodiscard]] std::string text_of(const RobotCheck& check) const {
    return all_links ? to_unfolded_text(check) : to_text(check);
  }
  /// What --json prints.
  [[nodiscard]] std::string json_of(const std::string& file, const RobotCheck& check) const;
};

/// The options that only a robot takes.
void declare_robot_options(Command& command, RobotCall& options);
/// Throws Error if one of them was given.
void refuse_robot_options(const RobotCall& options);

/// `check ROBOT`. The options that concern a shape, but no robot, are refused.
Status run_robot_check(const std::string& file, const RobotCall& options, bool json);

/// `props --format urdf|sdf|mjcf` for one shape. A block that cannot be made becomes its error.
void print_inertial_block(Assessment& shape, const BodyOptions& options, RobotFormat format);

}  // namespace poinsot::cli
