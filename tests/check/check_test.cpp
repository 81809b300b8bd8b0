#include "poinsot/check.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "poinsot/error.hpp"
#include "support/files.hpp"
#include "support/planted.hpp"
#include "support/shapes.hpp"

namespace poinsot::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// Sides 1, 2 and 3: volume 6, area 22, and moments 13/2, 5 and 5/2.
ClosedMesh brick(const Point& corner = {}) {
  return validate(box(corner, corner + Point{1, 2, 3})).closed();
}

Check check_brick(std::string_view json, const CheckOptions& options = {}) {
  return check(brick(), parse_claim(json), options);
}

TEST(Check, MeasuresErrorsExactly) {
  const Check result =
      check(brick(), Claim()
                         .volume(6 + 3 * 0x1p-50)
                         .area(22)
                         .centroid({0.5, 1, 1.5 + 0x1p-10})
                         .inertia(Matrix<double>::diagonal({6.5, 5, 2.5 + 0x1p-40})));
  EXPECT_EQ(result.error(Quantity::volume)->ulps, 3);
  EXPECT_EQ(result.error(Quantity::volume)->relative, 0x1p-51);
  EXPECT_EQ(result.error(Quantity::area)->relative, 0);
  EXPECT_EQ(result.error(Quantity::centroid)->relative, 0x1p-10 / 3) << "to the longest side";
  EXPECT_EQ(result.error(Quantity::inertia)->relative, 0x1p-40 / 6.5) << "to the largest entry";
  EXPECT_EQ(result.error(Quantity::inertia)->ulps, 0x1p11);
  EXPECT_TRUE(result.error(Quantity::inertia)->pass);
  EXPECT_FALSE(result.pass);
  EXPECT_EQ(result.error(Quantity::mass), nullptr);
}

TEST(Check, TheToleranceIsAnExactLimit) {
  EXPECT_TRUE(check_brick(R"({"volume": "6000000006/1000000000"})").pass);
  EXPECT_FALSE(check_brick(R"({"volume": 6.000000006000000000000001})").pass);
  EXPECT_THROW(check_brick("{}", {.tolerance = -1}), Error);
}

TEST(Check, OneUlpAlwaysPassesAndTwoDoNot) {
  const CheckOptions strict{.tolerance = 0};
  EXPECT_TRUE(check(brick(), Claim().volume(6 + 0x1p-50), strict).pass);
  EXPECT_FALSE(check(brick(), Claim().volume(6 + 0x1p-49), strict).pass);
  const ClosedMesh far = brick({power(2, 40), 0, 0});
  const Check close = check(far, Claim().centroid({0x1p40 + 0.5 + 0x1p-12, 1, 1.5}));
  EXPECT_TRUE(close.pass);
  EXPECT_LT(close.errors[0].avoidable, 0x1p-51);
  EXPECT_FALSE(check(far, Claim().centroid({0x1p40 + 0.5 + 0x1p-11, 1, 1.5})).pass);
  EXPECT_FALSE(check(far, Claim().centroid({0x1p40 + 0.5, 1 + 0x1p-13, 1.5})).pass);
}

TEST(Check, NothingToCheckDoesNotPass) {
  for (const char* json : {"{}", R"({"Volume": 6})", R"({"multiplicities": [1, 1, 1]})"}) {
    const Check result = check_brick(json);
    EXPECT_FALSE(result.pass) << json;
    EXPECT_THAT(result.notes, Contains(HasSubstr("nothing to check")));
  }
  EXPECT_THAT(check_brick(R"({"volume": 6, "intertia": 1})").notes,
              Contains(HasSubstr("'intertia'")));
}

TEST(Check, ANumberThatIsNotFiniteDoesNotPass) {
  for (const std::string word : {"NaN", "-nan", "Infinity", "-inf", "null", "\"nan\"", "1e999"}) {
    EXPECT_FALSE(check_brick(R"({"area": 22, "volume": )" + word + "}").pass) << word;
    EXPECT_FALSE(check_brick(R"({"centroid": [0.5, )" + word + ", 1.5]}").pass) << word;
    EXPECT_FALSE(check_brick(R"({"principal_axes": [0,0,1, 0,1,0, 1,0,)" + word + "]}").pass);
  }
  EXPECT_EQ(names_of(check(brick(), Claim().volume(std::nan(""))).diagnosis), "unexplained");
}

TEST(Check, NullIsRightPastTheRangeOfADouble) {
  const Truth huge = truth_of(brick(), {.scale = Point{1, 1, 1} * power(10, 200)});
  EXPECT_TRUE(check(huge, parse_claim(R"({"volume": null, "centroid": [5e199, 1e200, 1.5e200],
      "inertia": [[null, 0, 0], [0, null, 0], [0, 0, null]]})"))
                  .pass);
  EXPECT_FALSE(check(huge, parse_claim(R"({"volume": 1e308})")).pass);
  EXPECT_TRUE(check(huge, Claim().volume(INFINITY)).pass);
  EXPECT_FALSE(check(huge, Claim().volume(NAN)).pass);
  EXPECT_FALSE(check(huge, parse_claim(R"({"volume": NaN})")).pass);
}

TEST(Check, AxesCountOnlyThroughTheTensorThatTheyRebuild) {
  EXPECT_TRUE(check_brick(R"({"principal_axes": [[0,0,-1], [0,1,0], [-1,0,0]]})").pass);
  EXPECT_FALSE(check_brick(R"({"principal_axes": [[1,0,0], [0,1,0], [0,0,1]]})").pass);
  EXPECT_TRUE(check_brick(R"({"principal_axes": [[1,0,0], [0,1,0], [0,0,1]],
                              "principal_moments": [6.5, 5, 2.5]})")
                  .pass);
  const ClosedMesh prism = validate(box({0, 0, 0}, {1, 1, 3})).closed();
  EXPECT_TRUE(
      check(prism, Claim().principal_axes({{0, 0, 1}, {0.6, 0.8, 0}, {0.8, -0.6, 0}})).pass);
  // A needle's least moment is too small to show a wrong axis in the tensor.
  const ClosedMesh needle = validate(box({0, 0, 0}, {1, 1, 1'000'000})).closed();
  EXPECT_FALSE(check(needle, Claim().principal_axes({{1, 0, 0}, {1, 0, 0}, {0, 1, 0}})).pass);
}

TEST(Check, MultiplicitiesAreJudgedExactly) {
  EXPECT_TRUE(check_brick(R"({"volume": 6, "multiplicities": [1, 1, 1]})").pass);
  EXPECT_TRUE(check_brick(R"({"volume": 6, "multiplicities": null})").pass);
  EXPECT_FALSE(check_brick(R"({"volume": 6, "multiplicities": [2, 1]})").pass);
}

TEST(Check, CallsATensorUnphysicalOnlyBeyondItsRounding) {
  const auto is_physical_claim = [](const Matrix<double>& tensor, const Rational& tolerance) {
    return check(brick(), Claim().inertia(tensor), {tolerance}).physical;
  };
  EXPECT_FALSE(is_physical_claim(Matrix<double>::diagonal({1, 1, 3}), 0));
  EXPECT_FALSE(is_physical_claim({{1, 0.9, 0}, {0.9, 1, 0}, {0, 0, 1}}, 0));
  EXPECT_FALSE(is_physical_claim({{1, 0.1, 0}, {-0.1, 1, 0}, {0, 0, 1}}, 0));
  EXPECT_TRUE(is_physical_claim(Matrix<double>::diagonal({0.1, 0.7, 0.8}), 0)) << "0.1 + 0.7 < 0.8";
  // Three entries may each move by the tolerance times 2, to make up 1e-6.
  const auto over = Matrix<double>::diagonal({1, 1, 2 + 1.00000001e-6});
  EXPECT_TRUE(is_physical_claim(over, Rational(17, 100'000'000)));
  EXPECT_FALSE(is_physical_claim(over, Rational(16, 100'000'000)));
  EXPECT_TRUE(is_physical_claim(Matrix<double>::diagonal({0.1F, 0.2F, 0.3F}), 0));
  EXPECT_FALSE(check_brick(R"({"principal_moments": [-1, 5, 5]})").physical);
}

TEST(Check, FollowsTheBodyOptions) {
  const BodyOptions options{.density = 10, .scale = {-2, 1, 1}, .about = Point{}};
  const Claim claim = parse_claim(R"({"mass": 120, "centroid": [-1, 1, 1.5], "area": 32,
      "inertia": [[520, 120, 180], [120, 520, -180], [180, -180, 320]],
      "principal_moments": [80, 130, 130]})");
  EXPECT_TRUE(check(truth_of(brick(), options), claim, {.tolerance = 0}).pass);
  EXPECT_FALSE(check(brick(), claim).pass);
}

/// The unit ball about (0, 0, 2), with pi known to so many digits.
Truth ball_truth(int digits) {
  const Rational pi = parse_rational("3.14159265358979323846264338327950288");
  const Enclosure volume = Enclosure(round_to_digits(pi, digits, Rounding::down),
                                     round_to_digits(pi, digits, Rounding::up)) *
                           Enclosure(Rational(4, 3));
  const Enclosure fifth = volume / Enclosure(5);
  return truth_of(translated(Moments<Enclosure>{volume, {}, {fifth, fifth, fifth}},
                             {Enclosure(0), Enclosure(0), Enclosure(2)}));
}

TEST(Check, JudgesAgainstEnclosures) {
  const double volume = 4.188790204786391;
  const double moment = 0.4 * volume;
  Claim claim =
      Claim().volume(volume).centroid({0, 0, 2}).principal_moments({moment, moment, moment});
  EXPECT_TRUE(check(ball_truth(30), claim).pass);

  const Check undecided = check(ball_truth(6), claim);
  EXPECT_FALSE(undecided.pass);
  EXPECT_TRUE(undecided.diagnosis.empty());
  EXPECT_THAT(undecided.notes, Contains(HasSubstr("not known closely enough")));

  claim.inertia(Matrix<double>::diagonal({4.4 * volume, 4.4 * volume, moment}));
  EXPECT_EQ(names_of(check(ball_truth(30), claim).diagnosis), "about-origin");
  EXPECT_FALSE(check(ball_truth(30), Claim().area(12.566370614359172)).pass) << "nothing judged";
}

TEST(Claim, ReadsShortNumbersAsDoublesAndLongOnesExactly) {
  const auto volume = [](const std::string& word) {
    return parse_claim("\xEF\xBB\xBF{\"note\": \"a \\\" 1\", \"volume\":" + word + "}\r\n")
        .quantities[Quantity::volume][0];
  };
  EXPECT_EQ(volume("0.1"), Rational(0.1));
  EXPECT_EQ(volume("0.10000000000000001"), Rational(0.1));
  EXPECT_EQ(volume("0.100000000000000001"), Rational(1, 10) + power(10, -18));
  EXPECT_EQ(volume("\"1/10\""), Rational(1, 10));
  EXPECT_EQ(volume("1e-400"), power(10, -400));
}

TEST(Claim, NamesWhatIsWrongWithAResult) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {" \n", "r.json is empty"},
      {"[1]", "must be a JSON object"},
      {"{\"volume\": 1,\n\"mass\": 1", "r.json:2: the JSON is cut short"},
      {"{\"volume\": 1}\n{\"volume\": 2}", "r.json:2: this is not one JSON object"},
      {R"({"volume": 1,5})", "after the key 'volume'"},
      {R"({"volume": 1, "volume": 2})", "volume: it is given twice"},
      {R"({"volume": true})", "volume: it must be a number"},
      {R"({"volume": "big"})", "'big'"},
      {R"({"centroid": {"x": 1, "y": 2, "z": 3}})", "centroid: it must be a list of 3"},
      {R"({"inertia": [1, 1, 1, 0, 0, 0]})", "inertia: it must be 3 rows of 3"},
      {R"({"inertia": {"xx": 1, "yy": 1, "zz": 1}})", "inertia: the entry xy is missing"},
      {R"({"inertia": {"ixx": 1}})", "'ixx' is none of xx, yy"},
      {R"({"inertia": {"xx": [1], "yy": 1, "zz": 1, "xy": 0, "xz": 0, "yz": 0}})",
       "must be a number"},
      {R"({"quaternion_wxyz": [1, 0, 0]})", "a list of 4 numbers"},
      {R"({"quaternion_wxyz": [1, 0, 0, 0], "quaternion_xyzw": [0, 0, 0, 1]})", "given twice"},
      {R"({"multiplicities": [4]})", "multiplicities: it must be"},
      {"{\"a\": \"\\", "cut short"}};
  for (const auto& bad : cases) {
    EXPECT_THAT(error_of([&] { parse_claim(bad.first, "r.json"); }), HasSubstr(bad.second));
  }
}

}  // namespace
}  // namespace poinsot::test
