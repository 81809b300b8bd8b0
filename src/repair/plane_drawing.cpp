#include "repair/plane_drawing.hpp"

#include <algorithm>

#include "mesh/disjoint_sets.hpp"

namespace poinsot::repair {

const Rational& PlaneDrawing::level_of(std::uint32_t point) {
  const auto [entry, is_new] = levels_.try_emplace(point);
  if (is_new) {
    entry->second = plane_->level_of((*points_)[point]);
  }
  return entry->second;
}

const mesh::FlatPoint& PlaneDrawing::place_of(const Crossing& crossing) {
  const auto [entry, is_new] = places_.try_emplace(crossing);
  if (!is_new) {
    return entry->second;
  }
  const auto [from, to] = crossing;
  const Rational share = from == to ? 0 : level_of(from) / (level_of(from) - level_of(to));
  for (std::size_t k = 0; k < 2; ++k) {
    const std::size_t axis = (plane_->axis + 1 + k) % 3;
    Rational& coordinate = entry->second[k];
    coordinate = points_->coordinate(from, axis);
    if (from != to) {
      coordinate += share * (points_->coordinate(to, axis) - coordinate);
    }
  }
  return entry->second;
}

std::uint32_t PlaneDrawing::add(const Crossing& crossing) {
  const auto [entry, is_new] =
      numbers_.try_emplace(crossing, static_cast<std::uint32_t>(flat_.size()));
  if (is_new) {
    flat_.push_back(place_of(crossing));
    sources_.push_back(crossing[0] == crossing[1] ? crossing[0] : mesh::none);
  }
  return entry->second;
}

std::uint32_t PlaneDrawing::add_point(std::uint32_t point) { return add({point, point}); }

void PlaneDrawing::add_edge(std::uint32_t from, std::uint32_t to) {
  segments_.push_back({add_point(from), add_point(to)});
}

void PlaneDrawing::add_traces(std::span<const Triangle> faces) {
  // The traces are on one line, along which the lexicographic order is the order of position.
  const auto before = [&](const Crossing& a, const Crossing& b) {
    return a != b && place_of(a) < place_of(b);
  };
  std::vector<std::array<Crossing, 2>> traces;
  for (const Triangle& face : faces) {
    std::vector<Crossing> ends;
    for (std::size_t k = 0; k < 3; ++k) {
      const auto [low, high] = std::minmax(face[k], face[(k + 1) % 3]);
      if (level_of(face[k]) == 0) {
        ends.push_back({face[k], face[k]});
      } else if (level_of(low).sign() * level_of(high).sign() < 0) {
        ends.push_back({low, high});
      }
    }
    const auto [first, last] = std::minmax(ends.front(), ends.back(), before);
    traces.push_back({first, last});
  }
  std::sort(traces.begin(), traces.end(),
            [&](const auto& a, const auto& b) { return before(a[0], b[0]); });
  for (std::size_t k = 0; k < traces.size();) {
    std::array<Crossing, 2> joined = traces[k];
    for (++k; k < traces.size() && !before(joined[1], traces[k][0]); ++k) {
      joined[1] = std::max(joined[1], traces[k][1], before);
    }
    segments_.push_back({add(joined[0]), add(joined[1])});
  }
}

std::uint32_t PlaneDrawing::source_of(std::uint32_t point) const {
  return point < sources_.size() ? sources_[point] : mesh::none;
}

}  // namespace poinsot::repair
