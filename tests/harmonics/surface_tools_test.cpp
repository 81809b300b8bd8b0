#include "poinsot/harmonic_tools.hpp"
#include "poinsot/harmonics/convolution.hpp"
#include "support/series.hpp"

// Section 7: the convolution, the sensitivities and the convergence of x, y and z.

namespace poinsot::test {
namespace {

using ExactSeries = harmonics::Series<Rational>;

std::array<ExactSeries, 3> exact_surface(const HarmonicShape& shape) {
  return {rational_series(shape, 0).value(), rational_series(shape, 1).value(),
          rational_series(shape, 2).value()};
}

HarmonicShape shifted_sphere() { return mapped_sphere(Matrix<Rational>::identity(), {2, -3, 5}); }

TEST(SurfaceConvolution, ThePapersShiftedSphereHasItsIntegrandAndItsMoments) {
  // G is sin^2 theta = 2 (1 - P_2) / 3, and the shift adds odd degrees alone.
  const ExactSeries g = harmonics::volume_integrand(exact_surface(shifted_sphere()));
  EXPECT_EQ(g(0, 0).re, Rational(2, 3));
  EXPECT_EQ(g(2, 0).re, Rational(-2, 3));
  EXPECT_EQ(g(4, 0).re, 0);
  const Moments<Rational> ball{
      Rational(4, 3), {}, {Rational(4, 15), Rational(4, 15), Rational(4, 15)}};
  EXPECT_EQ(
      harmonics::convolution_moments_over_pi(exact_surface(shifted_sphere()), 2).up_to_second(),
      translated(ball, Point{2, -3, 5}));
}

TEST(SurfaceConvolution, Equations65And66AsPrintedTendToTheClosedForm) {
  // The integral of P_l over theta, which gives both H_l0 and I_l0.
  const auto integral = [](int l) {
    double root = l % 2 == 0 ? 1 : 0;
    for (int k = 2; k <= l; k += 2) {
      root *= (k - 1.0) / k;
    }
    return pi * root * root;
  };
  const auto g =
      harmonics::volume_integrand(exact_surface(shifted_sphere())).converted(nearest_double);
  const double closed_form = harmonics::mean_product(
      g, harmonics::over_sine_weight<double>(g.degree()), harmonics::Coupling<double>(g.degree()));
  const auto error = [&](int terms) {
    harmonics::Series<double> over_sine(terms);
    for (int l = 0; l <= terms; ++l) {
      over_sine(l, 0).re = (l + 0.5) * integral(l);
    }
    const auto f = harmonics::convolved_sum<double>({{g, over_sine}}, terms - g.degree(), 0);
    double sum = 0;
    for (int l = 0; l <= f.degree(); ++l) {
      sum += 2 * f(l, 0).re * integral(l);
    }
    return std::abs(sum / closed_form - 1);
  };
  EXPECT_LT(error(50), 1e-3);  // as the paper found
  EXPECT_LT(error(50), error(24) / 3);
}

HarmonicShape twisted(HarmonicConvention convention = {}) {
  return {{series_of({{0, 0, "0.3"}, {1, 1, "1", "0.1"}, {2, 0, "0.2"}, {3, 2, "0.02", "-0.03"}}),
           series_of({{0, 0, "-0.2"}, {1, 0, "0.2"}, {1, 1, "0", "-2"}, {2, 1, "0.1", "0.05"}}),
           series_of({{0, 0, "0.1"}, {1, 0, "1.5"}, {1, 1, "0.3"}})},
          convention};
}

TEST(SurfaceConvolution, AgreesWithTheTransform) {
  const auto by_products =
      CertifiedHarmonics(twisted(), HarmonicMethod::convolution).moments(3, 90);
  const auto by_grid = CertifiedHarmonics(twisted()).moments(3, 90);
  for_each_monomial(
      3, [&](const Powers& powers) { EXPECT_TRUE(agree(by_products[powers], by_grid[powers])); });
}

TEST(SurfaceSensitivity, TheShiftedSphereHasItsClosedForm) {
  // V = 4 pi abc / 3, so each semi-axis has the share 1. Mx is V x0, and Mxx is V (x0^2 + a^2 / 5).
  const Sensitivities table = sensitivities(shifted_sphere());
  EXPECT_NEAR(table[0].single, 1, 1e-12);
  EXPECT_NEAR(table[0].sum, 3, 1e-12);
  EXPECT_NEAR(table[1].sum, 4, 1e-12);
  EXPECT_NEAR(table[5].single, 18 / 9.2, 1e-12);
  EXPECT_EQ(table[5].axis, 1U);
  EXPECT_THAT(to_csv(table), HasSubstr(",1.95652,5,0,0,y\n"));
}

TEST(SurfaceSensitivity, DerivativesAgreeWithDifferences) {
  const HarmonicShape shape = twisted();
  const auto values_of = [](const HarmonicShape& surface) {
    return study_degrees(surface, 3, {.threads = 1}).rows.back().values;
  };
  const HarmonicValues values = values_of(shape);
  HarmonicValues single{};
  HarmonicValues sum{};
  const auto vary = [&](std::size_t axis, int l, int m) {
    const auto with_factor = [&](const Rational& factor) {
      HarmonicShape changed = shape;
      const auto [a, b] = shape.series[axis](l, m) * factor;
      changed.series[axis].set(l, m, a, b);
      return values_of(changed);
    };
    const HarmonicValues more = with_factor(Rational(10'001, 10'000));
    const HarmonicValues less = with_factor(Rational(9'999, 10'000));
    for (std::size_t q = 0; q < values.size(); ++q) {
      const double percent = std::abs((more[q] - less[q]) / values[q]) * 5'000;
      single[q] = std::max(single[q], percent);
      sum[q] += percent;
    }
  };
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (int l = 0; l <= 3; ++l) {
      for (int m = 0; m <= l; ++m) {
        if (shape.series[axis].has(l, m)) {
          vary(axis, l, m);
        }
      }
    }
  }
  const Sensitivities table = sensitivities(shape);
  for (std::size_t q = 0; q < values.size(); ++q) {
    EXPECT_NEAR(table[q].single, single[q], 1e-6) << harmonic_quantities[q];
    EXPECT_NEAR(table[q].sum, sum[q], 1e-6) << harmonic_quantities[q];
  }
}

TEST(Convergence, CoversTheAreaOfBothKindsOfSeries) {
  // A prolate spheroid with the semi-axes 1, 1 and 2.
  const DegreeStudy spheroid = study_degrees(mapped_sphere(Matrix<Rational>::diagonal({1, -1, 2})));
  EXPECT_EQ(spheroid.rows[0].area, 0);
  EXPECT_NEAR(spheroid.rows[1].area, 2 * pi * (1 + 4 * pi / std::sqrt(27.0)), 1e-9);
  EXPECT_NEAR(spheroid.rows[1].values[0], 8 * pi / 3, 1e-13);
  // The limacon's is 2 pi times the integral of (1 + z / 2) sqrt(5 / 4 + z).
  const DegreeStudy star = study_degrees(limacon());
  EXPECT_NEAR(star.rows[0].area, 4 * pi, 1e-12);
  EXPECT_NEAR(star.rows[1].area, 4.65 * pi, 1e-9);
  EXPECT_THAT(to_csv(star), HasSubstr(",area,area_change\n"));
  EXPECT_THAT(to_svg(star), HasSubstr(">area<"));
  EXPECT_THAT(to_svg(star, area_quantity), HasSubstr(">area<"));
}

}  // namespace
}  // namespace poinsot::test
