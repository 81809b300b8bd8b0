#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstring>
#include <memory>
#include <utility>

#include "audit/process.hpp"
#include "base/enumerators.hpp"
#include "io/folders.hpp"
#include "poinsot/audit.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"

namespace poinsot {
namespace {

constexpr std::string_view placeholder = "{}";

Answer answer_with(Claim claim) {
  if (claim.quantities.empty()) {
    return {Answer::Kind::refusal, std::move(claim), "its result holds nothing to check"};
  }
  return {Answer::Kind::numbers, std::move(claim)};
}

/// The command with the path in place of each `{}`; empty if there is none. A `{}` inside a word
/// counts only if none stands alone and the word is one line, since scripts have their own braces.
std::vector<std::string> with_path(std::vector<std::string> command, const std::string& path) {
  const bool stands_alone = std::find(command.begin(), command.end(), placeholder) != command.end();
  bool is_placed = false;
  for (std::string& word : command) {
    if (stands_alone ? word == placeholder : word.find('\n') == std::string::npos) {
      for (std::size_t at = 0; (at = word.find(placeholder, at)) != std::string::npos;) {
        word.replace(at, placeholder.size(), path);
        at += path.size();
        is_placed = true;
      }
    }
  }
  return is_placed ? command : std::vector<std::string>{};
}

class CommandRunner {
 public:
  CommandRunner(std::vector<std::string> command, CommandOptions options)
      : command_(std::move(command)),
        options_(std::move(options)),
        start_seconds_(options_.start_seconds.value_or(options_.seconds ? 0 : 20)) {}

  ~CommandRunner() {
    // Let it finish what it does at the end of its input, such as writing a profile.
    try {
      if (server_) {
        server_->close_input();
        server_->wait(Process::Wait::exit, std::min(seconds_, 2.0));
      }
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): cancelled, and killed all the same
    }
  }
  CommandRunner(const CommandRunner&) = delete;
  CommandRunner& operator=(const CommandRunner&) = delete;

  Answer run(const CorpusCase& shape) {
    seconds_ = options_.seconds.value_or(
        10 + std::floor(static_cast<double>(shape.mesh.triangles.size()) / 500));
    // Always a copy with a plain name, so that a user's file name never reaches a command.
    const std::filesystem::path path = folder_.path() / case_file_name(shape);
    write_file(path, case_file_bytes(shape));
    const std::vector<std::string> command = with_path(command_, path.string());
    if (command.empty() && path.string().find_first_of("\r\n") != std::string::npos) {
      throw Error("the temporary folder's path has a line break in it; set TMPDIR to another");
    }
    const std::string line = path.string() + "\n";
    Answer answer = !command.empty()       ? run_once(command, "")
                    : answers_only_at_end_ ? run_once(command_, line)
                                           : ask(line);
    std::error_code ignored;
    std::filesystem::remove(path, ignored);
    return answer;
  }

 private:
  [[nodiscard]] Answer run_once(const std::vector<std::string>& command,
                                std::string_view input) const {
    Process process(command, options_.is_cancelled);
    process.send(input);
    process.close_input();
    const Process::Event event = process.wait(Process::Wait::exit, seconds_);
    return interpret(process, event, process.out);
  }

  Answer ask(const std::string& line) {
    const bool is_new = !server_;
    if (is_new) {
      server_ = std::make_unique<Process>(command_, options_.is_cancelled);
    }
    server_->err.clear();
    server_->send(line);
    const auto asked = std::chrono::steady_clock::now();
    const Process::Event event =
        server_->wait(Process::Wait::line, seconds_ + (is_new ? start_seconds_ : 0));
    if (!std::exchange(has_started_, true)) {
      // A program that always hangs must not cost the allowance again in every case.
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - asked;
      start_seconds_ =
          event == Process::Event::timeout ? 0 : std::min(start_seconds_, taken.count());
    }
    if (event == Process::Event::exit && !is_new && server_->out.empty() &&
        server_->ending().value_or(Process::Exit{}).number == 0) {
      server_.reset();  // it had finished of its own accord
      return ask(line);
    }
    if (event == Process::Event::timeout && !has_answered_ && answers_once_input_ends()) {
      server_.reset();
      return run_once(command_, line);
    }
    const std::string result = server_->take_line();
    Answer answer = interpret(*server_, event, result);
    has_answered_ = has_answered_ || event == Process::Event::line;
    // After anything odd, its lines may be out of step with the paths.
    if (event != Process::Event::line || answer.kind == Answer::Kind::garbage ||
        !server_->out.empty()) {
      server_.reset();
    }
    return answer;
  }

  /// Tells a program that holds back its output from one that hangs.
  bool answers_once_input_ends() {
    server_->close_input();
    answers_only_at_end_ =
        server_->wait(Process::Wait::exit, std::min(seconds_, 2.0)) == Process::Event::exit &&
        !server_->out.empty();
    if (answers_only_at_end_ && options_.warn) {
      options_.warn(
          "the program did not answer until its input ended, so it is now started for each case; "
          "flush its output after each line");
    }
    return answers_only_at_end_;
  }

  [[nodiscard]] Answer interpret(const Process& process, Process::Event event,
                                 const std::string& result) const {
    using Kind = Answer::Kind;
    const Process::Exit ending = process.ending().value_or(Process::Exit{});
    Answer answer;
    if (event == Process::Event::timeout) {
      answer = {Kind::timeout, {}, fmt::format("no result within {} s", seconds_)};
    } else if (event == Process::Event::flood) {
      answer = {Kind::garbage, {}, "it printed more than 4 MiB"};
    } else if (event == Process::Event::exit && ending.is_signal) {
      answer = {Kind::crash,
                {},
                fmt::format("ended by signal {} ({})", ending.number, strsignal(ending.number))};
    } else if (event == Process::Event::exit && ending.number != 0) {
      answer = {Kind::refusal, {}, fmt::format("it exited with status {}", ending.number)};
    } else {
      try {
        answer = answer_with(parse_claim(result, "its output"));
      } catch (const Error& error) {
        answer = {Kind::garbage, {}, error.what()};
      }
    }
    constexpr std::size_t most_shown = 1000;
    answer.output = result.substr(0, most_shown) + (result.size() > most_shown ? "..." : "");
    answer.output += answer.output.empty() || answer.output.ends_with('\n') ? "" : "\n";
    answer.output += process.err;
    return answer;
  }

  std::vector<std::string> command_;
  CommandOptions options_;
  TemporaryFolder folder_;
  std::unique_ptr<Process> server_;
  double seconds_ = 0;  ///< for the latest case
  double start_seconds_;
  bool has_started_ = false;
  bool has_answered_ = false;
  bool answers_only_at_end_ = false;
};

}  // namespace

std::string_view name(Answer::Kind kind) {
  switch (kind) {
    case Answer::Kind::numbers: return "numbers";
    case Answer::Kind::refusal: return "refusal";
    case Answer::Kind::crash: return "crash";
    case Answer::Kind::timeout: return "timeout";
    case Answer::Kind::garbage: return "garbage";
  }
  unknown_enumerator();
}

Subject function_subject(std::function<Claim(const Mesh&)> compute) {
  return [compute = std::move(compute)](const CorpusCase& shape) {
    try {
      return answer_with(compute(shape.mesh));
    } catch (const std::exception& error) {
      return Answer{Answer::Kind::refusal, {}, std::string("it threw: ") + error.what()};
    }
  };
}

Subject command_subject(std::vector<std::string> command, CommandOptions options) {
  if (command.empty()) {
    throw Error("there is no command to audit");
  }
  if (!(options.seconds.value_or(1) > 0)) {
    throw Error("the time limit must be positive");
  }
  if (!(options.start_seconds.value_or(0) >= 0)) {
    throw Error("the time for starting must not be negative");
  }
  const auto runner = std::make_shared<CommandRunner>(std::move(command), std::move(options));
  return [runner](const CorpusCase& shape) { return runner->run(shape); };
}

}  // namespace poinsot
