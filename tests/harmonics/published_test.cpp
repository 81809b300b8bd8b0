#include <nlohmann/json.hpp>

#include "io/file_bytes.hpp"
#include "poinsot/harmonic_tools.hpp"
#include "poinsot/props.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

void expect_near_entry(const nlohmann::json& entry, double volume,
                       const std::function<double(std::size_t, std::size_t)>& inertia) {
  const nlohmann::json& near = entry.at("near");
  const double tolerance = entry.at("relative");
  EXPECT_NEAR(volume / near.at("volume").get<double>(), 1, tolerance);
  const double largest = near.at("inertia")[2][2];
  for (std::size_t k = 0; k < 9; ++k) {
    EXPECT_NEAR(inertia(k / 3, k % 3), near.at("inertia")[k / 3][k % 3].get<double>(),
                tolerance * largest);
  }
}

class PublishedBody : public testing::TestWithParam<const char*> {};

TEST_P(PublishedBody, HasItsExpectedValuesOnBothPaths) {
  SKIP_WITHOUT_DATA();
  const auto entry = nlohmann::json::parse(read_bytes(data_file("expected.json")))
                         .at(std::string("bodies/") + GetParam());
  const CertifiedHarmonics certified(published(GetParam()));
  EXPECT_EQ(certified.validate().verdict, Verdict::solid);
  const EnclosedBody body = certified.body();
  expect_near_entry(entry, certify(body.volume).nearest, [&](std::size_t i, std::size_t j) {
    return certify(body.inertia.at(i).at(j)).nearest;
  });

  const Moments<Rational> quick = approximate_moments(published(GetParam())).up_to_second();
  EXPECT_NEAR(nearest_double(quick.volume) / certify(body.volume).nearest, 1, 1e-14);
  const Matrix<Rational> tensor = inertia_about_centroid(quick).matrix();
  expect_near_entry(entry, nearest_double(quick.volume),
                    [&](std::size_t i, std::size_t j) { return nearest_double(tensor[i][j]); });
}
INSTANTIATE_TEST_SUITE_P(Data, PublishedBody,
                         testing::Values("moon-degree-10.txt", "eros-degree-24.dat",
                                         "mars-degree-90.sha", "eros-degree-180.tab"));

TEST(Published, ErosGivesTheHarmonicColumnOfTable2) {
  SKIP_WITHOUT_DATA();
  // The table is about the origin, and its signs of xz and yz are those of a reading with the
  // phase.
  const EnclosedBody body =
      CertifiedHarmonics(published("eros-degree-24.dat", {.condon_shortley = true}))
          .body({.density = Rational(2670), .about = Point{}});
  const auto& tensor = body.inertia;
  for (const auto& [found, printed] : {std::pair{body.volume, 2512e9},
                                       {tensor[0][0], 1.1125e23},
                                       {tensor[1][1], 4.8296e23},
                                       {tensor[2][2], 5.0131e23},
                                       {tensor[0][1], 6.1276e22},
                                       {tensor[0][2], 1.0936e20},
                                       {tensor[1][2], -3.3891e20}}) {
    EXPECT_NEAR(certify(found).nearest / printed, 1, 0.0015);
  }
}

TEST(Published, CementGrainsHaveTheirVolumesAndAreas) {
  SKIP_WITHOUT_DATA();
  struct Grain {
    const char* file;
    int degree;
    double volume;
    double area;
  };
  for (const Grain& grain : {Grain{"cement140-anm-00001.dat", 30, 12205.0735, 3185.9851},
                             Grain{"cement140-anm-00002.dat", 20, 1098.5813, 675.2819}}) {
    const CertifiedHarmonics certified(published(grain.file, {.degree = grain.degree}));
    EXPECT_NEAR(middle(certified.moments(0, 64)(0, 0, 0)), grain.volume, 1e-4);
    const AreaBounds bounds = certified.area_bounds();
    EXPECT_LT(middle(bounds.lower), grain.area);
    EXPECT_GT(middle(bounds.upper), grain.area);
  }
}

TEST(Published, ThePotatoAgreesWithItsMesh) {
  SKIP_WITHOUT_DATA();
  const HarmonicShape potato = published("potato.coef");
  const auto volume = [&](int bands) {
    return nearest_double(sum_unvalidated(harmonic_mesh(potato, bands)).volume);
  };
  EXPECT_NEAR((4 * volume(200) - volume(100)) / 3 /
                  middle(CertifiedHarmonics(potato).moments(0, 64)(0, 0, 0)),
              1, 1e-6);
}

}  // namespace
}  // namespace poinsot::test
