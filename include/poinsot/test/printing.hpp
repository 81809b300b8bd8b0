#pragma once

// So that a failed assertion shows its values.

#include <ostream>

#include "poinsot/mesh.hpp"
#include "poinsot/moments.hpp"

namespace poinsot {

inline std::ostream& operator<<(std::ostream& out, const Vector<Rational>& vector) {
  return out << '(' << vector.x << ", " << vector.y << ", " << vector.z << ')';
}
inline std::ostream& operator<<(std::ostream& out, const Matrix<Rational>& matrix) {
  return out << '(' << matrix.x << ", " << matrix.y << ", " << matrix.z << ')';
}
inline std::ostream& operator<<(std::ostream& out, const Symmetric<Rational>& tensor) {
  return out << tensor.matrix();
}
inline std::ostream& operator<<(std::ostream& out, const Moments<Rational>& moments) {
  return out << "volume " << moments.volume << ", first " << moments.first << ", second "
             << moments.second;
}
inline std::ostream& operator<<(std::ostream& out, const Mesh& mesh) {
  for (std::size_t index = 0; index < mesh.points.size(); ++index) {
    out << mesh.points[index] << ' ';
  }
  for (const auto& [a, b, c] : mesh.triangles) {
    out << '[' << a << ' ' << b << ' ' << c << "] ";
  }
  return out;
}

}  // namespace poinsot
