// The normal's components are trigonometric polynomials in both angles. So samples give their
// integrals over any rectangle, and those of their squares, with no error but rounding.

#include "harmonics/area_bounds.hpp"

#include <algorithm>
#include <array>
#include <iterator>

#include "base/entries.hpp"
#include "poinsot/harmonics/transform.hpp"

namespace poinsot::harmonics {
namespace {

/// Integrates a trigonometric polynomial over equal arcs, from samples round a circle.
template <Field Scalar>
class ArcIntegrals {
 public:
  using Values = std::vector<Complex<Scalar>>;

  ArcIntegrals(const Circle<Scalar>& samples, std::size_t degree, std::size_t arcs)
      : samples_(&samples), ends_(arcs) {
    const Scalar count(static_cast<int>(samples.size()));
    factors_.push_back(atan(Scalar(1)) * Scalar(8) / Scalar(static_cast<int>(arcs)) / count);
    for (std::size_t k = 1; k <= degree; ++k) {
      factors_.push_back(Scalar(1) / count / Scalar(static_cast<int>(k)));
    }
  }

  Values operator()(const Values& values) const {
    const Values sums = samples_->transform(values);
    const std::size_t arcs = ends_.size();
    // At the arcs' ends, frequencies that differ by `arcs` look alike.
    Values antiderivative(arcs);
    for (std::size_t k = 1; k < factors_.size(); ++k) {
      Complex<Scalar>& forward = antiderivative[k % arcs];
      forward = forward - times_i(sums[sums.size() - k]) * factors_[k];
      Complex<Scalar>& backward = antiderivative[(arcs - k % arcs) % arcs];
      backward = backward + times_i(sums[k]) * factors_[k];
    }
    const Values at_ends = ends_.transform(antiderivative);
    Values integrals(arcs, sums[0] * factors_[0]);
    for (std::size_t k = 0; k < arcs; ++k) {
      integrals[k] = integrals[k] + at_ends[(k + 1) % arcs] - at_ends[k];
    }
    return integrals;
  }

  /// Of each component.
  std::vector<Vector<Scalar>> operator()(const std::vector<Vector<Scalar>>& values) const {
    std::array<Values, 2> packed;
    for (const Vector<Scalar>& value : values) {
      packed[0].push_back({value.x, value.y});
      packed[1].push_back({value.z, {}});
    }
    packed = {(*this)(packed[0]), (*this)(packed[1])};
    std::vector<Vector<Scalar>> integrals;
    integrals.reserve(ends_.size());
    for (std::size_t k = 0; k < ends_.size(); ++k) {
      integrals.push_back({packed[0][k].re, packed[0][k].im, packed[1][k].re});
    }
    return integrals;
  }

 private:
  const Circle<Scalar>* samples_;
  Circle<Scalar> ends_;
  std::vector<Scalar> factors_;
};

/// What one ring contributes.
template <Field Scalar>
struct RingIntegrals {
  Scalar squares;
  /// Over half sectors, so that the far side of each sector is also made of them.
  std::vector<Vector<Scalar>> halves;
};

/// The normal's integrals over the cells of one sector.
template <Field Scalar>
std::vector<Vector<Scalar>> sector_cells(const std::vector<RingIntegrals<Scalar>>& rings,
                                         std::size_t sector, bool along_xyz,
                                         const ArcIntegrals<Scalar>& bands) {
  // Past a pole, theta runs on down the far side, where the components with an odd number of
  // factors sin theta or d/dtheta change sign.
  const std::size_t steps = rings.size() - 1;
  const std::size_t count = rings[0].halves.size();
  std::vector<Vector<Scalar>> circle;
  for (std::size_t j = 0; j < 2 * steps; ++j) {
    const bool is_far = j > steps;
    const std::vector<Vector<Scalar>>& halves = rings[is_far ? 2 * steps - j : j].halves;
    const std::size_t first = 2 * sector + (is_far ? count / 2 : 0);
    const Vector<Scalar> b = halves[first % count] + halves[(first + 1) % count];
    circle.push_back(!is_far ? b : along_xyz ? -b : Vector<Scalar>{-b.x, b.y, b.z});
  }
  std::vector<Vector<Scalar>> cells = bands(circle);
  cells.resize(cells.size() / 2);
  return cells;
}

template <Field Scalar>
struct NormalIntegrals {
  std::vector<std::vector<Vector<Scalar>>> cells;  ///< by sector
  std::vector<Scalar> squares;                     ///< summed round each ring
};

/// `factors` multiply the normal's components, unless the scale `is_even`.
template <Field Scalar>
NormalIntegrals<Scalar> integrate_normal(const std::vector<DoubleFourier<Scalar>>& functions,
                                         const Partition& partition, bool is_even,
                                         const Vector<Scalar>& factors, const Workers& workers) {
  const bool is_star = functions.size() == 1;
  std::size_t degree = 0;
  for (const DoubleFourier<Scalar>& function : functions) {
    degree = std::max(degree, 2 * function.degree() + 2);
  }
  const std::size_t steps = fast_length(degree + 1);
  const Sampler<Scalar> grid(functions, true, steps, 2 * steps, workers);
  const auto sectors = static_cast<std::size_t>(partition.sectors);
  const ArcIntegrals<Scalar> half_sectors(grid.around(), degree, 2 * sectors);

  std::vector<RingIntegrals<Scalar>> rings(steps + 1);
  grid.for_each_ring(32, workers, [&](std::size_t, std::size_t j, const RingValues<Scalar>& ring) {
    std::vector<Vector<Scalar>> normals;
    for (std::size_t k = 0; k < 2 * steps; ++k) {
      Vector<Scalar> normal =
          is_star ? star_normal(ring, k, grid.polar()[j].im) : SurfacePoint<Scalar>(ring, k).normal;
      if (is_star && !is_even) {
        normal = along_axes(normal, grid.polar()[j], grid.around()[k]);
      }
      if (!is_even) {
        normal = {normal.x * factors.x, normal.y * factors.y, normal.z * factors.z};
      }
      rings[j].squares = rings[j].squares + dot(normal, normal);
      normals.push_back(std::move(normal));
    }
    rings[j].halves = half_sectors(normals);
  });

  const ArcIntegrals<Scalar> bands(grid.polar(), degree,
                                   2 * static_cast<std::size_t>(partition.bands));
  NormalIntegrals<Scalar> result;
  result.cells.resize(sectors);
  workers(sectors, [&](std::size_t sector) {
    result.cells[sector] = sector_cells(rings, sector, !is_star || !is_even, bands);
  });
  for (const RingIntegrals<Scalar>& ring : rings) {
    result.squares.push_back(ring.squares);
  }
  return result;
}

AreaBounds bounds_from(const NormalIntegrals<Ball>& integrals, const Ball& factor) {
  std::array<Ball, 2> lower;
  for (const std::vector<Vector<Ball>>& sector : integrals.cells) {
    std::array<Ball, 2> sums;
    for (const Vector<Ball>& cell : sector) {
      sums[0] = sums[0] + larger_size(larger_size(cell.x, cell.y), cell.z);
      sums[1] = sums[1] + sqrt(dot(cell, cell));
    }
    lower = {lower[0] + sums[0], lower[1] + sums[1]};
  }
  // The trapezoid rule, whose cells have the area (pi / steps)^2.
  const std::size_t steps = integrals.squares.size() - 1;
  Ball squares;
  for (std::size_t j = 0; j <= steps; ++j) {
    squares = squares + ldexp(integrals.squares[j], j == 0 || j == steps ? 0 : 1);
  }
  const Ball upper = sqrt(squares) * Ball::pi() * Ball::pi() / Ball(static_cast<int>(steps));
  return {(lower[0] * factor).enclosure(), (lower[1] * factor).enclosure(),
          (upper * factor).enclosure()};
}

}  // namespace

Vector<Rational> normal_scale(const Vector<Rational>& scale) {
  return {abs(scale.y * scale.z), abs(scale.x * scale.z), abs(scale.x * scale.y)};
}

AreaBounds bound_area(const std::vector<DoubleFourier<Ball>>& functions, const Partition& partition,
                      const Vector<Rational>& scale, const Workers& workers) {
  const Vector<Rational> stretch = normal_scale(scale);
  const bool is_even = stretch.x == stretch.y && stretch.y == stretch.z;
  const Vector<Ball> factors{Ball(stretch.x), Ball(stretch.y), Ball(stretch.z)};
  return bounds_from(integrate_normal(functions, partition, is_even, factors, workers),
                     is_even ? factors.x : Ball(1));
}

std::optional<AreaBounds> bound_area(const FixedShape& shape, const Partition& partition,
                                     const Vector<Rational>& scale, long bits,
                                     const Workers& workers) {
  const Vector<Rational> stretch = normal_scale(scale);
  const Rational largest = std::max({stretch.x, stretch.y, stretch.z});
  if (largest == 0) {
    return std::nullopt;
  }
  const Vector<FixedBall> factors =
      converted(stretch / largest, [](const Rational& x) { return FixedBall(Ball(x)); });
  const NormalIntegrals<FixedBall> sums =
      integrate_normal(shape.functions, partition, stretch.x == stretch.y && stretch.y == stretch.z,
                       factors, workers);
  bool is_bounded = true;
  const auto as_ball = [&](const FixedBall& sum) {
    const std::optional<Ball> ball = sum.ball();
    is_bounded = is_bounded && ball;
    return ball.value_or(Ball());
  };
  NormalIntegrals<Ball> integrals;
  std::transform(sums.squares.begin(), sums.squares.end(), std::back_inserter(integrals.squares),
                 as_ball);
  for (const std::vector<Vector<FixedBall>>& sector : sums.cells) {
    integrals.cells.emplace_back();
    for (const Vector<FixedBall>& cell : sector) {
      integrals.cells.back().push_back(converted(cell, as_ball));
    }
  }
  const AreaBounds bounds = bounds_from(integrals, ldexp(Ball(largest), 2 * shape.exponent));
  const auto is_narrow = [&](const Enclosure& a) { return a.width() * power(2, bits) <= a.low; };
  return is_bounded && is_narrow(bounds.paper_lower) && is_narrow(bounds.lower) &&
                 is_narrow(bounds.upper)
             ? std::optional(bounds)
             : std::nullopt;
}

}  // namespace poinsot::harmonics
