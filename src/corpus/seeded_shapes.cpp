#include "corpus/seeded_shapes.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/bounding_box.hpp"

namespace poinsot {
namespace {

using GridPoint = std::array<int, 3>;

/// Faces over grid points, each of which becomes one vertex.
class GridBuilder {
 public:
  explicit GridBuilder(std::function<Vector<double>(const GridPoint&)> place)
      : place_(std::move(place)) {}

  void add(const GridPoint& a, const GridPoint& b, const GridPoint& c, bool reversed) {
    builder_.triangles.push_back({vertex(a), vertex(reversed ? c : b), vertex(reversed ? b : c)});
  }
  [[nodiscard]] const MeshBuilder& builder() const { return builder_; }

 private:
  std::uint32_t vertex(const GridPoint& point) {
    const auto [entry, is_new] = index_.emplace(point, builder_.points.size());
    if (is_new) {
      builder_.points.push_back(place_(point));
    }
    return entry->second;
  }

  std::function<Vector<double>(const GridPoint&)> place_;
  std::map<GridPoint, std::uint32_t> index_;
  MeshBuilder builder_;
};

Vector<double> unit_length(const Vector<double>& v) { return v / std::sqrt(dot(v, v)); }

MeshBuilder cell_faces(const std::array<std::vector<double>, 3>& planes,
                       const std::function<bool(int, int, int)>& is_filled) {
  const auto count = [&](std::size_t axis) { return static_cast<int>(planes[axis].size()) - 1; };
  const auto holds = [&](const GridPoint& p) {
    return std::min({p[0], p[1], p[2]}) >= 0 && p[0] < count(0) && p[1] < count(1) &&
           p[2] < count(2) && is_filled(p[0], p[1], p[2]);
  };
  GridBuilder grid([&](const GridPoint& p) {
    return Vector<double>{planes[0][p[0]], planes[1][p[1]], planes[2][p[2]]};
  });
  const auto stepped = [](GridPoint p, std::size_t axis, int step) {
    p[axis % 3] += step;
    return p;
  };
  for (int index = 0; index < count(0) * count(1) * count(2); ++index) {
    const GridPoint cell{index % count(0), index / count(0) % count(1),
                         index / (count(0) * count(1))};
    for (std::size_t side = 0; side < 6 && holds(cell); ++side) {
      const bool is_low = side < 3;
      if (!holds(stepped(cell, side, is_low ? -1 : 1))) {
        const GridPoint a = stepped(cell, side, is_low ? 0 : 1);
        const GridPoint b = stepped(a, side + 1, 1);
        const GridPoint c = stepped(b, side + 2, 1);
        grid.add(a, b, c, is_low);
        grid.add(a, c, stepped(a, side + 2, 1), is_low);
      }
    }
  }
  return grid.builder();
}

}  // namespace

std::uint64_t Random::bits() {
  std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return z ^ (z >> 31);
}

int Random::below(int count) {
  return static_cast<int>(bits() % static_cast<std::uint64_t>(count));
}

double Random::between(double low, double high) {
  return low + (high - low) * (static_cast<double>(bits() >> 11) * 0x1p-53);
}

Vector<double> Random::point_between(double low, double high) {
  return {between(low, high), between(low, high), between(low, high)};  // braces fix the order
}

Vector<double> Random::direction() {
  Vector<double> v = point_between(0.4, 1);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    v[axis] *= below(2) == 0 ? 1 : -1;
  }
  return unit_length(v);
}

Matrix<double> Random::rotation() {
  const Vector<double> x = direction();
  Vector<double> y;
  while (dot(y, y) < 0.1) {
    y = cross(x, direction());
  }
  y = unit_length(y);
  return {x, y, cross(x, y)};
}

Matrix<double> Random::distortion() {
  const Vector<double> stretches{between(0.55, 0.7), between(0.85, 1), between(1.2, 1.4)};
  return rotation() * Matrix<double>::diagonal(stretches);
}

MeshBuilder& MeshBuilder::transform(const Matrix<double>& linear) {
  for (Vector<double>& point : points) {
    point = linear * point;
  }
  return *this;
}

MeshBuilder& MeshBuilder::stretch(const Vector<double>& factors) {
  return transform(Matrix<double>::diagonal(factors));
}

MeshBuilder& MeshBuilder::scale(double factor) { return stretch({factor, factor, factor}); }

MeshBuilder& MeshBuilder::move(const Vector<double>& shift) {
  for (Vector<double>& point : points) {
    point = point + shift;
  }
  return *this;
}

MeshBuilder& MeshBuilder::normalize() {
  Vector<double> low = points.at(0);
  Vector<double> high = low;
  for (const Vector<double>& point : points) {
    stretch_box(low, high, point);
  }
  const Vector<double> sides = high - low;
  return move((low + high) / -2.0).scale(1 / std::max({sides.x, sides.y, sides.z}));
}

MeshBuilder& MeshBuilder::reverse() {
  for (Triangle& triangle : triangles) {
    std::swap(triangle[1], triangle[2]);
  }
  return *this;
}

MeshBuilder& MeshBuilder::add(const MeshBuilder& other) {
  const auto first = static_cast<std::uint32_t>(points.size());
  points.insert(points.end(), other.points.begin(), other.points.end());
  for (const Triangle& triangle : other.triangles) {
    triangles.push_back({triangle[0] + first, triangle[1] + first, triangle[2] + first});
  }
  return *this;
}

Mesh MeshBuilder::mesh() const { return {Points(points), triangles, polygons}; }

MeshBuilder build_tetrahedron(Random& random) {
  MeshBuilder builder{.points = {{-1, -1, -1}, {1, 1, -1}, {-1, 1, 1}, {1, -1, 1}},
                      .triangles = {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}};
  for (Vector<double>& point : builder.points) {
    point = point * 0.8 + random.point_between(-0.25, 0.25);
  }
  return builder;
}

MeshBuilder build_box(const Vector<double>& low, const Vector<double>& high) {
  return cell_faces({{{low.x, high.x}, {low.y, high.y}, {low.z, high.z}}},
                    [](int, int, int) { return true; });
}

MeshBuilder build_sphere(int frequency) {
  GridBuilder grid([](const GridPoint& p) {
    return unit_length({1.0 * p[0], 1.0 * p[1], 1.0 * p[2]});
  });
  for (int octant = 0; octant < 8; ++octant) {
    const GridPoint sign{1 - octant % 2 * 2, 1 - octant / 2 % 2 * 2, 1 - octant / 4 * 2};
    const bool mirrored = sign[0] * sign[1] * sign[2] < 0;
    const auto at = [&](int i, int j) {
      return GridPoint{sign[0] * i, sign[1] * j, sign[2] * (frequency - i - j)};
    };
    for (int i = 0; i < frequency; ++i) {
      for (int j = 0; i + j < frequency; ++j) {
        grid.add(at(i, j), at(i + 1, j), at(i, j + 1), mirrored);
        if (i + j + 1 < frequency) {
          grid.add(at(i + 1, j), at(i + 1, j + 1), at(i, j + 1), mirrored);
        }
      }
    }
  }
  return grid.builder();
}

MeshBuilder pebble(Random& random, int frequency) {
  const Matrix<double> lobes{random.direction(), random.direction(), random.direction()};
  MeshBuilder builder = build_sphere(frequency);
  for (Vector<double>& point : builder.points) {
    const Vector<double> along = lobes * point;
    point = point * (1 + 0.2 * along.x * along.x * along.x + 0.3 * along.x * along.y * along.z +
                     0.15 * along.y * along.z);
  }
  return builder.transform(random.distortion());
}

MeshBuilder burr(Random& random, int frequency, double least) {
  MeshBuilder builder = build_sphere(frequency);
  for (Vector<double>& point : builder.points) {
    point = point * random.between(least, 1);
  }
  return builder;
}

MeshBuilder blocks(Random& random, const std::array<int, 3>& cells,
                   const std::function<bool(int, int, int)>& is_filled) {
  std::array<std::vector<double>, 3> planes;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (int i = 0; i <= cells[axis]; ++i) {
      planes[axis].push_back((i + random.between(-0.25, 0.25)) * 2 / cells[axis] - 1);
    }
  }
  return cell_faces(planes, is_filled);
}

}  // namespace poinsot
