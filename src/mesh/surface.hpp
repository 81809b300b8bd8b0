#pragma once

#include <span>
#include <vector>

#include "mesh/edges.hpp"
#include "mesh/filter_points.hpp"

namespace poinsot::mesh {

/// The triangles of a mesh in the form that the checks need: those without area are dropped, and
/// an edge that others meet in its middle is split there. It bounds the same region.
class Surface {
 public:
  /// A point that lies inside an edge of a triangle.
  struct Junction {
    std::uint32_t point = 0;
    std::uint32_t triangle = 0;
  };

  /// `triangles` must outlive this.
  Surface(const FilterPoints& filter, std::span<const Triangle> triangles, unsigned threads);

  [[nodiscard]] std::span<const Triangle> faces() const {
    return is_changed_ ? std::span<const Triangle>(faces_) : triangles_;
  }
  /// The triangle of the mesh that a face is, or is part of.
  [[nodiscard]] std::uint32_t source(std::uint32_t face) const {
    return is_changed_ ? sources_[face] : face;
  }
  [[nodiscard]] const Edges& edges() const { return edges_; }
  /// The triangles that were dropped.
  [[nodiscard]] const std::vector<std::uint32_t>& degenerate() const { return degenerate_; }
  /// Empty if the mesh's edges cancel as they stand.
  [[nodiscard]] const std::vector<Junction>& junctions() const { return junctions_; }

 private:
  void drop_degenerate();
  bool split_at_junctions(const FilterPoints& filter);

  std::span<const Triangle> triangles_;
  bool is_changed_ = false;
  std::vector<Triangle> faces_;
  std::vector<std::uint32_t> sources_;
  Edges edges_;
  std::vector<std::uint32_t> degenerate_;
  std::vector<Junction> junctions_;
};

}  // namespace poinsot::mesh
