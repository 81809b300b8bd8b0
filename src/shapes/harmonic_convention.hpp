#pragma once

#include <cstddef>
#include <vector>

#include "base/ball.hpp"
#include "poinsot/harmonic_shape.hpp"

// Every change of convention: to the certified basis, to doubles, and to another convention.

namespace poinsot::harmonics {

/// One of a shape's series, at the working precision, without the top degrees that are all zero.
Series<Ball> ball_series(const HarmonicShape& shape, std::size_t which);

/// Turns heights into radii, exactly. Throws Error unless the shape is one radius.
void add_mean_radius(HarmonicShape& shape, const Rational& radius);

/// The bits between the largest 4pi-normalized coefficient and the smallest that is not zero.
long coefficient_range(const HarmonicShape& shape);

/// A real, 4pi-normalized series without the phase, in doubles.
class Spectrum {
 public:
  explicit Spectrum(int degree) : degree_(degree), terms_(start(degree + 1)) {}

  [[nodiscard]] int degree() const { return degree_; }
  /// C + iS. The degrees of one order are adjacent.
  const Complex<double>& operator()(int l, int m) const { return terms_[place(l, m)]; }
  Complex<double>& operator()(int l, int m) { return terms_[place(l, m)]; }

  /// A bound on the absolute value of each degree's part of the function, up to rounding.
  [[nodiscard]] std::vector<double> amplitudes() const;
  /// The first terms alone.
  [[nodiscard]] Spectrum up_to(int degree) const;

 private:
  [[nodiscard]] std::size_t start(int m) const {
    return static_cast<std::size_t>(m * (2 * degree_ + 3 - m) / 2);
  }
  [[nodiscard]] std::size_t place(int l, int m) const {
    return start(m) + static_cast<std::size_t>(l - m);
  }

  int degree_;
  std::vector<Complex<double>> terms_;
};

/// A shape's series, all of its degree, in a unit that makes the largest coefficient about 1.
struct Spectra {
  std::vector<Spectrum> series;
  int exponent = 0;  ///< the unit of length is 2 to this power

  [[nodiscard]] int degree() const { return series[0].degree(); }
  [[nodiscard]] bool is_star() const { return series.size() == 1; }
};
Spectra spectra_of(const HarmonicShape& shape);

/// The same, but a surface loses its terms of degree 0: they only move it, and cost doubles digits.
Spectra centred_spectra(const HarmonicShape& shape);

}  // namespace poinsot::harmonics
