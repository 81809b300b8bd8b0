#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "kernel/passes.hpp"
#include "poinsot/area.hpp"
#include "support/files.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

void expect_on_every_tier(const Mesh& mesh, const Moments<Rational>& truth) {
  for (const Tier tier : available_tiers()) {
    for (const unsigned threads : {1U, 3U}) {
      EXPECT_EQ(sum_unvalidated(mesh, {tier, threads}), truth) << name(tier) << ", " << threads;
    }
  }
  EXPECT_EQ(kernel::sum_moments(mesh.points, mesh.triangles, *kernel::emulated_ifma_loops(), 1),
            truth)
      << "the emulated 52-bit multiply-add";
}

/// Unrelated triangles: the kernel's sum is defined for those too, and nothing cancels in it.
Mesh soup(Points points, std::size_t faces, std::mt19937_64& random) {
  Mesh mesh{.points = std::move(points)};
  const auto any = [&] { return static_cast<std::uint32_t>(random() % mesh.points.size()); };
  while (mesh.triangles.size() < faces) {
    mesh.triangles.push_back({any(), any(), any()});
  }
  return mesh;
}

RC_GTEST_PROP(Kernel, GivesTheMomentsOfKnownSolids, ()) {
  const KnownSolid solid = *gen::solid();
  for (const Tier tier : available_tiers()) {
    RC_ASSERT(sum_unvalidated(solid.mesh, {.tier = tier}) == solid.moments);
  }
}

TEST(Kernel, IsExactForDoublesOfEveryWidth) {
  std::mt19937_64 random(1);
  for (int spread = 0; spread < 200; spread += 7) {
    for (const int bits : {10, 24, 53}) {
      const int offset = std::array{0, -30, -1050, 700}.at(random() % 4);
      const auto any = [&] {
        const auto digits = static_cast<double>(static_cast<std::int64_t>(random()) >> (64 - bits));
        return std::ldexp(digits, offset + static_cast<int>(random() % (spread + 1)));
      };
      Points points;
      while (points.size() < 20) {
        points.push_back(Vector<double>{any(), any(), any()});
      }
      const Mesh mesh = soup(points, 37, random);
      expect_on_every_tier(mesh, sum_unvalidated(mesh, Method::canonical));
    }
  }
}

TEST(Kernel, IsExactForDecimalsOfEveryWidth) {
  std::mt19937_64 random(2);
  for (int spread = 0; spread < 50; spread += 3) {
    for (const int bits : {8, 30, 57, 64}) {
      const auto any = [&] {
        return fmt::format("{}e{}", static_cast<std::int64_t>(random()) >> (64 - bits),
                           static_cast<int>(random() % (spread + 1)) - 20);
      };
      Points points;
      while (points.size() < (spread % 2 == 0 ? 20 : 200)) {
        points.push_back_text({any(), any(), random() % 30 == 0 ? "0" : any()});
      }
      const Mesh mesh = soup(points, 37, random);
      expect_on_every_tier(mesh, sum_unvalidated(mesh, Method::canonical));
    }
  }
}

TEST(Kernel, DoesNotOverflowWithEveryLimbAtItsLimit) {
  for (int limbs = 1; limbs <= 6; ++limbs) {
    Rational full;  // each limb is 2^23 - 1
    for (int k = 0; k < limbs; ++k) {
      full += (power(2, 23) - 1) * power(2, 24L * k);
    }
    Mesh mesh{.points = Points(std::vector<Point>{
                  {full, full, full}, {full, -full, full}, {full, full, -full}})};
    const Moments<Rational> one = canonical_moments(mesh.points[0], mesh.points[1], mesh.points[2]);
    constexpr int faces = 20000;
    mesh.triangles.assign(faces, {0, 1, 2});
    expect_on_every_tier(mesh, one * Rational(faces));
  }
}

TEST(Kernel, IsExactAtBothEndsOfItsWords) {
  // The sample sets the window; the rarer faces reach the ends of its range, and one step past.
  constexpr double end = 0x1p47;
  std::mt19937_64 random(4);
  const auto any = [&] {
    return std::array{-end - 1, -end, 1 - end, end - 1, end, 0.5}[random() % 6];
  };
  Points points(std::vector<Vector<double>>{
      {end - 1, 1 - end, end - 1}, {1 - end, end - 1, end - 1}, {end - 1, end - 1, 1 - end}});
  while (points.size() < 100) {
    points.push_back(Vector<double>{any(), any(), any()});
  }
  Mesh mesh = soup(points, 200, random);
  const Moments<Rational> rare = sum_unvalidated(mesh, Method::canonical);
  mesh.triangles.resize(8200, {0, 1, 2});
  expect_on_every_tier(mesh,
                       rare + canonical_moments(points[0], points[1], points[2]) * Rational(8000));
}

TEST(Kernel, KeepsTheFewFacesThatAreWiderThanTheRest) {
  std::mt19937_64 random(3);
  const auto any = [&] { return static_cast<double>(random() % 1000) / 8 - 60; };
  Points points(std::vector<Vector<double>>{{1e-200, 1, 2}, {3, 1e200, 4}, {5, 6, 0x1p-1074}});
  while (points.size() < 3000) {
    points.push_back(Vector<double>{any(), random() % 100 == 0 ? 1e-17 * any() : any(), any()});
  }
  const Mesh mesh = soup(points, 20000, random);
  expect_on_every_tier(mesh, sum_unvalidated(mesh, Method::divergence));
}

TEST(Kernel, RefusesATierThatTheMachineLacks) {
  const Tier absent = available_tiers().back() == Tier::neon ? Tier::avx2 : Tier::neon;
  EXPECT_THAT(error_of([&] { sum_unvalidated(corner_tetrahedron(), {.tier = absent}); }),
              testing::HasSubstr("cannot run the tier"));
}

TEST(Kernel, RefusesAnIndexOutOfRange) {
  Mesh mesh = corner_tetrahedron();
  mesh.triangles[2][1] = 4;
  EXPECT_THAT(error_of([&] { sum_unvalidated(mesh); }), testing::HasSubstr("uses point 4"));
}

RC_GTEST_PROP(Area, EnclosesTheSumOfRootsOnEveryTier, ()) {
  const Mesh mesh = *gen::closed_mesh();
  const Point scale = *gen::between(0, 1) == 0 ? Point{1, 1, 1} : Point{Rational(1, 3), -7, 2};
  const Mesh scaled = mapped(mesh, Matrix<Rational>::diagonal(scale));
  Enclosure truth;
  for (const auto& [a, b, c] : scaled.triangles) {
    const Point normal =
        cross(scaled.points[b] - scaled.points[a], scaled.points[c] - scaled.points[a]);
    truth = truth + sqrt(Enclosure(dot(normal, normal) / 4), 300);
  }
  const ClosedMesh body = validate(mesh, {.checks = Checks::topology}).closed();
  for (const Tier tier : available_tiers()) {
    for (const long bits : {80, 200}) {
      const Enclosure area = surface_area(body, scale, {.tier = tier}).enclose(bits);
      RC_ASSERT(area.low <= truth.high && truth.low <= area.high);
      RC_ASSERT(area.width() <= truth.high * power(2, 2 - bits));
    }
  }
}

TEST(Area, IsExactWhereItIsRational) {
  // The oblique face has area 7/2.
  const Certified area = certify(surface_area(validate(corner_tetrahedron()).solid()), 30);
  EXPECT_EQ(area.low, "9");
  EXPECT_EQ(area.high, "9");
}

TEST(Area, RoundsATieToEvenAndItsNeighbourUp) {
  // 2 + 4 h, for a box of height h on a unit square.
  const auto area_of = [](const Rational& height) {
    return certify(surface_area(validate(box({0, 0, 0}, {1, 1, height})).solid())).nearest;
  };
  EXPECT_EQ(area_of(power(2, -54)), 2);
  EXPECT_EQ(area_of(power(2, -54) + power(2, -300)), 2 + 0x1p-51);
}

TEST(Area, HasTheDigitsOfARoot) {
  // (3 + sqrt(3)) / 2.
  const Mesh mesh = tetrahedron({0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1});
  EXPECT_EQ(certify(surface_area(validate(mesh).solid()), 40).low,
            "2.366025403784438646763723170752936183471");
}

}  // namespace
}  // namespace poinsot::test
