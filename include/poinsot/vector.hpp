#pragma once

// Vectors of three components over any scalar.

#include <cstddef>

#include "poinsot/scalar.hpp"

namespace poinsot {

/// A point or a direction. The default is zero.
template <Field Scalar>
struct Vector {
  Scalar x = Scalar(0);
  Scalar y = Scalar(0);
  Scalar z = Scalar(0);

  const Scalar& operator[](std::size_t axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  Scalar& operator[](std::size_t axis) { return axis == 0 ? x : axis == 1 ? y : z; }

  friend Vector operator+(const Vector& a, const Vector& b) {
    return {a.x + b.x, a.y + b.y, a.z + b.z};
  }
  friend Vector operator-(const Vector& a, const Vector& b) {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend Vector operator-(const Vector& a) { return {-a.x, -a.y, -a.z}; }
  friend Vector operator*(const Vector& a, const Scalar& k) { return {a.x * k, a.y * k, a.z * k}; }
  friend Vector operator/(const Vector& a, const Scalar& k) { return {a.x / k, a.y / k, a.z / k}; }
  friend bool operator==(const Vector& a, const Vector& b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
  }
};

template <Field Scalar>
Scalar dot(const Vector<Scalar>& a, const Vector<Scalar>& b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}

template <Field Scalar>
Vector<Scalar> cross(const Vector<Scalar>& a, const Vector<Scalar>& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

/// The determinant of the matrix whose rows, or columns, are a, b and c.
template <Field Scalar>
Scalar triple_product(const Vector<Scalar>& a, const Vector<Scalar>& b, const Vector<Scalar>& c) {
  return dot(a, cross(b, c));
}

}  // namespace poinsot
