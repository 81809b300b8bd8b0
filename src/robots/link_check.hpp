#pragma once

#include "robots/geometry.hpp"

namespace poinsot::robots {

struct LinkJudgement {
  LinkCheck check{};
  /// What is wrong, if it is not the centroid or the tensor.
  std::string other_culprit{};
  /// The meshes that it needed, and that could not be read.
  std::vector<std::string> unreadable{};
  /// A mesh was read, but is no solid.
  bool has_invalid_mesh = false;
};

/// Judges one link by itself.
LinkJudgement judge_link(const Link& link, RobotFormat format, const RobotOptions& options,
                         PartMeasurer& measurer);

}  // namespace poinsot::robots
