#include "poinsot/error.hpp"
#include "poinsot/harmonic_tools.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

HarmonicValues values_of(const HarmonicShape& shape) {
  const auto m = CertifiedHarmonics(shape).moments(2, 64);
  return harmonic_values({middle(m(0, 0, 0)),
                          {middle(m(1, 0, 0)), middle(m(0, 1, 0)), middle(m(0, 0, 1))},
                          {middle(m(2, 0, 0)), middle(m(0, 2, 0)), middle(m(0, 0, 2)),
                           middle(m(1, 1, 0)), middle(m(1, 0, 1)), middle(m(0, 1, 1))}});
}

TEST(Convergence, EachRowIsTheSeriesCutOffThere) {
  const HarmonicShape shape = bumpy(5, 11);
  const DegreeStudy study = study_degrees(shape, 2);
  ASSERT_EQ(study.rows.size(), 4U);
  EXPECT_EQ(study.rows[3].degree, 5);
  for (const DegreeStudy::Row& row : study.rows) {
    EXPECT_THAT(row.values, testing::Pointwise(testing::DoubleNear(1e-14),
                                               values_of(truncated(shape, row.degree))));
  }
  EXPECT_THAT(to_csv(study), testing::StartsWith("degree,V,Mx,My,Mz,Mxx,"));
  EXPECT_THAT(to_svg(study), HasSubstr("relative difference from degree 5"));
  EXPECT_THAT(to_svg(study, 14), HasSubstr("Ixz"));
}

TEST(Sensitivity, TheLimaconHasItsClosedForm) {
  // V = 4 pi (a^3 + a b^2) / 3: a's share is (3 + 1/4) / (5/4), and b's is (1/2) / (5/4).
  const Sensitivities table = sensitivities(limacon());
  EXPECT_NEAR(table[0].single, 2.6, 1e-13);
  EXPECT_NEAR(table[0].sum, 3, 1e-13);
  EXPECT_EQ(table[0].degree, 0);
  EXPECT_TRUE(std::isinf(table[1].sum));
  EXPECT_THAT(to_csv(table), HasSubstr("\nMx,0,,,,\n"));
}

TEST(Sensitivity, DerivativesAgreeWithDifferences) {
  const HarmonicShape shape = bumpy(3, 12);
  const HarmonicValues values = values_of(shape);
  HarmonicValues single{};
  HarmonicValues sum{};
  for (int l = 0; l <= 3; ++l) {
    for (int m = 0; m <= l; ++m) {
      const auto with_factor = [&](const Rational& factor) {
        HarmonicShape changed = shape;
        changed.series[0].set(l, m, shape.series[0](l, m).re * factor,
                              shape.series[0](l, m).im * factor);
        return values_of(changed);
      };
      const HarmonicValues more = with_factor(Rational(100'001, 100'000));
      const HarmonicValues less = with_factor(Rational(99'999, 100'000));
      for (std::size_t q = 0; q < values.size(); ++q) {
        const double percent = std::abs((more[q] - less[q]) / values[q]) * 50'000;
        single[q] = std::max(single[q], percent);
        sum[q] += percent;
      }
    }
  }
  const Sensitivities table = sensitivities(shape);
  for (std::size_t q = 0; q < values.size(); ++q) {
    EXPECT_NEAR(table[q].single, single[q], 1e-7) << harmonic_quantities[q];
    EXPECT_NEAR(table[q].sum, sum[q], 1e-7) << harmonic_quantities[q];
  }
}

/// r = 2 + y / 2 + x z / 4 on the unit sphere, every 15 degrees.
RadiusGrid sampled_grid() {
  std::string text;
  for (int latitude = -90; latitude <= 90; latitude += 15) {
    for (int longitude = 0; longitude < 360; longitude += 15) {
      const double z = std::sin(latitude * pi / 180);
      const double across = std::sqrt(1 - z * z);
      const double radius = 2 + across * (std::sin(longitude * pi / 180) / 2 +
                                          std::cos(longitude * pi / 180) * z / 4);
      text += std::to_string(latitude) + ' ' + std::to_string(longitude) + ' ' +
              to_decimal(Rational(radius), 17) + '\n';
    }
  }
  return parse_grid(text, "grid").grid;
}

TEST(Fit, AGridGivesBackItsSeries) {
  const HarmonicFit fit = fit_harmonics(sampled_grid(), 11);
  const HarmonicCoefficients& series = fit.shape.series[0];
  EXPECT_NEAR(series.nearest(0, 0).re, 2, 1e-14);
  EXPECT_NEAR(series.nearest(1, 1).im, 0.5 / std::sqrt(3.0), 1e-14);
  EXPECT_NEAR(series.nearest(2, 1).re, 0.25 / std::sqrt(15.0), 1e-14);
  EXPECT_NEAR(series.nearest(7, 3).re, 0, 1e-14);
  EXPECT_LT(fit.largest_residual, 1e-13);
  EXPECT_NEAR(fit_harmonics(sampled_grid(), 2, Longitude::west).shape.series[0].nearest(1, 1).im,
              -0.5 / std::sqrt(3.0), 1e-14);
  EXPECT_THAT(error_of([] { return fit_harmonics(sampled_grid(), 12); }),
              HasSubstr("determines degree 11"));
}

TEST(Fit, TheResidualIsWhatTheDegreeLeavesOut) {
  const HarmonicFit fit = fit_harmonics(sampled_grid(), 1);
  EXPECT_NEAR(fit.rms_residual, 0.25 / std::sqrt(15.0), 5e-4);
  EXPECT_NEAR(fit.largest_residual, 0.125, 1e-12);
}

TEST(Fit, AMeshGivesBackItsSeriesAboutItsCentre) {
  const HarmonicShape shape = bumpy(3, 13);
  const Point centre{8, -4, 2};
  const Mesh mesh = rounded(translated(harmonic_mesh(shape, 40), centre), Precision::float64);
  const ClosedMesh body = validate(mesh, {Checks::topology}).closed();
  const HarmonicFit fit = fit_harmonics(body, 3, centre);
  for (int l = 0; l <= 3; ++l) {
    for (int m = 0; m <= l; ++m) {
      // The faces lie inside the surface by about the square of the step over 6.
      const double tolerance = l == 0 ? 1.5e-3 : 3e-4;
      EXPECT_NEAR(fit.shape.series[0].nearest(l, m).re, shape.series[0].nearest(l, m).re,
                  tolerance);
      EXPECT_NEAR(fit.shape.series[0].nearest(l, m).im, shape.series[0].nearest(l, m).im,
                  tolerance);
    }
  }
  EXPECT_LT(fit.rms_residual, 1e-3);
  EXPECT_THAT(error_of([&] { return fit_harmonics(body, 3); }), HasSubstr("not star-shaped"));
}

TEST(Fit, ACubesSeriesTendsToItsVolume) {
  const HarmonicFit fit = fit_harmonics(validate(box({-1, -1, -1}, {1, 1, 1})).closed(), 24);
  EXPECT_NEAR(nearest_double(approximate_moments(fit.shape)(0, 0, 0)), 8, 2e-3);
}

}  // namespace
}  // namespace poinsot::test
