#pragma once

#include <map>
#include <span>
#include <vector>

#include "mesh/cutting.hpp"
#include "repair/planes.hpp"

namespace poinsot::repair {

/// Segments in one plane, as seen along its axis: the outline of its own faces, and the lines where
/// faces of other planes pass through it.
class PlaneDrawing {
 public:
  /// The arguments must outlive this.
  PlaneDrawing(const Points& points, const Plane& plane) : points_(&points), plane_(&plane) {}

  /// Adds a point of the mesh that is in the plane, and returns its number here.
  std::uint32_t add_point(std::uint32_t point);
  void add_edge(std::uint32_t from, std::uint32_t to);
  /// Adds the traces of faces that share one other plane and reach this one. Those that touch are
  /// joined, so that the edges between the faces leave no mark.
  void add_traces(std::span<const Triangle> faces);

  /// Cuts the plane along everything that was added. The triangles run anticlockwise about the
  /// plane's normal.
  std::vector<std::vector<Triangle>> cells() { return mesh::cut_into_cells(flat_, segments_); }
  [[nodiscard]] const std::vector<mesh::FlatPoint>& flat() const { return flat_; }
  /// The mesh's number for a point here, or `none` for one that a cut made.
  [[nodiscard]] std::uint32_t source_of(std::uint32_t point) const;

 private:
  /// Where the edge between two points of the mesh meets the plane; the same twice is that point.
  using Crossing = std::array<std::uint32_t, 2>;

  const Rational& level_of(std::uint32_t point);
  const mesh::FlatPoint& place_of(const Crossing& crossing);
  std::uint32_t add(const Crossing& crossing);

  const Points* points_;
  const Plane* plane_;
  std::map<std::uint32_t, Rational> levels_;
  std::map<Crossing, mesh::FlatPoint> places_;
  std::map<Crossing, std::uint32_t> numbers_;
  std::vector<std::uint32_t> sources_;
  std::vector<mesh::FlatPoint> flat_;
  std::vector<mesh::Segment> segments_;
};

}  // namespace poinsot::repair
