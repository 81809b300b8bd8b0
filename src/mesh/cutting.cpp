#include "mesh/cutting.hpp"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Intersections_3/Triangle_3_Triangle_3.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <vector>

#include "mesh/exact_kernel.hpp"

namespace poinsot::mesh {
namespace {

using CutPlan = CGAL::Constrained_Delaunay_triangulation_2<
    ExactKernel,
    CGAL::Triangulation_data_structure_2<
        CGAL::Triangulation_vertex_base_with_info_2<std::uint32_t, ExactKernel>,
        CGAL::Constrained_triangulation_face_base_2<ExactKernel>>,
    CGAL::Exact_intersections_tag>;

/// The corners, in order, of a point, a segment or a convex polygon.
struct CommonCorners {
  using Corners = std::vector<ExactKernel::Point_3>;
  Corners operator()(const ExactKernel::Point_3& point) const { return {point}; }
  Corners operator()(const ExactKernel::Segment_3& segment) const {
    return {segment[0], segment[1]};
  }
  Corners operator()(const ExactKernel::Triangle_3& face) const {
    return {face[0], face[1], face[2]};
  }
  Corners operator()(const Corners& polygon) const { return polygon; }
};

ExactKernel::Triangle_3 exact_face(const Points& points, const Triangle& face) {
  const auto [a, b, c] = to_exact(points, face);
  return {a, b, c};
}

/// A face's plane, seen along the axis that it faces most, so that it runs anticlockwise.
class FaceView {
 public:
  FaceView(const Points& points, const Triangle& face)
      : normal_(cross(points[face[1]] - points[face[0]], points[face[2]] - points[face[0]])),
        height_(dot(normal_, points[face[0]])) {
    for (const std::size_t axis : {1U, 2U}) {
      depth_ = abs(normal_[axis]) > abs(normal_[depth_]) ? axis : depth_;
    }
    across_ = (depth_ + (normal_[depth_] > 0 ? 1 : 2)) % 3;
    up_ = 3 - depth_ - across_;
  }

  [[nodiscard]] ExactKernel::Point_2 seen(const ExactKernel::Point_3& point) const {
    return {point[static_cast<int>(across_)], point[static_cast<int>(up_)]};
  }
  [[nodiscard]] Vector<Rational> lifted(const ExactKernel::Point_2& seen_point) const {
    Vector<Rational> point;
    point[across_] = Rational(seen_point.x().mpq());
    point[up_] = Rational(seen_point.y().mpq());
    point[depth_] = (height_ - dot(normal_, point)) / normal_[depth_];
    return point;
  }

 private:
  Vector<Rational> normal_;
  Rational height_;
  std::size_t depth_ = 0;
  std::size_t across_ = 0;
  std::size_t up_ = 0;
};

}  // namespace

Mesh cut_face(const Points& points, const Triangle& face, std::span<const Triangle> others) {
  const FaceView view(points, face);
  const ExactKernel::Triangle_3 whole = exact_face(points, face);
  CutPlan plan;
  for (int corner = 0; corner < 3; ++corner) {
    plan.insert(view.seen(whole[corner]));
  }
  for (const Triangle& other : others) {
    const auto common = CGAL::intersection(whole, exact_face(points, other));
    if (!common) {
      continue;
    }
    std::vector<CutPlan::Vertex_handle> outline;
    for (const ExactKernel::Point_3& corner : boost::apply_visitor(CommonCorners{}, *common)) {
      outline.push_back(plan.insert(view.seen(corner)));
    }
    for (std::size_t k = 0; k < (outline.size() == 2 ? 1 : outline.size()); ++k) {
      if (const CutPlan::Vertex_handle next = outline[(k + 1) % outline.size()];
          next != outline[k]) {
        plan.insert_constraint(outline[k], next);
      }
    }
  }
  Mesh pieces;
  for (const CutPlan::Vertex_handle vertex : plan.finite_vertex_handles()) {
    vertex->info() = static_cast<std::uint32_t>(pieces.points.size());
    pieces.points.push_back(view.lifted(vertex->point()));
  }
  for (const CutPlan::Face_handle piece : plan.finite_face_handles()) {
    pieces.triangles.push_back(
        {piece->vertex(0)->info(), piece->vertex(1)->info(), piece->vertex(2)->info()});
  }
  return pieces;
}

bool face_holds(const Points& points, const Triangle& face, const Vector<Rational>& point) {
  return exact_face(points, face).has_on(to_exact(point));
}

}  // namespace poinsot::mesh
