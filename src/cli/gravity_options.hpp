#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/command.hpp"
#include "poinsot/gravity/check.hpp"

namespace poinsot::cli {

/// --gravitational-constant, --radius, --to-normalization and --center, which `check` shares.
void declare_gravity_conventions(Command& command, GravityConventions& conventions);

/// The options of `poinsot gravity`, and its work once the shape is assessed.
struct GravityCall {
  GravityOptions gravity;
  PropsOptions shape{.report_numbers = false};
  std::vector<std::filesystem::path> files_to_write;
  std::vector<std::string> warnings;
  bool has_digits = false;

  /// The call must outlive the parse.
  void declare(Command& command);
  /// Throws Error if options contradict one another.
  void require_consistent() const;
  /// Adds the gravity and any warnings to a shape that was not refused, and writes the files.
  void add_results(Assessment& result) const;
};

}  // namespace poinsot::cli
