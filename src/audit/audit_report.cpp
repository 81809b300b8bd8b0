#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "audit/audit_words.hpp"
#include "base/text.hpp"
#include "poinsot/audit.hpp"
#include "report/markup.hpp"

namespace poinsot {
namespace {

using JsonList = ReportValue::List;
using JsonObject = ReportValue::Object;

JsonList diagnosis_list(const std::vector<Diagnosis>& diagnoses) {
  JsonList names;
  for (const Diagnosis diagnosis : diagnoses) {
    names.emplace_back(name(diagnosis));
  }
  return names;
}

JsonObject case_object(const CaseResult& result, bool is_valid) {
  Report report;
  report.add("name", "", result.shape.name);
  report.add("family", "", result.shape.family);
  report.add("purpose", "", result.shape.purpose);
  report.add("answer", "", name(result.answer.kind));
  if (is_valid) {
    add_check(report, reconciled_check(result));
  }
  if (result.answer.kind != Answer::Kind::numbers) {
    report.add("message", "", result.answer.message);
    report.add("output", "", result.answer.output);
  }
  return report.entries;
}

JsonObject family_object(const FamilyResult& family) {
  Report report;
  report.add("family", "", family.family);
  report.add("cases", "", family.cases);
  report.add("failed", "", family.failed);
  report.add("unanswered", "", family.unanswered);
  const bool has_numbers = !family.worst_case.empty();
  report.add("worst_error", "", has_numbers ? ReportValue(family.worst_error) : ReportValue());
  report.add("worst_case", "", has_numbers ? ReportValue(family.worst_case) : ReportValue());
  report.add("correct_digits", "",
             has_numbers ? ReportValue(family.correct_digits) : ReportValue());
  return report.entries;
}

JsonObject shrunk_object(const ShrunkFailure& failure) {
  Report report;
  report.add("from", "", failure.from);
  report.add("file", "", failure.saved_as.empty() ? ReportValue() : ReportValue(failure.saved_as));
  report.add("faces", "", failure.result.shape.mesh.triangles.size());
  report.add("answer", "", name(failure.result.answer.kind));
  report.add("diagnosis", "", diagnosis_list(failure.result.diagnosis));
  return report.entries;
}

JsonObject baseline_object(const Audit& audit) {
  using enum CaseResult::Standing;
  JsonObject lists;
  for (const auto& [standing, key] :
       {std::pair{known, "known"}, {new_failure, "new"}, {worse, "worse"}, {fixed, "fixed"}}) {
    JsonList names;
    for (const CaseResult* const result : cases_with(audit, standing)) {
      names.emplace_back(result->shape.name);
    }
    lists.push_back({key, "", std::move(names)});
  }
  return lists;
}

std::string junit_case(const CaseResult& result, std::string_view suite, const std::string& body) {
  return fmt::format("    <testcase classname=\"poinsot.{}\" name=\"{}\">{}</testcase>\n",
                     markup_text(suite), markup_text(result.shape.name), body);
}

std::string junit_failure(const CaseResult& result) {
  return fmt::format(R"(<{0} type="{1}" message="{1}: {2}">{3}</{0}><system-out>{4}</system-out>)",
                     result.answer.kind == Answer::Kind::numbers ? "failure" : "error",
                     result.check.pass ? "worse" : result.label(),
                     markup_text(result.shape.purpose), markup_text(failure_details(result)),
                     markup_text(result.answer.output));
}

}  // namespace

std::string to_text(const Audit& audit) {
  std::size_t width = 15;
  for (const FamilyResult& family : audit.families) {
    width = std::max(width, family.family.size());
  }
  std::string out = fmt::format("{:<{}}{:>6}{:>8}{:>13}{:>8}  {}\n", "family", width, "cases",
                                "failed", "worst error", "digits", "worst case");
  for (const FamilyResult& family : audit.families) {
    const auto [error, digits] = family_figures(family);
    out += fmt::format("{:<{}}{:>6}{:>8}{:>13}{:>8}  {}\n", printable(family.family), width,
                       family.cases, family.failed, error, digits, printable(family.worst_case));
  }
  out += "\n";
  if (const std::vector<std::string> judged = judged_quantities(audit); !judged.empty()) {
    out += fmt::format("judged: {}\n", fmt::join(judged, ", "));
  }
  if (!audit.invalid.empty()) {
    out += invalid_summary(audit) + "\n";
  }
  for (const FailureKind& kind : failure_kinds(audit)) {
    out += fmt::format("{} ({}): {}\n", kind.name, counted(kind.cases, "case"),
                       printable(kind.description));
  }
  for (const ShrunkFailure& failure : audit.shrunk) {
    out += fmt::format("shrunk: {}\n", printable(shrunk_summary(failure)));
  }
  for (const std::string& line : closing_remarks(audit)) {
    out += printable(line) + "\n";
  }
  return out + audit_headline(audit) + "\n";
}

std::string to_json(const Audit& audit) {
  JsonList families;
  JsonList shrunk;
  JsonList failures;
  JsonList invalid;
  for (const FamilyResult& family : audit.families) {
    families.emplace_back(family_object(family));
  }
  for (const ShrunkFailure& failure : audit.shrunk) {
    shrunk.emplace_back(shrunk_object(failure));
  }
  for (const CaseResult& result : audit.results) {
    if (!result.check.pass) {
      failures.emplace_back(case_object(result, true));
    }
  }
  for (const CaseResult& result : audit.invalid) {
    invalid.emplace_back(case_object(result, false));
  }
  const std::vector<std::string> judged = judged_quantities(audit);
  Report report;
  report.add("pass", "", audit.pass);
  report.add("cases", "", audit.results.size());
  report.add("failed", "", audit.failed);
  report.add("diagnosis", "", diagnosis_list(audit.diagnosis));
  report.add("program", "", audit.options.title);
  add_tolerance(report, audit.options.check);
  report.add("quantities", "", JsonList(judged.begin(), judged.end()));
  report.add("families", "", std::move(families));
  report.add("shrunk", "", std::move(shrunk));
  report.add("failures", "", std::move(failures));
  report.add("invalid", "", std::move(invalid));
  JsonObject counts;
  for (const Quantity quantity : all_quantities) {
    if (const std::size_t count = count_judged(audit, quantity); count > 0) {
      counts.push_back({std::string(name(quantity)), "", count});
    }
  }
  const std::vector<std::string> unread = unread_keys_of(audit);
  report.add("judged_cases", "", std::move(counts));
  report.add("unread_keys", "", JsonList(unread.begin(), unread.end()));
  report.add("notes", "", JsonList(audit.notes.begin(), audit.notes.end()));
  report.add("suggestions", "", JsonList(audit.suggestions.begin(), audit.suggestions.end()));
  if (audit.options.baseline) {
    report.add("baseline", "", baseline_object(audit));
  }
  return to_json(report);
}

std::string to_junit(const Audit& audit) {
  std::string suites;
  std::size_t failed = 0;
  std::size_t unanswered = 0;
  const auto add_suite = [&](std::string_view suite, const FamilyResult& counts,
                             std::size_t skipped, const std::string& cases) {
    suites += fmt::format(
        "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\" skipped=\"{}\">\n{}"
        "  </testsuite>\n",
        markup_text(suite), counts.cases, counts.failed - counts.unanswered, counts.unanswered,
        skipped, cases);
    failed += counts.failed;
    unanswered += counts.unanswered;
  };
  for (const FamilyResult& family : audit.families) {
    std::string cases;
    FamilyResult counts{.cases = family.cases};
    std::size_t known = 0;
    for (const CaseResult& result : audit.results) {
      if (result.shape.family != family.family) {
        continue;
      }
      std::string body;
      if (result.standing == CaseResult::Standing::known) {
        ++known;
        body = fmt::format(R"(<skipped message="in the baseline: {}"/>)", result.label());
      } else if (!result.check.pass || !result.regression.empty()) {
        ++counts.failed;
        counts.unanswered += result.answer.kind == Answer::Kind::numbers ? 0 : 1;
        body = junit_failure(result);
      }
      cases += junit_case(result, family.family, body);
    }
    add_suite(family.family, counts, known, cases);
  }
  // An invalid mesh never fails the audit, so one that was not refused counts as skipped.
  std::string cases;
  std::size_t skipped = 0;
  for (const CaseResult& result : audit.invalid) {
    const bool is_refused = result.answer.kind == Answer::Kind::refusal;
    skipped += is_refused ? 0 : 1;
    cases += junit_case(result, invalid_family,
                        is_refused ? ""
                                   : fmt::format(R"(<skipped message="not refused, but: {}"/>)",
                                                 name(result.answer.kind)));
  }
  if (!cases.empty()) {
    add_suite(invalid_family, {.cases = audit.invalid.size()}, skipped, cases);
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuites name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"{}\">\n{}</testsuites>\n",
      markup_text("poinsot audit: " + audit.options.title),
      audit.results.size() + audit.invalid.size(), failed - unanswered, unanswered, suites);
}

}  // namespace poinsot
