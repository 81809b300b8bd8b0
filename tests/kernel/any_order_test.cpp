#include "poinsot/any_order.hpp"

#include "poinsot/formulas/recurrence.hpp"
#include "poinsot/formulas/semechko_general.hpp"
#include "support/common.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

/// A product of three one-dimensional integrals.
HigherMoments<Rational> box_higher_moments(const Point& low, const Point& high, int order) {
  HigherMoments<Rational> moments(order);
  for_each_monomial(order, [&](const Powers& powers) {
    moments[powers] = 1;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const int n = powers[axis] + 1;
      moments[powers] *= (power(high[axis], n) - power(low[axis], n)) / n;
    }
  });
  return moments;
}

template <class Sum, class Convert>
auto summed_faces(Sum sum, const Mesh& mesh, const Convert& convert) {
  for (const Triangle& face : mesh.triangles) {
    sum.add_face(convert(face[0]), convert(face[1]), convert(face[2]));
  }
  return sum.moments();
}

TEST(AnyOrder, BoxAtOrder20) {
  const Point low{decimal("-0.3"), 1, Rational(2, 7)};
  const Point high{2, decimal("1.25"), 3};
  const HigherMoments<Rational> moments = higher_moments(validate(box(low, high)).closed(), 20);
  EXPECT_TRUE(moments == box_higher_moments(low, high, 20));
  const Point half = (high - low) / Rational(2);
  EXPECT_TRUE(central_moments(moments) == box_higher_moments(-half, half, 20));
}

TEST(AnyOrder, SemechkosFormAtOrder20) {
  const auto moments =
      higher_moments_unvalidated(corner_tetrahedron(), 20, {.method = OrderMethod::semechko});
  // Dirichlet's integral: 6 * 2^q 3^r p! q! r! / (p + q + r + 3)!.
  const auto factorial = [](int n) {
    Rational product = 1;
    for (; n > 1; --n) {
      product *= n;
    }
    return product;
  };
  for_each_monomial(20, [&](const Powers& m) {
    EXPECT_EQ(moments[m], 6 * power(2, m.q) * power(3, m.r) * factorial(m.p) * factorial(m.q) *
                              factorial(m.r) / factorial(m.degree() + 3));
  });
}

TEST(AnyOrder, AffineLawAtOrder20) {
  const Matrix<Rational> linear{{1, 2, 0}, {-1, 1, 3}, {2, 0, -1}};
  const Point shift{1, Rational(-1, 2), 2};
  const Mesh mesh = corner_tetrahedron();
  EXPECT_TRUE(higher_moments_unvalidated(mapped(mesh, linear, shift), 20) ==
              mapped(higher_moments_unvalidated(mesh, 20), linear, shift));
}

RC_GTEST_PROP(AnyOrder, TheFormsAgree, ()) {
  const KnownSolid solid = *gen::nearby_solid();
  const int order = *gen::between(2, 4);
  const HigherMoments<Rational> moments = higher_moments_unvalidated(solid.mesh, order);
  RC_ASSERT(moments.up_to_second() == solid.moments);
  const Mesh corner = tetrahedron(*gen::vector(), *gen::vector(), *gen::vector(), *gen::vector());
  const int high = *gen::between(0, 7);
  const HigherMoments<Rational> direct =
      higher_moments_unvalidated(corner, high, {.method = OrderMethod::semechko});
  RC_ASSERT(direct == higher_moments_unvalidated(corner, high));
  RC_ASSERT(direct == summed_faces(RecurrenceSum<Rational>(high), corner,
                                   [&](std::uint32_t i) { return corner.points[i]; }));
}

RC_GTEST_PROP(AnyOrder, AffineLawsHold, ()) {
  const Mesh mesh = *gen::star();
  const int order = *gen::between(0, 6);
  const Matrix<Rational> linear = *gen::linear_map();
  const Point shift = *gen::vector();
  const HigherMoments<Rational> moments = higher_moments_unvalidated(mesh, order);
  RC_ASSERT(higher_moments_unvalidated(mapped(mesh, linear, shift), order) ==
            mapped(moments, linear, shift));
  RC_ASSERT(central_moments(translated(moments, shift)) == central(moments));
}

TEST(AnyOrder, TemplatesTakeOtherScalars) {
  const Mesh mesh = box({1, 2, 3}, {2, 4, 7});
  const HigherMoments<Rational> truth = box_higher_moments({1, 2, 3}, {2, 4, 7}, 5);
  const auto as_double = [&](std::uint32_t i) { return mesh.points.nearest()[i]; };
  const auto recurrence = summed_faces(RecurrenceSum<double>(5), mesh, as_double);
  const auto direct = summed_faces(SemechkoSum<double>(5), mesh, as_double);
  for_each_monomial(5, [&](const Powers& powers) {
    EXPECT_NEAR(recurrence[powers] / nearest_double(truth[powers]), 1, 1e-13);
    EXPECT_NEAR(direct[powers] / nearest_double(truth[powers]), 1, 1e-13);
  });
}

TEST(AnyOrder, TheRecurrenceTakesAtMostNineProductsAMoment) {
  for (const int order : {1, 5, 20, 40}) {
    std::vector<int> series(moment_count(order));
    std::size_t products = 0;
    divide_by_corner(series, order, std::array{0, 0, 0}, [&](int&, int, int) { ++products; });
    EXPECT_LE(3 * products, 9 * moment_count(order));
  }
}

TEST(AnyOrder, NeitherThreadsNorMixedWidthsChangeTheSum) {
  const Point low{decimal("1e-200"), 0, Rational(1, 3)};
  const Mesh mesh = subdivided(subdivided(subdivided(box(low, {1, 2, 3}))));
  for (const unsigned threads : {1U, 3U}) {
    EXPECT_TRUE(higher_moments_unvalidated(mesh, 3, {.threads = threads}) ==
                box_higher_moments(low, {1, 2, 3}, 3));
  }
}

TEST(AnyOrder, IntegratesAPolynomial) {
  using P = Polynomial<Rational>;
  const P sum = P::x() + P::y() + P::z();
  // Over the unit cube, (x + y + z)^2 has the mean 9/4 + 3/12, and x y z the mean 1/8.
  EXPECT_EQ(integral(validate(box({0, 0, 0}, {1, 1, 1})).closed(),
                     sum * sum / Rational(3) - P::x() * P::y() * P::z() + Rational(2)),
            Rational(5, 6) - Rational(1, 8) + 2);
}

TEST(AnyOrder, NamesItsLimits) {
  const Mesh mesh = corner_tetrahedron();
  EXPECT_TRUE(refuses([&] { higher_moments_unvalidated(mesh, -1); }, "from 0 to 50"));
  EXPECT_TRUE(refuses([&] { higher_moments_unvalidated(mesh, 51); }, "from 0 to 50"));
  const Mesh wide = box({decimal("1e-4000"), 0, 0}, {1, 1, 1});
  EXPECT_TRUE(refuses([&] { higher_moments_unvalidated(wide, 30); }, "pass the limit"));
}

}  // namespace
}  // namespace poinsot::test
