#include "harmonics/multiples_of_pi.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "base/ball.hpp"
#include "base/entries.hpp"
#include "poinsot/harmonics/transform.hpp"

namespace poinsot::harmonics {
namespace {

/// Roughly, in products of three limbs.
bool is_affordable(const HarmonicShape& shape, int order, long bits) {
  const auto length =
      static_cast<double>(integrand_degree(static_cast<std::size_t>(shape.degree()), order));
  const double per_point = shape.is_star() ? 40.0 + 2 * order * order
                                           : 300.0 + 2 * static_cast<double>(moment_count(order));
  return length * length * per_point * (1 + std::pow(static_cast<double>(bits) / 500, 1.7)) < 3e8;
}

}  // namespace

std::optional<Integer> common_denominator(const HarmonicShape& shape) {
  Integer common = 1;
  for (std::size_t which = 0; which < shape.series.size(); ++which) {
    const std::optional<Series<Rational>> series = rational_series(shape, which);
    if (!series) {
      return std::nullopt;
    }
    for (int l = 0; l <= series->degree(); ++l) {
      // By Rodrigues's formula, 2^l P_lm / sin^m theta has integer coefficients.
      Rational size = power(2, l);
      for (int m = 0; m <= l; ++m) {
        const Complex<Rational>& term = (*series)(l, m);
        common = lcm(common, lcm(denominator(term.re / size), denominator(term.im / size)));
        size *= l + m + 1;
      }
    }
  }
  return common;
}

std::optional<HigherMoments<Rational>> find_multiples(
    const HarmonicShape& shape, int order,
    const std::function<HigherMoments<Enclosure>(long bits)>& enclose) {
  HigherMoments<Rational> result(order);
  const std::optional<Integer> common = common_denominator(shape);
  if (!common) {
    return std::nullopt;
  }
  // The mean of a product of k sines and cosines of phi is a multiple of 2^-k, and the integral of
  // z^j is 2 / (j + 1). So each moment times its multiplier is an integer.
  Integer odd_multiple = 1;
  const std::size_t highest = integrand_degree(static_cast<std::size_t>(shape.degree()), order);
  for (std::size_t j = 0; j <= highest; j += 2) {
    odd_multiple = lcm(odd_multiple, Integer(j + 1));
  }
  const auto multiplier = [&](int n) {
    return power(Rational(*common * 4), n + 3) * odd_multiple * (n + 3);
  };
  const auto missing_bits = [&](const HigherMoments<Enclosure>& moments) {
    long missing = 0;
    for (int n = 0; n <= order; ++n) {
      const Rational factor = multiplier(n);
      for_each_of_degree(n, [&](const Powers& powers) {
        const Rational width = moments[powers].width() * factor;
        missing = std::max(missing, width == 0 ? 0 : floor_log2(width) + 2);
      });
    }
    return missing;
  };
  long bits = 128;
  HigherMoments<Enclosure> moments = enclose(bits);
  for (long missing = missing_bits(moments); missing > 0; missing = missing_bits(moments)) {
    bits += missing + 64;
    if (!is_affordable(shape, order, bits)) {
      return std::nullopt;
    }
    moments = enclose(bits);
  }
  for (int n = 0; n <= order; ++n) {
    const Rational factor = multiplier(n);
    for_each_of_degree(n, [&](const Powers& powers) {
      const Enclosure& range = moments[powers];
      result[powers] = round_to_integer(range.middle() * factor, Rounding::nearest) / factor;
      if (!range.contains(result[powers])) {
        throw std::logic_error("a moment is not the rational multiple of pi that it must be");
      }
    });
  }
  return result * Rational(result(0, 0, 0) < 0 ? -1 : 1);
}

Real times_pi(const Real& factor, int exponent) {
  if (exponent == 0) {
    return factor;
  }
  return {.enclose =
              [factor, exponent](long bits) {
                const WorkingPrecision precision(bits + 8);
                const Enclosure pi = Ball::pi().enclosure();
                return exponent > 0 ? factor.enclose(bits + 2) * pi : factor.enclose(bits + 2) / pi;
              },
          // Pi is transcendental.
          .equals = [factor](const Rational& value) { return value == 0 && factor.equals(0); }};
}

Body body_of_multiples(const Moments<Rational>& over_pi, const BodyOptions& options,
                       long give_up_bits) {
  const MassProperties exact = mass_properties(over_pi, options);
  const int in_mass = options.mass ? 0 : 1;
  Body body{
      .accuracy = Body::Accuracy::certified, .options = options, .give_up_bits = give_up_bits};
  body.moments = [shape = exact.moments](long bits) {
    return converted(shape, point_enclosure) * times_pi(to_real(1)).enclose(bits);
  };
  body.volume = times_pi(to_real(exact.volume));
  body.density = times_pi(to_real(exact.density), in_mass - 1);
  body.mass = times_pi(to_real(exact.mass), in_mass);
  body.principal.axes = exact.principal.axes;
  for (std::size_t i = 0; i < 3; ++i) {
    body.centroid[i] = to_real(exact.centroid[i]);
    body.principal.moments[i] = times_pi(exact.principal.moments[i], in_mass);
    for (std::size_t j = 0; j < 3; ++j) {
      body.inertia[i][j] = times_pi(to_real(exact.inertia.matrix()[i][j]), in_mass);
    }
  }
  return body;
}

}  // namespace poinsot::harmonics
