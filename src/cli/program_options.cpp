#include "cli/program_options.hpp"

#include "cli/console.hpp"

namespace poinsot::cli {
namespace {

volatile std::sig_atomic_t caught_signal = 0;

}  // namespace

DeferredSignals::DeferredSignals() {
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    before_[i] = std::signal(numbers[i], [](int number) { caught_signal = number; });
    if (before_[i] == SIG_IGN) {
      std::signal(numbers[i], SIG_IGN);
    }
  }
}

DeferredSignals::~DeferredSignals() {
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    std::signal(numbers[i], before_[i]);
  }
  if (caught_signal != 0) {
    std::raise(caught_signal);
  }
}

CommandOptions command_options() {
  return {.is_cancelled = [] { return caught_signal != 0; }, .warn = print_warning};
}

void declare_time_limits(Command& command, CommandOptions& running) {
  command.option("--timeout", "SECONDS",
                 "The time limit for each case; the default is 10, and 1 more for every 500 faces",
                 [&running](const std::string& word) {
                   running.seconds = nearest_double(parse_rational(word));
                 });
  command.option("--start-timeout", "SECONDS",
                 "Further time for the first answer of a program that is started once; the default "
                 "is 20, or 0 with --timeout",
                 [&running](const std::string& word) {
                   running.start_seconds = nearest_double(parse_rational(word));
                 });
}

}  // namespace poinsot::cli
