#include "corpus/second_version.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

#include "base/entries.hpp"
#include "poinsot/convex_hull.hpp"

// Most of these shapes have short binary coordinates, so that a polygon is exactly flat, and an
// edge has an exact midpoint, in floats too.

namespace poinsot {
namespace {

using Outline = std::vector<std::array<int, 2>>;
using Corners = std::vector<std::uint32_t>;

Vector<double> on_grid(const Vector<double>& point, double steps) {
  return converted(point, [&](double x) { return std::floor(x * steps) / steps; });
}

/// Skews whole coordinates of up to 16 by a matrix of whole numbers, which rounds nothing, to a
/// size of about 1 and about that far from the origin.
MeshBuilder skewed_exactly(MeshBuilder body, Random& random) {
  const Matrix<double> turn = random.distortion();
  body.transform({on_grid(turn.x, 64), on_grid(turn.y, 64), on_grid(turn.z, 64)}).scale(0x1p-4);
  return body.move(on_grid(random.direction() * 0.6, 1024));
}

/// Adds a face as the fan that Mesh holds.
void add_polygon(MeshBuilder& body, const Corners& corners) {
  Mesh mesh{.triangles = std::move(body.triangles), .polygons = std::move(body.polygons)};
  mesh.add_face(corners);
  body.triangles = std::move(mesh.triangles);
  body.polygons = std::move(mesh.polygons);
}

/// The outline runs anticlockwise. The top is the same outline times `top`; 0 gives a pyramid.
MeshBuilder frustum(const Outline& outline, double top, Random& random) {
  const auto count = static_cast<std::uint32_t>(outline.size());
  const double height = 3 + random.below(6);
  MeshBuilder body;
  for (const auto& [x, y] : outline) {
    body.points.push_back({1.0 * x, 1.0 * y, -height});
  }
  for (std::uint32_t i = 0; i < (top == 0 ? 1 : count); ++i) {
    body.points.push_back({top * outline[i][0], top * outline[i][1], height});
  }
  Corners corners(count);
  std::iota(corners.rbegin(), corners.rend(), 0U);
  add_polygon(body, corners);
  for (std::uint32_t i = 0; i < count; ++i) {
    const std::uint32_t next = (i + 1) % count;
    add_polygon(body,
                top == 0 ? Corners{i, next, count} : Corners{i, next, next + count, i + count});
  }
  if (top != 0) {
    std::iota(corners.begin(), corners.end(), count);
    add_polygon(body, corners);
  }
  return skewed_exactly(std::move(body), random);
}

struct NamedOutline {
  const char* name;
  Outline corners;
};

/// Each concave outline starts at a corner from which a fan folds over.
std::vector<NamedOutline> polygon_outlines() {
  return {
      {"a quadrilateral", {{-6, -4}, {7, -5}, {5, 6}, {-4, 3}}},
      {"a pentagon", {{-6, -3}, {1, -7}, {7, -1}, {4, 6}, {-4, 5}}},
      {"an octagon", {{-7, -2}, {-4, -6}, {2, -7}, {6, -4}, {7, 1}, {4, 6}, {-1, 7}, {-6, 3}}},
      {"a concave quadrilateral", {{-7, -5}, {0, -2}, {6, -6}, {1, 7}}},
      {"a concave L", {{7, -6}, {7, -2}, {-2, -2}, {-2, 7}, {-6, 7}, {-6, -6}}},
      {"a concave U", {{-7, 6}, {-7, -6}, {7, -6}, {7, 4}, {3, 4}, {3, -2}, {-4, -2}, {-4, 6}}}};
}

/// The hull of scattered points, with its faces in an order that depends on the points alone.
MeshBuilder polytope(Random& random, int points) {
  const Matrix<double> turn = random.distortion();
  const Vector<double> place = random.direction() * 0.6;
  std::vector<Vector<double>> cloud;
  while (std::ssize(cloud) < points) {
    const Vector<double> point = random.point_between(-1, 1);
    if (dot(point, point) > 0.1 && dot(point, point) <= 1) {
      cloud.push_back(on_grid(turn * point / (2 * std::sqrt(dot(point, point))) + place, 0x1p20));
    }
  }
  const Mesh hull = convex_hull(Points(cloud));
  MeshBuilder body{{hull.points.nearest().begin(), hull.points.nearest().end()}, hull.triangles};
  for (Triangle& face : body.triangles) {
    std::rotate(face.begin(), std::ranges::min_element(face), face.end());
  }
  std::ranges::sort(body.triangles);
  return body;
}

constexpr std::array<const char*, 3> base_names{"polytope", "burr", "pair of bodies"};

/// A solid to be written in an unusual way.
MeshBuilder base_solid(Random& random, int kind) {
  if (kind % 3 == 0) {
    return polytope(random, 14);
  }
  MeshBuilder body = burr(random, 2, 0.3);
  if (kind % 3 == 2) {
    body.add(build_tetrahedron(random).move({2.5, 0.5, 0}));
  }
  body.transform(random.distortion()).normalize();
  body.move(random.direction() * 0.6);
  for (Vector<double>& point : body.points) {
    point = on_grid(point, 0x1p20);
  }
  return body;
}

template <class Item>
void shuffle_items(std::vector<Item>& items, Random& random) {
  for (std::size_t left = items.size(); left > 1; --left) {
    std::swap(items[left - 1], items[random.bits() % left]);
  }
}

std::uint32_t add_point(MeshBuilder& body, const Vector<double>& point) {
  body.points.push_back(point);
  return static_cast<std::uint32_t>(body.points.size() - 1);
}

/// Puts these points before the others.
void prepend_points(MeshBuilder& body, const std::vector<Vector<double>>& points) {
  body = MeshBuilder{.points = points}.add(body);
}

/// A point near the mean vertex, which is within a convex body.
Vector<double> inner_point(const MeshBuilder& body, Random& random) {
  const Vector<double> sum =
      std::accumulate(body.points.begin(), body.points.end(), Vector<double>{});
  return on_grid(sum / static_cast<double>(body.points.size()) + random.point_between(-0.04, 0.04),
                 0x1p12);
}

void repeat_corners(MeshBuilder& body, Random& random) {
  for (int i = 0; i < 3; ++i) {
    const auto at = body.triangles.begin() + (i == 0 ? 0 : random.below(12));
    const auto [a, b, c] = *at;
    body.triangles.insert(at, i == 2 ? Triangle{c, c, c} : Triangle{a, a, b});
  }
}

/// Cuts a face at the midpoint of an edge, and closes the gap with a face of no area.
void split_edges(MeshBuilder& body, Random& random) {
  const auto face = static_cast<std::size_t>(random.below(12));
  const auto [a, b, c] = body.triangles[face];
  const std::uint32_t middle = add_point(body, (body.points[a] + body.points[b]) / 2.0);
  body.triangles[face] = {a, b, middle};
  body.triangles.insert(body.triangles.end(), {{a, middle, c}, {middle, b, c}});
}

void add_unused_within(MeshBuilder& body, Random& random) {
  prepend_points(body, {inner_point(body, random), inner_point(body, random)});
  add_point(body, inner_point(body, random));
}

void add_unused_outside(MeshBuilder& body, Random& random) {
  const Vector<double> centre = inner_point(body, random);
  // In pairs, so that the mean vertex and the centre of the box remain good points to sum from.
  for (int i = 0; i < 2; ++i) {
    const Vector<double> step = on_grid(random.direction() * 0.8, 0x1p12);
    add_point(body, centre + step);
    add_point(body, centre - step);
  }
  add_point(body, centre);
}

/// Gives one corner in `period` a copy of its vertex.
void repeat_vertices(MeshBuilder& body, Random& random, int period) {
  const std::vector<Vector<double>> points = body.points;
  body.points.resize(period == 1 ? 0 : points.size());
  for (Triangle& face : body.triangles) {
    for (std::uint32_t& corner : face) {
      corner = random.below(period) == 0 ? add_point(body, points[corner]) : corner;
    }
  }
}

void shuffle_order(MeshBuilder& body, Random& random) {
  Corners place(body.points.size());
  std::iota(place.begin(), place.end(), 0U);
  shuffle_items(place, random);
  const std::vector<Vector<double>> points = body.points;
  for (std::size_t i = 0; i < points.size(); ++i) {
    body.points[place[i]] = points[i];
  }
  for (Triangle& face : body.triangles) {
    face = {place[face[0]], place[face[1]], place[face[2]]};
    std::rotate(face.begin(), face.begin() + random.below(3), face.end());
  }
  shuffle_items(body.triangles, random);
}

void add_convex_blueprints(std::vector<Blueprint>& all) {
  for (const int points : {5, 6, 7, 8, 10, 12, 16, 20, 30, 50, 100, 250}) {
    all.push_back(
        {"convex", fmt::format("the hull of {} scattered points", points), {}, [=](Random& random) {
           return polytope(random, points);
         }});
  }
  for (std::size_t i = 0; i < 9; ++i) {
    const NamedOutline outline = polygon_outlines()[i % 3];
    all.push_back(
        {"convex",
         fmt::format("a {} over {}, cut into triangles that lie in common planes",
                     std::array{"prism", "frustum", "pyramid"}[i / 3], outline.name),
         {},
         [=](Random& random) {
           MeshBuilder body = frustum(outline.corners, std::array{1.0, 0.5, 0.0}[i / 3], random);
           body.polygons.clear();
           return body;
         }});
  }
  for (const double distance : {0.0, 4.0, 64.0}) {
    all.push_back({"convex",
                   fmt::format("a box along the axes, {} from the origin", distance),
                   {},
                   [=](Random& random) {
                     const Vector<double> half = on_grid(random.point_between(0.2, 0.6), 64);
                     return build_box(-half, half).move({distance, 0, 0});
                   }});
  }
}

void add_large_blueprints(std::vector<Blueprint>& all) {
  all.push_back({"many-vertices",
                 "a polytope whose vertices follow 66000 unused ones, past any 16-bit index",
                 {},
                 [](Random& random) { return polytope(random, 14); },
                 [](MeshBuilder& body, Random& random) {
                   std::vector<Vector<double>> unused(66'000);
                   std::ranges::generate(unused, [&] { return inner_point(body, random); });
                   prepend_points(body, unused);
                 }});
  all.push_back({"many-vertices",
                 "a pebble of 67602 vertices, more than 16-bit indices reach",
                 {},
                 [](Random& random) {
                   MeshBuilder body = pebble(random, 130).normalize();
                   body.move(random.direction() * 0.6);
                   for (Vector<double>& point : body.points) {
                     point = on_grid(point, 0x1p16);
                   }
                   return body;
                 }});
}

}  // namespace

std::vector<Blueprint> second_version_blueprints() {
  std::vector<Blueprint> all;
  add_convex_blueprints(all);
  for (const NamedOutline& outline : polygon_outlines()) {
    for (const double top : {1.0, 0.5}) {
      all.push_back({"polygons",
                     fmt::format("a {} over {}, each face of which is one polygon",
                                 top == 1 ? "prism" : "frustum", outline.name),
                     {},
                     [=](Random& random) { return frustum(outline.corners, top, random); }});
    }
  }
  const auto add = [&](const char* family, const char* how, const Blueprint::Rewrite& rewrite) {
    for (int kind = 0; kind < 3; ++kind) {
      all.push_back({family,
                     fmt::format("a {} {}", base_names.at(kind), how),
                     {},
                     [=](Random& random) { return base_solid(random, kind); },
                     rewrite});
    }
  };
  add("zero-area", "with faces that repeat a corner, and so have no normal", repeat_corners);
  add("zero-area", "with a face whose corners lie on one line", split_edges);
  add("unused-vertices", "with unused vertices first and last, near its middle", add_unused_within);
  add("unused-vertices", "with unused vertices outside it", add_unused_outside);
  add("repeated-vertices", "whose faces share no vertex",
      [](MeshBuilder& body, Random& random) { repeat_vertices(body, random, 1); });
  add("repeated-vertices", "some of whose vertices are listed several times",
      [](MeshBuilder& body, Random& random) { repeat_vertices(body, random, 4); });
  add("shuffled", "whose vertices, faces and corners are in no order", shuffle_order);
  all.push_back(
      {"shuffled",
       "a hollow body, with the faces of its two shells mingled",
       {},
       [](Random& random) {
         MeshBuilder body = build_box({-7, -6, -5}, {7, 6, 5});
         return skewed_exactly(body.add(build_box({-5, -2, -3}, {1, 4, 3}).reverse()), random);
       },
       shuffle_order});
  add_large_blueprints(all);
  return all;
}

}  // namespace poinsot
