#include "poinsot/props.hpp"
#include "support/common.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

const std::string plain_table = "0 0 5 0\n1 0 0.5 0\n1 1 -0.25 0.125\n";

HarmonicFile parsed(const std::string& text, const HarmonicReading& reading = {}) {
  return parse_harmonics(text, "shape.txt", reading);
}

std::string fault_in(const std::string& text) {
  return error_of([&] { return parsed(text); });
}

void expect_plain_table(const std::string& text) {
  SCOPED_TRACE(text);
  EXPECT_TRUE(looks_like_harmonics(text));
  const HarmonicFile file = parsed(text);
  const HarmonicCoefficients& series = file.shape.series.at(0);
  EXPECT_EQ(file.shape.convention, HarmonicConvention{});
  EXPECT_EQ(series.degree(), 1);
  EXPECT_EQ(series(0, 0).re, 5);
  EXPECT_EQ(series(1, 0).re, Rational(1, 2));
  EXPECT_EQ(series(1, 1).re, Rational(-1, 4));
  EXPECT_EQ(series(1, 1).im, Rational(1, 8));
}

TEST(HarmonicFiles, TablesAsPeopleSaveThem) {
  for (const std::string& text : saved_forms(plain_table)) {
    expect_plain_table(text);
  }
}

TEST(HarmonicFiles, ASpreadsheetsErrorIsNoComment) {
  const auto error_with = [](const std::string& row) {
    return error_of([&] { (void)parsed("0,0,10,0\n1,0,1,0\n" + row + '\n'); });
  };
  EXPECT_THAT(error_with("1,1,0.5,#N/A"), AllOf(HasSubstr(":3:"), HasSubstr("N/A")));
  EXPECT_THAT(error_with("#REF!,1,0.5,0.5"), HasSubstr("REF!"));
  EXPECT_THAT(error_with("\"#DIV/0!\",1,0.5,0.5"), HasSubstr("DIV/0!"));
  EXPECT_EQ(error_with("#N/A rows were dropped"), "");
  EXPECT_EQ(error_with("1,1,0.5,0.5 # was #N/A"), "");
}

TEST(HarmonicFiles, TablesAsTheyArePublished) {
  for (const std::string& text : std::vector<std::string>{
           "# a comment\n% another\n433 Eros, 2018\nL M C(m) S(m)\n" + plain_table,
           "1 1.0 1.0\n" + plain_table,
           replaced(plain_table, "-", "\xE2\x88\x92"),
           "l,m,C,S\n0,0,5,\n1,0,0.5,\n1,1,-0.25,0.125\n",
           "0, 0, 5\n1, 0, .5\n1, 1, -1/4, 1/8",
           "0 0 +.5E+01 0\n1 0 5.0D-1 0d0\n1 1 -2.5d-1 1.25e-1\n",
           "0 0 5 0 0.1 0.1\n1 0 0.5 0 0.1 0.1\n1 1 -0.25 0.125 0.1 0.1\n",
           "0;0;5;0\n1;0;0,5;0\n1;1;-0,25;0,125\n",
           "\"0\",\"0\",\"5\",\"0\"\n\"1\",\"0\",\"0.5\",\"0\"\n\"1\",\"1\",\"-0.25\",\"0.125\"\n",
           "0.0e+00 0.0e+00 5 0\n1.0e+00 0.0e+00 0.5 0\n1.0e+00 1.0e+00 -0.25 0.125\n",
           "1 1 -0.25 0.125\n1 0 0.5 0\n0 0 5 0\n",
           "max_degree 1\nend_of_head\ngfc 0 0 5 0\nGFC 1 0 0.5 0\ngfc 1 1 -0.25 0.125\n",
           "0 0 5\n1 -1 0.125\n1 0 0.5\n1 1 -0.25\n",
       }) {
    expect_plain_table(text);
  }
}

TEST(HarmonicFiles, AShadrFlagOnlyBringsAWarning) {
  const auto with_flag = [](const char* flag) {
    return std::string("3.396E+03, 1.0E+00, 0.0E+00, 1, 1, ") + flag + ", 0.0, 0.0\n" +
           replaced(replaced(plain_table, " ", ", "), "\n", ", 0.0, 0.0\n");
  };
  expect_plain_table(with_flag("0"));
  EXPECT_EQ(parsed(with_flag("0")).format, HarmonicFormat::shadr);
  EXPECT_THAT(parsed(with_flag("0")).warnings.at(0), HasSubstr("often wrong"));
  EXPECT_TRUE(parsed(with_flag("1")).warnings.empty());
}

TEST(HarmonicFiles, AnmFixesItsOwnConvention) {
  const std::string rows = "0 0 9 0\n1 1 0.5 0.25\n1 0 0.75 0\n1 -1 -0.5 0.25\n";
  for (const std::string& text : saved_forms(rows)) {
    const HarmonicFile file = parsed(text, {.normalization = Normalization::schmidt});
    EXPECT_EQ(file.format, HarmonicFormat::anm);
    EXPECT_EQ(file.shape.convention, anm_convention);
    EXPECT_EQ(file.shape.series[0](1, 1).im, Rational(1, 4));
    EXPECT_THAT(file.warnings.at(0), HasSubstr("fixes its own"));
  }
  EXPECT_THAT(fault_in(replaced(rows, "-0.5 0.25", "3 3")), HasSubstr("no real function"));
  EXPECT_THAT(fault_in(replaced(rows, "-0.5 0.25", "0.5 -0.25")), HasSubstr("--complex"));
}

TEST(HarmonicFiles, ComplexRowsTakeAnyConvention) {
  const HarmonicConvention expected{Normalization::schmidt, false, HarmonicForm::complex};
  for (const char* text : {"0 0 9 0\n1 1 0.5 0.25\n", "0 0 9 0\n1 1 0.5 0.25\n1 -1 0.5 -0.25\n",
                           "0, 0, (9+0j), 0j\n1, 1, (5e-1+2.5e-1j), (0.5-0.25j)\n"}) {
    const HarmonicFile file =
        parsed(text, {.normalization = Normalization::schmidt, .complex = true});
    EXPECT_EQ(file.shape.convention, expected);
    EXPECT_EQ(file.shape.series[0](1, 1).re, Rational(1, 2));
    EXPECT_EQ(file.shape.series[0](1, 1).im, Rational(1, 4));
  }
}

TEST(HarmonicFiles, CoefHoldsXYAndZ) {
  // With the phase, the cosine's function is -sqrt(3 / (8 pi)) x, and that of order 0 is
  // sqrt(3 / (4 pi)) z. So the volume is 4 pi / 3 times 2 * 3 * 5 times their factors.
  const std::string coef = "{ 4,{1, 0, 0},\n{0, 0, 5},\n{-2, 0, 0},\n{0, -3, 0}}\n";
  for (const std::string& text : saved_forms(coef)) {
    const HarmonicFile file = parsed(text);
    EXPECT_EQ(file.format, HarmonicFormat::coef);
    const HigherMoments<Rational> moments = approximate_moments(file.shape);
    EXPECT_NEAR(nearest_double(moments(0, 0, 0)), 15 * std::sqrt(3 / (4 * pi)), 1e-13);
    EXPECT_NEAR(nearest_double(moments(1, 0, 0) / moments(0, 0, 0)), 1 / std::sqrt(4 * pi), 1e-15);
  }
  EXPECT_THAT(fault_in(coef.substr(0, 30)), HasSubstr("cut short"));
  EXPECT_THAT(fault_in(replaced(coef, "{ 4", "{ 5")), HasSubstr("square"));
  EXPECT_THAT(fault_in(replaced(coef, "{ 4", "{ 1")), HasSubstr("no more"));
  EXPECT_THAT(fault_in(replaced(coef, "{ 4", "{ 100000000")), HasSubstr("limited to 3000"));
}

TEST(HarmonicFiles, FaultsAreNamedWithTheirLine) {
  for (const auto& [row, cause] : std::vector<std::pair<std::string, std::string>>{
           {"2 3 1 1", "no term of degree 2 and order 3"},
           {"1 1 1 1", "comes twice"},
           {"2 0 nan 0", "degree 2 and order 0"},
           {"2 0 1e99999 0", "5000"},
           {"2 0", "has no coefficient"},
           {"2.5 0 1 1", "a degree and an order"},
           {"2 0 1,5 0", "one mark throughout"},
           {"3001 0 1 0", "limited to 3000"},
           {"99999999999999999999 0 1 0", "limited to 3000"}}) {
    EXPECT_THAT(fault_in(plain_table + row), HasSubstr("shape.txt:4: ")) << row;
    EXPECT_THAT(fault_in(plain_table + row), HasSubstr(cause));
  }
  EXPECT_THAT(fault_in("0 0 1,250 0\n1 0 2 0\n"), HasSubstr("group thousands"));
  EXPECT_THAT(fault_in("2018 8 29\n" + plain_table), HasSubstr("could be a header"));
  EXPECT_THAT(fault_in("0;0;10.000;0\n1;0;200;0\n"), HasSubstr("group thousands"));
  for (const char* row : {"0;0;1 737 151;0", "0 0 10 000 0", "0,0,10,000,0", "0\t0\t6 371"}) {
    EXPECT_THAT(fault_in(row), HasSubstr("look like one number")) << row;
  }
  EXPECT_THAT(parsed("O" + plain_table.substr(1)).warnings.at(0),
              HasSubstr("line 1 was taken for a heading"));
  EXPECT_THAT(fault_in(""), HasSubstr("no rows"));
  EXPECT_THAT(fault_in("# poinsot-harmonics 2\n" + plain_table), HasSubstr("version 2"));
}

TEST(HarmonicFiles, ATableThatIsCutShortBringsAWarning) {
  const std::string whole = format_harmonics(bumpy(6, 1));
  EXPECT_THAT(parsed(whole.substr(0, whole.find("\n6 4 "))).warnings.at(0),
              HasSubstr("lacks 3 rows, from degree 6 and order 4"));
}

TEST(HarmonicFiles, DegreeDropsHigherTerms) {
  EXPECT_EQ(parsed(plain_table + "9999 0 1 0\n", {.degree = 1}).shape.degree(), 1);
  EXPECT_THAT(parsed(plain_table, {.degree = 5}).warnings.at(0), HasSubstr("highest degree is 1"));
}

TEST(HarmonicFiles, WhatIsWrittenReadsBackAsTheSameBody) {
  const HarmonicShape star =
      in_convention(bumpy(3, 2), {Normalization::schmidt, true, HarmonicForm::complex});
  const HarmonicShape surface = mapped_sphere({{1, 2, 0}, {0, 1, 3}, {1, 0, 1}}, {4, 5, 6});
  for (const auto& [shape, format] : {std::pair{star, HarmonicFormat::table},
                                      {star, HarmonicFormat::anm},
                                      {surface, HarmonicFormat::table},
                                      {surface, HarmonicFormat::coef}}) {
    const HarmonicFile file = parsed(format_harmonics(shape, format));
    EXPECT_EQ(file.format, format);
    EXPECT_FALSE(file.normalization_assumed);
    EXPECT_TRUE(file.warnings.empty());
    const auto before = approximate_moments(shape);
    const auto after = approximate_moments(file.shape);
    for_each_monomial(2, [&](const Powers& powers) {
      EXPECT_NEAR(nearest_double(after[powers] / before[powers]), 1, 1e-11);
    });
  }
  EXPECT_THAT(error_of([&] { return format_harmonics(star, HarmonicFormat::coef); }),
              HasSubstr("one radius"));
}

TEST(HarmonicFiles, AGridIsNotTakenForASeries) {
  // From the north pole, its first rows read as terms of degree 90.
  std::string grid;
  for (int latitude = 90; latitude >= -90; latitude -= 45) {
    for (int longitude = 0; longitude < 360; longitude += 2) {
      grid += std::to_string(latitude) + ' ' + std::to_string(longitude) + " 1.5\n";
    }
  }
  const ScratchFolder folder;
  EXPECT_EQ(assess(folder.write("grid.txt", grid), {.measure = false}).harmonics, nullptr);
  EXPECT_NE(assess(folder.write("ball.txt", "0 0 1.5\n"), {.measure = false}).harmonics, nullptr);
}

}  // namespace
}  // namespace poinsot::test
