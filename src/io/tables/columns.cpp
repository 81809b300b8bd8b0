// Settles which columns hold the angles and the radius.

#include "io/tables/columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"

namespace poinsot {
namespace {

constexpr std::string_view name_the_columns = "name the columns, as in --columns lat,lon,-,radius";

SphericalColumns listed_columns(const std::vector<Column>& list, std::size_t skipped) {
  SphericalColumns found;
  for (std::size_t at = 0; at < list.size(); ++at) {
    const Column column = list[at];
    if (column == Column::latitude || column == Column::colatitude) {
      found.latitude = skipped + at;
      found.by_colatitude = column == Column::colatitude;
    } else if (column == Column::longitude) {
      found.longitude = skipped + at;
    } else if (column == Column::radius || column == Column::height) {
      found.radius = skipped + at;
      found.by_height = column == Column::height;
    }
  }
  return found;
}

/// Applies a heading to the rows below it.
class HeadedColumns {
 public:
  HeadedColumns(const TableHeading& heading, const FieldTable& row,
                std::vector<std::string>& warnings)
      : heading_(heading), row_(row), warnings_(warnings) {}

  SphericalColumns named() {
    SphericalColumns found;
    found.by_colatitude = !heading_.find(Column::latitude);
    found.latitude = *only(found.by_colatitude ? Column::colatitude : Column::latitude);
    found.longitude = *only(Column::longitude);
    settle_radius(found);
    return found;
  }

  /// For a heading that does not name both angles, and so may be a title.
  SphericalColumns checked(SphericalColumns assumed) {
    if (heading_.cells.empty()) {
      if (heading_.unmatched_line != 0 && row_.size() > 3) {
        warnings_.push_back(fmt::format(
            "line {} may name the columns, but not one by one, so the third was taken for the "
            "radius; otherwise {}",
            heading_.unmatched_line, name_the_columns));
      }
      return assumed;
    }
    const auto says_something = [](const HeadingCell& cell) {
      return cell.is_known && !heading_words(cell.text).empty();
    };
    if (heading_.is_delimited && row_.is_delimited() &&
        std::any_of(heading_.cells.begin(), heading_.cells.end(), says_something)) {
      for (const std::size_t at : {assumed.latitude, assumed.longitude}) {
        const Column expected = at == assumed.latitude ? Column::latitude : Column::longitude;
        if (const Column said = heading_.cells[at].column;
            said != expected && said != Column::skipped && said < Column::x) {
          fail(fmt::format("names column {} {}, unlike its values", at + 1, quoted(at)));
        }
      }
      settle_radius(assumed);
      return assumed;
    }
    const HeadingCell& third = heading_.cells[2];
    if (const std::optional<std::size_t> radius = only(Column::radius); radius > 2U) {
      fail(fmt::format("may name column {} as the radius, or be a title", *radius + 1));
    }
    if (third.column != Column::radius && row_.size() > 3) {
      warn_of_guess(2);
    }
    return assumed;
  }

  /// Obeys, or objects to, what the names of the angles add.
  void read_qualifiers(SphericalColumns& found) {
    const std::vector<std::string> latitude = words_at(found.latitude);
    const std::vector<std::string> longitude = words_at(found.longitude);
    for (const auto* const words : {&latitude, &longitude}) {
      if (has_any_word(*words, {"rad", "radian", "radians"})) {
        row_.fail(fmt::format("line {} gives the angles in radians; convert them to degrees",
                              heading_.line));
      }
    }
    if (!found.by_colatitude && has_any_word(latitude, {"south", "southward", "s"}) &&
        !has_any_word(latitude, {"north", "n"})) {
      fail(fmt::format("has {}, but latitude must grow northward; change its signs, or",
                       quoted(found.latitude)));
    }
    if (has_any_word(latitude, {"planetographic", "geodetic", "areographic", "graphic"})) {
      warnings_.push_back(
          fmt::format("{} was taken as the direction from the centre, which it is only on a sphere",
                      quoted(found.latitude)));
    }
    const bool west = has_any_word(longitude, {"west", "westward", "w", "wlon", "wlong", "lonw"});
    const bool east = has_any_word(longitude, {"east", "eastward", "e", "elon", "elong", "lone"});
    if (west && !east) {
      found.direction = Longitude::west;
    } else if (east && !west && !heading_.is_prose) {
      found.direction = Longitude::east;
    } else if (!east && heading_.west_line != 0) {
      found.direction = Longitude::west;
      warnings_.push_back(fmt::format(
          "longitude was taken to grow westward, as line {} seems to say", heading_.west_line));
    }
  }

 private:
  [[nodiscard]] std::vector<std::string> words_at(std::size_t column) const {
    const bool is_title = !heading_.is_delimited && !heading_.names_angles();
    return heading_words(column < heading_.cells.size() && !is_title ? heading_.cells[column].text
                                                                     : "");
  }

  [[nodiscard]] std::string quoted(std::size_t column) const {
    return in_quotes(heading_.cells[column].text);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    row_.fail(fmt::format("the heading on line {} {}{} {}", heading_.line, cause,
                          cause.ends_with(" or") ? "" : ";", name_the_columns));
  }

  void warn_of_guess(std::size_t column) {
    warnings_.push_back(
        fmt::format("column {}, under {} on line {}, was taken for the radius; otherwise {}",
                    column + 1, quoted(column), heading_.line, name_the_columns));
  }

  /// The column of this kind, if there is one. Throws Error if two have an equal claim.
  [[nodiscard]] std::optional<std::size_t> only(Column column) const {
    const std::vector<HeadingCell>& cells = heading_.cells;
    std::optional<std::size_t> best;
    for (std::size_t at = 0; at < cells.size(); ++at) {
      if (cells[at].column == column && (!best || cells[at].rank > cells[*best].rank)) {
        best = at;
      }
    }
    for (std::size_t at = best.value_or(cells.size()) + 1; at < cells.size(); ++at) {
      if (cells[at].column == column && cells[at].rank == cells[*best].rank) {
        fail(fmt::format("has both {} and {}", quoted(*best), quoted(at)));
      }
    }
    return best;
  }

  void settle_radius(SphericalColumns& found) {
    std::optional<std::size_t> column = only(Column::radius);
    found.by_height = !column && heading_.find(Column::height);
    column = found.by_height ? only(Column::height) : column;
    if (!column) {
      for (std::size_t at = 0; at < heading_.cells.size(); ++at) {
        const HeadingCell& cell = heading_.cells[at];
        if (at == found.latitude || at == found.longitude ||
            (cell.is_known && cell.column != Column::z)) {
          continue;
        }
        if (column) {
          fail(
              fmt::format("names no radius, which could be {} or {}", quoted(*column), quoted(at)));
        }
        column = at;
      }
      if (!column) {
        fail("names no radius");
      }
      warn_of_guess(*column);
    }
    found.radius = *column;
  }

  const TableHeading& heading_;
  const FieldTable& row_;
  std::vector<std::string>& warnings_;
};

}  // namespace

SphericalColumns::Point SphericalColumns::read(FieldTable& row) const {
  Point point{row.number(latitude, by_colatitude ? "a colatitude" : "a latitude"),
              row.number(longitude, "a longitude"),
              row.number(radius, by_height ? "a height" : "a radius")};
  if (by_colatitude) {
    point.latitude = 90 - point.latitude;
  }
  point.radius += mean_radius;
  if (point.radius <= 0) {
    row.fail(by_height
                 ? fmt::format("the height {} and the mean radius give no positive radius",
                               in_quotes(row[radius]))
                 : fmt::format("a radius must be positive, not {}; heights need --mean-radius",
                               in_quotes(row[radius])));
  }
  if (abs(point.latitude) > 90) {
    row.fail(fmt::format("{}latitude {} is past a pole", by_colatitude ? "co" : "",
                         printable(row[latitude].substr(0, 40))));
  }
  // Rounding a point takes as many digits as its angles have.
  static const Integer finest = pow(Integer(10), max_angle_decimals);
  if (denominator(point.latitude) > finest || denominator(point.longitude) > finest) {
    row.fail(fmt::format("an angle passes the limit of {} decimals", max_angle_decimals));
  }
  return point;
}

void require_valid_columns(const std::vector<Column>& columns, std::size_t skipped,
                           const FieldTable& row) {
  const auto count = [&](Column column) {
    return std::count(columns.begin(), columns.end(), column);
  };
  const bool has_axes = count(Column::x) == 1 && count(Column::y) == 1 && count(Column::z) == 1;
  const bool has_angles = count(Column::latitude) + count(Column::colatitude) == 1 &&
                          count(Column::longitude) == 1 &&
                          count(Column::radius) + count(Column::height) == 1;
  if (std::ssize(columns) - count(Column::skipped) != 3 || !(has_axes || has_angles)) {
    row.fail("--columns needs x, y and z, or else lat or colat, lon and radius, once each");
  }
  if (skipped + columns.size() > row.size()) {
    row.fail(fmt::format("--columns names {}, but this row has {}",
                         counted(columns.size(), "column"), row.size() - skipped));
  }
}

SphericalColumns spherical_columns(const TableHeading& heading, const ReadOptions& options,
                                   std::size_t skipped,
                                   const std::optional<SphericalColumns>& assumed,
                                   const FieldTable& row, std::vector<std::string>& warnings) {
  HeadedColumns headed(heading, row, warnings);
  const bool is_listed = !options.columns.empty();
  SphericalColumns found = is_listed                ? listed_columns(options.columns, skipped)
                           : heading.names_angles() ? headed.named()
                                                    : headed.checked(assumed.value());
  for (std::size_t at = 0; is_listed && heading.names_angles() && at < options.columns.size() &&
                           skipped + at < heading.cells.size();
       ++at) {
    const HeadingCell& cell = heading.cells[skipped + at];
    const Column given = options.columns[at];
    if (given != Column::skipped && cell.column != Column::skipped && given != cell.column &&
        !(cell.column == Column::height && options.mean_radius)) {
      warnings.push_back(fmt::format("--columns takes column {} for {}, though line {} names it {}",
                                     skipped + at + 1, name(given), heading.line,
                                     in_quotes(cell.text)));
    }
  }
  headed.read_qualifiers(found);
  const bool is_named_radius =
      !is_listed && heading.names_angles() && heading.cells[found.radius].column == Column::radius;
  if (options.mean_radius && is_named_radius) {
    warnings.push_back(fmt::format(
        "--mean-radius has no effect, since line {} names a radius; --columns overrules that",
        heading.line));
  } else if (options.mean_radius) {
    found.by_height = true;
    found.mean_radius = *options.mean_radius;
  } else if (found.by_height) {
    row.fail(fmt::format("column {} holds heights, not radii; give --mean-radius, in their unit",
                         found.radius + 1));
  } else if (!is_listed && heading.height_line != 0 && !heading.find(Column::radius)) {
    warnings.push_back(fmt::format(
        "line {} speaks of heights, but the values were taken as radii; --mean-radius changes that",
        heading.height_line));
  }
  return found;
}

Longitude chosen_longitude(std::optional<Longitude> stated, std::optional<Longitude> option,
                           std::vector<std::string>& warnings) {
  if (stated && option && stated != option) {
    warnings.push_back(fmt::format("--longitude {} overrules the heading, which says {}",
                                   name(*option), name(*stated)));
  }
  return option.value_or(stated.value_or(Longitude::east));
}

}  // namespace poinsot
