#include "poinsot/harmonic_tools.hpp"
#include "poinsot/props.hpp"
#include "poinsot/write.hpp"
#include "support/files.hpp"

// Large enough to be shared among threads, so that the thread sanitizer sees each parallel loop.

namespace poinsot::test {
namespace {

HarmonicShape pebble() { return read_harmonics(source_file("examples/pebble.txt")).shape; }

void expect_no_change_with_threads(const auto& shape, PropsOptions options) {
  options.kernel.threads = 1;
  const Assessment alone = assess(shape, options);
  options.kernel.threads = 3;
  EXPECT_EQ(alone.status, Assessment::Status::success);
  EXPECT_EQ(to_json(assess(shape, options).report), to_json(alone.report));
}

TEST(Threads, ChangeNothingInALargeMesh) {
  const Mesh mesh = rounded(harmonic_mesh(pebble(), 94), Precision::float32);
  ASSERT_GT(mesh.triangles.size(), 32768U);
  expect_no_change_with_threads(mesh, {});
}

TEST(Threads, MergeThePointsOfALargeStl) {
  const Mesh mesh = rounded(harmonic_mesh(pebble(), 130), Precision::float32);
  ASSERT_GT(mesh.triangles.size(), 65536U);
  const Mesh read =
      surface_of(parse_shape(format_mesh(mesh, MeshFormat::stl_binary), "in.stl", {.threads = 4}));
  ASSERT_GT(read.points.size(), mesh.points.size());
  const Mesh alone = validate(read, {.checks = Checks::topology, .threads = 1}).mesh();
  const Mesh shared = validate(read, {.checks = Checks::topology, .threads = 4}).mesh();
  EXPECT_EQ(shared.points.size(), mesh.points.size());
  EXPECT_TRUE(shared.triangles == alone.triangles);
  EXPECT_TRUE(std::ranges::equal(shared.points.nearest(), alone.points.nearest()));
}

TEST(Threads, ChangeNothingInAUnionOrItsHigherMoments) {
  Mesh pair = rounded(harmonic_mesh(pebble(), 4), Precision::float32);
  pair.append(translated(pair, {Rational(1, 2), Rational(1, 4), 0}));
  ASSERT_TRUE(validate(pair).has(FindingKind::self_intersection));
  expect_no_change_with_threads(pair,
                                {.extras = {.order = 3}, .remedies = {.as = MeasureAs::united}});
}

TEST(Threads, ChangeNothingInASeries) {
  expect_no_change_with_threads(pebble(), {.extras = {.order = 3}});
  expect_no_change_with_threads(pebble(), {.harmonics = {.uncertified = true}});
}

}  // namespace
}  // namespace poinsot::test
