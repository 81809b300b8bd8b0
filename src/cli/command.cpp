#include "cli/command.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <charconv>
#include <new>

#include "base/text.hpp"
#include "cli/console.hpp"
#include "poinsot/error.hpp"
#include "poinsot/shape_file.hpp"

namespace poinsot::cli {
namespace {

std::string formats_help() {
  std::string text = "Shapes are read in these formats, and found in folders by these extensions:";
  for (const FormatInfo& format : shape_formats()) {
    text += fmt::format("\n  {:16}{:12}{}", format.name,
                        fmt::format("{}", fmt::join(format.extensions, " ")), format.description);
  }
  return text;
}

/// CLI11's layout, with the descriptions wrapped to fit a terminal.
class HelpFormatter : public CLI::Formatter {
 public:
  std::string make_option(const CLI::Option* option, bool is_positional) const override {
    const std::string value = option->get_type_size_max() == 0 || is_positional
                                  ? std::string()
                                  : " " + option->get_type_name();
    return entry(make_option_name(option, is_positional) + value, option->get_description());
  }
  std::string make_option_usage(const CLI::Option* option) const override {
    const std::string words = option->get_name() + (option->get_expected_max() > 1 ? "..." : "");
    return option->get_required() ? words : '[' + words + ']';
  }
  std::string make_subcommand(const CLI::App* app) const override {
    return entry(app->get_name(), app->get_description());
  }

 private:
  static std::string entry(const std::string& name, std::string_view words) {
    constexpr std::size_t column = 26;
    constexpr std::size_t room = 80 - column;
    const std::string new_line = '\n' + std::string(column, ' ');
    std::string text = name.size() + 4 <= column ? fmt::format("  {:{}}", name, column - 2)
                                                 : "  " + name + new_line;
    for (std::size_t gap = 0; words.size() > room && (gap = words.rfind(' ', room)) <= room;) {
      text += std::string(words.substr(0, gap)) + new_line;
      words.remove_prefix(gap + 1);
    }
    return text + std::string(words) + '\n';
  }
};

CLI::callback_t each_value(const std::string& name, Command::Setter set) {
  return [name, set = std::move(set)](const CLI::results_t& values) {
    try {
      std::for_each(values.begin(), values.end(), std::cref(set));
    } catch (const Error& error) {
      throw Error(fmt::format("{}: {}", name, error.what()));
    }
    return true;
  };
}

Outline outline_of(const CLI::App& app, const std::string& path) {
  Outline outline{path, app.get_name(), app.get_description(), app.get_footer()};
  for (const CLI::Option* option : app.get_options()) {
    Outline::Option entry{{}, {}, option->get_description(), option->get_group(), {}};
    if (option->get_positional()) {
      entry.names = {option->get_name()};
      entry.usage = HelpFormatter().make_option_usage(option);
    } else {
      entry.names = CLI::detail::split(option->get_name(false, true), ',');
      entry.value = option->get_type_size_max() == 0 ? "" : option->get_type_name();
    }
    outline.options.push_back(std::move(entry));
  }
  for (const CLI::App* child : app.get_subcommands({})) {
    outline.children.push_back(outline_of(*child, path + ' ' + child->get_name()));
  }
  return outline;
}

/// The deepest subcommand that the line named, and the words that lead to it.
std::pair<const CLI::App*, std::string> named_command(const CLI::App& program) {
  std::pair<const CLI::App*, std::string> named{&program, program.get_name()};
  while (!named.first->get_subcommands().empty()) {
    named.first = named.first->get_subcommands().front();
    named.second += " " + named.first->get_name();
  }
  return named;
}

Status parse_and_run(int argc, const char* const* argv,
                     const std::function<void(Command&)>& declare) {
  CLI::App app("The true mass properties of a shape: exact, or with certified bounds.", "poinsot");
  app.formatter(std::make_shared<HelpFormatter>());
  app.set_version_flag("--version", "poinsot " POINSOT_VERSION, "Print the version");
  app.set_help_flag("-h,--help", "Print this help");
  app.require_subcommand(0, 1);
  std::function<Status()> chosen;
  Command program(app, chosen);
  declare(program);
  app.footer(formats_help() +
             "\n\nExamples:\n"
             "  poinsot props part.stl --density 2700 --scale 0.001\n"
             "  poinsot validate *.obj\n"
             "  poinsot props --help\n\n"
             "Exit status: 0 success; 1 invalid shape or failed check; 2 bad call or file.");
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return Status::success;
  } catch (const CLI::CallForVersion& version) {
    print(fmt::format("{}\n", version.what()));
    return Status::success;
  } catch (const CLI::ParseError& error) {
    print_error(printable(error.what()));
    print_help(fmt::format("see {} --help", named_command(app).second));
    return Status::error;
  }
  if (!chosen) {
    const auto [command, words] = named_command(app);
    std::vector<std::string> names;
    for (const CLI::App* child : command->get_subcommands({})) {
      names.push_back(child->get_name());
    }
    print_error(fmt::format("{} needs one of: {}", words, fmt::join(names, ", ")));
    print_help(fmt::format("see {} --help", words));
    return Status::error;
  }
  return chosen();
}

}  // namespace

Command Command::subcommand(const std::string& name, const std::string& summary,
                            const std::string& examples) {
  CLI::App* const child = app_->add_subcommand(name, summary);
  child->footer(examples.empty() ? "" : "Examples:\n" + examples);
  return {*child, *chosen_};
}

void Command::list_formats() { app_->footer(formats_help() + "\n\n" + app_->get_footer()); }

void Command::action(std::function<Status()> run) {
  // A subcommand's callback comes before its parent's, so the deepest action wins.
  app_->callback([chosen = chosen_, run = std::move(run)] { *chosen = *chosen ? *chosen : run; });
}

void Command::argument(const std::string& name, std::string& target, const std::string& help,
                       bool required) {
  app_->add_option(name, each_value(name, [&target](const std::string& word) { target = word; }),
                   help)
      ->required(required);
}

void Command::arguments(const std::string& name, std::vector<std::string>& target,
                        const std::string& help, bool required) {
  const Setter add = [&target](const std::string& word) { target.push_back(word); };
  // CLI11 would split a word such as [a,b] if extra arguments were allowed; a least count that is
  // never reached makes it take every word whole instead.
  app_->add_option(name, each_value(name, add), help)
      ->expected(CLI::detail::expected_max_vector_size - 1, CLI::detail::expected_max_vector_size)
      ->allow_extra_args(false)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->required(required);
}

void Command::flag(const std::string& name, bool& target, const std::string& help) {
  app_->add_flag_callback(
          name, [&target] { target = true; }, help)
      ->group(heading_);
}

void Command::option(const std::string& name, const std::string& value_name,
                     const std::string& help, Setter set) {
  app_->add_option(name, each_value(name, std::move(set)), help)
      ->type_name(value_name)
      ->group(heading_);
}

void Command::repeated(const std::string& name, const std::string& value_name,
                       const std::string& help, Setter set) {
  app_->add_option(name, each_value(name, std::move(set)), help)
      ->type_name(value_name)
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
      ->group(heading_);
}

void Command::text(const std::string& name, const std::string& value_name, std::string& target,
                   const std::string& help) {
  option(name, value_name, help, [&target](const std::string& word) { target = word; });
}

void Command::number(const std::string& name, const std::string& value_name,
                     std::optional<Rational>& target, const std::string& help) {
  option(name, value_name, help,
         [&target](const std::string& word) { target = parse_rational(word); });
}

void Command::one_of(const std::string& name, const std::vector<std::string>& words,
                     const std::string& help, std::function<void(std::size_t)> set) {
  option(
      name, fmt::format("{}", fmt::join(words, "|")), help,
      [words, set = std::move(set)](const std::string& word) {
        const auto match = std::find(words.begin(), words.end(), word);
        if (match == words.end()) {
          throw Error(fmt::format("{} is not one of {}", in_quotes(word), fmt::join(words, ", ")));
        }
        set(static_cast<std::size_t>(match - words.begin()));
      });
}

Outline Command::outline() const { return outline_of(*app_, app_->get_name()); }

std::int64_t Command::parse_integer(const std::string& word, std::int64_t least,
                                    std::int64_t most) {
  std::int64_t value = 0;
  const auto [end, failure] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (failure != std::errc() || end != word.data() + word.size() || value < least || value > most) {
    throw Error(
        fmt::format("{} is not a whole number from {} to {}", in_quotes(word), least, most));
  }
  return value;
}

Status run(int argc, const char* const* argv, const std::function<void(Command&)>& declare) {
  try {
    return parse_and_run(argc, argv, declare);
  } catch (const InvalidShape& error) {
    print_error(error.what());
    return Status::refused;
  } catch (const std::bad_alloc&) {
    print_error("there is not enough memory");
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return Status::error;
}

void parse_options(std::vector<std::string> words, const std::function<void(Command&)>& declare) {
  CLI::App app;
  app.set_help_flag();
  std::function<Status()> unused;
  Command command(app, unused);
  declare(command);
  std::reverse(words.begin(), words.end());  // as CLI11 takes them
  try {
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    throw Error(printable(error.what()));
  }
}

}  // namespace poinsot::cli
