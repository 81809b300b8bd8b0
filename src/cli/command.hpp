#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "cli/outline.hpp"
#include "poinsot/rational.hpp"

namespace CLI {
class App;
}  // namespace CLI

namespace poinsot::cli {

enum class Status { success = 0, refused = 1, error = 2 };

/// A subcommand being declared. It hides CLI11, which is slow to compile, from the commands.
/// Targets must outlive the parse: keep them in a shared_ptr that the action holds.
class Command {
 public:
  using Setter = std::function<void(const std::string&)>;

  Command(CLI::App& app, std::function<Status()>& chosen) : app_(&app), chosen_(&chosen) {}

  /// `examples` ends the subcommand's --help.
  Command subcommand(const std::string& name, const std::string& summary,
                     const std::string& examples = {});
  /// Adds the formats of shapes to --help.
  void list_formats();

  /// What to do once the whole line is parsed. An exception becomes a message and a status.
  void action(std::function<Status()> run);
  /// The heading in --help of the options declared from here on.
  void heading(std::string title) { heading_ = std::move(title); }

  void argument(const std::string& name, std::string& target, const std::string& help,
                bool required = true);
  /// Any number of words; after `--` they may start with a dash.
  void arguments(const std::string& name, std::vector<std::string>& target, const std::string& help,
                 bool required = true);
  void flag(const std::string& name, bool& target, const std::string& help);
  /// An Error from `set` is reported with the option's name.
  void option(const std::string& name, const std::string& value_name, const std::string& help,
              Setter set);
  /// An option that may be given many times; `set` sees each value in turn.
  void repeated(const std::string& name, const std::string& value_name, const std::string& help,
                Setter set);
  void text(const std::string& name, const std::string& value_name, std::string& target,
            const std::string& help);
  /// An exact decimal or fraction.
  void number(const std::string& name, const std::string& value_name,
              std::optional<Rational>& target, const std::string& help);

  template <class Count>
  void integer(const std::string& name, Count& target, std::int64_t least, std::int64_t most,
               const std::string& help) {
    option(name, "N", help, [&target, least, most](const std::string& word) {
      target = static_cast<Count>(parse_integer(word, least, most));
    });
  }

  /// One of `values`, spelled as name(value) spells it.
  template <class Target, class Values>
  void choice(const std::string& option_name, Target& target, const Values& values,
              const std::string& help) {
    std::vector<std::string> words;
    words.reserve(values.size());
    for (const auto& value : values) {
      words.emplace_back(name(value));
    }
    one_of(option_name, words, help,
           [&target, values](std::size_t index) { target = values[index]; });
  }
  void one_of(const std::string& name, const std::vector<std::string>& words,
              const std::string& help, std::function<void(std::size_t)> set);

  /// Everything that has been declared on this command and below it.
  [[nodiscard]] Outline outline() const;

  static std::int64_t parse_integer(const std::string& word, std::int64_t least, std::int64_t most);

 private:
  CLI::App* app_;
  std::function<Status()>* chosen_;
  std::string heading_ = "Options";
};

/// Parses the line, with the subcommands that `declare` adds, and runs the one that was named.
Status run(int argc, const char* const* argv, const std::function<void(Command&)>& declare);

/// Sets the targets of the options that `declare` adds, from words such as "--density=2".
/// Throws Error, with the message that the program would print.
void parse_options(std::vector<std::string> words, const std::function<void(Command&)>& declare);

}  // namespace poinsot::cli
