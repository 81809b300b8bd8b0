#include "audit/audit_words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "check/diagnose.hpp"

namespace poinsot {
namespace {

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
  const CheckOptions& options = audit.options.check;
  const std::string tolerance =
      options.auto_tolerance
          ? fmt::format("auto ({})", name(options.arithmetic.value_or(Precision::float64)))
          : to_decimal(options.tolerance, 6);
  if (audit.options.baseline) {
    const auto count = [&](CaseResult::Standing standing) {
      return cases_with(audit, standing).size();
    };
    using enum CaseResult::Standing;
    return fmt::format("{}: {} at tolerance {}, with {}, {} new and {} worse",
                       audit.pass ? "pass" : "FAIL", cases, tolerance,
                       counted(count(known), "known failure"), count(new_failure), count(worse));
  }
  return audit.pass ? fmt::format("pass: {} within tolerance {}", cases, tolerance)
                    : fmt::format("FAIL: {} of {} at tolerance {}", audit.failed, cases, tolerance);
}

std::size_t count_judged(const Audit& audit, Quantity quantity) {
  return static_cast<std::size_t>(std::ranges::count_if(
      audit.results, [&](const CaseResult& r) { return r.check.error(quantity) != nullptr; }));
}

std::vector<std::string> judged_quantities(const Audit& audit) {
  std::vector<std::string> names;
  for (const Quantity quantity : all_quantities) {
    if (count_judged(audit, quantity) > 0) {
      names.emplace_back(name(quantity));
    }
  }
  return names;
}

std::vector<std::string> unread_keys_of(const Audit& audit) {
  std::set<std::string> keys;
  for (const CaseResult& result : audit.results) {
    // A result with no key that is read counts as a refusal, whose key `error` is no news.
    const bool is_refusal = result.answer.kind == Answer::Kind::refusal;
    for (const std::string& key :
         is_refusal ? result.answer.claim.other_keys : result.check.unread_keys) {
      if (!is_refusal || key != "error") {
        keys.insert(key);
      }
    }
  }
  return {keys.begin(), keys.end()};
}

std::vector<const CaseResult*> cases_with(const Audit& audit, CaseResult::Standing standing) {
  std::vector<const CaseResult*> cases;
  for (const CaseResult& result : audit.results) {
    if (result.standing == standing) {
      cases.push_back(&result);
    }
  }
  return cases;
}

std::vector<std::string> closing_remarks(const Audit& audit) {
  using enum CaseResult::Standing;
  constexpr std::size_t most_listed = 10;
  std::vector<std::string> lines;
  for (const auto& [standing, word] : {std::pair{new_failure, "new"}, {worse, "worse"}}) {
    const std::vector<const CaseResult*> cases = cases_with(audit, standing);
    for (std::size_t i = 0; i < std::min(cases.size(), most_listed); ++i) {
      lines.push_back(fmt::format("{}: {}: {}", word, cases[i]->shape.name, cases[i]->regression));
    }
    if (cases.size() > most_listed) {
      lines.push_back(fmt::format("{}: {} more", word, cases.size() - most_listed));
    }
  }
  if (const std::size_t count = cases_with(audit, fixed).size(); count > 0) {
    lines.push_back(fmt::format("fixed: {}; write the baseline again to keep it so",
                                counted(count, "known failure")));
  }
  for (const std::string& note : audit.notes) {
    lines.push_back("note: " + note);
  }
  for (const std::string& suggestion : audit.suggestions) {
    lines.push_back("help: " + suggestion);
  }
  return lines;
}

std::vector<FailureKind> failure_kinds(const Audit& audit) {
  std::vector<FailureKind> kinds;
  for (const Diagnosis diagnosis : audit.diagnosis) {
    kinds.push_back({std::string(name(diagnosis)), 0, std::string(describe(diagnosis))});
    std::string example;
    for (const CaseResult& result : audit.results) {
      if (std::ranges::count(result.diagnosis, diagnosis) == 0) {
        continue;
      }
      ++kinds.back().cases;
      if (example.empty() && result.check.details.contains(diagnosis)) {
        example = fmt::format(" On {}: {}", result.shape.name, result.check.details.at(diagnosis));
      }
    }
    kinds.back().description += example;
  }
  for (const Quantity quantity : all_quantities) {
    const auto lacking = std::ranges::count_if(audit.results, [&](const CaseResult& result) {
      return std::ranges::count(result.check.missing, quantity) != 0;
    });
    if (lacking > 0) {
      kinds.push_back({"missing", static_cast<std::size_t>(lacking),
                       fmt::format("The key {} is required.", name(quantity))});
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
  return (result.answer.kind == Answer::Kind::numbers ? to_text(reconciled_check(result))
                                                      : result.answer.message + "\n") +
         (result.standing == CaseResult::Standing::worse ? "worse: " + result.regression + "\n"
                                                         : "");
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
