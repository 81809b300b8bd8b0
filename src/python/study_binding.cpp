#include "python/study_binding.hpp"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "base/text.hpp"
#include "cli/corpus_command.hpp"
#include "cli/study_options.hpp"
#include "poinsot/corpus_export.hpp"

namespace poinsot::python {
namespace {

using Strings = std::vector<std::string>;
using FlatMesh = std::pair<std::vector<double>, std::vector<std::uint32_t>>;
using StudiedMesh = std::optional<std::variant<std::filesystem::path, const Mesh*>>;
/// Gives a result's JSON, or else why there is none.
using StudiedFunction = std::function<std::pair<std::string, std::string>(FlatMesh)>;
using StudiedFunctions = std::vector<std::pair<std::string, StudiedFunction>>;

FlatMesh flat_mesh(const Mesh& mesh) {
  if (!mesh.points.are_doubles()) {
    throw Error("arrays hold doubles, so here the arithmetic must be no wider than double");
  }
  FlatMesh flat;
  for (const auto& [x, y, z] : mesh.points.nearest()) {
    flat.first.insert(flat.first.end(), {x, y, z});
  }
  for (const Triangle& triangle : mesh.triangles) {
    flat.second.insert(flat.second.end(), triangle.begin(), triangle.end());
  }
  return flat;
}

/// Adds the mesh's warnings.
WorstOptions chosen_study(std::optional<Sweep> sweep, const Strings& words, const StudiedMesh& mesh,
                          const StudiedFunctions& functions, Strings& warnings) {
  cli::StudyChoice choice(sweep);
  cli::parse_options(words, [&](cli::Command& command) { choice.declare(command); });
  if (mesh) {
    const auto* const file = std::get_if<std::filesystem::path>(&*mesh);
    const Assessment shape = file != nullptr
                                 ? assess(*file, {.measure = false})
                                 : assess(*std::get<const Mesh*>(*mesh), {.measure = false});
    if (shape.status != Assessment::Status::success) {
      if (shape.validation) {
        throw InvalidShape(shape.errors.at(0));
      }
      throw Error(shape.errors.at(0));
    }
    warnings = shape.warnings;
    choice.set_body(shape, "the shape");
  }
  for (const auto& entry : functions) {
    choice.add_program(entry.first, [&entry](const CorpusCase& shape) {
      const auto [json, failure] = entry.second(flat_mesh(shape.mesh));
      return failure.empty() ? Answer{.claim = parse_claim(json)}
                             : Answer{.kind = Answer::Kind::refusal, .message = failure};
    });
  }
  return choice.options;
}

/// The table, the plot and the warnings.
std::tuple<std::string, std::string, Strings> run_sweep(const std::string& kind,
                                                        const Strings& words,
                                                        const StudiedMesh& mesh,
                                                        const StudiedFunctions& functions) {
  for (const Sweep sweep :
       {Sweep::offset, Sweep::aspect, Sweep::scale, Sweep::faces, Sweep::precision}) {
    if (cli::study_word(sweep) == kind) {
      Strings warnings;
      const WorstOptions options = chosen_study(sweep, words, mesh, functions, warnings);
      const Study study = study_errors(options.study);
      warnings.insert(warnings.end(), study.warnings.begin(), study.warnings.end());
      return {to_csv(study), to_svg(study, options.quantity), warnings};
    }
  }
  throw Error(in_quotes(kind) + " is none of offset, aspect, scale, faces and mesh");
}

/// The program's JSON, the mesh and the warnings.
std::tuple<std::string, FlatMesh, Strings> run_search(const Strings& words, const StudiedMesh& mesh,
                                                      const StudiedFunctions& functions) {
  Strings warnings;
  const WorstCase worst = find_worst_case(chosen_study({}, words, mesh, functions, warnings));
  warnings.insert(warnings.end(), worst.warnings.begin(), worst.warnings.end());
  return {to_json(report_of(worst)), flat_mesh(worst.mesh), warnings};
}

std::size_t export_cases(const std::filesystem::path& file, const Strings& words, bool every_case,
                         bool overwrite) {
  cli::CorpusChoice choice;
  cli::parse_options(words, [&](cli::Command& command) { choice.declare(command); });
  const std::vector<CorpusCase> cases = fixture_cases(choice.options(), every_case);
  write_fixtures(file, cases, choice.options(), overwrite);
  return cases.size();
}

}  // namespace

void bind_studies(nanobind::module_& module) {
  using nanobind::arg;
  const nanobind::call_guard<nanobind::gil_scoped_release> unlocked;
  module.def("study", run_sweep, arg("kind"), arg("words"), arg("mesh").none(), arg("functions"),
             unlocked);
  module.def("study_worst", run_search, arg("words"), arg("mesh").none(), arg("functions"),
             unlocked);
  module.def("export_corpus", export_cases, unlocked);
}

}  // namespace poinsot::python
