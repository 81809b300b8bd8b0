#include "poinsot/convex_hull.hpp"

#include <CGAL/Interval_nt.h>
#include <CGAL/convex_hull_3.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <vector>

#include "poinsot/error.hpp"

// CGAL's quickhull runs on indices into Points, through the traits below. Its exact kernel would
// need a big number for each coordinate, and takes several times as long to compile.

namespace poinsot {
namespace {

using HullInterval = CGAL::Interval_nt<false>;

struct HullTraits;

struct HullPoint {
  using R = HullTraits;  // where CGAL::Kernel_traits looks
  const Points* all = nullptr;
  std::uint32_t index = 0;

  [[nodiscard]] Vector<Rational> exact() const { return (*all)[index]; }
  [[nodiscard]] Vector<HullInterval> enclosed() const {
    constexpr double infinity = std::numeric_limits<double>::infinity();
    const auto around = [&](std::size_t axis) {
      const double x = all->nearest()[index][axis];
      return all->are_doubles() || all->stored()[3 * std::size_t{index} + axis].is_double
                 ? HullInterval(x)
                 : HullInterval(std::nextafter(x, -infinity), std::nextafter(x, infinity));
    };
    return {around(0), around(1), around(2)};
  }
  [[nodiscard]] int compare(const HullPoint& other, std::size_t axis) const {
    return all->compare(index, other.index, axis);
  }
  bool operator==(const HullPoint& other) const { return all->compare(index, other.index) == 0; }
};

/// The sign of a polynomial in the points: from intervals where they decide it, else exactly.
template <class Polynomial, class... Corners>
int hull_sign(Polynomial polynomial, const Corners&... corners) {
  {
    const HullInterval::Protector rounding_up;
    const auto sign = CGAL::sign(polynomial(corners.enclosed()...));
    if (CGAL::is_certain(sign)) {
      return CGAL::get_certain(sign);
    }
  }
  return polynomial(corners.exact()...).sign();
}

using HullPlane = std::array<HullPoint, 3>;

/// What compare_heights gives, where plain doubles leave no doubt; otherwise 0.
int surely_compare_heights(const HullPlane& plane, const HullPoint& a, const HullPoint& b) {
  const auto nearest = a.all->nearest();
  const bool is_exact = a.all->are_doubles();
  struct Difference {
    Vector<double> value;
    Vector<double> size;  ///< two round-offs of this bound the error; its floor covers underflow
  };
  const auto between = [&](const HullPoint& from, const HullPoint& to) {
    const auto size = [&](double p, double q) {
      return (is_exact ? std::abs(q - p) : std::abs(p) + std::abs(q)) + 1e-90;
    };
    const Vector<double>& p = nearest[from.index];
    const Vector<double>& q = nearest[to.index];
    return Difference{q - p, {size(p.x, q.x), size(p.y, q.y), size(p.z, q.z)}};
  };
  const auto [u, u_size] = between(plane[0], plane[1]);
  const auto [v, v_size] = between(plane[0], plane[2]);
  const auto [w, w_size] = between(b, a);
  const double volume = dot(u, cross(v, w));
  // Each product passes through three such differences and five operations: 11 round-offs.
  const double error = 0x1p-48 * (u_size.x * (v_size.y * w_size.z + v_size.z * w_size.y) +
                                  u_size.y * (v_size.z * w_size.x + v_size.x * w_size.z) +
                                  u_size.z * (v_size.x * w_size.y + v_size.y * w_size.x));
  return volume > error ? 1 : volume < -error ? -1 : 0;
}

/// Positive if `a` is higher above the plane than `b`.
int compare_heights(const HullPlane& plane, const HullPoint& a, const HullPoint& b) {
  if (const int order = surely_compare_heights(plane, a, b); order != 0) {
    return order;
  }
  const auto volume = [](const auto& p, const auto& q, const auto& r, const auto& s,
                         const auto& t) { return triple_product(q - p, r - p, s - t); };
  return hull_sign(volume, plane[0], plane[1], plane[2], a, b);
}

/// The turn from a through b to c, seen along an axis.
int hull_turn(std::size_t axis, const HullPoint& a, const HullPoint& b, const HullPoint& c) {
  const auto area = [axis](const auto& p, const auto& q, const auto& r) {
    auto normal = cross(q - p, r - p);
    return normal[axis];
  };
  return hull_sign(area, a, b, c);
}

/// ConvexHullTraits_2, for points that turn out to be coplanar.
template <std::size_t axis>
struct HullShadowTraits {
  using Point_2 = HullPoint;
  template <std::size_t first, std::size_t second>
  struct Less {
    bool operator()(const HullPoint& a, const HullPoint& b) const {
      const int order = a.compare(b, (axis + first) % 3);
      return (order != 0 ? order : a.compare(b, (axis + second) % 3)) < 0;
    }
  };
  using Less_xy_2 = Less<1, 2>;
  using Less_yx_2 = Less<2, 1>;
  using Equal_2 = std::equal_to<HullPoint>;
  struct Orientation_2 {
    CGAL::Orientation operator()(const HullPoint& a, const HullPoint& b, const HullPoint& c) const {
      return static_cast<CGAL::Orientation>(hull_turn(axis, a, b, c));
    }
  };
  struct Left_turn_2 {
    bool operator()(const HullPoint& a, const HullPoint& b, const HullPoint& c) const {
      return hull_turn(axis, a, b, c) > 0;
    }
  };
  static Less_xy_2 less_xy_2_object() { return {}; }
  static Less_yx_2 less_yx_2_object() { return {}; }
  static Equal_2 equal_2_object() { return {}; }
  static Orientation_2 orientation_2_object() { return {}; }
  static Left_turn_2 left_turn_2_object() { return {}; }
};

/// ConvexHullTraits_3.
struct HullTraits {
  using Point_3 = HullPoint;
  using Plane_3 = HullPlane;
  using Equal_3 = std::equal_to<HullPoint>;
  struct Construct_plane_3 {
    HullPlane operator()(const HullPoint& a, const HullPoint& b, const HullPoint& c) const {
      return {a, b, c};
    }
  };
  struct Collinear_3 {
    bool operator()(const HullPoint& a, const HullPoint& b, const HullPoint& c) const {
      return hull_turn(0, a, b, c) == 0 && hull_turn(1, a, b, c) == 0 && hull_turn(2, a, b, c) == 0;
    }
  };
  struct Coplanar_3 {
    bool operator()(const HullPoint& a, const HullPoint& b, const HullPoint& c,
                    const HullPoint& d) const {
      return compare_heights({a, b, c}, d, a) == 0;
    }
  };
  struct Has_on_positive_side_3 {
    bool operator()(const HullPlane& plane, const HullPoint& point) const {
      return compare_heights(plane, point, plane[0]) > 0;
    }
  };
  struct Less_signed_distance_to_plane_3 {
    bool operator()(const HullPlane& plane, const HullPoint& a, const HullPoint& b) const {
      return compare_heights(plane, a, b) < 0;
    }
  };
  struct Less_distance_to_point_3 {
    bool operator()(const HullPoint& from, const HullPoint& a, const HullPoint& b) const {
      const auto excess = [](const auto& p, const auto& q, const auto& r) {
        return dot(q - p, q - p) - dot(r - p, r - p);
      };
      return hull_sign(excess, from, a, b) < 0;
    }
  };
  // CGAL names the three planes, and is indifferent to the side from which each is seen.
  using Traits_yz_3 = HullShadowTraits<0>;
  using Traits_xz_3 = HullShadowTraits<1>;
  using Traits_xy_3 = HullShadowTraits<2>;

  static Equal_3 equal_3_object() { return {}; }
  static Construct_plane_3 construct_plane_3_object() { return {}; }
  static Collinear_3 collinear_3_object() { return {}; }
  static Coplanar_3 coplanar_3_object() { return {}; }
  static Has_on_positive_side_3 has_on_positive_side_3_object() { return {}; }
  static Less_signed_distance_to_plane_3 less_signed_distance_to_plane_3_object() { return {}; }
  static Less_distance_to_point_3 less_distance_to_point_3_object() { return {}; }
  static Traits_yz_3 construct_traits_yz_3_object() { return {}; }
  static Traits_xz_3 construct_traits_xz_3_object() { return {}; }
  static Traits_xy_3 construct_traits_xy_3_object() { return {}; }
};

Mesh hull_of_indices(const Points& points, std::vector<std::uint32_t> indices) {
  // Equal points would each take the exact path in every test against their twin's faces.
  std::stable_sort(indices.begin(), indices.end(),
                   [&](std::uint32_t a, std::uint32_t b) { return points.compare(a, b) < 0; });
  std::vector<HullPoint> distinct;
  for (const std::uint32_t index : indices) {
    if (distinct.empty() || points.compare(distinct.back().index, index) != 0) {
      distinct.push_back({&points, index});
    }
  }
  std::vector<HullPoint> corners;
  std::vector<Triangle> faces;
  CGAL::convex_hull_3(distinct.begin(), distinct.end(), corners, faces);
  // A flat hull is one fan, with fewer faces than corners.
  if (faces.size() < std::max<std::size_t>(corners.size(), 4)) {
    throw InvalidShape("the points lie in one plane, so their convex hull has no volume");
  }

  // CGAL 5.5 lists the faces of a hull of just four points inward.
  const HullPlane first{corners[faces[0][0]], corners[faces[0][1]], corners[faces[0][2]]};
  if (corners.size() == 4 && std::any_of(corners.begin(), corners.end(), [&](const HullPoint& p) {
        return compare_heights(first, p, first[0]) > 0;
      })) {
    for (Triangle& face : faces) {
      std::swap(face[1], face[2]);
    }
  }

  indices.clear();
  for (const HullPoint& corner : corners) {
    indices.push_back(corner.index);
  }
  std::sort(indices.begin(), indices.end());
  for (Triangle& face : faces) {
    for (std::uint32_t& corner : face) {
      corner = static_cast<std::uint32_t>(
          std::lower_bound(indices.begin(), indices.end(), corners[corner].index) -
          indices.begin());
    }
    std::rotate(face.begin(), std::min_element(face.begin(), face.end()), face.end());
  }
  std::sort(faces.begin(), faces.end());
  return {.points = points.subset(indices), .triangles = std::move(faces)};
}

}  // namespace

Mesh convex_hull(const Points& points) {
  std::vector<std::uint32_t> indices(points.size());
  std::iota(indices.begin(), indices.end(), 0U);
  return hull_of_indices(points, std::move(indices));
}

Mesh convex_hull(const Mesh& mesh) {
  require_well_formed(mesh);
  std::vector<bool> is_used(mesh.points.size(), mesh.triangles.empty());
  for (const Triangle& triangle : mesh.triangles) {
    for (const std::uint32_t corner : triangle) {
      is_used[corner] = true;
    }
  }
  std::vector<std::uint32_t> indices;
  for (std::uint32_t index = 0; index < is_used.size(); ++index) {
    if (is_used[index]) {
      indices.push_back(index);
    }
  }
  return hull_of_indices(mesh.points, std::move(indices));
}

}  // namespace poinsot
