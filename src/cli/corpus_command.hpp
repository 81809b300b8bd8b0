#pragma once

#include <optional>

#include "cli/command.hpp"
#include "poinsot/corpus.hpp"

namespace poinsot::cli {

/// The choice of shapes, which `corpus` and `audit` share.
struct CorpusChoice {
  std::optional<std::uint64_t> seed;
  std::optional<Precision> precision;
  std::optional<MeshFormat> format;
  std::vector<std::string> families;
  int version = 0;  ///< until it is given
  bool convex = false;

  void declare(Command& command);
  [[nodiscard]] CorpusOptions options() const;
};

/// Adds --mesh-format.
void declare_mesh_format(Command& command, std::optional<MeshFormat>& format);

}  // namespace poinsot::cli
