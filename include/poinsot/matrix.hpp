#pragma once

// General and symmetric 3 by 3 matrices over any scalar.

#include <cstddef>

#include "poinsot/vector.hpp"

namespace poinsot {

/// A 3 by 3 matrix, stored by rows: `m[i][j]` is row i, column j. The default is zero.
template <Field Scalar>
struct Matrix {
  Vector<Scalar> x{};
  Vector<Scalar> y{};
  Vector<Scalar> z{};

  static Matrix diagonal(const Vector<Scalar>& d) {
    const Scalar zero(0);
    return {{d.x, zero, zero}, {zero, d.y, zero}, {zero, zero, d.z}};
  }
  static Matrix identity() { return diagonal({Scalar(1), Scalar(1), Scalar(1)}); }

  const Vector<Scalar>& operator[](std::size_t row) const {
    return row == 0 ? x : row == 1 ? y : z;
  }
  Vector<Scalar>& operator[](std::size_t row) { return row == 0 ? x : row == 1 ? y : z; }

  friend Vector<Scalar> operator*(const Matrix& m, const Vector<Scalar>& v) {
    return {dot(m.x, v), dot(m.y, v), dot(m.z, v)};
  }
  friend Matrix operator*(const Matrix& a, const Matrix& b) {
    const Matrix columns = transposed(b);
    return {columns * a.x, columns * a.y, columns * a.z};
  }
  friend bool operator==(const Matrix& a, const Matrix& b) {
    return a.x == b.x && a.y == b.y && a.z == b.z;
  }
};

template <Field Scalar>
Matrix<Scalar> transposed(const Matrix<Scalar>& m) {
  return {{m.x.x, m.y.x, m.z.x}, {m.x.y, m.y.y, m.z.y}, {m.x.z, m.y.z, m.z.z}};
}

template <Field Scalar>
Scalar determinant(const Matrix<Scalar>& m) {
  return triple_product(m.x, m.y, m.z);
}

/// A symmetric 3 by 3 matrix. Its entries have names, so that no order has to be remembered.
template <Field Scalar>
struct Symmetric {
  Scalar xx = Scalar(0);
  Scalar yy = Scalar(0);
  Scalar zz = Scalar(0);
  Scalar xy = Scalar(0);
  Scalar xz = Scalar(0);
  Scalar yz = Scalar(0);

  [[nodiscard]] Matrix<Scalar> matrix() const { return {{xx, xy, xz}, {xy, yy, yz}, {xz, yz, zz}}; }

  friend Symmetric operator+(const Symmetric& a, const Symmetric& b) {
    return {a.xx + b.xx, a.yy + b.yy, a.zz + b.zz, a.xy + b.xy, a.xz + b.xz, a.yz + b.yz};
  }
  friend Symmetric operator-(const Symmetric& a, const Symmetric& b) {
    return {a.xx - b.xx, a.yy - b.yy, a.zz - b.zz, a.xy - b.xy, a.xz - b.xz, a.yz - b.yz};
  }
  friend Symmetric operator*(const Symmetric& a, const Scalar& k) {
    return {a.xx * k, a.yy * k, a.zz * k, a.xy * k, a.xz * k, a.yz * k};
  }
  friend Symmetric operator/(const Symmetric& a, const Scalar& k) {
    return {a.xx / k, a.yy / k, a.zz / k, a.xy / k, a.xz / k, a.yz / k};
  }
  friend bool operator==(const Symmetric& a, const Symmetric& b) {
    return a.matrix() == b.matrix();
  }
};

template <Field Scalar>
Scalar trace(const Symmetric<Scalar>& s) {
  return s.xx + s.yy + s.zz;
}

/// v v^T.
template <Field Scalar>
Symmetric<Scalar> outer(const Vector<Scalar>& v) {
  return {v.x * v.x, v.y * v.y, v.z * v.z, v.x * v.y, v.x * v.z, v.y * v.z};
}

/// a b^T + b a^T.
template <Field Scalar>
Symmetric<Scalar> symmetrized_outer(const Vector<Scalar>& a, const Vector<Scalar>& b) {
  return {a.x * b.x + b.x * a.x, a.y * b.y + b.y * a.y, a.z * b.z + b.z * a.z,
          a.x * b.y + b.x * a.y, a.x * b.z + b.x * a.z, a.y * b.z + b.y * a.z};
}

/// m s m^T. If the rows of m are the unit axes of a frame, this is the tensor s in that frame.
template <Field Scalar>
Symmetric<Scalar> congruent(const Matrix<Scalar>& m, const Symmetric<Scalar>& s) {
  const Matrix<Scalar> full = s.matrix();
  const Vector<Scalar> sx = full * m.x;
  const Vector<Scalar> sy = full * m.y;
  const Vector<Scalar> sz = full * m.z;
  return {dot(m.x, sx), dot(m.y, sy), dot(m.z, sz), dot(m.x, sy), dot(m.x, sz), dot(m.y, sz)};
}

}  // namespace poinsot
