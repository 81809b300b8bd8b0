// CGAL returns an unset object beside a flag that says so, and GCC warns of the copy.
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif

#include "mesh/cgal_geometry.hpp"

#include <CGAL/Polygon_mesh_processing/orientation.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/bounding_box.hpp"
#include "mesh/halfedge_mesh.hpp"
#include "mesh/lazy_kernel.hpp"
#include "mesh/predicates.hpp"

namespace poinsot::mesh {
namespace {

using LazyMesh = CGAL::Surface_mesh<LazyKernel::Point_3>;

LazyMesh lazy_mesh(const Points& points, std::span<const Triangle> faces, const Edges& edges) {
  // CGAL's boxes are doubles, so other coordinates are moved and scaled into their range, exactly.
  const std::array<Vector<Rational>, 2> bounds = exact_bounds(points);
  const Vector<Rational> sides = bounds[1] - bounds[0];
  const Rational scale = power(2, -floor_log2(std::max({sides.x, sides.y, sides.z})));
  return halfedge_mesh<LazyKernel::Point_3>(faces, edges, points.size(), [&](std::uint32_t index) {
    if (points.are_doubles()) {
      const Vector<double>& point = points.nearest()[index];
      return LazyKernel::Point_3(point.x, point.y, point.z);
    }
    const Vector<Rational> point = (points[index] - bounds[0]) * scale;
    return LazyKernel::Point_3(to_lazy(point.x), to_lazy(point.y), to_lazy(point.z));
  });
}

}  // namespace

CgalGeometry geometry_by_cgal(const Points& points, std::span<const Triangle> faces,
                              const Edges& edges, bool is_manifold) {
  namespace processing = CGAL::Polygon_mesh_processing;
  if (faces.empty()) {
    return {};
  }
  const LazyMesh surface = lazy_mesh(points, faces, edges);
  std::vector<std::pair<LazyMesh::Face_index, LazyMesh::Face_index>> pairs;
  processing::self_intersections(surface, std::back_inserter(pairs));

  std::vector<std::uint32_t> first_partner(faces.size(), none);
  for (const auto& [one, other] : pairs) {
    // On an edge with more than two faces, CGAL takes those that it has not joined to touch.
    if (FacePair(faces[one], faces[other]).shared != 2 ||
        faces_intersect(points, faces[one], faces[other])) {
      first_partner[one] = std::min(first_partner[one], other.idx());
      first_partner[other] = std::min(first_partner[other], one.idx());
    }
  }
  CgalGeometry found;
  for (std::uint32_t face = 0; face < faces.size(); ++face) {
    if (first_partner[face] != none) {
      found.intersections.faces.push_back(face);
    }
  }
  if (!found.intersections.faces.empty()) {
    found.intersections.partner = first_partner[found.intersections.faces.front()];
  } else if (is_manifold) {
    found.is_nested_rightly =
        processing::does_bound_a_volume(surface) && processing::is_outward_oriented(surface);
  }
  return found;
}

}  // namespace poinsot::mesh
