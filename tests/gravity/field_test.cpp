#include <boost/multiprecision/mpfr.hpp>
#include <numbers>

#include "gravity/bodies.hpp"
#include "poinsot/formulas/werner_scheeres.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

using Long = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<330>,
                                           boost::multiprecision::et_off>;

Rational fraction_of(const Long& value) {
  Rational exact;
  mpfr_get_q(exact.backend().data(), value.backend().data());
  return exact;
}

/// The potential, the acceleration and the gradient by rows.
std::vector<Certified> numbers_of(const PointField& at) {
  std::vector<Certified> numbers{at.potential};
  numbers.insert(numbers.end(), at.acceleration.begin(), at.acceleration.end());
  for (std::size_t row = 0; row < 3 && at.gradient; ++row) {
    numbers.insert(numbers.end(), (*at.gradient)[row].begin(), (*at.gradient)[row].end());
  }
  return numbers;
}

/// The same for a box, from the antiderivative of 1 / r in x, y and z. The point is moved by 1e-120
/// off that formula's singular planes, and so what is under 1e-100 is zero.
std::vector<Rational> box_field(const Point& low, const Point& high, const Point& point) {
  std::vector<Long> sums(13);
  for (unsigned corner = 0; corner < 8; ++corner) {
    std::array<Long, 3> v;
    int sign = 1;
    for (unsigned i = 0; i < 3; ++i) {
      const bool is_high = (corner >> i & 1U) != 0;
      v.at(i) = Long((is_high ? high : low)[i] - point[i] + power(10, -120) * (i + 1));
      sign = is_high ? sign : -sign;
    }
    const Long r = sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]);
    const std::array<Long, 3> logs{log(v[0] + r), log(v[1] + r), log(v[2] + r)};
    for (std::size_t i = 0; i < 3; ++i) {
      const std::size_t j = (i + 1) % 3;
      const std::size_t k = (i + 2) % 3;
      const Long angle = atan(v.at(j) * v.at(k) / (v.at(i) * r));
      sums[0] += sign * (v.at(j) * v.at(k) * logs.at(i) - v.at(i) * v.at(i) * angle / 2);
      sums[1 + i] -= sign * (v.at(j) * logs.at(k) + v.at(k) * logs.at(j) - v.at(i) * angle);
      sums[4 + 4 * i] -= sign * angle;
      sums[4 + 3 * j + k] = sums[4 + 3 * k + j] += sign * logs.at(i);
    }
  }
  std::vector<Rational> values;
  values.reserve(sums.size());
  for (const Long& sum : sums) {
    values.push_back(abs(sum) < Long(1e-100) ? Rational() : fraction_of(sum));
  }
  return values;
}

void expect_cube_field(const Point& point, FieldPlace place, int digits = default_digits) {
  SCOPED_TRACE(to_decimal(point.x, 9) + ", " + to_decimal(point.y, 9) + ", " +
               to_decimal(point.z, 9));
  const PointField at = GravityField(cube_body(), {.digits = digits}).at(point);
  const std::vector<Rational> truth = box_field({-1, -1, -1}, {1, 1, 1}, point);
  const std::vector<Certified> numbers = numbers_of(at);
  EXPECT_EQ(name(at.place), name(place));
  EXPECT_EQ(numbers.size(), place == FieldPlace::inside || place == FieldPlace::outside ? 13U : 4U);
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    EXPECT_TRUE(rounds(numbers[k], truth[k], digits)) << "component " << k;
  }
}

bool are_alike(const PointField& a, const PointField& b) {
  return a.place == b.place && std::ranges::equal(numbers_of(a), numbers_of(b),
                                                  [](const Certified& x, const Certified& y) {
                                                    return x.nearest == y.nearest &&
                                                           x.low == y.low && x.high == y.high;
                                                  });
}

TEST(Field, AtTheCubesCentreIsKnown) {
  const PointField at = GravityField(cube_body(), {.digits = 60}).at({0, 0, 0});
  const Long half_turn = acos(Long(-1));
  EXPECT_TRUE(rounds(at.potential, fraction_of(12 * log(2 + sqrt(Long(3))) - 2 * half_turn), 60));
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_TRUE(is_exactly_zero(at.acceleration.at(i)));
    EXPECT_TRUE(rounds(at.gradient->at(i).at(i), fraction_of(-4 * half_turn / 3), 60));
    EXPECT_TRUE(is_exactly_zero(at.gradient->at(i).at((i + 1) % 3)));
  }
}

TEST(Field, IsCorrectlyRoundedInsideAndOutside) {
  expect_cube_field({Rational(1, 3), Rational(-1, 7), decimal("0.9")}, FieldPlace::inside);
  expect_cube_field({3, decimal("-0.4"), 2}, FieldPlace::outside);
  expect_cube_field({3, decimal("-0.4"), 2}, FieldPlace::outside, 3);
  expect_cube_field({3, decimal("-0.4"), 2}, FieldPlace::outside, 70);
  // In a face's plane, on an edge's line, and on the line of the diagonal that cuts a face.
  expect_cube_field({1, 5, Rational(1, 2)}, FieldPlace::outside);
  expect_cube_field({1, 1, 4}, FieldPlace::outside);
  expect_cube_field({1, 3, 3}, FieldPlace::outside);
  expect_cube_field({1, 3, -3}, FieldPlace::outside);
}

TEST(Field, IsCorrectlyRoundedOnTheSurface) {
  expect_cube_field({1, Rational(1, 3), Rational(1, 5)}, FieldPlace::face);
  expect_cube_field({0, 0, -1}, FieldPlace::face);
  expect_cube_field({1, -1, Rational(1, 10)}, FieldPlace::edge);
  expect_cube_field({1, 0, 1}, FieldPlace::edge);
  expect_cube_field({-1, 1, 1}, FieldPlace::vertex);
}

TEST(Field, IsCorrectlyRoundedBesideTheSurface) {
  for (const int exponent : {-3, -8, -17, -30, -40}) {
    const Rational gap = power(10, exponent);
    expect_cube_field({1 + gap, 1 + gap, Rational(1, 3)}, FieldPlace::outside);
    expect_cube_field({1 - gap, Rational(1, 5), Rational(1, 3)}, FieldPlace::inside);
    expect_cube_field({1 + gap, 1 - gap, 1 - 2 * gap}, FieldPlace::outside);
  }
}

TEST(Field, IsCorrectlyRoundedFarAway) {
  for (const int exponent : {4, 6, 12}) {
    expect_cube_field(Point{3, -1, 2} * power(10, exponent), FieldPlace::outside);
  }
  expect_cube_field({power(10, 12), 0, 0}, FieldPlace::outside);
  expect_cube_field({power(10, 12), 1, 0}, FieldPlace::outside);
}

TEST(Field, ProvesTheZerosThatLaplacesEquationGivesOnADiagonal) {
  expect_cube_field({2, 2, 2}, FieldPlace::outside);
  expect_cube_field(Point{1, -1, 1} * power(10, 12), FieldPlace::outside);
  expect_cube_field(Point{1, 1, 1} / Rational(2), FieldPlace::inside);
}

TEST(Field, DoesNotTakeATinyValueForZero) {
  const Rational tiny = power(10, -200);
  const PointField at = GravityField(cube_body()).at({tiny, 0, 0});
  EXPECT_TRUE(rounds(at.acceleration[0], -4 * enclosed_pi().low / 3 * tiny));
  EXPECT_TRUE(is_exactly_zero(at.acceleration[1]));
}

TEST(Field, ProvesZerosInATurnedBodyAndInASimilarCavity) {
  // A turn about z keeps the mirror plane z = 0; the point is on the turned x axis.
  const Matrix<Rational> turn{
      {Rational(3, 5), Rational(-4, 5), 0}, {Rational(4, 5), Rational(3, 5), 0}, {0, 0, 1}};
  const PointField beside =
      GravityField(solid_body(mapped(box({-3, -2, -1}, {3, 2, 1}), turn))).at({3, 4, 0});
  EXPECT_TRUE(is_exactly_zero(beside.acceleration[2]));
  EXPECT_TRUE(is_exactly_zero(beside.gradient->at(0)[2]));
  EXPECT_FALSE(bounds(beside.gradient->at(0)[1]).contains(0));

  // The gradient has no dimension, so a cavity similar about the point cancels it.
  const Mesh outer = tetrahedron({-3, -3, -2}, {9, -1, -2}, {-2, 8, -3}, {-1, -2, 7});
  const Mesh inner = mapped(outer, Matrix<Rational>::diagonal(Point{1, 1, 1} / Rational(3)));
  const PointField within = GravityField(solid_body(joined(outer, reversed(inner)))).at({});
  EXPECT_EQ(within.place, FieldPlace::outside);
  for (const auto& row : *within.gradient) {
    EXPECT_TRUE(std::ranges::all_of(row, is_exactly_zero));
  }
}

TEST(Field, TellsAMirrorImageFromANearOne) {
  const auto pull_across = [](const Body& body) {
    return GravityField(body).at({5, 7, 0}).acceleration[2];
  };
  const Mesh upper = translated(corner_tetrahedron(), {0, 0, 1});
  const Mesh lower = reversed(mapped(upper, Matrix<Rational>::diagonal({1, 1, -1})));
  const PointField at = GravityField(solid_body(joined(upper, lower))).at({5, 7, 0});
  EXPECT_TRUE(is_exactly_zero(at.acceleration[2]));
  EXPECT_TRUE(is_exactly_zero(at.gradient->at(1)[2]));
  EXPECT_FALSE(bounds(at.gradient->at(0)[1]).contains(0));
  // Moved towards the point by far less than the first sum can see, the lower half pulls harder.
  EXPECT_LT(
      pull_across(solid_body(joined(upper, translated(lower, {power(10, -60), 0, 0})))).nearest, 0);
}

TEST(Field, BoundsAZeroThatItCannotProveAndSaysSo) {
  // From the centre, the top of each box subtends 4 atan(ab / (c r)), and that is the same for
  // 1, 1, 3 as for 1, 7, 7. No symmetry is behind it.
  const Body body =
      solid_body(joined(box({-2, -14, -14}, {2, 14, 14}), reversed(box({-1, -1, -3}, {1, 1, 3}))));
  const Gravity found = gravity_of(body, {.points = {Point{}}});
  const Certified zz = found.field[0].gradient->at(2)[2];
  EXPECT_FALSE(zz.settled);
  EXPECT_EQ(zz.nearest, 0);
  EXPECT_TRUE(bounds(zz).contains(0));
  EXPECT_GT(bounds(zz).width(), 0);
  EXPECT_LT(bounds(zz).width(), power(10, -150));
  Report report;
  add_gravity(report, body, found);
  EXPECT_TRUE(has_text(to_json(report), R"("unsettled":["/field/0/gradient/2/2"])"));
  EXPECT_TRUE(has_text(to_text(report), "1 number could not be told from zero"));
}

TEST(Field, FollowsTheBodysOptionsAndAnyUnit) {
  const Mesh mesh = box({0, 0, 0}, {3, 2, 1});
  const std::vector<Rational> truth = box_field({-6, 0, 0}, {0, 2, 5}, {1, 3, 2});
  for (const Rational& unit : {Rational(1), power(10, -400), power(10, 400)}) {
    const Body body = solid_body(mesh, {.density = 7, .scale = Point{-2, 1, 5} * unit});
    const std::vector<Certified> numbers = numbers_of(
        GravityField(body, {.gravitational_constant = Rational(1, 3)}).at(Point{1, 3, 2} * unit));
    for (std::size_t k = 0; k < numbers.size(); ++k) {
      const Rational factor = Rational(7, 3) * power(unit, k == 0 ? 2 : k < 4 ? 1 : 0);
      EXPECT_TRUE(rounds(numbers[k], truth[k] * factor)) << k;
    }
  }
}

TEST(Field, IgnoresAFaceWithoutArea) {
  // The point 4 halves the edge from 0 to 1, on one side only; a flat face closes the gap.
  const Mesh plain = corner_tetrahedron();
  const Mesh cut{.points = Points(std::vector<Point>{
                     {0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {0, 0, 3}, {Rational(1, 2), 0, 0}}),
                 .triangles = {{0, 2, 1}, {0, 4, 3}, {4, 1, 3}, {0, 1, 4}, {1, 2, 3}, {0, 3, 2}}};
  for (const Point& point : {Point{2, 1, 1}, Point{Rational(1, 4), 0, 0}, Point{2, 0, 0}}) {
    EXPECT_TRUE(are_alike(GravityField(solid_body(plain)).at(point),
                          GravityField(solid_body(cut)).at(point)));
  }
}

TEST(Field, OfRegionsIsTheSumOfTheirs) {
  const GravityField both(wedge_body(decimal("7.8"), Rational(1, 3)));
  const GravityField steel(solid_body(corner_tetrahedron(), {.density = decimal("7.8")}));
  const GravityField foam(
      solid_body(corner_tetrahedron(), {.density = Rational(1, 3), .scale = {1, 1, -2}}));
  const Rational tenth(1, 10);
  for (const auto& [point, place] : {std::pair{Point{2, 1, -1}, FieldPlace::outside},
                                     {Point{tenth, tenth, -1}, FieldPlace::inside},
                                     {Point{tenth, tenth, 0}, FieldPlace::face}}) {
    const PointField at = both.at(point);
    EXPECT_EQ(at.place, place);
    const std::vector<Certified> sum = numbers_of(at);
    const std::vector<Certified> a = numbers_of(steel.at(point));
    const std::vector<Certified> b = numbers_of(foam.at(point));
    ASSERT_EQ(sum.size(), a.size());
    for (std::size_t k = 0; k < sum.size(); ++k) {
      EXPECT_TRUE(agree(bounds(sum[k]), bounds(a[k]) + bounds(b[k]), 55)) << k;
    }
  }
  EXPECT_EQ(GravityField(wedge_body(2, 2)).at({tenth, tenth, 0}).place, FieldPlace::inside);
}

TEST(Field, IsTheSameOnAnyNumberOfThreads) {
  const std::vector<Point> points{
      {1, 2, 3}, {power(10, 9), 1, 2}, {0, power(10, 9), 5}, {2, -1, 0}};
  const std::vector<PointField> shared =
      GravityField(lopsided_body(), {.threads = 4}).at_each(points);
  const GravityField alone(lopsided_body());
  for (std::size_t i = 0; i < points.size(); ++i) {
    EXPECT_EQ(shared[i].point, points[i]);
    EXPECT_TRUE(are_alike(shared[i], alone.at(points[i])));
  }
}

TEST(Field, TheTemplateGivesItInOtherScalars) {
  const auto sum_in = []<class Scalar>(const Scalar& /*zero*/) {
    const Mesh mesh = box({0, 0, 0}, {3, 2, 1});
    const auto corner = [&](std::uint32_t index) {
      const Vector<double> p = mesh.points.nearest()[index];
      return Vector<Scalar>{Scalar(p.x), Scalar(p.y), Scalar(p.z)};
    };
    FieldValues<Scalar> sum;
    for (const auto& [a, b, c] : mesh.triangles) {
      sum = sum + werner_scheeres_field(corner(a), corner(b), corner(c),
                                        {Scalar(1), Scalar(0.5), Scalar(0.25)});
    }
    return sum;
  };
  const std::vector<Rational> truth =
      box_field({0, 0, 0}, {3, 2, 1}, {1, Rational(1, 2), Rational(1, 4)});
  const FieldValues<double> plain = sum_in(0.0);
  EXPECT_NEAR(plain.potential, nearest_double(truth[0]), 1e-13);
  EXPECT_NEAR(plain.acceleration.y, nearest_double(truth[2]), 1e-13);
  EXPECT_NEAR(plain.gradient.xz, nearest_double(truth[6]), 1e-13);
  EXPECT_LT(abs(fraction_of(sum_in(Long()).gradient.zz) - truth[12]), power(10, -110));
}

TEST(Field, RefusesBodiesThatHaveNone) {
  const auto field_of = [](const Body& body) { return [body] { GravityField field(body); }; };
  EXPECT_TRUE(refuses(field_of(sheet_of(corner_tetrahedron())), "--as shell"));
  EXPECT_TRUE(refuses(field_of(body_of(box_moments({0, 0, 0}, {1, 1, 1}))), "needs the body's"));
  EXPECT_TRUE(refuses(field_of(body_of(assess(limacon()))), "harmonics mesh"));
  EXPECT_TRUE(refuses([] { GravityField field(cube_body(), {.gravitational_constant = 0}); },
                      "gravitational constant must be positive"));
}

RC_GTEST_PROP(Field, ObeysPoissonsEquation, ()) {
  // A linear map keeps inside and outside, which are plain for a box with a cavity.
  const Matrix<Rational> map = *gen::linear_map();
  const Point point = Point{*gen::between(-4, 3), *gen::between(-2, 1), *gen::between(-2, 1)} +
                      Point{Rational(1, 3), Rational(2, 5), Rational(4, 7)};
  const bool is_inside =
      abs(point.x) < 3 && std::max({abs(point.x), abs(point.y), abs(point.z)}) > 1;
  const Mesh hollow = joined(box({-3, -2, -2}, {3, 2, 2}), reversed(box({-1, -1, -1}, {1, 1, 1})));
  const Mesh image = mapped(hollow, map);
  const Rational density(*gen::between(1, 9), 4);
  const Body body =
      solid_body(determinant(map) < 0 ? reversed(image) : image, {.density = density});
  const PointField at = GravityField(body, {.gravitational_constant = 3}).at(map * point);
  RC_ASSERT(at.place == (is_inside ? FieldPlace::inside : FieldPlace::outside));
  const auto& t = *at.gradient;
  const Enclosure sum = bounds(t[0][0]) + bounds(t[1][1]) + bounds(t[2][2]);
  RC_ASSERT(sum.contains(is_inside ? -12 * density * enclosed_pi().low : Rational()));
  RC_ASSERT(sum.width() < power(10, -16));
}

RC_GTEST_PROP(Field, IsNotChangedBySubdivision, ()) {
  const Matrix<Rational> map = *gen::linear_map();
  const Mesh corner = mapped(corner_tetrahedron(), map);
  const Mesh mesh = determinant(map) < 0 ? reversed(corner) : corner;
  const Point a = mesh.points[0];
  const Point b = mesh.points[1];
  const Point c = mesh.points[2];
  const Point point =
      *rc::gen::element(*gen::vector(), a, (a + b) / Rational(2), (a + b + c + c) / Rational(4));
  RC_ASSERT(are_alike(GravityField(solid_body(mesh)).at(point),
                      GravityField(solid_body(subdivided(mesh))).at(point)));
}

}  // namespace
}  // namespace poinsot::test
