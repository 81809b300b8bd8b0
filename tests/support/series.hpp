#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <mpfr.h>

#include <cmath>
#include <numbers>
#include <random>
#include <string>
#include <vector>

#include "poinsot/harmonic_files.hpp"
#include "poinsot/harmonic_properties.hpp"
#include "support/files.hpp"
#include "support/generators.hpp"

namespace poinsot::test {

using testing::HasSubstr;

inline constexpr double pi = std::numbers::pi;
inline constexpr HarmonicConvention unnormalized{Normalization::unnormalized};

struct Term {
  int l;
  int m;
  const char* a;
  const char* b = "0";
};

inline HarmonicCoefficients series_of(const std::vector<Term>& terms) {
  HarmonicCoefficients series;
  for (const auto& [l, m, a, b] : terms) {
    series.set_text(l, m, a, b);
  }
  return series;
}

inline HarmonicShape star_of(const std::vector<Term>& terms, HarmonicConvention convention = {}) {
  return {{series_of(terms)}, convention};
}

/// r = 1 + cos(theta) / 2.
inline HarmonicShape limacon() {
  return star_of({{0, 0, "1"}, {1, 0, "1/2"}}, {Normalization::schmidt});
}

/// A mean radius of 1 in the 4pi normalization, and every other term small enough for a body.
inline HarmonicShape bumpy(int degree, unsigned seed, HarmonicConvention convention = {}) {
  std::mt19937 random(seed);
  HarmonicCoefficients series;
  for (int l = 0; l <= degree; ++l) {
    const auto next = [&] { return (static_cast<int>(random() % 2001) - 1000) / (1.2e4 * l * l); };
    for (int m = 0; m <= l; ++m) {
      const double a = l == 0 ? 1 : next();
      series.set_doubles(l, m, a, m == 0 ? 0 : next());
    }
  }
  return {{series}, convention};
}

/// The unnormalized series of c + a.n + n.Bn on the unit sphere, from the functions' Cartesian
/// forms.
inline HarmonicCoefficients quadratic(const Rational& c, const Vector<Rational>& a,
                                      const Symmetric<Rational>& b = {}) {
  HarmonicCoefficients series;
  series.set(0, 0, c + trace(b) / 3);
  series.set(1, 0, a.z);
  series.set(1, 1, a.x, a.y);
  series.set(2, 0, b.zz - trace(b) / 3);
  series.set(2, 1, b.xz * 2 / 3, b.yz * 2 / 3);
  series.set(2, 2, (b.xx - b.yy) / 6, b.xy / 3);
  return series;
}

/// The unit sphere under x -> linear x + shift, as x, y and z.
inline HarmonicShape mapped_sphere(const Matrix<Rational>& linear, const Point& shift = {}) {
  return {
      {quadratic(shift.x, linear.x), quadratic(shift.y, linear.y), quadratic(shift.z, linear.z)},
      unnormalized};
}

/// To 1000 bits, from MPFR.
inline Enclosure enclosed_pi() {
  mpfr_t value;
  mpfr_init2(value, 1010);
  mpfr_const_pi(value, MPFR_RNDD);
  Rational low;
  mpfr_get_q(low.backend().data(), value);
  mpfr_clear(value);
  return {low, low + power(2, -1000)};
}

inline double middle(const Enclosure& value) { return nearest_double(value.middle()); }

/// Whether two enclosures meet, and are each too narrow to do so by chance.
inline testing::AssertionResult agree(const Enclosure& a, const Enclosure& b, long bits = 80) {
  const Rational widest = power(2, -bits) * (1 + abs(a.low));
  if (a.low > b.high || b.low > a.high || a.width() > widest || b.width() > widest) {
    return testing::AssertionFailure()
           << to_decimal(a.middle(), 40) << " of width " << to_decimal(a.width(), 3) << " against "
           << to_decimal(b.middle(), 40) << " of width " << to_decimal(b.width(), 3);
  }
  return testing::AssertionSuccess();
}

inline HigherMoments<Rational> over_pi(const HarmonicShape& shape, int order = 2) {
  return CertifiedHarmonics(shape).moments_over_pi(order).value_or(HigherMoments<Rational>(0));
}

inline HarmonicShape published(const std::string& name, const HarmonicReading& reading = {}) {
  return read_harmonics(data_file("bodies/" + name), reading).shape;
}

}  // namespace poinsot::test
