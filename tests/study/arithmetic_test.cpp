#include <gtest/gtest.h>
#include <mpfr.h>

#include <array>
#include <bit>
#include <cfenv>
#include <cmath>

#include "study/double_double.hpp"
#include "study/mpfr_number.hpp"

namespace poinsot::test {
namespace {

constexpr Arithmetic half_type{Arithmetic::Kind::half};
constexpr Arithmetic bfloat_type{Arithmetic::Kind::bfloat16};

EmulatedFormat format_with(const Arithmetic& arithmetic, RoundingMode rounding) {
  EmulatedFormat format = format_of(arithmetic);
  format.rounding = rounding;
  return format;
}

MpfrNumber emulated(double value) { return MpfrNumber(static_cast<long double>(value)); }

/// a + b, a - b, a b, a / b and a b + c.
std::array<double, 5> emulated_results(double a, double b, double c) {
  const MpfrNumber x = emulated(a);
  const MpfrNumber y = emulated(b);
  const auto value = [](const MpfrNumber& n) { return static_cast<double>(n.to_long_double()); };
  return {value(x + y), value(x - y), value(x * y), value(x / y),
          value(fused_multiply_add(x, y, emulated(c)))};
}

/// The same by MPFR's own exponent range and subnormals, which the emulation does not use.
std::array<double, 5> mpfr_results(double a, double b, double c, long bits, long least_place,
                                   long most, mpfr_rnd_t mode) {
  const BigFloat x(Rational(a), bits, MPFR_RNDN);
  const BigFloat y(Rational(b), bits, MPFR_RNDN);
  const BigFloat z(Rational(c), bits, MPFR_RNDN);
  BigFloat result(bits);
  const std::array usual{mpfr_get_emin(), mpfr_get_emax()};
  mpfr_set_emin(least_place + 1);
  mpfr_set_emax(most);
  const auto finished = [&](int direction) {
    mpfr_subnormalize(result.get(), direction, mode);
    return mpfr_get_d(result.get(), MPFR_RNDN);
  };
  const std::array results{finished(mpfr_add(result.get(), x.get(), y.get(), mode)),
                           finished(mpfr_sub(result.get(), x.get(), y.get(), mode)),
                           finished(mpfr_mul(result.get(), x.get(), y.get(), mode)),
                           finished(mpfr_div(result.get(), x.get(), y.get(), mode)),
                           finished(mpfr_fma(result.get(), x.get(), y.get(), z.get(), mode))};
  mpfr_set_emin(usual[0]);
  mpfr_set_emax(usual[1]);
  return results;
}

/// Any number of the format but zero. Half of them are short, which makes ties common.
double drawn_number(Random& random, int bits, int least_place, int most) {
  const int length = random.below(2) == 0 ? bits : 1 + random.below(bits);
  const auto digits = static_cast<double>((random.bits() >> (64 - length)) | 1U);
  const int place = least_place + random.below(most - length - least_place + 1);
  return std::ldexp(random.below(2) == 0 ? digits : -digits, place);
}

TEST(Emulation, AgreesWithMpfrsOwnRangeAndSubnormals) {
  struct Published {
    Arithmetic arithmetic;
    int bits;
    int least_place;
    int most;
  };
  Random random(1);
  for (const auto& [arithmetic, bits, least, most] :
       {Published{half_type, 11, -24, 16}, Published{bfloat_type, 8, -133, 128},
        Published{{Arithmetic::Kind::float32}, 24, -149, 128},
        Published{{Arithmetic::Kind::float64}, 53, -1074, 1024}}) {
    for (const RoundingMode rounding : {RoundingMode::nearest, RoundingMode::toward_zero}) {
      const MpfrNumber::Using format(format_with(arithmetic, rounding));
      for (int trial = 0; trial < 3000; ++trial) {
        const double a = drawn_number(random, bits, least, most);
        const double b = drawn_number(random, bits, least, most);
        const double c = drawn_number(random, bits, least, most);
        ASSERT_EQ(emulated_results(a, b, c),
                  mpfr_results(a, b, c, bits, least, most,
                               rounding == RoundingMode::nearest ? MPFR_RNDN : MPFR_RNDZ))
            << name(arithmetic) << ' ' << name(rounding) << ' ' << a << ' ' << b << ' ' << c;
      }
    }
  }
}

TEST(Emulation, HalfAgreesWithTheCompilersFloat16) {
#ifdef __FLT16_MANT_DIG__
  __extension__ using Half = _Float16;
  const MpfrNumber::Using format(format_of(half_type));
  Random random(2);
  // Every finite number but zero is the first operand once.
  for (std::uint16_t pattern = 1; pattern < 0x7c00; ++pattern) {
    const auto a = std::bit_cast<Half>(pattern);
    const auto b = static_cast<Half>(drawn_number(random, 11, -24, 16));
    // Only storing a result is sure to round it to the type.
    const std::array<volatile Half, 4> expected{a + b, a - b, a * b, a / b};
    const auto results = emulated_results(static_cast<double>(a), static_cast<double>(b), 0);
    for (std::size_t i = 0; i < expected.size(); ++i) {
      ASSERT_EQ(results[i], static_cast<double>(expected[i])) << pattern << ' ' << i;
    }
  }
#else
  GTEST_SKIP() << "this compiler has no _Float16";
#endif
}

TEST(Emulation, FloatTowardZeroAgreesWithTheProcessor) {
  const MpfrNumber::Using format(
      format_with({Arithmetic::Kind::float32}, RoundingMode::toward_zero));
  Random random(3);
  for (int trial = 0; trial < 3000; ++trial) {
    const volatile auto a = static_cast<float>(drawn_number(random, 24, -149, 128));
    const volatile auto b = static_cast<float>(drawn_number(random, 24, -149, 128));
    const volatile auto c = static_cast<float>(drawn_number(random, 24, -149, 128));
    std::fesetround(FE_TOWARDZERO);
    const std::array<volatile float, 5> expected{a + b, a - b, a * b, a / b, std::fma(a, b, c)};
    std::fesetround(FE_TONEAREST);
    const auto results = emulated_results(a, b, c);
    for (std::size_t i = 0; i < expected.size(); ++i) {
      ASSERT_EQ(results[i], static_cast<double>(expected[i])) << trial << ' ' << i;
    }
  }
}

TEST(Emulation, HalfEndsWhereTheStandardSays) {
  const MpfrNumber::Using format(format_of(half_type));
  EXPECT_EQ(MpfrNumber(Rational(65519)).to_rational(), 65504);
  EXPECT_FALSE(MpfrNumber(Rational(65520)).is_finite());
  EXPECT_EQ(MpfrNumber(power(2, -25)).to_rational(), 0);
  // Rounding first to 11 bits, or to 64, would make this a tie.
  EXPECT_EQ(MpfrNumber(power(2, -25) + power(2, -300)).to_rational(), power(2, -24));
}

TEST(Emulation, StochasticRoundingTakesEachNeighbourAsOftenAsItIsNear) {
  const MpfrNumber::Using format(format_with(half_type, RoundingMode::stochastic));
  struct Product {
    double a;
    double b;
    double inner;  ///< the neighbours, and the chance of the outer one
    double outer;
    double chance;
  };
  for (const Product& product :
       {Product{1025, 1.25, 1281, 1282, 0.25}, Product{-1027, 1.25, -1283, -1284, 0.75},
        Product{0x1p-24, 0.125, 0, 0x1p-24, 0.125}, Product{3, 5, 15, 16, 0}}) {
    constexpr int draws = 4000;
    int outward = 0;
    for (int i = 0; i < draws; ++i) {
      const long double result = (emulated(product.a) * emulated(product.b)).to_long_double();
      ASSERT_TRUE(result == product.inner || result == product.outer) << result;
      outward += result == product.outer ? 1 : 0;
    }
    EXPECT_NEAR(outward, draws * product.chance,
                4 * std::sqrt(draws * product.chance * (1 - product.chance)));
  }
}

TEST(DoubleDouble, ErrsByAFewUnitsOfItsLastPlace) {
  Random random(4);
  const auto draw = [&] {
    const Rational high(random.between(-4, 4));
    return high + Rational(random.between(-1, 1)) * power(2, -52 - random.below(20)) / 3;
  };
  for (int trial = 0; trial < 1000; ++trial) {
    const DoubleDouble a(draw());
    const Rational x = *a.exact();
    // Every other pair cancels in a difference.
    const DoubleDouble b(trial % 2 == 0 ? draw() : x + draw() * power(2, -random.below(100)));
    const Rational y = *b.exact();
    for (const auto& [result, exact, units] :
         {std::tuple{a + b, x + y, 4}, {a - b, x - y, 4}, {a * b, x * y, 8}, {a / b, x / y, 16}}) {
      ASSERT_LE(abs(*result.exact() - exact), abs(exact) * units * power(2, -106)) << trial;
    }
  }
  EXPECT_FALSE(DoubleDouble(power(10, 400)).exact().has_value());
}

}  // namespace
}  // namespace poinsot::test
