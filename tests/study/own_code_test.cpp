#include <gmock/gmock.h>

#include <cmath>
#include <stdexcept>

#include "base/entries.hpp"
#include "poinsot/integrate.hpp"
#include "poinsot/studies/worst.hpp"
#include "study/machines.hpp"
#include "study/tape.hpp"
#include "support/common.hpp"

namespace poinsot::test {
namespace {

constexpr Arithmetic single_type{Arithmetic::Kind::float32};
constexpr StudiedQuantity tensor_quantity = StudiedQuantity::inertia;

/// Four faces, so that the studies are quick.
StudyOptions small_study(std::vector<Rational> values, Sweep sweep = Sweep::offset) {
  const Mesh mesh = tetrahedron({0, 0, 0}, {Rational(9, 7), Rational(1, 3), 0},
                                {Rational(1, 11), Rational(8, 7), Rational(1, 13)},
                                {Rational(1, 5), Rational(2, 9), Rational(13, 11)});
  return {sweep,
          std::move(values),
          {Formula::divergence},
          {Arithmetic{}},
          {Reference::origin},
          {Summation::plain},
          validate(mesh).closed()};
}

/// The recipe of small_study(), compiled as any program would be.
Claim compiled_divergence(const Mesh& mesh) {
  const auto points = mesh.points.nearest();
  Moments<double> sum;
  for (const auto& [a, b, c] : mesh.triangles) {
    sum += divergence_moments(points[a], points[b], points[c]);
  }
  return Claim()
      .volume(sum.volume)
      .centroid(centroid(sum))
      .inertia(inertia_about_centroid(sum).matrix());
}

std::size_t occurrences(const std::string& text, const std::string& part) {
  return (text.size() - substituted(text, part, "").size()) / part.size();
}

TEST(OwnCode, AFunctionSeesTheSameShapesAsTheFormulas) {
  StudyOptions options = small_study({3, 1000});
  options.samples = 4;
  options.programs = {{"mine", function_subject(compiled_divergence)}};
  const std::vector<Measurement> rows = study_errors(options).measurements;
  ASSERT_EQ(rows.size(), 4U);
  for (const std::size_t i : {0, 2}) {
    EXPECT_EQ(rows[i + 1].program, "mine");
    EXPECT_EQ(rows[i + 1].samples, rows[i].samples);
    EXPECT_GT(rows[i].inertia_error, Rational(0));
    EXPECT_FALSE(rows[i + 1].inertia_bound.has_value());
  }
}

TEST(OwnCode, WhatAProgramNeverGivesIsBlankAndAFailureIsInfinite) {
  StudyOptions options = small_study({1, 1000});
  options.formulas.clear();
  options.programs = {{"=mine", function_subject([](const Mesh& mesh) {
                         if (mesh.points.nearest()[0].x > 100) {
                           throw std::runtime_error("too far");
                         }
                         return Claim().mass(0);
                       })}};
  const Study study = study_errors(options);
  EXPECT_TRUE(has_text(to_csv(study), "\n1,4,'=mine,double,53,,,1,,inf,,,inf,,,inf\n"));
  EXPECT_TRUE(has_text(to_csv(study), "\n1000,4,'=mine,double,53,,,inf,,inf,,,inf,,,inf\n"));
  EXPECT_TRUE(has_text(study.warnings.at(0), "1 of 2 runs; first at offset 1000: it threw: too"));
  options.values = {1000};
  EXPECT_TRUE(refuses([&] { study_errors(options); }, "gave no result"));
  options.programs[0].name = "surface";
  EXPECT_TRUE(refuses([&] { study_errors(options); }, "a name of its own"));
}

TEST(OwnCode, ATemplateGetsTheConditionNumberAndTheBound) {
  StudyOptions options = small_study({100});
  options.own_formulas = {own_formula("mine", divergence_moments<Traced>)};
  const Study study = study_errors(options);
  const Measurement& ours = study.measurements.at(0);
  const Measurement& own = study.measurements.at(1);
  EXPECT_EQ(own.own_formula, "mine");
  EXPECT_EQ(own.inertia_error, ours.inertia_error);
  EXPECT_EQ(own.inertia_bound, ours.inertia_bound);
  EXPECT_LT(own.inertia_error, own.inertia_bound);
  EXPECT_EQ(own.condition.inertia, ours.condition.inertia);
  EXPECT_TRUE(study.warnings.empty());
}

TEST(OwnCode, TheBoundOfAWrongTemplateStillHolds) {
  StudyOptions options = small_study({1});
  options.formulas.clear();
  options.own_formulas = {own_formula("wrong", [](const auto& a, const auto& b, const auto& c) {
    return divergence_moments(a, b, c) * 1.125;
  })};
  const Study study = study_errors(options);
  EXPECT_NEAR(nearest_double(*study.measurements.at(0).volume_error), 0.125, 1e-12);
  EXPECT_LE(study.measurements[0].volume_error, study.measurements[0].volume_bound);
  EXPECT_TRUE(has_text(study.warnings.at(0), "wrong even in exact arithmetic"));
}

TEST(OwnCode, AScalarTypeRunsEveryRecipe) {
  StudyOptions options = small_study({10});
  options.arithmetics = {single_type};
  options.references = {all_references.begin(), all_references.end()};
  options.summations = {all_summations.begin(), all_summations.end()};
  options.own_scalars = {own_scalar<float>("mine", 24)};
  const std::vector<Measurement> rows = study_errors(options).measurements;
  ASSERT_EQ(rows.size(), 18U);
  for (std::size_t i = 0; i < 9; ++i) {
    EXPECT_EQ(rows[i + 9].own_scalar, "mine");
    EXPECT_EQ(rows[i + 9].inertia_error, rows[i].inertia_error);
    EXPECT_FALSE(rows[i + 9].inertia_bound.has_value());
  }
  EXPECT_TRUE(refuses([] { own_scalar<float>("wide", 64); }, "two conversions"));
}

#ifdef __FLT16_MANT_DIG__
TEST(OwnCode, TheCompilersFloat16LosesWhatTheEmulatedHalfDoes) {
  __extension__ using Half = _Float16;
  StudyOptions options = small_study({Rational(1, 8), 1, 64}, Sweep::scale);
  options.arithmetics = {parse_arithmetic("half")};
  options.own_scalars = {own_scalar<Half>("_Float16", 11)};
  options.samples = 4;
  const std::vector<Measurement> rows = study_errors(options).measurements;
  ASSERT_EQ(rows.size(), 6U);
  for (const std::size_t i : {0, 2, 4}) {
    EXPECT_EQ(rows[i].samples, rows[i + 1].samples);
  }
}
#endif

TEST(StudyModes, AProductIsFusedOnlyIfOneSumUsesIt) {
  const Traced x = traced_register(0);
  const Traced square = x * x;
  const Traced shared = x * x;
  const Tape tape = make_tape({square - 1, 1 - x * x, shared - 1, shared, x * x - x * x}, 1, true);
  const auto machine = make_machine({.arithmetic = single_type, .fma = true}, 0);
  machine->reset(tape.end);
  machine->load(0, 1 + power(2, -13));
  for (const auto& [index, constant] : tape.constants) {
    machine->load(index, constant);
  }
  machine->run(tape.instructions);
  EXPECT_EQ(machine->value(tape.results[0]), power(2, -12) + power(2, -26));
  EXPECT_EQ(machine->value(tape.results[1]), -power(2, -12) - power(2, -26));
  EXPECT_EQ(machine->value(tape.results[2]), power(2, -12));
  EXPECT_EQ(machine->value(tape.results[4]), power(2, -26));
}

TEST(StudyModes, TheBoundIsGivenOnlyWhereItsTheoremApplies) {
  StudyOptions options = small_study({Rational(1, 10)});
  options.references = {Reference::centroid};
  options.arithmetics = {parse_arithmetic("half"), parse_arithmetic("bfloat16"), single_type,
                         parse_arithmetic("double-double")};
  options.roundings = {all_rounding_modes.begin(), all_rounding_modes.end()};
  for (const bool fma : {false, true}) {
    options.fma = fma;
    const Study study = study_errors(options);
    EXPECT_EQ(study.measurements.size(), fma ? 9U : 10U);
    EXPECT_TRUE(has_text(study.warnings.at(0), "double-double only rounds to nearest"));
    EXPECT_EQ(to_svg(study).find("proved bound") == std::string::npos, fma);
    for (const Measurement& row : study.measurements) {
      const long bits = row.recipe.arithmetic.bits();
      EXPECT_EQ(row.volume_bound.has_value(),
                !fma && row.recipe.rounding == RoundingMode::nearest && bits != 106);
      EXPECT_LE(row.volume_error, row.volume_bound.value_or(1));
      EXPECT_LT(*row.inertia_error, 64 * power(2, -bits));
      EXPECT_GT(*row.inertia_error, power(2, -bits) / 64);
    }
  }
}

TEST(StudyModes, HalfsBoundHoldsAmongItsSubnormalsAndItsSumsOverflow) {
  StudyOptions options = small_study({Rational(1, 64), Rational(1, 8), 1, 64}, Sweep::scale);
  options.arithmetics = {parse_arithmetic("half")};
  options.summations = {all_summations.begin(), all_summations.end()};
  options.samples = 5;
  for (const Measurement& row : study_errors(options).measurements) {
    EXPECT_EQ(row.inertia_error.has_value(), row.parameter < 64);
    if (row.parameter < 64) {
      EXPECT_LE(row.quantile(StudiedQuantity::volume, 1), row.volume_bound);
    }
  }
}

TEST(Ensemble, QuantilesInterpolateAndAnInfiniteErrorIsTheLargest) {
  Measurement row;
  for (const std::optional<Rational>& error : {std::optional<Rational>(4), {}, {1}, {2}}) {
    row.samples.push_back({error, error, error});
  }
  EXPECT_EQ(row.quantile(tensor_quantity, 0), 1);
  EXPECT_EQ(row.quantile(tensor_quantity, Rational(1, 2)), 3);
  EXPECT_EQ(row.quantile(tensor_quantity, Rational(2, 3)), 4);
  EXPECT_FALSE(row.quantile(tensor_quantity, Rational(9, 10)).has_value());
  EXPECT_THROW(static_cast<void>(row.quantile(tensor_quantity, 2)), Error);
}

TEST(Ensemble, TheSeedDecidesEverySampleButTheFirstPose) {
  StudyOptions options = small_study({100});
  const Measurement alone = study_errors(options).measurements.at(0);
  options.samples = 6;
  const Study study = study_errors(options);
  EXPECT_EQ(study.measurements.at(0).inertia_error, alone.inertia_error);
  EXPECT_LT(study.measurements[0].quantile(tensor_quantity, 1),
            study.measurements[0].inertia_bound);
  options.values = {7, 100};
  EXPECT_EQ(study_errors(options).measurements.at(1).samples, study.measurements[0].samples);
  options.seed = 2;
  EXPECT_NE(study_errors(options).measurements.at(1).samples, study.measurements[0].samples);
  options.roundings = {RoundingMode::stochastic};
  EXPECT_EQ(to_csv(study_errors(options)), to_csv(study_errors(options)));
}

TEST(Ensemble, FitsThePowerThatCancelsAndNoneForTheAccurateRoutine) {
  StudyOptions options = small_study({10, 100, 1000, 10'000, power(10, 9)});
  options.samples = 15;
  options.accurate = true;
  const std::vector<Growth> fits = fit_growth(study_errors(options));
  ASSERT_EQ(fits.size(), 2U);
  EXPECT_NEAR(fits[0].exponent, 3, 0.2);
  EXPECT_EQ(fits[0].points, 3U);  // not the least, nor that at 1e9, where no digit is left
  EXPECT_NEAR(fits[1].exponent, 0, 0.05);
  EXPECT_EQ(fits[1].points, 5U);
}

TEST(Ensemble, TheFitIsTheLeastSquaresLine) {
  Study study;
  for (const auto& [x, y] : {std::pair{1, -9}, {10, -8}, {100, -5}}) {
    study.measurements.push_back({.parameter = 1.0 * x, .inertia_error = power(10, y)});
  }
  const Growth fit = fit_growth(study).at(0);
  EXPECT_NEAR(fit.exponent, 2, 1e-12);
  EXPECT_NEAR(*fit.standard_error, std::sqrt(1.0 / 3), 1e-12);

  study.measurements.clear();
  for (const int x : {0, 1, 2, 3, 4, 5}) {
    study.measurements.push_back(
        {.parameter = std::pow(10.0, x), .inertia_error = power(10, std::max(-16, 2 * x - 20))});
  }
  EXPECT_NEAR(fit_growth(study).at(0).exponent, 2, 1e-12);
}

TEST(StudyPlot, StopsAboveTheLossOfAllDigitsAndRepeatsNoColourInAPanel) {
  StudyOptions options = small_study({1, 1000, power(10, 12)});
  options.formulas = {all_formulas.begin(), all_formulas.end()};
  options.references = {Reference::origin, Reference::vertex};
  const std::string svg = to_svg(study_errors(options));
  const std::size_t second = svg.find("<g transform");
  ASSERT_EQ(occurrences(svg, "<g transform"), 1U);
  EXPECT_TRUE(has_text(svg.substr(0, second), "from the origin, plain sum"));
  EXPECT_TRUE(has_text(svg.substr(second), "from a vertex, plain sum"));
  // Each marked curve fills its markers once in the frame, and once in the legend.
  EXPECT_EQ(occurrences(svg.substr(second), R"(fill="#0072b2" fill-opacity=".8")"), 2U);
  const std::string tick = R"(text-anchor="end">10<tspan dy="-5" font-size="9">)";
  EXPECT_EQ(std::stoi(svg.substr(svg.rfind(tick, second) + tick.size(), 4)), 2);
}

WorstOptions small_search() {
  WorstOptions options{.study = small_study({}), .size = 3, .offset = 50, .runs = 150};
  options.study.arithmetics = {single_type};
  return options;
}

TEST(WorstCase, BeatsEveryRandomPoseAndStaysWithinTheBound) {
  const WorstCase worst = find_worst_case(small_search());
  EXPECT_EQ(worst.runs, 150U);
  EXPECT_GT(worst.worst_error, worst.largest_random_error);
  EXPECT_GT(*worst.worst_error, 3 * *worst.median_error);
  EXPECT_LT(worst.worst_error, worst.bound);
  const Vector<Rational> middle = centroid(sum_unvalidated(worst.mesh));
  EXPECT_NEAR(std::sqrt(nearest_double(dot(middle, middle))), 150, 0.1);

  StudyOptions again = small_search().study;
  again.sweep = Sweep::precision;
  again.body = validate(worst.mesh).solid();
  EXPECT_EQ(study_errors(again).measurements.at(0).inertia_error, worst.worst_error);
}

TEST(WorstCase, RunsAProgramNoMoreThanItsBudget) {
  WorstOptions options = small_search();
  options.runs = 20;
  std::size_t calls = 0;
  options.study.programs = {{"mine", function_subject([&](const Mesh& mesh) {
                               ++calls;
                               return compiled_divergence(mesh);
                             })}};
  EXPECT_TRUE(refuses([&] { find_worst_case(options); }, "one formula or program"));
  options.study.formulas.clear();
  EXPECT_FALSE(find_worst_case(options).bound.has_value());
  EXPECT_EQ(calls, 20U);
  options.offset = power(10, 12);
  EXPECT_TRUE(refuses([&] { find_worst_case(options); }, "float coordinates cannot hold"));
}

}  // namespace
}  // namespace poinsot::test
