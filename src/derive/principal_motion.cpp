#include "derive/principal_motion.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "base/ball.hpp"
#include "base/parallel.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// The precision that is spent on a turned value that may be exactly zero.
constexpr long turned_give_up_bits = 256;

/// The number as a fraction, if it is one whose denominator is below 2^64. Such a fraction is a
/// convergent of any value within 2^-129 of it.
std::optional<Rational> as_short_fraction(const Real& number) {
  if (!number.equals) {
    return std::nullopt;
  }
  const Enclosure range = number.enclose(160);
  Rational rest = range.middle();
  std::pair<Integer, Integer> before{0, 1};
  std::pair<Integer, Integer> last{1, 0};
  for (;;) {
    const Integer whole = round_to_integer(rest, Rounding::down);
    before = std::exchange(
        last, {whole * last.first + before.first, whole * last.second + before.second});
    if (msb(last.second) >= 64) {
      return std::nullopt;
    }
    if (const Rational guess(last.first, last.second); range.contains(guess)) {
      return number.equals(guess) ? std::optional(guess) : std::nullopt;
    }
    rest = 1 / (rest - Rational(whole));
  }
}

std::optional<Placement> rational_motion(const Body& body) {
  if (!body.rational) {
    return std::nullopt;
  }
  Placement motion;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      const std::optional<Rational> entry = as_short_fraction(body.principal.axes[i][j]);
      if (!entry) {
        return std::nullopt;
      }
      motion.linear[i][j] = *entry;
    }
  }
  motion.shift = -(motion.linear * body.rational->centroid);
  return motion;
}

Ball ball_around(const Enclosure& value) {
  return Ball(value.middle()) + Ball(Rational(value.width() / 2)) * Ball::unit_interval();
}

/// moment + mass factor.
Real with_parallel_axis(const Real& moment, const Body& body, const Rational& factor) {
  if (factor == 0) {
    return moment;
  }
  Real sum{[moment, mass = body.mass, factor](long bits) {
    return moment.enclose(bits + 2) + mass.enclose(bits + 2) * Enclosure(factor);
  }};
  if (body.rational && moment.equals) {
    sum.equals = [moment, term = body.rational->mass * factor](const Rational& value) {
      return moment.equals(value - term);
    };
  }
  return sum;
}

/// Copies what no rigid motion changes.
Body with_invariants(Body moved, std::shared_ptr<const Body> original) {
  moved.form = original->form;
  if (original->accuracy == Body::Accuracy::approximate) {
    moved.accuracy = Body::Accuracy::approximate;
  }
  moved.options = original->options;
  moved.volume = original->volume;
  moved.density = original->density;
  moved.mass = original->mass;
  moved.principal.moments = original->principal.moments;
  moved.principal.multiplicities = original->principal.multiplicities;
  moved.area = original->area;
  moved.area_bounds = original->area_bounds;
  moved.regions = original->regions;
  moved.original = std::move(original);
  return moved;
}

}  // namespace

PrincipalMotion::PrincipalMotion(const Body& body)
    : body_(std::make_shared<const Body>(body)), exact_(rational_motion(body)) {}

Matrix<Enclosure> PrincipalMotion::axes(long bits) const {
  Matrix<Enclosure> rows;
  for (std::size_t i = 0; i < 3; ++i) {
    for (std::size_t j = 0; j < 3; ++j) {
      rows[i][j] = outward(body_->principal.axes[i][j].enclose(bits), bits + 8);
    }
  }
  return rows;
}

Vector<Enclosure> PrincipalMotion::origin(long bits) const {
  const std::array<Real, 3>& centroid = body_->centroid;
  return {centroid[0].enclose(bits), centroid[1].enclose(bits), centroid[2].enclose(bits)};
}

Body PrincipalMotion::moved(const Body& part) const {
  const BodyOptions& given = part.options;
  const BodyOptions options =
      part.rational
          ? BodyOptions{.density = part.rational->density, .about = given.about}
          : BodyOptions{.density = given.density, .mass = given.mass, .about = given.about};
  const auto original = std::make_shared<const Body>(part);
  if (exact_ && part.rational) {
    return with_invariants(body_of(placed(part.rational->moments, *exact_), options), original);
  }
  const auto moments = [self = *this, original](long bits) {
    const Moments<Enclosure> shifted = translated(original->moments(bits), -self.origin(bits));
    const Matrix<Enclosure> rows = self.axes(bits + 16);
    return Moments<Enclosure>{shifted.volume, rows * shifted.first,
                              congruent(rows, shifted.second)};
  };
  return with_invariants(body_of(moments, options, turned_give_up_bits), original);
}

Body PrincipalMotion::moved_whole() const {
  const Body& own = *body_;
  Body body = exact_ ? moved(own)
                     : with_invariants(
                           {.accuracy = Body::Accuracy::certified,
                            .give_up_bits = own.rational ? turned_give_up_bits : own.give_up_bits},
                           body_);
  body.principal.axes_resolved = own.principal.axes_resolved;
  const Vector<Rational> point = own.options.about.value_or(Vector<Rational>{});
  for (std::size_t i = 0; i < 3; ++i) {
    body.centroid[i] = to_real(0);
    for (std::size_t j = 0; j < 3; ++j) {
      body.principal.axes[i][j] = to_real(i == j ? 1 : 0);
      body.inertia[i][j] =
          with_parallel_axis(i == j ? own.principal.moments[i] : to_real(0), own,
                             (i == j ? dot(point, point) : Rational(0)) - point[i] * point[j]);
    }
  }
  if (!exact_) {
    body.moments = [original = body_](long bits) {
      const Enclosure twice_density = original->density.enclose(bits) * Enclosure(2);
      const std::array<Real, 3>& moments = original->principal.moments;
      const Vector<Enclosure> m{moments[0].enclose(bits), moments[1].enclose(bits),
                                moments[2].enclose(bits)};
      return Moments<Enclosure>{
          .volume = original->moments(bits).volume,
          .second = Symmetric<Enclosure>{m.y + m.z - m.x, m.x + m.z - m.y, m.x + m.y - m.z} /
                    twice_density};
    };
  }
  return body;
}

HigherMoments<Enclosure> PrincipalMotion::turned(const HigherMoments<Enclosure>& moments,
                                                 long bits) const {
  // Each factor of a monomial can widen a ball by the sum of an axis's components, under 2.
  const long working = bits + 2L * moments.order() + 16;
  const Matrix<Enclosure> rows = axes(working);
  const WorkingPrecision precision(working);
  HigherMoments<Ball> balls(moments.order());
  for_each_monomial(moments.order(),
                    [&](const Powers& powers) { balls[powers] = ball_around(moments[powers]); });
  balls = mapped(balls, converted(rows, ball_around));
  HigherMoments<Enclosure> result(moments.order());
  for_each_monomial(moments.order(),
                    [&](const Powers& powers) { result[powers] = balls[powers].enclosure(); });
  return result;
}

PrincipalMotion::MovedMesh PrincipalMotion::moved(const Mesh& mesh, unsigned threads) const {
  const Placement scaling = Placement::scaling(body_->options.scale);
  if (exact_) {
    return {placed(mesh, *exact_ * scaling), 0};
  }
  constexpr long bits = 200;
  const Matrix<Enclosure> rows = axes(bits);
  const Vector<Enclosure> centroid = origin(bits);
  Mesh result = scaling == Placement{} ? mesh : placed(mesh, scaling);
  std::vector<Vector<double>> points(result.points.size());
  std::vector<double> errors(thread_count(threads));
  parallel_ranges(
      points.size(), 4096, threads, [&](std::size_t begin, std::size_t end, unsigned worker) {
        const WorkingPrecision precision(bits);
        const Matrix<Ball> turn = converted(rows, ball_around);
        const Vector<Rational> middle = converted(centroid, middle_of);
        const Vector<Ball> doubt =
            converted(converted(middle, point_enclosure) - centroid, ball_around);
        for (std::size_t k = begin; k < end; ++k) {
          // The difference is exact, so a far origin costs no digits.
          const Vector<Ball> point = turn * (converted(result.points[k] - middle,
                                                       [](const Rational& x) { return Ball(x); }) +
                                             doubt);
          for (std::size_t axis = 0; axis < 3; ++axis) {
            const Ball& value = point[axis];
            const double nearest = value.may_be_zero() ? 0 : value.nearest();
            if (!std::isfinite(nearest)) {
              throw Error("a coordinate in the principal frame is past a double's range");
            }
            points[k][axis] = nearest;
            errors[worker] = std::max(errors[worker], (value - Ball(nearest)).largest());
          }
        }
      });
  result.points = Points(std::move(points));
  return {std::move(result), Rational(*std::max_element(errors.begin(), errors.end()))};
}

Body in_principal_frame(const Body& body) {
  return body.original ? body : PrincipalMotion(body).moved_whole();
}

}  // namespace poinsot
