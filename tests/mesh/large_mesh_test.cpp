#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "mesh/locality.hpp"
#include "poinsot/validate.hpp"
#include "support/shapes.hpp"

namespace poinsot::test {
namespace {

Mesh ordered_torus(std::uint32_t steps) {
  Mesh mesh;
  const auto at = [&](std::uint32_t i, std::uint32_t j) { return i % steps * steps + j % steps; };
  for (std::uint32_t i = 0; i < steps; ++i) {
    for (std::uint32_t j = 0; j < steps; ++j) {
      const double u = 2 * std::numbers::pi * i / steps;
      const double v = 2 * std::numbers::pi * j / steps;
      const double radius = 3 + std::cos(v);
      mesh.points.push_back(
          Vector<double>{radius * std::cos(u), radius * std::sin(u), std::sin(v)});
      mesh.triangles.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1)});
      mesh.triangles.push_back({at(i, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
  return mesh;
}

TEST(LargeMesh, InNoOrderKeepsThatOrderAndItsWitnesses) {
  Mesh torus = ordered_torus(256);
  EXPECT_FALSE(mesh::is_scattered(torus));
  std::ranges::shuffle(torus.triangles, std::mt19937(1));
  ASSERT_TRUE(mesh::is_scattered(torus));
  EXPECT_FALSE(mesh::is_scattered(mesh::GatheredMesh(Mesh(torus)).mesh));

  const Validation sound = validate(torus);
  EXPECT_EQ(sound.verdict(), Verdict::solid);
  EXPECT_EQ(sound.checked_by_cgal().size(), 3U);
  EXPECT_TRUE(sound.mesh().triangles == torus.triangles);
  EXPECT_TRUE(std::ranges::equal(sound.mesh().points.nearest(), torus.points.nearest()));

  std::swap(torus.triangles[777][0], torus.triangles[777][1]);
  const Validation turned = validate(torus);
  ASSERT_EQ(turned.findings().size(), 1U);
  EXPECT_EQ(std::ranges::count(turned.findings()[0].faces, 777U), 1);
}

TEST(LargeMesh, OfCopiesInOnePlaceHasJustThoseFacesHit) {
  Mesh mesh = box({5, 5, 5}, {6, 6, 6});
  for (int copy = 0; copy < 100; ++copy) {
    mesh.append(box({0, 0, 0}, {1, 2, 3}));
  }
  const Validation result = validate(mesh);
  const auto hit =
      std::ranges::find(result.findings(), FindingKind::self_intersection, &Finding::kind);
  ASSERT_NE(hit, result.findings().end());
  EXPECT_EQ(hit->triangles.size(), 1200U);
  EXPECT_EQ(hit->triangles.front(), 12U);
}

}  // namespace
}  // namespace poinsot::test
