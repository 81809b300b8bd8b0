#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot {

/// A 3MF model whose plainly written meshes have been read without a tree of their XML, which
/// would take thirty times the memory of their numbers.
struct LiftedMeshes {
  /// The name of the element that replaces the vertices of each. Its `index` is among `meshes`.
  static constexpr std::string_view marker = "lifted-mesh";

  std::string rest;  ///< the model without them, on the same lines
  std::vector<Mesh> meshes;
};

/// A mesh with anything unusual or wrong in it stays in the text.
LiftedMeshes lift_meshes(std::string model);

}  // namespace poinsot
