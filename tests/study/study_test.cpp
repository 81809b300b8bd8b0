#include "poinsot/study.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "poinsot/error.hpp"
#include "support/shapes.hpp"

namespace poinsot::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;
using ArithmeticKind = Arithmetic::Kind;

StudyOptions one_recipe(Sweep sweep, std::vector<Rational> values, const Recipe& recipe = {}) {
  return {sweep,
          std::move(values),
          {recipe.formula},
          {recipe.arithmetic},
          {recipe.reference},
          {recipe.summation}};
}

double inertia_error_of(const Measurement& row) {
  return row.inertia_error ? nearest_double(*row.inertia_error) : INFINITY;
}

TEST(Study, MeasuresTheErrorOfAKnownSum) {
  // Only one face of this corner counts, and its volume is 1/6, rounded once.
  StudyOptions options = one_recipe(Sweep::precision, {});
  options.body = validate(tetrahedron({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1})).closed();
  options.arithmetics = {
      {ArithmeticKind::float32}, {ArithmeticKind::float64}, {ArithmeticKind::mpfr, 2000}};
  const Study study = study_errors(options);
  EXPECT_EQ(study.measurements.at(0).volume_error, power(2, -25));
  EXPECT_EQ(study.measurements.at(1).volume_error, power(2, -54));
  EXPECT_EQ(study.measurements.at(2).volume_error, power(2, -2001));
}

TEST(Study, MpfrAgreesWithTheHardwareAtItsPrecision) {
  for (const ArithmeticKind kind :
       {ArithmeticKind::float32, ArithmeticKind::float64, ArithmeticKind::long_double}) {
    StudyOptions options = one_recipe(Sweep::offset, {10}, {Formula::surface, {kind}});
    options.arithmetics.push_back({ArithmeticKind::mpfr, Arithmetic{kind}.bits()});
    const Study study = study_errors(options);
    EXPECT_GT(study.measurements.at(0).inertia_error, Rational(0));
    EXPECT_EQ(study.measurements.at(0).inertia_error, study.measurements.at(1).inertia_error);
  }
}

TEST(Study, TheConditionNumberIsAboveEveryErrorAndNotFarAbove) {
  StudyOptions options = default_study(Sweep::offset);
  options.values = {1, 300};
  options.references = {all_references.begin(), all_references.end()};
  const Study study = study_errors(options);
  ASSERT_EQ(study.measurements.size(), 2 * 5 * 3U);
  for (const Measurement& row : study.measurements) {
    EXPECT_LT(inertia_error_of(row), row.condition.inertia * 0x1p-53);
    // The canonical form's cofactors belong to edges, so their errors cancel between neighbours.
    if (row.recipe.formula != Formula::canonical || row.recipe.reference != Reference::origin) {
      EXPECT_GT(inertia_error_of(row), row.condition.inertia * 0x1p-53 / 1e5);
    }
    if (row.recipe.reference != Reference::origin) {
      EXPECT_LT(inertia_error_of(row), 1e-13);
    }
  }
}

TEST(Study, ConditionGrowsWithThePowerThatCancels) {
  const auto power_of = [](Sweep sweep, const Recipe& recipe, bool needle = false) {
    StudyOptions options = one_recipe(sweep, {1000, 10'000}, recipe);
    options.needle = needle;
    const Study study = study_errors(options);
    return std::log10(study.measurements.at(1).condition.inertia /
                      study.measurements.at(0).condition.inertia);
  };
  // A determinant of far corners has degree 3, one of edges degree 1; second moments add 2.
  EXPECT_NEAR(power_of(Sweep::offset, {Formula::canonical}), 5, 0.05);
  EXPECT_NEAR(power_of(Sweep::offset, {Formula::divergence}), 3, 0.05);
  EXPECT_NEAR(power_of(Sweep::offset, {Formula::surface}), 3, 0.05);
  EXPECT_NEAR(power_of(Sweep::aspect, {}), 1, 0.05);
  EXPECT_NEAR(power_of(Sweep::aspect, {}, true), 2, 0.05);
  EXPECT_NEAR(power_of(Sweep::scale, {}), 0, 0.01);
}

TEST(Study, BetterSumsKeepTheDigitsThatAPlainOneLoses) {
  StudyOptions options = default_study(Sweep::faces);
  options.values = {20'000};
  const Study study = study_errors(options);
  EXPECT_EQ(study.measurements.at(0).faces, 20'000U);
  EXPECT_GT(inertia_error_of(study.measurements.at(0)), 8 * 0x1p-24);
  EXPECT_LT(inertia_error_of(study.measurements.at(1)), 4 * 0x1p-24);
  EXPECT_LT(inertia_error_of(study.measurements.at(2)), 4 * 0x1p-24);
}

TEST(Study, SaysWhereATypeGivesOut) {
  const Recipe single{.arithmetic = {ArithmeticKind::float32}};
  const Study overflow = study_errors(one_recipe(Sweep::scale, {power(10, 9)}, single));
  EXPECT_FALSE(overflow.measurements.at(0).inertia_error.has_value());
  EXPECT_THAT(to_csv(overflow), HasSubstr(",inf,"));
  const Study collapsed = study_errors(one_recipe(Sweep::offset, {power(10, 9)}, single));
  EXPECT_TRUE(collapsed.measurements.empty());
  EXPECT_THAT(collapsed.warnings.at(0), HasSubstr("float coordinates cannot hold"));
}

TEST(Study, WritesATableAndALabelledPlot) {
  const Study study = study_errors(one_recipe(Sweep::offset, {1, 100}));
  EXPECT_THAT(to_csv(study), StartsWith("offset,faces,formula,arithmetic,bits,reference,summation,"
                                        "volume_error,volume_condition,"));
  EXPECT_THAT(to_csv(study), HasSubstr("\n100,200,divergence,double,53,origin,plain,"));
  for (const char* label :
       {"relative error", "distance from the origin", "condition number", "proved bound"}) {
    EXPECT_THAT(to_svg(study), HasSubstr(label));
  }
}

TEST(Study, RefusesWhatItCannotMeasure) {
  for (const char* text : {"quarter", "mpfr:", "mpfr:1", "mpfr:10001", "mpfr:64x"}) {
    EXPECT_THROW(parse_arithmetic(text), Error) << text;
  }
  EXPECT_THROW(study_errors(one_recipe(Sweep::aspect, {0})), Error);
  EXPECT_THROW(study_errors(one_recipe(Sweep::faces, {power(10, 9)})), Error);
  EXPECT_THROW(study_errors(one_recipe(Sweep::offset, {})), Error);
}

}  // namespace
}  // namespace poinsot::test
