#include "repair/containment.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "mesh/intersections.hpp"
#include "mesh/nesting.hpp"
#include "repair/changes.hpp"

namespace poinsot::repair {
namespace {

void find_place(mesh::Windings& windings, const std::vector<std::uint32_t>& samples,
                Containment::Place& place) {
  std::set<std::uint32_t> touched;
  for (const std::uint32_t face : samples) {
    for (std::size_t spot = 0; spot < (place.meets_faces ? 4 : 1); ++spot) {
      const auto around =
          windings.in_front_of(face, spot == 0 ? std::nullopt : std::optional(spot - 1), false);
      if (around.empty()) {
        place.within.clear();
        return;
      }
      const bool is_first = touched.empty();
      for (const auto& entry : around) {
        touched.insert(entry.first);
      }
      if (is_first) {
        place.within.assign(touched.begin(), touched.end());
      }
      std::erase_if(place.within, [&](std::uint32_t shell) { return !around.contains(shell); });
    }
  }
  if (place.within.empty()) {
    place.touched.assign(touched.begin(), touched.end());
  }
}

}  // namespace

Containment find_containment(const mesh::FilterPoints& filter, std::span<const Triangle> faces,
                             const mesh::Shells& shells, unsigned threads) {
  const std::size_t count = shells.list.size();
  Containment result{std::vector<Containment::Place>(count), std::vector<std::uint32_t>(count)};
  if (count <= 1) {
    return result;
  }
  std::vector<std::vector<std::uint32_t>> samples(count);
  const mesh::FaceTree tree(filter, faces, threads);
  for (const std::uint32_t face : mesh::find_intersections(filter, faces, tree, threads).faces) {
    samples[shells.shell_of[face]].push_back(face);
    result.places[shells.shell_of[face]].meets_faces = true;
  }
  // With every shell facing inward, "in front of a face" is just inside its shell.
  std::vector<Triangle> inward(faces.begin(), faces.end());
  for (std::size_t face = 0; face < inward.size(); ++face) {
    if (shells.list[shells.shell_of[face]].sign > 0) {
      turn(inward[face]);
    }
  }
  mesh::Windings windings(filter, inward, shells, threads);
  for (std::size_t shell = 0; shell < count; ++shell) {
    samples[shell].push_back(shells.list[shell].patches.front());
    find_place(windings, samples[shell], result.places[shell]);
  }

  // Shells that coincide hold each other; the earlier one is then taken to be outside.
  for (std::uint32_t shell = 0; shell < count; ++shell) {
    std::erase_if(result.places[shell].within, [&](std::uint32_t other) {
      const std::vector<std::uint32_t>& outer = result.places[other].within;
      return shells.list[other].sign == 0 ||
             (other > shell && std::binary_search(outer.begin(), outer.end(), shell));
    });
  }
  const auto is_shallower = [&](std::uint32_t a, std::uint32_t b) {
    return result.places[a].within.size() < result.places[b].within.size();
  };
  std::iota(result.outermost_first.begin(), result.outermost_first.end(), 0);
  std::stable_sort(result.outermost_first.begin(), result.outermost_first.end(), is_shallower);
  for (Containment::Place& place : result.places) {
    std::stable_sort(place.within.begin(), place.within.end(), is_shallower);
  }
  return result;
}

}  // namespace poinsot::repair
