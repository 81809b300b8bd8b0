#include "python/gravity_binding.hpp"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/variant.h>
#include <nanobind/stl/vector.h>

#include "cli/check_command.hpp"
#include "cli/gravity_options.hpp"
#include "cli/shape_options.hpp"

namespace poinsot::python {
namespace {

using Texts = std::vector<std::string>;
using GravitySource = std::variant<std::filesystem::path, const Mesh*, const HarmonicShape*>;
/// The program's JSON, the errors, the warnings and the help.
using ShapeAnswer = std::tuple<std::string, Texts, Texts, Texts>;

Assessment assess_for_gravity(const GravitySource& source, const PropsOptions& options) {
  if (const auto* const mesh = std::get_if<const Mesh*>(&source)) {
    return assess(**mesh, options);
  }
  const auto* const series = std::get_if<const HarmonicShape*>(&source);
  return series != nullptr ? assess(**series, options)
                           : assess(std::get<std::filesystem::path>(source), options);
}

ShapeAnswer answer_of(const Assessment& shape) {
  return {to_json(shape.report), shape.errors, shape.warnings, shape.help};
}

/// `coordinates` are x, y and z of each point in turn.
ShapeAnswer gravity_of_source(const GravitySource& source, const Texts& coordinates,
                              const Texts& words) {
  cli::GravityCall call;
  cli::parse_options(words, [&](cli::Command& command) { call.declare(command); });
  call.require_consistent();
  for (std::size_t i = 0; i + 2 < coordinates.size(); i += 3) {
    call.gravity.points.push_back({parse_rational(coordinates[i]),
                                   parse_rational(coordinates[i + 1]),
                                   parse_rational(coordinates[i + 2])});
  }
  Assessment result = assess_for_gravity(source, call.shape);
  call.add_results(result);
  return answer_of(result);
}

/// The result is `json`, or in `file` if that is empty. Also gives the check's JSON and text.
std::tuple<ShapeAnswer, std::string, std::string> check_gravity_of_source(
    const GravitySource& source, const std::filesystem::path& file, const std::string& json,
    const Texts& words) {
  PropsOptions options{.report_numbers = false};
  GravityCheckOptions judging;
  cli::parse_options(words, [&](cli::Command& command) {
    cli::declare_check_options(command, judging.judging);
    cli::declare_gravity_conventions(command, judging.conventions);
    cli::declare_body_options(command, options.body);
    cli::declare_shape_options(command, options);
  });
  judging.threads = options.kernel.threads;
  const GravityClaim claim = json.empty() ? read_gravity_claim(file) : parse_gravity_claim(json);
  const Assessment shape = assess_for_gravity(source, options);
  const GravityCheck judged =
      shape.body ? check_gravity(*shape.body, claim, judging) : GravityCheck{};
  Report report;
  add_check(report, judged);
  return {answer_of(shape), to_json(report), to_text(judged)};
}

}  // namespace

void bind_gravity(nanobind::module_& module) {
  const nanobind::call_guard<nanobind::gil_scoped_release> unlocked;
  module.def("gravity", gravity_of_source, unlocked);
  module.def("check_gravity", check_gravity_of_source, unlocked);
}

}  // namespace poinsot::python
