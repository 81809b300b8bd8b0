#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "corpus/seeded_shapes.hpp"

namespace poinsot {

/// How to make one case of the corpus.
struct Blueprint {
  std::string family;
  std::string purpose;
  std::optional<double> parameter;
  /// May give a mesh that is not valid; it is then called again with the same random.
  std::function<MeshBuilder(Random&)> build;
  /// Writes the valid solid in another way, without changing it.
  using Rewrite = std::function<void(MeshBuilder&, Random&)>;
  Rewrite rewrite{};
};

/// Every case, by family. Any change to what they build needs a new version.
std::vector<Blueprint> corpus_blueprints(Precision precision, int version);

}  // namespace poinsot
