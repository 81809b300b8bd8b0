#include <fmt/core.h>

#include <memory>

#include "base/text.hpp"
#include "cli/console.hpp"
#include "cli/shape_options.hpp"
#include "cli/study_command.hpp"
#include "poinsot/resolution.hpp"
#include "poinsot/shape_file.hpp"

namespace poinsot::cli {
namespace {

struct ResolutionCall {
  std::string file;
  std::vector<Vector<Rational>> ellipsoids;
  std::vector<Rational> steps;
  StudyOutput output;

  Status run() {
    std::vector<ResolutionStudy> studies;
    if (!file.empty()) {
      const GridFile table =
          std::get<GridFile>(read_shape(file, {.kind = ShapeKind::grid}).content);
      for (const std::string& warning : table.warnings) {
        print_warning(fmt::format("{}: {}", printable(file), warning));
      }
      studies.push_back(
          study_resolution(table.grid, std::filesystem::path(file).filename().string(), steps));
    } else if (ellipsoids.empty()) {
      ellipsoids = {{1, 1, 1}, {2, 2, 1}, {2, 1, 1}, {4, 3, 2}};
    }
    for (const Vector<Rational>& semi_axes : ellipsoids) {
      studies.push_back(study_resolution(semi_axes, steps));
    }
    output.write(to_csv(studies), to_svg(studies));
    return Status::success;
  }
};

}  // namespace

void declare_resolution_study(Command& study) {
  const auto call = std::make_shared<ResolutionCall>();
  Command command =
      study.subcommand("resolution", "The error of a latitude-longitude model against its step",
                       "  poinsot study resolution --svg square-law.svg\n"
                       "  poinsot study resolution phobos.tab --steps 2,4,10,20");
  command.argument("GRID", call->file,
                   "A latitude-longitude-radius table; by default, the sphere and three ellipsoids",
                   false);
  command.repeated(
      "--ellipsoid", "A,B,C", "The semi-axes of an ellipsoid to study",
      [call](const std::string& word) { call->ellipsoids.push_back(parse_vector(word)); });
  command.option(
      "--steps", "DEGREES,...", "The steps of the grids to compare",
      [call](const std::string& word) { call->steps = parse_study_list(word, parse_rational); });
  call->output.declare(command);
  command.action([call] { return call->run(); });
}

}  // namespace poinsot::cli
