#include "poinsot/error.hpp"
#include "poinsot/harmonic_tools.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

const Moments<Rational> ball_over_pi{
    Rational(4, 3), {}, {Rational(4, 15), Rational(4, 15), Rational(4, 15)}};

RC_GTEST_PROP(Surface, AnyEllipsoidAnywhereIsExact, ()) {
  const Matrix<Rational> linear = *gen::linear_map();
  const Point shift = *gen::vector();
  RC_ASSERT(over_pi(mapped_sphere(linear, shift)).up_to_second() ==
            mapped(ball_over_pi, linear, shift) * Rational(determinant(linear).sign()));
}

TEST(Surface, AFarSphereKeepsEveryDigitOnBothPaths) {
  // In the 4pi normalization the radius is sqrt(3), so nothing is rational.
  const HarmonicShape sphere{{series_of({{0, 0, "1e30"}, {1, 1, "1"}}),
                              series_of({{0, 0, "-0.25"}, {1, 1, "0", "1"}}),
                              series_of({{0, 0, "7"}, {1, 0, "1"}})}};
  const Enclosure volume = enclosed_pi() * Enclosure(4) * sqrt(Enclosure(3), 300);
  const double moment = middle(volume * Enclosure(Rational(6, 5)));
  const EnclosedBody body = CertifiedHarmonics(sphere).body();
  const auto nearest = [&](const Real& x) {
    return certify(x, 20, give_up_bits(body, 20)).nearest;
  };
  EXPECT_EQ(nearest(body.volume), middle(volume));
  EXPECT_EQ(nearest(body.centroid[0]), 1e30);
  EXPECT_EQ(nearest(body.centroid[1]), -0.25);
  EXPECT_EQ(nearest(body.inertia[2][2]), moment);
  EXPECT_EQ(nearest(body.inertia[0][1]), 0);

  const MassProperties quick = mass_properties(approximate_moments(sphere).up_to_second());
  EXPECT_NEAR(nearest_double(quick.inertia.zz) / moment, 1, 1e-14);
  EXPECT_NEAR(nearest_double(quick.centroid.z), 7, 1e-14);
}

TEST(Surface, ABentBodyThatIsNoStarIsExact) {
  // The ball sheared by x -> x + 5 z^2. Over it, z^2 integrates to 4 pi / 15 and z^4 to 4 pi / 35.
  HarmonicShape banana = mapped_sphere(Matrix<Rational>::identity());
  banana.series[0] = quadratic(0, {1, 0, 0}, {0, 0, 5});
  const HigherMoments<Rational> moments = over_pi(banana, 3);
  EXPECT_EQ(moments(0, 0, 0), Rational(4, 3));
  EXPECT_EQ(moments(1, 0, 0), Rational(4, 3));
  EXPECT_EQ(moments(2, 0, 0), Rational(4, 15) + Rational(100, 35));
  EXPECT_EQ(moments(1, 0, 2), Rational(20, 35));
  EXPECT_NEAR(nearest_double(approximate_moments(banana, 3)(1, 0, 2)), 20 * pi / 35, 1e-13);
}

TEST(Surface, TheVerdictSaysWhatWasNotValidated) {
  const HarmonicValidation found =
      CertifiedHarmonics(mapped_sphere(Matrix<Rational>::diagonal({1, 2, 3}))).validate();
  EXPECT_EQ(found.verdict, Verdict::closed);
  EXPECT_TRUE(found.findings.empty());
  EXPECT_FALSE(found.inward);
  EXPECT_THAT(found.validated, HasSubstr("is a solid"));
  EXPECT_THAT(found.not_validated, HasSubstr("does not cross itself"));
}

TEST(Surface, AnInwardParametrizationGivesTheSameBody) {
  const HarmonicShape mirrored = mapped_sphere(Matrix<Rational>::diagonal({1, -2, 3}));
  EXPECT_TRUE(CertifiedHarmonics(mirrored).validate().inward);
  EXPECT_TRUE(approximate_validation(mirrored).inward);
  EXPECT_EQ(over_pi(mirrored)(0, 0, 0), 8);
  EXPECT_NEAR(nearest_double(approximate_moments(mirrored)(0, 0, 0)), 8 * pi, 1e-13);
  EXPECT_EQ(validate(harmonic_mesh(mirrored, 8)).verdict(), Verdict::solid);
}

TEST(Surface, AFlatOneHasNoVolume) {
  const HarmonicShape flat = mapped_sphere({{1, 0, 0}, {0, 1, 0}, {1, 1, 0}});
  for (const HarmonicValidation& found :
       {CertifiedHarmonics(flat).validate(), approximate_validation(flat)}) {
    EXPECT_EQ(found.verdict, Verdict::invalid);
    EXPECT_EQ(found.findings.at(0).kind, "no-volume");
  }
  EXPECT_THROW((void)CertifiedHarmonics(flat).body(), InvalidShape);
}

TEST(Surface, ACrossingIsFound) {
  // z (1 + 3 x) changes sign where x = -1/3, so the top passes through the bottom.
  HarmonicShape crossed = mapped_sphere(Matrix<Rational>::identity());
  crossed.series[2] = quadratic(0, {0, 0, 1}, {0, 0, 0, 0, Rational(3, 2), 0});
  const HarmonicValidation found = CertifiedHarmonics(crossed).validate();
  ASSERT_EQ(found.findings.size(), 1U);
  EXPECT_EQ(found.findings[0].kind, "self-intersection");
}

}  // namespace
}  // namespace poinsot::test
