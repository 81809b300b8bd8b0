#include "mesh/merge.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "base/parallel.hpp"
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

/// Equal points have equal hashes, so the leading bits of the hash part the work.
struct HashShare {
  std::uint64_t prefix;
  int bits;

  [[nodiscard]] bool holds(std::uint64_t hash) const { return hash >> 56 >> (8 - bits) == prefix; }
};

/// Changes the entry of each used point in the share to the first used point with the same
/// coordinates. It starts as the point itself, or as `none` for a point that is not used.
void find_first_equals(const Points& points, HashShare share, std::vector<std::uint32_t>& first) {
  const auto nearest = points.nearest();
  const auto is_held = [&](const Vector<double>& point) { return share.holds(hash_of(point)); };
  const auto count = static_cast<std::size_t>(
      share.bits == 0 ? std::ssize(nearest) : std::ranges::count_if(nearest, is_held));
  const auto bits = static_cast<int>(std::bit_width(2 * count + 1));
  std::vector<std::uint32_t> table(std::size_t{1} << bits, none);
  std::vector<std::uint32_t> doubtful;  // they share their doubles with a different point
  const auto enter = [&](std::uint32_t index, std::size_t slot) {
    while (table[slot] != none && nearest[table[slot]] != nearest[index]) {
      slot = (slot + 1) & (table.size() - 1);
    }
    if (table[slot] == none) {
      table[slot] = index;
    } else if (points.are_doubles() || points.compare(table[slot], index) == 0) {
      first[index] = table[slot];
    } else {
      doubtful.push_back(index);
    }
  };
  // In batches, so that the misses of the cache overlap.
  std::array<std::pair<std::uint32_t, std::uint32_t>, 64> batch;
  for (std::uint32_t index = 0; index < nearest.size();) {
    std::size_t size = 0;
    for (; size < batch.size() && index < nearest.size(); ++index) {
      const std::uint64_t hash = hash_of(nearest[index]);
      batch[size] = {index, static_cast<std::uint32_t>(hash << share.bits >> (64 - bits))};
      __builtin_prefetch(&table[batch[size].second]);
      size += share.holds(hash) ? 1 : 0;
    }
    for (const auto& [own, slot] : std::span(batch).first(size)) {
      __builtin_prefetch(&nearest[std::min(table[slot], own)]);
    }
    for (const auto& [own, slot] : std::span(batch).first(size)) {
      if (first[own] != none) {
        enter(own, slot);
      }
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

void merge_equal_points(Mesh& mesh, unsigned threads) {
  threads = mesh.points.size() < 16384 ? 1 : thread_count(threads);
  std::vector<std::uint32_t> numbers(mesh.points.size(), none);
  for (const auto& [a, b, c] : mesh.triangles) {
    numbers[a] = a;
    numbers[b] = b;
    numbers[c] = c;
  }
  // Each share hashes every point, so many would gain little.
  const int bits = std::min(static_cast<int>(std::bit_width(threads)) - 1, 3);
  parallel_for(std::size_t{1} << bits, threads, [&](std::size_t prefix, unsigned) {
    find_first_equals(mesh.points, {prefix, bits}, numbers);
  });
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
    parallel_for(2, threads, [&](std::size_t task, unsigned) {
      if (task == 0) {
        mesh.points = mesh.points.subset(kept);
      } else {
        renumber(numbers, mesh.triangles);
      }
    });
  }
}

}  // namespace poinsot::mesh
