#include <gmock/gmock.h>

#include <array>
#include <cstddef>
#include <optional>

#include "poinsot/study.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

using Kind = Arithmetic::Kind;

bool keeps_to(const std::optional<Rational>& error, const std::optional<Rational>& bound) {
  return !bound || (error && *error <= *bound);
}

RC_GTEST_PROP(StudyBound, NoRecipesErrorPassesIt, ()) {
  const Sweep sweep =
      std::array{Sweep::offset, Sweep::aspect, Sweep::scale}.at(*gen::between(0, 2));
  const StudyOptions options{
      .sweep = sweep,
      .values = {power(10, sweep == Sweep::scale ? *gen::between(-12, 9) : *gen::between(0, 4))},
      .formulas = {all_formulas.at(*gen::between(0, all_formulas.size() - 1))},
      .arithmetics = {{Kind::float32},
                      {Kind::float64},
                      {Kind::long_double},
                      {Kind::mpfr, *gen::between(2, 120)}},
      .references = {all_references.at(*gen::between(0, all_references.size() - 1))},
      .summations = {all_summations.begin(), all_summations.end()},
      .body = validate(box({0, 0, 0}, {Rational(*gen::between(1, 99), 7), 2, 3})).closed()};
  const Study study = study_errors(options);
  RC_ASSERT(study.measurements.size() >= 2 * all_summations.size());
  for (const Measurement& row : study.measurements) {
    RC_ASSERT(row.inertia_bound.has_value() || row.recipe.arithmetic.bits() < 64);
    RC_ASSERT(keeps_to(row.volume_error, row.volume_bound));
    RC_ASSERT(keeps_to(row.centroid_error, row.centroid_bound));
    RC_ASSERT(keeps_to(row.inertia_error, row.inertia_bound));
  }
}

TEST(StudyBound, FollowsThePrecisionPastTheRangeOfADouble) {
  StudyOptions options = default_study(Sweep::precision);
  options.body = validate(corner_tetrahedron()).closed();
  options.arithmetics = {{Kind::mpfr, max_mpfr_bits}};
  for (const Measurement& row : study_errors(options).measurements) {
    EXPECT_TRUE(keeps_to(row.inertia_error, row.inertia_bound));
    EXPECT_LT(row.inertia_bound.value_or(1), power(2, 10 - max_mpfr_bits));
  }
}

TEST(StudyBound, RewardsABetterSum) {
  // Of n like terms, a plain sum may lose n / 2 round-offs, and a pairwise one log2(n).
  StudyOptions options = default_study(Sweep::faces);
  options.values = {2048};
  const Study study = study_errors(options);
  const auto round_offs = [&](Summation summation) {
    const Measurement& row = study.measurements.at(static_cast<std::size_t>(summation));
    return nearest_double(row.volume_bound.value_or(0)) / 0x1p-24;
  };
  const double compensated = round_offs(Summation::compensated);
  EXPECT_NEAR(round_offs(Summation::plain) - compensated, 1024, 256);
  EXPECT_NEAR(round_offs(Summation::pairwise) - compensated, 11, 1);
}

TEST(StudyBound, GrowsWithOffsetAsTheConditionNumberDoes) {
  StudyOptions options = default_study(Sweep::offset);
  options.values = {1000};
  options.references = {Reference::origin};
  options.summations = {Summation::compensated};
  for (const Measurement& row : study_errors(options).measurements) {
    EXPECT_NEAR(nearest_double(row.inertia_bound.value_or(0)) / 0x1p-53 / row.condition.inertia, 2,
                1.5)
        << name(row.recipe.formula);
  }
}

TEST(StudyBound, IsInTheTableAndThePlot) {
  Study study;
  study.measurements.push_back({.parameter = 1, .inertia_bound = Rational(1, 3)});
  EXPECT_THAT(to_csv(study), testing::HasSubstr(",inertia_bound\n"));
  EXPECT_THAT(to_csv(study), testing::EndsWith(",0.3334\n"));
  EXPECT_THAT(to_svg(study), testing::HasSubstr("proved bound"));
}

}  // namespace
}  // namespace poinsot::test
