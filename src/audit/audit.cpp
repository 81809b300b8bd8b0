#include "poinsot/audit.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>

#include "audit/advice.hpp"
#include "audit/consensus.hpp"
#include "audit/shrink.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "check/habits.hpp"
#include "check/predictions.hpp"
#include "check/sound_programs.hpp"
#include "io/folders.hpp"
#include "poinsot/write.hpp"

namespace poinsot {
namespace {

constexpr std::size_t most_shrunk_failures = 4;

void judge_answer(CaseResult& result, const Truth& truth, const AuditOptions& options,
                  const Habits& habits) {
  if (result.answer.kind == Answer::Kind::numbers) {
    result.check = check(with_written_mesh(truth, result.shape.mesh, options.body.scale),
                         result.answer.claim, options.check, habits);
    result.diagnosis = result.check.diagnosis;
  }
}

/// Runs the program on every case before it judges any, since all of them show how it computes.
Habits run_cases(std::vector<CorpusCase> cases, const Subject& subject, Audit& audit) {
  const AuditOptions& options = audit.options;
  CheckOptions fixed = options.check;
  fixed.auto_tolerance = false;
  std::vector<Truth> truths;
  std::vector<double> offsets;
  {
    Progress progress("auditing", cases.size());
    for (CorpusCase& shape : cases) {
      const Validation validation = validate(shape.mesh);
      Answer answer = subject(shape);
      CaseResult result{std::move(shape), std::move(answer)};
      if (validation.verdict() == Verdict::invalid) {
        audit.invalid.push_back(std::move(result));
      } else {
        const Truth& truth = truths.emplace_back(truth_of(validation, options.body));
        offsets.push_back(static_cast<double>(offset_of(truth)));
        result.is_welded = truth.weld_bound != 0;
        if (result.answer.kind == Answer::Kind::numbers) {
          result.check = measure_errors(truth, result.answer.claim, fixed);
        }
        audit.results.push_back(std::move(result));
      }
      progress.advance();
    }
  }
  const Habits habits = habits_of(audit.results, offsets, options);
  Progress progress("judging", truths.size());
  for (std::size_t i = 0; i < truths.size(); ++i) {
    if (options.check.auto_tolerance || !audit.results[i].check.pass) {
      judge_answer(audit.results[i], truths[i], options, habits);
    }
    progress.advance();
  }
  return habits;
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
                          const AuditOptions& options, const Habits& habits) {
  const Validation start = validate(failure.shape.mesh);
  ShrunkFailure shrunk{failure.shape.name, start.mesh().triangles.size(), failure};
  // Shrinking writes a mesh anew, which takes away what a faulty reader stumbles on.
  if ((set_of(failure.diagnosis) &
       (only(Diagnosis::polygon_corners) | only(Diagnosis::index_overflow))) != 0) {
    return shrunk;
  }
  // Each run of a program that hangs costs the whole time limit.
  const std::size_t runs = failure.answer.kind == Answer::Kind::timeout ? 1 : options.shrink_runs;
  Progress progress("shrinking " + failure.label(), runs);
  shrink(start, runs, [&](const ClosedMesh& body) {
    CaseResult trial{.shape = {.name = "shrunk",
                               .family = failure.shape.family,
                               .purpose = "shrunk from " + failure.shape.name,
                               .mesh = body.mesh(),
                               .format = failure.shape.format}};
    trial.answer = subject(trial.shape);
    judge_answer(trial, truth_of(body, options.body), options, habits);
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

void shrink_failures(Audit& audit, const Subject& subject, const Habits& habits) {
  std::map<std::string, std::vector<const CaseResult*>> by_label;
  for (const CaseResult& result : audit.results) {
    if (!result.check.pass && result.standing != CaseResult::Standing::known) {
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
      audit.shrunk.push_back(shrink_case(*failure, subject, audit.options, habits));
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
  return !names.empty() ? names : check.pass ? "pass" : check.missing.empty() ? "wrong" : "missing";
}

Audit audit(std::vector<CorpusCase> cases, const Subject& subject, const AuditOptions& options) {
  require_valid(options.body);
  require_valid(options.check);
  Audit outcome{.options = options};
  const Habits habits = run_cases(std::move(cases), subject, outcome);
  probe_misreadings(outcome.results, subject);
  reconcile_diagnoses(outcome);
  summarize_families(outcome);
  outcome.pass = outcome.failed == 0 && !outcome.results.empty();
  if (options.baseline) {
    apply_baseline(outcome, *options.baseline);
  }
  outcome.notes = coverage_notes(outcome);
  outcome.suggestions = suggested_options(outcome, habits);
  if (options.shrink_runs > 0) {
    shrink_failures(outcome, subject, habits);
  }
  if (!options.check.arithmetic && habits.printed_in == Precision::float32) {
    outcome.options.check.arithmetic = Precision::float32;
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
