#pragma once

#include "robots/document.hpp"

namespace poinsot::robots {

/// A robot that has been checked.
struct FixSource {
  std::string_view bytes;
  const Document& document;
  const Robot& robot;
  const std::vector<std::string>& other_culprits;  ///< for each link; see LinkJudgement
};

/// Writes the robot with its impossible and slipped inertials recomputed, and sets `check.fix`.
/// Throws Error if the file is one that was read, or cannot be written.
void write_fixed(const FixSource& source, const std::filesystem::path& file, RobotCheck& check);

}  // namespace poinsot::robots
