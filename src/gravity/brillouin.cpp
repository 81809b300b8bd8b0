#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>
#include <vector>

#include "base/directed.hpp"
#include "base/entries.hpp"
#include "gravity/interfaces.hpp"
#include "poinsot/gravity/coefficients.hpp"
#include "poinsot/harmonics/fourier.hpp"
#include "shapes/harmonic_convention.hpp"

namespace poinsot {
namespace gravity {
namespace {

Certified farthest_corner(const Body& body, const Vector<Rational>& center, int digits) {
  Rational square;
  for (const Interface& interface : interfaces_of(body)) {
    for (std::size_t i = 0; i < interface.mesh.points.size(); ++i) {
      const Vector<Rational> offset =
          stretched(interface.mesh.points[i], body.options.scale) - center;
      square = std::max(square, dot(offset, offset));
    }
  }
  return certify({.enclose = [&](long bits) { return sqrt(Enclosure(square), bits); },
                  .equals = [&](const Rational& x) { return x >= 0 && x * x == square; }},
                 digits);
}

/// e^(i angle).
using Turn = std::complex<double>;

constexpr int most_halvings = 30;

/// The distance of a harmonic surface from a point, in doubles with a bound on their error.
class SurfaceDistance {
 public:
  SurfaceDistance(const Body& body, const Vector<Enclosure>& center)
      : is_star_(body.harmonics->is_star()) {
    const harmonics::Spectra spectra = harmonics::spectra_of(*body.harmonics);
    const Vector<Rational> scale = body.options.scale * power(2, spectra.exponent);
    const Vector<Rational> middle = converted(center, middle_of);
    unit = std::max(largest_magnitude(entries(scale)), largest_magnitude(entries(middle)));
    const auto in_units = [&](const Rational& x) { return nearest_double(x / unit); };
    scale_ = converted(scale, in_units);
    center_ = converted(middle, in_units);
    error = 2 * in_units(center.x.width() + center.y.width() + center.z.width());
    const double size = 2 + expand(*body.harmonics, spectra.exponent);
    // A Turn errs by under 2^-46, after its 30 products, and each power by as much again.
    error += size * (spectra.degree() + 2) * 0x1p-44;
    bound_derivatives(spectra);
  }

  Rational unit;
  double error = 0;
  /// No component of the position has a larger second derivative along a great circle.
  double curvature = 0;
  /// No distance is larger, by the triangle inequality.
  double ceiling = 0;

  /// At one colatitude, for each longitude.
  [[nodiscard]] std::vector<double> around(const Turn& polar, const std::vector<Turn>& at) const {
    std::vector<std::vector<Turn>> orders;
    orders.reserve(series_.size());
    for (const std::vector<std::vector<Turn>>& terms : series_) {
      orders.push_back(orders_at(terms, polar));
    }
    std::vector<double> distances;
    distances.reserve(at.size());
    for (const Turn& turn : at) {
      Vector<double> point;
      for (std::size_t which = 0; which < orders.size(); ++which) {
        Turn power = 1;
        for (const Turn& order : orders[which]) {
          point[which] += order.real() * power.real() + order.imag() * power.imag();
          power *= turn;
        }
      }
      if (is_star_) {
        point =
            Vector<double>{polar.imag() * turn.real(), polar.imag() * turn.imag(), polar.real()} *
            point.x;
      }
      point = Matrix<double>::diagonal(scale_) * point - center_;
      distances.push_back(std::sqrt(dot(point, point)));
    }
    return distances;
  }

 private:
  /// Returns the sum of the terms' sizes.
  double expand(const HarmonicShape& shape, int exponent) {
    const WorkingPrecision precision(100 + 2 * shape.degree() / 3);
    double size = 0;
    const auto rounded = [&](const Ball& term) {
      const Ball value = ldexp(term, -exponent);
      error += (value - Ball(value.nearest())).largest();
      size += std::abs(value.nearest());
      return value.nearest();
    };
    for (std::size_t which = 0; which < shape.series.size(); ++which) {
      auto& terms = series_.emplace_back();
      const auto fourier = harmonics::double_fourier(harmonics::ball_series(shape, which));
      for (const auto& order : fourier.terms) {
        terms.emplace_back();
        for (const harmonics::Complex<Ball>& term : order) {
          terms.back().emplace_back(rounded(term.re), rounded(term.im));
        }
      }
    }
    return size;
  }

  /// By Bernstein's inequality: along a great circle, each degree's part of the position is a
  /// trigonometric polynomial of that degree, or of one more for a radius.
  void bound_derivatives(const harmonics::Spectra& spectra) {
    ceiling = std::sqrt(dot(center_, center_));
    for (std::size_t which = 0; which < spectra.series.size(); ++which) {
      const double stretch =
          is_star_ ? largest_magnitude(entries(scale_)) : std::abs(scale_[which]);
      double frequency = is_star_ ? 1 : 0;
      for (const double amplitude : spectra.series[which].amplitudes()) {
        ceiling += stretch * amplitude;
        curvature += stretch * amplitude * frequency * frequency;
        frequency += 1;
      }
    }
    const double rounding = 1 + (spectra.degree() + 2) * 0x1p-44;
    ceiling = ceiling * rounding + error;
    curvature *= rounding;
  }

  /// C + iS of each order on one ring.
  static std::vector<Turn> orders_at(const std::vector<std::vector<Turn>>& terms,
                                     const Turn& polar) {
    std::vector<Turn> powers{1};
    while (powers.size() < terms.size()) {
      powers.push_back(powers.back() * polar);
    }
    std::vector<Turn> orders(terms.size());
    for (std::size_t m = 0; m < terms.size(); ++m) {
      for (std::size_t k = 0; k < terms.size(); ++k) {
        orders[m] += terms[m][k] * (m % 2 == 0 ? powers[k].real() : powers[k].imag());
      }
    }
    return orders;
  }

  bool is_star_;
  Vector<double> scale_;
  Vector<double> center_;
  std::vector<std::vector<std::vector<Turn>>> series_;  ///< as in DoubleFourier
};

/// Cells of colatitude and longitude, by their middles. None is wider on the sphere than it is
/// high.
struct CellRing {
  Turn polar;
  std::vector<Turn> meridians;
  int halvings = 0;  ///< of a longitude of pi, which give a cell's width
};

/// A quarter of a side that has been halved so many times.
Turn quarter_side(int halvings) {
  static const std::array<Turn, most_halvings> turns = [] {
    const WorkingPrecision precision(64);
    std::array<Turn, most_halvings> all;
    for (int k = 0; k < most_halvings; ++k) {
      const Ball angle = ldexp(Ball::pi(), -k - 2);
      all.at(k) = {cos(angle).nearest(), sin(angle).nearest()};
    }
    return all;
  }();
  return turns.at(halvings);
}

/// The northern or southern half of a ring that is at `level`. Near a pole its cells are already
/// narrow enough.
CellRing half_ring(const CellRing& ring, int level, bool is_northern) {
  const Turn polar =
      ring.polar * (is_northern ? std::conj(quarter_side(level)) : quarter_side(level));
  const double largest_sine = std::abs(polar.imag()) + std::ldexp(0.8, -level) + 0x1p-40;
  if (largest_sine <= std::ldexp(1.0, ring.halvings - level - 1)) {
    return {polar, ring.meridians, ring.halvings};
  }
  CellRing half{polar, {}, ring.halvings + 1};
  const Turn step = quarter_side(ring.halvings);
  for (const Turn& meridian : ring.meridians) {
    half.meridians.insert(half.meridians.end(), {meridian * step, meridian * std::conj(step)});
  }
  return half;
}

/// Branch and bound. At the farthest point the distance is stationary, so at the middle of that
/// point's cell it is less by at most the curvature times half the square of the way there.
Enclosure farthest_of_series(const Body& body, const Vector<Enclosure>& center) {
  const SurfaceDistance surface(body, center);
  const auto terms = static_cast<std::size_t>(body.harmonics->degree()) + 1;
  // A ridge of equal distance keeps all its cells, so the work has limits.
  const std::size_t most_cells = (std::size_t{1} << 12U) * (terms + 7);
  const std::size_t most_rings = (std::size_t{1} << 30U) / (terms * terms);
  std::vector<CellRing> rings{{{0, 1}, {{0, 1}, {0, -1}}}};
  double best = 0;
  double upper = surface.ceiling;
  for (int level = 0; level < most_halvings; ++level) {
    const double side = std::ldexp(std::numbers::pi * (1 + 0x1p-40), -level);
    const double drop = surface.curvature * side * side / 4;
    std::vector<std::vector<double>> distances;
    for (const CellRing& ring : rings) {
      distances.push_back(surface.around(ring.polar, ring.meridians));
      best = std::max(best, std::ranges::max(distances.back()));
    }
    upper = std::min(upper, best + drop + surface.error);

    std::vector<CellRing> finer;
    std::size_t cells = 0;
    for (std::size_t i = 0; i < rings.size(); ++i) {
      CellRing kept{rings[i].polar, {}, rings[i].halvings};
      for (std::size_t j = 0; j < distances[i].size(); ++j) {
        if (distances[i][j] + drop + 2 * surface.error >= best) {
          kept.meridians.push_back(rings[i].meridians[j]);
        }
      }
      for (const bool is_northern : {true, false}) {
        if (!kept.meridians.empty()) {
          cells += finer.emplace_back(half_ring(kept, level, is_northern)).meridians.size();
        }
      }
    }
    rings = std::move(finer);
    if (upper - best < 4 * surface.error || cells > most_cells || rings.size() > most_rings ||
        rings.empty()) {
      break;
    }
  }
  return {Rational(std::max(0.0, best - surface.error)) * surface.unit,
          Rational(upper) * surface.unit};
}

}  // namespace
}  // namespace gravity

Certified brillouin_radius(const Body& body, const SeriesCenter& center, int digits) {
  gravity::require_gravitating(body);
  if (!body.harmonics) {
    return gravity::farthest_corner(
        body, center.is_centroid ? body.rational->centroid : center.point, digits);
  }
  Enclosure range = gravity::farthest_of_series(
      body, center.is_centroid ? enclose_each(body.centroid, 64)
                               : converted(center.point, point_enclosure));
  Certified radius = certify({[&](long /*bits*/) { return range; }}, digits, 1);
  radius.settled = false;
  return radius;
}

}  // namespace poinsot
