#include "poinsot/plates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>

#include "base/enumerators.hpp"
#include "base/text.hpp"
#include "io/surface/readers.hpp"
#include "io/tables/plate_vertices.hpp"
#include "io/tables/readers.hpp"
#include "io/text/field_table.hpp"

namespace poinsot {
namespace {

bool is_flagged_row(const FieldTable& table) {
  return table.size() == 4 && (is_word(table[0], "v") || is_word(table[0], "f"));
}

bool is_counts_row(const FieldTable& table) {
  return table.is_digits(0) && (table.size() == 1 || (table.size() == 2 && table.is_digits(1)));
}

/// Moves past any title, to the counts or the first vertex.
bool find_first_plate_row(FieldTable& table) {
  for (int row = 0; row < 20 && table.next_row(); ++row) {
    if (is_counts_row(table) || is_flagged_row(table)) {
      return true;
    }
    if (table.is_foreign_row() || is_obj_keyword(table[0].substr(0, table[0].find(' '))) ||
        (table.estimate(0) && table.estimate(1))) {
      return false;
    }
  }
  return false;
}

/// Moves past a row of names, which may stand below the counts.
bool skip_heading(FieldTable& table) {
  const bool is_heading = table.size() >= 3 && !is_flagged_row(table) && !table.estimate(1) &&
                          !table.estimate(2) && !table.estimate(0);
  return !is_heading || table.next_row();
}

/// What the first rows of a block show of its columns.
struct BlockSample {
  bool first_ascends = true;  ///< in whole numbers, for the most part by one
  bool first_is_whole = true;
  bool first_is_distinct = true;
  bool first_is_three = true;  ///< wherever a row has over three columns
  bool fourth_is_whole = true;
  bool fourth_is_corner = true;  ///< it takes many values, and never that of the three before it

  BlockSample(FieldTable row, std::size_t count) {
    constexpr std::size_t longest = 1000;
    std::set<std::string_view> firsts;
    std::set<std::string_view> fourths;
    std::size_t rows = 0;
    std::size_t steps = 0;
    double before = 0;
    do {
      const double first = row.estimate(0).value_or(0);
      steps += rows > 0 && first == before + 1 ? 1 : 0;
      first_ascends = first_ascends && (rows == 0 || first > before);
      before = first;
      first_is_whole = first_is_whole && row.is_digits(0);
      first_is_three = first_is_three && (row.size() < 4 || row[0] == "3");
      fourth_is_whole = fourth_is_whole && row.is_digits(3);
      fourth_is_corner =
          fourth_is_corner && row[3] != row[0] && row[3] != row[1] && row[3] != row[2];
      first_is_distinct = firsts.insert(row[0]).second && first_is_distinct;
      fourths.insert(row[3]);
    } while (++rows < std::min(count, longest) && row.next_row());
    // One number that is out of place must not turn the column into a coordinate.
    first_ascends = first_is_whole && (first_ascends || (rows > 8 && 4 * steps > 3 * rows));
    fourth_is_corner = fourth_is_corner && fourths.size() > 2 && 4 * fourths.size() > rows;
  }
};

class PlateReader {
 public:
  PlateReader(std::string_view bytes, const std::string& file_name, const ReadOptions& options)
      : table_(bytes, file_name), options_(options) {}

  PlateFile read() {
    if (!find_first_plate_row(table_)) {
      table_.fail("a plate table starts with its counts, or with a row 'v x y z'");
    }
    if (is_counts_row(table_)) {
      vertices_ = count(0, "the count of vertices");
      plates_ = table_.size() == 2 ? std::optional(count(1, "the count of plates")) : std::nullopt;
      require_row("vertices", 0, *vertices_);
      if (!skip_heading(table_)) {
        table_.fail("the file is cut short after its heading");
      }
    }
    if (is_flagged_row(table_)) {
      read_flagged();
    } else {
      read_counted();
    }
    settle_first_index();
    points_->finish();
    table_.warn_of_commas(file_.warnings);
    return std::move(file_);
  }

 private:
  std::size_t count(std::size_t column, std::string_view what) {
    return declared_count(table_, table_.integer(column, what), what);
  }

  void require_row(std::string_view what, std::size_t read, std::size_t declared) {
    if (!table_.next_row()) {
      table_.fail(fmt::format("the file is cut short: it has {} of {} {}", read, declared, what));
    }
  }

  void add_plate(std::size_t column) {
    Triangle plate{};
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const std::int64_t index = table_.integer(column + corner, "a vertex index");
      plate[corner] = static_cast<std::uint32_t>(declared_count(table_, index, "a vertex index"));
      zero_line_ = zero_line_ == 0 && index == 0 ? table_.line_number() : zero_line_;
      if (plate[corner] > highest_ || highest_line_ == 0) {
        highest_ = plate[corner];
        highest_line_ = table_.line_number();
      }
    }
    file_.mesh.triangles.push_back(plate);
  }

  void read_flagged() {
    points_.emplace(table_, 1, options_, file_);
    do {
      if (!is_flagged_row(table_)) {
        table_.fail("each row must be 'v x y z' or 'f i j k'");
      }
      if (is_word(table_[0], "v")) {
        points_->add(table_);
      } else {
        add_plate(1);
      }
    } while (table_.next_row());
    const std::size_t vertices = file_.mesh.points.size();
    const std::size_t plates = file_.mesh.triangles.size();
    if (vertices_.value_or(vertices) != vertices || plates_.value_or(plates) != plates) {
      table_.fail(fmt::format("the file has {} vertices and {} plates, unlike its counts", vertices,
                              plates));
    }
  }

  void require_columns(std::size_t columns, std::string_view what) {
    if (table_.size() != columns) {
      table_.fail(fmt::format("the counts call for {} here, in {}, but the row has {}", what,
                              counted(columns, "column"), table_.size()));
    }
  }

  /// A fourth column is the row's number before the coordinates, or a flag after them.
  bool vertices_are_numbered() {
    const std::vector<Column>& listed = options_.columns;
    if (table_.size() < 4 || (listed.size() == table_.size() && listed[0] != Column::skipped)) {
      return false;
    }
    const BlockSample sample(table_, *vertices_);
    if (!sample.first_ascends && sample.first_is_whole && listed.empty() &&
        (!sample.fourth_is_whole || sample.first_is_distinct) &&
        !read_heading(table_.above(), table_.size()).names_axes()) {
      table_.fail(
          "the vertices must be numbered in order, from 0 or 1; if the first column is no such "
          "number, name the columns, as in --columns -,x,y,z");
    }
    return sample.first_ascends;
  }

  void read_counted() {
    const std::size_t width = std::max<std::size_t>(table_.size(), 3);
    const std::size_t skipped = vertices_are_numbered() ? 1 : 0;
    require_columns(width, "a vertex");
    points_.emplace(table_, skipped, options_, file_);
    file_.layout = skipped == 1 ? PlateLayout::numbered : PlateLayout::counted;
    for (std::size_t vertex = 0; vertex < *vertices_; ++vertex) {
      require_columns(width, "a vertex");
      if (skipped == 1) {
        const std::int64_t number = table_.integer(0, "a vertex's number");
        first_number_ = vertex == 0 && number == 1 ? 1 : first_number_;
        if (number != first_number_ + static_cast<std::int64_t>(vertex)) {
          table_.fail("the vertices must be numbered in order, from 0 or 1");
        }
      }
      points_->add(table_);
      require_row("vertices, and no plates", vertex + 1, *vertices_);
    }
    if (!plates_) {
      require_columns(1, "a count of plates");
      plates_ = count(0, "the count of plates");
      require_row("plates", 0, *plates_);
    }
    read_counted_plates();
  }

  void read_counted_plates() {
    if (!skip_heading(table_)) {
      table_.fail("the file is cut short after its heading");
    }
    const std::size_t width = table_.size();
    const BlockSample sample(table_, *plates_);
    const bool numbered =
        width > 3 &&
        (sample.first_ascends ||
         (width == 4 && file_.layout == PlateLayout::numbered && sample.fourth_is_corner));
    const bool has_flags = width > 4 || (width == 4 && !numbered && !sample.first_is_three);
    const std::size_t skipped = numbered || (has_flags && sample.first_is_three) ? 1 : 0;
    if (has_flags && skipped == 0 && sample.fourth_is_corner) {
      table_.fail("the plates seem to have four corners, but must be triangles; save them as OBJ");
    }
    file_.extra_columns += has_flags ? width - skipped - 3 : 0;
    for (std::size_t plate = 0; plate < *plates_; ++plate) {
      if (plate > 0) {
        require_row("plates", plate, *plates_);
      }
      if (table_.size() == 1 && table_[0] == "3") {  // light-curve inversion counts the corners
        require_row("plates", plate, *plates_);
      }
      // A PDS plate may start with its count of corners, in the place of a row's number.
      const bool counts_corners = !has_flags && table_.size() == 4 && table_[0] == "3";
      const std::size_t column = counts_corners ? 1 : skipped;
      require_columns(has_flags ? width : 3 + column, "a plate");
      add_plate(column);
    }
    if (table_.next_row()) {
      table_.fail(fmt::format("there are more rows than the {} vertices and {} plates declared",
                              *vertices_, *plates_));
    }
  }

  void settle_unclear_first_index() {
    const std::string doubt = fmt::format(
        "no plate uses vertex 0 or vertex {}, so it is unclear whether they count from 0 or 1",
        file_.mesh.points.size());
    if (file_.layout == PlateLayout::counted) {
      table_.fail(doubt + "; remove the unused vertices");
    }
    const bool numbered = file_.layout == PlateLayout::numbered;
    file_.first_index = numbered ? first_number_ : 1;
    file_.warnings.push_back(fmt::format("{}; counted from {}, as {}", doubt, file_.first_index,
                                         numbered ? "the rows do" : "OBJ does"));
  }

  void settle_first_index() {
    const std::size_t vertices = file_.mesh.points.size();
    if (file_.mesh.triangles.empty()) {
      table_.fail("the file has no plates");
    }
    if (highest_ > vertices || vertices == 0) {
      table_.fail(fmt::format("line {} uses vertex {}, but there are only {} vertices",
                              highest_line_, highest_, vertices));
    }
    if (zero_line_ != 0 && highest_ == vertices) {
      table_.fail(fmt::format(
          "line {} uses vertex 0 and line {} uses vertex {}, but there are only {} vertices",
          zero_line_, highest_line_, highest_, vertices));
    }
    file_.first_index = zero_line_ != 0 ? 0 : 1;
    if (zero_line_ == 0 && highest_ != vertices) {
      settle_unclear_first_index();
    }
    for (Triangle& plate : file_.mesh.triangles) {
      for (std::uint32_t& corner : plate) {
        corner -= static_cast<std::uint32_t>(file_.first_index);
      }
    }
  }

  FieldTable table_;
  const ReadOptions& options_;
  PlateFile file_;
  std::optional<PlateVertices> points_;
  std::optional<std::size_t> vertices_;
  std::optional<std::size_t> plates_;
  int first_number_ = 0;
  std::uint32_t highest_ = 0;
  std::size_t highest_line_ = 0;
  std::size_t zero_line_ = 0;
};

/// Whether so many rows are followed by a count, or by a row of whole numbers alone.
bool has_plates_after(FieldTable row, double vertices) {
  for (std::size_t read = 0; static_cast<double>(read) < vertices; ++read) {
    if (!row.next_row()) {
      return false;
    }
  }
  for (std::size_t column = 0; column < row.size(); ++column) {
    if (!row.is_digits(column)) {
      return false;
    }
  }
  return vertices >= 4 && (row.size() == 1 || (row[0] != row[1] && row[1] != row[2]));
}

}  // namespace

std::string_view name(PlateLayout layout) {
  switch (layout) {
    case PlateLayout::flagged: return "flagged";
    case PlateLayout::counted: return "counted";
    case PlateLayout::numbered: return "numbered";
  }
  unknown_enumerator();
}

bool looks_like_plates(std::string_view bytes) {
  FieldTable table(bytes, "");
  if (!find_first_plate_row(table)) {
    return false;
  }
  if (is_counts_row(table)) {
    const double vertices = table.estimate(0).value_or(0);
    const std::size_t line = table.next_row() ? table.line_number() : 0;
    if (line == 0 || !skip_heading(table) || table.size() < 3) {
      return false;
    }
    const FieldTable first_row = table;
    // Harmonics may follow a count too. Then the next rows have degree 1, and four columns.
    const auto is_degree_one = [&] { return table.next_row() && table[0] == "1"; };
    const bool first_is = is_degree_one();
    const bool is_plain = first_row.size() <= 4 && first_row.line_number() == line &&
                          !(first_is && is_degree_one() && table.size() >= 4);
    return is_plain || has_plates_after(first_row, vertices);
  }
  do {
    const bool plain_plate = table.is_digits(1) && table.is_digits(2) && table.is_digits(3);
    if (!is_flagged_row(table) || (is_word(table[0], "f") && !plain_plate)) {
      return false;
    }
  } while (table.next_row());
  return true;
}

PlateFile parse_plates(std::string_view bytes, const std::string& file_name) {
  return read_plate_table(bytes, file_name, {});
}

PlateFile read_plate_table(std::string_view bytes, const std::string& file_name,
                           const ReadOptions& options) {
  return PlateReader(bytes, file_name, options).read();
}

}  // namespace poinsot
