#include <fmt/core.h>

#include <filesystem>
#include <memory>

#include "base/text.hpp"
#include "cli/console.hpp"
#include "cli/corpus_command.hpp"
#include "cli/program_options.hpp"
#include "cli/shape_options.hpp"
#include "cli/study_command.hpp"
#include "cli/study_options.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"
#include "study/arithmetic.hpp"

namespace poinsot::cli {
namespace {

struct ErrorStudyCall {
  explicit ErrorStudyCall(std::optional<Sweep> sweep) : choice(sweep) {}

  StudyChoice choice;
  std::string mesh;
  std::vector<std::string> command;
  CommandOptions running = command_options();
  StudyOutput output;
  std::string saved_file;
  bool json = false;

  /// Runs `measure` on the options, with the command among them, which has ended on return.
  template <class Measure>
  [[nodiscard]] auto with_command(const Measure& measure) const {
    std::optional<DeferredSignals> deferred;
    StudyChoice chosen = choice;
    if (!command.empty()) {
      deferred.emplace();
      chosen.add_program("program", command_subject(command, running));
    }
    auto result = measure(chosen.options);
    for (const std::string& warning : result.warnings) {
      print_warning(warning);
    }
    return result;
  }

  void sweep() const {
    const Study result =
        with_command([](const WorstOptions& options) { return study_errors(options.study); });
    output.write(to_csv(result), to_svg(result, choice.options.quantity));
  }

  void search() const {
    // A file that cannot be saved is refused before the search, and not after it.
    const MeshFormat format = saved_file.empty() ? MeshFormat::obj : format_for(saved_file);
    const std::filesystem::path folder = std::filesystem::path(saved_file).parent_path();
    if (std::error_code absent; !folder.empty() && !std::filesystem::is_directory(folder, absent)) {
      throw Error("--save: there is no folder " + printable(folder.string()));
    }
    const WorstCase worst = with_command(find_worst_case);
    Report report = report_of(worst);
    if (!saved_file.empty()) {
      // Rounding the coordinates to floats would make it another input.
      const bool needs_text =
          format == MeshFormat::stl_binary && !fits_binary_stl(worst.measurement.recipe.arithmetic);
      write_file(saved_file, format_mesh(worst.mesh, needs_text ? MeshFormat::stl_text : format));
      report.add("saved_as", "saved as", saved_file);
    }
    print(json ? to_json(report) + '\n' : to_text(report));
  }

  Status run() {
    if (!mesh.empty()) {
      const Assessment shape = assess(mesh, {.measure = false});
      print_messages(shape);
      if (shape.status != Assessment::Status::success) {
        return static_cast<Status>(shape.status);
      }
      choice.set_body(shape, printable(mesh));
    }
    choice.sweep ? sweep() : search();
    return Status::success;
  }
};

void declare_error_study(Command& study, std::optional<Sweep> sweep, const std::string& summary,
                         const std::vector<std::string>& examples) {
  const auto call = std::make_shared<ErrorStudyCall>(sweep);
  std::string lines;
  for (const std::string& example : examples) {
    lines += fmt::format("{}  poinsot study {} {}", lines.empty() ? "" : "\n", study_word(sweep),
                         example);
  }
  Command kind = study.subcommand(study_word(sweep), summary, lines);
  if (sweep == Sweep::precision) {
    kind.argument("FILE", call->mesh, "A mesh");
  } else if (sweep != Sweep::faces) {
    kind.text("--mesh", "FILE", call->mesh, "Use this mesh, and not the built-in lopsided body");
  }
  kind.arguments("COMMAND", call->command, "A program to study, after --. It is run as by audit",
                 false);
  call->choice.declare(kind);
  if (sweep) {
    call->output.declare(kind);
  } else {
    kind.text("--save", "FILE", call->saved_file, "Write the worst input here, exactly");
    kind.flag("--json", call->json, "Print one JSON object");
  }
  kind.heading("Running COMMAND");
  declare_mesh_format(kind, call->choice.format);
  declare_time_limits(kind, call->running);
  kind.action([call] { return call->run(); });
}

}  // namespace

void declare_error_studies(Command& study) {
  declare_error_study(study, Sweep::offset, "Error against distance from the origin",
                      {"--arithmetic float,double --formula surface --svg offset.svg",
                       "--samples 30 --svg mine.svg -- ./my-engine {}"});
  declare_error_study(study, Sweep::aspect, "Error against thinness",
                      {"--needle --svg needle.svg"});
  declare_error_study(study, Sweep::scale, "Error against the unit of length", {"--svg scale.svg"});
  declare_error_study(study, Sweep::faces, "Error against the number of faces",
                      {"--values 100,1e4,1e6"});
  declare_error_study(study, Sweep::precision, "Error on your own mesh, against precision",
                      {"arm.stl --arithmetic float,double,mpfr:200"});
  declare_error_study(study, std::nullopt, "Search for the input with the largest error",
                      {"--offset 100 --arithmetic float --save worst.obj",
                       "--aspect 1e4 --runs 500 --json -- ./my-engine {}"});
}

}  // namespace poinsot::cli
