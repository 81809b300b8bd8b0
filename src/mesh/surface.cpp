#include "mesh/surface.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/parallel.hpp"
#include "mesh/predicates.hpp"

namespace poinsot::mesh {
namespace {

using Ends = std::pair<std::uint32_t, std::uint32_t>;

bool lacks_area(const FilterPoints& filter, const Triangle& face) {
  return !filter.normal(face).is_surely_nonzero() &&
         (face[0] == face[1] || face[1] == face[2] || face[2] == face[0] ||
          are_collinear(filter.exact(), face));
}

/// An unmatched edge, seen from one end.
struct Spoke {
  std::uint32_t point;
  std::uint32_t far_end;
  std::uint32_t edge;
};

void join_collinear(const FilterPoints& filter, std::span<const Spoke> spokes,
                    DisjointSets& lines) {
  if (spokes.size() <= 32) {
    for (std::size_t i = 0; i < spokes.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (lacks_area(filter, {spokes[i].point, spokes[i].far_end, spokes[j].far_end})) {
          lines.join(spokes[i].edge, spokes[j].edge);
          break;
        }
      }
    }
    return;
  }
  std::map<std::array<Rational, 3>, std::uint32_t> by_direction;
  for (const Spoke& spoke : spokes) {
    Vector<Rational> along = filter.exact()[spoke.far_end] - filter.exact()[spoke.point];
    along = along / Rational(along.x != 0 ? along.x : along.y != 0 ? along.y : along.z);
    const auto entry = by_direction.try_emplace({along.x, along.y, along.z}, spoke.edge).first;
    lines.join(spoke.edge, entry->second);
  }
}

/// The points inside each unmatched edge, from its lower-numbered end on. Edges on one line can
/// cancel only if they are linked end to end, so no search of space is needed.
std::map<Ends, std::vector<std::uint32_t>> inner_points(const FilterPoints& filter,
                                                        const Edges& edges) {
  std::vector<Spoke> spokes;
  for (std::uint32_t k = 0; k < edges.irregular.size(); ++k) {
    if (const Edges::Irregular& edge = edges.irregular[k]; edge.excess != 0) {
      spokes.insert(spokes.end(), {{edge.low, edge.high, k}, {edge.high, edge.low, k}});
    }
  }
  std::sort(spokes.begin(), spokes.end(), [](Spoke a, Spoke b) { return a.point < b.point; });
  DisjointSets lines(edges.irregular.size());
  for (auto begin = spokes.begin(); begin != spokes.end();) {
    const auto end =
        std::find_if(begin, spokes.end(), [&](Spoke s) { return s.point != begin->point; });
    join_collinear(filter, {begin, end}, lines);
    begin = end;
  }

  // Along a line, the lexicographic order is the order of position.
  const auto before = [&](std::uint32_t a, std::uint32_t b) {
    return filter.exact().compare(a, b) < 0;
  };
  std::vector<std::vector<std::uint32_t>> stops(edges.irregular.size());
  for (const Spoke& spoke : spokes) {
    std::vector<std::uint32_t>& line = stops[lines.find(spoke.edge)];
    if (line.empty() || line.back() != spoke.point) {
      line.push_back(spoke.point);
    }
  }
  for (std::vector<std::uint32_t>& line : stops) {
    std::sort(line.begin(), line.end(), before);
  }
  std::map<Ends, std::vector<std::uint32_t>> inner;
  for (const Spoke& spoke : spokes) {
    const std::vector<std::uint32_t>& line = stops[lines.find(spoke.edge)];
    if (line.size() > 2 && before(spoke.point, spoke.far_end)) {
      std::vector between(std::upper_bound(line.begin(), line.end(), spoke.point, before),
                          std::lower_bound(line.begin(), line.end(), spoke.far_end, before));
      if (spoke.point > spoke.far_end) {
        std::reverse(between.begin(), between.end());
      }
      if (!between.empty()) {
        inner[std::minmax(spoke.point, spoke.far_end)] = std::move(between);
      }
    }
  }
  return inner;
}

}  // namespace

Surface::Surface(const FilterPoints& filter, std::span<const Triangle> triangles, unsigned threads)
    : triangles_(triangles) {
  std::vector<std::vector<std::uint32_t>> found(thread_count(threads));
  parallel_ranges(triangles.size(), 32768, threads,
                  [&](std::size_t begin, std::size_t end, unsigned worker) {
                    for (auto face = static_cast<std::uint32_t>(begin); face < end; ++face) {
                      if (lacks_area(filter, triangles[face])) {
                        found[worker].push_back(face);
                      }
                    }
                  });
  for (const std::vector<std::uint32_t>& part : found) {
    degenerate_.insert(degenerate_.end(), part.begin(), part.end());
  }
  std::sort(degenerate_.begin(), degenerate_.end());
  if (!degenerate_.empty()) {
    drop_degenerate();
  }
  const std::size_t point_count = filter.exact().size();
  edges_ = match_edges(faces(), point_count, threads);
  if (!edges_.cancel() && split_at_junctions(filter)) {
    edges_ = match_edges(faces(), point_count, threads);
    if (!degenerate_.empty() && match_edges(triangles, point_count, threads).cancel()) {
      junctions_.clear();  // faces without area already fill them
    }
  }
}

void Surface::drop_degenerate() {
  auto dropped = degenerate_.begin();
  for (std::uint32_t face = 0; face < triangles_.size(); ++face) {
    if (dropped != degenerate_.end() && *dropped == face) {
      ++dropped;
    } else {
      faces_.push_back(triangles_[face]);
      sources_.push_back(face);
    }
  }
  is_changed_ = true;
}

bool Surface::split_at_junctions(const FilterPoints& filter) {
  const auto inner = inner_points(filter, edges_);
  if (inner.empty()) {
    return false;
  }
  std::vector<Triangle> split;
  std::vector<std::uint32_t> sources;
  std::vector<Triangle> pending;
  const auto split_first_edge = [&](const Triangle& face, std::uint32_t triangle) {
    const auto entry = inner.find(std::minmax(face[0], face[1]));
    if (entry == inner.end()) {
      return false;
    }
    const std::vector<std::uint32_t>& points = entry->second;
    std::uint32_t from = face[0];
    for (std::size_t k = 0; k < points.size(); ++k) {
      const std::uint32_t to = points[face[0] < face[1] ? k : points.size() - 1 - k];
      junctions_.push_back({to, triangle});
      pending.push_back({std::exchange(from, to), to, face[2]});
    }
    pending.push_back({from, face[1], face[2]});
    return true;
  };
  for (std::uint32_t face = 0; face < faces().size(); ++face) {
    const std::uint32_t triangle = source(face);
    for (pending = {faces()[face]}; !pending.empty();) {
      const auto [a, b, c] = pending.back();
      pending.pop_back();
      if (!split_first_edge({a, b, c}, triangle) && !split_first_edge({b, c, a}, triangle) &&
          !split_first_edge({c, a, b}, triangle)) {
        split.push_back({a, b, c});
        sources.push_back(triangle);
      }
    }
  }
  faces_ = std::move(split);
  sources_ = std::move(sources);
  is_changed_ = true;
  return true;
}

}  // namespace poinsot::mesh
