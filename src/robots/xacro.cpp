#include "robots/xacro.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "audit/process.hpp"
#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "poinsot/error.hpp"

namespace poinsot::robots {

std::string run_xacro(const std::filesystem::path& file,
                      const std::vector<std::string>& arguments) {
  constexpr double most_seconds = 300;
  const std::string subject = printable(file.string());
  if (file == "-") {
    throw Error("--xacro needs a file, not standard input");
  }
  static_cast<void>(read_referenced_file(file));  // for the usual message if it cannot be read
  // Absolute, so that no name is taken for an option.
  std::vector<std::string> command{"xacro", std::filesystem::absolute(file).string()};
  for (const std::string& argument : arguments) {
    if (argument.find(":=") == std::string::npos || argument.starts_with('-')) {
      throw Error(fmt::format("xacro's argument {} is not NAME:=VALUE", in_quotes(argument)));
    }
    command.push_back(argument);
  }
  std::optional<Process> xacro;
  try {
    xacro.emplace(command, nullptr);
  } catch (const Error& error) {
    throw Error(
        fmt::format("{}; install it with 'pip install xacro', or set up ROS's own, and "
                    "have it on the PATH",
                    error.what()));
  }
  xacro->close_input();
  const Process::Event end = xacro->wait(Process::Wait::exit, most_seconds);
  if (end != Process::Event::exit) {
    throw Error(fmt::format("{}: xacro {}; run 'xacro FILE > robot.urdf', and check that", subject,
                            end == Process::Event::timeout
                                ? "passed the limit of 300 seconds"
                                : "wrote more than is read from a program"));
  }
  if (xacro->ending()->is_signal || xacro->ending()->number != 0) {
    std::string said = xacro->err.substr(0, xacro->err.find_last_not_of('\n') + 1);
    std::replace(said.begin(), said.end(), '\n', ' ');
    throw Error(fmt::format("{}: xacro failed: {}", subject, printable(said)));
  }
  return std::move(xacro->out);
}

void require_no_xacro_source(const std::filesystem::path& file) {
  if (std::error_code unknown;
      std::filesystem::is_regular_file(file, unknown) &&
      (file.extension() == ".xacro" ||
       utf8_text(read_referenced_file(file)).find("xacro:") != std::string::npos)) {
    throw Error(fmt::format("--fix would replace {}, which uses xacro; give it another name",
                            printable(file.string())));
  }
}

}  // namespace poinsot::robots
