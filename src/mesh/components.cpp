#include "mesh/components.hpp"

#include <map>

namespace poinsot {

mesh::DisjointSets linked_points(const Mesh& mesh) {
  mesh::DisjointSets sets(mesh.points.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    sets.join(a, b);
    sets.join(a, c);
  }
  return sets;
}

std::vector<std::vector<Triangle>> components_of(const Mesh& mesh) {
  mesh::DisjointSets sets = linked_points(mesh);
  std::map<std::uint32_t, std::size_t> numbers;
  std::vector<std::vector<Triangle>> components;
  for (const Triangle& face : mesh.triangles) {
    const std::size_t number =
        numbers.try_emplace(sets.find(face[0]), components.size()).first->second;
    components.resize(numbers.size());
    components[number].push_back(face);
  }
  return components;
}

}  // namespace poinsot
