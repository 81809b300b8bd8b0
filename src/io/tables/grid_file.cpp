#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <limits>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "base/angle.hpp"
#include "base/text.hpp"
#include "io/tables/columns.hpp"
#include "io/tables/readers.hpp"
#include "io/text/field_table.hpp"
#include "poinsot/error.hpp"
#include "poinsot/grid.hpp"

namespace poinsot {
namespace {

constexpr std::string_view grid_layout =
    "a grid's rows start with a latitude (-90 to 90) and a longitude (a whole turn), in either "
    "order, and then a radius";

std::size_t numbers_in(const FieldTable& row) {
  std::size_t count = 0;
  for (std::size_t column = 0; column < row.size(); ++column) {
    count += row.estimate(column) ? 1 : 0;
  }
  return count;
}

/// A title may hold numbers too, but the row after it is not of the same form.
bool is_grid_row(const FieldTable& row) {
  if (row.estimate(0) && row.estimate(1)) {
    return true;
  }
  FieldTable next = row;
  return numbers_in(row) >= 3 && next.next_row() && next.size() == row.size() &&
         numbers_in(next) >= 3 && (!next.estimate(0) || !next.estimate(1));
}

/// Moves to the first row of numbers, or past a few of them if the heading is below those.
bool find_first_grid_row(FieldTable& table) {
  constexpr int most_above_heading = 4;
  FieldTable ahead = table;
  int numeric_rows = 0;
  bool is_below_heading = false;
  for (int row = 0; row < FieldTable::longest_heading && numeric_rows <= most_above_heading &&
                    ahead.next_row() && !ahead.is_foreign_row();
       ++row) {
    // Right below a heading, a row with one bad number is a fault and not a title.
    if (is_grid_row(ahead) ||
        (is_below_heading && ahead.size() >= 3 && numbers_in(ahead) + 1 >= ahead.size())) {
      table = numeric_rows++ == 0 ? ahead : table;
      is_below_heading = false;
      continue;
    }
    FieldTable next = ahead;
    is_below_heading =
        next.next_row() && mentions_angles(next.above().substr(ahead.above().size()));
    numeric_rows = is_below_heading ? 0 : numeric_rows;
  }
  return numeric_rows > 0;
}

/// The ranges of two columns, which tell what angles they could be.
class AngleRanges {
 public:
  AngleRanges(FieldTable table, std::size_t first, std::size_t second) {
    do {
      const std::array angles{table.estimate(first), table.estimate(second)};
      for (std::size_t k = 0; k < 2; ++k) {
        low_[k] = std::min(low_[k], angles[k].value_or(low_[k]));
        high_[k] = std::max(high_[k], angles[k].value_or(high_[k]));
        larger_[k] += angles[k] > angles[1 - k] ? 1 : 0;
      }
      ++rows_;
    } while (table.next_row());
  }

  [[nodiscard]] bool goes_round(std::size_t k) const { return high_[k] - low_[k] > 180; }
  /// Whether this one runs over both hemispheres while the other goes round the body.
  [[nodiscard]] bool is_latitude(std::size_t k) const {
    return low_[k] < 0 && low_[k] >= -90 && high_[k] <= 90 && goes_round(1 - k);
  }
  /// An order never passes its degree, but each angle often passes the other.
  [[nodiscard]] bool is_colatitude(std::size_t k) const {
    return low_[k] >= 0 && low_[k] < 90 && high_[k] > 90 && high_[k] <= 180 && goes_round(1 - k) &&
           low_[1 - k] >= -180 && high_[1 - k] <= 360 && 10 * larger_[k] > rows_ &&
           10 * larger_[1 - k] > rows_;
  }

 private:
  static constexpr double infinity = std::numeric_limits<double>::infinity();
  std::array<double, 2> low_{infinity, infinity};
  std::array<double, 2> high_{-infinity, -infinity};
  std::array<std::size_t, 2> larger_{};
  std::size_t rows_ = 0;
};

/// R, and pandas if asked, leave the first column, which numbers the rows, without a name.
TableHeading grid_heading(const FieldTable& table) {
  TableHeading heading = read_heading(table.above(), std::max<std::size_t>(table.size(), 3));
  if (!heading.names_angles() || heading.cells.size() + 1 != table.size()) {
    return heading;
  }
  std::set<std::string_view> firsts;
  bool counts = true;
  FieldTable row = table;
  do {
    counts = firsts.insert(row[0]).second;
  } while (counts && row.next_row());
  if (counts) {
    heading.cells.insert(heading.cells.begin(), {.is_known = true});
  }
  return heading;
}

/// The layout of a table whose heading does not name the angles.
SphericalColumns assumed_columns(const FieldTable& table) {
  const AngleRanges ranges(table, 0, 1);
  for (std::size_t k = 0; k < 2 && table.size() >= 3; ++k) {
    if (ranges.is_latitude(k)) {
      return {.latitude = k, .longitude = 1 - k};
    }
    if (ranges.is_colatitude(k)) {
      table.fail(
          fmt::format("column {} runs from 0 to 180, as a colatitude does; if it is one, give "
                      "--columns {},radius",
                      k + 1, k == 0 ? "colat,lon" : "lon,colat"));
    }
  }
  table.fail(std::string(grid_layout) + "; --columns or a heading gives any other layout");
}

std::string degrees_text(const Rational& angle) { return to_decimal(angle, 12); }

/// Radii by latitude, then by longitude as it was written.
using GridRows = std::map<Rational, std::map<Rational, Rational>>;

GridRows read_grid_rows(FieldTable& table, const SphericalColumns& layout, bool all_are_named) {
  GridRows rows;
  const std::size_t columns = table.size();
  bool may_be_thousands = !all_are_named;
  do {
    // A short row may be a radius that was cut off, or a gap that shifts the columns.
    if (table.size() != columns) {
      table.fail(fmt::format("this row has {}, but the first has {}",
                             counted(table.size(), "column"), columns));
    }
    const auto [latitude, longitude, radius] = layout.read(table);
    may_be_thousands = may_be_thousands && table.may_be_thousands(layout.radius);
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
    const auto south = rows.extract(-90);
    const auto north = rows.extract(90);
    grid.poles_given = south || north;
    if (rows.empty()) {
      throw Error("the table has no latitude between the poles");
    }
    add_rings(rows);
    grid.south_pole = south ? pole(south.mapped()) : ring_mean(0);
    grid.north_pole = north ? pole(north.mapped()) : ring_mean(grid.latitudes.size() - 1);
    if (south.empty() != north.empty()) {
      accept_one_pole(north.empty());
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
  /// Driscoll and Healy's grid stops one step short of a pole.
  void accept_one_pole(bool lacks_north) {
    const std::vector<Rational>& rings = file_->grid.latitudes;
    const Rational south_cap = rings.front() + 90;
    const Rational north_cap = 90 - rings.back();
    const std::string lack = fmt::format("the table has no {} pole, though it has the other",
                                         lacks_north ? "north" : "south");
    if (rings.size() < 2 ||
        2 * (lacks_north ? north_cap : south_cap) > 3 * (lacks_north ? south_cap : north_cap)) {
      throw Error(lack + "; is it cut short?");
    }
    file_->lacks_pole = true;
    file_->warnings.push_back(lack + "; it took the mean radius of the nearest ring");
  }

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

bool has_numeric_rows(std::string_view bytes) {
  FieldTable table(bytes, "");
  return find_first_grid_row(table);
}

bool looks_like_grid(std::string_view bytes) {
  FieldTable table(bytes, "");
  if (!find_first_grid_row(table)) {
    return false;
  }
  // A comment above harmonics may speak of the angles too.
  if (const TableHeading heading = grid_heading(table);
      heading.names_angles() &&
      (!heading.is_comment ||
       AngleRanges(table, *heading.find(Column::longitude), 0).goes_round(0))) {
    return true;
  }
  const AngleRanges ranges(table, 0, 1);
  return table.size() >= 3 && (ranges.is_latitude(0) || ranges.is_latitude(1) ||
                               ranges.is_colatitude(0) || ranges.is_colatitude(1));
}

GridFile parse_grid(std::string_view bytes, const std::string& file_name) {
  return read_grid_table(bytes, file_name, {});
}

GridFile read_grid_table(std::string_view bytes, const std::string& file_name,
                         const ReadOptions& options) {
  FieldTable table(bytes, file_name);
  if (!find_first_grid_row(table)) {
    table.fail(grid_layout);
  }
  const TableHeading heading = grid_heading(table);
  const std::vector<Column>& listed = options.columns;
  std::optional<SphericalColumns> assumed;
  if (!listed.empty()) {
    require_valid_columns(listed, 0, table);
    if (std::count(listed.begin(), listed.end(), Column::x) != 0) {
      table.fail("x, y and z are for a plate model, but this table has no counts and no plates");
    }
  } else if (!heading.names_angles()) {
    assumed = assumed_columns(table);
  }
  GridFile file;
  const SphericalColumns layout =
      spherical_columns(heading, options, 0, assumed, table, file.warnings);
  file.columns = {layout.latitude, layout.longitude, layout.radius};
  file.extra_columns = std::max<std::size_t>(table.size(), 3) - 3;
  file.longitude = layout.direction;
  file.by_colatitude = layout.by_colatitude;
  file.by_height = layout.by_height;
  const std::size_t named =
      std::max(listed.size(), heading.names_angles() ? heading.cells.size() : 0);
  GridRows rows = read_grid_rows(table, layout, named >= table.size());
  table.warn_of_commas(file.warnings);
  try {
    GridAssembler(file).assemble(std::move(rows));
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", printable(file_name), error.what()));
  }
  return file;
}

}  // namespace poinsot
