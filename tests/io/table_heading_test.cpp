#include <fmt/core.h>

#include "io/reading.hpp"
#include "poinsot/props.hpp"

namespace poinsot::test {
namespace {

/// An octahedron, a row for each corner. {0} is the latitude, {1} the east longitude, {2} the
/// radius, {3} the colatitude, {4} the west longitude, {5} the height above 10, {6} the row's
/// number.
std::string octahedron_rows(const std::string& row) {
  std::string text;
  int number = 0;
  for (const auto& [lat, lon, r] : std::vector<std::array<int, 3>>{
           {-90, 0, 5}, {0, 0, 1}, {0, 90, 2}, {0, 180, 3}, {0, 270, 4}, {90, 0, 7}}) {
    text += fmt::format(fmt::runtime(row + '\n'), lat, lon, r, 90 - lat, (360 - lon) % 360, r - 10,
                        ++number);
  }
  return text;
}

void expect_octahedron(const std::string& text, const ReadOptions& options = {}) {
  SCOPED_TRACE(text);
  Moments<Rational> found;
  ASSERT_EQ(error_of([&] { found = shape_moments(text, options); }), "");
  ASSERT_EQ(found.volume, (1 + 3) * (2 + 4) * (5 + 7) / 6);
  EXPECT_EQ(centroid(found), (Point{1 - 3, 2 - 4, 7 - 5} / Rational(4)));
}

TEST(Headings, AreReadAsPeopleWriteThem) {
  for (const auto& [heading, row] : std::vector<std::pair<std::string, std::string>>{
           {"Latitude (deg),Longitude (deg),Sigma (km),Radius (km)", "{0},{1},0.5,{2}"},
           {"Latitude (deg) Longitude (deg E) Sigma [km] Radius [km]", "{0} {1} 0.5 {2}"},
           {"lat deg\tlon deg\tradius error\tradius km", "{0}\t{1}\t0.5\t{2}"},
           {"lat  lon  radius error  body radius", "{0} {1} 0.5 {2}"},
           {"# lat lon sigma radius", "{0} {1} 0.5 {2}"},
           {"# lat lon sigma radius, as of 2020", "{0} {1} 0.5 {2}"},
           {"# lat lon sigma radius from a survey", "{0} {1} 0.5 {2}"},
           {"% Columns: lon, lat, n, r", "{1} {0} 9 {2}"},
           {"\"# lat, lon, sigma, radius\",,,", "{0},{1},0.5,{2}"},
           {"# column 1: radius\n# column 2: longitude\n# column 3: latitude", "{2} {1} {0}"},
           {"LONGITUDE,LATITUDE,TOPOGRAPHY,AREOID_RADIUS,PLANETARY_RADIUS", "{1},{0},{5},10,{2}"},
           {R"("site, or ""spot""","Lat, N","Lon; E","Point #","Radius)"
            "\n(km)\"",
            R"("a, b",{0},{1},{6},"{2}")"},
           {"site,lat,lon,r", "Olympus Mons,{0},{1},{2}"},
           {"lat;lon;Fehler;Radius", "{0};{1};0,5;{2},0"},
           {"Breite,L\xC3\xA4nge,Fehler,Radius", "{0},{1},0.5,{2}"},
           {",lat,lon,r", "{6},{0},{1},{2}"},
           {R"("lat" "lon" "r")", R"("{6}" {0} {1} {2})"},
           {"lat lon radius r g b", "{0} {1} {2} 9 9 9"},
           {"3 4\nr lat lon", "{2} {0} {1}"},
           {"latitude,west longitude,radius", "{0},{4},{2}"},
           {"latitude west longitude radius", "{0} {4} {2}"},
           {"lat,Lon (\xC2\xB0W),r", "{0},{4},{2}"},
           {"Lat WestLon R", "{0} {4} {2}"},
           {"lat,lon,r\ndeg,deg W,km", "{0},{4},{2}"},
           {"# Longitude is positive to the west.", "{0} {4} {2}"},
           {"colatitude longitude radius", "{3} {1} {2}"},
           {"lon,co-latitude,r", "{1},{3},{2}"}}) {
    for (const std::string& text : saved_forms(heading + '\n' + octahedron_rows(row))) {
      if (text.find('\t') == std::string::npos && !text.starts_with('\xFF')) {
        expect_octahedron(text);
      }
    }
    expect_octahedron(heading + '\n' + octahedron_rows(row));
  }
  expect_octahedron(replaced(octahedron_rows("{0} {1} {2}"), "-", "\xE2\x88\x92"));
}

TEST(Headings, AreNeverOverruled) {
  for (const auto& [heading, row, cause] : std::vector<std::array<std::string, 3>>{
           {"lat lon height", "{0} {1} {2}", "--mean-radius"},
           {"lat,lon,foo,bar", "{0},{1},0.5,{2}", "'foo' or 'bar'"},
           {"lat,lon,sigma,radius", "{0},{1},0.5,", "a radius is missing"},
           {"lat,lon,r", "({0}),{1},{2}", "in.txt:2: '(-90)'"},
           {"lat,lon,sigma", "{0},{1},{2}", "names no radius"},
           {"lat,lon,inner radius,outer radius", "{0},{1},0.5,{2}", "both"},
           {"lat (rad),lon (rad),r", "{0},{1},{2}", "radians"},
           {"south latitude,lon,r", "{0},{1},{2}", "northward"},
           {"# lat lon r", "{1} {0} {2}", "past a pole"},
           {"a b sigma radius", "{0} {1} 0.5 {2}", "--columns"},
           {"theta phi r", "{3} {1} {2}", "--columns colat,lon,radius"}}) {
    EXPECT_THAT(shape_refusal(heading + '\n' + octahedron_rows(row)), HasSubstr(cause)) << heading;
  }
  const std::string rows = octahedron_rows("{0} {1} {2} 0.5");
  EXPECT_THAT(shape_warnings("lat lon value count\n" + rows), HasSubstr("'value'"));
  EXPECT_THAT(shape_warnings("# by lat and lon, with radii and errors\n" + rows),
              HasSubstr("line 1"));
  EXPECT_THAT(shape_warnings("geodetic_lat lon r n\n" + rows), HasSubstr("only on a sphere"));
  EXPECT_EQ(shape_warnings("lat lon r n\n" + rows), "");
  EXPECT_THAT(shape_warnings("a,b,c,d\n" + replaced(rows, " ", ",")), HasSubstr("'c'"));
  const std::string narrow = octahedron_rows("{0} {1} {2}");
  EXPECT_THAT(shape_warnings("# Elevations in metres, from a survey\n" + narrow),
              HasSubstr("--mean-radius"));
  EXPECT_EQ(shape_warnings("Eros, mean radius, 2000\n" + narrow), "");
}

TEST(Headings, OptionsNameTheColumnsAndTheMeanRadius) {
  using enum Column;
  expect_octahedron(octahedron_rows("{2} 0 {3} {1}"),
                    {.columns = {radius, skipped, colatitude, longitude}});
  expect_octahedron(octahedron_rows("{0} {1} {5}"), {.mean_radius = Rational(10)});
  expect_octahedron("h,lat,lon\n" + octahedron_rows("{5},{0},{1}"), {.mean_radius = Rational(10)});
  const std::string headed = "lat lon r\n" + octahedron_rows("{0} {1} {2}");
  expect_octahedron(headed, {.mean_radius = Rational(10)});
  EXPECT_THAT(shape_warnings(headed, {.mean_radius = Rational(10)}), HasSubstr("no effect"));
  EXPECT_THAT(shape_refusal(headed, {.columns = {latitude, latitude, radius}}),
              HasSubstr("once each"));
  EXPECT_THAT(shape_refusal(headed, {.columns = {skipped, latitude, longitude, radius}}),
              HasSubstr("has 3"));
  EXPECT_THAT(shape_refusal(headed, {.columns = {x, y, z}}), HasSubstr("no plates"));
}

TEST(Headings, AStatedWestIsAppliedOnce) {
  const ScratchFolder folder;
  const std::string file = folder.write("a.csv", "lat,wlon,r\n" + octahedron_rows("{0},{4},{2}"));
  for (const auto direction : {std::optional<Longitude>(), {Longitude::west}, {Longitude::east}}) {
    const Assessment result = assess(file, {.grid = {.longitude = direction}});
    const bool overrules = direction == Longitude::east;
    EXPECT_EQ(centroid(result.properties->moments).y, Rational(overrules ? 1 : -1, 2));
    EXPECT_EQ(result.warnings.size(), overrules ? 1 : 0);
  }
}

TEST(Headings, AGridMayLackEitherPole) {
  for (const int sign : {1, -1}) {
    std::string text;
    for (int latitude = 90; latitude >= -60; latitude -= 30) {
      for (int longitude = 0; longitude < 360; longitude += 90) {
        text += fmt::format("{} {} {}\n", sign * latitude, longitude, latitude == -60 ? 3 : 2);
      }
    }
    const GridFile file = parse_grid(text, "a");
    EXPECT_EQ(sign > 0 ? file.grid.south_pole : file.grid.north_pole, 3);
    EXPECT_THAT(file.warnings, Contains(HasSubstr(sign > 0 ? "no south pole" : "no north pole")));
    EXPECT_THAT(shape_refusal(text.substr(0, text.find(fmt::format("\n{} ", -60 * sign)))),
                HasSubstr("cut short"));
  }
}

/// Those of octahedron_rows(). {0}, {1} and {2} are the corners, and {3} the row's number.
std::string octahedron_plates(const std::string& row) {
  std::string text;
  int number = 0;
  for (int k = 0; k < 4; ++k) {
    text += fmt::format(fmt::runtime(row + '\n'), 2 + k, 2 + (k + 1) % 4, 6, ++number);
    text += fmt::format(fmt::runtime(row + '\n'), 2 + (k + 1) % 4, 2 + k, 1, ++number);
  }
  return text;
}

TEST(Plates, MayHaveFlagsOrAngles) {
  using enum Column;
  const std::string xyz = "0 0 -5\n1 0 0\n0 2 0\n-3 0 0\n0 -4 0\n0 0 7\n";
  const std::string plain = octahedron_plates("{0} {1} {2}");
  for (const char* const row : {"{0} {1} {2}", "{0} {1} {2} 0", "{0} {1} {2} 1 1",
                                "{3} {0} {1} {2} 1", "3 {0} {1} {2} 0"}) {
    expect_octahedron("6 8\n" + xyz + octahedron_plates(row));
    expect_octahedron("6 8\n" + replaced(xyz, "\n", " 1\n") + octahedron_plates(row));
    expect_octahedron("6 8\n" + replaced(xyz, "\n", " 1 0.25\n") + octahedron_plates(row));
  }
  const ReadOptions angles{.columns = {latitude, longitude, radius}};
  expect_octahedron("6 8\n" + octahedron_rows("{0} {1} {2}") + plain, angles);
  expect_octahedron(
      "6 8\n" + octahedron_rows("{6} {0} {1} {2}") + octahedron_plates("{3} {0} {1} {2}"), angles);
  expect_octahedron(octahedron_rows("v {0} {1} {2}") + octahedron_plates("f {0} {1} {2}"), angles);
  expect_octahedron("6 8\nr wlon lat\n" + octahedron_rows("{2}.0 {4} {0}") + plain);
  EXPECT_THAT(shape_warnings("6 8\n" + octahedron_rows("{1} {0} {2}") + plain),
              HasSubstr("--columns lon,lat,radius"));
  EXPECT_EQ(shape_warnings("6 8\n" + xyz + plain), "");
  EXPECT_THAT(shape_refusal("6 8\n" + octahedron_rows("0 {0}.5 {1}.5 {2}.5") + plain),
              HasSubstr("--columns -,x,y,z"));
}

TEST(Icq, IsKnownByItsCountOfRows) {
  const std::string brick = seed("brick.icq");
  for (const std::string& text : saved_forms(brick)) {
    EXPECT_EQ(shape_moments(text).volume, 6);
  }
  EXPECT_EQ(shape_moments("1\n" + replaced(brick.substr(2), "\n", " 0.98D+00\n")).volume, 6);
  EXPECT_THAT(refusal(brick.substr(0, brick.size() - 12), "a.icq"), HasSubstr("23 of 24"));
  // The top's diagonal through a raised corner has the cross product (-6, 3, 0), and the other one
  // (6, 3, -2). So both of its triangles rise, each by a tetrahedron of volume 1.
  EXPECT_EQ(shape_moments(replaced(brick, "1.0 2.0 3.0", "1.0 2.0 6.0")).volume, 8);
  EXPECT_THAT(refusal(brick + "1 2 3\n", "a.icq"), HasSubstr("more rows"));
  EXPECT_THAT(refusal("9999" + brick, "a.icq"), HasSubstr("limits"));
}

}  // namespace
}  // namespace poinsot::test
