#include <algorithm>
#include <array>
#include <csignal>
#include <memory>

#include "cli/check_command.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/corpus_command.hpp"
#include "cli/shape_options.hpp"
#include "poinsot/audit.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"

namespace poinsot::cli {
namespace {

volatile std::sig_atomic_t caught_signal = 0;

/// The audited program has a process group of its own, which the terminal's signals do not reach.
/// While this lives they are put off, so that it can be ended and its files removed first.
class DeferredSignals {
 public:
  DeferredSignals() {
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      before_[i] = std::signal(numbers[i], [](int number) { caught_signal = number; });
      if (before_[i] == SIG_IGN) {
        std::signal(numbers[i], SIG_IGN);
      }
    }
  }
  ~DeferredSignals() {
    for (std::size_t i = 0; i < numbers.size(); ++i) {
      std::signal(numbers[i], before_[i]);
    }
    if (caught_signal != 0) {
      std::raise(caught_signal);
    }
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;

 private:
  static constexpr std::array numbers{SIGINT, SIGTERM, SIGHUP};
  std::array<void (*)(int), numbers.size()> before_{};
};

struct AuditCall {
  std::vector<std::string> command;
  std::vector<std::filesystem::path> meshes;
  CorpusChoice choice;
  AuditOptions options;
  CommandOptions running{.is_cancelled = [] { return caught_signal != 0; }, .warn = print_warning};
  bool json = false;
  std::string junit_file;
  std::string html_file;
  std::string shrunk_folder = "poinsot-failures";

  [[nodiscard]] std::vector<CorpusCase> cases() const {
    if (meshes.empty()) {
      return make_corpus(choice.options());
    }
    if (choice.seed || !choice.families.empty()) {
      throw Error("--seed and --family choose from the corpus, which --mesh replaces");
    }
    return read_cases(meshes, choice.precision, choice.format);
  }

  [[nodiscard]] Audit run_program() {
    for (const std::string& word : command) {
      options.title += (options.title.empty() ? "" : " ") + word;
    }
    std::vector<CorpusCase> shapes = cases();
    const DeferredSignals deferred;
    return audit(std::move(shapes), command_subject(command, running), options);
  }

  [[nodiscard]] Status run() {
    Audit result = run_program();
    Status status = result.pass ? Status::success : Status::refused;
    // An audit takes long, so one file that cannot be written does not cost the other reports.
    const auto attempt = [&](const std::function<void()>& write) {
      try {
        write();
      } catch (const Error& error) {
        print_error(error.what());
        status = Status::error;
      }
    };
    attempt([&] { save_shrunk(result, shrunk_folder); });
    if (!junit_file.empty()) {
      attempt([&] { write_file(junit_file, to_junit(result)); });
    }
    if (!html_file.empty()) {
      attempt([&] { write_file(html_file, to_html(result)); });
    }
    print(json ? to_json(result) + '\n' : to_text(result));
    return status;
  }
};

}  // namespace

void declare_audit(Command& program) {
  const auto call = std::make_shared<AuditCall>();
  Command command =
      program.subcommand("audit", "Judge someone else's program, over the corpus or your meshes",
                         "  poinsot audit -- ./my-engine {}\n"
                         "  poinsot audit --html report.html -- python3 adapter.py\n"
                         "  poinsot audit --mesh parts/ --tolerance 1e-6 -- ./my-engine {}");
  command.arguments(
      "COMMAND", call->command,
      "The program to audit, after --. With {} in it, it is run for each case with a "
      "mesh's path in that place, and prints one JSON result. Without, it is run "
      "once, reads a path on each line of its input, and prints a line of JSON for each");
  declare_check_options(command, call->options.check);
  command.option("--timeout", "SECONDS",
                 "The time limit for each case; the default is 10, and 1 more for every 500 faces",
                 [call](const std::string& word) {
                   call->running.seconds = nearest_double(parse_rational(word));
                 });
  command.option("--start-timeout", "SECONDS",
                 "Further time for the first answer of a program that is started once; the default "
                 "is 20, or 0 with --timeout",
                 [call](const std::string& word) {
                   call->running.start_seconds = nearest_double(parse_rational(word));
                 });
  command.heading("Shapes");
  command.repeated("--mesh", "FILE|DIR", "Your own meshes in place of the corpus; may be repeated",
                   [call](const std::string& path) { call->meshes.emplace_back(path); });
  call->choice.declare(command);
  command.heading("Output");
  command.flag("--json", call->json, "Print one JSON object");
  command.text("--junit", "FILE", call->junit_file, "Also write JUnit XML");
  command.text("--html", "FILE", call->html_file, "Also write a page with plots and pictures");
  command.text("--failures", "DIR", call->shrunk_folder,
               "Where shrunk failures are saved; the default is poinsot-failures");
  command.integer(
      "--shrink-runs", call->options.shrink_runs, 0, 100'000,
      "The most runs spent on shrinking a failure; the default is 60, and 0 saves none");
  declare_body_options(command, call->options.body);
  command.action([call] { return call->run(); });
}

}  // namespace poinsot::cli
