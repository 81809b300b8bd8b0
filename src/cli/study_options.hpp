#pragma once

#include <optional>
#include <string>

#include "cli/command.hpp"
#include "poinsot/studies/worst.hpp"

namespace poinsot::cli {

/// The options of a sweep, or of `study worst`, which the Python package reads too.
struct StudyChoice {
  /// Without a sweep, it is the search.
  explicit StudyChoice(std::optional<Sweep> kind);

  void declare(Command& command);
  /// For a shape that was not refused. Throws Error, with that name, unless it is a mesh.
  void set_body(const Assessment& shape, const std::string& name);
  /// Adds a program, and changes the defaults that do not fit one.
  void add_program(std::string name, Subject subject);

  std::optional<Sweep> sweep;
  /// A sweep uses only `study` and `quantity`.
  WorstOptions options;
  std::optional<MeshFormat> format;
  bool has_formulas = false;  ///< that the user chose
  bool has_arithmetics = false;
};

/// The word for a sweep, or for the search, on the command line.
std::string study_word(std::optional<Sweep> sweep);

}  // namespace poinsot::cli
