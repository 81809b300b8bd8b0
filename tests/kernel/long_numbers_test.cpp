// The vector loops for higher orders and for square roots, against rationals.

#include <random>

#include "kernel/root_sums.hpp"
#include "poinsot/any_order.hpp"
#include "poinsot/formulas/recurrence.hpp"
#include "poinsot/repair.hpp"
#include "support/common.hpp"
#include "support/shapes.hpp"

namespace poinsot::test {
namespace {

/// Unrelated triangles over whole numbers of so many bits, each axis with a unit of its own.
/// Every third one is small, so that the lanes of a vector differ in size.
Mesh scattered_faces(int bits, int base, std::mt19937_64& random) {
  const auto any = [&](int width) {
    const Integer wide = (Integer(random()) << 128) + (Integer(random()) << 64) + random();
    return Rational(Integer(wide >> (192 - width)) - (Integer(1) << (width - 1)));
  };
  const Matrix<Rational> units =
      Matrix<Rational>::diagonal({power(base, -3), power(base, -7), power(base, 2)});
  Mesh mesh;
  for (std::uint32_t face = 0; face < 11; ++face) {
    const Point start{any(bits), any(bits), any(bits)};
    const int size = face % 3 == 0 ? 2 : bits;
    for (int corner = 0; corner < 3; ++corner) {
      mesh.points.push_back(units * (start + Point{any(size), any(size), any(size)}));
    }
    mesh.triangles.push_back({3 * face, 3 * face + 1, 3 * face + 2});
  }
  return mesh;
}

/// A face whose every limb is 2^23 - 1.
Mesh fullest_face(int limbs) {
  Rational full;
  for (int k = 0; k < limbs; ++k) {
    full += (power(2, 23) - 1) * power(2, 24L * k);
  }
  return {.points = Points(
              std::vector<Point>{{full, full, full}, {full, -full, full}, {full, full, -full}}),
          .triangles = {{0, 1, 2}}};
}

HigherMoments<Rational> by_the_template(const Mesh& mesh, int order) {
  RecurrenceSum<Rational> sum(order);
  for (const auto& [a, b, c] : mesh.triangles) {
    sum.add_face(mesh.points[a], mesh.points[b], mesh.points[c]);
  }
  return sum.moments();
}

TEST(LongNumbers, SeriesAreExactAtEveryWidth) {
  std::mt19937_64 random(1);
  for (int bits = 10; bits < 180; bits += 23) {
    const Mesh mesh = scattered_faces(bits, bits % 2 == 0 ? 2 : 10, random);
    const int order = bits % 5;
    const HigherMoments<Rational> truth = by_the_template(mesh, order);
    for (const Tier tier : available_tiers()) {
      EXPECT_TRUE(higher_moments_unvalidated(mesh, order, {.tier = tier}) == truth)
          << bits << " bits on " << name(tier);
    }
  }
}

TEST(LongNumbers, SeriesLoseNoCarryAtTheLimits) {
  // A series gains a spare limb at every eighth degree, so it is fullest just before.
  for (const auto& [limbs, order] : {std::pair{1, 15}, {2, 7}, {6, 7}}) {
    const Mesh mesh = fullest_face(limbs);
    const HigherMoments<Rational> truth = by_the_template(mesh, order);
    for (const Tier tier : available_tiers()) {
      EXPECT_TRUE(higher_moments_unvalidated(mesh, order, {.tier = tier}) == truth) << limbs;
    }
  }
}

TEST(LongNumbers, SeriesAddAcrossThreads) {
  Mesh mesh = fullest_face(1);
  const HigherMoments<Rational> one = by_the_template(mesh, 1);
  mesh.triangles.resize(4500, mesh.triangles[0]);
  EXPECT_TRUE(higher_moments_unvalidated(mesh, 1, {.threads = 3}) == one * Rational(4500));
}

/// The area, the moment of y and that of x z.
std::array<Enclosure, 3> sheet_by_rationals(const Mesh& mesh, long bits) {
  std::array<Enclosure, 3> sums;
  for (const Triangle& face : mesh.triangles) {
    const Point a = mesh.points[face[0]];
    const Point b = mesh.points[face[1]];
    const Point c = mesh.points[face[2]];
    const Point normal = cross(b - a, c - a);
    const Point s = a + b + c;
    const Enclosure area = sqrt(Enclosure(dot(normal, normal) / 4), bits);
    sums = {sums[0] + area, sums[1] + area * Enclosure(s.y / 3),
            sums[2] + area * Enclosure((a.x * a.z + b.x * b.z + c.x * c.z + s.x * s.z) / 12)};
  }
  return sums;
}

void expect_roots_enclosed(const Mesh& mesh, long bits) {
  const std::array<Enclosure, 3> truth = sheet_by_rationals(mesh, bits + 600);
  for (const Tier tier : available_tiers()) {
    const kernel::NarrowSheet sheet = kernel::narrow_sheet(mesh, bits, {.tier = tier});
    ASSERT_TRUE(sheet.left.empty());
    const std::array found{sheet.moments.volume, sheet.moments.first.y, sheet.moments.second.xz};
    for (std::size_t k = 0; k < 3; ++k) {
      EXPECT_TRUE(found[k].contains(truth[k].low) && found[k].contains(truth[k].high))
          << "sum " << k << " to " << bits << " bits on " << name(tier);
    }
    EXPECT_LE(found[0].width(), found[0].low * power(2, -bits));
  }
}

TEST(LongNumbers, RootsAreEnclosedAtEveryWidth) {
  std::mt19937_64 random(2);
  for (int limbs = 1; limbs <= 6; ++limbs) {
    expect_roots_enclosed(scattered_faces(20 * limbs - 10, 2 + 8 * (limbs % 2), random),
                          160L * limbs - 150);
    expect_roots_enclosed(fullest_face(limbs), 833);
  }
}

TEST(LongNumbers, ARootThatIsNearlyWholeIsNotTakenForWhole) {
  // The normal is (0, 1, -2^45), whose length passes a whole number by under 2^-46.
  const Mesh mesh{.points = Points(std::vector<Point>{{0, 0, 0}, {0, power(2, 45), 1}, {1, 0, 0}}),
                  .triangles = {{0, 1, 2}}};
  expect_roots_enclosed(mesh, 0);
  expect_roots_enclosed(mesh, 200);
}

TEST(LongNumbers, ASheetKeepsTheFacesThatNoWindowHolds) {
  std::mt19937_64 random(3);
  Mesh mesh = scattered_faces(20, 2, random);
  mesh.append(translated(fullest_face(1), {power(10, -200), 0, 0}));
  const Enclosure truth = sheet_by_rationals(mesh, 1200)[2];
  const Enclosure found = shell_moments(mesh)(100).second.xz;
  EXPECT_TRUE(found.low <= truth.high && truth.low <= found.high);
  EXPECT_LE(found.width(), abs(truth.low) * power(2, -100));
}

TEST(LongNumbers, AFarSheetKeepsItsCentralMoments) {
  const Mesh near = tetrahedron({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1});
  const Enclosure truth = central_second_moment(shell_moments(near)(300)).xy;
  const Enclosure found =
      central_second_moment(shell_moments(translated(near, {power(2, 130), power(2, 130), 0}))(200))
          .xy;
  EXPECT_TRUE((found - truth).contains(0));
  EXPECT_LE(found.width(), power(2, -200));
}

}  // namespace
}  // namespace poinsot::test
