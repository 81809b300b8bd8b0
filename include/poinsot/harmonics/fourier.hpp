#pragma once

// A series on the sphere, rewritten as a Fourier series in both angles.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "poinsot/harmonics/series.hpp"

namespace poinsot::harmonics {

/// The least length that is not below `least` and that Circle transforms quickly.
constexpr std::size_t fast_length(std::size_t least) {
  std::size_t unit = 1;
  while (8 * unit < least) {
    unit *= 2;
  }
  const std::size_t count = std::max<std::size_t>((least + unit - 1) / unit, 1);
  return (count == 7 ? 8 : count) * unit;
}

/// Equally spaced points of the unit circle, and the Fourier transform on them. Besides being a
/// Field, Scalar needs atan, cos and sin.
template <Field Scalar>
class Circle {
 public:
  using Values = std::vector<Complex<Scalar>>;

  explicit Circle(std::size_t count) {
    using std::atan;
    using std::cos;
    using std::sin;
    const Scalar step = atan(Scalar(1)) * Scalar(8) / Scalar(static_cast<int>(count));
    roots_.push_back({Scalar(1), Scalar(0)});
    for (std::size_t k = 1; k < count; ++k) {
      if (count % 4 == 0 && k >= count / 4) {
        roots_.push_back(times_i(roots_[k - count / 4]));
      } else {
        const Scalar angle = step * Scalar(static_cast<int>(k));
        roots_.push_back({cos(angle), sin(angle)});
      }
    }
  }

  [[nodiscard]] std::size_t size() const { return roots_.size(); }
  /// e^(2 pi i k / size()).
  const Complex<Scalar>& operator[](std::size_t k) const { return roots_[k % size()]; }

  /// The sums of terms[k] e^(2 pi i j k / size()), for each j. There must be size() terms.
  [[nodiscard]] Values transform(const Values& terms) const {
    Values sums(size());
    transform(terms, 1, sums);
    return sums;
  }

 private:
  /// Of every `stride`th term. Halves the length while it is even.
  void transform(std::span<const Complex<Scalar>> terms, std::size_t stride,
                 std::span<Complex<Scalar>> sums) const {
    if (sums.size() % 2 == 1) {
      sums[0] = terms[0];
      for (std::size_t j = 1; j < sums.size(); ++j) {
        sums[0] = sums[0] + terms[j * stride];
        sums[j] = terms[0];
        for (std::size_t k = 1; k < sums.size(); ++k) {
          sums[j] = sums[j] + terms[k * stride] * (*this)[j * k * stride];
        }
      }
      return;
    }
    const std::size_t half = sums.size() / 2;
    transform(terms, 2 * stride, sums.first(half));
    transform(terms.subspan(stride), 2 * stride, sums.last(half));
    for (std::size_t j = 0; j < half; ++j) {
      const Complex<Scalar> turned = j == 0          ? sums[half]
                                     : 2 * j == half ? times_i(sums[half + j])
                                                     : sums[half + j] * roots_[j * stride];
      sums[half + j] = sums[j] - turned;
      sums[j] = sums[j] + turned;
    }
  }

  Values roots_;
};

/// A Series as a Fourier series in both angles: the sum over m and k of
/// (C cos m phi + S sin m phi) times cos k theta for even m, or sin k theta for odd m.
template <Field Scalar>
struct DoubleFourier {
  std::vector<std::vector<Complex<Scalar>>> terms;  ///< [m][k] is C + iS

  [[nodiscard]] std::size_t degree() const { return terms.size() - 1; }
};

/// Legendre's equation gives each W_lm's Fourier coefficients, from the highest down. Doubles hold
/// them to degree 500. Intervals widen by up to 0.64 bits a degree here, and hardly at all later.
template <Field Scalar>
DoubleFourier<Scalar> double_fourier(const Series<Scalar>& series,
                                     const Workers& workers = one_worker) {
  const auto size = static_cast<std::size_t>(series.degree()) + 1;
  DoubleFourier<Scalar> result{{size, std::vector<Complex<Scalar>>(size)}};
  workers(size, [&](std::size_t task) {
    const auto m = static_cast<int>(task);
    // The coefficient of frequency l: +-2 binomial(2l, l - m) / 4^l.
    Scalar highest(m / 2 % 2 == 0 ? 2 : -2);
    for (int l = 0; l < m; ++l) {
      highest = highest / Scalar(4);
    }
    for (int l = m; l <= series.degree(); ++l) {
      const int eigenvalue = l * (l + 1);
      Scalar above(0);
      Scalar here = highest;
      for (int k = l; k >= 0; k -= 2) {
        Complex<Scalar>& term = result.terms[task][static_cast<std::size_t>(k)];
        if (k > 0 || m % 2 == 0) {
          term = term + series(l, m) * (k == 0 ? Scalar(here / Scalar(2)) : here);
        }
        if (k >= 2) {
          Scalar below = (here * Scalar(2 * (eigenvalue - k * k) - 4 * m * m) -
                          above * Scalar(eigenvalue - (k + 2) * (k + 1))) /
                         Scalar(eigenvalue - (k - 2) * (k - 1));
          above = std::exchange(here, std::move(below));
        }
      }
      highest = highest * Scalar((l + 1) * (2 * l + 1)) / Scalar(2 * (l + 1 - m) * (l + 1 + m));
    }
  });
  return result;
}

}  // namespace poinsot::harmonics
