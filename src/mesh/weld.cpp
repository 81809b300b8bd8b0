#include "mesh/weld.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "base/bounding_box.hpp"
#include "mesh/disjoint_sets.hpp"
#include "mesh/merge.hpp"
#include "poinsot/enclosure.hpp"

namespace poinsot::mesh {
namespace {

Rational distance_between(const Points& points, std::uint32_t a, std::uint32_t b) {
  const Vector<Rational> step = points[a] - points[b];
  return std::max({abs(step.x), abs(step.y), abs(step.z)});
}

/// The points in one cube of a grid whose step is the distance, so all in one cluster.
struct Cell {
  std::array<Integer, 3> place;
  std::vector<std::uint32_t> members;
};

std::vector<Cell> sorted_cells(const Points& points, std::span<const std::uint32_t> candidates,
                               const Rational& step) {
  std::vector<Cell> singles(candidates.size());
  for (std::size_t k = 0; k < candidates.size(); ++k) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      singles[k].place[axis] =
          round_to_integer(points.coordinate(candidates[k], axis) / step, Rounding::down);
    }
    singles[k].members = {candidates[k]};
  }
  std::sort(singles.begin(), singles.end(),
            [](const Cell& a, const Cell& b) { return a.place < b.place; });
  std::vector<Cell> cells;
  for (Cell& single : singles) {
    if (!cells.empty() && cells.back().place == single.place) {
      cells.back().members.push_back(single.members.front());
    } else {
      cells.push_back(std::move(single));
    }
  }
  return cells;
}

DisjointSets cluster_cells(const Points& points, const std::vector<Cell>& cells,
                           const Rational& distance) {
  const auto touch = [&](const Cell& one, const Cell& other) {
    return std::any_of(one.members.begin(), one.members.end(), [&](std::uint32_t a) {
      return std::any_of(other.members.begin(), other.members.end(), [&](std::uint32_t b) {
        return distance_between(points, a, b) <= distance;
      });
    });
  };
  DisjointSets clusters(cells.size());
  std::array<Integer, 3> wanted;
  // Of the 27 offsets, those after the middle one reach each pair of neighbours once.
  for (int code = 14; code < 27; ++code) {
    const std::array offset{code / 9 - 1, code / 3 % 3 - 1, code % 3 - 1};
    std::uint32_t ahead = 0;
    for (std::uint32_t at = 0; at < cells.size(); ++at) {
      for (std::size_t axis = 0; axis < 3; ++axis) {
        wanted[axis] = cells[at].place[axis];
        wanted[axis] += offset[axis];
      }
      while (ahead < cells.size() && cells[ahead].place < wanted) {
        ++ahead;
      }
      if (ahead < cells.size() && cells[ahead].place == wanted &&
          clusters.find(at) != clusters.find(ahead) && touch(cells[at], cells[ahead])) {
        clusters.join(at, ahead);
      }
    }
  }
  return clusters;
}

}  // namespace

Weld find_weld(const Points& points, std::span<const std::uint32_t> candidates,
               const Rational& distance) {
  Weld weld;
  if (distance <= 0) {
    return weld;
  }
  const std::vector<Cell> cells = sorted_cells(points, candidates, distance);
  DisjointSets clusters = cluster_cells(points, cells, distance);
  std::vector<std::uint32_t> keeper(cells.size(), none);
  for (std::uint32_t at = 0; at < cells.size(); ++at) {
    std::uint32_t& smallest = keeper[clusters.find(at)];
    for (const std::uint32_t member : cells[at].members) {
      smallest = smallest == none || points.compare(member, smallest) < 0 ? member : smallest;
    }
  }
  for (std::uint32_t at = 0; at < cells.size(); ++at) {
    for (const std::uint32_t member : cells[at].members) {
      const Weld::Move move{member, keeper[clusters.find(at)]};
      if (move.from == move.to) {
        continue;
      }
      weld.moves.push_back(move);
      if (Rational length = distance_between(points, move.from, move.to);
          length > weld.largest_distance) {
        weld.largest = move;
        weld.largest_distance = std::move(length);
      }
    }
  }
  return weld;
}

void apply_weld(const Weld& weld, std::size_t point_count, std::vector<Triangle>& faces) {
  std::vector<std::uint32_t> numbers(point_count);
  std::iota(numbers.begin(), numbers.end(), 0);
  for (const Weld::Move& move : weld.moves) {
    numbers[move.from] = move.to;
  }
  renumber(numbers, faces);
}

Rational noise_limit(const Points& points) {
  const auto [low, high] = exact_bounds(points);
  return std::max({high.x - low.x, high.y - low.y, high.z - low.z}) * power(2, -22);
}

std::optional<WeldBound> bound_if_harmless(const Weld& weld, const Points& points,
                                           const Rational& area, const Rational& volume) {
  // A cluster can be a chain, so a move can be longer than the distance that made it.
  if (volume == 0 || weld.largest_distance > noise_limit(points)) {
    return std::nullopt;
  }
  Rational square;
  for (const Weld::Move& move : weld.moves) {
    const Vector<Rational> step = points[move.from] - points[move.to];
    square = std::max(square, dot(step, step));
  }
  const Rational length = sqrt(Enclosure(square), 24).high;
  const Rational share = round_to_digits(length * area / volume, 3, Rounding::up);
  return share <= power(2, -12) ? std::optional(WeldBound{length, share}) : std::nullopt;
}

std::string bound_in_words(const WeldBound& bound) {
  return fmt::format("; that changes the volume by at most {} of it",
                     to_decimal(bound.relative_volume, 3, Rounding::up));
}

}  // namespace poinsot::mesh
