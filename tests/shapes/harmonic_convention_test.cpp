#include <complex>

#include "poinsot/harmonic_tools.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

std::vector<HarmonicConvention> every_convention() {
  std::vector<HarmonicConvention> all{spharm_convention};
  for (const Normalization normalization : all_normalizations) {
    for (const bool phase : {false, true}) {
      all.push_back({normalization, phase, HarmonicForm::real});
      all.push_back({normalization, phase, HarmonicForm::complex});
    }
  }
  return all;
}

/// From the textbook definitions, with the standard library's Legendre functions.
double radius_at(const HarmonicShape& shape, double theta, double phi) {
  const auto [normalization, phase, form] = shape.convention;
  double sum = 0;
  for (int l = 0; l <= shape.degree(); ++l) {
    for (int m = 0; m <= l; ++m) {
      const double ratio = std::tgamma(l - m + 1) / std::tgamma(l + m + 1);
      const std::array squares{(2 * l + 1) * ratio, (2 * l + 1) * ratio / (4 * pi), ratio, 1.0};
      // sph_legendre is orthonormal, with the phase.
      const double function =
          std::sph_legendre(static_cast<unsigned>(l), static_cast<unsigned>(m), theta) /
          std::sqrt(squares[1]) * (!phase && m % 2 == 1 ? -1 : 1);
      const auto [a, b] = shape.series[0].nearest(l, m);
      double around = a * std::cos(m * phi) + b * std::sin(m * phi);
      if (m > 0 && form == HarmonicForm::complex) {
        around = 2 * (std::complex(a, b) * std::polar(1.0, m * phi)).real();
      } else if (m > 0 && form == HarmonicForm::real &&
                 normalization != Normalization::unnormalized) {
        around *= std::sqrt(2.0);
      }
      sum += std::sqrt(squares.at(static_cast<std::size_t>(normalization))) * function * around;
    }
  }
  return sum;
}

TEST(Convention, ConversionKeepsTheFunction) {
  const HarmonicShape shape = bumpy(5, 7);
  for (const HarmonicConvention& convention : every_convention()) {
    EXPECT_NEAR(radius_at(in_convention(shape, convention), 0.7, 2.1), radius_at(shape, 0.7, 2.1),
                1e-14)
        << describe(convention);
  }
}

TEST(Convention, BothPathsReadEachAlike) {
  const HarmonicShape shape = bumpy(3, 8);
  const auto expected = CertifiedHarmonics(shape).moments(2, 100);
  for (const HarmonicConvention& convention : every_convention()) {
    const HarmonicShape other = in_convention(shape, convention, 40);
    const auto certified = CertifiedHarmonics(other).moments(2, 100);
    const auto quick = approximate_moments(other);
    for_each_monomial(2, [&](const Powers& powers) {
      EXPECT_LT(abs(certified[powers].middle() - expected[powers].middle()), power(10, -30))
          << describe(convention);
      EXPECT_NEAR(nearest_double(quick[powers]), middle(expected[powers]), 1e-14);
    });
  }
}

TEST(Convention, AMeshsPointsLieOnTheSurface) {
  const HarmonicShape shape = bumpy(9, 9);
  for (const int bands : {2, 5, 12}) {
    const Mesh mesh = harmonic_mesh(shape, bands);
    EXPECT_EQ(mesh.triangles.size(), static_cast<std::size_t>(4 * bands * (bands - 1)));
    EXPECT_EQ(validate(mesh).verdict(), Verdict::solid);
    for (const auto& [x, y, z] : mesh.points.nearest()) {
      EXPECT_NEAR(std::hypot(x, y, z),
                  radius_at(shape, std::atan2(std::hypot(x, y), z), std::atan2(y, x)), 1e-14);
    }
  }
}

TEST(Convention, AWrongPhaseKeepsTheVolumeAndMirrorsTheCentroidThroughTheZAxis) {
  const auto right = CertifiedHarmonics(bumpy(4, 10)).moments(1, 100);
  const auto wrong = CertifiedHarmonics(bumpy(4, 10, {.condon_shortley = true})).moments(1, 100);
  EXPECT_TRUE(agree(wrong(0, 0, 0), right(0, 0, 0)));
  EXPECT_TRUE(agree(wrong(1, 0, 0), -right(1, 0, 0)));
  EXPECT_TRUE(agree(wrong(0, 1, 0), -right(0, 1, 0)));
  EXPECT_TRUE(agree(wrong(0, 0, 1), right(0, 0, 1)));
}

}  // namespace
}  // namespace poinsot::test
