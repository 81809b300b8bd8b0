#include "poinsot/plates.hpp"

#include "io/file_bytes.hpp"
#include "poinsot/grid.hpp"
#include "support/common.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

const char* const damit_plates = "4 4\n0 0 0\n1.0 0 0\n0 2 0\n0 0 3\n1 3 2\n1 2 4\n2 3 4\n1 4 3\n";

TEST(Plates, EveryLayoutAsPeopleSaveIt) {
  const std::vector<std::tuple<std::string, PlateLayout, int>> samples{
      {damit_plates, PlateLayout::counted, 1},
      {replaced(damit_plates, ".", ","), PlateLayout::counted, 1},
      {"4 4\n0 0 0\n1 0 0\n0 2 0\n0 0 3\n3\n1 3 2\n3\n1 2 4\n3\n2 3 4\n3\n1 4 3\n",
       PlateLayout::counted, 1},
      {"4\n1 0 0 0\n2 1 0 0\n3 0 2 0\n4 0 0 3\n4\n1 1 3 2\n2 1 2 4\n3 2 3 4\n4 1 4 3\n",
       PlateLayout::numbered, 1},
      {"4 4\n0 0 0 0\n1 1 0 0\n2 0 2 0\n3 0 0 3\n0 0 2 1\n1 0 1 3\n2 1 2 3\n3 0 3 2\n",
       PlateLayout::numbered, 0},
      {"v 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nf 0 2 1\nf 0 1 3\nf 1 2 3\nf 0 3 2\n",
       PlateLayout::flagged, 0},
      {"V 0 0 0\nV 1D0 0 0\nV 0 2 0\nV 0 0 3\nF 1 3 2\nF 1 2 4\nF 2 3 4\nF 1 4 3",
       PlateLayout::flagged, 1}};
  for (const auto& [sample, layout, first_index] : samples) {
    for (const std::string& text : saved_forms(sample)) {
      EXPECT_TRUE(looks_like_plates(text)) << text;
      const PlateFile file = parse_plates(text, "a.tab");
      EXPECT_EQ(file.layout, layout);
      EXPECT_EQ(file.first_index, first_index);
      EXPECT_EQ(sum_unvalidated(file.mesh), sum_unvalidated(corner_tetrahedron()));
    }
  }
}

TEST(Plates, NeverGuessesSilently) {
  const auto changed = [](const char* from, const char* to) {
    return error_of([&] { parse_plates(replaced(damit_plates, from, to), "a"); });
  };
  EXPECT_TRUE(has_text(changed("1 3 2", "0 3 2"), "line 6 uses vertex 0 and line 7 uses vertex 4"));
  EXPECT_TRUE(has_text(changed("1 3 2", "1 3 9"), "line 6 uses vertex 9"));
  EXPECT_TRUE(has_text(changed("4 4\n", "5 4\n9 9 9\n"), "unclear whether they count from 0 or 1"));
  EXPECT_TRUE(has_text(changed("4 4\n", "4 5\n"), "4 of 5 plates"));
  EXPECT_TRUE(has_text(changed("4 4\n", "4 3\n"), "more rows"));
  EXPECT_TRUE(has_text(changed("4 4\n", "4000000000 4\n"), "outside the limits"));
  const PlateFile unused = parse_plates("v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\nf 1 2 3\n", "a");
  ASSERT_EQ(unused.warnings.size(), 1);
  EXPECT_TRUE(has_text(unused.warnings[0], "counted from 1"));
}

TEST(Plates, MeshesWithSimilarRowsAreNoTables) {
  const std::string rows = "-10 0 1\n10 200 1\n0 100 5\n";
  EXPECT_TRUE(looks_like_grid(rows));
  for (const char* heading : {"OFF\n3 1\n", "OFF\n3 1 0\n", "ply\nend_header\n", "<a>\n"}) {
    EXPECT_FALSE(looks_like_grid(heading + rows)) << heading;
    EXPECT_FALSE(looks_like_plates(heading + rows)) << heading;
  }
  EXPECT_FALSE(looks_like_plates("1\n0 0 7.5\n1 0 0.1\n1 1 0.2 0.3\n"));  // harmonics
}

TEST(Plates, RealTablesAreToldApartByContent) {
  SKIP_WITHOUT_DATA();
  for (const auto& entry : std::filesystem::directory_iterator(data_file("bodies"))) {
    const std::string file = entry.path().filename().string();
    if (file.starts_with("box.") || file.ends_with(".obj")) {
      continue;
    }
    const std::string bytes = read_bytes(entry.path());
    const bool plates = file.find("plates") != std::string::npos || file == "adam-shape.txt";
    EXPECT_EQ(looks_like_plates(bytes), plates) << file;
    EXPECT_EQ(looks_like_grid(bytes), file.find("grid") != std::string::npos) << file;
  }
}

}  // namespace
}  // namespace poinsot::test
