#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace poinsot {

/// A running program with pipes on its three streams. It leads a process group of its own, all of
/// which is killed with this object.
class Process {
 public:
  /// Throws Error if the program cannot be started.
  Process(const std::vector<std::string>& command, std::function<bool()> is_cancelled);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  /// Never blocks: what does not fit in the pipe is dropped.
  void send(std::string_view text);
  void close_input();

  enum class Wait { line, exit };
  enum class Event { line, exit, timeout, flood };
  /// Gathers output until the program exits or, if asked, `out` holds a line that is not blank.
  Event wait(Wait until, double seconds);

  struct Exit {
    bool is_signal = false;
    int number = 0;
  };
  /// Set once wait() has seen the end.
  [[nodiscard]] const std::optional<Exit>& ending() const { return ending_; }

  /// Removes and returns the first line of `out` that is not blank, whether or not it is ended.
  std::string take_line();

  std::string out;
  std::string err;  ///< only its end is kept

 private:
  class Descriptor {
   public:
    Descriptor() = default;
    ~Descriptor() { reset(); }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    void reset(int number = -1);
    [[nodiscard]] int get() const { return number_; }

   private:
    int number_ = -1;
  };

  static void make_pipe(Descriptor& reader, Descriptor& writer);
  /// Whether anything came within so many milliseconds.
  bool gather(int milliseconds);
  bool has_exited();

  std::function<bool()> is_cancelled_;
  Descriptor input_;
  Descriptor input_reader_;  ///< kept open, so that writing to a dead program raises no SIGPIPE
  Descriptor output_;
  Descriptor errors_;
  pid_t id_ = 0;
  std::optional<Exit> ending_;
};

}  // namespace poinsot
