#include <set>

#include "poinsot/read.hpp"
#include "support/mending.hpp"

namespace poinsot::test {
namespace {

ChangedMesh union_of(const Mesh& mesh) { return united(validate(mesh).closed()); }

// On so small a grid, boxes share corners, edges and planes all the time.
RC_GTEST_PROP(Union, OfBoxesIsTheirCells, ()) {
  Mesh boxes;
  std::set<Cell> cells;
  for (int count = *gen::between(2, 3); count > 0; --count) {
    Cell low{};
    Cell high{};
    for (std::size_t axis = 0; axis < 3; ++axis) {
      low[axis] = *gen::between(0, 2);
      high[axis] = *gen::between(low[axis] + 1, 4);
    }
    boxes.append(box({low[0], low[1], low[2]}, {high[0], high[1], high[2]}));
    for (int code = 0; code < 64; ++code) {
      const auto [x, y, z] = Cell{code % 4, code / 4 % 4, code / 16};
      if (low[0] <= x && x < high[0] && low[1] <= y && y < high[1] && low[2] <= z && z < high[2]) {
        cells.insert({x, y, z});
      }
    }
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
