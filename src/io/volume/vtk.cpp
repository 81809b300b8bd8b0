#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

#include "base/text.hpp"
#include "io/text/encoding.hpp"
#include "io/text/mixed_reader.hpp"
#include "io/volume/vtk_cells.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

std::optional<StoredNumber> vtk_number(std::string_view word) {
  using Kind = StoredNumber::Kind;
  constexpr Kind is_signed = Kind::signed_integer;
  constexpr Kind is_unsigned = Kind::unsigned_integer;
  constexpr std::array<std::pair<std::string_view, StoredNumber>, 20> types{{
      {"float", {Kind::real, 4}},
      {"double", {Kind::real, 8}},
      {"char", {is_signed, 1}},
      {"signed_char", {is_signed, 1}},
      {"unsigned_char", {is_unsigned, 1}},
      {"short", {is_signed, 2}},
      {"unsigned_short", {is_unsigned, 2}},
      {"int", {is_signed, 4}},
      {"unsigned_int", {is_unsigned, 4}},
      {"long", {is_signed, 8}},
      {"unsigned_long", {is_unsigned, 8}},
      {"vtkidtype", {is_signed, 4}},
      {"vtktypeint8", {is_signed, 1}},
      {"vtktypeuint8", {is_unsigned, 1}},
      {"vtktypeint16", {is_signed, 2}},
      {"vtktypeuint16", {is_unsigned, 2}},
      {"vtktypeint32", {is_signed, 4}},
      {"vtktypeuint32", {is_unsigned, 4}},
      {"vtktypeint64", {is_signed, 8}},
      {"vtktypeuint64", {is_unsigned, 8}},
  }};
  for (const auto& [keyword, type] : types) {
    if (is_word(word, keyword)) {
      return type;
    }
  }
  return std::nullopt;
}

bool find_vtk_header(LineReader& lines) {
  for (int line = 0; line < 20 && lines.next_line(); ++line) {
    const std::string_view first = lines.word();
    if ((is_word(first, "#vtk") || (first == "#" && is_word(lines.word(), "vtk"))) &&
        is_word(lines.word(), "datafile")) {
      return true;
    }
  }
  return false;
}

class VtkReader {
 public:
  VtkReader(std::string_view bytes, const std::string& file_name, std::string region_array)
      : input_(bytes, file_name),
        cells_(VolumeFormat::vtk, file_name, region_array),
        region_array_(std::move(region_array)) {}

  VolumeFile read() {
    read_header();
    std::string_view keyword = next_keyword();
    for (; !keyword.empty() && !is_any_word(keyword, {"point_data", "cell_data"});
         keyword = next_keyword()) {
      read_geometry(keyword);
    }
    if (!offsets_.empty()) {
      input_.fail("CELLS has no CELL_TYPES after it; is the file cut short?");
    }
    input_.warn_of_commas(cells_.builder().warnings());
    read_attributes(keyword);
    return cells_.finish();
  }

 private:
  static constexpr StoredNumber int32{};

  void read_header() {
    LineReader& lines = input_.lines();
    if (!find_vtk_header(lines)) {
      input_.fail("a legacy VTK file starts with '# vtk DataFile Version'");
    }
    // The title may be blank, or say anything.
    for (int line = 0; line < 2 && lines.next_line(); ++line) {
      const std::string_view mode = lines.word();
      if (is_any_word(mode, {"ascii", "binary"}) && input_.accept("dataset")) {
        const std::string_view dataset = lines.any_word();
        if (!is_any_word(dataset, {"unstructured_grid", "polydata"})) {
          input_.fail(fmt::format("the dataset {} is not supported; save it as UNSTRUCTURED_GRID",
                                  in_quotes(dataset)));
        }
        if (is_word(mode, "binary")) {
          input_.set_binary(std::endian::big);
        }
        return;
      }
    }
    input_.fail("ASCII or BINARY, and then DATASET, must follow the title");
  }

  /// METADATA ends at a blank line, but editors move those, so look for the next heading.
  void skip_metadata() {
    if (!input_.accept("metadata")) {
      return;
    }
    LineReader& lines = input_.lines();
    for (LineReader ahead = lines; ahead.next_line(); lines = ahead) {
      const std::array words{ahead.word(), ahead.word(), ahead.word(), ahead.word()};
      if (vtk_number(words[2]) || vtk_number(words[3]) ||
          is_any_word(words[0], {"cells", "cell_types", "vertices", "lines", "polygons",
                                 "triangle_strips", "connectivity", "point_data", "cell_data",
                                 "field", "color_scalars", "lookup_table"})) {
        return;
      }
      while (!ahead.word().empty()) {
      }
    }
  }

  std::string_view next_keyword() {
    skip_metadata();
    return input_.lines().any_word();
  }

  StoredNumber read_number_type() {
    const std::string_view word = input_.lines().word();
    const std::optional<StoredNumber> type = vtk_number(word);
    if (!type) {
      input_.fail(fmt::format("the data type {} is not supported", in_quotes(word)));
    }
    return *type;
  }

  void read_geometry(std::string_view keyword) {
    if (is_word(keyword, "points") && cells_.points().empty()) {
      std::size_t left = input_.heading_count("the count of points");
      for (const StoredNumber type = read_number_type(); left > 0; --left) {
        input_.add_point(cells_.points(), type);
      }
    } else if (is_word(keyword, "cells") && offsets_.empty()) {
      read_cells();
    } else if (is_word(keyword, "cell_types")) {
      if (input_.heading_count("the count of cell types") + 1 != offsets_.size()) {
        input_.fail("CELL_TYPES must follow CELLS, with one type for each cell");
      }
      add_cells(std::nullopt);
    } else if (is_any_word(keyword, {"polygons", "triangle_strips", "vertices", "lines"})) {
      read_cells();
      add_cells(is_word(keyword, "polygons")          ? vtk_polygon
                : is_word(keyword, "triangle_strips") ? vtk_strip
                                                      : vtk_line);
    } else if (is_word(keyword, "field")) {
      read_field();
    } else {
      input_.fail(
          fmt::format("{} cannot come here; is a count before it wrong?", in_quotes(keyword)));
    }
  }

  void read_point_indices(StoredNumber type, std::size_t count) {
    for (; count > 0; --count) {
      connectivity_.push_back(cells_.read_point_index(input_, type, 0));
    }
  }

  void read_cells() {
    const std::size_t count = input_.heading_count("the count of cells");
    const std::size_t size = input_.heading_count("the size of the cell list");
    offsets_.clear();
    connectivity_.clear();
    if (!input_.accept("offsets")) {  // before version 5
      offsets_.push_back(0);
      for (std::size_t cell = 0; cell < count; ++cell) {
        read_point_indices(int32, input_.count(int32, "a cell's count of points"));
        offsets_.push_back(connectivity_.size());
      }
      return;
    }
    for (const StoredNumber type = read_number_type(); offsets_.size() < count;) {
      offsets_.push_back(input_.count(type, "a cell's offset"));
    }
    if (offsets_.empty()) {
      offsets_.push_back(0);
    }
    if (offsets_.front() != 0 || offsets_.back() != size ||
        !std::is_sorted(offsets_.begin(), offsets_.end())) {
      input_.fail(fmt::format("the offsets must ascend from 0 to {}", size));
    }
    if (!is_word(next_keyword(), "connectivity")) {
      input_.fail("CONNECTIVITY must follow the offsets");
    }
    read_point_indices(read_number_type(), size);
  }

  /// Without a code for all, each cell's is read.
  void add_cells(std::optional<std::int64_t> code) {
    for (std::size_t i = 0; i + 1 < offsets_.size(); ++i) {
      cells_.add(input_, code ? *code : input_.integer(int32, "a cell's type"),
                 std::span(connectivity_).subspan(offsets_[i], offsets_[i + 1] - offsets_[i]));
    }
    offsets_.clear();
  }

  /// The shape is complete but for its ghosts, so data that cannot be read may cost only regions.
  void read_attributes(std::string_view keyword) {
    const std::string_view rest = input_.after_line();
    try {
      for (; !keyword.empty(); keyword = next_keyword()) {
        read_attribute(keyword);
      }
    } catch (const Error& error) {
      const bool lacks_regions = cells_.has_volume() && !cells_.has_regions();
      if ((lacks_regions && !region_array_.empty()) ||
          (!cells_.has_ghost_array() && rest.find("vtkGhost") != std::string_view::npos)) {
        throw;
      }
      if (lacks_regions) {
        cells_.builder().warnings().push_back(
            fmt::format("looked no further for regions after this: {}", error.what()));
      }
    }
  }

  void read_attribute(std::string_view keyword) {
    if (is_any_word(keyword, {"point_data", "cell_data"})) {
      in_cell_data_ = is_word(keyword, "cell_data");
      LineReader& lines = input_.lines();
      tuples_ = in_cell_data_ ? cells_.size() : cells_.points().size();
      if (lines.integer(lines.word(), "the count of values") !=
          static_cast<std::int64_t>(tuples_)) {
        input_.fail(fmt::format("{} must count {} values", in_quotes(keyword), tuples_));
      }
      return;
    }
    if (is_word(keyword, "field")) {
      read_field();
      return;
    }
    const std::string_view array = input_.lines().word();
    constexpr StoredNumber colour{StoredNumber::Kind::unsigned_integer, 1};
    if (is_word(keyword, "scalars")) {
      const StoredNumber type = read_number_type();
      const std::size_t width = input_.lines().at_line_end() ? 1 : read_width();
      if (input_.accept("lookup_table")) {
        input_.lines().word();
      }
      read_array(array, type, width, tuples_);
    } else if (is_word(keyword, "color_scalars")) {
      if (in_cell_data_ && array.starts_with("vtkGhost") && !input_.is_binary()) {
        input_.fail("the array vtkGhostType is stored as colours; save the file as binary or VTU");
      }
      const std::size_t width = read_width();
      input_.is_binary() ? read_array(array, colour, width, tuples_)
                         : input_.skip(colour, width * tuples_);
    } else if (is_word(keyword, "lookup_table")) {
      input_.skip(colour, 4 * read_width());
    } else if (is_word(keyword, "texture_coordinates")) {
      const std::size_t width = read_width();
      input_.skip(read_number_type(), width * tuples_);
    } else {
      const std::size_t width = fixed_width(keyword);
      read_array(array, read_number_type(), width, tuples_);
    }
  }

  std::size_t read_width() { return input_.heading_count("the count of components"); }

  [[nodiscard]] std::size_t fixed_width(std::string_view keyword) const {
    constexpr std::array<std::pair<std::string_view, std::size_t>, 7> widths{{{"vectors", 3},
                                                                              {"normals", 3},
                                                                              {"tensors", 9},
                                                                              {"tensors6", 6},
                                                                              {"global_ids", 1},
                                                                              {"pedigree_ids", 1},
                                                                              {"edge_flags", 1}}};
    for (const auto& [attribute, width] : widths) {
      if (is_word(keyword, attribute)) {
        return width;
      }
    }
    input_.fail(fmt::format("{} is no kind of attribute", in_quotes(keyword)));
  }

  void read_field() {
    input_.lines().word();
    for (std::size_t left = input_.heading_count("the count of arrays"); left > 0; --left) {
      const std::string_view array = next_keyword();
      if (is_word(array, "null_array")) {
        continue;
      }
      const std::size_t width = read_width();
      const std::size_t tuples = input_.heading_count("the count of values");
      if (input_.accept("string")) {
        skip_strings(width * tuples);
      } else {
        read_array(array, read_number_type(), width, tuples);
      }
    }
  }

  /// In text, a line each. In binary, the top two bits of each length say how long the length is.
  void skip_strings(std::size_t count) {
    constexpr StoredNumber byte{StoredNumber::Kind::unsigned_integer, 1};
    for (; count > 0 && input_.is_binary(); --count) {
      auto length = static_cast<std::size_t>(input_.integer(byte, "a string's length"));
      const std::size_t length_bytes = std::size_t{8} >> (length / 64);
      length %= 64;
      for (std::size_t i = 1; i < length_bytes; ++i) {
        length = 256 * length + static_cast<std::size_t>(input_.integer(byte, "a string's length"));
      }
      input_.skip(byte, length);
    }
    LineReader& lines = input_.lines();
    const std::size_t last_line = lines.line_number() + count;
    for (LineReader ahead = lines;
         count > 0 && ahead.next_line() && ahead.line_number() <= last_line; lines = ahead) {
      while (!ahead.word().empty()) {
      }
    }
  }

  void read_array(std::string_view array, StoredNumber type, std::size_t width,
                  std::size_t tuples) {
    const std::string name = percent_decoded(array);
    if (width == 1 && in_cell_data_ && tuples == cells_.size()) {
      if (cells_.wants_cell_array(name)) {
        cells_.read_cell_array(name, input_, type, tuples);
        return;
      }
    } else if (width == 1 && !in_cell_data_ && name == "vtkGhostType") {
      cells_.read_point_ghosts(input_, type, tuples);
      return;
    }
    input_.skip(type, width * tuples);
  }

  MixedReader input_;
  VtkCells cells_;
  std::string region_array_;
  std::vector<std::size_t> offsets_;  // of cells that await their types
  std::vector<std::uint32_t> connectivity_;
  std::size_t tuples_ = 0;
  bool in_cell_data_ = false;
};

}  // namespace

bool looks_like_vtk(std::string_view bytes) {
  return find_vtk_header(MixedReader(bytes.substr(0, 8192), "").lines());
}

VolumeFile parse_vtk(std::string_view bytes, const std::string& file_name,
                     const std::string& region_array) {
  return VtkReader(bytes, file_name, region_array).read();
}

}  // namespace poinsot
