#pragma once

// RapidCheck generators of exact numbers, maps and solids.

#include <rapidcheck.h>

#include "poinsot/test/printing.hpp"
#include "poinsot/test/shapes.hpp"

namespace poinsot::test {

/// A solid with its moments, found from the boxes that it was built of and not from its faces.
struct KnownSolid {
  Mesh mesh;
  Moments<Rational> moments;
};

inline std::ostream& operator<<(std::ostream& out, const KnownSolid& solid) {
  return out << solid.mesh;
}

namespace gen {
namespace detail {

/// The cells of a box, a bend, a ring, a hollow box, two parts, or a staircase.
inline std::vector<Cell> cells_of_kind(int kind) {
  std::vector<Cell> cells;
  for (int code = 0; code < 27; ++code) {
    const auto [i, j, k] = Cell{code % 3, code / 3 % 3, code / 9};
    const std::array is_filled{code == 0,  i + j + k <= 1,          k == 0 && code != 4,
                               code != 13, code == 0 || code == 23, i + j + 2 * k <= 2};
    if (is_filled.at(kind)) {
      cells.push_back({i, j, k});
    }
  }
  return cells;
}

inline KnownSolid moved(const KnownSolid& solid, const Matrix<Rational>& linear,
                        const Point& shift) {
  const Mesh mesh = mapped(solid.mesh, linear, shift);
  const Rational sign = determinant(linear).sign();
  return {sign > 0 ? mesh : reversed(mesh), mapped(solid.moments, linear, shift) * sign};
}

}  // namespace detail

/// An integer in [low, high], uniform whatever RapidCheck's size.
inline rc::Gen<int> between(int low, int high) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

/// Small fractions, decimals and dyadic numbers of either sign.
inline rc::Gen<Rational> rational() {
  return rc::gen::exec([] {
    constexpr std::array denominators{1, 2, 3, 7, 10, 16, 100};
    const int denominator = denominators.at(*between(0, 6));
    return Rational(*between(-9 * denominator, 9 * denominator), denominator);
  });
}

inline rc::Gen<Point> vector() {
  return rc::gen::exec([] { return Point{*rational(), *rational(), *rational()}; });
}

/// A rotation with rational entries.
inline rc::Gen<Matrix<Rational>> rotation() {
  return rc::gen::exec([] {
    const Rational w = *between(1, 5);
    const Point v{*between(-5, 5), *between(-5, 5), *between(-5, 5)};
    Matrix<Rational> turned = Matrix<Rational>::identity();
    for (std::size_t k = 0; k < 3; ++k) {
      // The rotation by the quaternion (w, v).
      turned[k] =
          turned[k] + cross(v, turned[k] * w + cross(v, turned[k])) * (2 / (w * w + dot(v, v)));
    }
    return turned;
  });
}

/// Invertible, of either sign: shears, reflections and general maps.
inline rc::Gen<Matrix<Rational>> linear_map() {
  return rc::gen::exec([] {
    auto map = Matrix<Rational>::identity();
    const int kind = *between(0, 3);
    const int row = *between(0, 2);
    if (kind == 0) {
      map[row][(row + *between(1, 2)) % 3] = *rational();
    } else if (kind == 1) {
      map[row][row] = -1;
      map = map * *rotation();
    } else {
      map = {*vector(), *vector(), *vector()};
      while (determinant(map) == 0) {
        map = {map.x + Point{1, 0, 0}, map.y + Point{0, 1, 0}, map.z + Point{0, 0, 1}};
      }
    }
    return map;
  });
}

/// Lopsided solids of modest size near the origin: boxes, bent, holed, hollow and in two parts.
inline rc::Gen<KnownSolid> nearby_solid() {
  return rc::gen::exec([] {
    std::array<std::vector<Rational>, 3> planes;
    const int denominator = std::array{1, 8, 10, 3}.at(*between(0, 3));
    for (std::vector<Rational>& along : planes) {
      along = {Rational(*between(-20, 20), denominator)};
      while (along.size() < 4) {
        along.push_back(along.back() + Rational(*between(1, 20), denominator));
      }
    }
    const std::vector<Cell> cells = detail::cells_of_kind(*between(0, 5));
    KnownSolid solid{cell_boundary(cells, planes), {}};
    for (const auto& [i, j, k] : cells) {
      solid.moments += box_moments({planes[0][i], planes[1][j], planes[2][k]},
                                   {planes[0][i + 1], planes[1][j + 1], planes[2][k + 1]});
    }
    return *between(0, 1) == 0 ? solid : detail::moved(solid, *linear_map(), {});
  });
}

/// The same, often far from the origin and at an extreme scale.
inline rc::Gen<KnownSolid> solid() {
  return rc::gen::exec([] {
    const Rational base = *between(0, 1) == 0 ? 2 : 10;
    const int reach = std::array{0, 9, 60, 400}.at(*between(0, 3));
    const Rational scale = power(base, *between(-reach, reach));
    const Point shift = *vector() * scale * power(base, *between(0, 1) * *between(0, 30));
    return detail::moved(*nearby_solid(), Matrix<Rational>::diagonal({scale, scale, scale}), shift);
  });
}

/// A bumpy star-shaped solid, with faces in general position.
inline rc::Gen<Mesh> star() {
  return rc::gen::exec([] {
    Mesh mesh =
        subdivided(subdivided(tetrahedron({1, 1, 1}, {1, -1, -1}, {-1, -1, 1}, {-1, 1, -1})));
    const int denominator = *between(0, 1) == 0 ? 1024 : 1000;
    const Point centre{*between(-9, 9), *between(-9, 9), *between(-9, 9)};
    Points points;
    for (std::size_t index = 0; index < mesh.points.size(); ++index) {
      points.push_back(centre + mesh.points[index] * Rational(*between(1000, 4000), denominator));
    }
    mesh.points = points;
    return mesh;
  });
}

/// Any of the above.
inline rc::Gen<Mesh> closed_mesh() {
  return rc::gen::exec([] { return *between(0, 3) == 0 ? *star() : (*solid()).mesh; });
}

}  // namespace gen
}  // namespace poinsot::test
