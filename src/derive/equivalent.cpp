#include "poinsot/equivalent.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "base/directed.hpp"
#include "base/enumerators.hpp"
#include "poinsot/error.hpp"
#include "poinsot/formulas/equivalent.hpp"

namespace poinsot {
namespace {

bool is_ellipsoid(EquivalentKind kind) {
  return kind == EquivalentKind::ellipsoid_same_mass ||
         kind == EquivalentKind::ellipsoid_same_density;
}

/// The precision at which A + B - C is first seen to be positive. A thin plate loses that many
/// bits to cancellation, so they are added to every request.
long bits_lost_to_thinness(const InertialBody& body) {
  constexpr long most_inexact_bits = 1024;
  const auto refuse = [] {
    return InvalidShape(
        "no uniform shape has this tensor, since C < A + B fails or cannot be shown; some of the "
        "body may count negatively");
  };
  if (body.exact) {
    const Symmetric<Rational> s = central_second_moment(body.exact->moments);
    if (s.xx <= 0 || s.xx * s.yy <= s.xy * s.xy || determinant(s.matrix()) <= 0) {
      throw refuse();
    }
  }
  for (long bits = 32; body.exact || bits <= most_inexact_bits; bits *= 2) {
    const Enclosure thinnest = principal_excesses(enclose_each(body.principal.moments, bits)).z;
    if (thinnest.low > 0) {
      return bits;
    }
    if (thinnest.high <= 0) {
      break;
    }
  }
  throw refuse();
}

Enclosure enclose_size(const InertialBody& body, EquivalentKind kind, std::size_t i, long bits) {
  const Vector<Enclosure> principal = enclose_each(body.principal.moments, bits);
  const Enclosure mass = body.mass.enclose(bits);
  if (kind == EquivalentKind::ellipsoid_same_mass) {
    return enclose_root(ellipsoid_same_mass_squared(principal, mass)[i], 2, bits);
  }
  if (kind == EquivalentKind::cuboid_same_mass) {
    return enclose_root(cuboid_same_mass_squared(principal, mass)[i], 2, bits);
  }
  const Enclosure density = outward(mass / body.volume.enclose(bits), bits);
  const Vector<Enclosure> tenth_powers =
      is_ellipsoid(kind) ? ellipsoid_same_density_tenth_powers(principal, density, enclose_pi(bits))
                         : cuboid_same_density_tenth_powers(principal, density);
  return enclose_root(tenth_powers[i], 10, bits);
}

/// The k of (B + C - A) / density = k a^2, where a can be rational at all.
std::optional<Rational> excess_per_square(const Moments<Rational>& shape, EquivalentKind kind) {
  switch (kind) {
    case EquivalentKind::ellipsoid_same_mass: return shape.volume * 2 / 5;
    case EquivalentKind::cuboid_same_mass: return shape.volume / 6;
    case EquivalentKind::cuboid_same_density:
      // k^5 is gamma^2 times the three betas. A beta has degree 3 at most, so it is no irrational
      // fifth root: a rational side needs a rational k.
      return exact_root(determinant(central_second_moment(shape).matrix()) * 8 / 36, 5);
    case EquivalentKind::ellipsoid_same_density: break;  // an algebraic number over a root of pi
  }
  return std::nullopt;
}

bool size_equals(const InertialBody& body, EquivalentKind kind, std::size_t i,
                 const Rational& size) {
  const std::optional<Rational> k = excess_per_square(body.exact->moments, kind);
  if (!k || size <= 0) {
    return false;
  }
  const Rational sum = trace(inertia_about_centroid(body.exact->moments));
  return body.principal.moments[i].equals((sum - *k * size * size) * body.exact->density / 2);
}

/// An octahedron's faces cut into triangles and pushed out to the unit sphere. It has a cube's
/// symmetry, so its second moment is the same about every axis.
Mesh unit_sphere_mesh(int divisions) {
  std::map<std::array<int, 3>, std::uint32_t> indices;
  Mesh mesh;
  for (int octant = 0; octant < 8; ++octant) {
    const std::array sign{octant % 2 * 2 - 1, octant / 2 % 2 * 2 - 1, octant / 4 * 2 - 1};
    const auto corner = [&](int i, int j) {
      const std::array at{sign[0] * i, sign[1] * j, sign[2] * (divisions - i - j)};
      const auto [place, is_new] = indices.emplace(at, static_cast<std::uint32_t>(indices.size()));
      if (is_new) {
        const Vector<double> point{1.0 * at[0], 1.0 * at[1], 1.0 * at[2]};
        mesh.points.push_back(point / std::sqrt(dot(point, point)));
      }
      return place->second;
    };
    const auto add = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
      mesh.triangles.push_back(sign[0] * sign[1] * sign[2] > 0 ? Triangle{a, b, c}
                                                               : Triangle{a, c, b});
    };
    for (int i = 0; i < divisions; ++i) {
      for (int j = 0; i + j < divisions; ++j) {
        const std::uint32_t next_i = corner(i + 1, j);
        const std::uint32_t next_j = corner(i, j + 1);
        add(corner(i, j), next_i, next_j);
        if (i + j + 1 < divisions) {
          add(next_i, corner(i + 1, j + 1), next_j);
        }
      }
    }
  }
  return mesh;
}

/// The factor that gives a mesh of the unit sphere the sphere's tensor, at its mass or its density.
Rational sphere_correction(const Mesh& sphere, EquivalentKind kind) {
  const Moments<Rational> moments = sum_unvalidated(sphere);
  if (kind == EquivalentKind::ellipsoid_same_density) {
    return enclose_root(enclose_pi(64) * Enclosure(4 / (5 * trace(moments.second))), 5, 64).low;
  }
  return enclose_root(Enclosure(moments.volume * 3 / (5 * trace(moments.second))), 2, 64).low;
}

Mesh unit_cube_mesh() {
  Mesh cube;
  for (const double z : {-0.5, 0.5}) {
    for (const double y : {-0.5, 0.5}) {
      for (const double x : {-0.5, 0.5}) {
        cube.points.push_back(Vector<double>{x, y, z});
      }
    }
  }
  cube.triangles = {{0, 2, 3}, {0, 3, 1}, {4, 5, 7}, {4, 7, 6}, {0, 1, 5}, {0, 5, 4},
                    {2, 6, 7}, {2, 7, 3}, {0, 4, 6}, {0, 6, 2}, {1, 3, 7}, {1, 7, 5}};
  return cube;
}

}  // namespace

std::string_view name(EquivalentKind kind) {
  switch (kind) {
    case EquivalentKind::ellipsoid_same_mass: return "ellipsoid_same_mass";
    case EquivalentKind::ellipsoid_same_density: return "ellipsoid_same_density";
    case EquivalentKind::cuboid_same_mass: return "cuboid_same_mass";
    case EquivalentKind::cuboid_same_density: return "cuboid_same_density";
  }
  unknown_enumerator();
}

std::array<Real, 3> equivalent_sizes(const InertialBody& body, EquivalentKind kind) {
  const long lost = bits_lost_to_thinness(body);
  const auto shared = std::make_shared<const InertialBody>(body);
  std::array<Real, 3> sizes;
  for (std::size_t i = 0; i < 3; ++i) {
    sizes[i].enclose = [=](long bits) { return enclose_size(*shared, kind, i, bits + lost); };
    if (body.exact) {
      sizes[i].equals = [=](const Rational& size) { return size_equals(*shared, kind, i, size); };
    }
  }
  return sizes;
}

Mesh equivalent_mesh(const InertialBody& body, EquivalentKind kind, int divisions) {
  if (divisions < 1 || divisions > 1000) {
    throw Error("an ellipsoid's mesh takes from 1 to 1000 divisions");
  }
  constexpr long bits = 80;
  const Mesh unit = is_ellipsoid(kind) ? unit_sphere_mesh(divisions) : unit_cube_mesh();
  const Rational correction = is_ellipsoid(kind) ? sphere_correction(unit, kind) : Rational(1);
  const std::array<Real, 3> sizes = equivalent_sizes(body, kind);
  const auto value = [](const Real& number) {
    const Enclosure enclosure = number.enclose(bits);
    return enclosure.contains(0) ? Rational(0)
                                 : round_to_bits(enclosure.middle(), bits, Rounding::nearest);
  };
  Matrix<Rational> linear;
  Vector<Rational> center;
  for (std::size_t i = 0; i < 3; ++i) {
    const Rational size = value(sizes[i]) * correction;
    center[i] = value(body.centroid[i]);
    for (std::size_t axis = 0; axis < 3; ++axis) {
      linear[axis][i] = size * value(body.principal.axes[i][axis]);
    }
  }
  return rounded(mapped(unit, linear, center), Precision::float64);
}

}  // namespace poinsot
