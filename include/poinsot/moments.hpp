#pragma once

// A body's integrals up to the second order, and the centroid and tensors that follow.

#include "poinsot/matrix.hpp"

namespace poinsot {

/// The integrals of 1, x and x x^T over a body, about the origin. Every kind of shape ends here.
/// Times a density they are mass moments, and `volume` is then the mass. The default is no body.
template <Field Scalar>
struct Moments {
  Scalar volume = Scalar(0);
  Vector<Scalar> first{};
  Symmetric<Scalar> second{};

  friend Moments operator+(const Moments& a, const Moments& b) {
    return {a.volume + b.volume, a.first + b.first, a.second + b.second};
  }
  friend Moments operator-(const Moments& a, const Moments& b) {
    return {a.volume - b.volume, a.first - b.first, a.second - b.second};
  }
  friend Moments operator*(const Moments& a, const Scalar& density) {
    return {a.volume * density, a.first * density, a.second * density};
  }
  Moments& operator+=(const Moments& other) { return *this = *this + other; }
  Moments& operator-=(const Moments& other) { return *this = *this - other; }
  friend bool operator==(const Moments& a, const Moments& b) {
    return a.volume == b.volume && a.first == b.first && a.second == b.second;
  }
};

/// The body moved by `shift`.
template <Field Scalar>
Moments<Scalar> translated(const Moments<Scalar>& body, const Vector<Scalar>& shift) {
  return {
      .volume = body.volume,
      .first = body.first + shift * body.volume,
      .second = body.second + symmetrized_outer(shift, body.first) + outer(shift) * body.volume};
}

/// The body under x -> linear x + shift. The determinant keeps its sign, as it does for a mesh
/// whose points are mapped: after a reflection, multiply by -1 to get the mirror image as a solid.
template <Field Scalar>
Moments<Scalar> mapped(const Moments<Scalar>& body, const Matrix<Scalar>& linear,
                       const Vector<Scalar>& shift = {}) {
  const Moments<Scalar> per_unit_jacobian{.volume = body.volume,
                                          .first = linear * body.first,
                                          .second = congruent(linear, body.second)};
  return translated(per_unit_jacobian * determinant(linear), shift);
}

template <Field Scalar>
Scalar mass(const Moments<Scalar>& body, const Scalar& density) {
  return body.volume * density;
}

/// The volume must not be zero.
template <Field Scalar>
Vector<Scalar> centroid(const Moments<Scalar>& body) {
  return body.first / body.volume;
}

/// The integral of (x - centroid)(x - centroid)^T. The volume must not be zero.
template <Field Scalar>
Symmetric<Scalar> central_second_moment(const Moments<Scalar>& body) {
  return body.second - outer(body.first) / body.volume;
}

/// tr(second) 1 - second: the tensor, whose xy entry is minus the integral of xy.
template <Field Scalar>
Symmetric<Scalar> inertia_from_second_moment(const Symmetric<Scalar>& second) {
  return {.xx = second.yy + second.zz,
          .yy = second.xx + second.zz,
          .zz = second.xx + second.yy,
          .xy = -second.xy,
          .xz = -second.xz,
          .yz = -second.yz};
}

template <Field Scalar>
Symmetric<Scalar> inertia_about_centroid(const Moments<Scalar>& body) {
  return inertia_from_second_moment(central_second_moment(body));
}

template <Field Scalar>
Symmetric<Scalar> inertia_about(const Moments<Scalar>& body, const Vector<Scalar>& point) {
  return inertia_from_second_moment(translated(body, -point).second);
}

/// The tensor about `origin`, in the frame whose unit axes are the rows of `axes`.
template <Field Scalar>
Symmetric<Scalar> inertia_in_frame(const Moments<Scalar>& body, const Vector<Scalar>& origin,
                                   const Matrix<Scalar>& axes) {
  return congruent(axes, inertia_about(body, origin));
}

}  // namespace poinsot
