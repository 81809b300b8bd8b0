#pragma once

// Triangle meshes over exact points, before anything is known of them.

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "poinsot/matrix.hpp"
#include "poinsot/points.hpp"

namespace poinsot {

/// Indices of three points, anticlockwise when seen from outside.
using Triangle = std::array<std::uint32_t, 3>;

/// Triangles over exact points, about which nothing is known yet: see validate().
struct Mesh {
  /// A face of more than three corners, held as a run of triangles fanned from its first corner.
  /// validate() triangulates it properly where the fan would fold over.
  struct Polygon {
    std::uint32_t first_triangle = 0;
    std::uint32_t corners = 0;
  };

  Points points{};
  std::vector<Triangle> triangles{};
  std::vector<Polygon> polygons{};

  /// Adds a face of three or more corners.
  void add_face(std::span<const std::uint32_t> corners);
  /// Adds another mesh's points and faces.
  void append(const Mesh& other);
};

/// Throws Error if an index is out of range, or a polygon is not a fan of its triangles.
void require_well_formed(const Mesh& mesh);

/// Every point under x -> linear x + shift. A reflection leaves the faces looking inward.
Mesh mapped(const Mesh& mesh, const Matrix<Rational>& linear, const Vector<Rational>& shift = {});
Mesh translated(const Mesh& mesh, const Vector<Rational>& shift);
/// Every face turned to look the other way.
Mesh reversed(Mesh mesh);

enum class Precision { exact, float64, float32 };
std::string_view name(Precision precision);

/// Every coordinate rounded to nearest, as another program would have read it.
/// Throws Error if one overflows.
Mesh rounded(Mesh mesh, Precision precision);

}  // namespace poinsot
