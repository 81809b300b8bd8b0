// Validation must find just what CGAL finds when it is used in the plain way, over rationals.

#include <CGAL/Gmpq.h>
#include <CGAL/Polygon_mesh_processing/orientation.h>
#include <CGAL/Polygon_mesh_processing/polygon_soup_to_polygon_mesh.h>
#include <CGAL/Polygon_mesh_processing/self_intersections.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/Surface_mesh.h>

#include <map>
#include <numbers>
#include <optional>
#include <random>
#include <set>

#include "poinsot/validate.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

namespace processing = CGAL::Polygon_mesh_processing;
using PlainPoint = CGAL::Simple_cartesian<CGAL::Gmpq>::Point_3;
using Plain = CGAL::Surface_mesh<PlainPoint>;
using FaceSet = std::set<std::uint32_t>;

/// Nothing unless the faces form an oriented manifold, with or without a border.
std::optional<Plain> plain_mesh(const Mesh& mesh) {
  std::vector<PlainPoint> points;
  std::map<PlainPoint, std::size_t> numbers;
  std::vector<std::vector<std::size_t>> faces;
  for (const Triangle& face : mesh.triangles) {
    faces.emplace_back();
    for (const std::uint32_t corner : face) {
      const Point at = mesh.points[corner];
      const PlainPoint point(at.x.backend().data(), at.y.backend().data(), at.z.backend().data());
      const auto [entry, is_new] = numbers.try_emplace(point, points.size());
      faces.back().push_back(entry->second);
      if (is_new) {
        points.push_back(point);
      }
    }
  }
  if (!processing::is_polygon_soup_a_polygon_mesh(faces)) {
    return std::nullopt;
  }
  Plain plain;
  processing::polygon_soup_to_polygon_mesh(points, faces, plain);
  return plain;
}

FaceSet intersecting_faces(const Plain& plain) {
  std::vector<std::pair<Plain::Face_index, Plain::Face_index>> pairs;
  processing::self_intersections(plain, std::back_inserter(pairs));
  FaceSet faces;
  for (const auto& [one, other] : pairs) {
    faces.insert({one.idx(), other.idx()});
  }
  return faces;
}

void compare(const Validation& result, const std::optional<Plain>& plain, const FaceSet& hit) {
  if (!plain) {
    RC_ASSERT(result.has(FindingKind::inconsistent_orientation) || result.has(FindingKind::open) ||
              result.has(FindingKind::non_manifold_edge) ||
              result.has(FindingKind::non_manifold_vertex));
    return;
  }
  RC_ASSERT(!result.has(FindingKind::inconsistent_orientation));
  RC_ASSERT(!result.has(FindingKind::non_manifold_edge));
  RC_ASSERT(!result.has(FindingKind::non_manifold_vertex));
  RC_ASSERT(result.has(FindingKind::open) == !CGAL::is_closed(*plain));
  if (!CGAL::is_closed(*plain)) {
    return;
  }
  FaceSet found;
  for (const Finding& finding : result.findings()) {
    if (finding.kind == FindingKind::self_intersection) {
      found.insert(finding.triangles.begin(), finding.triangles.end());
    }
  }
  RC_ASSERT(found == hit);
  RC_ASSERT((result.verdict() == Verdict::solid) ==
            (hit.empty() && processing::does_bound_a_volume(*plain) &&
             processing::is_outward_oriented(*plain)));
}

void compare_with_plain_cgal(const Mesh& mesh) {
  const Validation filtered = validate(mesh);
  // CGAL has no word for these: to it, they are intersections or borders.
  RC_PRE(!filtered.has(FindingKind::degenerate_face) && !filtered.has(FindingKind::t_junction));
  const std::optional<Plain> plain = plain_mesh(mesh);
  const FaceSet hit = plain ? intersecting_faces(*plain) : FaceSet{};
  compare(filtered, plain, hit);

  const Validation by_cgal = validate(mesh, {.checks = Checks::cgal});
  RC_TAG(std::string(name(by_cgal.verdict())));
  RC_ASSERT(by_cgal.verdict() == filtered.verdict());
  RC_ASSERT(by_cgal.findings().size() == filtered.findings().size());
  for (std::size_t k = 0; k < by_cgal.findings().size(); ++k) {
    RC_ASSERT(by_cgal.findings()[k].message == filtered.findings()[k].message);
  }
}

/// A few points take a step on the integer grid, which makes faces touch and fold exactly.
Mesh disturbed(Mesh mesh, int reach) {
  std::vector<Vector<double>> points(mesh.points.nearest().begin(), mesh.points.nearest().end());
  for (int moves = *gen::between(0, 4); moves > 0; --moves) {
    Vector<double>& point = points[*gen::between(0, static_cast<int>(points.size()) - 1)];
    for (int steps = *gen::between(1, 3); steps > 0; --steps) {
      point[*gen::between(0, 2)] += *gen::between(-reach, reach);
    }
  }
  mesh.points = Points(points);
  return mesh;
}

/// Two fans of long thin faces on one rim, which may wind round twice.
Mesh double_cone(std::uint32_t sides, int turns, double height) {
  Mesh mesh;
  for (std::uint32_t k = 0; k < sides; ++k) {
    const double angle = 2 * std::numbers::pi * turns * k / sides;
    mesh.points.push_back(
        Vector<double>{std::round(1000 * std::cos(angle)), std::round(1000 * std::sin(angle)), 0});
    mesh.triangles.push_back({k, (k + 1) % sides, sides});
    mesh.triangles.push_back({(k + 1) % sides, k, sides + 1});
  }
  mesh.points.push_back(Vector<double>{0, 0, height});
  mesh.points.push_back(Vector<double>{0, 0, 0});
  return mesh;
}

/// Nested, touching, overlapping or apart, and with one face missing, turned or doubled.
RC_GTEST_PROP(PlainCgal, AgreesOnEveryVerdictWithCoordinatesThatAreNotDoubles, ()) {
  Mesh mesh =
      *gen::between(0, 1) == 0 ? box({0, 0, 0}, {7, 7, 7}) : translated(*gen::star(), {3, 3, 3});
  for (int count = *gen::between(0, 2); count > 0; --count) {
    const auto place = rc::gen::element(1, 2, 3, 7, 9);
    const Point low{*place, *place, *place};
    const Mesh other = box(low, low + Point{1, 1, 1} * Rational(*rc::gen::element(1, 3, 5)));
    mesh.append(*gen::between(0, 1) == 0 ? other : reversed(other));
  }
  const auto face = mesh.triangles.begin() + *gen::between(0, 11);
  switch (*gen::between(0, 7)) {
    case 0: mesh.triangles.erase(face); break;
    case 1: std::swap((*face)[0], (*face)[1]); break;
    case 2: mesh.triangles.push_back(*face); break;
    default: break;
  }
  compare_with_plain_cgal(mapped(mesh, *gen::linear_map(), *gen::vector() / 3));
}

RC_GTEST_PROP(PlainCgal, AgreesOnCoplanarRegions, ()) {
  const Mesh ring =
      cell_boundary({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{{0, 6, 8}, {0, 6, 8}, {0, 2}}});
  compare_with_plain_cgal(disturbed(subdivided(ring), 4));
}

RC_GTEST_PROP(PlainCgal, AgreesOnBumpySolids, ()) {
  const Mesh star = mapped(*gen::star(), Matrix<Rational>::diagonal({4, 4, 4}));
  compare_with_plain_cgal(disturbed(rounded(star, Precision::float64), 9));
}

RC_GTEST_PROP(PlainCgal, AgreesOnSlantedFans, ()) {
  const Mesh cone = double_cone(2 * *gen::between(15, 40) + 1, *gen::between(0, 5) == 0 ? 2 : 1,
                                std::array{1.0, 30.0, 5000.0}.at(*gen::between(0, 2)));
  const Matrix<Rational> slant{{1, 0, 1}, {1, 1, 0}, {-1, 2, 1}};
  compare_with_plain_cgal(mapped(disturbed(cone, 300), slant));
}

RC_GTEST_PROP(PlainCgal, AgreesOnFansThatFoldBack, ()) {
  const int arc = *gen::between(13, 24);
  Mesh cone = double_cone(2 * arc, 1, 1);
  std::vector<Vector<double>> points;
  for (int k = 0; k < 2 * arc; ++k) {  // a rim in the shape of a C
    const double angle = 5.0 * std::min(k, 2 * arc - 1 - k) / arc;
    const double radius = k < arc ? 1000 : 800;
    points.push_back(
        {std::round(radius * std::cos(angle)), std::round(radius * std::sin(angle)), 0});
  }
  points.insert(points.end(), {{0, 0, 700}, {0, 0, -300}});
  cone.points = Points(points);
  compare_with_plain_cgal(disturbed(cone, 300));
}

RC_GTEST_PROP(PlainCgal, AgreesOnNeedlesThatCrossOrJustMiss, ()) {
  std::mt19937 random(*gen::between(0, 1000000));
  const auto any = [&](int reach) { return static_cast<int>(random() % reach); };
  Mesh needles;
  for (int count = 0; count < 24; ++count) {
    const Point foot{any(200), any(200), 0};
    needles.append(tetrahedron(foot, foot + Point{3, 0, 0}, foot + Point{0, 3, 0},
                               {any(200) + 500, any(200) + 500, 900}));
  }
  compare_with_plain_cgal(needles);
}

}  // namespace
}  // namespace poinsot::test
