#include <algorithm>
#include <memory>

#include "cli/check_command.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/corpus_command.hpp"
#include "cli/program_options.hpp"
#include "cli/shape_options.hpp"
#include "poinsot/audit.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"

namespace poinsot::cli {
namespace {

struct AuditCall {
  std::vector<std::string> command;
  std::vector<std::filesystem::path> meshes;
  CorpusChoice choice;
  AuditOptions options;
  CommandOptions running = command_options();
  bool json = false;
  std::string junit_file;
  std::string html_file;
  std::string baseline_file;
  std::string new_baseline_file;
  std::string shrunk_folder = "poinsot-failures";

  [[nodiscard]] std::vector<CorpusCase> cases() const {
    if (meshes.empty()) {
      return make_corpus(choice.options());
    }
    if (choice.seed || !choice.families.empty() || choice.version != 0) {
      throw Error(
          "--seed, --family and --corpus-version choose from the corpus, which --mesh replaces");
    }
    std::vector<CorpusCase> own = read_cases(meshes, choice.precision, choice.format);
    if (choice.convex) {
      std::erase_if(own, [](const CorpusCase& shape) { return !is_convex(shape.mesh); });
      if (own.empty()) {
        throw Error("none of the meshes is exactly convex");
      }
    }
    return own;
  }

  [[nodiscard]] Audit run_program() {
    for (const std::string& word : command) {
      options.title += (options.title.empty() ? "" : " ") + word;
    }
    if (!baseline_file.empty()) {
      options.baseline = read_baseline(baseline_file);
    } else if (!new_baseline_file.empty()) {
      options.shrink_runs = 0;  // every failure is about to be accepted
    }
    std::vector<CorpusCase> shapes = cases();
    const DeferredSignals deferred;
    return audit(std::move(shapes), command_subject(command, running), options);
  }

  void write_baseline(Audit& result) const {
    std::error_code absent;
    if (!result.pass && std::filesystem::equivalent(baseline_file, new_baseline_file, absent)) {
      print_warning(
          "the baseline is kept, since the audit fails it; drop --baseline to replace it");
      return;
    }
    const Baseline baseline = baseline_of(result);
    write_file(new_baseline_file, format_baseline(baseline));
    if (baseline_file.empty()) {
      apply_baseline(result, baseline);
      result.suggestions.clear();
    }
  }

  [[nodiscard]] Status run() {
    Audit result = run_program();
    bool has_error = false;
    // An audit takes long, so one file that cannot be written does not cost the other reports.
    const auto attempt = [&](const std::function<void()>& write) {
      try {
        write();
      } catch (const Error& error) {
        print_error(error.what());
        has_error = true;
      }
    };
    if (!new_baseline_file.empty()) {
      attempt([&] { write_baseline(result); });
    }
    attempt([&] { save_shrunk(result, shrunk_folder); });
    if (!junit_file.empty()) {
      attempt([&] { write_file(junit_file, to_junit(result)); });
    }
    if (!html_file.empty()) {
      attempt([&] { write_file(html_file, to_html(result)); });
    }
    print(json ? to_json(result) + '\n' : to_text(result));
    return has_error ? Status::error : result.pass ? Status::success : Status::refused;
  }
};

}  // namespace

void declare_audit(Command& program) {
  const auto call = std::make_shared<AuditCall>();
  Command command =
      program.subcommand("audit", "Judge someone else's program, over the corpus or your meshes",
                         "  poinsot audit -- ./my-engine {}\n"
                         "  poinsot audit --corpus-version 2 --tolerance auto -- ./my-engine {}\n"
                         "  poinsot audit --html report.html -- python3 adapter.py\n"
                         "  poinsot audit --mesh parts/ --tolerance 1e-6 -- ./my-engine {}");
  command.arguments(
      "COMMAND", call->command,
      "The program to audit, after --. With {} in it, it is run for each case with a "
      "mesh's path in that place, and prints one JSON result. Without, it is run "
      "once, reads a path on each line of its input, and prints a line of JSON for each");
  declare_check_options(command, call->options.check);
  declare_time_limits(command, call->running);
  command.text("--baseline", "FILE", call->baseline_file,
               "Pass unless a failure is new, or worse than this file records");
  command.text("--write-baseline", "FILE", call->new_baseline_file,
               "Record the failures as known, for --baseline");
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
