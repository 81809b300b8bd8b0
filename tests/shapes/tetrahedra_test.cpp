#include "poinsot/tetrahedra.hpp"

#include <algorithm>
#include <random>

#include "poinsot/formulas/tonon.hpp"
#include "support/common.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

/// An element with points of its own.
void add_element(VolumeMesh& mesh, const std::vector<Point>& corners, std::uint32_t region = 0) {
  VolumeElement element{.shape = static_cast<ElementShape>(corners.size()),
                        .region = region,
                        .number = static_cast<std::int64_t>(mesh.elements.size()) + 1};
  for (std::size_t i = 0; i < corners.size(); ++i) {
    element.corners.at(i) = static_cast<std::uint32_t>(mesh.points.size());
    mesh.points.push_back(corners[i]);
  }
  mesh.elements.push_back(element);
}

std::vector<Point> unit_hexahedron(const Point& low) {
  std::vector<Point> corners{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},
                             {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}};
  for (Point& corner : corners) {
    corner = corner + low;
  }
  return corners;
}

/// The tetrahedra between a point and each face of a surface.
VolumeMesh cone_mesh(const Mesh& surface, const Point& apex) {
  VolumeMesh mesh;
  for (const Triangle& f : surface.triangles) {
    add_element(mesh, {apex, surface.points[f[0]], surface.points[f[1]], surface.points[f[2]]});
  }
  return mesh;
}

TEST(Tetrahedra, AreOrientedByTheirTrueCornersAndNotTheNearestDoubles) {
  // The last corner is in the plane x + y + z = 1, or nearer to it than a double can tell.
  for (const int side : {-1, 0, 1}) {
    for (int tenths = 1; tenths < 10; ++tenths) {
      const Point far{Rational(1'000'000, 7), 0, 0};
      const Point last{Rational(tenths, 10), Rational(1, 3),
                       Rational(2, 3) - Rational(tenths, 10) + side * power(10, -30)};
      VolumeMesh mesh;
      add_element(mesh,
                  {far + Point{1, 0, 0}, far + Point{0, 1, 0}, far + Point{0, 0, 1}, far + last});
      const ElementCensus census = tetrahedralize(mesh).census;
      EXPECT_EQ(census.flat.count, side == 0 ? 1U : 0U);
      EXPECT_EQ(census.inverted.count, side < 0 ? 1U : 0U);
    }
  }
}

RC_GTEST_PROP(Tetrahedra, MatchTheirOwnBoundary, ()) {
  const Mesh surface = *gen::star();
  VolumeMesh mesh = cone_mesh(surface, *gen::vector());
  mesh.regions.resize(2);
  std::mt19937 random(static_cast<unsigned>(*gen::between(0, 1000)));
  for (VolumeElement& element : mesh.elements) {
    std::shuffle(element.corners.begin(), element.corners.begin() + 4, random);
    element.region = random() % 2;
  }
  const Tetrahedralization result = tetrahedralize(mesh);
  const std::vector<Moments<Rational>> regions = region_moments(result);
  RC_ASSERT(regions[0] + regions[1] == sum_unvalidated(result.boundary));
  if (result.census.flat.count == 0) {  // an apex on the surface can cut the mesh in two
    RC_ASSERT(regions[0] + regions[1] == sum_unvalidated(surface));
  }
  Moments<Rational> by_the_paper;
  for (const Tetrahedron& t : result.tetrahedra[0]) {
    const Points& p = result.points;
    by_the_paper += tonon_moments(p[t[0]], p[t[1]], p[t[2]], p[t[3]]);
  }
  RC_ASSERT(regions[0] == by_the_paper);
}

TEST(Tetrahedra, AnInvertedElementCountsAsPositive) {
  VolumeMesh mesh = cone_mesh(box({-1, -1, -1}, {1, 2, 3}), {});
  EXPECT_TRUE(warnings(tetrahedralize(mesh).census).empty());
  std::swap(mesh.elements[4].corners[0], mesh.elements[4].corners[2]);
  const Tetrahedralization result = tetrahedralize(mesh);
  EXPECT_EQ(region_moments(result)[0], box_moments({-1, -1, -1}, {1, 2, 3}));
  EXPECT_EQ(validate(result.boundary).verdict(), Verdict::solid);
  ASSERT_EQ(warnings(result.census).size(), 1);
  EXPECT_TRUE(has_text(warnings(result.census)[0], "1 inverted element (first: number 5)"));
}

TEST(Tetrahedra, AFoldCountsAsNegative) {
  const Tetrahedralization result = tetrahedralize(cone_mesh(box({1, -1, -1}, {2, 1, 1}), {}));
  EXPECT_EQ(result.census.folded.count, 2);
  EXPECT_EQ(result.census.inverted.count, 0);
  EXPECT_EQ(region_moments(result)[0], box_moments({1, -1, -1}, {2, 1, 1}));
}

TEST(Tetrahedra, FlatAndDuplicateElementsAddNothing) {
  VolumeMesh mesh = cone_mesh(box({0, -1, -1}, {2, 1, 1}), {0, Rational(1, 2), Rational(1, 3)});
  mesh.elements.push_back(*std::max_element(
      mesh.elements.begin(), mesh.elements.end(), [&](const auto& a, const auto& b) {
        return mesh.points[a.corners[1]].x < mesh.points[b.corners[1]].x;
      }));
  const Tetrahedralization result = tetrahedralize(mesh);
  EXPECT_EQ(result.census.flat.count, 2);
  EXPECT_EQ(result.census.duplicate.count, 1);
  EXPECT_EQ(region_moments(result)[0], box_moments({0, -1, -1}, {2, 1, 1}));
  EXPECT_EQ(validate(result.boundary).verdict(), Verdict::solid);

  mesh.regions.resize(2);
  mesh.elements.back().region = 1;
  EXPECT_TRUE(refuses([&] { tetrahedralize(mesh); }, "different regions"));
}

TEST(Tetrahedra, OverlappingElementsShowInTheBoundary) {
  VolumeMesh mesh;
  add_element(mesh, {{0, 0, 0}, {4, 0, 0}, {0, 4, 0}, {0, 0, 4}});
  add_element(mesh, {{1, 1, 1}, {5, 1, 1}, {1, 5, 1}, {1, 1, 5}});
  EXPECT_TRUE(validate(tetrahedralize(mesh).boundary).has(FindingKind::self_intersection));
}

TEST(Tetrahedra, OtherElementsAreCutToMatch) {
  VolumeMesh mesh;
  add_element(mesh, unit_hexahedron({0, 0, 0}));
  const std::vector<Point> c = unit_hexahedron({1, 0, 0});
  add_element(mesh, {c[0], c[1], c[2], c[4], c[5], c[6]});
  add_element(mesh, {c[0], c[2], c[3], c[4], c[6], c[7]});
  const std::vector<Point> d = unit_hexahedron({2, 0, 0});
  add_element(mesh, {d[0], d[1], d[2], d[3], d[6]});
  add_element(mesh, {d[0], d[4], d[5], d[1], d[6]});
  add_element(mesh, {d[0], d[3], d[7], d[4], d[6]});
  const Tetrahedralization result = tetrahedralize(mesh);
  EXPECT_EQ(region_moments(result)[0], box_moments({0, 0, 0}, {3, 1, 1}));
  EXPECT_EQ(validate(result.boundary).verdict(), Verdict::solid);
  ASSERT_EQ(warnings(result.census).size(), 1);
  EXPECT_TRUE(has_text(warnings(result.census)[0], "6 non-tetrahedral elements"));
}

TEST(Tetrahedra, EachRegionHasItsDensity) {
  VolumeMesh mesh{.regions = {{{"1", "foam"}}, {{"2", "steel"}}}};
  add_element(mesh, unit_hexahedron({0, 0, 0}), 0);
  add_element(mesh, unit_hexahedron({1, 0, 0}), 1);
  const auto densities = [&](const std::vector<RegionDensity>& given) {
    return region_densities(mesh.regions, given);
  };
  const MassProperties body = mass_properties(
      composite_body(region_moments(tetrahedralize(mesh)), densities({{"steel", 3}, {"1", 1}})));
  EXPECT_EQ(body.mass, 4);
  EXPECT_EQ(body.centroid.x, Rational(5, 4));
  EXPECT_EQ(region_densities(mesh.regions, {{"2", 3}}, Rational(9))[0], 9);
  EXPECT_TRUE(refuses([&] { densities({{"steel", 3}}); }, "'foam' has no density"));
  EXPECT_TRUE(refuses([&] { densities({{"wood", 3}}); }, "no region 'wood'"));
  EXPECT_TRUE(refuses([&] { densities({{"steel", 3}, {"2", 4}}); }, "two densities"));
  EXPECT_TRUE(refuses([&] { densities({{"steel", 0}}); }, "positive"));
}

}  // namespace
}  // namespace poinsot::test
