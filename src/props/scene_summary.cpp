#include "props/scene_summary.hpp"

#include <fmt/core.h>

#include <utility>

#include "base/text.hpp"

namespace poinsot::props {

void add_scene_summary(Report& report, const SceneSummary& scene) {
  ReportValue::Object record{{"unit", "", scene.unit},
                             {"metres_per_unit", "", scene.metres_per_unit},
                             {"up_axis", "", scene.up_axis},
                             {"meshes", "", scene.meshes},
                             {"instances", "", scene.instances},
                             {"mirrored", "", scene.mirrored},
                             {"exact_transforms", "", scene.exact}};
  if (scene.turned_to) {
    record.push_back({"turned_to", "", name(*scene.turned_to)});
  }
  report.add("scene", "", std::move(record));
  report.add(
      "", "scene",
      fmt::format("{} of {}, {} mirrored; {} is up{}", counted(scene.instances, "instance"),
                  counted(scene.meshes, "mesh", "meshes"), scene.mirrored, scene.up(),
                  scene.up() == scene.up_axis ? "" : ", turned from the file's " + scene.up_axis));
  report.add("", "lengths",
             scene.metres_per_unit == 1
                 ? "in metres"
                 : fmt::format("in metres, from the file's {} of {} m",
                               scene.unit.empty() ? "unit" : scene.unit,
                               to_decimal(scene.metres_per_unit, default_digits)));
}

}  // namespace poinsot::props
