#include <algorithm>
#include <map>

#include "base/renumber.hpp"
#include "mesh/surface.hpp"
#include "poinsot/repair.hpp"
#include "repair/changes.hpp"
#include "repair/containment.hpp"

namespace poinsot {
namespace repair {
namespace {

/// Puts each cavity with the innermost outward shell around it. One that only several hold
/// together makes them one body.
mesh::DisjointSets group_shells(const mesh::Shells& shells, const Containment& containment) {
  const auto is_outward = [&](std::uint32_t other) { return shells.list[other].sign > 0; };
  std::uint32_t first_outward = 0;  // the whole volume is positive, so there is one
  while (!is_outward(first_outward)) {
    ++first_outward;
  }
  mesh::DisjointSets bodies(shells.list.size());
  for (std::uint32_t shell = 0; shell < shells.list.size(); ++shell) {
    if (is_outward(shell)) {
      continue;
    }
    const Containment::Place& place = containment.places[shell];
    const auto holder = std::find_if(place.within.rbegin(), place.within.rend(), is_outward);
    if (holder != place.within.rend()) {
      bodies.join(shell, *holder);
      continue;
    }
    for (const std::uint32_t other : place.touched) {
      bodies.join(shell, other);
    }
    if (std::none_of(place.touched.begin(), place.touched.end(), is_outward)) {
      bodies.join(shell, first_outward);
    }
  }
  return bodies;
}

}  // namespace
}  // namespace repair

std::vector<Mesh> split_bodies(const ClosedMesh& shape, unsigned threads) {
  const Points& points = shape.mesh().points;
  const mesh::FilterPoints filter(points);
  const mesh::Surface surface(filter, shape.mesh().triangles, threads);
  const auto faces = surface.faces();
  const mesh::Shells shells = mesh::find_shells(filter, faces, surface.edges());
  const repair::Containment containment = repair::find_containment(filter, faces, shells, threads);

  mesh::DisjointSets owners = repair::group_shells(shells, containment);
  std::map<std::uint32_t, std::vector<Triangle>> faces_by_body;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    faces_by_body[owners.find(shells.shell_of[face])].push_back(faces[face]);
  }
  std::vector<Mesh> bodies;
  bodies.reserve(faces_by_body.size());
  for (const auto& [shell, own] : faces_by_body) {
    bodies.push_back(part_of(points, own));
  }
  return bodies;
}

}  // namespace poinsot
