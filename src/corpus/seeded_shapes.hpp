#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "poinsot/mesh.hpp"

// Seeded shapes. They use only integers and the five correctly rounded operations on doubles
// (+ - * / sqrt), and never draw twice in one expression, so every machine makes the same bits.

namespace poinsot {

/// SplitMix64. The distributions of <random> differ between standard libraries.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits();
  int below(int count);
  double between(double low, double high);
  Vector<double> point_between(double low, double high);
  /// A unit vector with no component near zero.
  Vector<double> direction();
  Matrix<double> rotation();
  /// A rotation after three unequal stretches.
  Matrix<double> distortion();

 private:
  std::uint64_t state_;
};

/// A mesh under construction.
struct MeshBuilder {
  std::vector<Vector<double>> points{};
  std::vector<Triangle> triangles{};
  std::vector<Mesh::Polygon> polygons{};  ///< reverse() and add() are for meshes without any

  MeshBuilder& transform(const Matrix<double>& linear);
  MeshBuilder& stretch(const Vector<double>& factors);
  MeshBuilder& scale(double factor);
  MeshBuilder& move(const Vector<double>& shift);
  /// Centres the bounding box on the origin, and makes its longest side 1.
  MeshBuilder& normalize();
  MeshBuilder& reverse();
  MeshBuilder& add(const MeshBuilder& other);
  [[nodiscard]] Mesh mesh() const;
};

// Each is about 2 across, around the origin, unless its corners are given.

MeshBuilder build_tetrahedron(Random& random);
MeshBuilder build_box(const Vector<double>& low, const Vector<double>& high);
/// An octahedron with each edge cut in `frequency`, on the unit sphere: 8 frequency^2 faces.
MeshBuilder build_sphere(int frequency);
/// Smooth and lopsided. `random` decides the surface and the frequency how finely it is sampled.
MeshBuilder pebble(Random& random, int frequency);
/// Star-shaped, with each vertex at a distance from `least` to 1.
MeshBuilder burr(Random& random, int frequency, double least);
/// The cells of an unevenly spaced grid for which `is_filled` holds.
MeshBuilder blocks(Random& random, const std::array<int, 3>& cells,
                   const std::function<bool(int, int, int)>& is_filled);

}  // namespace poinsot
