#include "mesh/components.hpp"

#include <map>

#include "mesh/disjoint_sets.hpp"

namespace poinsot {

std::vector<std::vector<Triangle>> components_of(const Mesh& mesh) {
  mesh::DisjointSets sets(mesh.points.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    sets.join(a, b);
    sets.join(a, c);
  }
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
