#include "audit/process.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <system_error>

#include "base/text.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

constexpr std::size_t most_output = std::size_t{1} << 22;
constexpr std::size_t most_errors = 2000;
constexpr std::string_view blank_letters = " \t\r\n";

}  // namespace

void Process::Descriptor::reset(int number) {
  if (number_ >= 0) {
    close(number_);
  }
  number_ = number;
}

void Process::make_pipe(Descriptor& reader, Descriptor& writer) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw Error("cannot make a pipe: " + std::generic_category().message(errno));
  }
  reader.reset(ends[0]);
  writer.reset(ends[1]);
}

Process::Process(const std::vector<std::string>& command, std::function<bool()> is_cancelled)
    : is_cancelled_(std::move(is_cancelled)) {
  Descriptor output_writer;
  Descriptor errors_writer;
  make_pipe(input_reader_, input_);
  make_pipe(output_, output_writer);
  make_pipe(errors_, errors_writer);
  fcntl(input_.get(), F_SETFL, O_NONBLOCK);

  std::vector<std::string> words = command;
  std::vector<char*> arguments(words.size() + 1);
  std::transform(words.begin(), words.end(), arguments.begin(),
                 [](std::string& word) { return word.data(); });

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, input_reader_.get(), STDIN_FILENO);
  posix_spawn_file_actions_adddup2(&actions, output_writer.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, errors_writer.get(), STDERR_FILENO);
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t usual;  // a host such as Python ignores SIGPIPE, and children would inherit that
  sigemptyset(&usual);
  sigaddset(&usual, SIGPIPE);
  posix_spawnattr_setsigdefault(&attributes, &usual);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
  const int error =
      posix_spawnp(&id_, arguments[0], &actions, &attributes, arguments.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) {
    const bool is_whole_line = command.size() == 1 && command[0].find(' ') != std::string::npos;
    throw Error(fmt::format("cannot run '{}': {}{}", printable(command[0]),
                            std::generic_category().message(error),
                            is_whole_line ? "; give the command's words without quotes" : ""));
  }
}

Process::~Process() {
  // The leader is not reaped before this, so the group's number cannot have passed to another.
  kill(-id_, SIGKILL);
  kill(id_, SIGKILL);
  while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

void Process::send(std::string_view text) {
  while (write(input_.get(), text.data(), text.size()) < 0 && errno == EINTR) {
  }
}

void Process::close_input() { input_.reset(); }

bool Process::gather(int milliseconds) {
  std::array<pollfd, 2> streams{{{output_.get(), POLLIN, 0}, {errors_.get(), POLLIN, 0}}};
  const bool are_closed = output_.get() < 0 && errors_.get() < 0;
  if (poll(streams.data(), streams.size(), are_closed ? std::min(milliseconds, 1) : milliseconds) <=
      0) {
    return false;
  }
  std::array<char, 1 << 16> buffer;
  for (std::size_t i = 0; i < streams.size(); ++i) {
    if (streams[i].revents != 0) {
      const ssize_t count = read(streams[i].fd, buffer.data(), buffer.size());
      if (count > 0) {
        (i == 0 ? out : err).append(buffer.data(), static_cast<std::size_t>(count));
      } else if (count == 0 || errno != EINTR) {
        (i == 0 ? output_ : errors_).reset();
      }
    }
  }
  err.erase(0, err.size() - std::min(err.size(), most_errors));
  return true;
}

bool Process::has_exited() {
  siginfo_t info{};
  if (!ending_ && waitid(P_PID, static_cast<id_t>(id_), &info, WEXITED | WNOHANG | WNOWAIT) == 0 &&
      info.si_pid != 0) {
    ending_ = Exit{info.si_code != CLD_EXITED, info.si_status};
  }
  return ending_.has_value();
}

Process::Event Process::wait(Wait until, double seconds) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point start = Clock::now();
  for (bool is_drained = false;;) {
    if (is_cancelled_ && is_cancelled_()) {
      throw Error("interrupted");
    }
    if (until == Wait::line &&
        out.find('\n', out.find_first_not_of(blank_letters)) != std::string::npos) {
      return Event::line;
    }
    if (out.size() > most_output) {
      return Event::flood;
    }
    const bool is_late = std::chrono::duration<double>(Clock::now() - start).count() > seconds;
    if (is_drained || is_late) {
      return ending_ ? Event::exit : Event::timeout;
    }
    // Its own children may hold the pipes open, so the end is the exit and not the end of file.
    const bool is_over = has_exited();
    is_drained = !gather(is_over ? 0 : 20) && is_over;
  }
}

std::string Process::take_line() {
  const std::size_t begin = std::min(out.find_first_not_of(blank_letters), out.size());
  const std::size_t end = std::min(out.find('\n', begin), out.size());
  std::string line = out.substr(begin, end - begin);
  out.erase(0, out.find_first_not_of(blank_letters, end));
  return line;
}

}  // namespace poinsot
