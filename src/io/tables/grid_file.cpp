#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <set>
#include <utility>

#include "base/angle.hpp"
#include "base/text.hpp"
#include "io/text/field_table.hpp"
#include "poinsot/error.hpp"
#include "poinsot/grid.hpp"

namespace poinsot {
namespace {

using GridColumns = std::array<std::size_t, 3>;

/// The columns that this row names, if it names each once, as in "Lat_deg", "LON" and "r".
std::optional<GridColumns> named_columns(const FieldTable& table) {
  constexpr std::array<std::array<std::string_view, 3>, 3> words{
      {{"lat", "latitude", "lat"}, {"lon", "longitude", "long"}, {"r", "radius", "rad"}}};
  GridColumns columns{};
  GridColumns found{};
  for (std::size_t column = 0; column < table.size(); ++column) {
    const std::string_view word = table[column].substr(0, table[column].find_first_of("_(["));
    for (std::size_t k = 0; k < 3; ++k) {
      if (std::any_of(words[k].begin(), words[k].end(),
                      [&](std::string_view known) { return is_word(word, known); })) {
        columns[k] = column;
        ++found[k];
      }
    }
  }
  return found == GridColumns{1, 1, 1} ? std::optional(columns) : std::nullopt;
}

/// Moves to the row after a heading that has one word for each column. A sentence has more.
std::optional<GridColumns> columns_by_heading(FieldTable& table) {
  std::optional<GridColumns> columns;
  std::size_t width = 0;
  for (int row = 0; row < FieldTable::longest_heading && table.next_row(); ++row) {
    if (table.is_foreign_row()) {
      break;
    }
    if (const auto named = named_columns(table)) {
      columns = named;
      width = table.size();
    } else if (columns && std::any_of(columns->begin(), columns->end(),
                                      [&](std::size_t at) { return table.estimate(at); })) {
      // Under the three names alone, a short row lacks a number, which the reader then names.
      return table.size() == width || (width == 3 && table.size() < 3) ? columns : std::nullopt;
    }
  }
  return std::nullopt;
}

/// The column, 0 or 1, that runs over both hemispheres while the other goes round the body.
std::optional<std::size_t> latitude_column(std::string_view bytes) {
  FieldTable table(bytes, "");
  if (!table.first_numeric_row() || table.size() < 3) {
    return std::nullopt;
  }
  constexpr double infinity = std::numeric_limits<double>::infinity();
  std::array low{infinity, infinity};
  std::array high{-infinity, -infinity};
  do {
    for (std::size_t column = 0; column < 2; ++column) {
      if (const std::optional<double> angle = table.estimate(column)) {
        low[column] = std::min(low[column], *angle);
        high[column] = std::max(high[column], *angle);
      }
    }
  } while (table.next_row());
  for (std::size_t column = 0; column < 2; ++column) {
    if (low[column] < 0 && low[column] >= -90 && high[column] <= 90 &&
        high[1 - column] - low[1 - column] > 180) {
      return column;
    }
  }
  return std::nullopt;
}

std::string degrees_text(const Rational& angle) { return to_decimal(angle, 12); }

/// Radii by latitude, then by longitude as it was written.
using GridRows = std::map<Rational, std::map<Rational, Rational>>;

GridRows read_grid_rows(FieldTable& table, GridFile& file, bool has_heading) {
  GridRows rows;
  const std::size_t columns = table.size();
  file.extra_columns = std::max<std::size_t>(columns, 3) - 3;
  bool may_be_thousands = !has_heading;
  const Integer finest = pow(Integer(10), max_angle_decimals);
  do {
    // A short row may be a radius that was cut off, or a gap that shifts the columns.
    if (table.size() != columns) {
      table.fail(fmt::format("this row has {}, but the first has {}",
                             counted(table.size(), "column"), columns));
    }
    const Rational latitude = table.number(file.columns[0], "a latitude");
    const Rational longitude = table.number(file.columns[1], "a longitude");
    const Rational radius = table.number(file.columns[2], "a radius");
    may_be_thousands = may_be_thousands && table.may_be_thousands(file.columns[2]);
    if (radius <= 0) {
      table.fail(
          fmt::format("a radius must be positive, not {}", in_quotes(table[file.columns[2]])));
    }
    if (abs(latitude) > 90) {
      table.fail(fmt::format("latitude {} is past a pole", degrees_text(latitude)));
    }
    // Rounding a point takes as many digits as its angles have.
    if (denominator(latitude) > finest || denominator(longitude) > finest) {
      table.fail(fmt::format("an angle passes the limit of {} decimals", max_angle_decimals));
    }
    const auto [place, is_new] = rows[latitude].emplace(longitude, radius);
    if (!is_new && place->second != radius) {
      table.fail(fmt::format("latitude {}, longitude {} came before, with another radius",
                             degrees_text(latitude), degrees_text(longitude)));
    }
  } while (table.next_row());
  if (may_be_thousands) {
    table.fail(
        "each radius and the column after it may be one number with a thousands separator; remove "
        "it, or name every column in a heading such as 'lat lon radius count'");
  }
  return rows;
}

/// Turns rows into a grid, and keeps count of the points that came with several radii.
class GridAssembler {
 public:
  explicit GridAssembler(GridFile& file) : file_(&file) {}

  void assemble(GridRows rows) {
    RadiusGrid& grid = file_->grid;
    grid.poles_given = rows.contains(-90);
    if (rows.contains(90) != grid.poles_given) {
      throw Error(fmt::format("the table has no {} pole, though it has the other; is it cut short?",
                              grid.poles_given ? "north" : "south"));
    }
    if (grid.poles_given) {
      grid.south_pole = pole(rows.extract(-90).mapped());
      grid.north_pole = pole(rows.extract(90).mapped());
    }
    if (rows.empty()) {
      throw Error("the table has no latitude between the poles");
    }
    add_rings(rows);
    if (!grid.poles_given) {
      grid.south_pole = ring_mean(0);
      grid.north_pole = ring_mean(grid.latitudes.size() - 1);
    }
    require_valid(grid);
    require_whole_body();
    if (disputed_ != 0) {
      file_->warnings.push_back(fmt::format(
          "{} on the seam or at a pole came with different radii, up to {} apart; took their mean",
          counted(disputed_, "point"), to_decimal(widest_dispute_, 6)));
    }
  }

 private:
  Rational agreed(const std::vector<Rational>& radii) {
    const auto [least, most] = std::minmax_element(radii.begin(), radii.end());
    if (*least == *most) {
      return *least;
    }
    ++disputed_;
    widest_dispute_ = std::max(widest_dispute_, *most - *least);
    Rational sum;
    for (const Rational& radius : radii) {
      sum += radius;
    }
    return sum / radii.size();
  }

  std::map<Rational, Rational> without_seam(const std::map<Rational, Rational>& written) {
    std::map<Rational, std::vector<Rational>> repeats;
    for (const auto& [longitude, radius] : written) {
      // NOLINTNEXTLINE(misc-redundant-expression): it misreads comparisons of rationals
      repeats[longitude >= 0 && longitude < 360 ? longitude : within_turn(longitude)].push_back(
          radius);
    }
    file_->repeats_seam = file_->repeats_seam || repeats.size() < written.size();
    std::map<Rational, Rational> ring;
    for (const auto& [longitude, radii] : repeats) {
      ring.emplace_hint(ring.end(), longitude, agreed(radii));
    }
    return ring;
  }

  Rational pole(const std::map<Rational, Rational>& written) {
    std::vector<Rational> radii;
    for (const auto& point : without_seam(written)) {
      radii.push_back(point.second);
    }
    return agreed(radii);
  }

  void add_rings(GridRows& rows) {
    RadiusGrid& grid = file_->grid;
    std::set<Rational> longitudes;
    for (auto& row : rows) {
      row.second = without_seam(row.second);
      for (const auto& point : row.second) {
        longitudes.insert(point.first);
      }
    }
    grid.longitudes.assign(longitudes.begin(), longitudes.end());
    for (auto& [latitude, ring] : rows) {
      grid.latitudes.push_back(latitude);
      for (const Rational& longitude : grid.longitudes) {
        const auto point = ring.find(longitude);
        if (point == ring.end()) {
          throw Error(fmt::format("the grid has no radius at latitude {}, longitude {}",
                                  degrees_text(latitude), degrees_text(longitude)));
        }
        grid.radii.push_back(std::move(point->second));
      }
    }
  }

  [[nodiscard]] Rational ring_mean(std::size_t ring) const {
    const RadiusGrid& grid = file_->grid;
    Rational sum;
    for (std::size_t meridian = 0; meridian < grid.longitudes.size(); ++meridian) {
      sum += grid.radius(ring, meridian);
    }
    return sum / grid.longitudes.size();
  }

  /// A table that stops early can still be a full rectangle, which would close over the hole.
  void require_whole_body() {
    const RadiusGrid& grid = file_->grid;
    std::vector<Rational> latitudes = grid.latitudes;
    if (grid.poles_given) {
      latitudes.insert(latitudes.begin(), -90);
      latitudes.emplace_back(90);
    }
    const Rational ring_gap = widest_gap(latitudes, "latitudes");
    const Rational south_cap = latitudes.front() + 90;
    const Rational north_cap = 90 - latitudes.back();
    if (std::max(south_cap, north_cap) > ring_gap || 2 * abs(south_cap - north_cap) > ring_gap) {
      throw Error(fmt::format("latitudes run only from {} to {}; is the table cut short?",
                              degrees_text(latitudes.front()), degrees_text(latitudes.back())));
    }
    const Rational seam_gap = grid.longitudes.front() + 360 - grid.longitudes.back();
    std::vector<Rational> longitudes = grid.longitudes;
    longitudes.push_back(longitudes.back() + seam_gap);
    const Rational meridian_gap = widest_gap(longitudes, "longitudes");
    // A table that runs from -180 has its ends at 180, and any other at 0.
    for (const int end : {180, 360}) {
      const auto after = std::lower_bound(longitudes.begin(), longitudes.end(), end);
      if (after != longitudes.end() && after != longitudes.begin() &&
          *after - *(after - 1) == meridian_gap &&
          2 * meridian_gap * grid.longitudes.size() > 3 * 360) {
        throw Error(
            fmt::format("there are no longitudes between {} and {}; is the table cut short?",
                        degrees_text(*(after - 1)), degrees_text(*after)));
      }
    }
  }

  Rational widest_gap(const std::vector<Rational>& angles, std::string_view what) {
    Rational narrowest = 360;
    Rational widest = 0;
    for (std::size_t i = 1; i < angles.size(); ++i) {
      narrowest = std::min(narrowest, angles[i] - angles[i - 1]);
      widest = std::max(widest, angles[i] - angles[i - 1]);
    }
    if (2 * widest > 3 * narrowest) {
      file_->warnings.push_back(
          fmt::format("the {} are unevenly spaced, from {} to {} degrees apart; are rows missing?",
                      what, degrees_text(narrowest), degrees_text(widest)));
    }
    return widest;
  }

  GridFile* file_;
  std::size_t disputed_ = 0;
  Rational widest_dispute_;
};

}  // namespace

bool looks_like_grid(std::string_view bytes) {
  FieldTable table(bytes, "");
  return columns_by_heading(table) || latitude_column(bytes);
}

GridFile parse_grid(std::string_view bytes, const std::string& file_name) {
  FieldTable headed(bytes, file_name);
  std::optional<GridColumns> columns = columns_by_heading(headed);
  const bool has_heading = columns.has_value();
  std::optional<FieldTable> bare;
  FieldTable& table = has_heading ? headed : bare.emplace(bytes, file_name);
  if (!columns) {
    table.first_numeric_row();
    const std::optional<std::size_t> latitude = latitude_column(bytes);
    if (!latitude) {
      table.fail(
          "a grid's rows start with a latitude (-90 to 90) and a longitude (a whole turn), in "
          "either order, and then a radius");
    }
    columns = {*latitude, 1 - *latitude, 2};
  }
  GridFile file{.columns = *columns};
  GridRows rows = read_grid_rows(table, file, has_heading);
  table.warn_of_commas(file.warnings);
  try {
    GridAssembler(file).assemble(std::move(rows));
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", printable(file_name), error.what()));
  }
  return file;
}

}  // namespace poinsot
