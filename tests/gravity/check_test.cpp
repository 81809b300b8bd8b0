#include <fmt/format.h>

#include <limits>

#include "gravity/bodies.hpp"
#include "poinsot/formulas/werner_scheeres.hpp"

namespace poinsot::test {
namespace {

using Change = std::function<double(int l, int m, bool is_sine)>;

/// The doubles that a correct program gives for these options, each times a factor.
GravityClaim coefficient_claim(const StokesOptions& used, const Change& factor = {},
                               const Body& body = lopsided_body()) {
  const StokesCoefficients table = stokes_coefficients(body, used);
  GravityClaim claim{.conventions = {.radius = 3}};
  for (int l = 0; l <= used.degree; ++l) {
    for (int m = 0; m <= l; ++m) {
      for (const bool is_sine : {false, true}) {
        claim.coefficients[{l, m}].at(is_sine ? 1 : 0) = Rational(
            table(l, m).at(is_sine ? 1 : 0).value.nearest * (factor ? factor(l, m, is_sine) : 1));
      }
    }
  }
  return claim;
}

GravityClaim field_claim(const std::vector<Point>& points, const std::array<double, 3>& factors) {
  GravityClaim claim;
  for (const PointField& at : GravityField(lopsided_body()).at_each(points)) {
    GravityClaim::Point& given = claim.field.emplace_back(GravityClaim::Point{at.point});
    given.potential = {Rational(at.potential.nearest * factors[0])};
    for (std::size_t i = 0; i < 3; ++i) {
      given.acceleration.emplace_back(at.acceleration.at(i).nearest * factors[1]);
      for (std::size_t j = 0; j < 3 && at.gradient; ++j) {
        given.gradient.emplace_back(at.gradient->at(i).at(j).nearest * factors[2]);
      }
    }
  }
  return claim;
}

std::string verdict_of(const GravityClaim& claim, const GravityCheckOptions& options = {},
                       const Body& body = lopsided_body()) {
  const GravityCheck check = check_gravity(body, claim, options);
  std::vector<std::string_view> names;
  names.reserve(check.diagnosis.size());
  for (const GravityDiagnosis diagnosis : check.diagnosis) {
    names.push_back(name(diagnosis));
  }
  return check.pass ? "pass" : fmt::format("{}", fmt::join(names, " "));
}

std::string text_of(const GravityClaim& claim) {
  return to_text(check_gravity(lopsided_body(), claim));
}

double phase(int /*l*/, int m, bool /*is_sine*/) { return m % 2 == 0 ? 1 : -1; }

TEST(GravityCheck, PassesCorrectDoublesWithNoTolerance) {
  const GravityCheckOptions strict{.judging = {.tolerance = 0}};
  EXPECT_EQ(verdict_of(coefficient_claim({4, 3}), strict), "pass");
  EXPECT_EQ(verdict_of(field_claim({{1, 1, 1}, {2, -1, 0}, {9, 0, 0}}, {1, 1, 1}), strict), "pass");
  EXPECT_EQ(verdict_of(field_claim({{9, 0, 0}}, {1 + 0x1p-50, 1, 1}), strict), "round-off");
  EXPECT_FALSE(check_gravity(lopsided_body(), {}).pass);
}

TEST(GravityCheck, NamesAWrongNormalization) {
  for (const Normalization used : all_normalizations) {
    for (const Normalization meant : {Normalization::four_pi, Normalization::unnormalized}) {
      EXPECT_EQ(
          verdict_of(coefficient_claim({2, 3, used}), {.conventions = {.normalization = meant}}),
          used == meant ? "pass" : "normalization");
    }
  }
  EXPECT_TRUE(has_text(text_of(coefficient_claim({3, 3, Normalization::schmidt})),
                       "are schmidt, and not 4pi"));
}

TEST(GravityCheck, NamesAWrongSignOrPhase) {
  EXPECT_EQ(verdict_of(coefficient_claim({3, 3}, phase)), "phase");
  EXPECT_EQ(verdict_of(coefficient_claim({3, 3}, [](int, int, bool) { return -1; })), "sign");
  EXPECT_TRUE(has_text(
      text_of(coefficient_claim({3, 3}, [](int, int, bool is_sine) { return is_sine ? -1 : 1; })),
      "Each S is negated"));
  EXPECT_TRUE(has_text(text_of(coefficient_claim(
                           {3, 3}, [](int l, int m, bool) { return l > 0 && m == 0 ? -1 : 1; })),
                       "they are J"));
}

TEST(GravityCheck, NamesAWrongRadiusCentreOrScale) {
  EXPECT_TRUE(has_text(text_of(coefficient_claim({3, decimal("3.001")})),
                       "for the radius 3.001, and not 3."));
  EXPECT_EQ(verdict_of(coefficient_claim({4, 2}, {}, cube_body()), {}, cube_body()),
            "reference-radius");
  EXPECT_EQ(verdict_of(coefficient_claim({.degree = 3, .radius = 3, .center = {{}, true}})),
            "center");
  EXPECT_EQ(verdict_of(coefficient_claim({3, 3}, [](int, int, bool) { return 7.5; })), "scale");
  EXPECT_EQ(verdict_of(coefficient_claim({3, 1, Normalization::unnormalized}, phase)),
            "normalization phase reference-radius");
}

TEST(GravityCheck, InventsNoMistakeForOneWrongCoefficient) {
  EXPECT_EQ(verdict_of(coefficient_claim(
                {3, 3}, [](int l, int m, bool) { return l == 3 && m == 1 ? 1.01 : 1; })),
            "unexplained");
  // Any one number is right for some radius.
  GravityClaim lone = coefficient_claim({2, 5});
  std::erase_if(lone.coefficients, [](const auto& term) { return term.first != std::pair(2, 0); });
  EXPECT_EQ(verdict_of(lone), "unexplained");
  lone.coefficients.begin()->second[0].reset();
  EXPECT_EQ(verdict_of(lone), "not-finite");
  lone.conventions.radius.reset();
  EXPECT_TRUE(refuses([&] { verdict_of(lone); }, "no reference radius"));
}

TEST(GravityCheck, AllowsNoiseWhereTheTruthVanishes) {
  GravityClaim claim = coefficient_claim({4, 3}, {}, cube_body());
  claim.coefficients[{2, 1}][0] = Rational(1e-16);
  claim.field.push_back({.acceleration = {Rational(1e-15), Rational(0), Rational(0)}});
  EXPECT_EQ(verdict_of(claim, {}, cube_body()), "pass");
  claim.coefficients[{2, 1}][0] = Rational(1e-9);
  EXPECT_EQ(verdict_of(claim, {}, cube_body()), "unexplained");
}

TEST(GravityCheck, NamesTheMistakesOfAField) {
  const std::vector<Point> points{{1, 1, 1}, {4, -2, 3}};
  EXPECT_EQ(verdict_of(field_claim(points, {-1, 1, 1})), "sign");
  EXPECT_TRUE(has_text(text_of(field_claim(points, {1, -1, 1})), "The acceleration is negated"));
  EXPECT_EQ(verdict_of(field_claim(points, {-2, -2, -2})), "sign scale");
  const GravityClaim in_si = field_claim(points, {6.6743e-11, 6.6743e-11, 6.6743e-11});
  EXPECT_TRUE(has_text(text_of(in_si), "G in SI units"));
  EXPECT_EQ(verdict_of(in_si, {.conventions = {decimal("6.6743e-11")}}), "pass");
  EXPECT_EQ(verdict_of(field_claim({points[1]}, {1.5, 1, 1})), "unexplained");
  GravityClaim claim = field_claim(points, {1, 1, 1});
  *claim.field[1].gradient[3] *= Rational(1001, 1000);
  EXPECT_EQ(verdict_of(claim), "unexplained");
  EXPECT_TRUE(has_text(text_of(claim), "WRONG, most at point 2"));
  claim.field[1].gradient[3].reset();
  EXPECT_EQ(verdict_of(claim), "not-finite");
}

TEST(GravityCheck, DoesNotJudgeAGradientOnTheSurface) {
  GravityClaim claim = field_claim({{2, -1, 0}}, {1, 1, 1});
  claim.field[0].gradient.assign(9, Rational(5));
  EXPECT_EQ(verdict_of(claim), "pass");
  EXPECT_TRUE(has_text(text_of(claim), "not judged at 1 point on the surface"));
}

TEST(GravityCheck, PutsTheClosedFormsFarErrorDownToRoundOff) {
  const Body body = lopsided_body();
  const Mesh& mesh = body.surface->mesh();
  const auto corners = mesh.points.nearest();
  FieldValues<double> sum;
  for (const auto& [a, b, c] : mesh.triangles) {
    sum = sum + werner_scheeres_field(corners[a], corners[b], corners[c], {3e5, -1e5, 2e5});
  }
  const GravityClaim claim{
      .field = {{.point = {300000, -100000, 200000}, .potential = {Rational(sum.potential)}}}};
  EXPECT_EQ(verdict_of(claim), "round-off");
}

TEST(GravityClaim, IsReadFromJson) {
  const GravityClaim claim = parse_gravity_claim(R"({"mass": 2, "radius": "1/3", "x": 1,
      "normalization": "unnorm", "center": "centroid", "coefficients": {"2, 1": [0.5, NaN]},
      "field": [{"point": [0.1, 0, 0], "exact": {"point": ["1/10", "0", "0"]}, "potential": null},
                {"point": [0.2, 0, 0], "exact": {"point": ["1/10", "0", "0"]}, "pull": 1,
                 "gradient": {"xx": 1, "yy": 2, "zz": 3, "xy": 4, "xz": 5, "yz": 6}}]})");
  EXPECT_EQ(claim.conventions,
            (GravityConventions{{}, Rational(1, 3), Normalization::unnormalized, {{{}, true}}}));
  EXPECT_EQ(claim.coefficients.at({2, 1})[0], Rational(1, 2));
  EXPECT_FALSE(claim.coefficients.at({2, 1})[1]);
  EXPECT_EQ(claim.field[0].point.x, Rational(1, 10));
  EXPECT_EQ(claim.field[0].potential, Claim::Components(1));
  EXPECT_EQ(claim.field[1].point.x, Rational(0.2));
  EXPECT_EQ(claim.field[1].gradient[7], Rational(6));
  EXPECT_EQ(claim.rest.quantities.size(), 1U);
  EXPECT_EQ(claim.rest.other_keys, (std::vector<std::string>{"x", "field/pull"}));
  EXPECT_EQ(parse_gravity_claim(R"({"coefficients": [[[1, 0], [2, 3]], [[0, 0], [0, 4]]]})")
                .coefficients.at({1, 1})[1],
            Rational(4));
  // Keys of these names that mean something else stay unread, as they always were.
  EXPECT_EQ(parse_gravity_claim(R"({"mass": 1, "field": "wheat", "coefficients": [1, 2]})")
                .rest.other_keys.size(),
            2U);
}

TEST(GravityClaim, NamesWhatIsWrongWithIt) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {R"({"coefficients": {"1,2": [0, 0]}})", "coefficients: '1,2': the order must be"},
           {R"({"coefficients": {"1,0": [0, 0], "1, 0": [0, 0]}})", "given twice"},
           {R"({"coefficients": {"1,0": 0.5}})", "a list of 2 numbers"},
           {R"({"coefficients": {"1,0": [0, 0]}, "radius": NaN})", "radius: it must be finite"},
           {R"({"field": [{"potential": 1}]})", "point 1: it must be an object with the key point"},
           {R"({"field": [{"point": [0, 0, 0], "gradient": [1, 2, 3, 4, 5, 6]}]})", "3 rows of 3"},
           {"radius 1\nmax_degree 2\nend_of_head\ngfc 0 0 1 0\n", "ends before its last degree"},
           {"end_of_head\ngfct 2 0 1 0 0 0 2000\n", "result:2: a row of a static field"},
           {"1, 8, 0, 2\n0, 0, 1, 0\n1, 0, x, 0\n", "result:3:"},
           {"# poinsot-gravity 2\n0 0 1 0\n", "later version"},
           {"hello", "must be a JSON object"}}) {
    EXPECT_TRUE(refuses([&input = text] { parse_gravity_claim(input); }, cause));
  }
}

TEST(GravityFiles, ReadBackAsTheSameDoubles) {
  const Body body = lopsided_body();
  const StokesOptions options{
      3, decimal("3.25"), Normalization::unnormalized, {{Rational(1, 3), 0, 2}}};
  const StokesCoefficients table = stokes_coefficients(body, options);
  for (const GravityFormat format : {GravityFormat::icgem, GravityFormat::shtools}) {
    const std::string text = format_coefficients(table, body.mass, format, "end_of_head\nradius 1");
    for (const std::string& saved :
         {text, substituted(text, "\n", "\r\n"), "\xEF\xBB\xBF" + text}) {
      const GravityClaim claim = parse_gravity_claim(saved);
      EXPECT_EQ(claim.conventions,
                (GravityConventions{{}, options.radius, options.normalization, options.center}));
      ASSERT_EQ(claim.coefficients.size(), table.terms.size());
      for (const auto& [term, pair] : claim.coefficients) {
        EXPECT_EQ(nearest_double(*pair[1]), table(term.first, term.second)[1].value.nearest);
      }
    }
    EXPECT_EQ(verdict_of(parse_gravity_claim(text), {.judging = {.tolerance = 0}}), "pass");
  }
  EXPECT_TRUE(refuses([] { require_writable(GravityFormat::icgem, Normalization::schmidt); },
                      "cannot be schmidt"));
}

TEST(GravityFiles, MayLackAHeaderAndHaveDegreesAsNumPyWritesThem) {
  const GravityClaim claim =
      parse_gravity_claim("2.0e+00 0.0e+00 -5e-1 0 1e-9 0\n2.0e+00 1.0e+00 nan 0.25 0 0\n");
  EXPECT_FALSE(claim.conventions.radius);
  EXPECT_EQ(claim.coefficients.at({2, 0})[0], Rational(-1, 2));
  EXPECT_FALSE(claim.coefficients.at({2, 1})[0]);
}

TEST(PointsFile, IsReadExactlyInAnyUsualForm) {
  const std::vector<Point> points{{decimal("0.1"), -2, 300}, {Rational(1, 3), 0, 5}};
  std::vector<std::string> texts = saved_forms("0.1 -2 3e2\n1/3 0 5\n");
  texts.insert(texts.end(), {"# orbit\nx,y,z\n0.1,-2,300\n1/3,0,5\n", "0,1;-2;300\n1/3;0;5",
                             "t,Z (km),X (km),Y (km)\na,300,0.1,-2\nb,5,1/3,0\n",
                             "x [m] y [m] z [m]\n0.1 -2 300\n1/3 0 5\n"});
  for (const std::string& text : texts) {
    EXPECT_EQ(parse_points(text, "p").points, points) << text;
  }
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"1 2 3 4\n", "p:1: this row has 4 fields"},
           {"1 2 3\n4 5\n", "p:2: this row has 2 fields"},
           {"nan 2 3\n4 5 6\n", "p:1:"},
           {"1.2.3 2 3\n4 5 6\n", "p:1:"},
           {"1,2,3\n#N/A,5,6\n", "p:2: '#N/A' is not a number"},
           {"1/0 2 3\n", "p:1:"},
           {"lat lon r\n1 2 3\n", "names an angle"},
           {"x y z\n", "has no points"}}) {
    EXPECT_TRUE(refuses([&input = text] { parse_points(input, "p"); }, cause));
  }
}

}  // namespace
}  // namespace poinsot::test
