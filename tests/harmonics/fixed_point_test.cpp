#include "harmonics/area_bounds.hpp"
#include "harmonics/fixed_route.hpp"
#include "poinsot/harmonics/transform.hpp"
#include "shapes/harmonic_convention.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

using harmonics::FixedBall;

Enclosure range_of(const FixedBall& value) { return value.ball().value().enclosure(); }

bool holds(const Enclosure& outer, const Enclosure& inner) {
  return outer.low <= inner.low && inner.high <= outer.high;
}

TEST(FixedBall, EachOperationHoldsItsResultForEveryPointOfItsOperands) {
  const WorkingPrecision precision(400);
  std::mt19937_64 random(5);
  // Runs of zeros or of ones bring out the carries.
  const auto limb = [&] { return std::array{random(), random(), 0UL, ~0UL}[random() % 4]; };
  const auto operand = [&] {
    const Integer units = (((Integer(limb()) << 64U) + limb()) << 64U) + limb();
    const Rational middle = Rational(units >> (22 + random() % 3 * (random() % 80))) *
                            power(2, -156) * (random() % 2 == 0 ? 1 : -1);
    const Rational radius = random() % 2 == 0 ? 0 : power(2, -static_cast<long>(random() % 170));
    return std::pair{FixedBall(Ball(middle) + Ball(radius) * Ball::unit_interval()),
                     Enclosure(middle - radius, middle + radius)};
  };
  for (int trial = 0; trial < 3000; ++trial) {
    const auto [a, x] = operand();
    const auto [b, y] = operand();
    ASSERT_TRUE(holds(range_of(a), x));
    ASSERT_TRUE(holds(range_of(a + b), x + y));
    ASSERT_TRUE(holds(range_of(a - b), x - y));
    ASSERT_TRUE(holds(range_of(a * b), x * y));
    if (x.width() == 0 && y.width() == 0) {
      ASSERT_EQ(range_of(a - b).width(), 0);
      ASSERT_LE(range_of(a * b).width(), power(2, -153));
    }
    if (const std::optional<Ball> quotient = (a / b).ball()) {
      ASSERT_TRUE(holds(quotient->enclosure(), x / y));
    }
  }
}

TEST(FixedBall, AnOverflowIsNeverLost) {
  const FixedBall large(1'000'000'000);
  EXPECT_TRUE((large - FixedBall(1)).ball());
  for (const FixedBall& lost : {large + large, -large - large, large * FixedBall(2),
                                FixedBall(Ball(1e10)), FixedBall(1) / FixedBall(0)}) {
    for (const FixedBall& later :
         {lost, lost - large, lost * FixedBall(0), FixedBall(0) * lost, FixedBall(1) / lost,
          atan(lost), harmonics::Circle<FixedBall>(2).transform({{}, {{}, lost}})[0].re}) {
      EXPECT_FALSE(later.ball());
    }
  }
}

TEST(FixedBall, ATransformHoldsThatOfMpfr) {
  const WorkingPrecision precision(400);
  std::mt19937 random(6);
  for (const std::size_t length : {1U, 2U, 7U, 12U, 40U, 256U}) {
    for (const Rational& radius : {Rational(0), power(2, -100)}) {
      harmonics::Circle<Ball>::Values points;
      harmonics::Circle<FixedBall>::Values balls;
      for (std::size_t k = 0; k < length; ++k) {
        const auto next = [&] { return Ball(static_cast<int>(random() % 20'001) - 10'000); };
        const harmonics::Complex<Ball> middle{next(), next()};
        // The points lie on the edges of the balls, so that their errors add up in the first sum.
        points.push_back({middle.re + Ball(radius), middle.im});
        balls.push_back(
            {FixedBall(middle.re + Ball(radius) * Ball::unit_interval()), FixedBall(middle.im)});
      }
      const auto truth = harmonics::Circle<Ball>(length).transform(points);
      const auto sums = harmonics::Circle<FixedBall>(length).transform(balls);
      for (std::size_t j = 0; j < length; ++j) {
        ASSERT_TRUE(holds(range_of(sums[j].re), truth[j].re.enclosure()));
        ASSERT_TRUE(holds(range_of(sums[j].im), truth[j].im.enclosure()));
      }
    }
  }
}

std::vector<harmonics::DoubleFourier<Ball>> expanded(const HarmonicShape& shape) {
  std::vector<harmonics::DoubleFourier<Ball>> functions;
  functions.reserve(shape.series.size());
  for (std::size_t which = 0; which < shape.series.size(); ++which) {
    functions.push_back(harmonics::double_fourier(harmonics::ball_series(shape, which)));
  }
  return functions;
}

/// A sphere with a ripple of degree 8 in x.
HarmonicShape rippled(const char* place) {
  return {{series_of({{0, 0, place}, {1, 1, "1"}, {8, 3, "0.01", "-0.02"}}),
           series_of({{1, 1, "0", "2"}, {2, 1, "0.1"}}), series_of({{1, 0, "1"}, {3, 2, "0.05"}})}};
}

TEST(FixedRoute, TheExpansionInIntegersHoldsThatOfMpfr) {
  const HarmonicShape shape = bumpy(33, 4);
  const WorkingPrecision precision(128);
  const auto quick =
      harmonics::integer_fourier(harmonics::ball_series(shape, 0), harmonics::one_worker);
  const WorkingPrecision finer(400);
  const harmonics::DoubleFourier<Ball> truth = expanded(shape)[0];
  for (std::size_t m = 0; m <= 33; ++m) {
    for (std::size_t k = 0; k <= 33; ++k) {
      for (const auto part : {&harmonics::Complex<Ball>::re, &harmonics::Complex<Ball>::im}) {
        const Enclosure range = (quick.terms[m][k].*part).enclosure();
        ASSERT_TRUE(holds(range, (truth.terms[m][k].*part).enclosure())) << m << ' ' << k;
        ASSERT_LT(range.width(), power(2, -170));
      }
    }
  }
}

TEST(FixedRoute, ItsEnclosuresHoldThoseOfMpfr) {
  const WorkingPrecision precision(250);
  const harmonics::Workers workers = harmonics::one_worker;
  for (const HarmonicShape& shape : {bumpy(9, 3), rippled("0.3")}) {
    const auto functions = expanded(shape);
    const harmonics::FixedShape fixed = harmonics::fixed_shape(functions, workers);
    const harmonics::FixedMoments found =
        harmonics::fixed_moments_over_pi(fixed, 3, workers).value();
    EXPECT_GT(found.bits, 120);
    const auto truth = harmonics::transform_moments_over_pi(functions, 3);
    for_each_monomial(3, [&](const Powers& powers) {
      EXPECT_TRUE(holds(found.moments[powers].enclosure(), truth[powers].enclosure()));
    });
    for (const Point& scale : {Point{3, -3, 3}, Point{1, 2, Rational(1, 7)}}) {
      const AreaBounds area = harmonics::bound_area(fixed, {3, 5}, scale, 115, workers).value();
      const AreaBounds exact = harmonics::bound_area(functions, {3, 5}, scale, workers);
      EXPECT_TRUE(holds(area.paper_lower, exact.paper_lower));
      EXPECT_TRUE(holds(area.lower, exact.lower));
      EXPECT_TRUE(holds(area.upper, exact.upper));
    }
  }
}

TEST(FixedRoute, AShapeThatItCannotResolveGoesToMpfr) {
  const HarmonicShape far = rippled("1e15");
  {
    const WorkingPrecision precision(250);
    const harmonics::FixedShape fixed =
        harmonics::fixed_shape(expanded(far), harmonics::one_worker);
    EXPECT_FALSE(harmonics::fixed_moments_over_pi(fixed, 2, harmonics::one_worker));
    EXPECT_FALSE(harmonics::bound_area(fixed, {2, 4}, {1, 1, 1}, 80, harmonics::one_worker));
  }
  EXPECT_TRUE(agree(CertifiedHarmonics(far).moments(2, 85)(0, 0, 0),
                    CertifiedHarmonics(rippled("0")).moments(2, 85)(0, 0, 0)));
}

TEST(FixedRoute, ErosAtDegree180KeepsTheBitsThatTheDefaultDigitsNeed) {
  SKIP_WITHOUT_DATA();
  const WorkingPrecision precision(128);
  const auto radius = harmonics::ball_series(published("eros-degree-180.tab"), 0);
  const harmonics::Workers workers = harmonics::one_worker;
  const auto fixed = harmonics::fixed_shape({harmonics::integer_fourier(radius, workers)}, workers);
  EXPECT_GE(harmonics::fixed_moments_over_pi(fixed, 2, workers).value().bits, 110);
  EXPECT_TRUE(harmonics::bound_area(fixed, {}, {1, 1, 1}, 96, workers));
}

TEST(FixedRoute, ErosHasTheDigitsThatMpfrGives) {
  SKIP_WITHOUT_DATA();
  const HarmonicShape eros = published("eros-degree-180.tab", {.degree = 30});
  const HigherMoments<Enclosure> quick = CertifiedHarmonics(eros).moments(2, 87);
  const HigherMoments<Enclosure> truth = CertifiedHarmonics(eros).moments(2, 200);
  for_each_monomial(2, [&](const Powers& powers) {
    EXPECT_TRUE(holds(quick[powers], truth[powers]));
    EXPECT_TRUE(agree(quick[powers], truth[powers], 110));
  });
}

}  // namespace
}  // namespace poinsot::test
