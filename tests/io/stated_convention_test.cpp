#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>

#include "io/reading.hpp"
#include "poinsot/props.hpp"
#include "support/archives.hpp"

namespace poinsot::test {
namespace {

const std::string bulge_rows = "0 0 5 0\n1 0 0.5 0\n1 1 -0.25 0.125\n";

void expect_bulge(const std::string& text, const HarmonicReading& reading = {},
                  const std::string& name = "a.txt") {
  const HarmonicShape shape = parse_harmonics(text, name, reading).shape;
  EXPECT_EQ(shape.convention, HarmonicConvention{}) << text;
  EXPECT_EQ(shape.series[0](1, 1).re, Rational(-1, 4)) << text;
  EXPECT_EQ(shape.series[0](1, 1).im, Rational(1, 8)) << text;
}

TEST(StatedConvention, AKeywordIsObeyed) {
  const auto icgem = [](const std::string& header) {
    return repeated("1 0 1999 free text\n", 300) + "begin_of_head ==\n" + header +
           "end_of_head ==\ngfc 0 0 5 0\ngfc 1 0 0.5 0\n";
  };
  const HarmonicFile file = parse_harmonics(icgem("norm unnormalized\n"), "a");
  EXPECT_EQ(file.shape.convention.normalization, Normalization::unnormalized);
  EXPECT_FALSE(file.normalization_assumed);
  EXPECT_EQ(shape_warnings(icgem("norm fully_normalized\nmax_degree 1\n")), "");
  EXPECT_THAT(shape_warnings(icgem("")), HasSubstr("no 'norm'"));
  EXPECT_THAT(shape_warnings(icgem("max_degree 2\n")), HasSubstr("end at 1"));
  EXPECT_THAT(shape_warnings(icgem("product_type gravity_field\n")), HasSubstr("gravity_field"));
  EXPECT_THAT(shape_warnings(icgem("norm unnormalized\n"), {.harmonics = {Normalization::ortho}}),
              HasSubstr("overrules"));
  EXPECT_THAT(shape_refusal(icgem("norm other\n")), HasSubstr("'other'"));
  EXPECT_THAT(shape_refusal(replaced(icgem(""), "gfc 0", "gfct 0")), HasSubstr("varies in time"));
  EXPECT_EQ(parse_harmonics("# normalization = 'schmidt'\n# csphase = -1\n" + bulge_rows, "a")
                .shape.convention,
            (HarmonicConvention{Normalization::schmidt, true}));
}

TEST(StatedConvention, AHeadingPlacesCAndS) {
  expect_bulge("l m C sigma_C S sigma_S\n0 0 5 9 0 9\n1 0 0.5 9 0 9\n1 1 -0.25 9 0.125 9\n");
  expect_bulge("# n,m,Snm,Cnm\n0,0,0,5\n1,0,0,0.5\n1,1,0.125,-0.25\n");
  EXPECT_THAT(shape_refusal("l m amplitude phase\n" + bulge_rows), HasSubstr("'phase'"));
}

TEST(StatedConvention, ErrorsAreNoImaginaryParts) {
  const std::string dov = "0 0 5 1e-9\n1 0 0.5 1e-9\n1 1 -0.25 1e-9\n1 -1 0.125 1e-9\n";
  const std::string ascending = "0 0 5 0\n1 -1 0.125 0\n1 0 0.5 0\n1 1 -0.25 0\n";
  expect_bulge(dov);
  expect_bulge(replaced(dov, "1e-9", "0"));
  expect_bulge(ascending, {.dov = true});
  expect_bulge(ascending, {}, "a.DOV");
  expect_bulge("l m value error\n" + ascending);
  EXPECT_THAT(shape_warnings(dov), HasSubstr("--complex"));
  EXPECT_EQ(shape_warnings(dov, {}, "a.dov"), "");
  EXPECT_THAT(shape_refusal(ascending), HasSubstr("--dov"));
}

TEST(StatedConvention, AGuessIsNamedWhereAnotherIsLikely) {
  for (const auto& [above, option] : std::vector<std::pair<std::string, std::string>>{
           {"# Schmidt semi-normalized\n", "--normalization schmidt"},
           {"The coefficients are not normalized.\n", "--normalization unnormalized"},
           {"% orthonormal harmonics\n", "--normalization ortho"},
           {"# includes the Condon-Shortley phase\n", "--condon-shortley"},
           {"n m real imag\n", "--complex"}}) {
    EXPECT_THAT(shape_warnings(above + bulge_rows), HasSubstr(option));
  }
  EXPECT_THAT(shape_warnings(bulge_rows, {}, "grain-anm-7.dat"),
              HasSubstr("--normalization ortho --complex --condon-shortley"));
  EXPECT_THAT(shape_warnings(bulge_rows, {}, "moon_unnorm.sh"), HasSubstr("unnormalized"));
  EXPECT_THAT(shape_warnings("0 0 3.5449077 0\n"), HasSubstr("ortho"));
  EXPECT_THAT(shape_warnings("0 0 9 0\n5 0 1 0\n5 5 7e-4 0\n6 0 1 0\n6 6 6e-5 0\n"),
              HasSubstr("unnormalized"));
  EXPECT_THAT(shape_warnings("0 0 1 0\n1 -1 -0.1 0\n1 0 0 0\n1 1 0.1 0\n"), HasSubstr("assumed"));
  EXPECT_EQ(
      shape_warnings("# real, 4pi-normalized, without the Condon-Shortley phase\n" + bulge_rows),
      "");
  EXPECT_EQ(shape_warnings("# Schmidt\n" + bulge_rows, {.harmonics = {Normalization::schmidt}}),
            "");
}

TEST(StatedConvention, RealTablesStayQuiet) {
  SKIP_WITHOUT_DATA();
  for (const char* name : {"eros-degree-24.dat", "eros-degree-180.tab", "moon-degree-10.txt",
                           "cement140-anm-00001.dat", "potato.coef"}) {
    EXPECT_EQ(shape_warnings(read_bytes(data_file("bodies") / name)), "") << name;
  }
}

TEST(MeanRadius, IsAddedExactlyInEveryNormalization) {
  // r = R + a cos(theta) has the volume 4 pi / 3 (R^3 + R a^2), and here a^2 is 1 or 3 or 3 / 4 pi.
  constexpr double pi = std::numbers::pi;
  const ScratchFolder folder;
  const std::string file = folder.write("heights.txt", "1 0 1 0\n");
  for (const auto& [normalization, square] : {std::pair{Normalization::schmidt, 1.0},
                                              {Normalization::four_pi, 3.0},
                                              {Normalization::ortho, 3 / (4 * pi)}}) {
    for (const bool uncertified : {false, true}) {
      const Assessment found =
          assess(file, {.grid = {.mean_radius = Rational(5)},
                        .harmonics = {.reading = {normalization}, .uncertified = uncertified}});
      const double volume = 4 * pi / 3 * (125 + 5 * square);
      EXPECT_NEAR(nlohmann::json::parse(to_json(found.report))["volume"].get<double>(), volume,
                  1e-11);
      const HarmonicShape again = parse_harmonics(format_harmonics(*found.harmonics), "a").shape;
      EXPECT_NEAR(nearest_double(approximate_moments(again)(0, 0, 0)), volume, 1e-11);
    }
  }
}

TEST(Bshc, HoldsCosinesAndThenSines) {
  const std::string bytes = packed(0., 1., 5., .5, -.25, 0., 0., .125);
  expect_bulge(bytes);
  expect_bulge(packed(1., 1., .5, -.25, 0., .125));
  EXPECT_EQ(parse_harmonics(bytes, "a", {.degree = 0}).shape.degree(), 0);
  const auto fault = [](const std::string& data) {
    return error_of([&] { parse_shape(data, "a.bshc"); });
  };
  EXPECT_THAT(fault(bytes.substr(0, 56)), HasSubstr("cut short"));
  EXPECT_THAT(fault(packed(0., 1e300)), HasSubstr("highest degree"));
  EXPECT_THAT(fault(packed(0., 0., std::nan(""), 0.)), HasSubstr("not finite"));
}

}  // namespace
}  // namespace poinsot::test
