#include <gmock/gmock.h>

#include <cmath>

#include "base/entries.hpp"
#include "poinsot/check.hpp"
#include "support/planted.hpp"
#include "support/planted_sums.hpp"
#include "support/shapes.hpp"

namespace poinsot::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// Volume 6, and moments 13/2, 5 and 5/2 about x, y and z.
Truth brick_truth(const BodyOptions& options = {}) {
  return truth_of(validate(box({0, 0, 0}, {1, 2, 3})), options);
}

TEST(Floats, HaveTheirOwnUlpAndRange) {
  const CheckOptions floats{.tolerance = 0, .arithmetic = Precision::float32};
  EXPECT_TRUE(check(brick_truth(), Claim().volume(6 + 0x1p-21), floats).pass);
  EXPECT_FALSE(check(brick_truth(), Claim().volume(6 + 0x1p-20), floats).pass);
  EXPECT_FALSE(check(brick_truth(), Claim().volume(6 + 0x1p-21)).pass) << "only if it is stated";
  const Truth huge = brick_truth({.scale = Point{1, 1, 1} * power(10, 13)});
  EXPECT_TRUE(check(huge, Claim().volume(INFINITY), floats).pass);
  EXPECT_FALSE(check(huge, Claim().volume(NAN), floats).pass);
  EXPECT_FALSE(check(huge, Claim().area(INFINITY), floats).pass);
  const Truth tiny = brick_truth({.scale = Point{1, 1, 1} * power(10, -10)});
  EXPECT_TRUE(check(tiny, Claim().inertia({}), floats).pass);
  EXPECT_FALSE(check(tiny, Claim().volume(0), floats).pass);
}

TEST(EachMoment, SeesARodsAxialMoment) {
  // A rod of length 1, mass 1 and side s has the moments s^2/6 and, twice, (1 + s^2)/12.
  for (const int exponent : {5, 9}) {
    const Rational side = power(10, -exponent);
    const Truth rod = truth_of(validate(box({0, 0, 0}, {1, side, side})), {.mass = 1});
    const double across = nearest_double((1 + side * side) / 12);
    for (const double factor : {1.0, 0.0, 1.001}) {
      const Vector<double> moments{nearest_double(side * side / 6) * factor, across, across};
      for (const Claim& claim : {Claim().principal_moments(moments),
                                 Claim().inertia(Matrix<double>::diagonal(moments))}) {
        EXPECT_TRUE(check(rod, claim).pass);
        const Check result = check(rod, claim, {.each_moment = true});
        EXPECT_EQ(result.pass, factor == 1);
        EXPECT_NEAR(result.errors[0].of_each_moment.value_or(-1), std::abs(factor - 1), 1e-12);
        EXPECT_TRUE(factor != 0 || names_of(result.diagnosis) != "round-off");
      }
    }
  }
}

TEST(EachMoment, AllowsForTheRoundingOfATurnedRodsTensor) {
  const Matrix<Rational> turn{Point{2, 3, 6} / 7, Point{3, -6, 2} / 7, Point{6, 2, -3} / 7};
  const Mesh rod = mapped(box({0, 0, 0}, {1'000'000, 1, 1}), turn);
  const Matrix<Rational> tensor = inertia_about_centroid(sum_unvalidated(rod)).matrix();
  const Check result =
      check(validate(rod).solid(), Claim().inertia(converted(tensor, nearest_double)),
            {.tolerance = 0, .each_moment = true});
  EXPECT_TRUE(result.pass);
  EXPECT_GT(result.errors[0].of_each_moment, 1e-9);
}

TEST(Require, FailsAResultThatLacksAKey) {
  const Claim claim = parse_claim(R"({"volume": 6, "inertia_tensor": [1, 2, 3]})");
  const Check lenient = check(brick_truth(), claim);
  EXPECT_TRUE(lenient.pass);
  EXPECT_THAT(lenient.notes, Contains(HasSubstr("'inertia_tensor' (is it inertia?)")));
  EXPECT_TRUE(check(brick_truth(), claim, {.required = {Quantity::volume}}).pass);
  const Check strict = check(brick_truth(), claim, {.required = {Quantity::inertia}});
  EXPECT_FALSE(strict.pass);
  EXPECT_EQ(strict.missing, std::vector{Quantity::inertia});
}

TEST(Claim, TakesATensorByItsEntries) {
  EXPECT_EQ(parse_claim(R"({"inertia": {"yz": 6, "xx": 1, "yy": 2, "zz": 3, "xy": 4, "xz": 5}})")
                .quantities,
            Claim().inertia({{1, 4, 5}, {4, 2, 6}, {5, 6, 3}}).quantities);
}

TEST(Claim, TakesTheAxesAsAQuaternion) {
  // A third of a turn about (1, 1, 1) takes x to y, y to z and z to x.
  const auto judged = [](const std::string& quaternion) {
    return check(brick_truth(),
                 parse_claim(R"({"principal_moments": [5, 2.5, 6.5], )" + quaternion + "}"));
  };
  EXPECT_TRUE(judged(R"("quaternion_wxyz": [0.5, 0.5, 0.5, 0.5])").pass);
  EXPECT_EQ(names_of(judged(R"("quaternion_xyzw": [-0.5, -0.5, -0.5, 0.5])").diagnosis),
            "axes-transposed");
  EXPECT_FALSE(judged(R"("quaternion_wxyz": [1, 1, 1, 1])").pass);
  EXPECT_FALSE(judged(R"("quaternion_wxyz": [0, 0, 0, 0])").pass);
  EXPECT_FALSE(judged(R"("quaternion_wxyz": [NaN, 0, 0, 0])").pass);

  // The quaternion (4, 0, 0, 3)/5 turns x into (7, 24, 0)/25.
  const Matrix<Rational> turn{Point{7, -24, 0} / 25, Point{24, 7, 0} / 25, {0, 0, 1}};
  const ClosedMesh turned = validate(mapped(box({0, 0, 0}, {1, 2, 3}), turn)).closed();
  Claim claim = Claim().principal_moments({6.5, 5, 2.5});
  EXPECT_TRUE(check(turned, claim.quaternion_wxyz({0.8, 0, 0, 0.6})).pass);
  EXPECT_TRUE(check(turned, claim.quaternion_xyzw({0, 0, 0.6, 0.8})).pass);
  EXPECT_THAT(check(turned, claim.quaternion_wxyz({0, 0, 0.6, 0.8})).notes,
              Contains(HasSubstr("fits under the key quaternion_xyzw")));
}

/// A slab whose top is a face of its own, `gap` above the rims of its sides.
Mesh slab_with_loose_top(const Rational& gap) {
  const Mesh slab = box({0, 0, 0}, {1, 1, Rational(1, 64)});
  Mesh loose = slab;
  for (Triangle& face : loose.triangles) {
    if (std::ranges::all_of(face, [&](std::uint32_t i) { return slab.points[i].z > 0; })) {
      for (std::uint32_t& corner : face) {
        loose.points.push_back(slab.points[corner] + Point{0, 0, gap});
        corner = static_cast<std::uint32_t>(loose.points.size() - 1);
      }
    }
  }
  return loose;
}

TEST(Weld, IsNeverBlamedOnAProgram) {
  const Rational gap = power(2, -24);
  const Mesh loose = slab_with_loose_top(gap);
  ASSERT_TRUE(validate(loose).weld());
  for (const BodyOptions& options :
       {BodyOptions{}, BodyOptions{.mass = 3, .scale = {2, 5, -7}, .about = Point{9, 0, 1}}}) {
    const Truth truth = truth_of(validate(loose), options);
    const auto judged = [&](const Rational& lift) {
      const MassProperties body = mass_properties(
          validate(box({0, 0, 0}, {1, 1, Rational(1, 64) + lift})).solid(), options);
      const Truth other =
          truth_of(validate(box({0, 0, 0}, {1, 1, Rational(1, 64) + lift})), options);
      return check(truth,
                   Claim()
                       .volume(nearest_double(body.moments.volume))
                       .area(certify(*other.area).nearest)
                       .centroid(converted(body.centroid, nearest_double))
                       .inertia(converted(body.inertia.matrix(), nearest_double)),
                   {.each_moment = true});
    };
    // The slab up to the rims, and that up to the loose top, are both fair readings.
    EXPECT_TRUE(judged(0).pass);
    EXPECT_TRUE(judged(gap).pass) << to_text(judged(gap));
    EXPECT_THAT(judged(gap).notes, Contains(HasSubstr("welded")));
    EXPECT_FALSE(judged(gap * 8).pass);
    for (const QuantityError& error : judged(0).errors) {
      EXPECT_GE(error.tolerance, nearest_double(truth.weld_bound)) << name(error.quantity);
    }
  }
}

TEST(Weld, ExplainsWhatLeaksThroughTheSeamsFromAfar) {
  const Mesh far = translated(slab_with_loose_top(power(2, -24)), {64, -32, 16});
  const Check result =
      check(with_written_mesh(truth_of(validate(far)), far), SoundVariant{.form = 4}(far));
  EXPECT_FALSE(result.pass);
  EXPECT_EQ(names_of(result.diagnosis), "round-off");
}

}  // namespace
}  // namespace poinsot::test
