#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "poinsot/check.hpp"
#include "poinsot/write.hpp"
#include "support/files.hpp"
#include "support/generators.hpp"

// `check` and `props` must mean the same body, whatever the shape and the options.

namespace poinsot::test {
namespace {

using nlohmann::json;
using Words = std::vector<std::string>;

Words operator+(Words first, const Words& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

struct ShapeCall {
  std::string name;
  std::string file;  ///< of the project; if empty, a binary STL of the bracket
  Words options{};
  Words only_for_props{};
};

std::vector<ShapeCall> shape_calls() {
  const Words steel{"--region-density", "steel=7850"};
  return {
      {"Mesh", "examples/bracket.obj"},
      {"MeshByAPapersForm", "examples/bracket.obj", {}, {"--method", "tonon", "--order", "3"}},
      {"MeshInDoubles", "tests/cases/tiny.obj", {"--read-as", "float64", "--checks", "topology"}},
      {"Stream", "", {"--stream"}},
      {"Sheet", "examples/bracket.obj", {"--as", "shell"}},
      {"OpenSheet", "examples/torn-bracket.obj", {"--as", "shell"}},
      {"Hull", "examples/bracket.obj", {"--as", "hull"}},
      {"Union", "examples/two-blocks.obj", {"--as", "union"}},
      {"Overlap", "examples/two-blocks.obj", {"--bodies"}},
      {"Repaired", "examples/torn-bracket.obj", {"--repair", "--weld", "0.001"}},
      {"Scene", "examples/wedges.dae"},
      {"VolumeMesh", "examples/wedge.msh"},
      {"EqualRegions", "examples/wedge.msh", steel + Words{"--region-density", "foam=7850"}},
      {"UnequalRegions", "examples/wedge.msh", steel + Words{"--region-density", "foam=30"}},
      {"HullOfAVolumeMesh", "examples/wedge.msh", {"--as", "hull"}},
      {"SheetOfAVolumeMesh", "examples/wedge.msh", {"--as", "shell"}},
      {"Grid", "examples/moonlet.tab", {"--longitude", "west"}},
      {"Plates", "tests/fuzz/seeds/counted.tab"},
      {"Series", "examples/pebble.txt"},
      {"RationalSeries", "examples/limacon.txt", {"--normalization", "unnormalized"}},
      {"SeriesInDoubles", "examples/pebble.txt", {"--degree", "2"}, {"--uncertified"}},
      {"SeriesOfThree", "tests/fuzz/seeds/series.coef", {"--checks", "topology"}},
  };
}

/// Each way to give the weight, with each kind of scale and of reference point.
std::vector<Words> body_options() {
  std::vector<Words> all;
  for (const Words& weight : {Words{}, Words{"--density", "2700"}, Words{"--mass", "7/3"}}) {
    for (const Words& scale : {Words{}, Words{"--scale=0.5,-3,2"}}) {
      for (const Words& about : {Words{}, Words{"--about=1,-2,0.5"}}) {
        all.push_back(weight + scale + about);
      }
    }
  }
  return all;
}

json times(json value, double factor) {
  if (value.is_number()) {
    return value.get<double>() * factor;
  }
  for (json& entry : value) {
    entry = times(entry, factor);
  }
  return value;
}

class RoundTrip : public testing::TestWithParam<ShapeCall> {};

TEST_P(RoundTrip, CheckPassesWhatPropsPrintsAndFailsAChangeOfOnePercent) {
  const ScratchFolder folder;
  const ShapeCall& call = GetParam();
  const std::string file =
      call.file.empty()
          ? folder.write("bracket.stl",
                         format_mesh(read_mesh(source_file("examples/bracket.obj")).mesh,
                                     MeshFormat::stl_binary))
          : source_file(call.file).string();
  for (const Words& body : body_options()) {
    const Words shape = Words{file} + call.options + body;
    SCOPED_TRACE(fmt::format("{}", fmt::join(shape, " ")));
    const auto judge = [&](const std::string& result) {
      return run_poinsot(Words{"check", "--json", shape[0], folder.write("r.json", result)} +
                         call.options + body);
    };
    const Outcome printed = run_poinsot(Words{"props", "--json"} + shape + call.only_for_props);
    ASSERT_EQ(printed.status, 0) << printed.err;
    const Outcome own = judge(printed.out);
    EXPECT_EQ(own.status, 0) << own.out << own.err;

    // Each quantity has a verdict of its own, so all can be changed in one call.
    const json truth = json::parse(printed.out);
    json changed = json::object();
    for (const Quantity quantity : all_quantities) {
      if (const std::string key(name(quantity)); truth.contains(key)) {
        changed[key] = times(truth[key], 1.01);
      }
    }
    // A centroid may be at the origin, so it moves by a hundredth of the radius of gyration too.
    const double x = changed["centroid"][0];
    changed["centroid"][0] =
        x + std::copysign(0.01, x) * std::sqrt(truth["principal_moments"][2].get<double>() /
                                               truth["mass"].get<double>());
    ASSERT_GE(changed.size(), 6U);
    const Outcome wrong = judge(changed.dump());
    ASSERT_EQ(wrong.status, 1) << wrong.err;
    const json errors = json::parse(wrong.out)["errors"];
    for (const auto& entry : changed.items()) {
      ASSERT_TRUE(errors.contains(entry.key())) << entry.key();
      EXPECT_EQ(errors[entry.key()]["pass"], false) << entry.key();
    }
  }
}

INSTANTIATE_TEST_SUITE_P(EveryShape, RoundTrip, testing::ValuesIn(shape_calls()),
                         [](const auto& call) { return call.param.name; });

TEST(TruthOfAnAssessment, HasTheDensitiesOfTheRegions) {
  // The wedge's volume is 3.
  const Truth truth = truth_of(
      assess(source_file("examples/wedge.msh"), {.regions = {{{"steel", 7850}, {"foam", 7850}}}}));
  EXPECT_TRUE(check(truth, Claim().mass(23550)).pass);
  EXPECT_FALSE(check(truth, Claim().mass(3)).pass);
}

TEST(TruthOfAnAssessment, KeepsTheOptionsThatTheShapeWasMeasuredWith) {
  for (const char* file : {"examples/bracket.obj", "examples/pebble.txt"}) {
    const Vector<Rational> point{1, 2, 3};
    const Assessment shape = assess(source_file(file), {.body = {.density = 2700, .about = point}});
    for (const Truth& truth : {truth_of(shape), truth_of(shape, {.density = 2700})}) {
      EXPECT_EQ(truth.density.low, 2700) << file;
      EXPECT_EQ(truth.density.high, 2700) << file;
      EXPECT_EQ(truth.about, point) << file;
    }
    EXPECT_EQ(truth_of(shape, {.density = 5}).density.low, 5) << file;
    EXPECT_THAT(error_of([&] {
                  truth_of(shape, {.scale = {2, 2, 2}});
                }),
                testing::HasSubstr("another scale"));
  }
}

TEST(TruthOfAnAssessment, CanComeFromAViewAlone) {
  const Assessment shape{.properties =
                             mass_properties(box_moments({0, 0, 0}, {1, 2, 3}), {.density = 4})};
  EXPECT_TRUE(check(truth_of(shape), Claim().mass(24).centroid({0.5, 1, 1.5})).pass);
}

TEST(TruthOfAnAssessment, GivesASheetAnAreaAndNoVolume) {
  for (const Rational& side : {Rational(1), power(2, -30)}) {
    const Truth truth = truth_of(
        assess(box({0, 0, 0}, {side, side, side}), {.remedies = {.as = MeasureAs::shell}}));
    const double area = nearest_double(side * side * 6);
    EXPECT_TRUE(check(truth, Claim().area(area).mass(area).volume(0)).pass);
    const Check wrong = check(truth, Claim().mass(area).volume(area));
    EXPECT_FALSE(wrong.pass);
    EXPECT_THAT(wrong.notes, testing::Contains(testing::HasSubstr("no volume")));
  }
}

}  // namespace
}  // namespace poinsot::test
