// At the radius's least point its slope is zero, so at a distance d it is at most H d^2 / 2 more,
// where H bounds the second derivative along great circles. A cell whose centre is above that
// cannot hold a least point that is not positive. The other cells are split.

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>
#include <numbers>
#include <utility>

#include "base/parallel.hpp"
#include "harmonics/findings.hpp"

namespace poinsot::harmonics {
namespace {

struct RadiusBounds {
  long exponent = 0;  ///< of a power of two near the largest radius
  Ball mean;
  Ball variation;  ///< the radius is within this of its mean
  Ball curvature;
};

RadiusBounds radius_bounds(const Series<Ball>& radius) {
  RadiusBounds bounds{.mean = radius(0, 0).re, .variation = {}, .curvature = {}};
  for (int l = 1; l <= radius.degree(); ++l) {
    // The squares of one degree's Schmidt functions add up to 1 at every point.
    Ball squares;
    Ball size(1);
    for (int m = 0; m <= l; ++m) {
      squares = squares + (radius(l, m) * conjugate(radius(l, m))).re / size;
      size = m == l ? size : size * Ball((m == 0 ? 2 : 1) * (l + m + 1)) / Ball(l - m);
    }
    const Ball amplitude = sqrt(squares);
    bounds.variation = bounds.variation + amplitude;
    // On a great circle this part is a trigonometric polynomial: Bernstein's inequality.
    bounds.curvature = bounds.curvature + amplitude * Ball(l * l);
  }
  bounds.exponent = std::max(bounds.mean.exponent_bound(), bounds.variation.exponent_bound());
  return bounds;
}

/// The radius in doubles, with a bound on their error.
class RoundedRadius {
 public:
  RoundedRadius(const DoubleFourier<Ball>& radius, long exponent) {
    Ball sizes;
    Ball rounding;
    for (const std::vector<Complex<Ball>>& order : radius.terms) {
      terms_.emplace_back();
      for (const Complex<Ball>& term : order) {
        const auto rounded = [&](const Ball& value) {
          if (value.is_zero()) {
            return 0.0;
          }
          const Ball scaled = ldexp(value, -exponent);
          sizes = sizes + Ball(scaled.largest());
          rounding = rounding + Ball((scaled - Ball(scaled.nearest())).largest());
          return scaled.nearest();
        };
        terms_.back().push_back({rounded(term.re), rounded(term.im)});
      }
    }
    // In each angle, a power of e^(ix) is off by under 4 roundings a step and a sum by 2 a term.
    const double roundings = 16.0 * static_cast<double>(terms_.size() + 1);
    error_ = (sizes * Ball(roundings * 0x1p-53) + rounding + Ball(0x1p-900)).largest();
  }

  [[nodiscard]] double error() const { return error_; }

  /// C + iS of each order on one ring.
  [[nodiscard]] std::vector<Complex<double>> ring(const Complex<double>& polar) const {
    std::vector<Complex<double>> turns{{1, 0}};
    while (turns.size() < terms_.size()) {
      turns.push_back(turns.back() * polar);
    }
    std::vector<Complex<double>> orders(terms_.size());
    for (std::size_t m = 0; m < terms_.size(); ++m) {
      for (std::size_t k = 0; k < terms_.size(); ++k) {
        orders[m] = orders[m] + terms_[m][k] * (m % 2 == 0 ? turns[k].re : turns[k].im);
      }
    }
    return orders;
  }

  /// At several longitudes. Their recurrences run side by side, which hides the latency of each.
  static std::vector<double> at(const std::vector<Complex<double>>& orders,
                                const std::vector<Complex<double>>& arounds) {
    std::vector<double> sums(arounds.size());
    std::vector<Complex<double>> turns(arounds.size(), {1, 0});
    for (const Complex<double> order : orders) {
      for (std::size_t k = 0; k < arounds.size(); ++k) {
        sums[k] += order.re * turns[k].re + order.im * turns[k].im;
        turns[k] = turns[k] * arounds[k];
      }
    }
    return sums;
  }

 private:
  std::vector<std::vector<Complex<double>>> terms_;
  double error_ = 0;
};

/// The cells of one level that are still in doubt: for each band, its sectors. Their side is
/// pi / 2^level.
using Cells = std::map<int, std::vector<int>>;

/// e^(ix) at the middle of a band or a sector.
Complex<double> middle_turn(int index, int level) {
  const Ball angle = ldexp(Ball::pi() * Ball(2 * index + 1), -level - 1);
  return {cos(angle).nearest(), sin(angle).nearest()};
}

struct BandValues {
  int band;
  const std::vector<int>* sectors;
  Complex<double> polar;
  std::vector<double> radii;
};

std::vector<BandValues> evaluate(const RoundedRadius& radius, const Cells& cells, int level,
                                 unsigned threads) {
  std::vector<BandValues> bands;
  std::map<int, Complex<double>> turns;
  for (const auto& [band, sectors] : cells) {
    bands.push_back({band, &sectors, middle_turn(band, level), {}});
    for (const int sector : sectors) {
      if (const auto [turn, is_new] = turns.try_emplace(sector); is_new) {
        turn->second = middle_turn(sector, level);
      }
    }
  }
  parallel_for(bands.size(), level < 7 ? 1 : threads, [&](std::size_t task, unsigned /*worker*/) {
    BandValues& values = bands[task];
    std::vector<Complex<double>> arounds;
    for (const int sector : *values.sectors) {
      arounds.push_back(turns.at(sector));
    }
    values.radii = RoundedRadius::at(radius.ring(values.polar), arounds);
  });
  return bands;
}

RadiusSearch split_cells(const DoubleFourier<Ball>& function, const RadiusBounds& bounds,
                         unsigned threads) {
  constexpr int last_level = 28;
  const RoundedRadius radius(function, bounds.exponent);
  const double curvature = ldexp(bounds.curvature, -bounds.exponent).largest();
  std::size_t allowance = (1U << 18U) + 128 * function.degree() * function.degree();
  RadiusSearch result;
  double least = std::numeric_limits<double>::infinity();
  Cells cells{{0, {0, 1}}};
  for (int level = 0; !cells.empty(); ++level) {
    // No point of a cell is farther from its centre than sqrt(2) times half its side.
    const double side = std::ldexp(std::numbers::pi, -level);
    const double safe = (curvature * side * side / 4 + radius.error()) * (1 + 0x1p-40);
    Cells next;
    std::size_t count = 0;
    for (const BandValues& values : evaluate(radius, cells, level, threads)) {
      for (std::size_t k = 0; k < values.radii.size(); ++k) {
        const int sector = (*values.sectors)[k];
        if (values.radii[k] < least) {
          least = values.radii[k];
          result.theta = (values.band + 0.5) * side;
          result.phi = (sector + 0.5) * side;
        }
        for (int quarter = 0; quarter < 4 && values.radii[k] <= safe; ++quarter, ++count) {
          next[2 * values.band + quarter / 2].push_back(2 * sector + quarter % 2);
        }
      }
    }
    if (least < -radius.error() || count > allowance || (count > 0 && level == last_level)) {
      result.verdict = least < -radius.error() ? Verdict::invalid : Verdict::closed;
      result.radius = Rational(least) * power(2, bounds.exponent);
      return result;
    }
    allowance -= count;
    cells = std::move(next);
  }
  return {.verdict = Verdict::solid};
}

/// No cell has its centre at a pole, and only there can a radius that touches zero be proved to.
std::optional<RadiusSearch> search_poles(const HarmonicShape& shape, const Series<Ball>& radius) {
  const std::optional<Series<Rational>> exact = rational_series(shape);
  for (const int side : {1, -1}) {
    Enclosure value(0);
    for (int l = 0; l <= radius.degree(); ++l) {
      const Enclosure term = exact ? Enclosure((*exact)(l, 0).re) : radius(l, 0).re.enclosure();
      value = value + (side < 0 && l % 2 == 1 ? -term : term);
    }
    if (value.high <= 0) {
      return RadiusSearch{Verdict::invalid, value.middle(), side > 0 ? 0 : std::numbers::pi, 0};
    }
  }
  return std::nullopt;
}

}  // namespace

RadiusSearch search_radius(const HarmonicShape& shape, const Series<Ball>& series,
                           const std::function<const DoubleFourier<Ball>&()>& radius,
                           unsigned threads) {
  const RadiusBounds bounds = radius_bounds(series);
  if ((bounds.mean - bounds.variation).enclosure().low > 0) {
    return {.verdict = Verdict::solid};
  }
  if (std::optional<RadiusSearch> failure = search_poles(shape, series)) {
    return std::move(*failure);
  }
  return split_cells(radius(), bounds, threads);
}

}  // namespace poinsot::harmonics
