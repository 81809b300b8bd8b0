#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>
#include <system_error>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/surface/readers.hpp"
#include "io/text/field_table.hpp"
#include "io/volume/volume_builder.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// A TetGen file: a row of counts, and then that many numbered rows.
class TetgenTable {
 public:
  TetgenTable(std::string_view bytes, const std::string& file_name, std::string_view items)
      : table_(bytes, file_name), items_(items) {
    if (!table_.first_numeric_row()) {
      table_.fail(fmt::format("the file must start with its count of {}", items));
    }
    declared_ = heading(0, 0, fmt::format("the count of {}", items));
  }

  /// A number of the first row, which may leave it out.
  std::size_t heading(std::size_t column, std::size_t otherwise, std::string_view what) {
    return column < table_.size() ? declared_count(table_, table_.integer(column, what), what)
                                  : otherwise;
  }

  /// Moves to the next row, which must have this many columns or more. False after the last.
  bool next(std::size_t columns) {
    if (!table_.next_row()) {
      if (read_ < declared_) {
        table_.fail(
            fmt::format("the file is cut short: it has {} of {} {}", read_, declared_, items_));
      }
      return false;
    }
    if (++read_ > declared_) {
      table_.fail(fmt::format("there are more rows than the {} {} declared", declared_, items_));
    }
    if (table_.size() < columns) {
      table_.fail(fmt::format("this row needs {} columns, but has {}", columns, table_.size()));
    }
    return true;
  }

  FieldTable& row() { return table_; }

 private:
  FieldTable table_;
  std::string_view items_;
  std::size_t declared_ = 0;
  std::size_t read_ = 0;
};

class TetgenReader {
 public:
  TetgenReader(std::string_view nodes, const std::string& nodes_name, const std::string& file_name)
      : builder_(VolumeFormat::tetgen, file_name) {
    TetgenTable table(nodes, nodes_name, "nodes");
    if (const std::size_t dimension = table.heading(1, 3, "the dimension"); dimension != 3) {
      table.row().fail(fmt::format("the nodes have {} dimensions, not 3", dimension));
    }
    for (std::int64_t index = 0; table.next(4); ++index) {
      const std::int64_t number = table.row().integer(0, "a node's number");
      first_number_ = index == 0 && number == 1 ? 1 : first_number_;
      if (number != first_number_ + index) {
        table.row().fail("the nodes must be numbered in order, from 0 or 1");
      }
      table.row().add_point(builder_.points(), 1);
    }
    table.row().warn_of_commas(builder_.warnings());
  }

  VolumeFile with_elements(TetgenTable& table) {
    const std::size_t nodes = table.heading(1, 4, "the count of an element's nodes");
    const std::size_t attributes = table.heading(2, 0, "the count of attributes");
    if (nodes != 4 && nodes != 10) {
      table.row().fail(fmt::format("a tetrahedron has 4 or 10 nodes, not {}", nodes));
    }
    std::string_view written;
    std::uint32_t region = 0;
    while (table.next(1 + nodes + attributes)) {
      add(table.row(), {.dimension = 3, .corners = 4, .nodes = nodes});
      if (attributes > 0 && (written.empty() || table.row()[nodes + attributes] != written)) {
        written = table.row()[nodes + attributes];
        region =
            builder_.region({to_decimal(table.row().number(nodes + attributes, "a region"), 17)});
      }
      builder_.elements().back().region = region;
    }
    table.row().warn_of_commas(builder_.warnings());
    return builder_.finish();
  }

  VolumeFile with_faces(TetgenTable& table) {
    while (table.next(4)) {
      add(table.row(), {.dimension = 2, .corners = 3, .nodes = 3});
    }
    return builder_.finish();
  }

 private:
  void add(const FieldTable& row, const ElementType& type) {
    std::array<std::uint32_t, 10> nodes{};
    const auto count = static_cast<std::int64_t>(builder_.points().size());
    for (std::size_t i = 0; i < type.nodes; ++i) {
      const std::int64_t number = row.integer(1 + i, "a node's number");
      if (number < first_number_ || number - first_number_ >= count) {
        row.fail(fmt::format("this row uses node {}, but there are {} nodes, numbered from {}",
                             number, count, first_number_));
      }
      nodes.at(i) = static_cast<std::uint32_t>(number - first_number_);
    }
    builder_.add(type, std::span(nodes).first(type.nodes), row.integer(0, "a row's number"));
  }

  VolumeBuilder builder_;
  std::int64_t first_number_ = 0;
};

std::filesystem::path without_gz(std::filesystem::path path) {
  return is_word(path.extension().string(), ".gz") ? path.replace_extension() : path;
}

bool has_tetgen_extension(const std::filesystem::path& path, std::string_view extension) {
  return content_extension(path) == extension;
}

/// The file itself if it has this extension, or else one beside it that has.
std::optional<std::filesystem::path> tetgen_partner(const std::filesystem::path& path,
                                                    const std::string& extension) {
  if (has_tetgen_extension(path, extension)) {
    return path;
  }
  const std::string stem = without_gz(path).replace_extension().string();
  std::string upper = extension;
  std::transform(upper.begin() + 1, upper.end(), upper.begin() + 1,
                 [](char letter) { return static_cast<char>(letter - 'a' + 'A'); });
  const std::string capital = upper.substr(0, 2) + extension.substr(2);
  for (const std::string& ending : {extension, upper, capital}) {
    for (const char* packed : {"", ".gz", ".GZ"}) {
      std::filesystem::path candidate = fmt::format("{}{}{}", stem, ending, packed);
      if (std::error_code ignored; std::filesystem::is_regular_file(candidate, ignored)) {
        return candidate;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

bool is_tetgen_name(const std::filesystem::path& path) {
  return has_tetgen_extension(path, ".node") || has_tetgen_extension(path, ".ele") ||
         has_tetgen_extension(path, ".face");
}

VolumeFile parse_tetgen_elements(std::string_view nodes, const std::string& nodes_name,
                                 std::string_view elements, const std::string& elements_name) {
  TetgenTable table(elements, elements_name, "elements");
  return TetgenReader(nodes, nodes_name, elements_name).with_elements(table);
}

VolumeFile parse_tetgen_faces(std::string_view nodes, const std::string& nodes_name,
                              std::string_view faces, const std::string& faces_name) {
  TetgenTable table(faces, faces_name, "faces");
  return TetgenReader(nodes, nodes_name, faces_name).with_faces(table);
}

VolumeFile read_tetgen(const std::filesystem::path& path) {
  const std::string own = read_bytes(path);
  const auto nodes = tetgen_partner(path, ".node");
  const auto elements =
      has_tetgen_extension(path, ".face") ? std::nullopt : tetgen_partner(path, ".ele");
  const auto cells = elements ? elements : tetgen_partner(path, ".face");
  if (!nodes || !cells) {
    throw Error(
        fmt::format("{}: TetGen's files come in pairs, and the {} file of this name is missing",
                    printable(path.string()), nodes ? ".ele or .face" : ".node"));
  }
  const std::string other = read_bytes(*nodes == path ? *cells : *nodes);
  return (elements ? parse_tetgen_elements : parse_tetgen_faces)(
      *nodes == path ? own : other, nodes->string(), *nodes == path ? other : own, cells->string());
}

}  // namespace poinsot
