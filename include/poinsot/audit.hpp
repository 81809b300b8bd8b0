#pragma once

// Runs a program over many shapes, judges each result, and shrinks its failures.

#include <cstddef>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/check.hpp"
#include "poinsot/corpus.hpp"

namespace poinsot {

/// What a program did with one case.
struct Answer {
  enum class Kind {
    numbers,
    refusal,  ///< a status other than 0, an exception, or a result that holds no quantity
    crash,
    timeout,
    garbage,
  };
  Kind kind = Kind::numbers;
  Claim claim{};
  std::string message{};  ///< why there are no numbers
  std::string output{};   ///< the start of what it printed, and the end of its errors
};
std::string_view name(Answer::Kind kind);

/// The program under audit. An exception from it ends the audit.
using Subject = std::function<Answer(const CorpusCase&)>;

/// A function in this process. If it throws a std::exception, it has refused the mesh.
Subject function_subject(std::function<Claim(const Mesh&)> compute);

struct CommandOptions {
  /// The limit for each case; by default 10, and 1 more for every 500 faces.
  std::optional<double> seconds{};
  /// What a program that is started once may take beyond that, for its first answer; by default
  /// 20, or 0 if `seconds` is given. When started again, it gets as long as that answer took.
  std::optional<double> start_seconds{};
  /// Asked many times a second. Once it is true, the program is ended and Error is thrown.
  std::function<bool()> is_cancelled{};
  std::function<void(const std::string&)> warn{};
};

/// Another program, run without a shell. With `{}` in the command it is started for each case, with
/// a file's path in that place. Without, it is started once, and reads a path and writes a result a
/// line. Running it throws Error if it cannot be started.
Subject command_subject(std::vector<std::string> command, CommandOptions options = {});

/// A failure that is accepted, as long as it gets no worse.
struct KnownFailure {
  std::string name{};
  std::string shape{};  ///< a fingerprint of the case's file
  Answer::Kind answer = Answer::Kind::numbers;
  std::string label{};                  ///< as CaseResult::label() gave it
  std::map<Quantity, double> errors{};  ///< of the quantities that failed
  std::vector<Quantity> missing{};
};

struct Baseline {
  std::vector<Quantity> quantities{};  ///< those that every answer gave, and must go on giving
  std::vector<KnownFailure> failures{};
};

inline constexpr int baseline_version = 1;
/// JSON, with a line for each failure.
std::string format_baseline(const Baseline& baseline);
/// Throws Error, which names `source` and the cause.
Baseline parse_baseline(std::string_view json, const std::string& source = "baseline");
Baseline read_baseline(const std::filesystem::path& path);

struct AuditOptions {
  CheckOptions check{};
  BodyOptions body{};
  /// The most further runs spent on shrinking one failure; 0 shrinks nothing.
  std::size_t shrink_runs = 60;
  std::string title{};  ///< names the program in reports
  /// With one, the audit passes unless something is new or worse.
  std::optional<Baseline> baseline{};
};

struct CaseResult {
  CorpusCase shape{};
  Answer answer{};
  Check check{};  ///< it does not pass unless the answer is numbers
  /// The explanation that agrees best with the other cases.
  std::vector<Diagnosis> diagnosis{};
  /// Beside a baseline. Without one, every case is `as_usual`.
  enum class Standing { as_usual, known, new_failure, worse, fixed };
  Standing standing = Standing::as_usual;
  std::string regression{};  ///< what is new or worse
  bool is_welded = false;

  /// The largest QuantityError::avoidable; infinite if there are no numbers.
  [[nodiscard]] double worst_error() const;
  /// The names of the diagnosis, or of the kind of answer: "about-origin, round-off", "crash".
  [[nodiscard]] std::string label() const;
};

struct FamilyResult {
  std::string family{};
  std::size_t cases = 0;
  std::size_t failed = 0;
  std::size_t unanswered = 0;
  /// Over the cases with numbers; the case is empty if there are none.
  double worst_error = 0;
  std::string worst_case{};
  int correct_digits = 0;  ///< of the worst error, at most 16
};

/// A small mesh on which the program fails as it did on a case.
struct ShrunkFailure {
  std::string from{};
  std::size_t faces_before = 0;
  CaseResult result{};
  std::string saved_as{};
};

struct Audit {
  AuditOptions options{};
  bool pass = false;  ///< there is a valid case, and none failed but as the baseline allows
  std::size_t failed = 0;
  std::vector<Diagnosis> diagnosis{};
  std::vector<CaseResult> results{};  ///< of the valid cases
  std::vector<CaseResult> invalid{};  ///< of the meshes that should be refused; `check` is unused
  std::vector<FamilyResult> families{};
  std::vector<ShrunkFailure> shrunk{};  ///< one for each of the commonest kinds of failure
  /// What was not judged, or only in part, a sentence each.
  std::vector<std::string> notes{};
  std::vector<std::string> suggestions{};  ///< of options that would fit the program better
};

Audit audit(std::vector<CorpusCase> cases, const Subject& subject,
            const AuditOptions& options = {});

/// The audit's failures, to be accepted in later ones.
Baseline baseline_of(const Audit& audit);
/// Sets `pass`, and the standing of each case, as if the audit had been run with this baseline.
void apply_baseline(Audit& audit, const Baseline& baseline);

/// Writes each shrunk mesh under a name that depends on its content, and sets `saved_as`.
void save_shrunk(Audit& audit, const std::filesystem::path& folder);

std::string to_text(const Audit& audit);
/// One line, without its newline.
std::string to_json(const Audit& audit);
std::string to_junit(const Audit& audit);
/// One page that needs no other file and runs no script.
std::string to_html(const Audit& audit);

}  // namespace poinsot
