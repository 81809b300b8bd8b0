#include "support/mending.hpp"

namespace poinsot::test {
namespace {

RC_GTEST_PROP(Repair, LeavesASolidAlone, ()) {
  const KnownSolid solid = *gen::solid();
  const ChangedMesh result = repaired(solid.mesh);
  RC_ASSERT(summary(result).empty());
  RC_ASSERT(sum_unvalidated(result.mesh) == solid.moments);
}

RC_GTEST_PROP(Repair, UndoesTurnedRepeatedCollapsedAndMissingFaces, ()) {
  const KnownSolid solid = *gen::nearby_solid();
  Mesh mesh = solid.mesh;
  const auto any_face = gen::between(0, static_cast<int>(mesh.triangles.size()) - 2);
  mesh.triangles.erase(mesh.triangles.begin() + *any_face);
  const Triangle copied = mesh.triangles[*any_face];
  mesh.triangles.insert(mesh.triangles.end(), {copied, {copied[0], copied[1], copied[1]}});
  for (Triangle& face : mesh.triangles) {
    std::swap(face[0], face[*gen::between(0, 1)]);
  }
  RC_ASSERT(solid_moments(repaired(mesh)) == solid.moments);
}

TEST(Repair, CountsEachKindOfChange) {
  Mesh mesh = cube(0, 1);
  mesh.triangles.pop_back();
  std::swap(mesh.triangles[0][0], mesh.triangles[0][1]);
  const Triangle copied = mesh.triangles[3];
  mesh.triangles.insert(mesh.triangles.end(), {copied, copied});
  mesh.append({Points(std::vector<Point>{{5, 0, 0}, {6, 0, 0}, {7, 0, 0}}), {{0, 1, 2}}});
  const ChangedMesh result = repaired(mesh);
  EXPECT_EQ(summary(result),
            "dropped-duplicate 2, dropped-degenerate 1, turned-face 1, filled-hole 1");
  EXPECT_EQ(solid_moments(result), cube_moments(0, 1));
}

TEST(Repair, KeepsCavitiesAndIslandsWhicheverWayEachShellFaces) {
  for (unsigned turned = 0; turned < 16; ++turned) {
    Mesh mesh;
    unsigned bit = 1;
    for (const Mesh& shell : {cube(2, 4), cube(0, 9), cube(10, 11), cube(1, 6)}) {
      mesh.append((turned & bit) != 0 ? reversed(shell) : shell);
      bit *= 2;
    }
    EXPECT_EQ(solid_moments(repaired(mesh)),
              cube_moments(0, 9) - cube_moments(1, 6) + cube_moments(2, 4) + cube_moments(10, 11))
        << turned;
  }
}

TEST(Repair, DoesNotTakeAnOverlappingPartOrAKeptBodyForACavity) {
  EXPECT_EQ(sum_unvalidated(repaired(joined(cube(0, 4), reversed(cube(3, 6)))).mesh),
            cube_moments(0, 4) + cube_moments(3, 6));
  EXPECT_EQ(summary(repaired(joined(cube(0, 4), cube(1, 2)), {.keep_inner_bodies = true})), "");
}

TEST(Repair, FillsTheEndsOfAPipeWithRings) {
  const Point low{1, 1, 0};
  const Point high{2, 3, 4};
  const Mesh pipe = opened_at(opened_at(joined(cube(0, 4), reversed(box(low, high))), 0), 4);
  const ChangedMesh result = repaired(pipe);
  EXPECT_EQ(summary(result), "filled-hole 4, ambiguous 2");
  EXPECT_EQ(solid_moments(result), cube_moments(0, 4) - box_moments(low, high));
}

TEST(Repair, FillsAConcaveHoleWithinItsOutline) {
  const Mesh bent = cell_boundary({{0, 0, 0}, {1, 0, 0}, {2, 0, 0}, {0, 1, 0}, {2, 1, 0}},
                                  {{{0, 1, 2, 3}, {0, 1, 3}, {0, 1}}});
  EXPECT_EQ(solid_moments(repaired(opened_at(bent, 1))),
            box_moments({0, 0, 0}, {3, 3, 1}) - box_moments({1, 1, 0}, {2, 3, 1}));
}

TEST(Repair, SaysHowMuchTheVolumeDependsOnAHoleThatIsNotFlat) {
  // Two sides are missing. The hull of their rim is half of the cube, and patches within it give
  // anything from that half to the whole.
  Mesh mesh = cube(0, 1);
  mesh.triangles.erase(mesh.triangles.begin() + 2, mesh.triangles.begin() + 6);
  const ChangedMesh result = repaired(mesh);
  ASSERT_EQ(summary(result), "filled-hole 1, ambiguous 1");
  const Change& filling = result.changes.front();
  EXPECT_THAT(filling.message, HasSubstr("1 that is not flat, by up to"));
  const double share = 0.5 / nearest_double(integrate(validate(result.mesh).closed()).volume);
  EXPECT_THAT(filling.volume_share.value_or(0),
              testing::AllOf(testing::Ge(share), testing::Le(1.1 * share)));
}

TEST(Repair, WeldsSeamsButNeverAThinPart) {
  const Point high{1, 1, 5000000};
  Mesh rod = opened_at(box({0, 0, 0}, high), 0);
  rod.points.push_back(rod.points[rod.triangles[0][0]] + Point{power(10, -17), 0, 0});
  rod.triangles[0][0] = 8;
  const ChangedMesh result = repaired(rod);
  ASSERT_EQ(summary(result), "welded 1, filled-hole 1");
  EXPECT_EQ(solid_moments(result), box_moments({0, 0, 0}, high));
  // The move times an area of 2e7 + 1, over a volume of 5e6.
  EXPECT_EQ(result.changes[0].weld.value_or(WeldBound{}).relative_volume, 401 * power(10, -19));
}

TEST(Repair, KeepsOneSideOfATwoSidedBodyHoweverItsSidesAreCut) {
  EXPECT_EQ(solid_moments(repaired(joined(cube(0, 1), reversed(subdivided(cube(0, 1)))))),
            cube_moments(0, 1));
  // A pyramid whose base is not flat, with the second side of each face written backwards.
  Mesh pyramid{Points(std::vector<Point>{{0, 0, 0}, {0, 6, 0}, {6, 6, -1}, {6, 0, 0}, {3, 3, 5}})};
  std::vector<std::vector<std::uint32_t>> faces{
      {0, 1, 2, 3}, {1, 0, 4}, {2, 1, 4}, {3, 2, 4}, {0, 3, 4}};
  for (const auto& face : faces) {
    pyramid.add_face(face);
  }
  const Moments<Rational> truth = sum_unvalidated(pyramid);
  for (auto& face : faces) {
    std::reverse(face.begin(), face.end());
    pyramid.add_face(face);
  }
  EXPECT_EQ(solid_moments(repaired(pyramid)), truth);
}

TEST(Repair, KeepsOneCopyOfADoubledBodyAndNoSheet) {
  for (const Mesh& copy : {cube(0, 1), reversed(cube(0, 1))}) {
    EXPECT_EQ(solid_moments(repaired(joined(cube(0, 1), copy))), cube_moments(0, 1));
  }
  const Mesh flake{Points(std::vector<Point>{{5, 0, 0}, {6, 0, 0}, {5, 1, 1}}), {{0, 1, 2}}};
  const ChangedMesh result = repaired(joined(cube(0, 1), flake));
  EXPECT_THAT(summary(result), HasSubstr("dropped-sheet 1"));
  EXPECT_EQ(solid_moments(result), cube_moments(0, 1));
}

TEST(Repair, TakesNoTwistedBodyForASheet) {
  // Its ends have the corners of a square in the order of a bow tie, so its two halves cancel.
  Mesh twisted = cube(0, 1);
  Points crossed;
  for (std::size_t k = 0; k < twisted.points.size(); ++k) {
    const Point point = twisted.points[k];
    crossed.push_back(Point{point.y == 0 ? point.x : 1 - point.x, point.y, point.z});
  }
  twisted.points = crossed;
  ASSERT_EQ(sum_unvalidated(twisted).volume, 0);
  const ChangedMesh result = repaired(joined(twisted, cube(2, 3)));
  EXPECT_EQ(summary(result), "");
  EXPECT_NE(validate(result.mesh).verdict(), Verdict::solid);

  // By itself it would have no volume, so it is cut, and both halves count.
  const ChangedMesh alone = repaired(twisted);
  EXPECT_THAT(summary(alone), HasSubstr("ambiguous"));
  EXPECT_GT(integrate(validate(alone.mesh).closed()).volume, 0);
}

TEST(Repair, DropsTheWallBetweenGluedBodies) {
  const Mesh below = tetrahedron({0, 0, 0}, {0, 2, 0}, {1, 0, 0}, {0, 0, -3});
  const ChangedMesh result = repaired(joined(corner_tetrahedron(), below));
  EXPECT_EQ(summary(result), "dropped-duplicate 2");
  EXPECT_EQ(solid_moments(result).volume, 2);
}

TEST(Repair, DropsTheWallOfAMirroredHalfThatIsInsideOut) {
  const Mesh mirrored = reversed(tetrahedron({0, 0, 0}, {0, 2, 0}, {1, 0, 0}, {0, 0, -3}));
  EXPECT_EQ(solid_moments(repaired(joined(corner_tetrahedron(), mirrored))).volume, 2);
}

TEST(Repair, KeepsTheFaceThatOverlappingBodiesShare) {
  const Mesh leaning = tetrahedron({0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {5, 5, 6});
  const ChangedMesh result = repaired(joined(corner_tetrahedron(), leaning));
  EXPECT_EQ(summary(result), "");
  EXPECT_EQ(sum_unvalidated(result.mesh).volume, 1 + 2);
}

TEST(Repair, SaysWhenSharedFacesAndOtherFaultsLeaveADoubt) {
  Mesh flush = joined(unit_cells({{0, 0, 0}, {1, 0, 0}}), unit_cells({{0, 0, 0}, {0, 1, 0}}));
  flush.triangles.pop_back();
  const ChangedMesh result = repaired(as_soup(flush));
  EXPECT_EQ(summary(result), "filled-hole 1, ambiguous 1");
  EXPECT_THAT(result.changes.back().message, HasSubstr("one reading of the mesh"));
  EXPECT_EQ(sum_unvalidated(result.mesh).volume, 4);

  // Where each body has its own points, they say which faces are whose.
  EXPECT_EQ(summary(repaired(flush)), "filled-hole 1");
  EXPECT_EQ(sum_unvalidated(repaired(flush).mesh).volume, 4);
}

TEST(Repair, KeepsATwoSidedBodyThatTouchesAnother) {
  const Mesh beside = box({1, 1, 0}, {2, 2, 1});
  EXPECT_EQ(sum_unvalidated(repaired(joined(cube(0, 1), joined(beside, reversed(beside)))).mesh),
            cube_moments(0, 1) + box_moments({1, 1, 0}, {2, 2, 1}));
}

TEST(Repair, TakesNoCubeBetweenSixOthersForACavity) {
  Mesh cubes = cube(0, 1);
  Moments<Rational> truth = cube_moments(0, 1);
  for (std::size_t side = 0; side < 6; ++side) {
    Point signs{1, 1, 1};
    Point shift{};
    signs[side / 2] = -1;
    shift[side / 2] = 2 * (side % 2);
    cubes.append(reversed(mapped(cube(0, 1), Matrix<Rational>::diagonal(signs), shift)));
    shift[side / 2] -= 1;
    truth += box_moments(shift, shift + Point{1, 1, 1});
  }
  EXPECT_EQ(solid_moments(repaired(cubes)), truth);
}

// Scattered cells touch along edges, and leave cavities that touch too.
RC_GTEST_PROP(Repair, TurnsFacesBackWhereBodiesTouchAlongEdges, ()) {
  std::vector<Cell> cells{{0, 0, 0}};
  for (int code = 1; code < 64; ++code) {
    if (*gen::between(0, 2) > 0) {
      cells.push_back({code % 4, code / 4 % 4, code / 16});
    }
  }
  Mesh mesh = unit_cells(cells);
  for (Triangle& face : mesh.triangles) {
    std::swap(face[0], face[*gen::between(0, 1)]);
  }
  RC_ASSERT(sum_unvalidated(repaired(mesh).mesh) == unit_cell_moments(cells));
}

TEST(Repair, LeavesAOneSidedBandInvalid) {
  const Mesh band{
      Points(std::vector<Point>{{0, 0, 0}, {4, 0, 1}, {5, 3, -1}, {2, 5, 2}, {-1, 3, -2}}),
      {{0, 1, 2}, {1, 2, 3}, {2, 3, 4}, {3, 4, 0}, {4, 0, 1}}};
  EXPECT_TRUE(validate(repaired(band).mesh).has(FindingKind::inconsistent_orientation));
}

TEST(Weld, JoinsPointsUpToTheDistanceAndNoFurther) {
  const Rational gap(1, 100);
  Mesh mesh = corner_tetrahedron();
  std::uint32_t& corner = mesh.triangles[0][0];
  mesh.points.push_back(mesh.points[corner] + Point{gap, -gap, gap});
  corner = 4;
  const ChangedMesh result = welded(mesh, gap);
  EXPECT_EQ(summary(result), "welded 1");
  EXPECT_THAT(result.changes.at(0).message, HasSubstr("by 0.01"));
  EXPECT_EQ(solid_moments(result), sum_unvalidated(corner_tetrahedron()));
  EXPECT_EQ(summary(welded(mesh, gap - power(10, -30))), "");
  EXPECT_EQ(summary(welded(mesh, 3)), "welded 4, dropped-degenerate 4");
  EXPECT_THAT(error_of([&] { welded(mesh, -1); }), HasSubstr("negative"));
}

}  // namespace
}  // namespace poinsot::test
