#include <algorithm>

#include "base/enumerators.hpp"
#include "cli/commands.hpp"
#include "cli/console.hpp"
#include "cli/robot_options.hpp"
#include "cli/shape_options.hpp"
#include "poinsot/error.hpp"

namespace poinsot::cli {
namespace {

enum class OutputFormat { text, json, csv, urdf, sdf, mjcf };

std::string_view name(OutputFormat format) {
  switch (format) {
    case OutputFormat::text: return "text";
    case OutputFormat::json: return "json";
    case OutputFormat::csv: return "csv";
    case OutputFormat::urdf: return "urdf";
    case OutputFormat::sdf: return "sdf";
    case OutputFormat::mjcf: return "mjcf";
  }
  unknown_enumerator();
}

std::optional<RobotFormat> robot_format(OutputFormat format) {
  for (const RobotFormat robot : {RobotFormat::urdf, RobotFormat::sdf, RobotFormat::mjcf}) {
    if (name(robot) == name(format)) {
      return robot;
    }
  }
  return std::nullopt;
}

struct PropsCall {
  std::vector<std::string> files;
  PropsOptions options;
  std::optional<OutputFormat> format;
  bool json = false;
  TextStyle style;

  void declare_output(Command& command) {
    command.arguments("FILE", files, "Shapes, or folders of them; - is standard input");
    command.list_formats();
    command.heading("Output");
    std::vector formats{OutputFormat::text, OutputFormat::json, OutputFormat::csv};
    std::string help =
        "The default is text; json prints one line for each file, with exact fractions and bounds";
    if (options.measure) {
      formats.insert(formats.end(), {OutputFormat::urdf, OutputFormat::sdf, OutputFormat::mjcf});
      help += "; urdf, sdf and mjcf print a robot link's <inertial>";
    }
    command.choice("--format", format, formats, help);
    command.flag("--json", json, "Short for --format json");
  }

  [[nodiscard]] Status run() const {
    if (json && format.value_or(OutputFormat::json) != OutputFormat::json) {
      throw Error("--json and --format ask for different formats");
    }
    const OutputFormat chosen = json ? OutputFormat::json : format.value_or(OutputFormat::text);
    Status worst = Status::success;
    std::vector<Report> rows;
    std::string gap;
    assess_all({files.begin(), files.end()}, options, [&](Assessment result) {
      if (const std::optional<RobotFormat> robot = robot_format(chosen)) {
        print_inertial_block(result, options.body, *robot);
      } else if (chosen == OutputFormat::csv) {
        rows.push_back(std::move(result.report));
      } else if (chosen == OutputFormat::json) {
        print(to_json(result.report) + '\n');
      } else if (const std::string text = to_text(result.report, style); !text.empty()) {
        print(std::exchange(gap, "\n") + text);
      }
      worst = std::max(worst, static_cast<Status>(result.status));
      print_messages(result);
    });
    if (chosen == OutputFormat::csv) {
      print(to_csv(rows));
    }
    return worst;
  }
};

}  // namespace

void declare_props(Command& program) {
  const auto call = std::make_shared<PropsCall>();
  Command command = program.subcommand(
      "props", "Measure volume, centroid, inertia tensor, principal axes and area",
      "  poinsot props part.stl\n"
      "  poinsot props part.stl --scale 0.001 --density 2700   # aluminium, drawn in mm\n"
      "  poinsot props part.obj --mass 3/2 --about origin --fractions\n"
      "  poinsot props --json --digits 50 meshes/ > truth.jsonl");
  call->declare_output(command);
  command.flag("--fractions", call->style.fractions, "In text, print exact values however long");
  command.option("--digits", "N", "Significant digits of the bounds; the default is 20",
                 [call](const std::string& word) {
                   call->style.digits = call->options.digits =
                       static_cast<int>(Command::parse_integer(word, 1, max_digits));
                 });
  declare_props_options(command, call->options);
  command.action([call] { return call->run(); });
}

void declare_validate(Command& program) {
  const auto call = std::make_shared<PropsCall>();
  call->options.measure = false;
  Command command =
      program.subcommand("validate", "Check that a shape is a closed solid, and list its faults",
                         "  poinsot validate part.stl\n"
                         "  poinsot validate --strict --json meshes/");
  call->declare_output(command);
  declare_shape_options(command, call->options);
  command.action([call] { return call->run(); });
}

}  // namespace poinsot::cli
