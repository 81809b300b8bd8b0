#pragma once

#include <CGAL/Surface_mesh.h>

#include <algorithm>
#include <array>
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

  const std::vector<std::uint32_t> paired =
      edges.irregular.empty() ? std::vector<std::uint32_t>() : paired_half_edges(faces, edges);
  const std::vector<std::uint32_t>& opposites = edges.irregular.empty() ? edges.twin : paired;
  const auto unpaired =
      static_cast<std::size_t>(std::count(opposites.begin(), opposites.end(), none));
  const auto edge_count = static_cast<std::uint32_t>((opposites.size() + unpaired) / 2);

  Result result;
  result.reserve(static_cast<std::uint32_t>(point_count), edge_count,
                 static_cast<std::uint32_t>(faces.size()));
  result.resize(0, edge_count, static_cast<std::uint32_t>(faces.size()));
  // An earlier face is asked for its half-edges, since a table of them would raise the peak memory.
  const auto placed = [&](std::uint32_t half) {
    const Halfedge last = result.halfedge(Face(half / 3));
    return half % 3 == 0 ? result.next(last) : half % 3 == 1 ? result.prev(last) : last;
  };
  std::vector<Vertex> vertices(point_count);
  std::vector<Halfedge> borders;
  std::uint32_t new_edges = 0;
  for (std::uint32_t face = 0; face < faces.size(); ++face) {
    std::array<Halfedge, 3> own;
    for (std::uint32_t k = 0; k < 3; ++k) {
      const std::uint32_t opposite = opposites[3 * face + k];
      own[k] = opposite < 3 * face ? result.opposite(placed(opposite)) : Halfedge(2 * new_edges++);
      if (opposite == none) {
        borders.push_back(result.opposite(own[k]));
      }
    }
    for (std::uint32_t k = 0; k < 3; ++k) {
      const std::uint32_t end = faces[face][(k + 1) % 3];
      if (vertices[end] == Result::null_vertex()) {
        vertices[end] = result.add_vertex(make_point(end));
        result.set_halfedge(vertices[end], own[k]);
      }
      result.set_target(own[k], vertices[end]);
      result.set_next(own[k], own[(k + 1) % 3]);
      result.set_face(own[k], Face(face));
    }
    result.set_halfedge(Face(face), own[2]);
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
