#include <unistd.h>

#include <csignal>

#include "base/progress.hpp"
#include "cli/commands.hpp"

int main(int argc, char** argv) {
  using namespace poinsot::cli;
  // A closed pipe, or a file past its size limit, is then an error with a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  poinsot::show_progress(isatty(STDERR_FILENO) != 0);
  // Declaring every command's options would take a third of a short run, so a line that names one
  // of the first two gets that one alone.
  const std::string_view named = argc > 1 ? argv[1] : "";
  if (named == "props" || named == "validate") {
    return static_cast<int>(run(argc, argv, named == "props" ? declare_props : declare_validate));
  }
  return static_cast<int>(run(argc, argv, [](Command& program) {
    declare_props(program);
    declare_validate(program);
    declare_check(program);
    declare_audit(program);
    declare_corpus(program);
    declare_study(program);
    declare_harmonics(program);
    declare_gravity(program);
    declare_manual(program);
    declare_completion(program);
  }));
}
