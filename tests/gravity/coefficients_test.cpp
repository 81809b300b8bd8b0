#include <complex>

#include "gravity/bodies.hpp"
#include "poinsot/harmonic_tools.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

StokesCoefficients plain_coefficients(const Body& body, int degree, const Rational& radius = 1,
                                      const SeriesCenter& center = {}) {
  return stokes_coefficients(body, {degree, radius, Normalization::unnormalized, center});
}

Rational cosine(const StokesCoefficients& table, int l, int m) { return *table(l, m)[0].exact; }
Rational sine(const StokesCoefficients& table, int l, int m) { return *table(l, m)[1].exact; }

/// The series over GM, by the usual recurrences of the Legendre functions.
long double series_at(const StokesCoefficients& table, const Vector<long double>& point) {
  const long double r = std::sqrt(dot(point, point));
  const long double ratio = nearest_double(table.options.radius) / r;
  long double sum = 0;
  std::complex<long double> sectoral = 1;
  for (int m = 0; m <= table.options.degree; ++m) {
    std::complex<long double> below = 0;
    std::complex<long double> here = sectoral;
    for (int l = m; l <= table.options.degree; ++l) {
      sum += std::pow(ratio, l) * (here.real() * table(l, m)[0].value.nearest +
                                   here.imag() * table(l, m)[1].value.nearest);
      below = std::exchange(
          here, (here * ((2 * l + 1) * point.z / r) - below * (1.0L * (l + m))) / (l + 1.0L - m));
    }
    sectoral *= std::complex(point.x, point.y) * ((2 * m + 1) / r);
  }
  return sum / r;
}

TEST(Stokes, OfTheCubeAreKnown) {
  const StokesCoefficients table = plain_coefficients(cube_body(), 8);
  EXPECT_EQ(cosine(table, 0, 0), 1);
  EXPECT_EQ(cosine(table, 4, 0), Rational(-7, 30));
  EXPECT_EQ(cosine(table, 4, 4), Rational(-1, 720));
  EXPECT_EQ(cosine(table, 6, 0), Rational(2, 21));
  EXPECT_EQ(cosine(table, 6, 4), Rational(-1, 3780));
  EXPECT_EQ(cosine(table, 8, 0), Rational(11, 40));
  for (int l = 1; l <= 8; ++l) {
    for (int m = 0; m <= l; ++m) {
      EXPECT_EQ(cosine(table, l, m) != 0, l % 2 == 0 && l > 2 && m % 4 == 0) << l << ' ' << m;
      EXPECT_EQ(sine(table, l, m), 0);
    }
  }
  EXPECT_THROW(table(9, 0), std::out_of_range);
}

TEST(Stokes, AreCorrectlyRoundedInEachNormalization) {
  const auto in = [](Normalization normalization) {
    return stokes_coefficients(cube_body(), {.degree = 4, .normalization = normalization});
  };
  // The factor of C40 is 1 / sqrt(9), and with R = 2 / 3 the value is a short decimal.
  EXPECT_TRUE(rounds(in(Normalization::four_pi)(4, 0)[0].value, Rational(-7, 90)));
  EXPECT_TRUE(rounds(stokes_coefficients(cube_body(), {4, Rational(2, 3)})(4, 0)[0].value,
                     decimal("-0.39375")));
  EXPECT_TRUE(rounds(in(Normalization::schmidt)(4, 0)[0].value, Rational(-7, 30)));
  EXPECT_TRUE(rounds(in(Normalization::four_pi)(4, 4)[0].value,
                     -sqrt(Enclosure(Rational(40320, 18)), 200).low / 720));
  EXPECT_TRUE(rounds(in(Normalization::ortho)(0, 0)[0].value, 2 * sqrt(enclosed_pi(), 200).low));
  EXPECT_TRUE(is_exactly_zero(in(Normalization::ortho)(2, 0)[0].value));
  EXPECT_FALSE(in(Normalization::four_pi)(4, 0)[0].exact);
}

RC_GTEST_PROP(Stokes, OfDegreeTwoAreMacCullaghs, ()) {
  const KnownSolid solid = *gen::solid();
  const Rational radius(*gen::between(1, 50), 7);
  const Point point = *gen::vector();
  const bool is_central = *gen::between(0, 1) == 0;
  const MassProperties body =
      mass_properties(solid.moments, {.about = is_central ? std::nullopt : std::optional(point)});
  const StokesCoefficients table =
      plain_coefficients(solid_body(solid.mesh, {.density = 3}), 2, radius, {point, is_central});
  const Symmetric<Rational> i = body.inertia / Rational(body.mass * radius * radius);
  RC_ASSERT(cosine(table, 2, 0) == (i.xx + i.yy) / 2 - i.zz);
  RC_ASSERT(cosine(table, 2, 2) == (i.yy - i.xx) / 4);
  RC_ASSERT(sine(table, 2, 2) == -i.xy / 2);
  RC_ASSERT(cosine(table, 2, 1) == -i.xz);
  RC_ASSERT(sine(table, 2, 1) == -i.yz);
  RC_ASSERT((Point{cosine(table, 1, 1), sine(table, 1, 1), cosine(table, 1, 0)} ==
             (is_central ? Point{} : (body.centroid - point) / radius)));
}

RC_GTEST_PROP(Stokes, AreNotChangedBySubdivision, ()) {
  const Mesh mesh = translated(corner_tetrahedron(), *gen::vector());
  const StokesCoefficients whole = plain_coefficients(solid_body(mesh), 4);
  const StokesCoefficients cut = plain_coefficients(solid_body(subdivided(mesh)), 4);
  for (std::size_t k = 0; k < whole.terms.size(); ++k) {
    RC_ASSERT(*whole.terms[k][0].exact == *cut.terms[k][0].exact);
    RC_ASSERT(*whole.terms[k][1].exact == *cut.terms[k][1].exact);
  }
}

/// Each degree l adds at most (b / r)^l / r, where b is the Brillouin radius.
bool is_within_the_tail(const Body& body, int degree, const Point& point) {
  const long double truth =
      GravityField(body).at(point).potential.nearest / nearest_double(body.rational->mass);
  const Vector<long double> at{nearest_double(point.x), nearest_double(point.y),
                               nearest_double(point.z)};
  const long double r = std::sqrt(dot(at, at));
  const long double q = brillouin_radius(body).nearest / r;
  return q < 1 && std::abs(series_at(plain_coefficients(body, degree, 3), at) - truth) * r <=
                      std::pow(q, degree + 1) / (1 - q) + 1e-15;
}

RC_GTEST_PROP(Stokes, ConvergeToTheFieldOutsideTheBrillouinSphere, ()) {
  const Body body = solid_body(translated(corner_tetrahedron(), *gen::vector()));
  const Rational r(brillouin_radius(body).nearest * *gen::between(2, 30));
  RC_ASSERT(is_within_the_tail(body, *gen::between(0, 8), (*gen::rotation()).x * r));
}

TEST(Stokes, OfDegreeThirtyGiveTheFieldToTheLastDigits) {
  EXPECT_TRUE(is_within_the_tail(lopsided_body(), 30, {5, 4, 8}));
}

TEST(Stokes, OfRegionsAreTheMeanOfTheirsByMass) {
  const Point scale{2, -1, 1};
  const StokesCoefficients both = plain_coefficients(wedge_body(8, 3, {.scale = scale}), 4);
  const StokesCoefficients steel =
      plain_coefficients(solid_body(corner_tetrahedron(), {.scale = scale}), 4);
  const StokesCoefficients foam =
      plain_coefficients(solid_body(corner_tetrahedron(), {.scale = {2, -1, -2}}), 4);
  for (std::size_t k = 0; k < both.terms.size(); ++k) {
    for (std::size_t part = 0; part < 2; ++part) {
      EXPECT_EQ(*both.terms[k][part].exact * 14,
                *steel.terms[k][part].exact * 8 + *foam.terms[k][part].exact * 6);
    }
  }
}

TEST(Stokes, OfAnEllipsoidAndAShiftedSphereAreExact) {
  // For semiaxes a, b and c, C20 = (2c^2 - a^2 - b^2) / 10, C22 = (a^2 - b^2) / 20, and
  // C40 = 15 / 7 (C20^2 + 2 C22^2).
  const Body ellipsoid = body_of(assess(mapped_sphere(Matrix<Rational>::diagonal({3, 2, 1}))));
  const StokesCoefficients table = plain_coefficients(ellipsoid, 4);
  EXPECT_EQ(cosine(table, 2, 0), Rational(-11, 10));
  EXPECT_EQ(cosine(table, 2, 2), Rational(1, 4));
  EXPECT_EQ(cosine(table, 4, 0), Rational(15, 7) * (Rational(121, 100) + Rational(1, 8)));
  const Body sphere = body_of(assess(mapped_sphere(Matrix<Rational>::identity(), {0, 0, 3})));
  EXPECT_EQ(cosine(plain_coefficients(sphere, 3, 2), 3, 0), Rational(27, 8));
}

TEST(Stokes, OfAnIrrationalSeriesAreCertified) {
  // r = 1 + e cos(theta), with e = sqrt(3) / 10, has its centroid at e (1 + 3e^2 / 5) / (1 + e^2).
  const Body body = body_of(assess(star_of({{0, 0, "1"}, {1, 0, "0.1"}})));
  const Rational height =
      sqrt(Enclosure(3), 200).low / 10 * (1 + Rational(9, 500)) / Rational(103, 100);
  const StokesCoefficients table = plain_coefficients(body, 2);
  EXPECT_TRUE(rounds(table(0, 0)[0].value, 1));
  EXPECT_TRUE(rounds(table(1, 0)[0].value, height));
  EXPECT_FALSE(table(1, 0)[0].exact);
  EXPECT_TRUE(is_exactly_zero(table(2, 2)[0].value));
  EXPECT_TRUE(
      is_exactly_zero(plain_coefficients(body, 1, 1, {.is_centroid = true})(1, 0)[0].value));
  EXPECT_TRUE(rounds(plain_coefficients(body, 1, 2, {{0, 0, 1}})(1, 0)[0].value, (height - 1) / 2));
}

TEST(Stokes, OfErosAreKnown) {
  SKIP_WITHOUT_DATA();
  const Body eros = body_of(assess(data_file("bodies/eros-degree-24.dat")));
  EXPECT_EQ(stokes_coefficients(eros, {2, 16000})(2, 0)[0].value.nearest, -0.05318744958173128);
}

TEST(Stokes, RefuseWhatIsOutOfRange) {
  EXPECT_TRUE(refuses([] { plain_coefficients(cube_body(), 2, 0); }, "radius must be positive"));
  EXPECT_TRUE(refuses([] { plain_coefficients(cube_body(), -1); }, "must be from 0 to"));
  const Body rough = body_of(assess(limacon(), {.harmonics = {.uncertified = true}}));
  EXPECT_TRUE(refuses([&] { plain_coefficients(rough, 2); }, "--uncertified"));
}

TEST(Brillouin, OfAPolyhedronIsCorrectlyRounded) {
  EXPECT_TRUE(rounds(brillouin_radius(cube_body()), sqrt(Enclosure(3), 200).low));
  EXPECT_TRUE(rounds(brillouin_radius(cube_body(), {{0, 1, -1}}), 3));
  Mesh mesh = box({0, 0, 0}, {2, 4, 4});
  mesh.points.push_back(Point{100, 0, 0});  // which no face uses
  EXPECT_TRUE(rounds(brillouin_radius(solid_body(mesh), {.is_centroid = true}), 3));
}

TEST(Brillouin, OfASeriesIsBounded) {
  const auto expect_bounded = [](const Certified& radius, const Rational& truth, int digits) {
    EXPECT_FALSE(radius.settled);
    EXPECT_TRUE(bounds(radius).contains(truth)) << radius.low << ' ' << radius.high;
    EXPECT_LT(bounds(radius).width(), power(10, -digits));
  };
  const Body egg = body_of(assess(limacon()));
  expect_bounded(brillouin_radius(egg), Rational(3, 2), 10);
  expect_bounded(brillouin_radius(egg, {{0, 0, -2}}), Rational(7, 2), 10);
  const Matrix<Rational> tilt{{2, -1, 2}, {2, 2, -1}, {-1, 2, 2}};
  const Body ellipsoid =
      body_of(assess(mapped_sphere(tilt * Matrix<Rational>::diagonal({3, 2, 1}), {1, 5, 2}),
                     {.body = {.scale = {2, 2, 2}}}));
  expect_bounded(brillouin_radius(ellipsoid, {.is_centroid = true}), 18, 8);
  // The whole equator of r = 1 - P2 / 4 is farthest.
  const Body bun = body_of(assess(star_of({{0, 0, "1"}, {2, 0, "-1/4"}}, unnormalized)));
  expect_bounded(brillouin_radius(bun), Rational(9, 8), 3);
}

TEST(Brillouin, OfABumpySeriesHoldsItsMesh) {
  const HarmonicShape shape = bumpy(4, 7);
  const Enclosure radius = bounds(brillouin_radius(body_of(assess(shape)), {{1, 0, 0}}));
  const Mesh mesh = harmonic_mesh(shape, 60);
  double farthest = 0;
  for (const Vector<double>& point : mesh.points.nearest()) {
    farthest = std::max(farthest, std::hypot(point.x - 1, point.y, point.z));
  }
  EXPECT_LE(farthest, nearest_double(radius.high));
  EXPECT_GT(farthest, nearest_double(radius.low) - 2e-3);
  EXPECT_LT(radius.width(), power(10, -9));
}

}  // namespace
}  // namespace poinsot::test
