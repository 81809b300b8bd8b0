#include "poinsot/grid.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <utility>

#include "base/angle.hpp"
#include "base/enumerators.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

bool ascends(const std::vector<Rational>& angles) {
  return std::adjacent_find(angles.begin(), angles.end(), std::greater_equal<>()) == angles.end();
}

/// The places in `angles` of first, first + step, ... up to `last`.
std::vector<std::size_t> every_step(const std::vector<Rational>& angles, Rational first,
                                    const Rational& last, const Rational& step,
                                    std::string_view what) {
  std::vector<std::size_t> kept;
  for (; first <= last; first += step) {
    const auto found = std::lower_bound(angles.begin(), angles.end(), first);
    if (found == angles.end() || *found != first) {
      throw Error(fmt::format(
          "a step of {} degrees needs {} {}, which the grid lacks; use a multiple of its own step",
          to_decimal(step, 12), what, to_decimal(first, 12)));
    }
    kept.push_back(static_cast<std::size_t>(found - angles.begin()));
  }
  return kept;
}

Vector<double> nearest_mean(const std::array<Vector<double>, 4>& corners) {
  BigFloat sum(2200);  // holds any sum of four doubles
  Vector<double> mean;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    mpfr_set_zero(sum.get(), 1);
    for (const Vector<double>& corner : corners) {
      mpfr_add_d(sum.get(), sum.get(), corner[axis], MPFR_RNDN);
    }
    mpfr_div_2ui(sum.get(), sum.get(), 2, MPFR_RNDN);
    mean[axis] = mpfr_get_d(sum.get(), MPFR_RNDN);
  }
  return mean;
}

std::vector<Vector<double>> ring_points(const RadiusGrid& grid, Longitude longitude) {
  std::vector<Cosine> along_x;
  std::vector<Cosine> along_y;
  for (const Rational& angle : grid.longitudes) {
    along_x.emplace_back(angle);
    along_y.emplace_back(longitude == Longitude::east ? 90 - angle : 90 + angle);
  }
  const Cosine one{Rational(0)};
  std::vector<Vector<double>> points;
  for (std::size_t ring = 0; ring < grid.latitudes.size(); ++ring) {
    const Cosine outward(grid.latitudes[ring]);
    const Cosine upward(90 - grid.latitudes[ring]);
    for (std::size_t meridian = 0; meridian < grid.longitudes.size(); ++meridian) {
      const Rational& radius = grid.radius(ring, meridian);
      points.push_back({nearest_product(radius, outward, along_x[meridian]),
                        nearest_product(radius, outward, along_y[meridian]),
                        nearest_product(radius, upward, one)});
    }
  }
  return points;
}

}  // namespace

std::string_view name(Longitude longitude) {
  return longitude == Longitude::east ? "east" : "west";
}

std::string_view name(Column column) {
  switch (column) {
    case Column::skipped: return "-";
    case Column::latitude: return "lat";
    case Column::colatitude: return "colat";
    case Column::longitude: return "lon";
    case Column::radius: return "radius";
    case Column::height: return "height";
    case Column::x: return "x";
    case Column::y: return "y";
    case Column::z: return "z";
  }
  unknown_enumerator();
}

std::optional<Rational> RadiusGrid::step() const {
  require_valid(*this);
  Rational gap = Rational(360) / longitudes.size();
  const auto uneven = [&](const Rational& a, const Rational& b) { return b - a != gap; };
  for (const std::vector<Rational>* angles : {&latitudes, &longitudes}) {
    if (std::adjacent_find(angles->begin(), angles->end(), uneven) != angles->end()) {
      return std::nullopt;
    }
  }
  return gap;
}

void require_valid(const RadiusGrid& grid) {
  const std::vector<Rational>& around = grid.longitudes;
  if (grid.latitudes.empty() || !ascends(grid.latitudes) || grid.latitudes.front() <= -90 ||
      grid.latitudes.back() >= 90) {
    throw Error("a grid needs ascending latitudes strictly between -90 and 90");
  }
  const auto too_wide = [](const Rational& a, const Rational& b) { return b - a >= 180; };
  if (around.empty() || !ascends(around) || around.front() < 0 || around.back() >= 360 ||
      too_wide(around.back(), around.front() + 360) ||
      std::adjacent_find(around.begin(), around.end(), too_wide) != around.end()) {
    throw Error("a grid needs ascending longitudes in [0, 360), less than 180 degrees apart");
  }
  if (grid.radii.size() != grid.latitudes.size() * around.size()) {
    throw Error("a grid needs one radius for each latitude and longitude");
  }
  if (grid.south_pole <= 0 || grid.north_pole <= 0 ||
      std::any_of(grid.radii.begin(), grid.radii.end(), [](const Rational& r) { return r <= 0; })) {
    throw Error("a grid's radii must be positive");
  }
}

RadiusGrid thinned(const RadiusGrid& grid, const Rational& step) {
  require_valid(grid);
  // NOLINTNEXTLINE(misc-redundant-expression): it misreads comparisons of rationals
  if (step <= 0 || step > 90 || denominator(360 / step) != 1) {
    throw Error(fmt::format("a grid's step must divide 360 degrees and be at most 90, unlike {}",
                            to_decimal(step, 12)));
  }
  const Rational first_ring = grid.poles_given ? step - 90 : grid.latitudes.front();
  const Rational& first_meridian = grid.longitudes.front();
  const std::vector<std::size_t> meridians =
      every_step(grid.longitudes, first_meridian, first_meridian + 360 - step, step, "longitude");
  RadiusGrid thin{.south_pole = grid.south_pole,
                  .north_pole = grid.north_pole,
                  .poles_given = grid.poles_given};
  for (const std::size_t meridian : meridians) {
    thin.longitudes.push_back(grid.longitudes[meridian]);
  }
  for (const std::size_t ring :
       every_step(grid.latitudes, first_ring, grid.latitudes.back(), step, "latitude")) {
    thin.latitudes.push_back(grid.latitudes[ring]);
    for (const std::size_t meridian : meridians) {
      thin.radii.push_back(grid.radius(ring, meridian));
    }
  }
  return thin;
}

Mesh triangulated(const RadiusGrid& grid, Longitude longitude) {
  require_valid(grid);
  std::vector<Vector<double>> points = ring_points(grid, longitude);
  const auto add_point = [&](const Vector<double>& point) {
    points.push_back(point);
    return static_cast<std::uint32_t>(points.size() - 1);
  };
  const std::uint32_t south = add_point({0, 0, -nearest_double(grid.south_pole)});
  const std::uint32_t north = add_point({0, 0, nearest_double(grid.north_pole)});

  const auto meridians = static_cast<std::uint32_t>(grid.longitudes.size());
  const std::uint32_t last_ring = south - meridians;
  Mesh mesh;
  for (std::uint32_t meridian = 0; meridian < meridians; ++meridian) {
    std::uint32_t western = meridian;
    std::uint32_t eastern = (meridian + 1) % meridians;
    if (longitude == Longitude::west) {
      std::swap(western, eastern);
    }
    mesh.triangles.push_back({south, eastern, western});
    for (std::uint32_t ring = 0; ring < last_ring; ring += meridians) {
      const std::array cell{ring + western, ring + eastern, ring + meridians + eastern,
                            ring + meridians + western};
      const std::uint32_t centre = add_point(
          nearest_mean({points[cell[0]], points[cell[1]], points[cell[2]], points[cell[3]]}));
      for (std::size_t side = 0; side < 4; ++side) {
        mesh.triangles.push_back({cell[side], cell[(side + 1) % 4], centre});
      }
    }
    mesh.triangles.push_back({north, last_ring + western, last_ring + eastern});
  }
  mesh.points = Points(std::move(points));
  return mesh;
}

}  // namespace poinsot
