#include "cli/corpus_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <limits>
#include <memory>

#include "base/text.hpp"
#include "cli/check_command.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "poinsot/corpus_export.hpp"
#include "poinsot/error.hpp"

namespace poinsot::cli {

void declare_mesh_format(Command& command, std::optional<MeshFormat>& format) {
  command.choice("--mesh-format", format,
                 std::array{MeshFormat::obj, MeshFormat::stl_binary, MeshFormat::stl_text,
                            MeshFormat::off, MeshFormat::ply},
                 "The format of the mesh files; the default is obj, and stl is binary");
}

void CorpusChoice::declare(Command& command) {
  command.option("--seed", "N", "The seed of the random shapes; the default is 1",
                 [this](const std::string& word) {
                   seed = Command::parse_integer(word, 0, std::numeric_limits<std::int64_t>::max());
                 });
  command.choice(
      "--precision", precision, std::array{Precision::float32, Precision::float64},
      "The type that holds every coordinate exactly; the default is float64, but float32 for stl");
  declare_mesh_format(command, format);
  std::string names;
  for (const CorpusFamily& family : corpus_families(latest_corpus_version)) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", family.name);
  }
  command.repeated("--family", "LIST", "Only these families, of: " + names,
                   [this](const std::string& list) {
                     std::ranges::copy(split_list(list), std::back_inserter(families));
                   });
  command.integer("--corpus-version", version, 1, latest_corpus_version,
                  "1, the default, or 2, which is recommended: it adds the families from convex to "
                  "many-vertices");
  command.flag("--convex", convex, "Only convex solids");
}

CorpusOptions CorpusChoice::options() const {
  const CorpusOptions usual;
  return {seed.value_or(usual.seed),
          precision,
          format.value_or(usual.format),
          families,
          version == 0 ? usual.version : version,
          convex};
}

namespace {

struct CorpusCall {
  std::string folder;
  std::string export_file;
  CorpusChoice choice;
  bool every_case = false;
  bool overwrite = false;

  void write_folder() const {
    const CorpusOptions options = choice.options();
    const std::vector<CorpusCase> cases = make_corpus(options);
    write_corpus(folder, cases, options, overwrite);
    const auto invalid = static_cast<std::size_t>(
        std::count_if(cases.begin(), cases.end(),
                      [](const CorpusCase& shape) { return shape.family == invalid_family; }));
    print(fmt::format("wrote {}, {} and manifest.json to {}\n",
                      counted(cases.size() - invalid, "solid"),
                      counted(invalid, "invalid mesh", "invalid meshes"), printable(folder)));
  }

  void write_export() const {
    const std::vector<CorpusCase> cases = fixture_cases(choice.options(), every_case);
    write_fixtures(export_file, cases, choice.options(), overwrite);
    print(fmt::format("wrote {} to {}\n", counted(cases.size(), "case"), printable(export_file)));
  }
};

}  // namespace

void declare_corpus(Command& program) {
  const auto call = std::make_shared<CorpusCall>();
  Command command = program.subcommand("corpus", "Write shapes with their ground truth",
                                       "  poinsot corpus truth/\n"
                                       "  poinsot corpus truth/ --mesh-format stl --seed 7\n"
                                       "  poinsot corpus --export fixtures.h --precision float32");
  command.argument("DIR", call->folder, "The folder for the meshes and manifest.json", false);
  command.option("--export", "FILE",
                 "Write one small file for a test suite, with tolerances: .json, .h (C99) or .rs",
                 [call](const std::string& file) {
                   fixture_language_for(file);
                   call->export_file = file;
                 });
  command.flag("--every-case", call->every_case,
               "Export every solid, and not a few small ones of each family");
  call->choice.declare(command);
  command.flag("--overwrite", call->overwrite, "Replace files that have other content");
  command.action([call] {
    if (call->folder.empty() && call->export_file.empty()) {
      throw Error("DIR is required, unless --export names a file");
    }
    if (!call->folder.empty()) {
      call->write_folder();
    }
    if (!call->export_file.empty()) {
      call->write_export();
    }
    return Status::success;
  });
}

}  // namespace poinsot::cli
