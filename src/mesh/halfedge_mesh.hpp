#pragma once

#include <CGAL/Surface_mesh.h>

#include <span>
#include <vector>

#include "mesh/edges.hpp"

namespace poinsot::mesh {

/// The opposite of each half-edge, or `none`. Where an edge has more than two faces, those that run
/// it opposite ways are paired in their order.
std::vector<std::uint32_t> paired_half_edges(std::span<const Triangle> faces, const Edges& edges);

/// CGAL's halfedge mesh of faces with area, filled from their matched edges: adding face after face
/// would circle a vertex for each. A half-edge without an opposite gets a border, and a point where
/// fans meet stays one vertex. Only the points in use become vertices, made by `make_point`.
template <class Point, class MakePoint>
CGAL::Surface_mesh<Point> halfedge_mesh(std::span<const Triangle> faces, const Edges& edges,
                                        std::size_t point_count, const MakePoint& make_point) {
  using Result = CGAL::Surface_mesh<Point>;
  using Vertex = typename Result::Vertex_index;
  using Halfedge = typename Result::Halfedge_index;
  using Face = typename Result::Face_index;

  // Each entry turns from the opposite half-edge into CGAL's number for this one.
  std::vector<std::uint32_t> numbers = paired_half_edges(faces, edges);
  std::vector<Halfedge> borders;
  std::uint32_t edge_count = 0;
  for (std::uint32_t half = 0; half < numbers.size(); ++half) {
    const std::uint32_t opposite = numbers[half];
    numbers[half] = opposite < half ? numbers[opposite] + 1 : 2 * edge_count++;
    if (opposite == none) {
      borders.emplace_back(numbers[half] + 1);
    }
  }

  Result result;
  result.reserve(static_cast<std::uint32_t>(point_count), edge_count,
                 static_cast<std::uint32_t>(faces.size()));
  result.resize(0, edge_count, static_cast<std::uint32_t>(faces.size()));
  std::vector<Vertex> vertices(point_count);
  for (std::uint32_t half = 0; half < numbers.size(); ++half) {
    const Halfedge own(numbers[half]);
    const std::uint32_t end = start_of(faces, next_half_edge(half));
    if (vertices[end] == Result::null_vertex()) {
      vertices[end] = result.add_vertex(make_point(end));
      result.set_halfedge(vertices[end], own);
    }
    result.set_target(own, vertices[end]);
    result.set_next(own, Halfedge(numbers[next_half_edge(half)]));
    result.set_face(own, Face(half / 3));
    result.set_halfedge(Face(half / 3), own);
  }
  for (const Halfedge border : borders) {
    Halfedge next = result.opposite(border);
    result.set_target(border, result.target(result.prev(next)));
    while (!result.is_border(next)) {
      next = result.opposite(result.prev(next));
    }
    result.set_next(border, next);
  }
  return result;
}

}  // namespace poinsot::mesh
