#include "cli/check_command.hpp"

#include <array>
#include <memory>

#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/robot_options.hpp"
#include "cli/shape_options.hpp"
#include "poinsot/error.hpp"

namespace poinsot::cli {
namespace {

struct CheckCall {
  std::string file;
  std::string result_file;
  PropsOptions shape_options;
  CheckOptions options{.tolerance = -1};  // until it is given: a robot has a default of its own
  RobotCall robot;
  bool json = false;

  [[nodiscard]] Status run() {
    const bool has_tolerance = options.tolerance >= 0;
    if (result_file.empty()) {
      robot.tolerance = has_tolerance ? options.tolerance : robot.tolerance;
      robot.meshes = shape_options;
      return run_robot_check(file, robot, json);
    }
    refuse_robot_options(robot);
    options.tolerance = has_tolerance ? options.tolerance : CheckOptions{}.tolerance;
    if (file == "-" && result_file == "-") {
      throw Error("the shape and the result cannot both be standard input");
    }
    const Claim claim = read_claim(result_file);
    shape_options.report_numbers = false;
    const Assessment shape = assess(file, shape_options);
    print_messages(shape);
    const Check verdict =
        shape.status == Assessment::Status::success
            ? check(truth_of(shape), claim, options)
            : Check{.notes = {"The shape is refused, so no numbers can be right for it."}};
    Report report;
    report.add("file", "", file);
    report.add("tolerance", "", nearest_double(options.tolerance));
    add_check(report, verdict);
    print(json ? to_json(report) + '\n' : to_text(verdict));
    return verdict.pass ? Status::success : Status::refused;
  }
};

}  // namespace

void declare_check_options(Command& command, CheckOptions& options) {
  command.option("--tolerance", "T",
                 "The largest error that passes, relative to the value, to a tensor's largest "
                 "entry, or to the body's size for a centroid. The default is 1e-9, or 0.02 for a "
                 "robot. An error of one unit in a double's last place always passes",
                 [&options](const std::string& word) {
                   options.tolerance = parse_rational(word);
                   if (options.tolerance < 0) {
                     throw Error("it must not be negative");
                   }
                 });
  command.choice("--arithmetic", options.arithmetic,
                 std::array{Precision::float32, Precision::float64},
                 "What the program computes in, for telling round-off from a mistake; by default "
                 "this is inferred from its numbers");
}

void declare_check(Command& program) {
  const auto call = std::make_shared<CheckCall>();
  Command command =
      program.subcommand("check", "Judge someone else's numbers, and explain what is wrong",
                         "  poinsot check part.stl result.json\n"
                         "  my-engine part.obj | poinsot check part.obj - --tolerance 1e-6\n"
                         "  poinsot check part.stl result.json --density 2700 --json\n"
                         "  poinsot check arm.urdf --package arm_description=src/arm");
  command.argument("FILE", call->file, "The shape; or, with no RESULT, a URDF, SDF or MJCF robot");
  command.argument("RESULT", call->result_file,
                   "A JSON object with any of volume, mass, centroid, inertia, area, "
                   "principal_moments and principal_axes; - is standard input",
                   false);
  declare_check_options(command, call->options);
  command.flag("--json", call->json, "Print one JSON object");
  declare_robot_options(command, call->robot);
  declare_body_options(command, call->shape_options.body);
  declare_shape_options(command, call->shape_options);
  command.action([call] { return call->run(); });
}

}  // namespace poinsot::cli
