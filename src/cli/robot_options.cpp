#include "cli/robot_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "cli/console.hpp"
#include "poinsot/error.hpp"

namespace poinsot::cli {

std::string RobotCall::json_of(const std::string& file, const RobotCheck& check) const {
  Report report;
  report.add("file", "", file);
  report.add("tolerance", "", nearest_double(tolerance));
  add_check(report, check);
  return to_json(report);
}

void declare_robot_options(Command& command, RobotCall& options) {
  command.heading("Robots");
  command.choice("--fail-on", options.fail_on,
                 std::array{LinkSeverity::impossible, LinkSeverity::slip},
                 "Fail only if a link is at least this grave; slip is the gate for CI");
  command.flag("--all-links", options.all_links,
               "Print every link in full, not only the grave ones");
  command.option("--fix", "FILE",
                 "Write the robot there, with its impossible and slipped inertials recomputed",
                 [&options](const std::string& word) {
                   if (word.empty() || word == "-") {
                     throw Error("it needs the name of a file");
                   }
                   options.fix = word;
                 });
  command.flag("--xacro", options.xacro,
               "Expand the file with the xacro program first, which runs code in it");
  command.repeated(
      "--xacro-arg", "NAME=VALUE", "An argument for xacro", [&options](std::string word) {
        const std::size_t mark = word.find('=');
        if (mark == std::string::npos || mark == 0) {
          throw Error(fmt::format("{} is not NAME=VALUE", in_quotes(word)));
        }
        options.xacro_arguments.push_back(word.insert(mark, word[mark - 1] == ':' ? "" : ":"));
      });
  command.repeated("--package", "NAME=FOLDER", "Where package://NAME/ or model://NAME/ is",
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
  if (options.geometry || !options.packages.empty() || options.fail_on || options.all_links ||
      !options.fix.empty() || options.xacro || !options.xacro_arguments.empty()) {
    throw Error(
        "--fail-on, --all-links, --fix, --xacro, --package and --geometry go with a robot, which "
        "takes no RESULT");
  }
}

Status run_robot_check(const std::string& file, const RobotCall& options, bool json) {
  const BodyOptions& body = options.meshes.body;
  if (body.density || body.mass || body.about || body.scale != BodyOptions{}.scale) {
    throw Error(
        "--density, --mass, --scale and --about go with a shape and its RESULT; a robot's file "
        "gives its own");
  }
  const RobotCheck verdict = check_robot(file, options);
  std::for_each(verdict.warnings.begin(), verdict.warnings.end(), print_warning);
  print(json ? options.json_of(file, verdict) + '\n' : options.text_of(verdict));
  // With --fail-on, the severities alone decide.
  std::for_each(verdict.errors.begin(), verdict.errors.end(),
                options.fail_on ? print_warning : print_error);
  return verdict.pass                                ? Status::success
         : verdict.errors.empty() || options.fail_on ? Status::refused
                                                     : Status::error;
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
  // These slips are common, and a simulator notices none.
  if (!shape.body->original && shape.scene && shape.scene->up() == "y") {
    shape.warnings.push_back(
        fmt::format("{} is y-up, and so is this block, while robots are z-up; --up z turns it, as "
                    "RViz turns glTF",
                    printable(shape.name)));
  }
  const std::optional<BodyValues<Rational>>& exact = shape.body->unmoved().rational;
  if (!options.density && !options.mass && (!exact || exact->density == 1)) {
    shape.warnings.emplace_back("the density is 1 kg/m^3; give --density or --mass");
  }
  if (shape.body->unmoved().accuracy == Body::Accuracy::exact && exact->moments.volume > 100 &&
      options.scale == BodyOptions{}.scale) {
    shape.warnings.push_back(fmt::format(
        "{} is taken to be in metres, which gives it {} m^3; for millimetres, add --scale 0.001",
        printable(shape.name), to_decimal(exact->moments.volume, 3)));
  }
}

}  // namespace poinsot::cli
