#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/text/field_table.hpp"
#include "poinsot/error.hpp"
#include "poinsot/gravity/field.hpp"

namespace poinsot {
namespace gravity {
namespace {

/// A heading's name without its unit: "x" for "X (km)" or "x_m".
std::string column_name(std::string_view field) {
  field.remove_prefix(std::min(field.find_first_not_of(' '), field.size()));
  return lower_case(field.substr(0, field.find_first_of(" ([_/")));
}

/// Where a row has x, y and z.
struct PointColumns {
  std::array<std::size_t, 3> of_axis{0, 1, 2};
  std::size_t count = 3;
  bool are_named = false;

  /// Learns from a row above the numbers. Any that does not name the axes is a title.
  void read_heading(const FieldTable& table) {
    std::vector<std::string> names;
    for (std::size_t column = 0; column < table.size(); ++column) {
      // Between blanks, a unit is a field of its own.
      if (table.is_delimited() || table[column].find_first_of("([") != 0) {
        names.push_back(column_name(table[column]));
      }
    }
    const auto place = [&](std::string_view name) {
      return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    };
    const std::array found{place("x"), place("y"), place("z")};
    if (std::ranges::max(found) < names.size()) {
      for (const std::size_t column : found) {
        if (std::ranges::count(names, names[column]) > 1) {
          table.fail(fmt::format("two columns are named {}", names[column]));
        }
      }
      *this = {found, names.size(), true};
    } else if (std::ranges::any_of(names, [](const std::string& name) {
                 return is_any_word(name, {"lat", "latitude", "colat", "colatitude", "theta"});
               })) {
      table.fail("the heading names an angle, but the points must be x, y and z");
    }
  }
};

bool is_fraction(std::string_view field) {
  return field.find('/') != std::string_view::npos &&
         field.find_first_not_of("+-/0123456789") == std::string_view::npos;
}

/// A row of data with a slip in it must not pass for a title.
bool is_data_row(const FieldTable& table) {
  std::size_t numbers = 0;
  for (std::size_t column = 0; column < table.size(); ++column) {
    numbers += table.estimate(column) || is_fraction(table[column]) ||
                       is_any_word(table[column], {"nan", "-nan", "inf", "-inf"})
                   ? 1
                   : 0;
  }
  return 2 * numbers > table.size();
}

/// A row that starts with one could pass for a title, and its point would be lost.
void refuse_spreadsheet_errors(std::string_view bytes, const std::string& file_name) {
  std::string storage;
  for (LineReader lines(decoded_text(bytes, storage), file_name); lines.next_line();) {
    std::string_view word = lines.word();
    word.remove_prefix(word.starts_with('"') ? 1 : 0);
    word = word.substr(0, word.find_first_of(",;\""));
    if (is_spreadsheet_error(word)) {
      lines.fail(fmt::format("{} is not a number", in_quotes(word)));
    }
  }
}

}  // namespace
}  // namespace gravity

PointsFile parse_points(std::string_view bytes, const std::string& file_name) {
  gravity::refuse_spreadsheet_errors(bytes, file_name);
  FieldTable table(bytes, file_name);
  gravity::PointColumns columns;
  PointsFile file;
  while (table.next_row()) {
    if (file.points.empty() && !columns.are_named && !gravity::is_data_row(table)) {
      columns.read_heading(table);
      continue;
    }
    if (columns.are_named ? table.size() > columns.count : table.size() != columns.count) {
      table.fail(fmt::format("this row has {}, but {}", counted(table.size(), "field"),
                             columns.are_named
                                 ? fmt::format("the heading has {}", columns.count)
                                 : "a point has 3, unless a heading names x, y and z"));
    }
    Vector<Rational>& point = file.points.emplace_back();
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::size_t column = columns.of_axis.at(axis);
      if (!gravity::is_fraction(table[column])) {
        point[axis] = table.number(column, "a coordinate");
        continue;
      }
      try {
        point[axis] = parse_rational(table[column]);
      } catch (const Error& error) {
        table.fail(error.what());
      }
    }
  }
  if (file.points.empty()) {
    throw Error(fmt::format("{} has no points: each row must be x, y and z", printable(file_name)));
  }
  table.warn_of_commas(file.warnings);
  return file;
}

PointsFile read_points(const std::filesystem::path& path) {
  return parse_points(read_bytes(path), path.string());
}

}  // namespace poinsot
