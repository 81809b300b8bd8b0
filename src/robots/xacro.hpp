#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace poinsot::robots {

/// What the `xacro` program on the PATH makes of a file. Throws Error, with xacro's own message or
/// the way to install it.
std::string run_xacro(const std::filesystem::path& file, const std::vector<std::string>& arguments);

/// Throws Error if the file exists and uses xacro, since the robot may include it unseen.
void require_no_xacro_source(const std::filesystem::path& file);

}  // namespace poinsot::robots
