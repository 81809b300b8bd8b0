#pragma once

#include <string>
#include <vector>

#include "cli/command.hpp"
#include "poinsot/check.hpp"

namespace poinsot::cli {

/// The words between commas.
std::vector<std::string> split_list(const std::string& list);

/// --tolerance, --arithmetic, --each-moment and --require, which `check` and `audit` share.
void declare_check_options(Command& command, CheckOptions& options);

}  // namespace poinsot::cli
