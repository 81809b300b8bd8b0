#include "mesh/predicates.hpp"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Constrained_triangulation_face_base_2.h>
#include <CGAL/Intersections_3/Segment_3_Triangle_3.h>
#include <CGAL/Intersections_3/Triangle_3_Triangle_3.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <map>
#include <utility>

#include "mesh/exact_kernel.hpp"

namespace poinsot::mesh {
namespace {

using Plan = CGAL::Constrained_Delaunay_triangulation_2<
    ExactKernel,
    CGAL::Triangulation_data_structure_2<
        CGAL::Triangulation_vertex_base_with_info_2<std::uint32_t, ExactKernel>,
        CGAL::Constrained_triangulation_face_base_2<
            ExactKernel, CGAL::Triangulation_face_base_with_info_2<int, ExactKernel>>>,
    CGAL::No_constraint_intersection_requiring_constructions_tag>;

/// How many more times each edge is run from its lower end than from its higher.
class EdgeBalance {
 public:
  void add(std::uint32_t from, std::uint32_t to) {
    const std::pair edge{std::min(from, to), std::max(from, to)};
    int& count = excess[edge];
    count += static_cast<int>(from < to) - static_cast<int>(from > to);
    if (count == 0) {
      excess.erase(edge);
    }
  }

  std::map<std::pair<std::uint32_t, std::uint32_t>, int> excess;
};

/// The triangles that lie an odd number of constraints away from the outside.
std::vector<Triangle> inner_triangles(Plan& plan) {
  for (const Plan::Face_handle face : plan.all_face_handles()) {
    face->info() = -1;
  }
  std::vector<Triangle> triangles;
  std::vector<Plan::Face_handle> pending{plan.infinite_face()};
  pending.front()->info() = 0;
  while (!pending.empty()) {
    const Plan::Face_handle face = pending.back();
    pending.pop_back();
    if (face->info() == 1 && !plan.is_infinite(face)) {
      triangles.push_back(
          {face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()});
    }
    for (int side = 0; side < 3; ++side) {
      if (const Plan::Face_handle next = face->neighbor(side); next->info() < 0) {
        next->info() = face->is_constrained(side) ? 1 - face->info() : face->info();
        pending.push_back(next);
      }
    }
  }
  return triangles;
}

}  // namespace

bool are_collinear(const Points& points, const Triangle& corners) {
  const auto [a, b, c] = to_exact(points, corners);
  return CGAL::collinear(a, b, c);
}

bool are_coplanar(const Points& points, const Triangle& corners, std::uint32_t other) {
  const auto [a, b, c] = to_exact(points, corners);
  return CGAL::coplanar(a, b, c, to_exact(points[other]));
}

bool faces_intersect(const Points& points, const Triangle& first, const Triangle& second) {
  const FacePair pair(first, second);
  if (pair.shared == 3) {
    return true;
  }
  const auto p = to_exact(points, pair.first);
  const auto q = to_exact(points, pair.second);
  const ExactKernel::Triangle_3 one(p[0], p[1], p[2]);
  const ExactKernel::Triangle_3 other(q[0], q[1], q[2]);
  switch (pair.shared) {
    case 0: return CGAL::do_intersect(one, other);
    case 1:
      return CGAL::do_intersect(one, ExactKernel::Segment_3(q[1], q[2])) ||
             CGAL::do_intersect(other, ExactKernel::Segment_3(p[1], p[2]));
    default:
      return CGAL::coplanar(p[0], p[1], p[2], q[2]) &&
             CGAL::coplanar_orientation(p[0], p[1], p[2], q[2]) == CGAL::POSITIVE;
  }
}

int side_of(const Points& points, const Triangle& face, const Vector<Rational>& point) {
  const auto [a, b, c] = to_exact(points, face);
  return CGAL::orientation(a, b, c, to_exact(point));
}

int passage_through(const Points& points, const Triangle& face, const Vector<Rational>& point,
                    std::size_t axis) {
  const auto corners = to_exact(points, face);
  const ExactKernel::Point_3 origin = to_exact(point);
  const auto seen = [axis](const ExactKernel::Point_3& spot) {
    return ExactKernel::Point_2(spot[static_cast<int>((axis + 1) % 3)],
                                spot[static_cast<int>((axis + 2) % 3)]);
  };
  // The line is nudged by (e, e^2) in this view, for an infinitesimal e.
  std::array<int, 3> turns{};
  for (std::size_t k = 0; k < 3; ++k) {
    const ExactKernel::Point_2 from = seen(corners[k]);
    const ExactKernel::Point_2 to = seen(corners[(k + 1) % 3]);
    turns[k] = CGAL::orientation(from, to, seen(origin));
    turns[k] = turns[k] != 0 ? turns[k] : static_cast<int>(CGAL::compare_y(from, to));
    turns[k] = turns[k] != 0 ? turns[k] : static_cast<int>(CGAL::compare_x(to, from));
  }
  return turns[0] == turns[1] && turns[0] == turns[2] ? turns[0] : 0;
}

std::optional<std::vector<Triangle>> triangulate_outline(const Points& points,
                                                         std::span<const std::uint32_t> corners,
                                                         const Vector<Rational>& normal) {
  // The two sides of a keyhole's slit cancel here.
  EdgeBalance balance;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    balance.add(corners[k], corners[(k + 1) % corners.size()]);
  }
  const Vector<Rational> u =
      normal.x == 0 ? Vector<Rational>{1, 0, 0} : Vector<Rational>{-normal.y / normal.x, 1, 0};
  const Vector<Rational> v = cross(normal, u);
  Plan plan;
  Plan::Face_handle hint;
  const auto insert = [&](std::uint32_t index) {
    const Vector<Rational> point = points[index];
    const Plan::Vertex_handle vertex =
        plan.insert(ExactKernel::Point_2(to_exact(dot(point, u)), to_exact(dot(point, v))), hint);
    vertex->info() = index;
    hint = vertex->face();
    return vertex;
  };
  std::vector<std::pair<Plan::Vertex_handle, Plan::Vertex_handle>> edges;
  for (const auto& [edge, excess] : balance.excess) {
    const Plan::Vertex_handle from = insert(edge.first);
    edges.emplace_back(from, insert(edge.second));
  }
  try {
    for (const auto& [from, to] : edges) {
      if (from == to) {
        return std::nullopt;
      }
      plan.insert_constraint(from, to);
    }
  } catch (const Plan::Intersection_of_constraints_exception&) {
    return std::nullopt;
  }
  if (plan.dimension() < 2) {
    return std::nullopt;
  }
  std::vector<Triangle> triangles = inner_triangles(plan);
  // Whatever the outline was like, only triangles with that very boundary may stand for it.
  for (const auto& [a, b, c] : triangles) {
    balance.add(b, a);
    balance.add(c, b);
    balance.add(a, c);
  }
  if (!balance.excess.empty()) {
    return std::nullopt;
  }
  return triangles;
}

}  // namespace poinsot::mesh
