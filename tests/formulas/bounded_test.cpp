#include "poinsot/bounded.hpp"

#include <cmath>
#include <cstddef>
#include <limits>
#include <random>
#include <type_traits>
#include <vector>

#include "formulas/within_bound.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

using Double = Bounded<double>;

static_assert(Field<Double> && Field<Bounded<long double>>);
static_assert(!std::is_constructible_v<Double, double>, "it would truncate a fraction");

/// Runs a random program whose inputs are near 2^exponent, each with an error that it attains.
template <class Float>
void check_random_program(std::mt19937& random, int exponent) {
  struct Step {
    Bounded<Float> bounded;
    Float plain;
    Rational truth;
  };
  std::vector<Step> steps;
  for (int i = 0; i < 4; ++i) {
    const Float digits = (static_cast<Float>(random()) - Float(0x1p31)) / 3;
    const Float value = std::ldexp(digits, exponent - 30);
    const Float off =
        i < 2 ? 0 : std::ldexp(digits, exponent - 31 - static_cast<int>(random() % 30));
    steps.push_back({Bounded<Float>::within(value, std::abs(off)), value,
                     exactly(value) + (i == 2 ? exactly(off) : -exactly(off))});
  }
  for (int i = 0; i < 8; ++i) {
    const Step a = steps[random() % steps.size()];
    const Step b = steps[random() % steps.size()];
    const auto operation = random() % 5;
    const auto apply = [&]<class Scalar>(const Scalar& x, const Scalar& y) -> Scalar {
      return operation == 0   ? x + y
             : operation == 1 ? x - y
             : operation == 2 ? x * y
             : operation == 3 ? x / y
                              : -x;
    };
    const Bounded<Float> result = apply(a.bounded, b.bounded);
    if (std::isinf(result.error())) {
      RC_ASSERT(operation == 3 || std::isinf(result.value()));
      continue;
    }
    steps.push_back({result, apply(a.plain, b.plain), apply(a.truth, b.truth)});
    RC_ASSERT(result.value() == steps.back().plain);
    RC_ASSERT(is_within_bound(result, steps.back().truth));
  }
}

template <class Float>
void check_random_programs(std::mt19937& random) {
  const int least_normal = std::numeric_limits<Float>::min_exponent;
  for (const int exponent : {0, 0, least_normal / 2, least_normal - 5}) {
    check_random_program<Float>(random, exponent);
  }
}

RC_GTEST_PROP(Bounded, AnyExpressionKeepsItsValueAndItsBoundEvenThroughUnderflow, ()) {
  std::mt19937 random(*gen::between(0, 1 << 30));
  check_random_programs<float>(random);
  check_random_programs<double>(random);
  check_random_programs<long double>(random);
}

TEST(Bounded, ATieAttainsTheBound) {
  const Double sum = Double(1) + Double::exact(0x1p-53);
  EXPECT_EQ(sum.value(), 1);
  EXPECT_GE(sum.error(), 0x1p-53L);
  EXPECT_LE(sum.error(), 0x1.0001p-53L);
}

TEST(Bounded, AProductOfErrorsCounts) {
  const Double about_one = Double::within(1, 0.5);
  const long double error = (about_one * about_one).error();  // 1.5 * 1.5 - 1
  EXPECT_GE(error, 1.25L);
  EXPECT_LE(error, 1.2501L);
}

TEST(Bounded, AQuotientAllowsForTheLeastDivisor) {
  const long double error = (Double(1) / Double::within(1, 0.5)).error();  // 1 / 0.5 - 1
  EXPECT_GE(error, 1);
  EXPECT_LE(error, 1.0001L);
}

TEST(Bounded, OnlyAConstantThatDoesNotFitHasAnError) {
  EXPECT_EQ(Bounded<float>(120).error(), 0);
  EXPECT_EQ(Bounded<float>(std::numeric_limits<int>::min()).error(), 0);
  EXPECT_EQ(Bounded<float>((1 << 24) - 1).error(), 0);
  EXPECT_TRUE(is_within_bound(Bounded<float>((1 << 24) + 1), (1 << 24) + 1));
}

TEST(Bounded, NothingIsClaimedAfterAnOverflowOrAnUnclearDivisor) {
  const Double largest = Double::exact(std::numeric_limits<double>::max());
  const Double overflow = largest + largest;
  const Double unclear = Double(1) / Double::within(1, 1);
  for (const Double& result :
       {overflow, overflow + -overflow, Double(1) / overflow, overflow * Double(0), unclear,
        unclear * Double(0), Double(0) / Double(0), two_sum(largest, largest).sum,
        Double::exact(std::nan("")), Double::rounded(std::nan("")), Double::within(1, -1)}) {
    EXPECT_EQ(result.error(), std::numeric_limits<long double>::infinity());
  }
}

TEST(Bounded, ACompensatedSumIsBoundedByOneRounding) {
  Double plain;
  Double sum;
  Double lost;
  for (int i = 0; i < 1000; ++i) {
    plain = plain + Double::exact(0.1);
    const TwoSum<Double> next = two_sum(sum, Double::exact(0.1));
    sum = next.sum;
    lost = lost + next.lost;
  }
  const Rational truth = exactly(0.1) * 1000;
  EXPECT_TRUE(is_within_bound(plain, truth));
  EXPECT_TRUE(is_within_bound(sum + lost, truth));
  EXPECT_LT((sum + lost).error(), 101 * 0x1p-53L);
  EXPECT_GT(abs(exactly(plain.value()) - truth), exactly((sum + lost).error()));
}

TEST(Bounded, TwoSumKeepsItsOperandsErrors) {
  const TwoSum<Double> parts = two_sum(Double::within(0x1p-60, 0.25), Double::within(1, 0.5));
  EXPECT_EQ(parts.lost.value(), 0x1p-60);
  EXPECT_GE(parts.sum.error(), 0.75L);
}

}  // namespace
}  // namespace poinsot::test
