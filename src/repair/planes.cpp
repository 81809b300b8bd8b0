#include "repair/planes.hpp"

#include <map>
#include <tuple>
#include <utility>

#include "base/parallel.hpp"

namespace poinsot::repair {
namespace {

/// The plane, and the face's sense.
std::pair<Plane, int> plane_through(const IntegerPoints& points, const Triangle& face) {
  const std::uint32_t level = points.level_of(face);
  std::array<IntegerPoint, 3> corners;
  for (std::size_t k = 0; k < 3; ++k) {
    points.load(face[k], level, corners[k]);
  }
  const auto& [a, b, c] = corners;
  Plane plane;
  Integer divisor;
  for (std::size_t i = 0; i < 3; ++i) {
    const std::size_t j = (i + 1) % 3;
    const std::size_t k = (i + 2) % 3;
    plane.normal[i] = (b[j] - a[j]) * (c[k] - a[k]) - (b[k] - a[k]) * (c[j] - a[j]);
    add_integer_product(plane.height, plane.normal[i], a[i]);
    plane.normal[i] *= points.denominator_at(level);
    plane.axis = abs(plane.normal[i]) > abs(plane.normal[plane.axis]) ? i : plane.axis;
    divisor = gcd(divisor, plane.normal[i]);
  }
  const int sense = plane.normal[plane.axis].sign();
  divisor = sense * gcd(divisor, plane.height);
  for (Integer& component : plane.normal) {
    component /= divisor;
  }
  plane.height /= divisor;
  return {std::move(plane), sense};
}

}  // namespace

Rational Plane::level_of(const Vector<Rational>& point) const {
  return point.x * normal[0] + point.y * normal[1] + point.z * normal[2] - height;
}

Vector<Rational> Plane::lifted(const std::array<Rational, 2>& flat) const {
  Vector<Rational> point;
  point[(axis + 1) % 3] = flat[0];
  point[(axis + 2) % 3] = flat[1];
  point[axis] = -level_of(point) / normal[axis];
  return point;
}

Planes find_planes(const Points& points, std::span<const Triangle> faces, unsigned threads) {
  const IntegerPoints integers(points);
  std::vector<Plane> own(faces.size());
  Planes planes{.list = {},
                .plane_of = std::vector<std::uint32_t>(faces.size()),
                .sense_of = std::vector<int>(faces.size())};
  parallel_ranges(faces.size(), 2048, threads, [&](std::size_t begin, std::size_t end, unsigned) {
    for (std::size_t face = begin; face < end; ++face) {
      std::tie(own[face], planes.sense_of[face]) = plane_through(integers, faces[face]);
    }
  });
  const auto before = [](const Plane* a, const Plane* b) {
    return std::tie(a->height, a->normal) < std::tie(b->height, b->normal);
  };
  std::map<const Plane*, std::uint32_t, decltype(before)> numbers(before);
  for (std::size_t face = 0; face < faces.size(); ++face) {
    const auto [entry, is_new] =
        numbers.try_emplace(&own[face], static_cast<std::uint32_t>(planes.list.size()));
    planes.plane_of[face] = entry->second;
    if (is_new) {
      planes.list.push_back(own[face]);
    }
  }
  return planes;
}

}  // namespace poinsot::repair
