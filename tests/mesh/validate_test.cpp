#include "poinsot/validate.hpp"

#include <gmock/gmock.h>

#include <algorithm>

#include "poinsot/area.hpp"
#include "support/files.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

static_assert(!std::is_constructible_v<Solid, Mesh> && !std::is_constructible_v<ClosedMesh, Mesh> &&
              !std::is_constructible_v<Solid, ClosedMesh>);

/// "closed: welded nesting".
std::string summary_of(const Mesh& mesh, Checks checks = Checks::all) {
  const Validation result = validate(mesh, {.checks = checks});
  std::string summary(name(result.verdict()));
  for (const Finding& finding : result.findings()) {
    summary +=
        (&finding == &result.findings().front() ? ": " : " ") + std::string(name(finding.kind));
  }
  return summary;
}

Mesh cube(const Rational& low, const Rational& high) {
  return box({low, low, low}, {high, high, high});
}

/// The first face gets a corner of its own, moved by `step`.
Mesh with_seam(Mesh mesh, const Point& step) {
  mesh.points.push_back(mesh.points[mesh.triangles[0][0]] + step);
  mesh.triangles[0][0] = static_cast<std::uint32_t>(mesh.points.size() - 1);
  return mesh;
}

/// The first face is cut in two at a third of its first edge; its neighbour is not.
Mesh with_junction(Mesh mesh, bool filled) {
  const auto [a, b, c] = mesh.triangles[0];
  const auto cut = static_cast<std::uint32_t>(mesh.points.size());
  mesh.points.push_back((mesh.points[a] * 2 + mesh.points[b]) / 3);
  mesh.triangles[0] = {a, cut, c};
  mesh.triangles.push_back({cut, b, c});
  if (filled) {
    mesh.triangles.push_back({a, b, cut});
  }
  return mesh;
}

Mesh prism(const std::vector<std::array<int, 2>>& outline) {
  Mesh mesh;
  const auto count = static_cast<std::uint32_t>(outline.size());
  std::vector<std::uint32_t> top;
  std::vector<std::uint32_t> bottom;
  for (std::uint32_t k = 0; k < count; ++k) {
    mesh.points.push_back(Point{outline[k][0], outline[k][1], 0});
    mesh.points.push_back(Point{outline[k][0], outline[k][1], 1});
    top.push_back(2 * k + 1);
    bottom.insert(bottom.begin(), 2 * k);
    const std::uint32_t next = (k + 1) % count;
    if (std::count(outline.begin(), outline.end(), outline[k]) == 1 ||
        std::count(outline.begin(), outline.end(), outline[next]) == 1) {
      mesh.add_face(std::array{2 * k, 2 * next, 2 * next + 1, 2 * k + 1});
    }
  }
  mesh.add_face(top);
  mesh.add_face(bottom);
  return mesh;
}

RC_GTEST_PROP(Solids, PassAtEveryScaleAndOffset, ()) {
  RC_ASSERT(summary_of(*gen::closed_mesh()) == "solid");
}

RC_GTEST_PROP(Solids, FailWhenTurnedInsideOut, ()) {
  RC_ASSERT(summary_of(reversed(*gen::closed_mesh())) == "invalid: inside-out");
}

RC_GTEST_PROP(Solids, NameTheFaceThatWasReversed, ()) {
  Mesh mesh = *gen::closed_mesh();
  const std::size_t face = *gen::between(0, static_cast<int>(mesh.triangles.size()) - 1);
  std::swap(mesh.triangles[face][0], mesh.triangles[face][1]);
  const Finding finding = validate(mesh).findings().at(0);
  RC_ASSERT(name(finding.kind) == "inconsistent-orientation");
  RC_ASSERT(finding.count == 3U);
  RC_ASSERT(std::count(finding.faces.begin(), finding.faces.end(), face) == 1);
}

RC_GTEST_PROP(Solids, StayClosedAcrossAJunction, ()) {
  const KnownSolid solid = *gen::solid();
  RC_ASSERT(summary_of(with_junction(solid.mesh, false)) == "closed: t-junction");
  RC_ASSERT(summary_of(with_junction(solid.mesh, true)) == "closed: degenerate-face");
  RC_ASSERT(integrate(validate(with_junction(solid.mesh, false)).closed()) == solid.moments);
}

TEST(OpenMeshes, HaveAnEdgeAsWitnessAndGiveNoBody) {
  Mesh mesh = corner_tetrahedron();
  mesh.triangles.pop_back();
  const Validation result = validate(mesh);
  EXPECT_THAT(result.findings().at(0).points, ElementsAre(Point{0, 2, 0}, Point{1, 0, 0}));
  EXPECT_EQ(error_of([&] { (void)result.closed(); }),
            "the mesh is open: 3 edges have no partner, the first at (0, 2, 0) on face 0");
}

TEST(Seams, AreWeldedUpToTheLimitAndNoFurther) {
  const Rational limit = 8 * power(2, -22);
  const Validation result = validate(with_seam(cube(0, 8), {limit, limit, 0}));
  EXPECT_EQ(integrate(result.closed()), box_moments({0, 0, 0}, {8, 8, 8}));
  EXPECT_EQ(result.mesh().points.size(), 8U);
  const Finding& weld = result.findings().at(0);
  EXPECT_EQ(weld.points.at(0) - weld.points.at(1), (Point{limit, limit, 0}));
  EXPECT_THAT(error_of([&] { (void)result.solid(); }), HasSubstr("was welded"));
  EXPECT_EQ(summary_of(with_seam(cube(0, 8), {limit + power(10, -50), 0, 0})), "invalid: open");
}

TEST(Seams, FormTheSameClustersWhateverTheOrderOfFaces) {
  Mesh mesh = corner_tetrahedron();
  const Rational step = 3 * power(2, -23);  // half the limit
  mesh.points.push_back(Point{0, step, 0});
  mesh.points.push_back(Point{0, 2 * step, 0});
  mesh.triangles[0][0] = 5;
  mesh.triangles[1][0] = 4;
  for (int turn = 0; turn < 4; ++turn) {
    std::rotate(mesh.triangles.begin(), mesh.triangles.begin() + 1, mesh.triangles.end());
    EXPECT_EQ(integrate(validate(mesh).closed()), sum_unvalidated(corner_tetrahedron()));
  }
}

TEST(Seams, AreNotWeldedIfTheMeshStaysOpen) {
  Mesh mesh = with_seam(cube(0, 1), {power(10, -17), 0, 0});
  mesh.triangles.pop_back();
  EXPECT_EQ(summary_of(mesh), "invalid: open");
}

TEST(Seams, AreWeldedOnlyAsFarAsCannotMatter) {
  const Point high{1, 1, power(10, -7)};
  const Validation foil = validate(with_seam(box({0, 0, 0}, high), {power(10, -17), 0, 0}));
  EXPECT_EQ(integrate(foil.closed()), box_moments({0, 0, 0}, high));
  // The move times an area of a little over 2, over the volume.
  EXPECT_EQ(foil.weld().value_or(WeldBound{}).relative_volume, 201 * power(10, -12));
  EXPECT_THAT(foil.findings().at(0).message, HasSubstr("by at most 2.01e-10"));

  // So the limit of 2^-12 lies between these moves.
  EXPECT_EQ(summary_of(with_seam(box({0, 0, 0}, high), {12 * power(10, -12), 0, 0})),
            "closed: welded");
  EXPECT_EQ(summary_of(with_seam(box({0, 0, 0}, high), {13 * power(10, -12), 0, 0})),
            "invalid: open");
}

TEST(Seams, DoNotChainPastTheLimit) {
  Mesh mesh = corner_tetrahedron();
  const Rational step = 2 * power(2, -22);  // the limit is 3 of those units
  mesh.points.push_back(Point{0, step, 0});
  mesh.points.push_back(Point{0, 2 * step, 0});
  mesh.triangles[0][0] = 5;
  mesh.triangles[1][0] = 4;
  EXPECT_THAT(summary_of(mesh), HasSubstr("invalid: open"));
}

TEST(Seams, StayOpenIfThatIsAskedFor) {
  const Mesh mesh = with_seam(cube(0, 1), {power(10, -17), 0, 0});
  EXPECT_TRUE(validate(mesh, {.weld = false}).has(FindingKind::open));
}

TEST(Cgal, IsNamedForWhatItDecided) {
  using enum CgalCheck;
  const auto checked = [](const Mesh& mesh, Checks checks) {
    return validate(mesh, {.checks = checks}).checked_by_cgal();
  };
  EXPECT_THAT(checked(cube(0, 1), Checks::all), ElementsAre(closed, oriented, manifold));
  EXPECT_THAT(checked(cube(0, 1), Checks::topology), ElementsAre(closed, oriented, manifold));
  EXPECT_THAT(checked(cube(0, 1), Checks::cgal),
              ElementsAre(closed, oriented, manifold, intersections, nesting));
  EXPECT_THAT(checked(joined(cube(0, 2), cube(1, 3)), Checks::cgal),
              ElementsAre(closed, oriented, manifold, intersections));
}

RC_GTEST_PROP(Cgal, PassesSolidsAtEveryScaleAndOffset, ()) {
  const Mesh mesh = *gen::closed_mesh();
  RC_ASSERT(summary_of(mesh, Checks::cgal) == "solid");
  RC_ASSERT(summary_of(reversed(mesh), Checks::cgal) == "invalid: inside-out");
}

TEST(Shells, ThatAreTwoSidedAreNamed) {
  for (const Mesh& back : {cube(0, 1), subdivided(cube(0, 1))}) {
    const Mesh both = joined(cube(0, 1), reversed(back));
    EXPECT_THAT(summary_of(both), testing::MatchesRegex("invalid: no-volume.* two-sided"));
    EXPECT_THAT(summary_of(joined(both, cube(2, 3)), Checks::topology),
                testing::MatchesRegex("closed:.* two-sided"));
  }
}

TEST(Shells, ThatAreFaultyGiveTheirShareOfTheVolume) {
  const Finding inward = validate(joined(cube(0, 3), reversed(cube(4, 6)))).findings().at(0);
  EXPECT_EQ(inward.volume_share, 0.229);  // 8 of 35
  EXPECT_THAT(inward.message, HasSubstr("with 0.23 of the volume"));
  EXPECT_EQ(validate(joined(cube(0, 9), cube(1, 2))).findings().at(0).volume_share, 0.00137);
}

TEST(Bodies, ThatTouchAreClosedButNotSolid) {
  const auto beside_cube = [](const Mesh& other) { return summary_of(joined(cube(0, 1), other)); };
  EXPECT_EQ(beside_cube(cube(1, 2)), "closed: non-manifold-vertex");
  EXPECT_EQ(beside_cube(box({1, 1, 0}, {2, 2, 1})), "closed: non-manifold-edge");
  EXPECT_EQ(beside_cube(box({1, 0, 0}, {2, 1, 1})), "closed: non-manifold-edge self-intersection");
  EXPECT_EQ(beside_cube(cube(Rational(1, 2), 2)), "closed: self-intersection");
}

TEST(Intersections, AreDecidedOnTheExactCoordinates) {
  const auto with_gap = [](const Rational& gap) {
    const Rational tenth(1, 10);
    const Mesh tip = tetrahedron({tenth + gap, 0, 0}, {1, -1, -1}, {1, 1, -1}, {1, 0, 1});
    return summary_of(joined(box({-1, -1, -2}, {tenth, 2, 1}), tip));
  };
  EXPECT_EQ(with_gap(power(10, -60)), "solid");
  EXPECT_EQ(with_gap(0), "closed: self-intersection");
}

TEST(Shells, MustAlternate) {
  const Mesh hollow = joined(cube(0, 9), reversed(cube(1, 8)));
  EXPECT_EQ(summary_of(joined(hollow, cube(2, 7))), "solid");
  EXPECT_EQ(summary_of(joined(cube(0, 9), cube(1, 8))), "closed: nesting");
  EXPECT_EQ(summary_of(joined(hollow, reversed(cube(2, 3)))), "closed: nesting");
  EXPECT_EQ(summary_of(hollow, Checks::topology), "closed");
}

TEST(Shells, ThatFaceInwardMustBeInsideAnother) {
  const Mesh bend =
      cell_boundary({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{{0, 5, 10}, {0, 5, 10}, {0, 10}}});
  for (const Checks checks : {Checks::all, Checks::topology}) {
    EXPECT_EQ(summary_of(joined(bend, reversed(cube(7, 8))), checks), "invalid: inside-out");
    EXPECT_THAT(summary_of(joined(cube(0, 9), reversed(cube(8, 10))), checks),
                HasSubstr("invalid: inside-out"));
    EXPECT_THAT(summary_of(joined(cube(0, 4), reversed(box({4, 0, 0}, {5, 4, 4}))), checks),
                HasSubstr("invalid: inside-out"));
  }
}

TEST(Shells, ThatAreStackedAreClosedAndHideNoInwardPart) {
  Mesh stack;
  for (int copy = 0; copy < 30; ++copy) {
    stack.append(cube(0, 4));
  }
  EXPECT_EQ(summary_of(stack), "closed: non-manifold-edge self-intersection");
  const Mesh inward = reversed(box({4, 0, 0}, {5, 4, 4}));
  EXPECT_THAT(summary_of(joined(stack, inward)), HasSubstr("invalid: inside-out"));
  EXPECT_THAT(summary_of(joined(inward, stack)), HasSubstr("invalid: inside-out"));
}

TEST(Volume, MustNotBeZero) {
  Mesh sheet = corner_tetrahedron();
  sheet.triangles = {{1, 2, 3}, {3, 2, 1}};
  EXPECT_THAT(summary_of(sheet), HasSubstr("invalid: no-volume"));
  EXPECT_EQ(summary_of({}), "invalid: no-volume");
  sheet.triangles = {{1, 1, 1}};
  EXPECT_EQ(summary_of(sheet), "invalid: no-volume degenerate-face");
}

TEST(Polygons, AreTriangulatedProperlyWhereAFanWouldFold) {
  const auto area_of = [](const Mesh& mesh) {
    const Matrix<Rational> turn{Point{2, 3, 6} / 7, Point{3, -6, 2} / 7, Point{6, 2, -3} / 7};
    return certify(surface_area(validate(mapped(mesh, turn)).solid())).low;
  };
  // A U of area 5 and perimeter 12; a square with a corner in a side; a keyhole of area 8.
  EXPECT_EQ(area_of(prism({{0, 0}, {3, 0}, {3, 2}, {2, 2}, {2, 1}, {1, 1}, {1, 2}, {0, 2}})), "22");
  EXPECT_EQ(area_of(prism({{0, 0}, {1, 0}, {2, 0}, {2, 2}, {0, 2}})), "16");
  EXPECT_EQ(area_of(prism(
                {{0, 0}, {3, 0}, {3, 3}, {0, 3}, {0, 0}, {1, 1}, {1, 2}, {2, 2}, {2, 1}, {1, 1}})),
            "32");
}

TEST(Polygons, ThatAreNotPlanarAreFannedAndNamed) {
  Mesh mesh = prism({{0, 0}, {1, 0}, {1, 1}, {0, 1}});
  Points points;
  for (std::size_t k = 0; k < 8; ++k) {
    points.push_back(mesh.points[k] + Point{0, 0, k == 3 ? power(10, -40) : 0});
  }
  mesh.points = points;
  const Validation result = validate(mesh);
  EXPECT_EQ(summary_of(mesh), "solid: non-planar-face");
  EXPECT_THAT(result.findings().at(0).faces, ElementsAre(4));
  EXPECT_EQ(integrate(result.solid()).volume, 1 + power(10, -40) / 6);
}

}  // namespace
}  // namespace poinsot::test
