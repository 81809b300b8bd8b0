#include "mesh/merge.hpp"

#include <algorithm>
#include <bit>

#include "mesh/disjoint_sets.hpp"

namespace poinsot::mesh {
namespace {

std::uint64_t hash_of(const Vector<double>& point) {
  const auto mix = [](std::uint64_t hash, double coordinate) {
    hash = (hash ^ std::bit_cast<std::uint64_t>(coordinate)) * 0x9E3779B97F4A7C15;
    return hash ^ hash >> 32;
  };
  return mix(mix(mix(0, point.x), point.y), point.z) * 0x9E3779B97F4A7C15;
}

/// Makes each entry that is not `none` the first used point with the same coordinates.
void find_first_equals(const Points& points, std::vector<std::uint32_t>& first) {
  const auto nearest = points.nearest();
  const auto bits = static_cast<int>(std::bit_width(2 * nearest.size() + 1));
  const auto slot_of = [&](std::size_t index) { return hash_of(nearest[index]) >> (64 - bits); };
  std::vector<std::uint32_t> table(std::size_t{1} << bits, none);
  std::vector<std::uint32_t> doubtful;  // they share their doubles with a different point
  for (std::uint32_t index = 0; index < nearest.size(); ++index) {
    const auto slot_ahead = [&](std::size_t steps) {
      return &table[slot_of(std::min<std::size_t>(index + steps, nearest.size() - 1))];
    };
    __builtin_prefetch(slot_ahead(32));
    __builtin_prefetch(&nearest[std::min(*slot_ahead(16), index)]);
    if (first[index] == none) {
      continue;
    }
    std::size_t slot = slot_of(index);
    while (table[slot] != none && nearest[table[slot]] != nearest[index]) {
      slot = (slot + 1) & (table.size() - 1);
    }
    if (table[slot] == none) {
      first[index] = table[slot] = index;
    } else if (points.are_doubles() || points.compare(table[slot], index) == 0) {
      first[index] = table[slot];
    } else {
      doubtful.push_back(index);
    }
  }
  std::stable_sort(doubtful.begin(), doubtful.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return points.compare(a, b) < 0; });
  for (std::size_t k = 0; k < doubtful.size(); ++k) {
    const bool repeats = k > 0 && points.compare(doubtful[k - 1], doubtful[k]) == 0;
    first[doubtful[k]] = repeats ? first[doubtful[k - 1]] : doubtful[k];
  }
}

}  // namespace

void renumber(const std::vector<std::uint32_t>& numbers, std::vector<Triangle>& faces) {
  for (Triangle& face : faces) {
    face = {numbers[face[0]], numbers[face[1]], numbers[face[2]]};
  }
}

void merge_equal_points(Mesh& mesh) {
  std::vector<std::uint32_t> numbers(mesh.points.size(), none);
  for (const auto& [a, b, c] : mesh.triangles) {
    numbers[a] = numbers[b] = numbers[c] = 0;
  }
  find_first_equals(mesh.points, numbers);
  std::vector<std::uint32_t> kept;
  kept.reserve(numbers.size());
  for (std::uint32_t index = 0; index < numbers.size(); ++index) {
    if (numbers[index] == index) {
      numbers[index] = static_cast<std::uint32_t>(kept.size());
      kept.push_back(index);
    } else if (numbers[index] != none) {
      numbers[index] = numbers[numbers[index]];
    }
  }
  if (kept.size() < numbers.size()) {
    mesh.points = mesh.points.subset(kept);
    renumber(numbers, mesh.triangles);
  }
}

}  // namespace poinsot::mesh
