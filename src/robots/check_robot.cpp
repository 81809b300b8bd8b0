#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/progress.hpp"
#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "poinsot/error.hpp"
#include "robots/document.hpp"
#include "robots/fix.hpp"
#include "robots/link_check.hpp"
#include "robots/patterns.hpp"
#include "robots/physics.hpp"
#include "robots/simulated.hpp"
#include "robots/xacro.hpp"

namespace poinsot {
namespace robots {
namespace {

void drop_repeats(std::vector<std::string>& sentences) {
  std::set<std::string> seen;
  std::vector<std::string> kept;
  for (std::string& sentence : sentences) {
    if (seen.insert(sentence).second) {
      kept.push_back(std::move(sentence));
    }
  }
  sentences = std::move(kept);
}

Robot read_robot(Document& document) {
  Robot robot = document.format() == RobotFormat::urdf  ? read_urdf(document.root())
                : document.format() == RobotFormat::sdf ? read_sdf(document)
                                                        : read_mjcf(document.root());
  if (robot.links.empty()) {
    document.root().fail(!robot.errors.empty() ? robot.errors[0]
                         : robot.format == RobotFormat::mjcf
                             ? "there is no <body> to check; name the file that holds the bodies"
                             : "there is no <link> to check");
  }
  const std::vector<std::string> warnings = document.warnings();
  robot.warnings.insert(robot.warnings.end(), warnings.begin(), warnings.end());
  return robot;
}

/// Judges a link a second time, as --repair would.
class RepairTrial {
 public:
  RepairTrial(RobotFormat format, const RobotOptions& options, Locator& locator)
      : format_(format),
        options_(options),
        measurer_(locator, repairing(options.meshes), unheard_) {}

  void run(const Link& link, LinkCheck& check) {
    const LinkJudgement repaired = judge_link(link, format_, options_, measurer_);
    if (!repaired.check.measured || repaired.check.stand_in) {
      check.notes.emplace_back(
          repaired.has_invalid_mesh
              ? "--repair would not mend its meshes; --as hull takes their convex hulls."
              : "--repair would mend a mesh, but others of its shapes cannot be measured.");
      return;
    }
    std::string names;
    for (const LinkCheck::Slip& slip : repaired.check.diagnosis) {
      names += slip.is_hint ? "" : ", " + slip.name;
    }
    check.severity_if_repaired = repaired.check.severity;
    check.notes.push_back(
        fmt::format("--repair would mend its meshes, and then find: {}, severity {}{}.",
                    name(repaired.check.verdict), name(repaired.check.severity), names));
  }

 private:
  static PropsOptions repairing(PropsOptions options) {
    options.remedies.repair = true;
    options.remedies.save.clear();
    options.remedies.faults.clear();
    return options;
  }

  RobotFormat format_;
  const RobotOptions& options_;
  std::vector<std::string> unheard_;
  PartMeasurer measurer_;
};

RobotCheck check_expanded(std::string_view bytes, const std::string& file_name,
                          const RobotOptions& options) {
  Locator locator(file_name, options.packages);
  Document document(bytes, file_name, locator);
  const Robot robot = read_robot(document);
  RobotCheck result{.format = robot.format,
                    .errors = robot.errors,
                    .warnings = robot.warnings,
                    .fail_on = options.fail_on};
  PartMeasurer measurer(locator, options.meshes, result.warnings);
  RepairTrial trial(robot.format, options, locator);
  std::vector<std::string> other_culprits;
  Progress progress("checking links", robot.links.size());
  for (const Link& link : robot.links) {
    LinkJudgement judged = judge_link(link, robot.format, options, measurer);
    const bool is_wanting = !judged.check.measured ||
                            (judged.check.stand_in && judged.check.verdict != LinkVerdict::agrees);
    if (link.declared && is_wanting && judged.has_invalid_mesh && !options.meshes.remedies.repair) {
      trial.run(link, judged.check);
    }
    result.errors.insert(result.errors.end(), judged.unreadable.begin(), judged.unreadable.end());
    other_culprits.push_back(std::move(judged.other_culprit));
    result.links.push_back(std::move(judged.check));
    progress.advance();
  }
  if (robot.format == RobotFormat::mjcf) {
    add_simulated(robot, locator, nearest_double(options.tolerance), result);
  }
  judge_moving_links(robot, result.links);
  find_patterns(result.links);

  for (LinkCheck& link : result.links) {
    drop_repeats(link.notes);
  }
  drop_repeats(result.errors);
  drop_repeats(result.warnings);
  result.pass = (options.fail_on || result.errors.empty()) &&
                std::all_of(result.links.begin(), result.links.end(), [&](const LinkCheck& link) {
                  return options.fail_on ? link.severity < *options.fail_on : link.pass();
                });
  if (!options.fix.empty()) {
    write_fixed({bytes, document, robot, other_culprits}, options.fix, result);
  }
  return result;
}

void require_valid(const std::filesystem::path& file, const RobotOptions& options) {
  if (options.tolerance < 0) {
    throw Error("the tolerance must not be negative");
  }
  if (!options.xacro && !options.xacro_arguments.empty()) {
    throw Error("--xacro-arg needs --xacro");
  }
  if (std::error_code unknown;
      std::filesystem::equivalent(options.fix, file == "-" ? "/dev/stdin" : file, unknown)) {
    throw Error("--fix would replace the robot's own file; give it another name");
  }
}

}  // namespace
}  // namespace robots

bool LinkCheck::pass() const {
  return verdict == LinkVerdict::agrees || verdict == LinkVerdict::valid ||
         verdict == LinkVerdict::undeclared;
}

RobotCheck check_robot_text(std::string_view bytes, const std::string& file_name,
                            const RobotOptions& options) {
  robots::require_valid(file_name, options);
  if (options.xacro) {
    throw Error("xacro expands a file, not text in memory");
  }
  return robots::check_expanded(bytes, file_name, options);
}

RobotCheck check_robot(const std::filesystem::path& file, const RobotOptions& options) {
  robots::require_valid(file, options);
  if (!options.xacro) {
    return robots::check_expanded(read_bytes(file), file.string(), options);
  }
  robots::require_no_xacro_source(options.fix);
  const std::string expanded = robots::run_xacro(file, options.xacro_arguments);
  try {
    return robots::check_expanded(expanded, file.string(), options);
  } catch (const Error& error) {
    throw Error(fmt::format("after xacro: {}", error.what()));
  }
}

}  // namespace poinsot
