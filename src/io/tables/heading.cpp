// Finds the names of a table's columns, as people write them.

#include "io/tables/heading.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "io/text/encoding.hpp"
#include "io/text/field_table.hpp"

namespace poinsot {
namespace {

using HeadingWords = std::vector<std::string>;

bool is_unit_word(std::string_view word) {
  return is_any_word(
      word, {"deg",    "degs",      "degree",     "degrees",   "radian",     "radians", "km",
             "m",      "cm",        "mm",         "um",        "meter",      "meters",  "metre",
             "metres", "kilometer", "kilometers", "kilometre", "kilometres", "in"});
}

/// A word that comes before the name of a quantity.
bool is_qualifier(std::string_view word) {
  return is_any_word(word, {"east", "west", "north", "south", "e", "w", "co", "planetocentric",
                            "planetographic", "geocentric", "geodetic", "areocentric", "planetary",
                            "mean", "reference", "surface", "radial", "polar"});
}

bool names_latitude(const HeadingWords& words) {
  return has_any_word(words, {"lat", "lats", "latitude", "latitudes", "latdeg"});
}

bool names_colatitude(const HeadingWords& words) {
  return has_any_word(words, {"colat", "colatitude", "colatitudes", "zenith"}) ||
         (has_any_word(words, {"co"}) && names_latitude(words)) ||
         (has_any_word(words, {"polar"}) && has_any_word(words, {"angle"}));
}

bool names_longitude(const HeadingWords& words) {
  return has_any_word(words, {"lon", "lons", "long", "lng", "longitude", "longitudes", "londeg",
                              "elon", "wlon", "elong", "wlong", "lone", "lonw"});
}

HeadingCell cell_named(std::string_view text) {
  HeadingCell cell{.text = std::string(text), .is_known = true};
  const HeadingWords words = heading_words(text);
  const auto plain_words = std::count_if(words.begin(), words.end(), std::not_fn(is_unit_word));
  if (words.empty() ||
      has_any_word(
          words,
          {"sigma",  "sig",    "err",    "error",       "errors",   "std",      "stddev", "stdev",
           "sd",     "rms",    "unc",    "uncertainty", "variance", "residual", "delta",  "count",
           "counts", "npts",   "number", "num",         "id",       "index",    "flag",   "flags",
           "weight", "albedo", "slope",  "name",        "label",    "geoid",    "areoid"})) {
    // A height is often named by its datum.
    cell.column = has_any_word(words, {"above"}) ? Column::height : Column::skipped;
  } else if (names_colatitude(words)) {
    cell.column = Column::colatitude;
  } else if (names_latitude(words) != names_longitude(words)) {
    cell.column = names_latitude(words) ? Column::latitude : Column::longitude;
  } else if (has_any_word(words, {"height", "heights", "elevation", "elev", "altitude", "alt",
                                  "topography", "topo", "relief", "above", "dr"}) ||
             (plain_words == 1 && words[0] == "h")) {
    cell.column = Column::height;
  } else if (has_any_word(words, {"radius", "radii", "radial", "r", "rad", "distance", "dist"})) {
    if (!has_any_word(words, {"reference", "ref", "ellipsoid", "sphere", "datum"})) {
      cell.column = Column::radius;
      cell.rank = (has_any_word(words, {"radius", "radii"}) ? 1 : 0) + (plain_words == 1 ? 1 : 0);
    }
  } else if (plain_words == 1 && is_any_word(words[0], {"x", "y", "z"})) {
    cell.column = words[0] == "x" ? Column::x : words[0] == "y" ? Column::y : Column::z;
  } else {
    cell.is_known = words.size() == 1 && is_any_word(words[0], {"n", "i", "no"});
  }
  return cell;
}

/// Joins to each name its unit, and if `qualifiers` also such words as "west".
std::vector<std::string> grouped_names(const FieldTable& row, bool qualifiers) {
  std::vector<std::string> names;
  bool is_open = false;
  for (std::size_t column = 0; column < row.size(); ++column) {
    const std::string_view word = row[column];
    const bool is_unit = word.find_first_of("([/") == 0 || is_unit_word(word) ||
                         (qualifiers && column + 1 == row.size() && is_qualifier(word));
    if (!names.empty() && (is_open || is_unit)) {
      names.back().append(" ").append(word);
    } else {
      names.emplace_back(word);
    }
    const std::size_t bracket = names.back().find_last_of("()[]");
    is_open =
        (qualifiers && is_qualifier(word) && !is_unit) ||
        (bracket != std::string::npos && names.back().find_first_of("([", bracket) == bracket);
  }
  return names;
}

/// A line's names: one for each column if some way to part them gives that, or else the fewest.
TableHeading heading_of_line(std::string_view line, std::size_t width) {
  // Aligned columns have two blanks between them, and a name has one within it.
  std::string tabbed(line);
  for (std::size_t at = tabbed.find("  "); at != std::string::npos; at = tabbed.find("  ", at)) {
    tabbed[at] = '\t';
  }
  FieldTable row(line, "");
  FieldTable aligned(tabbed, "");
  if (!row.next_row() || !aligned.next_row()) {
    return {};
  }
  const auto fields = [](const FieldTable& table) {
    std::vector<std::string> names;
    names.reserve(table.size());
    for (std::size_t column = 0; column < table.size(); ++column) {
      names.emplace_back(table[column]);
    }
    return names;
  };
  std::vector<std::string> names = row.is_delimited() ? fields(row) : grouped_names(row, true);
  if (!row.is_delimited()) {
    for (const std::vector<std::string>& other : {fields(aligned), grouped_names(row, false)}) {
      const auto is_loose = [](const std::string& name) {
        return is_qualifier(name) || name.find_first_of("([") == 0;
      };
      if (names.size() != width && other.size() == width &&
          std::none_of(other.begin(), other.end(), is_loose)) {
        names = other;
      }
    }
  }
  TableHeading heading{.is_delimited = row.is_delimited()};
  for (const std::string& name : names) {
    heading.cells.push_back(cell_named(name));
  }
  return heading;
}

/// The start of a line such as "lat lon sigma radius, as of 2020", if it has a known name for each
/// column. Three columns need no names, so a sentence is never cut down to those.
std::string_view without_remark(std::string_view line, std::size_t width) {
  constexpr std::size_t longest = 300;
  for (std::size_t end = std::min(line.size(), longest);
       width > 3 && end > 0 && mentions_angles(line.substr(0, end));) {
    end = line.find_last_of(" \t,;", end - 1);
    end = end == std::string_view::npos ? 0 : end;
    const TableHeading start = heading_of_line(line.substr(0, end), width);
    if (start.cells.size() == width && start.names_angles() &&
        std::all_of(start.cells.begin(), start.cells.end(),
                    [](const HeadingCell& cell) { return cell.is_known; })) {
      return line.substr(0, end);
    }
  }
  return line;
}

/// The column, from 0, that a line such as "column 3: radius" describes.
std::optional<std::size_t> described_column(std::string_view& line, std::size_t width) {
  const std::size_t first = line.find_first_of("123456789");
  const HeadingWords before = heading_words(line.substr(0, first));
  if (first == std::string_view::npos || before.size() != 1 ||
      !is_any_word(before[0], {"col", "column", "field"}) ||
      line.find_first_of("0123456789", first + 1) == first + 1) {
    return std::nullopt;
  }
  const auto column = static_cast<std::size_t>(line[first] - '1');
  line.remove_prefix(first + 1);
  return column < width ? std::optional(column) : std::nullopt;
}

/// Adds a row such as "deg, deg, km" to the names above it.
void add_units(TableHeading& heading, std::string_view line) {
  FieldTable units(line, "");
  if (!units.next_row() || units.size() > heading.cells.size() ||
      !has_any_word(heading_words(line),
                    {"deg", "degree", "degrees", "rad", "radian", "radians"})) {
    return;
  }
  for (std::size_t column = 0; column < units.size(); ++column) {
    heading.cells[column].text.append(" ").append(units[column]);
  }
}

class HeadingFinder {
 public:
  explicit HeadingFinder(std::size_t width) : width_(width) {}

  void add_line(std::string_view line, std::size_t number) {
    const bool is_comment = line.find_first_of("#%") == 0;
    line.remove_prefix(std::min(line.find_first_not_of("#%/!* \t"), line.size()));
    const HeadingWords words = heading_words(line);
    if (words.empty()) {
      return;
    }
    const std::size_t before = std::exchange(last_line_, number);
    if (names_longitude(words) && has_any_word(words, {"west", "westward", "westwards"}) &&
        !has_any_word(words, {"east", "eastward", "eastwards"})) {
      west_line_ = number;
    }
    if (has_any_word(words,
                     {"height", "heights", "elevation", "elevations", "altitude", "altitudes"}) &&
        !has_any_word(words, {"radius", "radii"})) {
      height_line_ = number;
    }
    std::string_view description = line;
    if (const auto column = described_column(description, width_);
        column && !mentions_angles(description)) {
      described_.resize(width_);
      described_[*column] = cell_named(description);
      described_line_ = number;
      return;
    }
    if (fits(line, number, is_comment) || fits(without_remark(line, width_), number, is_comment)) {
      return;
    }
    if (best_.names_angles() && before == best_.line) {
      add_units(best_, line);
    } else if (names_latitude(words) || names_longitude(words) ||
               has_any_word(words, {"radius", "radii", "height"})) {
      unmatched_line_ = number;
    }
  }

  TableHeading finish() {
    if (TableHeading list{described_, described_line_, true, true};
        list.names_angles() && !best_.names_angles()) {
      best_ = std::move(list);
    }
    best_.unmatched_line = best_.names_angles() ? 0 : unmatched_line_;
    best_.west_line = west_line_;
    best_.height_line = height_line_;
    return std::move(best_);
  }

 private:
  bool fits(std::string_view line, std::size_t number, bool is_comment) {
    // The names may follow an introduction, as in "columns: lat lon r".
    const std::size_t colon = line.find_first_of(":=");
    const bool has_introduction =
        colon != std::string_view::npos && mentions_angles(line.substr(colon));
    TableHeading heading = heading_of_line(line.substr(has_introduction ? colon + 1 : 0), width_);
    heading.line = number;
    heading.is_comment = is_comment;
    heading.is_prose = has_introduction;
    const std::vector<HeadingCell>& cells = heading.cells;
    const bool names_all = heading.names_angles() || heading.names_axes();
    // With more names than columns, some values are missing, or a title has come first.
    const bool starts_with_angles =
        heading.names_angles() && heading.find(Column::longitude) < 2U &&
        heading.find(Column::latitude).value_or(heading.find(Column::colatitude).value_or(2)) < 2;
    const bool names_first_columns =
        names_all && cells.size() >= 3 && (cells.size() < width_ || starts_with_angles) &&
        (heading.is_delimited ||
         std::all_of(cells.begin(), cells.end(), [](const HeadingCell& c) { return c.is_known; }));
    const bool has_better = best_.names_angles() || best_.names_axes();
    if (names_all ? cells.size() == width_ || names_first_columns
                  : !has_better && cells.size() == width_ && !mentions_angles(line)) {
      // A comment does not displace a heading.
      if (!has_better || !is_comment || best_.is_comment) {
        best_ = std::move(heading);
      }
      return true;
    }
    if (!has_better) {
      best_ = {};  // a line that names so little is a heading only if it is the last
    }
    return false;
  }

  std::size_t width_;
  TableHeading best_;
  std::vector<HeadingCell> described_;
  std::size_t described_line_ = 0;
  std::size_t unmatched_line_ = 0;
  std::size_t west_line_ = 0;
  std::size_t height_line_ = 0;
  std::size_t last_line_ = 0;
};

}  // namespace

std::vector<std::string> heading_words(std::string_view text) {
  const auto is_lower = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  const auto is_upper = [](char letter) { return letter >= 'A' && letter <= 'Z'; };
  std::vector<std::string> words;
  char before = ' ';
  for (const char letter : text) {
    if (is_lower(letter) || is_upper(letter)) {
      if (!is_upper(before) && !(is_lower(before) && is_lower(letter))) {
        words.emplace_back();
      }
      words.back() += is_upper(letter) ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    before = letter;
  }
  return words;
}

bool has_any_word(const std::vector<std::string>& words,
                  std::initializer_list<std::string_view> keywords) {
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return is_any_word(word, keywords); });
}

bool mentions_angles(std::string_view line) {
  const HeadingWords words = heading_words(line);
  return (names_latitude(words) || names_colatitude(words)) && names_longitude(words);
}

std::optional<std::size_t> TableHeading::find(Column column) const {
  for (std::size_t at = 0; at < cells.size(); ++at) {
    if (cells[at].column == column) {
      return at;
    }
  }
  return std::nullopt;
}

bool TableHeading::names_angles() const {
  return (find(Column::latitude) || find(Column::colatitude)) && find(Column::longitude);
}

bool TableHeading::names_axes() const {
  return find(Column::x) && find(Column::y) && find(Column::z);
}

TableHeading read_heading(std::string_view above, std::size_t width) {
  constexpr std::size_t longest_line = 10'000;
  HeadingFinder finder(width);
  for (LineReader lines(above, ""); lines.next_line();) {
    finder.add_line(lines.rest_of_line().substr(0, longest_line), lines.line_number());
  }
  return finder.finish();
}

}  // namespace poinsot
