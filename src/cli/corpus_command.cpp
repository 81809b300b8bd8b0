#include "cli/corpus_command.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <memory>

#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"

namespace poinsot::cli {

void CorpusChoice::declare(Command& command) {
  command.option("--seed", "N", "The seed of the random shapes; the default is 1",
                 [this](const std::string& word) {
                   seed = Command::parse_integer(word, 0, std::numeric_limits<std::int64_t>::max());
                 });
  command.choice(
      "--precision", precision, std::array{Precision::float32, Precision::float64},
      "The type that holds every coordinate exactly; the default is float64, but float32 for stl");
  command.choice("--mesh-format", format,
                 std::array{MeshFormat::obj, MeshFormat::stl_binary, MeshFormat::stl_text,
                            MeshFormat::off, MeshFormat::ply},
                 "The format of the mesh files; the default is obj, and stl is binary");
  std::string names;
  for (const CorpusFamily& family : corpus_families()) {
    names += fmt::format("{}{}", names.empty() ? "" : ", ", family.name);
  }
  command.repeated("--family", "LIST", "Only these families, of: " + names,
                   [this](const std::string& list) {
                     for (std::size_t begin = 0; begin <= list.size();) {
                       const std::size_t end = std::min(list.find(',', begin), list.size());
                       families.push_back(list.substr(begin, end - begin));
                       begin = end + 1;
                     }
                   });
}

CorpusOptions CorpusChoice::options() const {
  const CorpusOptions usual;
  return {seed.value_or(usual.seed), precision, format.value_or(usual.format), families};
}

void declare_corpus(Command& program) {
  struct Call {
    std::string folder;
    CorpusChoice choice;
    bool overwrite = false;
  };
  const auto call = std::make_shared<Call>();
  Command command = program.subcommand("corpus", "Write shapes with their ground truth",
                                       "  poinsot corpus truth/\n"
                                       "  poinsot corpus truth/ --mesh-format stl --seed 7");
  command.argument("DIR", call->folder, "The folder for the meshes and manifest.json");
  call->choice.declare(command);
  command.flag("--overwrite", call->overwrite, "Replace files that have other content");
  command.action([call] {
    const CorpusOptions options = call->choice.options();
    const std::vector<CorpusCase> cases = make_corpus(options);
    write_corpus(call->folder, cases, options, call->overwrite);
    const auto invalid = static_cast<std::size_t>(
        std::count_if(cases.begin(), cases.end(),
                      [](const CorpusCase& shape) { return shape.family == invalid_family; }));
    print(fmt::format("wrote {}, {} and manifest.json to {}\n",
                      counted(cases.size() - invalid, "solid"),
                      counted(invalid, "invalid mesh", "invalid meshes"), printable(call->folder)));
    return Status::success;
  });
}

}  // namespace poinsot::cli
