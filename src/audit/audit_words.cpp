#include "audit/audit_words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "check/diagnose.hpp"

namespace poinsot {
namespace {

constexpr std::array answer_kinds{Answer::Kind::refusal, Answer::Kind::numbers, Answer::Kind::crash,
                                  Answer::Kind::timeout, Answer::Kind::garbage};

std::size_t count_answers(const std::vector<CaseResult>& results, Answer::Kind kind) {
  return static_cast<std::size_t>(std::count_if(
      results.begin(), results.end(), [&](const CaseResult& r) { return r.answer.kind == kind; }));
}

/// Where a program's last words usually name its trouble.
std::string last_line_of(const std::string& output) {
  const std::string text = output.substr(0, output.find_last_not_of(" \t\r\n") + 1);
  return text.substr(text.rfind('\n') + 1, 200);
}

}  // namespace

std::string audit_headline(const Audit& audit) {
  if (audit.results.empty()) {
    return "FAIL: there is no valid mesh to judge the program by";
  }
  const std::string cases = counted(audit.results.size(), "case");
  const std::string tolerance = to_decimal(audit.options.check.tolerance, 6);
  return audit.pass ? fmt::format("pass: {} within tolerance {}", cases, tolerance)
                    : fmt::format("FAIL: {} of {} at tolerance {}", audit.failed, cases, tolerance);
}

std::vector<std::string> judged_quantities(const Audit& audit) {
  std::vector<std::string> names;
  for (const Quantity quantity : all_quantities) {
    if (std::any_of(audit.results.begin(), audit.results.end(),
                    [&](const CaseResult& r) { return r.check.error(quantity) != nullptr; })) {
      names.emplace_back(name(quantity));
    }
  }
  return names;
}

std::vector<FailureKind> failure_kinds(const Audit& audit) {
  std::vector<FailureKind> kinds;
  for (const Diagnosis diagnosis : audit.diagnosis) {
    kinds.push_back({std::string(name(diagnosis)), 0, std::string(describe(diagnosis))});
    for (const CaseResult& result : audit.results) {
      kinds.back().cases += static_cast<std::size_t>(
          std::count(result.diagnosis.begin(), result.diagnosis.end(), diagnosis));
    }
  }
  for (const Answer::Kind kind : answer_kinds) {
    const auto first = std::find_if(audit.results.begin(), audit.results.end(),
                                    [&](const CaseResult& r) { return r.answer.kind == kind; });
    if (kind != Answer::Kind::numbers && first != audit.results.end()) {
      const std::string words = last_line_of(first->answer.output);
      kinds.push_back({std::string(name(kind)), count_answers(audit.results, kind),
                       fmt::format("First on {}: {}{}{}", first->shape.name, first->answer.message,
                                   words.empty() ? "" : ". It printed: ", words)});
    }
  }
  return kinds;
}

Check reconciled_check(const CaseResult& result) {
  Check reconciled = result.check;
  reconciled.diagnosis = result.diagnosis;
  std::erase(reconciled.notes, ambiguity_note);
  return reconciled;
}

std::string failure_details(const CaseResult& result) {
  if (result.answer.kind != Answer::Kind::numbers) {
    return result.answer.message + "\n";
  }
  return to_text(reconciled_check(result));
}

std::string invalid_summary(const Audit& audit) {
  constexpr std::array<std::string_view, answer_kinds.size()> verbs{
      "refused", "answered with numbers", "crashed", "timed out", "answered with garbage"};
  std::string out = counted(audit.invalid.size(), "invalid mesh", "invalid meshes");
  const char* separator = ", which should be refused but do not decide the result: ";
  for (std::size_t i = 0; i < verbs.size(); ++i) {
    if (const std::size_t count = count_answers(audit.invalid, answer_kinds[i]); count > 0) {
      out += fmt::format("{}{} {}", std::exchange(separator, ", "), count, verbs[i]);
    }
  }
  return out;
}

std::string shrunk_summary(const ShrunkFailure& failure) {
  return fmt::format("{} on {}, from {} ({}){}{}", failure.result.label(),
                     counted(failure.result.shape.mesh.triangles.size(), "face"), failure.from,
                     counted(failure.faces_before, "face"), failure.saved_as.empty() ? "" : ": ",
                     failure.saved_as);
}

std::pair<std::string, std::string> family_figures(const FamilyResult& family) {
  if (family.worst_case.empty()) {
    return {"-", "-"};
  }
  return {fmt::format("{:.1e}", family.worst_error), std::to_string(family.correct_digits)};
}

}  // namespace poinsot
