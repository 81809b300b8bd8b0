#include "robots/convex_sets.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>
#include <vector>

namespace poinsot::robots {
namespace {

constexpr Extended near_origin = 1e-9L;
constexpr int most_wolfe_steps = 1000;

struct Mixture {
  std::vector<Extended> weights;  ///< they add up to 1
  Point9 point;
};

/// The point of the affine hull that is nearest the origin; empty if the points are dependent.
std::optional<Mixture> nearest_affine_mixture(const std::vector<Point9>& points) {
  const std::size_t count = points.size() - 1;
  std::vector<Point9> basis;
  // Gram and Schmidt, twice over, so that what is left is orthogonal however small it is.
  const auto reduce = [&](Point9& rest) {
    std::vector<Extended> along(basis.size());
    for (std::size_t k = 0; k < 2 * basis.size(); ++k) {
      const std::size_t i = k % basis.size();
      const Extended share = inner(rest, basis[i]);
      along[i] += share;
      rest = plus(rest, basis[i], -share);
    }
    return along;
  };
  std::vector<std::vector<Extended>> columns;
  for (std::size_t j = 1; j <= count; ++j) {
    Point9 edge = plus(points[j], points[0], -1);
    columns.push_back(reduce(edge));
    const Extended length = std::sqrt(inner(edge, edge));
    if (!(length > 1e-16L)) {
      return std::nullopt;
    }
    columns.back().push_back(length);
    basis.push_back(plus({}, edge, 1 / length));
  }
  Mixture nearest{std::vector<Extended>(count + 1), points[0]};
  std::vector<Extended> along = reduce(nearest.point);
  nearest.weights[0] = 1;
  for (std::size_t j = count; j-- > 0;) {
    const Extended weight = -along[j] / columns[j][j];
    for (std::size_t i = 0; i < j; ++i) {
      along[i] += weight * columns[j][i];
    }
    nearest.weights[j + 1] = weight;
    nearest.weights[0] -= weight;
  }
  return nearest;
}

/// Moves the mixture to the nearest one with positive weights, dropping the points that it leaves.
bool settle(std::vector<Point9>& points, Mixture& mixture) {
  while (const std::optional<Mixture> goal = nearest_affine_mixture(points)) {
    std::vector<Extended>& weights = mixture.weights;
    std::optional<std::size_t> blocking;
    Extended step = 1;
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Extended room = weights[i] > 0 ? weights[i] / (weights[i] - goal->weights[i]) : 0;
      if (goal->weights[i] <= 0 && room <= step) {
        blocking = i;
        step = room;
      }
    }
    if (!blocking) {
      mixture = *goal;
      return true;
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
      weights[i] += step * (goal->weights[i] - weights[i]);
    }
    points.erase(points.begin() + static_cast<std::ptrdiff_t>(*blocking));
    weights.erase(weights.begin() + static_cast<std::ptrdiff_t>(*blocking));
  }
  return false;
}

/// The one minimum of a positive definite quadratic.
std::optional<Vector<double>> free_minimum(const Quadratic& quadratic) {
  const Matrix<double> m = quadratic.square.matrix();
  const Matrix<double> adjugate{cross(m.y, m.z), cross(m.z, m.x), cross(m.x, m.y)};
  if (!(m.x.x > 0 && adjugate.z.z > 0 && determinant(m) > 0)) {
    return std::nullopt;
  }
  return adjugate * quadratic.linear / (-2 * determinant(m));
}

}  // namespace

Extended inner(const Point9& a, const Point9& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0L);
}

Point9 plus(Point9 a, const Point9& b, Extended k) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    a[i] += k * b[i];
  }
  return a;
}

Membership holds_origin(const LowestPoint& lowest) {
  std::vector<Point9> points{lowest({1})};
  Mixture mixture{{1}, points[0]};
  for (int step = 0; step < most_wolfe_steps; ++step) {
    const Extended distance = std::sqrt(inner(mixture.point, mixture.point));
    if (distance <= near_origin) {
      return Membership::inside;
    }
    const Point9 direction = plus({}, mixture.point, 1 / distance);
    points.push_back(lowest(direction));
    mixture.weights.push_back(0);
    if (inner(points.back(), direction) > near_origin / 2) {
      return Membership::outside;
    }
    if (!settle(points, mixture)) {
      break;
    }
  }
  return Membership::undecided;
}

Vector<double> lowest_point(const Quadratic& quadratic, const Mesh& hull) {
  const std::span<const Vector<double>> points = hull.points.nearest();
  const Matrix<double> square = quadratic.square.matrix();
  Vector<double> best = points[0];
  double least = HUGE_VAL;
  const auto offer = [&](const Vector<double>& point) {
    if (const double value = dot(square * point + quadratic.linear, point); value < least) {
      least = value;
      best = point;
    }
  };
  // The minimum is at a corner, or where the gradient vanishes along an edge, a face or the solid.
  std::vector<Vector<double>> slopes;  // half the gradient
  slopes.reserve(points.size());
  for (const Vector<double>& point : points) {
    offer(point);
    slopes.push_back(square * point + quadratic.linear / 2.0);
  }
  std::optional<Vector<double>> within = free_minimum(quadratic);
  for (const Triangle& face : hull.triangles) {
    for (std::size_t k = 0; k < 3; ++k) {
      const std::uint32_t from = face[k];
      const std::uint32_t to = face[(k + 1) % 3];
      if (from < to) {  // the face across the edge has it the other way
        const Vector<double> edge = points[to] - points[from];
        const double start = dot(slopes[from], edge);
        const double end = dot(slopes[to], edge);
        if (start < 0 && end > 0) {
          offer(points[from] + edge * (start / (start - end)));
        }
      }
    }
    const auto [a, b, c] = face;
    const Vector<double> u = points[b] - points[a];
    const Vector<double> v = points[c] - points[a];
    const double uu = dot(slopes[b] - slopes[a], u);
    const double uv = dot(slopes[b] - slopes[a], v);
    const double vv = dot(slopes[c] - slopes[a], v);
    if (const double area = uu * vv - uv * uv; uu > 0 && area > 0) {
      const double s = (uv * dot(slopes[a], v) - vv * dot(slopes[a], u)) / area;
      const double t = (uv * dot(slopes[a], u) - uu * dot(slopes[a], v)) / area;
      if (s > 0 && t > 0 && s + t < 1) {
        offer(points[a] + u * s + v * t);
      }
    }
    // The margin keeps the noisy normal of a sliver from shutting out a point that is inside.
    if (within &&
        dot(cross(u, v), *within - points[a]) > 1e-14 * dot(u - v, u - v) + 1e-14 * dot(u, u)) {
      within.reset();
    }
  }
  if (within) {
    offer(*within);
  }
  return best;
}

}  // namespace poinsot::robots
