#include "poinsot/resolution.hpp"

#include <cmath>
#include <numbers>

#include "io/file_bytes.hpp"
#include "poinsot/area.hpp"
#include "support/common.hpp"

namespace poinsot::test {
namespace {

/// A column of Dobrovolskis's (1996) Table I.
struct PhobosColumn {
  int step;
  std::size_t vertices;
  std::size_t facets;
  std::size_t edges;
  double area;
  double volume;
  std::array<double, 3> centroid_metres;
  std::array<double, 3> radii;
  std::array<double, 3> moments;
  double libration;
};

constexpr std::array<PhobosColumn, 4> table_one{{
    {2,
     31862,
     63720,
     95580,
     1633,
     5750,
     {67, -64, -52},
     {13.048, 11.484, 9.309},
     {251301, 295429, 347445},
     1.069},
    {4,
     7832,
     15660,
     23490,
     1626,
     5737,
     {65, -62, -51},
     {13.034, 11.473, 9.305},
     {250381, 294276, 345956},
     1.067},
    {10,
     1190,
     2376,
     3564,
     1608,
     5666,
     {59, -57, -49},
     {12.959, 11.417, 9.279},
     {245260, 287834, 337986},
     1.055},
    {20,
     272,
     540,
     810,
     1545,
     5377,
     {13, -41, -18},
     {12.640, 11.159, 9.203},
     {225017, 262919, 305761},
     1.028},
}};

TEST(Phobos, ReproducesTableOne) {
  SKIP_WITHOUT_DATA();
  const RadiusGrid grid = parse_grid(read_bytes(data_file("bodies/phobos-grid-2deg.tab")), "").grid;
  for (const PhobosColumn& paper : table_one) {
    SCOPED_TRACE(paper.step);
    const Solid solid = validate(triangulated(thinned(grid, paper.step), Longitude::west)).solid();
    EXPECT_EQ(solid.mesh().points.size(), paper.vertices);
    EXPECT_EQ(solid.mesh().triangles.size(), paper.facets);
    EXPECT_EQ(solid.mesh().triangles.size() * 3 / 2, paper.edges);
    const MassProperties body = mass_properties(solid);
    EXPECT_NEAR(nearest(surface_area(solid)) / paper.area, 1, 1e-3);
    EXPECT_NEAR(nearest_double(body.volume) / paper.volume, 1, 1e-3);
    const auto radii = equivalent_sizes(inertial_body(body), EquivalentKind::ellipsoid_same_mass);
    for (std::size_t i = 0; i < 3; ++i) {
      EXPECT_NEAR(nearest(radii[i]) / paper.radii[i], 1, 1e-3);
      EXPECT_NEAR(nearest(body.principal.moments[i]) / paper.moments[i], 1, 1e-3);
      EXPECT_NEAR(1000 * nearest_double(body.centroid[i]), paper.centroid_metres[i], 3);
    }
    const Libration amplitude = libration(inertial_body(body), decimal("0.01515"));
    EXPECT_NEAR(nearest(amplitude.degrees.value_or(to_real(0))), paper.libration, 0.005);
  }
}

TEST(Resolution, ErrorsFallAsTheSquareOfTheStep) {
  for (const Point& semi_axes : {Point{1, 1, 1}, {2, 2, 1}, {2, 1, 1}, {4, 3, 2}}) {
    const ResolutionStudy study = study_resolution(semi_axes, {6, 4, 10});
    for (const Convergence& quantity : study.quantities) {
      SCOPED_TRACE(study.shape + ", " + quantity.quantity);
      if (quantity.quantity == "a" || quantity.quantity == "b" || quantity.quantity == "c") {
        // A radius comes from a difference of moments, in which the square terms can cancel.
        EXPECT_LT(std::abs(quantity.relative_errors[0]), std::pow(4 * std::numbers::pi / 180, 2));
        continue;
      }
      EXPECT_NEAR(quantity.exponent.value_or(0), 2, 0.05);
      EXPECT_LT(quantity.relative_errors[0], 0) << "an inscribed polyhedron is too small";
    }
  }
}

TEST(Resolution, TheReferenceIsTheEllipsoid) {
  constexpr double pi = std::numbers::pi;
  const ResolutionStudy prolate = study_resolution(Point{1, 2, 1}, {30});
  EXPECT_NEAR(prolate.quantities[0].reference, 2 * pi + 8 * pi * pi / std::sqrt(27), 1e-13);
  EXPECT_NEAR(prolate.quantities[2].reference, 16 * pi / 15, 1e-14);
  EXPECT_FALSE(prolate.quantities[0].exponent.has_value());
  EXPECT_TRUE(refuses([] { ellipsoid_grid({1, 1, 1}, 7); }, "must divide 180"));
  EXPECT_TRUE(refuses([] { ellipsoid_grid({1, 0, 1}, 10); }, "semi-axes"));
}

TEST(Resolution, AGridIsItsOwnReference) {
  const ResolutionStudy study = study_resolution(ellipsoid_grid({4, 3, 2}, 5), "=grid");
  EXPECT_EQ(study.steps, (std::vector<Rational>{5, 10, 15, 20}));
  EXPECT_EQ(study.quantities[1].relative_errors[0], 0);
  EXPECT_NEAR(study.quantities[1].exponent.value_or(0), 2, 0.15);
  EXPECT_TRUE(has_text(to_csv(std::vector{study}), "'=grid"));
  EXPECT_TRUE(has_text(to_svg(std::vector{study}), "volume (exponent"));
}

TEST(Resolution, TheFitRecoversOtherExponents) {
  EXPECT_NEAR(fitted_exponent({1, 2, 5}, {-3, -24, -375}).value_or(0), 3, 1e-6);
  EXPECT_NEAR(fitted_exponent({2, 4, 10, 20}, {0, 2, 8, 18}, 2).value_or(0), 1, 1e-6);
}

}  // namespace
}  // namespace poinsot::test
