#include "harmonics/fixed_ball.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace poinsot::harmonics {
namespace {

/// Holds every FixedPoint exactly.
constexpr long fixed_ball_bits = 191;

struct FixedPair {
  FixedPoint re;
  FixedPoint im;
};

/// The sums of Circle::transform() over midpoints, of every `stride`th term.
void transform_midpoints(const Complex<FixedBall>* terms, std::span<const Complex<FixedBall>> roots,
                         std::size_t stride, std::span<FixedPair> sums) {
  const auto turned = [&](const FixedPair& z, std::size_t k) {
    const FixedPoint& cosine = roots[k].re.middle();
    const FixedPoint& sine = roots[k].im.middle();
    return k == 0 ? z
           : 4 * k == roots.size()
               ? FixedPair{FixedPoint() - z.im, z.re}
               : FixedPair{sum_of_products(z.re, cosine, FixedPoint() - z.im, sine),
                           sum_of_products(z.re, sine, z.im, cosine)};
  };
  const auto term = [&](std::size_t k) {
    return FixedPair{terms[k * stride].re.middle(), terms[k * stride].im.middle()};
  };
  if (sums.size() % 2 == 1) {
    for (std::size_t j = 0; j < sums.size(); ++j) {
      sums[j] = term(0);
      for (std::size_t k = 1; k < sums.size(); ++k) {
        const FixedPair next = turned(term(k), j * k % sums.size() * stride);
        sums[j] = {sums[j].re + next.re, sums[j].im + next.im};
      }
    }
    return;
  }
  const std::size_t half = sums.size() / 2;
  if (half == 1) {
    sums[0] = term(0);
    sums[1] = term(1);
  } else {
    transform_midpoints(terms, roots, 2 * stride, sums.first(half));
    transform_midpoints(terms + stride, roots, 2 * stride, sums.last(half));
  }
  for (std::size_t j = 0; j < half; ++j) {
    const FixedPair odd = turned(sums[half + j], j * stride);
    sums[half + j] = {sums[j].re - odd.re, sums[j].im - odd.im};
    sums[j] = {sums[j].re + odd.re, sums[j].im + odd.im};
  }
}

}  // namespace

FixedBall::FixedBall(const Ball& value) {
  if (value.is_zero()) {
    return;
  }
  if (value.exponent_bound() > 29) {
    *this = unbounded();
    return;
  }
  const WorkingPrecision precision(fixed_ball_bits);
  // Each step takes off a double that is a whole number of units; what is left is the radius.
  Ball rest = ldexp(value, FixedPoint::fraction_bits);
  for (int step = 0; step < 4; ++step) {
    const double part = std::trunc(rest.nearest());
    rest = rest - Ball(part);
    // These differences drop a double's leading bits, so they are exact.
    const double top = std::trunc(part * 0x1p-124);
    const double middle = std::trunc((part - top * 0x1p124) * 0x1p-62);
    const double low = part - top * 0x1p124 - middle * 0x1p62;
    middle_ =
        middle_ + FixedPoint(static_cast<std::int64_t>(low), static_cast<std::int64_t>(middle),
                             static_cast<std::uint64_t>(static_cast<std::int64_t>(top)));
  }
  radius_ = rest.is_zero() ? 0 : std::max(rest.largest(), 1.0);
}

std::optional<Ball> FixedBall::ball() const {
  if (!std::isfinite(radius_)) {
    return std::nullopt;
  }
  const Integer base = Integer(1) << FixedPoint::limb_bits;
  const Integer units = (base * middle_.top() + middle_.middle()) * base + middle_.low();
  return ldexp(Ball(Rational(units)) + Ball(radius_) * Ball::unit_interval(),
               -FixedPoint::fraction_bits);
}

FixedBall operator/(const FixedBall& a, const FixedBall& b) {
  const WorkingPrecision precision(fixed_ball_bits);
  const std::optional<Ball> above = a.ball();
  const std::optional<Ball> below = b.ball();
  return above && below && !below->may_be_zero() ? FixedBall(*above / *below)
                                                 : FixedBall::unbounded();
}

FixedBall atan(const FixedBall& a) {
  const WorkingPrecision precision(fixed_ball_bits);
  const std::optional<Ball> slope = a.ball();
  return slope ? FixedBall(atan(*slope)) : a;
}

template <>
Circle<FixedBall>::Circle(std::size_t count) {
  const WorkingPrecision precision(fixed_ball_bits);
  const Circle<Ball> precise(count);
  for (std::size_t k = 0; k < count; ++k) {
    roots_.push_back({FixedBall(precise[k].re), FixedBall(precise[k].im)});
  }
}

// Errors are taken as moduli. The true roots have the modulus 1, so an error reaches a sum with its
// own size, and a sum's error is at most the total of those that feed it:
// - The terms' own, which `spread` adds up.
// - One for each product. A sum is a tree over the n terms, so it has fewer than n products. With a
//   root that is off by d, the product of x errs by |x| d, plus under 2 for rounding both parts.
//   Each true x is a sum of turned midpoints, so within `sizes`; the errors add far less than 1 to
//   that, since the last is under n 2^30 d units. That also keeps every step in range.
template <>
Circle<FixedBall>::Values Circle<FixedBall>::transform(const Values& terms) const {
  double sizes = 1;
  double spread = 0;
  double root_error = 0;
  for (std::size_t k = 0; k < size(); ++k) {
    sizes += terms[k].re.middle().size() + terms[k].im.middle().size();
    spread += terms[k].re.radius() + terms[k].im.radius();
    root_error = std::max(root_error, roots_[k].re.radius() + roots_[k].im.radius());
  }
  if (sizes > 0x1p29 || root_error > 0x1p20 || size() > (1U << 20U)) {
    return Values(size(), {FixedBall::unbounded(), FixedBall::unbounded()});
  }
  // The last factor covers the roundings of up to 2^20 steps of the loop above.
  const double radius =
      (spread + static_cast<double>(size()) * (sizes * root_error + 2)) * (1 + 0x1p-30);
  std::vector<FixedPair> sums(size());
  transform_midpoints(terms.data(), roots_, 1, sums);
  Values result;
  result.reserve(size());
  for (const auto& [re, im] : sums) {
    result.push_back({{re, radius}, {im, radius}});
  }
  return result;
}

}  // namespace poinsot::harmonics
