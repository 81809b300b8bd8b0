#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "poinsot/validate.hpp"

namespace poinsot::mesh {

/// Points that move onto a neighbour.
struct Weld {
  struct Move {
    std::uint32_t from = 0;
    std::uint32_t to = 0;
  };
  std::vector<Move> moves;
  Move largest;
  Rational largest_distance;  ///< in the max norm
};

/// Clusters those of the `candidates` that are within `distance` of each other in the max norm,
/// transitively. Each cluster keeps its lexicographically smallest point.
Weld find_weld(const Points& points, std::span<const std::uint32_t> candidates,
               const Rational& distance);

/// Renumbers the corners. The points that moved stay in the list, unused.
void apply_weld(const Weld& weld, std::size_t point_count, std::vector<Triangle>& faces);

/// The farthest that an automatic weld may move a point along an axis: 2^-22 of the longest side,
/// which is a few units in the last place of a float.
Rational noise_limit(const Points& points);

/// The bound of a weld that cannot matter: it keeps within noise_limit(), and its longest move
/// times the area before it is at most 2^-12 of the volume after it. Nothing for any other weld.
std::optional<WeldBound> bound_if_harmless(const Weld& weld, const Points& points,
                                           const Rational& area, const Rational& volume);

/// "; that changes the volume by at most 1.2e-9 of it".
std::string bound_in_words(const WeldBound& bound);

}  // namespace poinsot::mesh
