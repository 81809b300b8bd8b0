#pragma once

#include <gmock/gmock.h>

#include <set>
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

/// Every triangle with three points of its own, as in an STL file.
inline Mesh as_soup(const Mesh& mesh) {
  Mesh soup;
  for (const Triangle& face : mesh.triangles) {
    soup.append({mesh.points.subset(face), {{0, 1, 2}}});
  }
  return soup;
}

/// A box with whole corners from 0 to 4, whose cells are added to `cells`.
inline Mesh any_small_box(std::set<Cell>& cells) {
  Cell low{};
  Cell high{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    low[axis] = *gen::between(0, 2);
    high[axis] = *gen::between(low[axis] + 1, 4);
  }
  for (int code = 0; code < 64; ++code) {
    const auto [x, y, z] = Cell{code % 4, code / 4 % 4, code / 16};
    if (low[0] <= x && x < high[0] && low[1] <= y && y < high[1] && low[2] <= z && z < high[2]) {
      cells.insert({x, y, z});
    }
  }
  return box({low[0], low[1], low[2]}, {high[0], high[1], high[2]});
}

inline ChangedMesh union_of(const Mesh& mesh) { return united(validate(mesh).closed()); }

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
