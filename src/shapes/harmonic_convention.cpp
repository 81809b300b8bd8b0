#include "shapes/harmonic_convention.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "base/progress.hpp"
#include "poinsot/error.hpp"
#include "poinsot/real.hpp"

namespace poinsot::harmonics {
namespace {

/// The whole number under the root in a term's factor, which leaves out F and 4 pi.
int whole_factor(const HarmonicConvention& convention, int l, int m) {
  const Normalization kind = convention.normalization;
  const int of_degree =
      kind == Normalization::four_pi || kind == Normalization::ortho ? 2 * l + 1 : 1;
  if (m == 0 || convention.form == HarmonicForm::spharm) {
    return of_degree;
  }
  if (convention.form == HarmonicForm::complex) {
    return 4 * of_degree;
  }
  return kind == Normalization::unnormalized ? 1 : 2 * of_degree;
}

/// A pair with the signs of the real form without the phase. This is its own inverse.
template <Field Scalar>
Complex<Scalar> with_plain_signs(const HarmonicConvention& convention, int m,
                                 Complex<Scalar> pair) {
  if (convention.form == HarmonicForm::complex) {
    pair = conjugate(pair);
  }
  return convention.condon_shortley && m % 2 == 1 ? -pair : pair;
}

/// For each order of a degree, the square of the ratio of the convention's function to W_lm,
/// apart from the 4 pi of orthonormal functions.
template <Field Scalar>
std::vector<Scalar> squared_sizes(const HarmonicConvention& convention, int l) {
  std::vector<Scalar> squares;
  Scalar factorials(1);  // (l + m)!^2 / l!^2, times F if normalized
  for (int m = 0; m <= l; ++m) {
    if (m > 0) {
      factorials = convention.normalization == Normalization::unnormalized
                       ? factorials * Scalar((l + m) * (l + m))
                       : factorials * Scalar(l + m) / Scalar(l + 1 - m);
    }
    squares.push_back(factorials * Scalar(whole_factor(convention, l, m)));
  }
  return squares;
}

std::vector<Ball> sizes(const HarmonicConvention& convention, int l) {
  std::vector<Ball> result = squared_sizes<Ball>(convention, l);
  const Ball sphere = Ball::pi() * Ball(4);
  for (Ball& size : result) {
    size = sqrt(convention.normalization == Normalization::ortho ? size / sphere : size);
  }
  return result;
}

/// Calls visit(l, m, pair) with each coefficient that was set, in another convention.
template <class Visit>
void for_each_converted(const HarmonicShape& shape, const HarmonicCoefficients& series,
                        const HarmonicConvention& to, const Visit& visit) {
  const HarmonicConvention& from = shape.convention;
  Progress progress("converting", static_cast<std::size_t>(series.degree()) + 1);
  for (int l = 0; l <= series.degree(); ++l) {
    std::vector<Ball> old_sizes;
    std::vector<Ball> new_sizes;
    for (int m = 0; m <= l; ++m) {
      const bool adds_radius = l == 0 && shape.added_radius != 0;
      if (!series.has(l, m) && !adds_radius) {
        continue;
      }
      if (old_sizes.empty()) {
        old_sizes = sizes(from, l);
        new_sizes = sizes(to, l);
      }
      const Complex<Rational> pair =
          with_plain_signs(to, m, with_plain_signs(from, m, series(l, m)));
      const auto k = static_cast<std::size_t>(m);
      Complex<Ball> image =
          Complex<Ball>{Ball(pair.re), Ball(pair.im)} * (old_sizes[k] / new_sizes[k]);
      if (adds_radius) {
        image.re = image.re + Ball(shape.added_radius) / new_sizes[0];
      }
      visit(l, m, image);
    }
    progress.advance();
  }
}

bool is_zero(const Complex<Rational>& pair) { return pair.re == 0 && pair.im == 0; }

int true_degree(const HarmonicCoefficients& series) {
  for (int l = series.degree(); l > 0; --l) {
    for (int m = 0; m <= l; ++m) {
      if (series.has(l, m) && !is_zero(series(l, m))) {
        return l;
      }
    }
  }
  return 0;
}

std::optional<Rational> rational_root(const Rational& square) {
  const Rational root(sqrt(numerator(square)), sqrt(denominator(square)));
  return root * root == square ? std::optional(root) : std::nullopt;
}

/// The least and the largest binary exponent of the 4pi-normalized coefficients that are not zero.
std::pair<long, long> exponent_span(const HarmonicShape& shape) {
  const WorkingPrecision precision(63);
  std::pair span{std::numeric_limits<long>::max(), std::numeric_limits<long>::min()};
  for (const HarmonicCoefficients& series : shape.series) {
    for_each_converted(shape, series, {}, [&](int, int, const Complex<Ball>& pair) {
      for (const Ball* part : {&pair.re, &pair.im}) {
        if (!part->is_zero()) {
          span = {std::min(span.first, part->exponent_bound()),
                  std::max(span.second, part->exponent_bound())};
        }
      }
    });
  }
  return span.first <= span.second ? span : std::pair{1L, 1L};
}

/// Straight from the nearest doubles, unless they or the factors leave their range.
std::optional<Spectra> quick_spectra(const HarmonicShape& shape) {
  const HarmonicConvention& convention = shape.convention;
  double largest = 0;
  for (const HarmonicCoefficients& series : shape.series) {
    for (int l = 0; l <= series.degree(); ++l) {
      for (int m = 0; m <= l; ++m) {
        const Complex<double> pair = series.nearest(l, m);
        largest = std::max(largest, std::max(std::abs(pair.re), std::abs(pair.im)));
      }
    }
  }
  if (convention.normalization == Normalization::unnormalized || largest < 1e-280 ||
      largest > 1e280 || shape.added_radius != 0) {
    return std::nullopt;
  }
  Spectra spectra{.series = {}, .exponent = std::ilogb(largest)};
  const double unit = std::ldexp(1.0, -spectra.exponent);
  const double sphere = convention.normalization == Normalization::ortho ? 4 * std::numbers::pi : 1;
  for (const HarmonicCoefficients& series : shape.series) {
    Spectrum& spectrum = spectra.series.emplace_back(shape.degree());
    for (int l = 0; l <= series.degree(); ++l) {
      const auto factor = [&](int m) {
        return unit * std::sqrt(whole_factor(convention, l, m) / (whole_factor({}, l, m) * sphere));
      };
      const std::array factors{factor(0), factor(1)};
      for (int m = 0; m <= l; ++m) {
        spectrum(l, m) =
            with_plain_signs(convention, m, series.nearest(l, m)) * factors[m == 0 ? 0 : 1];
      }
    }
  }
  return spectra;
}

}  // namespace

Series<Ball> ball_series(const HarmonicShape& shape, std::size_t which) {
  const HarmonicCoefficients& given = shape.series.at(which);
  Series<Ball> series(true_degree(given));
  for (int l = 0; l <= series.degree(); ++l) {
    const std::vector<Ball> factors = sizes(shape.convention, l);
    for (int m = 0; m <= l; ++m) {
      const Complex<Rational> pair = with_plain_signs(shape.convention, m, given(l, m));
      series(l, m) =
          Complex<Ball>{Ball(pair.re), Ball(pair.im)} * factors[static_cast<std::size_t>(m)];
    }
  }
  if (shape.added_radius != 0) {
    series(0, 0).re = series(0, 0).re + Ball(shape.added_radius);
  }
  return series;
}

void add_mean_radius(HarmonicShape& shape, const Rational& radius) {
  if (!shape.is_star()) {
    throw Error("--mean-radius is for a radius, but this series is x, y and z");
  }
  if (shape.convention.normalization == Normalization::ortho) {
    shape.added_radius += radius;
  } else {  // the harmonic of degree 0 is 1
    shape.series[0].set(0, 0, shape.series[0](0, 0).re + radius);
  }
}

long coefficient_range(const HarmonicShape& shape) {
  const auto [least, largest] = exponent_span(shape);
  return largest - least;
}

std::vector<double> Spectrum::amplitudes() const {
  // The squares of one degree's harmonics add up to 2l + 1 at every point.
  std::vector<double> result(static_cast<std::size_t>(degree_) + 1);
  for (int m = 0; m <= degree_; ++m) {
    for (int l = m; l <= degree_; ++l) {
      const Complex<double>& term = (*this)(l, m);
      result[static_cast<std::size_t>(l)] += (2 * l + 1) * (term.re * term.re + term.im * term.im);
    }
  }
  for (double& amplitude : result) {
    amplitude = std::sqrt(amplitude);
  }
  return result;
}

Spectrum Spectrum::up_to(int degree) const {
  Spectrum first(degree);
  for (int m = 0; m <= degree; ++m) {
    std::copy_n(&(*this)(m, m), degree + 1 - m, &first(m, m));
  }
  return first;
}

Spectra spectra_of(const HarmonicShape& shape) {
  const int degree = shape.degree();
  if (std::optional<Spectra> quick = quick_spectra(shape)) {
    return std::move(*quick);
  }
  const WorkingPrecision precision(100);
  Spectra spectra{.series = {}, .exponent = static_cast<int>(exponent_span(shape).second - 1)};
  for (const HarmonicCoefficients& series : shape.series) {
    Spectrum& spectrum = spectra.series.emplace_back(degree);
    for_each_converted(shape, series, {}, [&](int l, int m, const Complex<Ball>& pair) {
      spectrum(l, m) = {ldexp(pair.re, -spectra.exponent).nearest(),
                        ldexp(pair.im, -spectra.exponent).nearest()};
    });
  }
  return spectra;
}

Spectra centred_spectra(const HarmonicShape& shape) {
  if (shape.is_star()) {
    return spectra_of(shape);
  }
  HarmonicShape surface = shape;
  for (HarmonicCoefficients& series : surface.series) {
    series.set(0, 0, 0);
  }
  return spectra_of(surface);
}

}  // namespace poinsot::harmonics

namespace poinsot {

HarmonicShape in_convention(const HarmonicShape& shape, const HarmonicConvention& convention,
                            int digits) {
  if (digits < 1 || digits > max_number_digits) {
    throw Error("coefficients can have from 1 to " + std::to_string(max_number_digits) + " digits");
  }
  const HarmonicConvention& from = shape.convention;
  const bool signs_only =
      from.normalization == convention.normalization && from.form == convention.form;
  const WorkingPrecision precision(4L * digits + 32);
  const auto text = [digits](const Ball& value) {
    return to_decimal(value.enclosure().middle(), digits);
  };
  HarmonicShape result{.convention = convention};
  for (const HarmonicCoefficients& series : shape.series) {
    HarmonicCoefficients& image = result.series.emplace_back();
    harmonics::for_each_converted(
        shape, series, convention, [&](int l, int m, const harmonics::Complex<Ball>& pair) {
          if (signs_only && (l > 0 || shape.added_radius == 0)) {
            const auto exact = harmonics::with_plain_signs(
                convention, m, harmonics::with_plain_signs(from, m, series(l, m)));
            image.set(l, m, exact.re, exact.im);
          } else {
            image.set_text(l, m, text(pair.re), text(pair.im));
          }
        });
  }
  return result;
}

harmonics::Series<Enclosure> enclosed_series(const HarmonicShape& shape, long bits,
                                             std::size_t which) {
  const WorkingPrecision precision(bits + 16);
  return harmonics::ball_series(shape, which).converted([](const Ball& value) {
    return value.enclosure();
  });
}

std::optional<harmonics::Series<Rational>> rational_series(const HarmonicShape& shape,
                                                           std::size_t which) {
  const HarmonicCoefficients& given = shape.series.at(which);
  const int degree = harmonics::true_degree(given);
  // Most shapes fail at once, so the terms are listed before room is made for all of them.
  std::vector<harmonics::Complex<Rational>> terms;
  for (int l = 0; l <= degree; ++l) {
    const std::vector<Rational> squares = harmonics::squared_sizes<Rational>(shape.convention, l);
    for (int m = 0; m <= l; ++m) {
      auto& term =
          terms.emplace_back(harmonics::with_plain_signs(shape.convention, m, given(l, m)));
      if (harmonics::is_zero(term)) {
        continue;
      }
      const auto size = harmonics::rational_root(squares[static_cast<std::size_t>(m)]);
      if (!size || shape.convention.normalization == Normalization::ortho) {
        return std::nullopt;
      }
      term = term * *size;
    }
  }
  harmonics::Series<Rational> series(degree);
  for (int l = 0; l <= degree; ++l) {
    for (int m = 0; m <= l; ++m) {
      series(l, m) = std::move(terms[harmonics::term_index(l, m)]);
    }
  }
  series(0, 0).re += shape.added_radius;
  return series;
}

}  // namespace poinsot
