#include "cli/check_command.hpp"

#include <algorithm>
#include <array>
#include <memory>

#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/gravity_options.hpp"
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
  GravityConventions conventions;
  bool json = false;

  [[nodiscard]] Status run() {
    const bool has_tolerance = options.tolerance >= 0;
    if (result_file.empty()) {
      if (options.auto_tolerance || options.each_moment || !options.required.empty()) {
        throw Error(
            "--tolerance auto, --each-moment and --require go with a RESULT, and not with a robot");
      }
      refuse_conventions();
      robot.tolerance = has_tolerance ? options.tolerance : robot.tolerance;
      robot.meshes = shape_options;
      return run_robot_check(file, robot, json);
    }
    refuse_robot_options(robot);
    options.tolerance = has_tolerance ? options.tolerance : CheckOptions{}.tolerance;
    if (file == "-" && result_file == "-") {
      throw Error("the shape and the result cannot both be standard input");
    }
    const GravityClaim claim = read_gravity_claim(result_file);
    if (claim.empty()) {
      refuse_conventions();
    }
    shape_options.report_numbers = false;
    const Assessment shape = assess(file, shape_options);
    print_messages(shape);
    if (shape.status != Assessment::Status::success) {
      return announce(Check{.notes = {"The shape is refused, so no numbers can be right for it."}});
    }
    if (!claim.empty()) {
      return announce(check_gravity(body_of(shape), claim,
                                    {options, conventions, shape_options.kernel.threads}));
    }
    return announce(check(with_written_file(truth_of(shape), file, shape_options.body.scale),
                          claim.rest, options));
  }

  void refuse_conventions() const {
    if (conventions != GravityConventions{}) {
      throw Error(
          "--gravitational-constant, --radius, --to-normalization and --center go with a RESULT "
          "that has coefficients or a field");
    }
  }

  template <class Judgement>
  [[nodiscard]] Status announce(const Judgement& verdict) const {
    Report report;
    report.add("file", "", file);
    add_tolerance(report, options);
    add_check(report, verdict);
    print(json ? to_json(report) + '\n' : to_text(verdict));
    return verdict.pass ? Status::success : Status::refused;
  }
};

Quantity required_quantity(const std::string& key) {
  std::string known;
  for (const Quantity quantity : all_quantities) {
    if (key == name(quantity) || (quantity == Quantity::principal_axes &&
                                  (key == "quaternion_wxyz" || key == "quaternion_xyzw"))) {
      return quantity;
    }
    known += (known.empty() ? "" : ", ") + std::string(name(quantity));
  }
  throw Error(in_quotes(key) + " is no quantity; they are " + known);
}

}  // namespace

std::vector<std::string> split_list(const std::string& list) {
  std::vector<std::string> words;
  for (std::size_t begin = 0; begin <= list.size();) {
    const std::size_t end = std::min(list.find(',', begin), list.size());
    words.push_back(list.substr(begin, end - begin));
    begin = end + 1;
  }
  return words;
}

void declare_check_options(Command& command, CheckOptions& options) {
  command.option("--tolerance", "T",
                 "The largest error that passes, relative to the value, to a tensor's largest "
                 "entry, or to the body's size for a centroid. The default is 1e-9, or 0.02 for a "
                 "robot. With auto, it is what a sound program in --arithmetic needs on the shape. "
                 "An error of one unit in the last place always passes",
                 [&options](const std::string& word) {
                   options.auto_tolerance = word == "auto";
                   if (options.auto_tolerance) {
                     return;
                   }
                   options.tolerance = parse_rational(word);
                   if (options.tolerance < 0) {
                     throw Error("it must not be negative");
                   }
                 });
  command.choice("--arithmetic", options.arithmetic,
                 std::array{Precision::float32, Precision::float64},
                 "What the program computes in, for telling round-off from a mistake; by default "
                 "this is inferred from its numbers. With float32, the last place and the range "
                 "are a float's");
  command.flag("--each-moment", options.each_moment,
               "Also judge each principal moment relative to itself, such as a rod's axial one");
  command.repeated("--require", "LIST",
                   "Fail a result that lacks one of these keys, such as volume,inertia",
                   [&options](const std::string& list) {
                     for (const std::string& key : split_list(list)) {
                       options.required.push_back(required_quantity(key));
                     }
                   });
}

void declare_check(Command& program) {
  const auto call = std::make_shared<CheckCall>();
  Command command =
      program.subcommand("check", "Judge someone else's numbers, and explain what is wrong",
                         "  poinsot check part.stl result.json\n"
                         "  my-engine part.obj | poinsot check part.obj - --tolerance 1e-6\n"
                         "  poinsot check part.stl result.json --density 2700 --json\n"
                         "  poinsot check eros.obj eros.gfc --center centroid\n"
                         "  poinsot check arm.urdf --package arm_description=src/arm");
  command.argument("FILE", call->file, "The shape; or, with no RESULT, a URDF, SDF or MJCF robot");
  command.argument("RESULT", call->result_file,
                   "A JSON object with any of volume, mass, centroid, inertia, area, "
                   "principal_moments, principal_axes, coefficients and field; or a file of "
                   "Stokes coefficients; - is standard input",
                   false);
  declare_check_options(command, call->options);
  command.flag("--json", call->json, "Print one JSON object");
  declare_robot_options(command, call->robot);
  declare_gravity_conventions(command, call->conventions);
  declare_body_options(command, call->shape_options.body);
  declare_shape_options(command, call->shape_options);
  command.action([call] { return call->run(); });
}

}  // namespace poinsot::cli
