#pragma once

#include <gmock/gmock.h>

#include <string>

#include "poinsot/integrate.hpp"
#include "poinsot/repair.hpp"
#include "support/files.hpp"
#include "support/generators.hpp"

namespace poinsot::test {

using testing::HasSubstr;

inline Mesh cube(int low, int high) { return box({low, low, low}, {high, high, high}); }
inline Moments<Rational> cube_moments(int low, int high) {
  return box_moments({low, low, low}, {high, high, high});
}

/// Of cells from 0 to 3 along each axis.
inline Mesh unit_cells(const std::vector<Cell>& cells) {
  const std::vector<Rational> planes{0, 1, 2, 3, 4};
  return cell_boundary(cells, {planes, planes, planes});
}
inline Moments<Rational> unit_cell_moments(const std::vector<Cell>& cells) {
  Moments<Rational> sum;
  for (const auto& [x, y, z] : cells) {
    sum += box_moments({x, y, z}, {x + 1, y + 1, z + 1});
  }
  return sum;
}

/// "turned-face 2, filled-hole 1".
inline std::string summary(const ChangedMesh& result) {
  std::string text;
  for (const Change& change : result.changes) {
    text += text.empty() ? "" : ", ";
    text.append(name(change.kind)).append(" ").append(std::to_string(change.count));
  }
  return text;
}

/// Throws unless the mesh is a solid.
inline Moments<Rational> solid_moments(const ChangedMesh& result) {
  return integrate(validate(result.mesh).solid());
}

/// Without the faces that lie in the plane z = height.
inline Mesh opened_at(Mesh mesh, const Rational& height) {
  std::erase_if(mesh.triangles, [&](const Triangle& face) {
    return mesh.points[face[0]].z == height && mesh.points[face[1]].z == height &&
           mesh.points[face[2]].z == height;
  });
  return mesh;
}

}  // namespace poinsot::test
