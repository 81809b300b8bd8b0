// VTK's XML format. An array is text, base64, or at an offset in data that follows the XML; the
// last two start with their size, or with the sizes of their zlib blocks.

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "io/expansion.hpp"
#include "io/text/encoding.hpp"
#include "io/text/xml.hpp"
#include "io/volume/readers.hpp"
#include "io/volume/vtk_cells.hpp"

namespace poinsot {
namespace {

/// The appended data may be raw bytes, which no XML parser takes.
struct VtuParts {
  std::string xml;
  std::string_view appended;

  explicit VtuParts(std::string_view text) {
    const std::size_t tag = text.find("<AppendedData");
    const std::size_t close = text.find('>', tag);
    const std::size_t mark =
        text.find_first_not_of(" \t\r\n", std::min(close, text.size() - 1) + 1);
    if (mark == std::string_view::npos || text[mark] != '_') {
      xml = text;
      return;
    }
    xml = std::string(text.substr(0, close + 1)) + "</AppendedData></VTKFile>";
    appended = text.substr(mark + 1);
  }
};

class VtuArrays {
 public:
  VtuArrays(const XmlFile& file, std::string_view appended, std::size_t file_size,
            const std::string& file_name)
      : file_(file), appended_(appended), file_size_(file_size), file_name_(file_name) {
    const pugi::xml_node root = file.root();
    order_ = choice(root, "byte_order", "LittleEndian", "BigEndian") ? std::endian::big
                                                                     : std::endian::little;
    size_type_.bytes = choice(root, "header_type", "UInt32", "UInt64") ? 8 : 4;
    is_raw_ = choice(root.child("AppendedData"), "encoding", "base64", "raw");
    for (const pugi::xml_node piece : root.child("UnstructuredGrid").children("Piece")) {
      for (const pugi::xml_node group : piece) {
        for (const pugi::xml_node array : group) {
          offsets_.insert(array.attribute("offset").as_ullong());
        }
      }
    }
  }

  /// Calls read(input, type), which must take all of the array's values.
  template <class Read>
  void with_values(pugi::xml_node array, std::vector<std::string>& warnings, const Read& read) {
    const StoredNumber type = type_of(array);
    const std::string place =
        fmt::format("{}: the array {}", file_name_,
                    in_quotes(array.attribute("Name").as_string(array.parent().name())));
    const bool is_text = is_word(array.attribute("format").as_string("ascii"), "ascii");
    const std::string content = is_text ? text_of(array) : bytes_of(array, place);
    std::optional<MixedReader> input;
    is_text ? input.emplace(content, place) : input.emplace(content, place, order_);
    read(*input, type);
    if (is_text ? !input->lines().any_word().empty() : input->bytes_left() != 0) {
      input->fail("it holds more values than the piece's counts call for");
    }
    input->warn_of_commas(warnings);
  }

 private:
  /// Whether the attribute has the second value. The first is the default.
  bool choice(pugi::xml_node node, const char* attribute, const char* first,
              const char* second) const {
    const std::string_view value = node.attribute(attribute).as_string(first);
    if (value != first && value != second) {
      file_.fail(node, fmt::format("{} must be {} or {}, not {}", attribute, first, second,
                                   in_quotes(value)));
    }
    return value == second;
  }

  [[nodiscard]] StoredNumber type_of(pugi::xml_node array) const {
    using Kind = StoredNumber::Kind;
    const std::string_view word = file_.required(array, "type");
    for (const auto& [stem, kind] : {std::pair{"Int", Kind::signed_integer},
                                     {"UInt", Kind::unsigned_integer},
                                     {"Float", Kind::real}}) {
      for (std::size_t bytes = kind == Kind::real ? 4 : 1; bytes <= 8; bytes *= 2) {
        if (word == fmt::format("{}{}", stem, 8 * bytes)) {
          return {kind, bytes};
        }
      }
    }
    file_.fail(array, fmt::format("the data type {} is not supported", in_quotes(word)));
  }

  /// Comments and keys of information may split it.
  static std::string text_of(pugi::xml_node array) {
    std::string text;
    for (const pugi::xml_node piece : array) {
      text.append(piece.value()).append("\n");
    }
    return text;
  }

  [[nodiscard]] std::string from_base64(pugi::xml_node array, std::string_view text) const {
    std::optional<std::string> bytes = base64_decoded(text);
    if (!bytes) {
      file_.fail(array, "the data is not base64");
    }
    return std::move(*bytes);
  }

  /// With its header, and perhaps with other bytes after it.
  [[nodiscard]] std::string stored_bytes(pugi::xml_node array) const {
    const std::string_view format = array.attribute("format").value();
    if (is_word(format, "binary")) {
      return from_base64(array, text_of(array));
    }
    if (!is_word(format, "appended")) {
      file_.fail(array,
                 fmt::format("the format {} is not ascii, binary or appended", in_quotes(format)));
    }
    const std::string_view offset = file_.required(array, "offset");
    const std::uint64_t start = array.attribute("offset").as_ullong();
    if (offset.find_first_not_of("0123456789") != std::string_view::npos ||
        start >= appended_.size()) {
      file_.fail(array, fmt::format(
                            "the offset {} is not within the appended data; is the file cut short?",
                            in_quotes(offset)));
    }
    const auto next = offsets_.upper_bound(start);
    const std::string_view data =
        appended_.substr(start, next == offsets_.end() ? std::string_view::npos : *next - start);
    return is_raw_ ? std::string(data) : from_base64(array, data.substr(0, data.find('<')));
  }

  /// Many arrays could name the same data, so all count against one limit.
  void take_room(std::size_t bytes) {
    unpacked_ += std::min<std::size_t>(bytes, SIZE_MAX / 4);
    require_modest_expansion(file_size_, unpacked_, file_name_);
  }

  std::string bytes_of(pugi::xml_node array, const std::string& place) {
    const std::string stored = stored_bytes(array);
    take_room(stored.size());
    MixedReader input(stored, place, order_);
    const auto size = [&] { return static_cast<std::size_t>(input.integer(size_type_, "a size")); };
    const auto take = [&](std::size_t count) {
      const std::size_t start = stored.size() - input.bytes_left();
      input.skip({.bytes = 1}, count);
      return std::string_view(stored).substr(start, count);
    };
    const std::string_view compressor = file_.root().attribute("compressor").value();
    if (compressor.empty()) {
      return std::string(take(size()));
    }
    if (compressor != "vtkZLibDataCompressor") {
      file_.fail(
          file_.root(),
          fmt::format("the compressor {} is not supported; save the file with zlib, or with none",
                      in_quotes(compressor)));
    }
    std::vector<std::size_t> packed_sizes(input.count(size_type_, "the count of blocks"));
    const std::size_t full = size();
    const std::size_t last = size();
    std::generate(packed_sizes.begin(), packed_sizes.end(), size);
    std::string bytes;
    for (const std::size_t& packed : packed_sizes) {
      const std::size_t expected = &packed == &packed_sizes.back() && last != 0 ? last : full;
      take_room(expected);
      const std::optional<std::string> block = inflated(take(packed), expected);
      if (!block) {
        input.fail("a block of zlib data is damaged");
      }
      bytes += *block;
    }
    return bytes;
  }

  const XmlFile& file_;
  std::string_view appended_;
  std::size_t file_size_;
  const std::string& file_name_;
  std::endian order_ = std::endian::little;
  StoredNumber size_type_{StoredNumber::Kind::unsigned_integer};
  bool is_raw_ = false;
  std::set<std::uint64_t> offsets_;
  std::size_t unpacked_ = 0;
};

class VtuReader {
 public:
  VtuReader(std::string_view text, const std::string& file_name, const std::string& region_array)
      : parts_(text),
        file_(parts_.xml, file_name),
        arrays_(file_, parts_.appended, text.size(), file_name),
        cells_(VolumeFormat::vtu, file_name, region_array) {}

  VolumeFile read() {
    const pugi::xml_node root = file_.root();
    if (const std::string_view type = file_.required(root, "type"); type != "UnstructuredGrid") {
      file_.fail(root, fmt::format("the dataset {} is not supported; merge it into one "
                                   "unstructured grid, and save that as .vtu",
                                   in_quotes(type)));
    }
    const pugi::xml_node grid = root.child("UnstructuredGrid");
    if (!grid.attribute("TimeValues").empty()) {
      file_.fail(grid, "a series of time steps is not supported; save one step");
    }
    for (const pugi::xml_node piece : grid.children("Piece")) {
      read_piece(piece);
    }
    // Each array has said so for itself.
    warnings().erase(std::unique(warnings().begin(), warnings().end()), warnings().end());
    return cells_.finish();
  }

 private:
  std::vector<std::string>& warnings() { return cells_.builder().warnings(); }

  static bool is_scalar(pugi::xml_node array) {
    return array.attribute("NumberOfComponents").as_int(1) <= 1;
  }

  void read_piece(pugi::xml_node piece) {
    const std::size_t points = file_.natural(piece, file_.required(piece, "NumberOfPoints"));
    const std::size_t cells = file_.natural(piece, file_.required(piece, "NumberOfCells"));
    if (cells == 0) {
      return;
    }
    const pugi::xml_node coordinates = piece.child("Points").child("DataArray");
    if (coordinates.attribute("NumberOfComponents").as_int() != 3) {
      file_.fail(piece, "it needs <Points> with a <DataArray> of 3 components");
    }
    const std::size_t first_point = cells_.points().size();
    arrays_.with_values(coordinates, warnings(), [&](MixedReader& input, StoredNumber type) {
      for (std::size_t left = points; left > 0; --left) {
        input.add_point(cells_.points(), type);
      }
    });
    read_cells(piece, cells, first_point);
    for (const pugi::xml_node array : piece.child("CellData").children("DataArray")) {
      const std::string name = array.attribute("Name").value();
      if (is_scalar(array) && cells_.wants_cell_array(name)) {
        arrays_.with_values(array, warnings(), [&](MixedReader& input, StoredNumber type) {
          cells_.read_cell_array(name, input, type, cells);
        });
      }
    }
    if (const auto ghosts =
            piece.child("PointData").find_child_by_attribute("Name", "vtkGhostType")) {
      arrays_.with_values(ghosts, warnings(), [&](MixedReader& input, StoredNumber type) {
        cells_.read_point_ghosts(input, type, points);
      });
    }
  }

  void read_cells(pugi::xml_node piece, std::size_t count, std::size_t first_point) {
    const auto with_list = [&](const char* name, const auto& read) {
      const pugi::xml_node array = piece.child("Cells").find_child_by_attribute("Name", name);
      if (array.empty()) {
        file_.fail(piece, fmt::format("its <Cells> lack the array '{}'", name));
      }
      arrays_.with_values(array, warnings(), read);
    };
    std::vector<std::int64_t> ends{0};
    with_list("offsets", [&](MixedReader& input, StoredNumber type) {
      while (ends.size() <= count) {
        ends.push_back(input.integer(type, "a cell's offset"));
      }
      if (!std::is_sorted(ends.begin(), ends.end())) {
        input.fail("the offsets must ascend");
      }
    });
    std::vector<std::uint32_t> nodes;
    with_list("connectivity", [&](MixedReader& input, StoredNumber type) {
      while (std::ssize(nodes) < ends.back()) {
        nodes.push_back(cells_.read_point_index(input, type, first_point));
      }
    });
    with_list("types", [&](MixedReader& input, StoredNumber type) {
      for (std::size_t cell = 0; cell < count; ++cell) {
        cells_.add(input, input.integer(type, "a cell's type"),
                   {nodes.begin() + ends[cell], nodes.begin() + ends[cell + 1]});
      }
    });
  }

  VtuParts parts_;
  XmlFile file_;
  VtuArrays arrays_;
  VtkCells cells_;
};

}  // namespace

VolumeFile parse_vtu(std::string_view bytes, const std::string& file_name,
                     const std::string& region_array) {
  std::string storage;
  return VtuReader(decoded_text(bytes, storage), file_name, region_array).read();
}

}  // namespace poinsot
