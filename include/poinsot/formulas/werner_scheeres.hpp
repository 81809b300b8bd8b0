#pragma once

// Werner and Scheeres's closed form for the gravity of a uniform polyhedron.

#include <cmath>

#include "poinsot/matrix.hpp"

// Besides a Field's operations, the scalar needs sqrt, atanh and atan2, from std or its own
// namespace. G and the density are 1. An offset runs from the field point to a corner.

namespace poinsot {

/// The potential is the integral of dm / r, and the other two are its derivatives.
template <Field Scalar>
struct FieldValues {
  Scalar potential = Scalar(0);
  Vector<Scalar> acceleration{};
  Symmetric<Scalar> gradient{};

  friend FieldValues operator+(const FieldValues& a, const FieldValues& b) {
    return {a.potential + b.potential, a.acceleration + b.acceleration, a.gradient + b.gradient};
  }
};

template <Field Scalar>
Scalar euclidean_length(const Vector<Scalar>& v) {
  using std::sqrt;
  return sqrt(dot(v, v));
}

/// One face's part of an edge's dyad, from the face's unit normal and the edge's unit direction.
/// The antisymmetric parts cancel over a closed surface, and are left out.
template <Field Scalar>
Symmetric<Scalar> edge_dyad(const Vector<Scalar>& normal, const Vector<Scalar>& direction) {
  return symmetrized_outer(normal / Scalar(2), cross(direction, normal));
}

/// The potential of a wire whose ends are at these distances. The usual form, the logarithm of
/// (a + b + length) / (a + b - length), loses more digits far away.
template <Field Scalar>
Scalar wire_potential(const Scalar& a, const Scalar& b, const Scalar& length) {
  using std::atanh;
  return Scalar(2) * atanh(Scalar(length / (a + b)));
}

/// The solid angle of a triangle, positive from behind, given the offsets of its corners, their
/// triple product and their lengths.
template <Field Scalar>
Scalar solid_angle(const Vector<Scalar>& a, const Vector<Scalar>& b, const Vector<Scalar>& c,
                   const Scalar& triple, const Vector<Scalar>& lengths) {
  using std::atan2;
  const Scalar below = lengths.x * (lengths.y * lengths.z + dot(b, c)) + lengths.y * dot(c, a) +
                       lengths.z * dot(a, b);
  return Scalar(2) * atan2(triple, below);
}

/// An edge's term, from its dyad and the offset of either end.
template <Field Scalar>
FieldValues<Scalar> edge_field(const Symmetric<Scalar>& dyad, const Vector<Scalar>& offset,
                               const Scalar& wire) {
  const Symmetric<Scalar> gradient = dyad * wire;
  const Vector<Scalar> pull = gradient.matrix() * offset;
  return {dot(offset, pull) / Scalar(2), -pull, gradient};
}

/// A face's term, from its unit normal and the height of its plane above the field point.
template <Field Scalar>
FieldValues<Scalar> face_field(const Vector<Scalar>& normal, const Scalar& height,
                               const Scalar& angle) {
  const Vector<Scalar> n = normal * Scalar(-angle);
  const Scalar pull = height * angle;
  return {-(pull * height / Scalar(2)),
          normal * pull,
          {n.x * normal.x, n.y * normal.y, n.z * normal.z, n.x * normal.y, n.x * normal.z,
           n.y * normal.z}};
}

/// One face's share of the field at a point, with its edges. The shares of a closed surface add up
/// to the field. The face must have an area, and the point must not be on it.
template <Field Scalar>
FieldValues<Scalar> werner_scheeres_field(const Vector<Scalar>& a, const Vector<Scalar>& b,
                                          const Vector<Scalar>& c, const Vector<Scalar>& point) {
  const Matrix<Scalar> corners{a, b, c};
  const Matrix<Scalar> offsets{a - point, b - point, c - point};
  const Vector<Scalar> distances{euclidean_length(offsets.x), euclidean_length(offsets.y),
                                 euclidean_length(offsets.z)};
  const Vector<Scalar> across = cross(b - a, c - a);
  const Vector<Scalar> normal = across / euclidean_length(across);
  FieldValues<Scalar> sum =
      face_field(normal, dot(normal, offsets.x),
                 solid_angle(offsets.x, offsets.y, offsets.z, dot(across, offsets.x), distances));
  for (std::size_t from = 0; from < 3; ++from) {
    const std::size_t to = (from + 1) % 3;
    const Vector<Scalar> edge = corners[to] - corners[from];
    const Scalar length = euclidean_length(edge);
    sum = sum + edge_field(edge_dyad(normal, edge / length), offsets[from],
                           wire_potential(distances[from], distances[to], length));
  }
  return sum;
}

}  // namespace poinsot
