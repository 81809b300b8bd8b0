#include "python/robot_binding.hpp"

#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "cli/robot_options.hpp"
#include "cli/shape_options.hpp"

namespace poinsot::python {
namespace {

/// The program's JSON and its text.
std::pair<std::string, std::string> check_robot_file(const std::filesystem::path& file,
                                                     const std::vector<std::string>& words) {
  cli::RobotCall call;
  std::optional<Rational> tolerance;
  cli::parse_options(words, [&](cli::Command& command) {
    command.number("--tolerance", "T", tolerance, "");
    cli::declare_robot_options(command, call);
    cli::declare_shape_options(command, call.meshes);
  });
  call.tolerance = tolerance.value_or(call.tolerance);
  const RobotCheck check = check_robot(file, call);
  return {call.json_of(file.string(), check), call.text_of(check)};
}

}  // namespace

void bind_robots(nanobind::module_& module) {
  module.def("check_robot", check_robot_file, nanobind::call_guard<nanobind::gil_scoped_release>());
}

}  // namespace poinsot::python
