#include "poinsot/grid.hpp"

#include <cmath>

#include "base/angle.hpp"
#include "poinsot/plates.hpp"
#include "support/common.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

/// An octahedron that reaches 1.5 along +x, 2 at longitude 90, 3 along -x and 4 at longitude 270.
const char* const octahedron_grid =
    "-90 0 5\n-90 90 5\n0 0 1.5\n0 90 2\n0 180 3\n0 270 4\n0 360 1.5\n90 0 7\n";

Moments<Rational> grid_moments(std::string_view text, Longitude longitude = Longitude::east) {
  return integrate(validate(triangulated(parse_grid(text, "a.tab").grid, longitude)).solid());
}

std::string sphere_table(int first_latitude, int last_latitude, int last_longitude) {
  std::string text;
  for (int longitude = 15; longitude <= last_longitude; longitude += 30) {
    for (int latitude = first_latitude; latitude <= last_latitude; latitude += 30) {
      text += std::to_string(longitude) + " " + std::to_string(latitude) + " 2 99\n";
    }
  }
  return text;
}

TEST(Grid, LongitudeMirrorsY) {
  const Moments<Rational> east = grid_moments(octahedron_grid);
  EXPECT_EQ(east.volume, decimal("4.5") * 6 * 12 / 6);
  EXPECT_EQ(centroid(east), (Point{decimal("-1.5"), -2, 2} / Rational(4)));
  EXPECT_EQ(centroid(grid_moments(octahedron_grid, Longitude::west)),
            (Point{decimal("-1.5"), 2, 2} / Rational(4)));
  EXPECT_TRUE(parse_grid(octahedron_grid, "a").repeats_seam);
}

TEST(Grid, TablesAsPeopleSaveThem) {
  std::vector<std::string> forms = saved_forms(octahedron_grid);
  const std::string commas = replaced(octahedron_grid, ".", ",");
  forms.insert(forms.end(),
               {commas, replaced(commas, " ", ";"), replaced(octahedron_grid, " ", ","),
                replaced(octahedron_grid, " ", ", "), replaced(octahedron_grid, "1.5", "+.15D+01"),
                '"' + replaced(replaced(commas, " ", "\",\""), "\n", "\"\n\"") + '"',
                std::string("433 Eros\nlat,lon,r\n") + octahedron_grid,
                "0 90 7 a\n-90 0 4 b\n0 0 1.5 c\n90 0 2 d\n180 0 3 e\n-180 0 3 f\n0 -90 5 g\n"});
  for (const std::string& text : forms) {
    EXPECT_TRUE(looks_like_grid(text)) << text;
    EXPECT_FALSE(looks_like_plates(text)) << text;
    EXPECT_EQ(grid_moments(text), grid_moments(octahedron_grid)) << text;
  }
}

TEST(Grid, AHeadingNamesTheColumns) {
  const GridFile file = parse_grid(
      "id,Radius_km,LON,Lat\n,km,deg,deg\na,5,0,-90\nb,1.5,0,0\nc,2,90,0\nd,3,180,0\ne,4,270,0\n"
      "f,7,0,90\n",
      "a");
  EXPECT_EQ(file.grid.radii, parse_grid(octahedron_grid, "a").grid.radii);
  EXPECT_TRUE(refuses([] { parse_grid("lat,lon,r\n-90,0,\n", "a"); }, "a:2: a radius is missing"));
  // A sentence is no heading.
  EXPECT_EQ(grid_moments(std::string("radius by lon and lat\n") + octahedron_grid),
            grid_moments(octahedron_grid));
}

TEST(Grid, AThousandsSeparatorIsNoExtraColumn) {
  const std::string table = replaced(sphere_table(-75, 75, 345), " 99", " 999");
  EXPECT_TRUE(refuses([&] { parse_grid(table, "a"); }, "thousands separator"));
  EXPECT_TRUE(refuses([&] { parse_grid("lon lat r\n" + table, "a"); }, "thousands separator"));
  EXPECT_TRUE(refuses([&] { parse_grid(replaced(table, " 999", ",999"), "a"); }, "thousands"));
  EXPECT_EQ(parse_grid("lon lat r count\n" + table, "a").grid.north_pole, 2);
}

TEST(Grid, CellCentresGetPoles) {
  const GridFile file = parse_grid(sphere_table(-75, 75, 345), "a");
  EXPECT_EQ(file.columns[0], 1);
  EXPECT_FALSE(file.grid.poles_given);
  EXPECT_EQ(file.extra_columns, 1);
  EXPECT_EQ(file.grid.north_pole, 2);
  EXPECT_EQ(file.grid.step(), Rational(30));
  const Validation validation = validate(triangulated(file.grid));
  EXPECT_EQ(validation.verdict(), Verdict::solid);
  EXPECT_EQ(validation.mesh().triangles.size(), 5 * 12 * 4 + 2 * 12);
  EXPECT_EQ(thinned(file.grid, 60).latitudes, (std::vector<Rational>{-75, -15, 45}));
}

TEST(Grid, ASeamThatDisagreesTakesTheMean) {
  const GridFile file = parse_grid(replaced(octahedron_grid, "360 1.5", "360 2.5"), "a");
  EXPECT_EQ(file.grid.radius(0, 0), 2);
  ASSERT_EQ(file.warnings.size(), 1);
  EXPECT_TRUE(has_text(file.warnings[0], "took their mean"));
}

TEST(Grid, RefusesHolesAndNonsense) {
  const auto error = [](const std::string& text) {
    return error_of([&] { parse_grid(text, "a"); });
  };
  EXPECT_TRUE(has_text(error(sphere_table(-75, 15, 345)), "cut short"));
  EXPECT_TRUE(has_text(error(sphere_table(-75, 75, 285)), "cut short"));
  EXPECT_TRUE(has_text(error(replaced(sphere_table(-75, 75, 345), "\n45 15 2 99", "")),
                       "no radius at latitude 15, longitude 45"));
  const auto changed = [&](const char* from, const char* to) {
    return error(replaced(octahedron_grid, from, to));
  };
  EXPECT_TRUE(has_text(changed("\n90 0 7", ""), "no north pole"));
  EXPECT_TRUE(has_text(changed("180 3", "180 -3"), "a:5: a radius must be positive"));
  EXPECT_TRUE(has_text(changed("180 3", "180 nan"), "a:5:"));
  EXPECT_TRUE(has_text(changed("180 3", "180 3,5"), "one decimal mark"));
  EXPECT_TRUE(has_text(changed("180 3", "90 3"), "came before"));
  EXPECT_TRUE(has_text(changed("180 3", "1e-99 3"), "limit of 60 decimals"));
  const RadiusGrid grid = parse_grid(sphere_table(-75, 75, 345), "a").grid;
  EXPECT_TRUE(refuses([&] { thinned(grid, 45); }, "which the grid lacks"));
  EXPECT_TRUE(refuses([&] { thinned(grid, 7); }, "must divide 360"));
}

TEST(Grid, PointsAreCorrectlyRounded) {
  const auto product = [](const Rational& radius, int a, int b) {
    return nearest_product(radius, Cosine(a), Cosine(b));
  };
  // IEEE square roots are correctly rounded.
  for (int radius = 1; radius < 200; ++radius) {
    EXPECT_EQ(product(radius, 45, 0), std::sqrt(radius * radius / 2.0));
    EXPECT_EQ(product(radius, 30, 135), -std::sqrt(3 * radius * radius / 8.0));
  }
  EXPECT_EQ(product(5, 90, 17), 0);
  // Exact ties, which no precision would settle, go to even.
  const Rational tie = 1 + power(2, -53);
  EXPECT_EQ(product(2 * tie, 45, 45), 1);
  EXPECT_EQ(product(4 * tie, 36, 72), 1);
  EXPECT_EQ(product(4 * tie / 3, 30, 30), 1);
  EXPECT_EQ(product(2 * tie + power(2, -300), 60, 0), std::nextafter(1.0, 2.0));
}

}  // namespace
}  // namespace poinsot::test
