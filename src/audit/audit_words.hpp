#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "poinsot/audit.hpp"

// The sentences that an audit's reports share. They hold others' text unescaped.

namespace poinsot {

inline constexpr std::array answer_kinds{Answer::Kind::refusal, Answer::Kind::numbers,
                                         Answer::Kind::crash, Answer::Kind::timeout,
                                         Answer::Kind::garbage};

/// "FAIL: 12 of 220 cases at tolerance 1e-9".
std::string audit_headline(const Audit& audit);
/// The quantities that the program gave, so that a pass is not taken for more than it is.
std::vector<std::string> judged_quantities(const Audit& audit);
std::size_t count_judged(const Audit& audit, Quantity quantity);
/// Over all the answers, each once.
std::vector<std::string> unread_keys_of(const Audit& audit);

std::vector<const CaseResult*> cases_with(const Audit& audit, CaseResult::Standing standing);
/// The lines that follow the diagnoses: the baseline's verdict, the notes and the suggestions.
std::vector<std::string> closing_remarks(const Audit& audit);

/// A diagnosis, or a way of giving no numbers.
struct FailureKind {
  std::string name;
  std::size_t cases;
  std::string description;
};
std::vector<FailureKind> failure_kinds(const Audit& audit);

/// The case's check, with the diagnosis that the whole audit settled on.
Check reconciled_check(const CaseResult& result);
/// Why one case failed, in lines.
std::string failure_details(const CaseResult& result);
/// What the program did with the invalid meshes.
std::string invalid_summary(const Audit& audit);
/// "scale on 4 faces, from lopsided-02 (12 faces): poinsot-failures/x.obj".
std::string shrunk_summary(const ShrunkFailure& failure);
/// The worst error and the correct digits, or dashes.
std::pair<std::string, std::string> family_figures(const FamilyResult& family);

}  // namespace poinsot
