// Links are built here from textbook formulas, which share no code with the check's own shapes.

#include <fmt/core.h>

#include <cmath>
#include <numbers>

#include "base/entries.hpp"
#include "poinsot/convex_hull.hpp"
#include "robots/common.hpp"
#include "robots/convex_sets.hpp"
#include "support/generators.hpp"

namespace poinsot::test {
namespace {

using Point = Vector<double>;
using Tensor = Symmetric<double>;

double thousandths(int least, int most) { return *gen::between(least, most) / 1000.0; }
Point any_point(int least, int most) {
  return {thousandths(least, most), thousandths(least, most), thousandths(least, most)};
}
std::string point_text(const Point& p) { return fmt::format("{} {} {}", p.x, p.y, p.z); }

struct Piece {
  Moments<double> moments;  ///< at density 1
  std::string element;
};

Moments<double> solid_box(const Point& sides) {
  const double volume = sides.x * sides.y * sides.z;
  return {
      volume, {}, Tensor{sides.x * sides.x, sides.y * sides.y, sides.z * sides.z} * (volume / 12)};
}

/// Half of all pieces are not turned, since it is symmetry that makes coincidences.
Piece any_piece(int kind) {
  const auto [a, b, c] = any_point(20, 200);
  const double round = std::numbers::pi * a * a;
  const std::array<Piece, 4> pieces{{
      {solid_box({a, b, c}), fmt::format("<box size='{} {} {}'/>", a, b, c)},
      {{a * b * c / 6, Point{a, b, c} * (a * b * c / 24),
        Tensor{2 * a * a, 2 * b * b, 2 * c * c, a * b, a * c, b * c} * (a * b * c / 120)},
       fmt::format("<mesh filename='tetra.obj' scale='{:.0f}/100000 {:.0f}/200000 {:.0f}/300000'/>",
                   1000 * a, 1000 * b, 1000 * c)},
      {{round * b, {}, Tensor{a * a / 4, a * a / 4, b * b / 12} * (round * b)},
       fmt::format("<cylinder radius='{}' length='{}'/>", a, b)},
      {{round * a * 4 / 3, {}, Tensor{1, 1, 1} * (round * a * a * a * 4 / 15)},
       fmt::format("<sphere radius='{}'/>", a)},
  }};
  const Piece& piece = pieces.at(kind);
  const Point place = any_point(-150, 150);
  const auto [x, y, z] = *gen::between(0, 1) == 0 ? Point{} : any_point(-1000, 1000);
  const double n = 2 / (1 + x * x + y * y + z * z);
  const Matrix<double> turn{{1 - n * (y * y + z * z), n * (x * y - z), n * (x * z + y)},
                            {n * (x * y + z), 1 - n * (x * x + z * z), n * (y * z - x)},
                            {n * (x * z - y), n * (y * z + x), 1 - n * (x * x + y * y)}};
  return {mapped(piece.moments, turn, place),
          shape(piece.element,
                fmt::format("xyz='{}' quat_xyzw='{} {} {} 1'", point_text(place), x, y, z))};
}

double any_density() { return 20 * std::pow(10, thousandths(0, 3000)); }

LinkCheck judged(double mass, const Point& c, const Tensor& t, const std::string& shapes,
                 int decimals) {
  const auto number = [&](double x) { return fmt::format("{:.{}e} ", x, decimals); };
  return first_link(urdf(urdf_inertial(number(mass), number(c.x) + number(c.y) + number(c.z),
                                       number(t.xx) + number(t.yy) + number(t.zz) + number(t.xy) +
                                           number(t.xz) + number(t.yz)) +
                         shapes));
}

void require_no_slip(const Moments<double>& body, const std::string& shapes) {
  const LinkCheck link = judged(body.volume, centroid(body), inertia_about_centroid(body), shapes,
                                *gen::between(3, 11));
  RC_LOG() << shapes << '\n' << to_unfolded_text({.links = {link}});
  RC_ASSERT(link.severity == LinkSeverity::none || link.severity == LinkSeverity::non_uniform);
}

RC_GTEST_PROP(RandomLink, OfPartsWithTheirOwnDensitiesIsNoSlip, ()) {
  Moments<double> body;
  std::string shapes;
  for (int count = *gen::between(2, 5); count > 0; --count) {
    const Piece piece = any_piece(*gen::between(0, 3));
    body += piece.moments * any_density();
    shapes += piece.element;
  }
  require_no_slip(body, shapes);
}

RC_GTEST_PROP(RandomLink, WithACavityAndMotorsThatAreNotDrawnIsNoSlip, ()) {
  const Point sides = any_point(40, 300);
  const Point place = *gen::between(0, 1) == 0 ? Point{} : any_point(-50, 50);
  const auto within = [&](const Point& shares) { return Matrix<double>::diagonal(sides) * shares; };
  Moments<double> body =
      (solid_box(sides) - solid_box(sides * thousandths(0, 980))) * any_density();
  for (int count = *gen::between(0, 2); count > 0; --count) {
    const Point offset = *gen::between(0, 2) == 0 ? Point{} : any_point(-250, 250);
    body += translated(solid_box(within(any_point(100, 500))), within(offset)) * any_density();
  }
  require_no_slip(translated(body, place), shape("<box size='" + point_text(sides) + "'/>",
                                                 "xyz='" + point_text(place) + "'"));
}

RC_GTEST_PROP(RandomLink, WithAPlantedSlipIsNamed, ()) {
  const Piece one = any_piece(1);
  const Piece other = any_piece(*gen::between(0, 1));
  const double density = *gen::between(500, 9000);
  const Moments<double> body = (one.moments + other.moments) * density;
  const double mass = body.volume;
  const Point c = centroid(body);
  const Tensor t = inertia_about_centroid(body);
  Matrix<double> mirror = Matrix<double>::identity();
  const auto axis = static_cast<std::size_t>(*gen::between(0, 2));
  mirror[axis][axis] = -1;
  const Matrix<double> skew{{0.36, 0.48, -0.8}, {-0.8, 0.6, 0}, {0.48, 0.64, 0.6}};
  struct Planted {
    const char* name;
    Point centroid;
    Tensor tensor;
  };
  const std::vector<Planted> slips{
      {"products-sign", c, {t.xx, t.yy, t.zz, -t.xy, -t.xz, -t.yz}},
      {"swapped-products", c, {t.xx, t.yy, t.zz, t.xz, t.yz, t.xy}},
      {"about-origin", c, inertia_about(body, Point{})},
      {"covariance", c, central_second_moment(body)},
      {"unit-mass", c, t / mass},
      {"unit-density", c, t / density},
      {"scale", c, t * 1e6},
      {"scale", c, t * 1e-6},
      {"scale", c * 1000.0, t},
      {"wrong-frame", c, congruent(skew, t)},
      {"mirrored", mirror * c, congruent(mirror, t)},
      {"shift", c,
       (inertia_about_centroid(one.moments) + inertia_about_centroid(other.moments)) * density},
      {"centroid-at-origin", {}, t},
      {"placeholder", c, {1, 1, 1}},
  };
  for (const auto& [name, centre, tensor] : slips) {
    const LinkCheck link = judged(mass, centre, tensor, one.element + other.element, 8);
    // A slip that changes next to nothing cannot be told from another, or from none.
    if (std::max(link.centroid->relative, link.inertia->relative) > 0.06) {
      RC_LOG() << name << '\n' << to_unfolded_text({.links = {link}});
      RC_ASSERT(diagnosis_of(link).find(name) != std::string::npos);
      RC_ASSERT(link.severity >= LinkSeverity::slip);
    }
  }
}

RC_GTEST_PROP(RandomLink, WithAYUpMeshIsNamed, ()) {
  const auto [a, b, c] = any_point(20, 200);
  const Moments<double> body{1, Point{a, b, c} / 4.0,
                             Tensor{2 * a * a, 2 * b * b, 2 * c * c, a * b, a * c, b * c} / 20.0};
  const double way = *gen::between(0, 1) == 0 ? 1 : -1;
  const Moments<double> turned = mapped(body, Matrix<double>{{1, 0, 0}, {0, 0, -way}, {0, way, 0}});
  const ScratchFolder folder;
  const std::string mesh = folder.write(
      "m.obj",
      fmt::format("v 0 0 0\nv {} 0 0\nv 0 {} 0\nv 0 0 {}\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n", a,
                  b, c));
  const LinkCheck link = judged(1, centroid(turned), inertia_about_centroid(turned),
                                shape("<mesh filename='" + mesh + "'/>"), 8);
  RC_ASSERT(diagnosis_of(link) == "y-up");
  RC_ASSERT(link.severity == LinkSeverity::slip);
}

// A slip is proved by this minimum, so no point of the solid may be lower.
RC_GTEST_PROP(Quadratic, IsNowhereInATetrahedronBelowItsLowestPoint, ()) {
  const std::vector<Point> corners{any_point(-900, -600), Point{1, 0, 0} + any_point(-200, 200),
                                   Point{0, 1, 0} + any_point(-200, 200),
                                   Point{0, 0, 1} + any_point(-200, 200)};
  const Point diagonal = any_point(-300, 1000);
  const Point products = any_point(-200, 200);
  const robots::Quadratic quadratic{
      {diagonal.x, diagonal.y, diagonal.z, products.x, products.y, products.z},
      any_point(-400, 400)};
  const auto value = [&](const Point& p) {
    return dot(quadratic.square.matrix() * p + quadratic.linear, p);
  };
  constexpr int steps = 24;
  double least = HUGE_VAL;
  for (int i = 0; i <= steps; ++i) {
    for (int j = 0; i + j <= steps; ++j) {
      for (int k = 0; i + j + k <= steps; ++k) {
        least = std::min(least, value((corners[0] * i + corners[1] * j + corners[2] * k +
                                       corners[3] * (steps - i - j - k)) /
                                      steps));
      }
    }
  }
  const double found = value(robots::lowest_point(quadratic, convex_hull(Points(corners))));
  RC_ASSERT(found <= least + 1e-14);
  RC_ASSERT(found >= least - 0.01);
}

}  // namespace
}  // namespace poinsot::test
