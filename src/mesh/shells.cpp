#include "mesh/shells.hpp"

#include <map>

#include "mesh/estimates.hpp"

namespace poinsot::mesh {
namespace {

/// Links the patches that need each other to close.
void link_open_patches(std::span<const Triangle> faces, const Edges& edges, DisjointSets& patches) {
  std::vector<bool> is_open(faces.size());
  for (const Edges::Irregular& edge : edges.irregular) {
    std::map<std::uint32_t, int> excess;
    for (const std::uint32_t half : edge.uses) {
      excess[patches.find(half / 3)] += edge.run_of(faces, half);
    }
    for (const auto& [patch, count] : excess) {
      is_open[patch] = is_open[patch] || count != 0;
    }
  }
  for (const Edges::Irregular& edge : edges.irregular) {
    std::uint32_t first = none;
    for (const std::uint32_t half : edge.uses) {
      if (is_open[patches.find(half / 3)]) {
        first = first == none ? half / 3 : first;
        patches.join(first, half / 3);
      }
    }
  }
}

void find_signs(const FilterPoints& filter, std::span<const Triangle> faces, Shells& shells) {
  std::vector<ApproxVolume> approx(shells.list.size());
  for (std::size_t face = 0; face < faces.size(); ++face) {
    Shells::Shell& shell = shells.list[shells.shell_of[face]];
    approx[shells.shell_of[face]].add(filter, faces[face], faces[shell.patches.front()][0]);
    shell.box.cover(box_of(filter, faces[face]));
  }
  ApproxVolume whole;
  for (const ApproxVolume& volume : approx) {
    whole.add(volume.value, volume.error);
  }
  const auto needs_exact = [&](std::size_t shell) {
    return !whole.has_sure_sign() || !approx[shell].has_sure_sign();
  };
  std::map<std::size_t, Rational> exact;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    if (needs_exact(shells.shell_of[face])) {
      const Points& points = filter.exact();
      const auto [a, b, c] = faces[face];
      exact[shells.shell_of[face]] += triple_product(points[a], points[b], points[c]);
    }
  }
  Rational exact_whole;
  for (std::size_t shell = 0; shell < approx.size(); ++shell) {
    shells.list[shell].sign = approx[shell].value > 0 ? 1 : -1;
    if (needs_exact(shell)) {
      shells.list[shell].sign = exact[shell].sign();
      exact_whole += exact[shell];
    }
  }
  shells.sign = !whole.has_sure_sign() ? exact_whole.sign() : whole.value > 0 ? 1 : -1;
}

}  // namespace

std::vector<std::vector<Triangle>> Shells::split(std::span<const Triangle> faces) const {
  std::vector<std::vector<Triangle>> parts(list.size());
  for (std::size_t face = 0; face < faces.size(); ++face) {
    parts[shell_of[face]].push_back(faces[face]);
  }
  return parts;
}

Shells find_shells(const FilterPoints& filter, std::span<const Triangle> faces,
                   const Edges& edges) {
  DisjointSets sets(faces.size());
  for (std::uint32_t half = 0; half < edges.twin.size(); ++half) {
    if (edges.twin[half] < half) {
      sets.join(half / 3, edges.twin[half] / 3);
    }
  }
  std::vector<std::uint32_t> patches;
  for (std::uint32_t face = 0; face < faces.size(); ++face) {
    if (sets.find(face) == face) {
      patches.push_back(face);
    }
  }
  link_open_patches(faces, edges, sets);

  Shells shells;
  shells.shell_of.resize(faces.size());
  for (std::uint32_t face = 0; face < faces.size(); ++face) {
    if (const std::uint32_t first = sets.find(face); first != face) {
      shells.shell_of[face] = shells.shell_of[first];
    } else {
      shells.shell_of[face] = static_cast<std::uint32_t>(shells.list.size());
      shells.list.emplace_back();
    }
  }
  for (const std::uint32_t face : patches) {
    shells.list[shells.shell_of[face]].patches.push_back(face);
  }
  find_signs(filter, faces, shells);
  return shells;
}

}  // namespace poinsot::mesh
