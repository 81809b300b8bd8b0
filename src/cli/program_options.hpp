#pragma once

#include <array>
#include <csignal>

#include "cli/command.hpp"
#include "poinsot/audit.hpp"

// What the commands that run someone else's program share.

namespace poinsot::cli {

/// That program has a process group of its own, which the terminal's signals do not reach.
/// While this lives they are put off, so that it can be ended and its files removed first.
class DeferredSignals {
 public:
  DeferredSignals();
  ~DeferredSignals();
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;

 private:
  static constexpr std::array numbers{SIGINT, SIGTERM, SIGHUP};
  std::array<void (*)(int), numbers.size()> before_{};
};

/// They end the program on a deferred signal, and print their warnings.
CommandOptions command_options();

/// Adds --timeout and --start-timeout.
void declare_time_limits(Command& command, CommandOptions& running);

}  // namespace poinsot::cli
