#include "cli/robot_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/console.hpp"
#include "poinsot/error.hpp"

namespace poinsot::cli {

void declare_robot_options(Command& command, RobotOptions& options) {
  command.heading("Robots");
  command.repeated("--package", "NAME=FOLDER", "Where package://NAME/ is",
                   [&options](const std::string& word) {
                     const std::size_t mark = word.find('=');
                     if (mark == std::string::npos) {
                       throw Error(fmt::format("{} is not NAME=FOLDER", in_quotes(word)));
                     }
                     options.packages[word.substr(0, mark)] = word.substr(mark + 1);
                   });
  command.choice("--geometry", options.geometry, all_link_geometries,
                 "The shapes that stand for a link's body; by default, those that fit best");
}

void refuse_robot_options(const RobotCall& options) {
  if (options.geometry || !options.packages.empty()) {
    throw Error("--package and --geometry go with a robot, which takes no RESULT");
  }
}

Status run_robot_check(const std::string& file, const RobotOptions& options, bool json) {
  const BodyOptions& body = options.meshes.body;
  if (body.density || body.mass || body.about || body.scale != BodyOptions{}.scale) {
    throw Error(
        "--density, --mass, --scale and --about go with a shape and its RESULT; a robot's file "
        "gives its own");
  }
  const RobotCheck verdict = check_robot(file, options);
  std::for_each(verdict.warnings.begin(), verdict.warnings.end(), print_warning);
  Report report;
  report.add("file", "", file);
  report.add("tolerance", "", nearest_double(options.tolerance));
  add_check(report, verdict);
  print(json ? to_json(report) + '\n' : to_text(verdict));
  std::for_each(verdict.errors.begin(), verdict.errors.end(), print_error);
  return !verdict.errors.empty() ? Status::error : verdict.pass ? Status::success : Status::refused;
}

void print_inertial_block(Assessment& shape, const BodyOptions& options, RobotFormat format) {
  if (shape.status != Assessment::Status::success) {
    return;
  }
  std::string block;
  try {
    block = inertial_block(shape, format);
  } catch (const Error& error) {
    const bool is_invalid = dynamic_cast<const InvalidShape*>(&error) != nullptr;
    shape.status = is_invalid ? Assessment::Status::refused : Assessment::Status::error;
    shape.errors.emplace_back(error.what());
    return;
  }
  print(block);
  // Both slips are common, and a simulator notices neither.
  const std::optional<BodyValues<Rational>>& exact = shape.body->rational;
  if (!options.density && !options.mass && (!exact || exact->density == 1)) {
    shape.warnings.emplace_back("the density is 1 kg/m^3; give --density or --mass");
  }
  if (shape.properties && shape.properties->volume > 100 && options.scale == BodyOptions{}.scale) {
    shape.warnings.push_back(fmt::format(
        "{} is taken to be in metres, which gives it {} m^3; for millimetres, add --scale 0.001",
        printable(shape.name), to_decimal(shape.properties->volume, 3)));
  }
}

}  // namespace poinsot::cli
