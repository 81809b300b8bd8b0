#pragma once

// Spherical-harmonic series over any scalar, in the basis that the other templates use.

#include <cstddef>
#include <functional>
#include <vector>

#include "poinsot/scalar.hpp"

namespace poinsot::harmonics {

/// std::complex is defined for the built-in floating types only.
template <Field Scalar>
struct Complex {
  Scalar re = Scalar(0);
  Scalar im = Scalar(0);

  friend Complex operator+(const Complex& a, const Complex& b) {
    return {a.re + b.re, a.im + b.im};
  }
  friend Complex operator-(const Complex& a, const Complex& b) {
    return {a.re - b.re, a.im - b.im};
  }
  friend Complex operator-(const Complex& a) { return {-a.re, -a.im}; }
  friend Complex operator*(const Complex& a, const Complex& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  friend Complex operator*(const Complex& a, const Scalar& k) { return {a.re * k, a.im * k}; }
  friend Complex conjugate(const Complex& a) { return {a.re, -a.im}; }
  friend Complex times_i(const Complex& a) { return {-a.im, a.re}; }
};

/// The place of degree l and order m in the list (0,0), (1,0), (1,1), (2,0), ...
constexpr std::size_t term_index(int l, int m) {
  return static_cast<std::size_t>(l) * static_cast<std::size_t>(l + 1) / 2 +
         static_cast<std::size_t>(m);
}
constexpr std::size_t term_count(int degree) { return term_index(degree + 1, 0); }

/// The function sum of (C cos m phi + S sin m phi) W_lm(cos theta), with W_lm = P_lm l! / (l + m)!
/// and no Condon-Shortley phase. In this basis every formula is rational, and |W_lm| <= 1.
template <Field Scalar>
class Series {
 public:
  /// Zero.
  explicit Series(int degree) : degree_(degree), terms_(term_count(degree)) {}

  [[nodiscard]] int degree() const { return degree_; }
  /// C + iS, for 0 <= m <= l <= degree(). S must be zero where m is.
  const Complex<Scalar>& operator()(int l, int m) const { return terms_[term_index(l, m)]; }
  Complex<Scalar>& operator()(int l, int m) { return terms_[term_index(l, m)]; }

  /// The same series over the scalar that `convert` returns.
  template <class Convert>
  [[nodiscard]] auto converted(const Convert& convert) const {
    Series<decltype(convert(terms_[0].re))> result(degree_);
    for (int l = 0; l <= degree_; ++l) {
      for (int m = 0; m <= l; ++m) {
        result(l, m) = {convert((*this)(l, m).re), convert((*this)(l, m).im)};
      }
    }
    return result;
  }

 private:
  int degree_;
  std::vector<Complex<Scalar>> terms_;
};

/// Calls work(task) for each task below a count, in any order and on any threads.
using Workers =
    std::function<void(std::size_t tasks, const std::function<void(std::size_t)>& work)>;

inline void one_worker(std::size_t tasks, const std::function<void(std::size_t)>& work) {
  for (std::size_t task = 0; task < tasks; ++task) {
    work(task);
  }
}

}  // namespace poinsot::harmonics
