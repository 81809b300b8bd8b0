#include "mesh/edges.hpp"

#include <algorithm>
#include <iterator>
#include <memory>

#include "base/parallel.hpp"

namespace poinsot::mesh {
namespace {

constexpr std::size_t points_per_task = 16384;

/// A half-edge, filed under its lower end: the higher end, then the half-edge's number.
using Filed = std::uint64_t;

std::uint32_t higher_end(Filed entry) { return static_cast<std::uint32_t>(entry >> 32); }
std::uint32_t half_edge(Filed entry) { return static_cast<std::uint32_t>(entry); }

void match_at_point(std::span<const Triangle> faces, std::uint32_t low, std::span<Filed> entries,
                    std::vector<std::uint32_t>& twin, std::vector<Edges::Irregular>& irregular) {
  std::sort(entries.begin(), entries.end());
  for (std::size_t begin = 0, end = 0; begin < entries.size(); begin = end) {
    const std::uint32_t high = higher_end(entries[begin]);
    int excess = 0;
    for (; end < entries.size() && higher_end(entries[end]) == high; ++end) {
      excess += start_of(faces, half_edge(entries[end])) == low ? 1 : -1;
    }
    if (end - begin == 2 && excess == 0) {
      twin[half_edge(entries[begin])] = half_edge(entries[begin + 1]);
      twin[half_edge(entries[begin + 1])] = half_edge(entries[begin]);
    } else if (high != low) {
      irregular.push_back({low, high, excess, {}});
      std::transform(&entries[begin], entries.data() + end,
                     std::back_inserter(irregular.back().uses), half_edge);
    }
  }
}

}  // namespace

bool Edges::cancel() const {
  return std::all_of(irregular.begin(), irregular.end(),
                     [](const Irregular& edge) { return edge.excess == 0; });
}

std::vector<std::uint32_t> Edges::loose_ends() const {
  std::vector<std::uint32_t> ends;
  for (const Irregular& edge : irregular) {
    if (edge.excess != 0) {
      ends.insert(ends.end(), {edge.low, edge.high});
    }
  }
  std::sort(ends.begin(), ends.end());
  ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
  return ends;
}

Edges match_edges(std::span<const Triangle> faces, std::size_t point_count, unsigned threads) {
  // After the filing, the entries of point p lie between ends[p] and ends[p + 1].
  std::vector<std::uint32_t> ends(point_count + 2);
  for (const auto& [a, b, c] : faces) {
    ++ends[std::min(a, b) + 2];
    ++ends[std::min(b, c) + 2];
    ++ends[std::min(c, a) + 2];
  }
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  const auto filed = std::make_unique_for_overwrite<Filed[]>(3 * faces.size());
  Edges edges;
  parallel_for(2, faces.size() < points_per_task ? 1 : threads, [&](std::size_t task, unsigned) {
    if (task == 1) {
      edges.twin.assign(3 * faces.size(), none);
      return;
    }
    std::uint32_t half = 0;
    const auto file = [&](std::uint32_t from, std::uint32_t to) {
      filed[ends[std::min(from, to) + 1]++] = Filed{std::max(from, to)} << 32 | half++;
    };
    for (const auto& [a, b, c] : faces) {
      file(a, b);
      file(b, c);
      file(c, a);
    }
  });

  std::vector<std::vector<Edges::Irregular>> found(thread_count(threads));
  parallel_ranges(point_count, points_per_task, threads,
                  [&](std::size_t begin, std::size_t end, unsigned worker) {
                    for (auto low = static_cast<std::uint32_t>(begin); low < end; ++low) {
                      match_at_point(faces, low,
                                     {filed.get() + ends[low], filed.get() + ends[low + 1]},
                                     edges.twin, found[worker]);
                    }
                  });
  for (std::vector<Edges::Irregular>& part : found) {
    std::move(part.begin(), part.end(), std::back_inserter(edges.irregular));
  }
  std::sort(edges.irregular.begin(), edges.irregular.end(),
            [](const auto& a, const auto& b) { return a.uses.front() < b.uses.front(); });
  return edges;
}

}  // namespace poinsot::mesh
