#pragma once

// Shapes given by radii on a latitude-longitude grid, and their triangulation.

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot {

/// The direction in which longitude grows. Latitude 0, longitude 0 is +x and north is +z, so
/// longitude 90 east is +y. Taking the wrong one mirrors the body in y.
enum class Longitude { east, west };
std::string_view name(Longitude longitude);

/// What a column of a table holds. Angles are in degrees.
enum class Column { skipped, latitude, colatitude, longitude, radius, height, x, y, z };
/// "-", "lat", "colat", "lon", "radius", "height", "x", "y" or "z".
std::string_view name(Column column);

/// Radii where rings of latitude cross meridians, and at the two poles. Angles are in degrees.
struct RadiusGrid {
  std::vector<Rational> latitudes{};   ///< ascending, strictly between -90 and 90
  std::vector<Rational> longitudes{};  ///< ascending, in [0, 360), with gaps under 180
  std::vector<Rational> radii{};       ///< positive; ring after ring
  Rational south_pole{};
  Rational north_pole{};
  /// False for cell centres, where each pole's radius is the mean of the ring nearest to it.
  bool poles_given = true;

  [[nodiscard]] const Rational& radius(std::size_t ring, std::size_t meridian) const {
    return radii[ring * longitudes.size() + meridian];
  }
  /// The step of both angles, if they have the same one throughout.
  [[nodiscard]] std::optional<Rational> step() const;
};

/// Throws Error if the grid breaks a rule above.
void require_valid(const RadiusGrid& grid);

/// The most decimal places of an angle in a table.
inline constexpr unsigned max_angle_decimals = 60;

/// A grid as a table gave it.
struct GridFile {
  RadiusGrid grid{};
  std::array<std::size_t, 3> columns{};  ///< of the latitude, longitude and radius, from 0
  bool repeats_seam = false;             ///< a meridian came twice, such as 0 and 360
  std::size_t extra_columns = 0;
  std::vector<std::string> warnings{};
  /// As a heading states it. `grid` has the longitudes as written, so pass this to triangulated().
  std::optional<Longitude> longitude{};
  bool by_colatitude = false;  ///< the table had colatitudes, which `grid` holds as latitudes
  bool by_height = false;      ///< the table had heights, to which a mean radius was added
  bool lacks_pole = false;     ///< one pole's radius is the mean of the ring nearest to it
};

/// Whether a heading names a latitude and a longitude, or else the rows start with the
/// two angles, in either order. No table of harmonics does: there, a column with negative values
/// never goes with one that spans over 180.
bool looks_like_grid(std::string_view bytes);

/// Reads rows of two angles and a radius, in any order of rows. Throws Error, with the line.
GridFile parse_grid(std::string_view bytes, const std::string& file_name);

/// The points that lie a multiple of `step` degrees from the first meridian and from the south
/// pole (from the first ring, for cell centres). Throws Error if the grid lacks one of them.
RadiusGrid thinned(const RadiusGrid& grid, const Rational& step);

/// Dobrovolskis's (1996) triangulation: a new vertex at the mean of each four neighbours, and a
/// fan at each pole. Every grid point, and then every mean, is correctly rounded to doubles.
Mesh triangulated(const RadiusGrid& grid, Longitude longitude = Longitude::east);

}  // namespace poinsot
