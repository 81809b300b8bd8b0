#include "poinsot/make_mesh.hpp"

#include <gmock/gmock.h>

#include <limits>
#include <list>

#include "poinsot/integrate.hpp"
#include "poinsot/test/printing.hpp"
#include "poinsot/test/shapes.hpp"
#include "support/files.hpp"

namespace poinsot::test {
namespace {

using testing::HasSubstr;

const std::vector<double> flat_points{0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3};
const std::vector<int> flat_faces{0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3};

/// Stored by columns, as Eigen stores it.
template <class Entry>
struct ColumnMatrix {
  std::vector<Entry> entries;
  [[nodiscard]] long rows() const { return static_cast<long>(entries.size()) / 3; }
  [[nodiscard]] long cols() const { return 3; }
  Entry operator()(long i, long j) const { return entries[j * rows() + i]; }
};

TEST(MakeMesh, TakesEveryLayout) {
  struct Float3 {
    float x, y, z;
  };
  struct Index3 {
    unsigned x, y, z;
  };
  const std::list<Float3> points{{0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {0, 0, 3}};
  const std::vector<Index3> faces{{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}};
  const Mesh expected = corner_tetrahedron();
  for (const Mesh& mesh : {make_mesh(flat_points, std::span(flat_faces)), make_mesh(points, faces),
                           make_mesh(expected.points.nearest(), expected.triangles),
                           make_mesh(ColumnMatrix<int>{{0, 1, 0, 0, 0, 0, 2, 0, 0, 0, 0, 3}},
                                     ColumnMatrix<long>{{0, 0, 0, 1, 2, 1, 3, 2, 1, 3, 2, 3}})}) {
    EXPECT_EQ(mesh.triangles, expected.triangles);
    EXPECT_EQ(sum_unvalidated(mesh), sum_unvalidated(expected));
  }
}

TEST(MakeMesh, KeepsPolygons) {
  const std::vector<std::array<int, 3>> points{
      {0, 0, 0}, {2, 0, 0}, {2, 2, 0}, {0, 2, 0}, {1, 1, 3}};
  const std::vector<std::vector<int>> faces{
      {3, 2, 1, 0}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};
  const Mesh pyramid = make_mesh(points, faces);
  EXPECT_EQ(pyramid.polygons.size(), 1U);
  EXPECT_EQ(integrate(validate(pyramid).solid()).volume, 4);
}

TEST(MakeMesh, RoundsNothing) {
  const auto first = [](const auto& value) {
    return make_mesh(std::array{value, value, value}, std::vector<int>{}).points[0].x;
  };
  using Long = std::numeric_limits<long double>;
  EXPECT_EQ(first(0.1F), Rational(13421773, 1 << 27));
  EXPECT_EQ(first(1 + Long::epsilon()), 1 + power(2, 1 - Long::digits));
  EXPECT_EQ(first(std::numeric_limits<std::uint64_t>::max()), power(2, 64) - 1);
  EXPECT_EQ(first(Rational(1, 3)), Rational(1, 3));
}

TEST(MakeMesh, NamesWhatIsWrong) {
  const auto message = [](const auto& points, const std::vector<long>& faces) {
    return error_of([&] { make_mesh(points, faces); });
  };
  EXPECT_EQ(message(flat_points, {0, 1, 2, 0, 1, -1}),
            "face 1 uses point -1, but the mesh has 4 points");
  EXPECT_THAT(message(flat_points, {0, 1, 1L << 32}), HasSubstr("point 4294967296"));
  EXPECT_EQ(message(flat_points, {0, 1, 2, 3}), "4 indices do not come in threes");
  EXPECT_EQ(message(std::vector(1, flat_points), {}), "a point has 12 coordinates, not 3");
  EXPECT_THAT(message(std::vector{0.0, 0.0, std::nan("")}, {}), HasSubstr("not finite"));
  EXPECT_THAT(message(std::vector{0.0L, 0.0L, HUGE_VALL}, {}), HasSubstr("not finite"));
}

}  // namespace
}  // namespace poinsot::test
