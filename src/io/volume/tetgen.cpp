#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <system_error>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/surface/readers.hpp"
#include "io/text/field_table.hpp"
#include "io/volume/boundary_faces.hpp"
#include "io/volume/readers.hpp"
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
    // meshio starts each block of elements with its counts.
    if (read_ == declared_ && table_.estimate(0) > 0 && items_ == "elements" &&
        table_.size() == 3) {
      declared_ += heading(0, 0, "the count of elements");
      return next(columns);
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

/// From meshio's comment "attribute names: a, b". Without that, their numbers from 1.
std::vector<std::string> attribute_names(std::string_view above, std::size_t count) {
  constexpr std::string_view mark = "attribute names:";
  std::vector<std::string> names;
  if (const std::size_t start = above.find(mark); start != std::string_view::npos) {
    std::string_view list = above.substr(start + mark.size());
    for (list = list.substr(0, list.find_first_of("\r\n")); !list.empty();) {
      std::string_view name = list.substr(0, list.find(','));
      list.remove_prefix(std::min(name.size() + 1, list.size()));
      name.remove_prefix(std::min(name.find_first_not_of(" \t"), name.size()));
      names.emplace_back(name.substr(0, name.find_last_not_of(" \t") + 1));
    }
  }
  if (names.size() != count) {
    names.clear();
    while (names.size() < count) {
      names.push_back(std::to_string(names.size() + 1));
    }
  }
  return names;
}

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

  VolumeFile with_elements(TetgenTable& table, const std::string& region_attribute) {
    const std::size_t nodes = table.heading(1, 4, "the count of an element's nodes");
    const std::size_t attributes = table.heading(2, 0, "the count of attributes");
    if (nodes != 4 && nodes != 10) {
      table.row().fail(fmt::format("a tetrahedron has 4 or 10 nodes, not {}", nodes));
    }
    const std::optional<std::size_t> chosen =
        choose_attribute(table.row(), attributes, region_attribute);
    const std::size_t column = 1 + nodes + chosen.value_or(0);
    std::string_view written;
    std::uint32_t region = 0;
    while (table.next(1 + nodes + attributes)) {
      add(table.row(), {.dimension = 3, .corners = 4, .nodes = nodes});
      if (chosen && (written.empty() || table.row()[column] != written)) {
        written = table.row()[column];
        region = builder_.region({to_decimal(table.row().number(column, "a region"), 17)});
      }
      builder_.elements().back().region = region;
    }
    table.row().warn_of_commas(builder_.warnings());
    return builder_.finish();
  }

  /// The tetrahedra of the same mesh, if they are known, tell its boundary for certain.
  VolumeFile with_faces(TetgenTable& table, const std::vector<VolumeElement>& tetrahedra) {
    const std::size_t markers =
        std::min<std::size_t>(table.heading(1, 0, "the count of markers"), 1);
    std::vector<bool> is_unmarked;
    std::vector<bool> has_two_sides;
    while (table.next(4)) {
      const FieldTable& row = table.row();
      add(row, {.dimension = 2, .corners = 3, .nodes = 3});
      // The option -o2 puts three more nodes before the marker, and -nn two tetrahedra after it.
      const std::size_t last = row.size() - 1;
      const bool has_sides = row.size() == 6 + markers || row.size() == 9 + markers;
      has_two_sides.push_back(has_sides && row.is_digits(last) && row.is_digits(last - 1));
      is_unmarked.push_back(markers == 1 && last > 3 && row[has_sides ? last - 2 : last] == "0");
    }
    VolumeFile file = builder_.finish();
    std::vector<Triangle>& faces = file.surface.triangles;
    const std::size_t listed = faces.size();
    if (!keep_boundary_of(tetrahedra, file.surface)) {
      const auto is_mixed = [](const std::vector<bool>& flags) {
        return std::adjacent_find(flags.begin(), flags.end(), std::not_equal_to<>()) != flags.end();
      };
      if (is_mixed(has_two_sides) || (is_mixed(is_unmarked) && has_branching_edge(faces))) {
        const std::vector<bool>& is_inner = is_mixed(has_two_sides) ? has_two_sides : is_unmarked;
        const std::vector<Triangle> all = std::exchange(faces, {});
        for (std::size_t face = 0; face < all.size(); ++face) {
          if (!is_inner[face]) {
            faces.push_back(all[face]);
          }
        }
      }
      if (turn_outward(file.surface) && faces.size() == listed &&
          has_several_shells(file.surface)) {
        file.warnings.emplace_back(
            "a shell within another may bound a cavity or a region, and only the .ele file, which "
            "is missing, tells which");
      }
    }
    if (faces.size() < listed) {
      file.warnings.push_back(fmt::format("{} within the body, and left out",
                                          counted(listed - faces.size(), "face is", "faces are")));
    }
    return file;
  }

 private:
  /// TetGen itself puts the region last.
  std::optional<std::size_t> choose_attribute(const FieldTable& counts, std::size_t attributes,
                                              const std::string& asked) {
    constexpr std::size_t most = 1000;
    if (attributes > most) {
      counts.fail(fmt::format("an element passes the limit of {} attributes", most));
    }
    const std::vector<std::string> names = attribute_names(counts.above(), attributes);
    const std::vector<std::string> numbers = attribute_names({}, attributes);
    const bool by_number = std::count(numbers.begin(), numbers.end(), asked) != 0;
    return builder_.choose_region_array(
        by_number ? numbers : names, asked,
        attributes == 0 ? std::nullopt : std::optional(attributes - 1));
  }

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

/// Those of the .ele file beside a .face file. None if there is no such file, or it does not fit.
std::vector<VolumeElement> tetrahedra_beside(const std::filesystem::path& path,
                                             std::string_view nodes) {
  const auto elements = tetgen_partner(path, ".ele");
  try {
    return elements ? parse_tetgen_elements(nodes, "", read_bytes(*elements), "").volume.elements
                    : std::vector<VolumeElement>{};
  } catch (const Error&) {
    return {};
  }
}

}  // namespace

bool is_tetgen_name(const std::filesystem::path& path) {
  return has_tetgen_extension(path, ".node") || has_tetgen_extension(path, ".ele") ||
         has_tetgen_extension(path, ".face");
}

VolumeFile parse_tetgen_elements(std::string_view nodes, const std::string& nodes_name,
                                 std::string_view elements, const std::string& elements_name) {
  TetgenTable table(elements, elements_name, "elements");
  return TetgenReader(nodes, nodes_name, elements_name).with_elements(table, {});
}

VolumeFile parse_tetgen_faces(std::string_view nodes, const std::string& nodes_name,
                              std::string_view faces, const std::string& faces_name) {
  TetgenTable table(faces, faces_name, "faces");
  return TetgenReader(nodes, nodes_name, faces_name).with_faces(table, {});
}

VolumeFile read_tetgen(const std::filesystem::path& path) { return read_tetgen_pair(path, {}); }

VolumeFile read_tetgen_pair(const std::filesystem::path& path,
                            const std::string& region_attribute) {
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
  const std::string& node_bytes = *nodes == path ? own : other;
  TetgenTable table(*nodes == path ? other : own, cells->string(), elements ? "elements" : "faces");
  TetgenReader reader(node_bytes, nodes->string(), cells->string());
  return elements ? reader.with_elements(table, region_attribute)
                  : reader.with_faces(table, tetrahedra_beside(path, node_bytes));
}

}  // namespace poinsot
