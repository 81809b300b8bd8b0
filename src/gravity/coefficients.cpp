#include "poinsot/gravity/coefficients.hpp"

#include <fmt/core.h>

#include <map>
#include <numeric>
#include <stdexcept>

#include "base/directed.hpp"
#include "base/placement.hpp"
#include "gravity/interfaces.hpp"
#include "gravity/normalization.hpp"
#include "poinsot/any_order.hpp"
#include "poinsot/error.hpp"
#include "poinsot/formulas/stokes.hpp"
#include "poinsot/harmonic_properties.hpp"

namespace poinsot {
namespace gravity {
namespace {

using harmonics::Series;

/// What turns solid_harmonic_integrals(), over the mass, into an unnormalized coefficient.
Rational stokes_factor(int l, int m, const Rational& radius) {
  return power(2 * radius, -l) * (m == 0 ? 1 : 2) / factorial(l);
}

/// From moments about the origin, after scaling.
Series<Rational> exact_coefficients(HigherMoments<Rational> moments, const StokesOptions& options) {
  if (options.center.is_centroid) {
    moments = central_moments(moments);
  } else if (options.center.point != Vector<Rational>{}) {
    moments = translated(std::move(moments), -options.center.point);
  }
  const Rational mass = moments(0, 0, 0);
  // Each degree is made whole, so that its many sums need no greatest common divisor.
  std::vector<Rational> divisors;
  for (int l = 0; l <= options.degree; ++l) {
    Integer common = 1;
    for_each_of_degree(l, [&](const Powers& p) { common = lcm(common, denominator(moments[p])); });
    for_each_of_degree(l, [&](const Powers& p) { moments[p] *= common; });
    divisors.push_back(mass * common);
  }
  Series<Rational> sums = solid_harmonic_integrals(std::move(moments));
  for (int l = 0; l <= options.degree; ++l) {
    for (int m = 0; m <= l; ++m) {
      sums(l, m) = sums(l, m) * Rational(stokes_factor(l, m, options.radius) / divisors[l]);
    }
  }
  return sums;
}

HigherMoments<Rational> mass_moments(const Body& body, const StokesOptions& options) {
  HigherMoments<Rational> moments(options.degree);
  for (const Interface& interface : interfaces_of(body)) {
    moments +=
        higher_moments_unvalidated(interface.mesh, options.degree, {.threads = options.threads}) *
        interface.jump;
  }
  return scaled_solid(std::move(moments), body.options.scale);
}

/// An unnormalized coefficient in the normalization that is asked for.
Real normalized(const Real& plain, Normalization normalization, int l, int m) {
  const Rational square = squared_factor(normalization, l, m);
  const bool has_pi = normalization == Normalization::ortho;
  return {.enclose = [=](long bits) {
    const Enclosure factor = has_pi ? enclose_pi(bits + 4) * Enclosure(square) : Enclosure(square);
    return outward(plain.enclose(bits), bits + 4) * sqrt(factor, bits + 4);
  }};
}

StokesNumber exact_number(const Rational& plain, int l, int m, const StokesOptions& options) {
  if (options.normalization == Normalization::unnormalized) {
    return {certify(to_real(plain), options.digits), plain};
  }
  Real number = normalized(to_real(plain), options.normalization, l, m);
  number.equals = [&](const Rational& value) {
    return options.normalization == Normalization::ortho
               ? plain == 0 && value == 0
               : plain.sign() == value.sign() &&
                     plain * plain * squared_factor(options.normalization, l, m) == value * value;
  };
  return {certify(number, options.digits)};
}

template <class MakeNumber>
StokesCoefficients tabulated(const StokesOptions& options, const MakeNumber& number_of) {
  StokesCoefficients result{options};
  for (int l = 0; l <= options.degree; ++l) {
    for (int m = 0; m <= l; ++m) {
      result.terms.push_back({number_of(l, m, false), number_of(l, m, true)});
    }
  }
  return result;
}

StokesCoefficients of_exact_moments(HigherMoments<Rational> moments, const StokesOptions& options) {
  const Series<Rational> plain = exact_coefficients(std::move(moments), options);
  return tabulated(options, [&](int l, int m, bool is_sine) {
    return exact_number(is_sine ? plain(l, m).im : plain(l, m).re, l, m, options);
  });
}

/// The n for which a turn of 1 / n about the z axis keeps the body and the centre; 0 for any turn.
int turns_of_symmetry(const Body& body, const SeriesCenter& center) {
  const HarmonicShape& shape = *body.harmonics;
  if (!shape.is_star() || abs(body.options.scale.x) != abs(body.options.scale.y) ||
      (!center.is_centroid && (center.point.x != 0 || center.point.y != 0))) {
    return 1;
  }
  int turns = 0;
  for (int l = 1; l <= shape.degree() && turns != 1; ++l) {
    for (int m = 1; m <= l; ++m) {
      const harmonics::Complex<Rational> term = shape.series[0](l, m);
      turns = term.re != 0 || term.im != 0 ? std::gcd(turns, m) : turns;
    }
  }
  return turns;
}

Series<Enclosure> enclosed_coefficients(const CertifiedHarmonics& shape, const Body& body,
                                        const StokesOptions& options, long bits) {
  // A coefficient is a difference of moments that are larger by about a bit a degree.
  bits += options.degree;
  const Vector<Rational>& scale = body.options.scale;
  HigherMoments<Enclosure> moments = options.center.is_centroid
                                         ? shape.central_moments(options.degree, bits, scale)
                                         : shape.moments(options.degree, bits, scale);
  if (!options.center.is_centroid && options.center.point != Vector<Rational>{}) {
    moments = translated(std::move(moments), converted(-options.center.point, point_enclosure));
  }
  const Enclosure mass = moments(0, 0, 0);
  Series<Enclosure> sums = solid_harmonic_integrals(std::move(moments));
  for (int l = 0; l <= options.degree; ++l) {
    for (int m = 0; m <= l; ++m) {
      sums(l, m) = sums(l, m) * (Enclosure(stokes_factor(l, m, options.radius)) / mass);
    }
  }
  return sums;
}

StokesCoefficients of_series(const Body& body, const StokesOptions& options) {
  const int degree = body.harmonics->degree();
  if ((options.degree + 3) * degree + options.degree > max_certified_integrand) {
    throw Error(fmt::format(
        "a shape of degree {} has certified coefficients to degree {}; for degree {}, shorten it "
        "with --degree {}",
        degree, (max_certified_integrand - 3 * degree) / (degree + 1), options.degree,
        (max_certified_integrand - options.degree) / (options.degree + 3)));
  }
  const CertifiedHarmonics shape(*body.harmonics, HarmonicMethod::transform, options.threads);
  if (const auto over_pi = shape.moments_over_pi(options.degree)) {
    return of_exact_moments(scaled_solid(*over_pi, body.options.scale), options);
  }
  const int turns = turns_of_symmetry(body, options.center);
  std::map<long, Series<Enclosure>> known;
  return tabulated(options, [&](int l, int m, bool is_sine) {
    if (l == 0 || (turns == 0 ? m : m % turns) != 0) {
      return StokesNumber{exact_number(l == 0 && !is_sine ? 1 : 0, l, m, options).value};
    }
    const auto enclose = [&](long bits) {
      if (!known.contains(bits)) {
        known.emplace(bits, enclosed_coefficients(shape, body, options, bits));
      }
      return is_sine ? known.at(bits)(l, m).im : known.at(bits)(l, m).re;
    };
    return StokesNumber{certify(normalized({enclose}, options.normalization, l, m), options.digits,
                                give_up_bits(body, options.digits))};
  });
}

}  // namespace
}  // namespace gravity

const std::array<StokesNumber, 2>& StokesCoefficients::operator()(int l, int m) const {
  if (m < 0 || m > l || l > options.degree) {
    throw std::out_of_range("no coefficient of this degree and order was computed");
  }
  return terms.at(harmonics::term_index(l, m));
}

StokesCoefficients stokes_coefficients(const Body& body, const StokesOptions& options) {
  gravity::require_gravitating(body);
  gravity::require_positive(options.radius, "reference radius");
  if (options.degree < 0 || options.degree > max_order) {
    throw Error(fmt::format("the degree of the coefficients must be from 0 to {}, not {}",
                            max_order, options.degree));
  }
  return body.harmonics ? gravity::of_series(body, options)
                        : gravity::of_exact_moments(gravity::mass_moments(body, options), options);
}

}  // namespace poinsot
