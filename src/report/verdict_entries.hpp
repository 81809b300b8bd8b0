#pragma once

#include <vector>

#include "poinsot/report.hpp"
#include "poinsot/validate.hpp"

// The entries of a report that say how a mesh was judged.

namespace poinsot {

/// Adds verdict and findings.
void add_verdict(Report& report, Verdict verdict, const std::vector<Finding>& findings);
/// Adds verdict, findings, vertices, faces and checks.
void add_validation(Report& report, const Validation& validation);
}  // namespace poinsot
