#include "mesh/topology.hpp"

#include <CGAL/Polygon_mesh_processing/manifoldness.h>
#include <CGAL/boost/graph/helpers.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "mesh/halfedge_mesh.hpp"
#include "poinsot/error.hpp"

namespace poinsot::mesh {
namespace {

/// Topology needs no coordinates, so each vertex holds the number of its point.
using Connectivity = CGAL::Surface_mesh<std::uint32_t>;

/// An edge with four faces can show as two edges between the same vertices.
bool has_double_edge(const Connectivity& surface) {
  std::vector<Connectivity::Vertex_index> last_seen_from(surface.number_of_vertices());
  for (const Connectivity::Vertex_index vertex : surface.vertices()) {
    for (const auto neighbour : CGAL::vertices_around_target(surface.halfedge(vertex), surface)) {
      if (last_seen_from[neighbour] == vertex) {
        return true;
      }
      last_seen_from[neighbour] = vertex;
    }
  }
  return false;
}

}  // namespace

std::vector<std::uint32_t> paired_half_edges(std::span<const Triangle> faces, const Edges& edges) {
  std::vector<std::uint32_t> opposites = edges.twin;
  for (const Edges::Irregular& edge : edges.irregular) {
    std::array<std::vector<std::uint32_t>, 2> ways;
    for (const std::uint32_t half : edge.uses) {
      ways[edge.run_of(faces, half) > 0 ? 0 : 1].push_back(half);
    }
    for (std::size_t k = 0; k < std::min(ways[0].size(), ways[1].size()); ++k) {
      opposites[ways[0][k]] = ways[1][k];
      opposites[ways[1][k]] = ways[0][k];
    }
  }
  return opposites;
}

Topology topology_by_cgal(std::span<const Triangle> faces, const Edges& edges,
                          std::size_t point_count) {
  namespace processing = CGAL::Polygon_mesh_processing;
  Connectivity surface = halfedge_mesh<std::uint32_t>(faces, edges, point_count,
                                                      [](std::uint32_t point) { return point; });
  Topology topology;
  std::vector<Connectivity::Halfedge_index> fans;
  processing::non_manifold_vertices(surface, std::back_inserter(fans));
  for (const Connectivity::Halfedge_index fan : fans) {
    topology.pinched_points.push_back(surface.point(surface.target(fan)));
  }
  topology.is_manifold = fans.empty() && !has_double_edge(surface);
  if (!fans.empty()) {
    processing::duplicate_non_manifold_vertices(surface);  // a valid mesh has one fan a vertex
  }
  require_agreement(CGAL::is_valid_polygon_mesh(surface), "joined faces are oriented alike");
  topology.is_closed_and_oriented = CGAL::is_closed(surface);
  return topology;
}

void require_agreement(bool agree, std::string_view question) {
  if (!agree) {
    throw Error(
        fmt::format("CGAL and Poinsot disagree on whether {}; this is a fault in Poinsot, so there "
                    "is no verdict",
                    question));
  }
}

}  // namespace poinsot::mesh
