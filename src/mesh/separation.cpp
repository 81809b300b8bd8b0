#include "mesh/separation.hpp"

#include "mesh/predicates.hpp"

namespace poinsot::mesh {
namespace {

using Corners = std::array<ApproxPoint, 3>;

/// Far more than the rounding in a tilted box's axes and in the tests on it.
constexpr double tilt_margin = 0x1p-42;

bool separates(const ApproxPoint& direction, const Corners& p, const Corners& q, double tolerance) {
  const auto [p_low, p_high] =
      std::minmax({dot(direction, p[0]), dot(direction, p[1]), dot(direction, p[2])});
  const auto [q_low, q_high] =
      std::minmax({dot(direction, q[0]), dot(direction, q[1]), dot(direction, q[2])});
  return std::max(p_low - q_high, q_low - p_high) > 4 * tolerance * sum_norm(direction) + 1e-290;
}

/// Tries every direction that can part two triangles, in one plane or not.
bool strangers_apart(const Corners& p, const Corners& q, double tolerance) {
  const Corners p_edges{p[1] - p[0], p[2] - p[1], p[0] - p[2]};
  const Corners q_edges{q[1] - q[0], q[2] - q[1], q[0] - q[2]};
  const ApproxPoint p_normal = cross(p_edges[0], p_edges[1]);
  const ApproxPoint q_normal = cross(q_edges[0], q_edges[1]);
  const auto parts = [&](const ApproxPoint& direction) {
    return separates(direction, p, q, tolerance);
  };
  for (std::size_t k = 0; k < 3; ++k) {
    if (parts(cross(p_normal, p_edges[k])) || parts(cross(q_normal, q_edges[k]))) {
      return true;
    }
  }
  for (std::size_t k = 0; k < 9; ++k) {
    if (parts(cross(p_edges[k / 3], q_edges[k % 3]))) {
      return true;
    }
  }
  return parts(p_normal) || parts(q_normal);
}

/// Whether a plane through the shared corner has one face before it and the other behind.
bool parted_at_corner(const Corners& p, const Corners& q, double tolerance) {
  const std::array rays{p[1] - p[0], p[2] - p[0], q[1] - p[0], q[2] - p[0]};
  const std::array units{unit(rays[0]), unit(rays[1]), unit(rays[2]), unit(rays[3])};
  const auto parts = [&](const ApproxPoint& direction) {
    return std::min({dot(direction, rays[0]), dot(direction, rays[1]), -dot(direction, rays[2]),
                     -dot(direction, rays[3])}) > 2 * tolerance * sum_norm(direction) + 1e-290;
  };
  return parts(unit(units[0] + units[1]) - unit(units[2] + units[3])) ||
         parts(units[0] - units[2]) || parts(units[0] - units[3]) || parts(units[1] - units[2]) ||
         parts(units[1] - units[3]);
}

bool surely_pierces(const FilterPoints& filter, const Triangle& edges, const Triangle& face) {
  const std::array sides{filter.side(face, filter[edges[0]]), filter.side(face, filter[edges[1]]),
                         filter.side(face, filter[edges[2]])};
  for (std::size_t k = 0; k < 3; ++k) {
    const auto turn = [&](std::size_t corner) {
      return filter.side({edges[k], edges[(k + 1) % 3], face[corner]},
                         filter[face[(corner + 1) % 3]]);
    };
    if (sides[k] * sides[(k + 1) % 3] < 0 && std::abs(turn(0) + turn(1) + turn(2)) == 3) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool surely_cross(const FilterPoints& filter, const Triangle& first, const Triangle& second) {
  return surely_pierces(filter, first, second) || surely_pierces(filter, second, first);
}

bool surely_apart(const FilterPoints& filter, const Triangle& first, const Triangle& second) {
  const FacePair pair(first, second);
  const Corners p{filter[pair.first[0]], filter[pair.first[1]], filter[pair.first[2]]};
  const Corners q{filter[pair.second[0]], filter[pair.second[1]], filter[pair.second[2]]};
  if (pair.shared == 0) {
    return strangers_apart(p, q, filter.tolerance());
  }
  if (pair.shared == 1) {
    return filter.side(first, q[1]) * filter.side(first, q[2]) > 0 ||
           filter.side(second, p[1]) * filter.side(second, p[2]) > 0 ||
           parted_at_corner(p, q, filter.tolerance());
  }
  // Faces on one edge overlap only if their normals, taken along that edge, are parallel.
  const FilterPoints::Normal one = filter.normal(pair.first);
  const FilterPoints::Normal other = filter.normal(pair.second);
  return pair.shared == 2 && (filter.side(first, q[2]) != 0 ||
                              (dot(one.along, one.along) > one.error_along(one.along) &&
                               dot(other.along, one.along) < -other.error_along(one.along)));
}

Box directions_from(const FilterPoints& filter, std::uint32_t corner, const Triangle& face) {
  Box ends;
  double error = 0;  // in the length of the difference from a true unit vector
  for (const std::uint32_t other : face) {
    if (other != corner) {
      const ApproxPoint ray = filter[other] - filter[corner];
      ends.cover(unit(ray));
      error = std::max(error, 8 * filter.tolerance() / std::max(max_norm(ray), filter.tolerance()));
    }
  }
  // An arc of the unit sphere stays within a quarter of the chord's square of that chord.
  const ApproxPoint span = ends.high - ends.low;
  const double chord = std::sqrt(dot(span, span)) + 2 * error;
  return ends.grown(error + chord * chord / 4 + tilt_margin);
}

TiltedBox::TiltedBox(const Box& box)
    : axes{ApproxPoint{1, 0, 0}, ApproxPoint{0, 1, 0}, ApproxPoint{0, 0, 1}},
      middle(box.middle()),
      half_sides((box.high - box.low) * 0.5) {}

TiltedBox::TiltedBox(const FilterPoints& filter, std::span<const Triangle> faces,
                     std::span<const std::uint32_t> numbers)
    : TiltedBox(Box{{}, {}}) {
  const auto [a, b, c] = faces[numbers[numbers.size() / 2]];
  const ApproxPoint along =
      unit(std::max({filter[b] - filter[a], filter[c] - filter[b], filter[a] - filter[c]},
                    [](auto& u, auto& v) { return dot(u, u) < dot(v, v); }));
  const ApproxPoint across = unit(cross(unit(filter.normal({a, b, c}).along), along));
  const ApproxPoint up = cross(along, across);
  if (std::abs(dot(up, up) - 1) < 0x1p-48 && std::abs(dot(along, across)) < 0x1p-48) {
    axes = {along, across, up};
  }
  Box extent;
  for (const std::uint32_t number : numbers) {
    for (const std::uint32_t corner : faces[number]) {
      const ApproxPoint& point = filter[corner];
      extent.cover(ApproxPoint{dot(axes[0], point), dot(axes[1], point), dot(axes[2], point)});
    }
  }
  extent = extent.grown(2 * filter.tolerance());
  const ApproxPoint centre = extent.middle();
  middle = axes[0] * centre.x + axes[1] * centre.y + axes[2] * centre.z;
  half_sides = (extent.high - extent.low) * 0.5;
}

bool TiltedBox::surely_misses(const TiltedBox& other) const {
  const ApproxPoint apart = other.middle - middle;
  const auto parts = [&](const ApproxPoint& direction) {
    double reach = tilt_margin;
    for (std::size_t k = 0; k < 3; ++k) {
      reach += half_sides[k] * std::abs(dot(direction, axes[k])) +
               other.half_sides[k] * std::abs(dot(direction, other.axes[k]));
    }
    return std::abs(dot(direction, apart)) > reach;
  };
  return std::any_of(axes.begin(), axes.end(), parts) ||
         std::any_of(other.axes.begin(), other.axes.end(), parts) ||
         parts(unit(cross(axes[0], other.axes[0])));
}

}  // namespace poinsot::mesh
