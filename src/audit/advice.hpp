#pragma once

#include <string>
#include <vector>

#include "check/habits.hpp"
#include "poinsot/audit.hpp"

namespace poinsot {

/// What the audit did not judge, or judged only loosely.
std::vector<std::string> coverage_notes(const Audit& audit);

/// The options that would fit the program better.
std::vector<std::string> suggested_options(const Audit& audit, const Habits& habits);

}  // namespace poinsot
