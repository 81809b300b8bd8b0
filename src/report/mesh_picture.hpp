#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot {

/// A mesh in parallel projection, with z upward, fitted into a square of pixels about the origin.
class MeshView {
 public:
  /// The SVG attributes of one face, given how squarely it faces the viewer, from 0 to 1.
  using Paint = std::function<std::string(std::size_t face, double light)>;

  /// The mesh must have a point, and must outlive the view.
  MeshView(const Mesh& mesh, const Vector<double>& towards_viewer, int side);

  /// Pixels across, down, and towards the viewer.
  [[nodiscard]] Vector<double> seen(const Vector<Rational>& point) const;

  /// A <path> for each of these faces, the farthest first. Past a count that browsers are slow to
  /// open, corners are snapped to cells of a few pixels, and faces that then coincide are drawn
  /// once.
  [[nodiscard]] std::string paths(std::span<const std::size_t> faces, const Paint& paint) const;

 private:
  const Mesh* mesh_;
  Matrix<double> view_;
  Vector<Rational> middle_;
  Rational longest_;
  std::vector<Vector<double>> seen_;
};

/// An <svg> element with a shaded view of the mesh, translucent so that cavities show.
std::string mesh_picture(const Mesh& mesh);

}  // namespace poinsot
