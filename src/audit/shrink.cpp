#include "audit/shrink.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/extended.hpp"
#include "base/renumber.hpp"
#include "corpus/seeded_shapes.hpp"
#include "mesh/components.hpp"

namespace poinsot {
namespace {

/// A large tetrahedron on four of the points.
Mesh spanning_tetrahedron(const Mesh& mesh) {
  const std::vector<Vector<Extended>> points = points_from(mesh, mesh.points[0]);
  const auto farthest = [&](const std::function<Extended(const Vector<Extended>&)>& measure) {
    std::vector<Extended> measures(points.size());
    std::transform(points.begin(), points.end(), measures.begin(), measure);
    return static_cast<std::uint32_t>(std::max_element(measures.begin(), measures.end()) -
                                      measures.begin());
  };
  const auto square = [](const Vector<Extended>& v) { return dot(v, v); };
  const std::uint32_t a = farthest(square);
  std::uint32_t b = farthest([&](const auto& p) { return square(p - points[a]); });
  const Vector<Extended> edge = points[b] - points[a];
  std::uint32_t c = farthest([&](const auto& p) { return square(cross(edge, p - points[a])); });
  const Vector<Extended> normal = cross(edge, points[c] - points[a]);
  const std::uint32_t d =
      farthest([&](const auto& p) { return std::abs(dot(normal, p - points[a])); });
  if (dot(normal, points[d] - points[a]) < 0) {
    std::swap(b, c);
  }
  return part_of(mesh.points, std::vector<Triangle>{{a, c, b}, {a, b, d}, {a, d, c}, {b, c, d}});
}

/// The mesh with up to `count` edges, none next to another, each drawn together to one of its ends.
Mesh with_collapsed_edges(const Mesh& mesh, std::size_t count, Random& random) {
  std::vector<std::set<std::uint32_t>> neighbours(mesh.points.size());
  for (const Triangle& face : mesh.triangles) {
    for (std::size_t i = 0; i < 3; ++i) {
      neighbours[face[i]].insert(face[(i + 1) % 3]);
    }
  }
  std::vector<std::uint32_t> moved_to(mesh.points.size());
  std::iota(moved_to.begin(), moved_to.end(), 0U);
  std::vector<bool> is_fixed(mesh.points.size());
  for (std::size_t attempt = 0, done = 0; attempt < 8 * count && done < count; ++attempt) {
    const Triangle& face = mesh.triangles[random.bits() % mesh.triangles.size()];
    const std::size_t corner = random.bits() % 3;
    const std::uint32_t from = face[corner];
    const std::uint32_t to = face[(corner + 1) % 3];
    const auto shared = std::count_if(neighbours[from].begin(), neighbours[from].end(),
                                      [&](std::uint32_t p) { return neighbours[to].contains(p); });
    // With a third common neighbour, the surface would be pinched.
    if (!is_fixed[from] && !is_fixed[to] && shared == 2) {
      moved_to[from] = to;
      is_fixed[from] = true;
      for (const std::uint32_t neighbour : neighbours[from]) {
        is_fixed[neighbour] = true;
      }
      ++done;
    }
  }
  std::vector<Triangle> faces;
  for (const Triangle& face : mesh.triangles) {
    const Triangle now{moved_to[face[0]], moved_to[face[1]], moved_to[face[2]]};
    if (now[0] != now[1] && now[1] != now[2] && now[2] != now[0]) {
      faces.push_back(now);
    }
  }
  return part_of(mesh.points, faces);
}

/// Less `origin`, and on a grid of about 2^bits steps across the body.
Mesh on_coarse_grid(const Mesh& mesh, const Vector<Rational>& origin, long bits) {
  const Rational step = power(2, floor_log2(size_of(mesh)) - bits);
  Mesh coarse{.triangles = mesh.triangles};
  for (std::size_t i = 0; i < mesh.points.size(); ++i) {
    coarse.points.push_back(converted(mesh.points[i] - origin, [&](const Rational& x) {
      return Rational(round_to_integer(x / step, Rounding::nearest)) * step;
    }));
  }
  return coarse;
}

class Shrinker {
 public:
  Shrinker(const Validation& start, std::size_t runs,
           const std::function<bool(const ClosedMesh&)>& still_fails)
      : best_(start.mesh()), verdict_(start.verdict()), runs_(runs), still_fails_(still_fails) {}

  Mesh run() {
    const std::size_t kept_for_digits = std::min<std::size_t>(runs_ / 4, 6);
    runs_ -= kept_for_digits;
    if (!try_fewer_faces(spanning_tetrahedron(best_))) {
      drop_shells();
      collapse_edges();
    }
    runs_ += kept_for_digits;
    shorten_coordinates();
    return best_;
  }

 private:
  bool try_mesh(Mesh mesh) {
    if (runs_ == 0 || mesh.triangles.size() < 4) {
      return false;
    }
    const Validation validation = validate(std::move(mesh));
    if (validation.verdict() > verdict_) {
      return false;
    }
    --runs_;
    const bool fails = still_fails_(validation.closed());
    if (fails) {
      best_ = validation.mesh();
    }
    return fails;
  }

  bool try_fewer_faces(Mesh mesh) {
    return mesh.triangles.size() < best_.triangles.size() && try_mesh(std::move(mesh));
  }

  void drop_shells() {
    std::vector<std::vector<Triangle>> shells = components_of(best_);
    const Mesh whole = best_;
    for (std::size_t run = shells.size() / 2; run > 0 && runs_ > 0; run /= 2) {
      for (std::size_t first = 0; first + run <= shells.size() && runs_ > 0;) {
        std::vector<Triangle> rest;
        for (std::size_t i = 0; i < shells.size(); ++i) {
          if (i < first || i >= first + run) {
            rest.insert(rest.end(), shells[i].begin(), shells[i].end());
          }
        }
        if (try_fewer_faces(part_of(whole.points, rest))) {
          const auto dropped = shells.begin() + static_cast<std::ptrdiff_t>(first);
          shells.erase(dropped, dropped + static_cast<std::ptrdiff_t>(run));
        } else {
          first += run;
        }
      }
    }
  }

  void collapse_edges() {
    Random random(1);
    // Trials that are not valid cost no run, so the faces that they handle are limited too.
    std::size_t work = 0;
    std::size_t count = best_.points.size();
    for (int misses = 0; misses < 24 && runs_ > 0 && work < 3'000'000;) {
      work += best_.triangles.size();
      count = std::clamp<std::size_t>(count, 1, best_.points.size() / 4 + 1);
      if (try_fewer_faces(with_collapsed_edges(best_, count, random))) {
        misses = 0;
        count *= 2;
      } else {
        misses += count == 1 ? 1 : 0;
        count /= 2;
      }
    }
  }

  void shorten_coordinates() {
    for (const long bits : {2, 4, 8}) {
      if (try_mesh(on_coarse_grid(best_, best_.points[0], bits)) ||
          try_mesh(on_coarse_grid(best_, {}, bits))) {
        return;
      }
    }
  }

  Mesh best_;
  Verdict verdict_;
  std::size_t runs_;
  const std::function<bool(const ClosedMesh&)>& still_fails_;
};

}  // namespace

Mesh shrink(const Validation& start, std::size_t runs,
            const std::function<bool(const ClosedMesh&)>& still_fails) {
  return Shrinker(start, runs, still_fails).run();
}

}  // namespace poinsot
