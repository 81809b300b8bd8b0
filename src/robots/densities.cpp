#include "robots/densities.hpp"

#include <algorithm>
#include <cmath>

namespace poinsot::robots {
namespace {

Point9 joined(const Vector<Extended>& v, const Symmetric<Extended>& t) {
  return {v.x, v.y, v.z, t.xx, t.yy, t.zz, t.xy, t.xz, t.yz};
}

/// The tensor is in the declared axes, since those are the entries whose digits are known.
Point9 numbers_of(const Comparison& link, const Vector<Extended>& first,
                  const Symmetric<Extended>& second) {
  return joined(first, inertia_from_second_moment(congruent(link.axes(), second)));
}

Point9 numbers_of(const Comparison& link, const Moments<Rational>& body, Addition addition) {
  const Extended size = link.size();
  const Vector<Extended> first =
      converted(centroid(body) - link.declared().frame.shift, nearest_extended) / size;
  const Symmetric<Extended> spread =
      converted(central_second_moment(body) / body.volume, nearest_extended) / (size * size);
  return numbers_of(link, first, addition == Addition::right ? spread + outer(first) : spread);
}

const Point9& lowest_of(const std::vector<Point9>& points, const Point9& direction) {
  const Point9* lowest = &points.at(0);
  Extended least = HUGE_VALL;
  for (const Point9& point : points) {
    if (const Extended height = inner(point, direction); height < least) {
      least = height;
      lowest = &point;
    }
  }
  return *lowest;
}

}  // namespace

DeclaredRange::DeclaredRange(const Comparison& link, Extended tolerance, Extended shrinking) {
  const Declaration& declared = link.declared();
  const Extended size = link.size();
  const Extended unit = nearest_extended(declared.mass) * size * size * shrinking;
  const Symmetric<Extended> tensor = converted(declared.inertia, nearest_extended) / unit;
  const Vector<Extended> drift = converted(declared.centroid_slack, nearest_extended) / size +
                                 Vector<Extended>{tolerance, tolerance, tolerance};
  const Point9 middle = joined({}, tensor);
  const Point9 slack = joined(drift, converted(declared.inertia_slack, nearest_extended) / unit);
  // A true centroid that is off the declared one adds its own parallel-axis term.
  const auto magnitude = [](Extended x) { return std::abs(x); };
  const Point9 shift =
      joined({}, inertia_from_second_moment(outer(converted(link.axes(), magnitude) * drift)));
  const Extended allowance = tolerance * largest_magnitude(entries(tensor.matrix()));
  const Extended mass_slack = nearest_extended(declared.mass_slack / declared.mass);
  for (std::size_t i = 0; i < middle.size(); ++i) {
    const Extended room = slack[i] + (i < 3 ? 0 : allowance + mass_slack * std::abs(middle[i]));
    low_[i] = middle[i] - room + std::min(shift[i], 0.0L);
    high_[i] = middle[i] + room + std::abs(shift[i]);
  }
}

Point9 DeclaredRange::highest(const Point9& direction) const {
  Point9 corner{};
  for (std::size_t i = 0; i < corner.size(); ++i) {
    corner[i] = direction[i] > 0 ? high_[i] : low_[i];
  }
  return corner;
}

bool parts_can_give(const Comparison& link, const std::vector<Moments<Rational>>& parts,
                    Extended tolerance, Addition addition) {
  std::vector<Point9> bodies;
  for (const Moments<Rational>& part : parts) {
    if (part.volume > 0) {
      bodies.push_back(numbers_of(link, part, addition));
    }
  }
  const DeclaredRange range(link, tolerance);
  return holds_origin([&](const Point9& direction) {
           return plus(lowest_of(bodies, direction), range.highest(direction), -1);
         }) == Membership::inside;
}

HullDensities::HullDensities(const Comparison& link, const Parts& parts, PartMeasurer& measurer,
                             Extended tolerance)
    : link_(&link),
      tolerance_(tolerance),
      uniform_(numbers_of(link, link.solid().moments, Addition::right)),
      body_centroid_{uniform_[0], uniform_[1], uniform_[2]},
      hull_(measurer.hull(parts, centroid(link.solid().moments), link.size())),
      tried_{lowest_point_mass({1})} {}

Point9 HullDensities::lowest_point_mass(const Point9& direction) const {
  const auto& [x, y, z, xx, yy, zz, xy, xz, yz] = direction;
  const Symmetric<Extended> square =
      congruent(transposed(link_->axes()),
                Symmetric<Extended>{yy + zz, xx + zz, xx + yy, -xy / 2, -xz / 2, -yz / 2});
  const Vector<Extended> linear =
      Vector<Extended>{x, y, z} + square.matrix() * body_centroid_ * 2.0L;
  const auto narrowed = [](Extended value) { return static_cast<double>(value); };
  const Vector<double> found =
      lowest_point({converted(square, narrowed), converted(linear, narrowed)}, hull_);
  const Vector<Extended> point = Vector<Extended>{found.x, found.y, found.z} + body_centroid_;
  return numbers_of(*link_, point, outer(point));
}

Membership HullDensities::give(const DeclaredRange& range, Extended uniform_share,
                               bool with_tensor) {
  return holds_origin([&](const Point9& direction) {
    const auto misfit = [&](const Point9& point_mass) {
      Point9 gap = plus(plus(plus({}, uniform_, uniform_share), point_mass, 1 - uniform_share),
                        range.highest(direction), -1);
      std::fill(gap.begin() + (with_tensor ? 9 : 3), gap.end(), 0);
      return gap;
    };
    const Point9 known = misfit(lowest_of(tried_, direction));
    return inner(known, direction) <= 0 ? known
                                        : misfit(tried_.emplace_back(lowest_point_mass(direction)));
  });
}

Membership HullDensities::give_centroid() { return give({*link_, tolerance_}, 0, false); }

int HullDensities::uniform_percent() {
  const DeclaredRange range(*link_, tolerance_);
  int given = 0;
  for (int refused = 100; refused - given > 1;) {
    const int middle = (given + refused) / 2;
    (give(range, middle / 100.0L) == Membership::inside ? given : refused) = middle;
  }
  return given;
}

Extended HullDensities::excess() {
  Extended refused = 1;
  Extended given =
      1000 * std::max(1.0L, trace(link_->declared_tensor()) / trace(link_->body_tensor()));
  for (int step = 0; step < 24 && given > refused * 1.01L; ++step) {
    const Extended middle = std::sqrt(given * refused);
    (give({*link_, tolerance_, middle}, 0) == Membership::outside ? refused : given) = middle;
  }
  return refused;
}

}  // namespace poinsot::robots
