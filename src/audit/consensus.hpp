#pragma once

#include <vector>

#include "check/habits.hpp"
#include "poinsot/audit.hpp"

// What all of an audit's cases show together.

namespace poinsot {

/// From the errors of each case, and its distance from the origin in body sizes.
Habits habits_of(const std::vector<CaseResult>& results, const std::vector<double>& offsets,
                 const AuditOptions& options);

/// Asks the program about the mesh that a faulty reader would get. If that is what it answered for
/// the true one, the case gets that explanation, whatever formula the program uses.
void probe_misreadings(std::vector<CaseResult>& results, const Subject& subject);

/// Sets the diagnosis of each case, and of the audit.
void reconcile_diagnoses(Audit& audit);

}  // namespace poinsot
