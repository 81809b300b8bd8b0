#include "poinsot/plates.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>

#include "base/enumerators.hpp"
#include "base/text.hpp"
#include "io/surface/readers.hpp"
#include "io/text/field_table.hpp"

namespace poinsot {
namespace {

bool is_digits(std::string_view field) {
  return !field.empty() && field.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_flagged_row(const FieldTable& table) {
  return table.size() == 4 && (is_word(table[0], "v") || is_word(table[0], "f"));
}

bool is_counts_row(const FieldTable& table) {
  return is_digits(table[0]) && (table.size() == 1 || (table.size() == 2 && is_digits(table[1])));
}

/// Moves past any title, to the counts or the first vertex.
bool find_first_plate_row(FieldTable& table) {
  for (int row = 0; row < 20 && table.next_row(); ++row) {
    if (is_counts_row(table) || is_flagged_row(table)) {
      return true;
    }
    if (table.is_foreign_row() || is_obj_keyword(table[0]) ||
        (table.estimate(0) && table.estimate(1))) {
      return false;
    }
  }
  return false;
}

class PlateReader {
 public:
  PlateReader(std::string_view bytes, const std::string& file_name) : table_(bytes, file_name) {}

  PlateFile read() {
    if (!find_first_plate_row(table_)) {
      table_.fail("a plate table starts with its counts, or with a row 'v x y z'");
    }
    if (is_counts_row(table_)) {
      vertices_ = count(0, "the count of vertices");
      plates_ = table_.size() == 2 ? std::optional(count(1, "the count of plates")) : std::nullopt;
      require_row("vertices", 0, *vertices_);
    }
    if (is_flagged_row(table_)) {
      read_flagged();
    } else {
      read_counted();
    }
    settle_first_index();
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
    do {
      if (!is_flagged_row(table_)) {
        table_.fail("each row must be 'v x y z' or 'f i j k'");
      }
      if (is_word(table_[0], "v")) {
        table_.add_point(file_.mesh.points, 1);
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

  void read_counted() {
    const std::size_t skipped = table_.size() == 4 ? 1 : 0;
    file_.layout = skipped == 1 ? PlateLayout::numbered : PlateLayout::counted;
    for (std::size_t vertex = 0; vertex < *vertices_; ++vertex) {
      require_columns(3 + skipped, "a vertex");
      if (skipped == 1) {
        const std::int64_t number = table_.integer(0, "a vertex's number");
        first_number_ = vertex == 0 && number == 1 ? 1 : first_number_;
        if (number != first_number_ + static_cast<std::int64_t>(vertex)) {
          table_.fail("the vertices must be numbered in order, from 0 or 1");
        }
      }
      table_.add_point(file_.mesh.points, skipped);
      require_row("vertices, and no plates", vertex + 1, *vertices_);
    }
    if (!plates_) {
      require_columns(1, "a count of plates");
      plates_ = count(0, "the count of plates");
      require_row("plates", 0, *plates_);
    }
    for (std::size_t plate = 0; plate < *plates_; ++plate) {
      if (plate > 0) {
        require_row("plates", plate, *plates_);
      }
      if (table_.size() == 1 && table_[0] == "3") {  // light-curve inversion counts the corners
        require_row("plates", plate, *plates_);
      }
      // A PDS plate may start with its count of corners, in the place of a row's number.
      const std::size_t column = skipped == 1 || (table_.size() == 4 && table_[0] == "3") ? 1 : 0;
      require_columns(3 + column, "a plate");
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
  PlateFile file_;
  std::optional<std::size_t> vertices_;
  std::optional<std::size_t> plates_;
  int first_number_ = 0;
  std::uint32_t highest_ = 0;
  std::size_t highest_line_ = 0;
  std::size_t zero_line_ = 0;
};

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
    if (!table.next_row() || table.size() < 3 || table.size() > 4) {
      return false;
    }
    // Harmonics may follow a count too. Then the next rows have degree 1, and four columns.
    const auto is_degree_one = [&] { return table.next_row() && table[0] == "1"; };
    const bool first_is = is_degree_one();
    return !(first_is && is_degree_one() && table.size() >= 4);
  }
  do {
    const bool plain_plate = is_digits(table[1]) && is_digits(table[2]) && is_digits(table[3]);
    if (!is_flagged_row(table) || (is_word(table[0], "f") && !plain_plate)) {
      return false;
    }
  } while (table.next_row());
  return true;
}

PlateFile parse_plates(std::string_view bytes, const std::string& file_name) {
  return PlateReader(bytes, file_name).read();
}

}  // namespace poinsot
