#include <set>

#include "poinsot/read.hpp"
#include "support/mending.hpp"

namespace poinsot::test {
namespace {

// On so small a grid, boxes share corners, edges and planes all the time.
RC_GTEST_PROP(Union, OfBoxesIsTheirCells, ()) {
  Mesh boxes;
  std::set<Cell> cells;
  for (int count = *gen::between(2, 3); count > 0; --count) {
    boxes.append(any_small_box(cells));
  }
  const Moments<Rational> truth = unit_cell_moments({cells.begin(), cells.end()});
  const Matrix<Rational> turn =
      *gen::between(0, 1) == 0 ? *gen::rotation() : Matrix<Rational>::identity();
  const Validation result = validate(union_of(mapped(boxes, turn)).mesh);
  RC_ASSERT(integrate(result.closed()) == mapped(truth, turn));
  for (const Finding& finding : result.findings()) {
    RC_ASSERT(name(finding.kind).starts_with("non-manifold"));
  }
}

// Each box is tiled, so wherever two are flush they have the same faces.
RC_GTEST_PROP(Union, IsNotChangedByARepairBeforeIt, ()) {
  Mesh boxes;
  std::set<Cell> all;
  for (int count = *gen::between(2, 4); count > 0; --count) {
    const Cell low{*gen::between(0, 1), *gen::between(0, 1), *gen::between(0, 1)};
    const Cell size{*gen::between(1, 2), *gen::between(1, 2), *gen::between(1, 2)};
    const int volume = size[0] * size[1] * size[2];
    std::vector<Cell> cells(volume);
    for (int code = 0; code < volume; ++code) {
      cells[code] = {low[0] + code % size[0], low[1] + code / size[0] % size[1],
                     low[2] + code / size[0] / size[1]};
    }
    boxes.append(unit_cells(cells));
    all.insert(cells.begin(), cells.end());
  }
  const Mesh mended = repaired(boxes, {.keep_inner_bodies = true}).mesh;
  RC_ASSERT(sum_unvalidated(union_of(mended).mesh) == unit_cell_moments({all.begin(), all.end()}));
}

/// A prism over a convex outline, whose ends are fans from its first corner.
Mesh fanned_prism(const std::vector<std::array<Rational, 2>>& outline, const Rational& height) {
  Mesh mesh;
  const auto count = static_cast<std::uint32_t>(outline.size());
  for (std::uint32_t k = 0; k < count; ++k) {
    mesh.points.push_back(Point{outline[k][0], outline[k][1], 0});
    mesh.points.push_back(Point{outline[k][0], outline[k][1], height});
    const std::uint32_t next = (k + 1) % count;
    mesh.add_face(std::array{2 * k, 2 * next, 2 * next + 1, 2 * k + 1});
    if (k > 0 && next > 0) {
      mesh.add_face(std::array{0U, 2 * next, 2 * k});
      mesh.add_face(std::array{1U, 2 * k + 1, 2 * next + 1});
    }
  }
  return mesh;
}

TEST(Union, CutsFlushFansByTheirOutlinesAlone) {
  // Above two parabolas that cross at x = 1/2, up to y = 900: chords at whole x make each a
  // polygon.
  const auto lens = [](int shift) {
    std::vector<std::array<Rational, 2>> outline;
    for (int x = -30; x <= 30; ++x) {
      outline.push_back({x + shift, x * x});
    }
    return fanned_prism(outline, 1);
  };
  const ChangedMesh result = union_of(joined(lens(0), lens(1)));
  // One has the area 35,990. The other adds a strip 1 wide and 900 high, but for a notch of 1/4.
  EXPECT_EQ(solid_moments(result).volume, 35990 + 900 - Rational(1, 4));
  // The outlines cross once on each end, and the fans add no point.
  EXPECT_EQ(result.mesh.points.size(), 2 * (2 * 61 + 1));
}

RC_GTEST_PROP(Union, OfBumpySolidsIsTheSameInAnyOrderAndCountsARepeatOnce, ()) {
  const Mesh one = *gen::star();
  const Mesh other = translated(mapped(one, Matrix<Rational>::diagonal({1, 1, Rational(9, 8)})),
                                *gen::vector() / 8);
  const ChangedMesh both = union_of(joined(one, other));
  RC_ASSERT(!validate(both.mesh).has(FindingKind::self_intersection));
  const Rational volume = sum_unvalidated(both.mesh).volume;
  RC_ASSERT(volume >= sum_unvalidated(other).volume);
  RC_ASSERT(volume <= sum_unvalidated(joined(one, other)).volume);
  RC_ASSERT(sum_unvalidated(union_of(joined(joined(other, one), other)).mesh).volume == volume);
}

TEST(Union, OfTwoTetrahedraIsKeplersStar) {
  const Mesh one = tetrahedron({1, 1, 1}, {-1, 1, -1}, {1, -1, -1}, {-1, -1, 1});
  const Mesh other = reversed(mapped(one, Matrix<Rational>::diagonal({-1, -1, -1})));
  // Twice 8/3, less the octahedron that they share.
  EXPECT_EQ(solid_moments(union_of(joined(one, other))).volume, 4);
}

TEST(Union, DropsAnInnerBodyAndKeepsWhatIsLeftOfACavity) {
  const ChangedMesh nested = union_of(joined(cube(0, 4), cube(1, 2)));
  EXPECT_EQ(summary(nested), "united 12");
  EXPECT_EQ(solid_moments(nested), cube_moments(0, 4));
  const Mesh hollow = joined(cube(0, 4), reversed(cube(1, 3)));
  EXPECT_EQ(summary(union_of(hollow)), "");
  EXPECT_EQ(solid_moments(union_of(joined(hollow, cube(2, 5)))),
            cube_moments(0, 4) - cube_moments(1, 3) + cube_moments(2, 3) + cube_moments(2, 5) -
                cube_moments(2, 4));
}

TEST(Union, CountsARepeatedBodyOnceHoweverItIsTriangulated) {
  for (const Mesh& copy : {cube(0, 1), subdivided(cube(0, 1))}) {
    EXPECT_EQ(solid_moments(union_of(joined(cube(0, 1), copy))), cube_moments(0, 1));
  }
}

TEST(Union, OfTwoBallsIsAsTrimeshRecords) {
  SKIP_WITHOUT_DATA();
  const Mesh balls = joined(read_mesh(data_file("meshes/trimesh/ballA.off")).mesh,
                            read_mesh(data_file("meshes/trimesh/ballB.off")).mesh);
  EXPECT_NEAR(nearest_double(solid_moments(union_of(balls)).volume), 2477.66002819, 1e-4);
}

std::vector<Moments<Rational>> bodies_of(const Mesh& mesh) {
  std::vector<Moments<Rational>> moments;
  for (const Mesh& body : split_bodies(validate(mesh).closed())) {
    moments.push_back(sum_unvalidated(body));
  }
  return moments;
}

TEST(Bodies, KeepTheirOwnCavitiesAndIslandsStandAlone) {
  Mesh mesh = cube(20, 21);
  for (const Mesh& shell : {reversed(cube(3, 4)), cube(0, 9), cube(2, 5), reversed(cube(1, 6))}) {
    mesh.append(shell);
  }
  EXPECT_EQ(bodies_of(mesh),
            (std::vector{cube_moments(20, 21), cube_moments(2, 5) - cube_moments(3, 4),
                         cube_moments(0, 9) - cube_moments(1, 6)}));
}

TEST(Bodies, ThatTouchOrOverlapStayApart) {
  const Point low{1, 1, 0};
  const Point high{2, 2, 1};
  EXPECT_EQ(bodies_of(joined(cube(0, 1), box(low, high))),
            (std::vector{cube_moments(0, 1), box_moments(low, high)}));
  EXPECT_EQ(bodies_of(joined(cube(0, 2), cube(1, 3))),
            (std::vector{cube_moments(0, 2), cube_moments(1, 3)}));
}

TEST(Bodies, ThatShareACavityAreOne) {
  const Mesh mesh =
      joined(joined(cube(0, 6), box({5, -1, -1}, {12, 7, 7})), reversed(box({2, 2, 2}, {9, 4, 4})));
  EXPECT_EQ(bodies_of(mesh), std::vector{sum_unvalidated(mesh)});
}

}  // namespace
}  // namespace poinsot::test
