#pragma once

#include <vector>

#include "poinsot/enclosure.hpp"
#include "poinsot/moments.hpp"

// Vectors, tensors and moments, entry by entry.

namespace poinsot {

inline Rational middle_of(const Enclosure& value) { return value.middle(); }
inline Enclosure point_enclosure(const Rational& value) { return Enclosure(value); }

template <class From, class Convert>
auto converted(const Vector<From>& v, const Convert& convert) -> Vector<decltype(convert(v.x))> {
  return {convert(v.x), convert(v.y), convert(v.z)};
}

template <class From, class Convert>
auto converted(const Matrix<From>& m, const Convert& convert) -> Matrix<decltype(convert(m.x.x))> {
  return {converted(m.x, convert), converted(m.y, convert), converted(m.z, convert)};
}

template <class From, class Convert>
auto converted(const Symmetric<From>& s, const Convert& convert)
    -> Symmetric<decltype(convert(s.xx))> {
  return {convert(s.xx), convert(s.yy), convert(s.zz), convert(s.xy), convert(s.xz), convert(s.yz)};
}

template <class From, class Convert>
auto converted(const Moments<From>& m, const Convert& convert)
    -> Moments<decltype(convert(m.volume))> {
  return {convert(m.volume), converted(m.first, convert), converted(m.second, convert)};
}

template <class Scalar>
std::vector<Scalar> entries(const Vector<Scalar>& v) {
  return {v.x, v.y, v.z};
}

/// By rows.
template <class Scalar>
std::vector<Scalar> entries(const Matrix<Scalar>& m) {
  return {m.x.x, m.x.y, m.x.z, m.y.x, m.y.y, m.y.z, m.z.x, m.z.y, m.z.z};
}

template <class Scalar>
Matrix<Scalar> matrix_of(const std::vector<Scalar>& e) {
  return {{e[0], e[1], e[2]}, {e[3], e[4], e[5]}, {e[6], e[7], e[8]}};
}

/// The tensor with these three moments about the rows of `axes`.
template <class Scalar>
Symmetric<Scalar> rebuilt_tensor(const std::vector<Scalar>& moments, const Matrix<Scalar>& axes) {
  return outer(axes.x) * moments[0] + outer(axes.y) * moments[1] + outer(axes.z) * moments[2];
}

/// NaN if any value is.
template <class Scalar>
Scalar largest_magnitude(const std::vector<Scalar>& values) {
  Scalar largest(0);
  for (const Scalar& value : values) {
    Scalar magnitude = value < 0 ? -value : value;
    if (!(magnitude >= 0)) {
      return magnitude;
    }
    largest = magnitude > largest ? magnitude : largest;
  }
  return largest;
}

}  // namespace poinsot
