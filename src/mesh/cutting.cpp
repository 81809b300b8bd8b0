#include "mesh/cutting.hpp"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <algorithm>
#include <bit>

#include "mesh/disjoint_sets.hpp"
#include "mesh/lazy_kernel.hpp"

namespace poinsot::mesh {
namespace {

struct PointNumber {
  std::uint32_t value = none;
};
struct Visit {
  bool is_done = false;
};

using CutPlan = CGAL::Constrained_Delaunay_triangulation_2<
    LazyKernel,
    CGAL::Triangulation_data_structure_2<
        CGAL::Triangulation_vertex_base_with_info_2<PointNumber, LazyKernel>,
        CGAL::Constrained_triangulation_face_base_2<
            LazyKernel, CGAL::Triangulation_face_base_with_info_2<Visit, LazyKernel>>>,
    CGAL::Exact_intersections_tag>;

/// Inserts every second, fourth, ... point first: one after another round a circle, each would flip
/// most edges.
std::vector<CutPlan::Vertex_handle> insert_points(CutPlan& plan,
                                                  const std::vector<FlatPoint>& points) {
  std::vector<CutPlan::Vertex_handle> vertices(points.size());
  CutPlan::Face_handle hint;
  for (std::size_t stride = std::bit_floor(points.size()); stride > 0; stride /= 2) {
    for (std::size_t k = stride - 1; k < points.size(); k += 2 * stride) {
      vertices[k] = plan.insert({to_lazy(points[k][0]), to_lazy(points[k][1])}, hint);
      std::uint32_t& number = vertices[k]->info().value;
      number = std::min(number, static_cast<std::uint32_t>(k));
      hint = vertices[k]->face();
    }
  }
  return vertices;
}

/// The triangles that can be reached without crossing a segment.
std::vector<Triangle> cell_around(CutPlan::Face_handle seed) {
  std::vector<Triangle> cell;
  seed->info().is_done = true;
  for (std::vector<CutPlan::Face_handle> pending{seed}; !pending.empty();) {
    const CutPlan::Face_handle face = pending.back();
    pending.pop_back();
    Triangle& corners = cell.emplace_back();
    for (int side = 0; side < 3; ++side) {
      corners[static_cast<std::size_t>(side)] = face->vertex(side)->info().value;
      if (const CutPlan::Face_handle next = face->neighbor(side);
          !face->is_constrained(side) && !next->info().is_done) {
        next->info().is_done = true;
        pending.push_back(next);
      }
    }
  }
  return cell;
}

}  // namespace

std::vector<std::vector<Triangle>> cut_into_cells(std::vector<FlatPoint>& points,
                                                  const std::vector<Segment>& segments) {
  CutPlan plan;
  const std::vector<CutPlan::Vertex_handle> vertices = insert_points(plan, points);
  for (const auto& [from, to] : segments) {
    if (vertices[from] != vertices[to]) {
      plan.insert_constraint(vertices[from], vertices[to]);
    }
  }
  for (const CutPlan::Vertex_handle vertex : plan.finite_vertex_handles()) {
    if (vertex->info().value == none) {
      vertex->info().value = static_cast<std::uint32_t>(points.size());
      points.push_back({from_lazy(vertex->point().x()), from_lazy(vertex->point().y())});
    }
  }
  std::vector<std::vector<Triangle>> cells;
  if (plan.dimension() == 2) {
    cell_around(plan.infinite_face());
    for (const CutPlan::Face_handle face : plan.finite_face_handles()) {
      if (!face->info().is_done) {
        cells.push_back(cell_around(face));
      }
    }
  }
  return cells;
}

}  // namespace poinsot::mesh
