#include "poinsot/audit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <map>
#include <set>

#include "audit/shrink.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "check/number_format.hpp"
#include "check/predictions.hpp"
#include "io/folders.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"

namespace poinsot {
namespace {

constexpr std::size_t most_shrunk_failures = 4;

void judge_answer(CaseResult& result, const ClosedMesh& body, const AuditOptions& options) {
  if (result.answer.kind == Answer::Kind::numbers) {
    result.check = check(truth_of(body, options.body), result.answer.claim, options.check);
    result.diagnosis = result.check.diagnosis;
  }
}

CaseResult try_case(CorpusCase shape, const ClosedMesh& body, const Subject& subject,
                    const AuditOptions& options) {
  CaseResult result{.shape = std::move(shape)};
  result.answer = subject(result.shape);
  judge_answer(result, body, options);
  return result;
}

/// A zero or an infinity does not show that it came of floats, but the other cases do.
void recognize_floats(Audit& audit) {
  const auto is_single = [](const CaseResult& result) {
    return number_format_of(result.answer.claim).is_single;
  };
  const auto singles = std::count_if(audit.results.begin(), audit.results.end(), is_single);
  if (audit.options.check.arithmetic || 2 * singles <= std::ssize(audit.results)) {
    return;
  }
  audit.options.check.arithmetic = Precision::float32;
  for (CaseResult& result : audit.results) {
    if (!result.diagnosis.empty() && !is_single(result)) {
      judge_answer(result, validate(result.shape.mesh).closed(), audit.options);
    }
  }
}

/// The case's likeliest explanation that uses only these names; 0 if there is none.
DiagnosisSet explanation_within(const CaseResult& result, DiagnosisSet allowed) {
  for (const std::vector<Diagnosis>& explanation : result.check.explanations) {
    if ((set_of(explanation) & ~allowed) == 0) {
      return set_of(explanation);
    }
  }
  return 0;
}

/// Few names that between them explain every case that can be explained. One shape often fits
/// several mistakes (for a cube, covariance is a factor of 1/2), but one program made them all.
DiagnosisSet common_explanation(const std::vector<CaseResult>& results) {
  for (DiagnosisSet chosen = 0;;) {
    std::set<DiagnosisSet> candidates;
    for (const CaseResult& result : results) {
      const DiagnosisSet own = set_of(result.check.diagnosis) & ~only(Diagnosis::unexplained);
      for (const std::vector<Diagnosis>& explanation : result.check.explanations) {
        if ((set_of(explanation) & ~own) == 0 && explanation_within(result, chosen) == 0) {
          candidates.insert(chosen | set_of(explanation));
        }
      }
    }
    if (candidates.empty()) {
      return chosen;
    }
    std::pair<std::ptrdiff_t, int> best{};
    for (const DiagnosisSet candidate : candidates) {
      const auto is_explained = [&](const CaseResult& result) {
        return explanation_within(result, candidate) != 0;
      };
      const std::pair merit{std::count_if(results.begin(), results.end(), is_explained),
                            -std::popcount(candidate)};
      if (merit > best) {
        best = merit;
        chosen = candidate;
      }
    }
  }
}

void reconcile_diagnoses(Audit& audit) {
  const DiagnosisSet common = common_explanation(audit.results);
  const std::vector<Diagnosis> round_off{Diagnosis::round_off};
  std::ptrdiff_t unexplained_lead = 0;
  for (CaseResult& result : audit.results) {
    for (const DiagnosisSet allowed : {common, common | only(Diagnosis::round_off),
                                       common | only(Diagnosis::unexplained), ~DiagnosisSet{}}) {
      if (const DiagnosisSet set = explanation_within(result, allowed); set != 0) {
        result.diagnosis = members_of(set);
        break;
      }
    }
    unexplained_lead += (set_of(result.diagnosis) & only(Diagnosis::unexplained)) != 0 ? 1
                        : result.diagnosis == round_off                                ? -1
                                                                                       : 0;
  }
  DiagnosisSet all = 0;
  for (CaseResult& result : audit.results) {
    // An ill-conditioned case could hide anything, so it does not excuse a formula that is
    // unaccountably wrong on most others.
    if (unexplained_lead > 0 && result.diagnosis == round_off) {
      result.diagnosis = {Diagnosis::unexplained};
    }
    all |= set_of(result.diagnosis);
  }
  audit.diagnosis = members_of(all);
}

void summarize_families(Audit& audit) {
  for (const CaseResult& result : audit.results) {
    auto family =
        std::find_if(audit.families.begin(), audit.families.end(),
                     [&](const FamilyResult& f) { return f.family == result.shape.family; });
    if (family == audit.families.end()) {
      family = audit.families.insert(family, {result.shape.family});
    }
    ++family->cases;
    family->failed += result.check.pass ? 0 : 1;
    audit.failed += result.check.pass ? 0 : 1;
    if (result.answer.kind != Answer::Kind::numbers) {
      ++family->unanswered;
    } else if (family->worst_case.empty() || result.worst_error() > family->worst_error) {
      family->worst_error = result.worst_error();
      family->worst_case = result.shape.name;
      family->correct_digits =
          static_cast<int>(std::clamp(-std::log10(family->worst_error), 0.0, 16.0));
    }
  }
}

ShrunkFailure shrink_case(const CaseResult& failure, const Subject& subject,
                          const AuditOptions& options) {
  const Validation start = validate(failure.shape.mesh);
  ShrunkFailure shrunk{failure.shape.name, start.mesh().triangles.size(), failure};
  // Each run of a program that hangs costs the whole time limit.
  const std::size_t runs = failure.answer.kind == Answer::Kind::timeout ? 1 : options.shrink_runs;
  Progress progress("shrinking " + failure.label(), runs);
  shrink(start, runs, [&](const ClosedMesh& body) {
    CaseResult trial = try_case({.name = "shrunk",
                                 .family = failure.shape.family,
                                 .purpose = "shrunk from " + failure.shape.name,
                                 .mesh = body.mesh(),
                                 .format = failure.shape.format},
                                body, subject, options);
    progress.advance();
    const bool is_alike =
        !trial.check.pass && trial.answer.kind == failure.answer.kind &&
        (trial.diagnosis == failure.diagnosis || trial.diagnosis == failure.check.diagnosis);
    if (is_alike) {
      trial.diagnosis = failure.diagnosis;
      shrunk.result = std::move(trial);
    }
    return is_alike;
  });
  return shrunk;
}

void shrink_failures(Audit& audit, const Subject& subject) {
  std::map<std::string, std::vector<const CaseResult*>> by_label;
  for (const CaseResult& result : audit.results) {
    if (!result.check.pass) {
      by_label[result.label()].push_back(&result);
    }
  }
  // Best is a case that shows its diagnosis unaided, and then a small one.
  const auto burden = [](const CaseResult* result) {
    return std::pair{result->diagnosis != result->check.diagnosis,
                     result->shape.mesh.triangles.size()};
  };
  std::multimap<std::size_t, const CaseResult*, std::greater<>> commonest;
  for (const auto& [label, failures] : by_label) {
    commonest.emplace(failures.size(),
                      *std::min_element(failures.begin(), failures.end(),
                                        [&](auto a, auto b) { return burden(a) < burden(b); }));
  }
  for (const auto& [count, failure] : commonest) {
    if (audit.shrunk.size() < most_shrunk_failures) {
      audit.shrunk.push_back(shrink_case(*failure, subject, audit.options));
    }
  }
}

}  // namespace

double CaseResult::worst_error() const {
  double worst = check.errors.empty() ? std::numeric_limits<double>::infinity() : 0;
  for (const QuantityError& error : check.errors) {
    worst = std::max(worst, error.avoidable);
  }
  return worst;
}

std::string CaseResult::label() const {
  if (answer.kind != Answer::Kind::numbers) {
    return std::string(name(answer.kind));
  }
  std::string names;
  for (const Diagnosis part : diagnosis) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", name(part));
  }
  return !names.empty() ? names : check.pass ? "pass" : "wrong";
}

Audit audit(std::vector<CorpusCase> cases, const Subject& subject, const AuditOptions& options) {
  require_valid(options.body);
  if (options.check.tolerance < 0) {
    throw Error("the tolerance must not be negative");
  }
  Audit outcome{.options = options};
  {
    Progress progress("auditing", cases.size());
    for (CorpusCase& shape : cases) {
      const Validation validation = validate(shape.mesh);
      if (validation.verdict() == Verdict::invalid) {
        Answer answer = subject(shape);
        outcome.invalid.push_back({std::move(shape), std::move(answer)});
      } else {
        outcome.results.push_back(
            try_case(std::move(shape), validation.closed(), subject, options));
      }
      progress.advance();
    }
  }
  recognize_floats(outcome);
  reconcile_diagnoses(outcome);
  summarize_families(outcome);
  outcome.pass = outcome.failed == 0 && !outcome.results.empty();
  if (options.shrink_runs > 0) {
    shrink_failures(outcome, subject);
  }
  return outcome;
}

void save_shrunk(Audit& audit, const std::filesystem::path& folder) {
  for (ShrunkFailure& failure : audit.shrunk) {
    const CaseResult& result = failure.result;
    const std::string bytes = case_file_bytes(result.shape);
    const std::string label = result.label();
    const std::filesystem::path path =
        folder / case_file_name({.name = fmt::format("{}-{:08x}", label.substr(0, label.find(',')),
                                                     fingerprint(bytes) >> 32),
                                 .format = result.shape.format});
    make_folder(folder);
    write_file(path, bytes);
    failure.saved_as = path.string();
  }
}

}  // namespace poinsot
