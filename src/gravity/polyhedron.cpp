#include "gravity/polyhedron.hpp"

#include <algorithm>
#include <unordered_map>

#include "base/entries.hpp"
#include "gravity/interfaces.hpp"

namespace poinsot::gravity {
namespace {

/// The largest number of which every jump is a whole multiple.
Rational common_measure(const std::vector<Interface>& interfaces) {
  Integer above = 0;
  Integer below = 1;
  for (const Interface& interface : interfaces) {
    above = gcd(above, numerator(interface.jump));
    below = lcm(below, denominator(interface.jump));
  }
  return {above, below};
}

void move_to_unit_size(Polyhedron& body) {
  Rational size;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const auto [low, high] = std::ranges::minmax_element(
        body.points, [axis](const auto& a, const auto& b) { return a[axis] < b[axis]; });
    body.middle[axis] = ((*low)[axis] + (*high)[axis]) / 2;
    size = std::max(size, (*high)[axis] - (*low)[axis]);
  }
  body.unit_length = power(2, floor_log2(size));
  for (Vector<Rational>& point : body.points) {
    point = body.local(point);
    body.nearest.push_back(converted(point, [](const Rational& x) { return nearest_double(x); }));
    body.width = std::max(body.width, width_of(point));
  }
}

void number_edges(Polyhedron& body) {
  std::unordered_map<std::uint64_t, std::uint32_t> numbers;
  numbers.reserve(2 * body.faces.size());
  for (Polyhedron::Face& face : body.faces) {
    for (std::size_t k = 0; k < 3; ++k) {
      const auto [low, high] = std::minmax(face.corners[k], face.corners[(k + 1) % 3]);
      const auto [number, is_new] = numbers.emplace(std::uint64_t{low} << 32U | high,
                                                    static_cast<std::uint32_t>(body.edges.size()));
      if (is_new) {
        body.edges.push_back({low, high});
      }
      face.edges[k] = number->second;
    }
  }
}

/// By the number of independent directions among the normals of the faces that meet.
FieldPlace place_among(const std::vector<Vector<Rational>>& normals) {
  Vector<Rational> line;
  for (const Vector<Rational>& normal : normals) {
    if (line == Vector<Rational>{}) {
      line = cross(normals[0], normal);
    } else if (dot(line, normal) != 0) {
      return FieldPlace::vertex;
    }
  }
  return line == Vector<Rational>{} ? FieldPlace::face : FieldPlace::edge;
}

}  // namespace

long width_of(const Vector<Rational>& point) {
  std::size_t bits = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const mpq_srcptr value = point[axis].backend().data();
    bits = std::max(
        {bits, mpz_sizeinbase(mpq_numref(value), 2), mpz_sizeinbase(mpq_denref(value), 2)});
  }
  return static_cast<long>(bits);
}

Polyhedron::Polyhedron(const Body& body) {
  const std::vector<Interface> interfaces = interfaces_of(body);
  const Vector<Rational>& scale = body.options.scale;
  // A mirror turns the faces inward.
  unit_density = common_measure(interfaces) * (scale.x * scale.y * scale.z).sign();
  for (const Interface& interface : interfaces) {
    const auto first = static_cast<std::uint32_t>(points.size());
    for (std::size_t i = 0; i < interface.mesh.points.size(); ++i) {
      points.push_back(stretched(interface.mesh.points[i], scale));
    }
    for (const auto& [a, b, c] : interface.mesh.triangles) {
      if (const Triangle corners{first + a, first + b, first + c};
          across(corners) != Vector<Rational>{}) {
        faces.push_back({.corners = corners, .jump = static_cast<std::uint32_t>(jumps.size())});
      }
    }
    jumps.push_back(interface.jump / abs(unit_density));
    width = std::max(width, width_of({jumps.back(), 0, 0}));
  }
  move_to_unit_size(*this);
  number_edges(*this);
}

Contact Polyhedron::contact(const Vector<Rational>& point) const {
  // Rounding keeps order, so a point in a face's box is in the box of the rounded corners.
  const Vector<double> near = converted(point, [](const Rational& x) { return nearest_double(x); });
  const auto may_hold = [&](const Triangle& corners, std::size_t axis) {
    const auto [low, high] = std::minmax(
        {nearest[corners[0]][axis], nearest[corners[1]][axis], nearest[corners[2]][axis]});
    return low <= near[axis] && near[axis] <= high;
  };
  Contact found;
  std::vector<Vector<Rational>> normals;
  for (std::uint32_t index = 0; index < faces.size(); ++index) {
    const Triangle& corners = faces[index].corners;
    if (!may_hold(corners, 0) || !may_hold(corners, 1) || !may_hold(corners, 2)) {
      continue;
    }
    const Vector<Rational> normal = across(corners);
    if (dot(normal, points[corners[0]] - point) != 0) {
      continue;
    }
    std::array<int, 3> sides{};
    for (std::size_t k = 0; k < 3; ++k) {
      sides[k] =
          triple_product(normal, points[corners[k]] - point, points[corners[(k + 1) % 3]] - point)
              .sign();
    }
    if (std::ranges::min(sides) < 0) {
      continue;
    }
    found.faces.push_back(index);
    normals.push_back(normal);
    for (std::size_t k = 0; k < 3; ++k) {
      if (sides[k] == 0) {
        found.edges.push_back(faces[index].edges[k]);
      }
    }
  }
  std::ranges::sort(found.edges);
  if (!normals.empty()) {
    found.place = place_among(normals);
  }
  return found;
}

}  // namespace poinsot::gravity
