#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "io/text/encoding.hpp"
#include "io/text/mixed_reader.hpp"
#include "io/volume/volume_builder.hpp"

namespace poinsot {
namespace {

constexpr std::array<ElementType, 50> gmsh_types{{
    {4, 3, 4, 4},     {2, 2, 3, 3},    {1, 1, 2, 2},    {15, 0, 1, 1},   {3, 2, 4, 4},
    {5, 3, 8, 8},     {6, 3, 6, 6},    {7, 3, 5, 5},    {8, 1, 2, 3},    {9, 2, 3, 6},
    {10, 2, 4, 9},    {11, 3, 4, 10},  {12, 3, 8, 27},  {13, 3, 6, 18},  {14, 3, 5, 14},
    {16, 2, 4, 8},    {17, 3, 8, 20},  {18, 3, 6, 15},  {19, 3, 5, 13},  {20, 2, 3, 9},
    {21, 2, 3, 10},   {22, 2, 3, 12},  {23, 2, 3, 15},  {24, 2, 3, 15},  {25, 2, 3, 21},
    {26, 1, 2, 4},    {27, 1, 2, 5},   {28, 1, 2, 6},   {29, 3, 4, 20},  {30, 3, 4, 35},
    {31, 3, 4, 56},   {32, 3, 4, 22},  {33, 3, 4, 28},  {36, 2, 4, 16},  {37, 2, 4, 25},
    {38, 2, 4, 36},   {39, 2, 4, 12},  {40, 2, 4, 16},  {41, 2, 4, 20},  {90, 3, 6, 40},
    {91, 3, 6, 75},   {92, 3, 8, 64},  {93, 3, 8, 125}, {94, 3, 8, 216}, {99, 3, 8, 32},
    {106, 3, 6, 126}, {118, 3, 5, 30}, {119, 3, 5, 55}, {120, 3, 5, 91}, {137, 3, 4, 16},
}};

/// Moves past any title or comments, to just after $MeshFormat.
bool find_mesh_format(LineReader& lines) {
  for (int line = 0; line < 50 && lines.next_line(); ++line) {
    if (is_word(lines.word(), "$meshformat")) {
      return true;
    }
  }
  return false;
}

class GmshReader {
 public:
  GmshReader(std::string_view bytes, const std::string& file_name)
      : input_(bytes, file_name), builder_(VolumeFormat::gmsh, file_name) {}

  VolumeFile read() {
    read_format();
    while (input_.lines().next_line()) {
      const std::string_view heading = input_.lines().word();
      if (heading.starts_with('$')) {
        read_section(heading.substr(1));
      }
    }
    if (!has_elements_) {
      input_.fail("the file has no $Elements section; is it cut short?");
    }
    name_regions();
    input_.warn_of_commas(builder_.warnings());
    return builder_.finish();
  }

 private:
  using Tags = std::vector<std::int64_t>;
  static constexpr StoredNumber int32{};
  static constexpr StoredNumber float64{StoredNumber::Kind::real, 8};

  void read_format() {
    LineReader& lines = input_.lines();
    if (!find_mesh_format(lines)) {
      input_.fail("a Gmsh file starts with $MeshFormat");
    }
    const std::string_view version = lines.any_word();
    std::string with_point(version);
    std::replace(with_point.begin(), with_point.end(), ',', '.');
    const Rational number = lines.number(with_point, "the version");
    in_blocks_ = number == Rational(41, 10);
    if (!in_blocks_ && round_to_integer(number, Rounding::down) != 2) {
      input_.fail(fmt::format("MSH version {} is not supported; save it as version 4.1 or 2.2",
                              in_quotes(version)));
    }
    const bool binary = lines.integer(lines.word(), "the file type") != 0;
    const std::int64_t bytes = lines.integer(lines.word(), "the data size");
    if (binary) {
      if (bytes != 8 && !(in_blocks_ && bytes == 4)) {
        input_.fail(fmt::format("a data size of {} bytes is not supported", bytes));
      }
      size_ = in_blocks_ ? StoredNumber{StoredNumber::Kind::unsigned_integer,
                                        static_cast<std::size_t>(bytes)}
                         : int32;
      input_.set_binary(input_.after_line().starts_with('\1') ? std::endian::little
                                                              : std::endian::big);
      if (input_.integer(int32, "the mark of the byte order") != 1) {
        input_.fail("the header says binary, but the binary 1 that must follow it is missing");
      }
    }
    require_end("meshformat", "MeshFormat");
  }

  void require_end(const std::string& section, std::string_view written) {
    if (!input_.accept("$end" + section)) {
      input_.fail(fmt::format("{} should end here; its counts are wrong, or the file is cut short",
                              in_quotes("$" + std::string(written))));
    }
  }

  void read_section(std::string_view written) {
    const std::string section = lower_case(written);
    if (section == "physicalnames") {
      read_physical_names();
    } else if (in_blocks_ && (section == "entities" || section == "partitionedentities")) {
      read_entities(section != "entities");
    } else if (section == "nodes" || section == "parametricnodes") {
      read_nodes(section != "nodes");
    } else if (section == "elements") {
      has_elements_ = true;
      in_blocks_ ? read_element_blocks() : read_element_list();
    } else {
      warn_unless_harmless(written);
      const std::string end = "$end" + section;
      while (input_.lines().next_line()) {
        if (is_word(input_.lines().word(), end)) {
          return;
        }
      }
    }
    require_end(section, written);
  }

  void warn_unless_harmless(std::string_view section) {
    constexpr std::size_t most = 10;
    if (builder_.warnings().size() < most &&
        !is_any_word(section, {"comment", "comments", "entities", "periodic", "ghostelements",
                               "parametrizations", "nodedata", "elementdata", "elementnodedata",
                               "interpolationscheme", "meshformat"})) {
      builder_.warnings().push_back(
          fmt::format("the unknown section {} was ignored", in_quotes("$" + std::string(section))));
    }
  }

  void read_physical_names() {
    for (std::size_t left = input_.heading_count("the count of names"); left > 0; --left) {
      LineReader& lines = input_.lines();
      const std::int64_t dimension = lines.integer(lines.any_word(), "a group's dimension");
      const std::int64_t tag = lines.integer(lines.word(), "a group's tag");
      const std::string_view rest = lines.rest_of_line();
      const std::size_t open = rest.find('"');
      const std::size_t close = rest.rfind('"');
      if (dimension == 3 && open < close) {
        constexpr std::size_t longest = 256;  // twice what Gmsh allows
        if (close - open - 1 > longest) {
          input_.fail(fmt::format("a group's name passes the limit of {} bytes", longest));
        }
        group_names_[std::to_string(tag)] = rest.substr(open + 1, close - open - 1);
      }
      while (!lines.word().empty()) {
      }
    }
  }

  Tags read_tags(std::string_view what) {
    Tags tags;
    for (std::size_t left = input_.count(size_, "a count of tags"); left > 0; --left) {
      tags.push_back(input_.integer(int32, what));
    }
    return tags;
  }

  void read_entities(bool partitioned) {
    if (partitioned) {
      input_.skip(size_, 1);
      for (std::size_t left = input_.count(size_, "the count of ghost entities"); left > 0;
           --left) {
        ghost_entities_.insert(input_.integer(int32, "a ghost entity"));
        input_.skip(int32, 1);
      }
    }
    std::array<std::size_t, 4> counts{};
    for (std::size_t& count : counts) {
      count = input_.count(size_, "a count of entities");
    }
    // Each dimension has its own tags, and ghosts are of the highest.
    ghost_dimension_ = counts[3] != 0 ? 3 : 2;
    for (std::size_t dimension = 0; dimension < 4; ++dimension) {
      for (std::size_t left = counts[dimension]; left > 0; --left) {
        const std::int64_t tag = input_.integer(int32, "an entity's tag");
        std::int64_t parent = tag;
        if (partitioned) {
          input_.skip(int32, 1);
          parent = input_.integer(int32, "an entity's parent");
          read_tags("a partition");
        }
        input_.skip(float64, dimension == 0 ? 3 : 6);
        const Tags groups = read_tags("a physical group");
        if (dimension > 0) {
          read_tags("a bounding entity");
        }
        if (dimension == 3) {
          volume_regions_[tag] = region_of(groups, parent);
        }
      }
    }
  }

  std::uint32_t region_of(const Tags& groups, std::int64_t entity) {
    if (groups.size() > max_region_groups) {
      input_.fail(
          fmt::format("an element passes the limit of {} physical groups", max_region_groups));
    }
    std::vector<std::string> names;
    for (const std::int64_t group : groups) {
      // A negative tag only asks for the opposite orientation.
      if (group != 0) {
        names.push_back(std::to_string(group).substr(group < 0 ? 1 : 0));
      }
    }
    if (names.empty()) {
      names.push_back(fmt::format("volume-{}", entity));
    }
    return builder_.region(names);
  }

  void name_regions() {
    for (Region& region : builder_.regions()) {
      for (std::size_t i = 0, tags = region.names.size(); i < tags; ++i) {
        if (const auto found = group_names_.find(region.names[i]); found != group_names_.end()) {
          region.names.push_back(found->second);
        }
      }
    }
  }

  void read_node_tag() {
    nodes_.emplace_back(input_.integer(size_, "a node's tag"),
                        static_cast<std::uint32_t>(nodes_.size()));
  }

  void read_nodes(bool parametric) {
    if (!nodes_.empty()) {
      input_.fail("a second $Nodes section is not supported; save one mesh to a file");
    }
    if (in_blocks_) {
      read_node_blocks();
    } else {
      for (std::size_t left = input_.heading_count("the count of nodes"); left > 0; --left) {
        read_node_tag();
        input_.add_point(builder_.points(), float64);
        if (parametric) {  // its entity, and its place on that curve or surface
          const std::int64_t dimension = input_.integer(int32, "a node's dimension");
          input_.skip(int32, 1);
          input_.skip(float64, dimension == 1 ? 1 : dimension == 2 ? 2 : 0);
        }
      }
    }
    std::sort(nodes_.begin(), nodes_.end());
    const auto twice = std::adjacent_find(nodes_.begin(), nodes_.end(),
                                          [](auto a, auto b) { return a.first == b.first; });
    if (twice != nodes_.end()) {
      input_.fail(fmt::format("two nodes have the tag {}", twice->first));
    }
  }

  void read_node_blocks() {
    std::size_t blocks = input_.count(size_, "the count of blocks");
    for (input_.skip(size_, 3); blocks > 0; --blocks) {
      const std::size_t dimension = input_.count(int32, "a block's dimension");
      input_.skip(int32, 1);
      const bool parametric = input_.integer(int32, "a block's parametric flag") != 0;
      const std::size_t count = input_.count(size_, "a block's count of nodes");
      for (std::size_t i = 0; i < count; ++i) {
        read_node_tag();
      }
      for (std::size_t i = 0; i < count; ++i) {
        input_.add_point(builder_.points(), float64);
        input_.skip(float64, parametric ? dimension : 0);
      }
    }
  }

  const ElementType& read_type() {
    const std::int64_t code = input_.integer(int32, "an element's type");
    for (const ElementType& type : gmsh_types) {
      if (type.code == code) {
        return type;
      }
    }
    input_.fail(fmt::format("element type {} is not supported; save a mesh of order 1 or 2", code));
  }

  /// The first node whose tag is not less. Tags mostly have no gaps, which spares the search.
  [[nodiscard]] auto find_node(std::int64_t tag) const {
    const std::uint64_t guess =
        static_cast<std::uint64_t>(tag) - (nodes_.empty() ? 0 : nodes_.front().first);
    return guess < nodes_.size() && nodes_[guess].first == tag
               ? nodes_.begin() + static_cast<std::ptrdiff_t>(guess)
               : std::lower_bound(nodes_.begin(), nodes_.end(), std::pair(tag, 0U));
  }

  /// Makes room for the elements that a count promises, as far as the file could hold them.
  void expect_elements(std::size_t count) {
    std::vector<VolumeElement>& elements = builder_.elements();
    const std::size_t size = elements.size() + std::min(count, input_.bytes_left() / 16);
    if (size > elements.capacity()) {
      elements.reserve(std::max(size, 2 * elements.capacity()));
    }
  }

  void read_corners(const ElementType& type, std::int64_t number) {
    corners_.clear();
    for (std::size_t i = 0; i < type.nodes; ++i) {
      const std::int64_t tag = input_.integer(size_, "an element's node");
      const auto node = find_node(tag);
      if (node == nodes_.end() || node->first != tag) {
        input_.fail(fmt::format("element {} uses node {}, which $Nodes lacks", number, tag));
      }
      corners_.push_back(node->second);
    }
  }

  void read_element_blocks() {
    std::size_t blocks = input_.count(size_, "the count of blocks");
    for (input_.skip(size_, 3); blocks > 0; --blocks) {
      input_.skip(int32, 1);
      const std::int64_t entity = input_.integer(int32, "a block's entity");
      const ElementType& type = read_type();
      if (type.dimension == 3 && !volume_regions_.contains(entity)) {
        volume_regions_[entity] = region_of({}, entity);
      }
      std::size_t left = input_.count(size_, "a block's count of elements");
      expect_elements(type.dimension == 3 ? left : 0);
      for (; left > 0; --left) {
        const std::int64_t number = input_.integer(size_, "an element's tag");
        if (type.dimension == ghost_dimension_ && ghost_entities_.contains(entity)) {
          input_.skip(size_, type.nodes);
          builder_.add_ghost();
          continue;
        }
        read_corners(type, number);
        builder_.add(type, corners_, number);
        if (type.dimension == 3) {
          builder_.elements().back().region = volume_regions_[entity];
        }
      }
    }
  }

  void read_element_list() {
    std::size_t left = input_.heading_count("the count of elements");
    for (expect_elements(left); left > 0;) {
      if (!input_.is_binary()) {
        const std::int64_t number = input_.integer(int32, "an element's number");
        const ElementType& type = read_type();
        read_listed_element(type, number, input_.count(int32, "an element's count of tags"));
        --left;
        continue;
      }
      const ElementType& type = read_type();
      std::size_t run = input_.count(int32, "the length of a run of elements");
      const std::size_t tags = input_.count(int32, "an element's count of tags");
      if (run > left) {
        input_.fail("there are more elements than the section declares");
      }
      for (left -= run; run > 0; --run) {
        read_listed_element(type, input_.integer(int32, "an element's number"), tags);
      }
    }
  }

  /// Version 2 lists an element once for each physical group that it is in, one after another.
  void read_listed_element(const ElementType& type, std::int64_t number, std::size_t tags) {
    const std::int64_t group = tags > 0 ? input_.integer(int32, "a physical group") : 0;
    const std::int64_t entity = tags > 1 ? input_.integer(int32, "an element's entity") : 0;
    input_.skip(int32, tags > 2 ? tags - 2 : 0);
    previous_corners_.swap(corners_);
    read_corners(type, number);
    const bool repeats = corners_ == previous_corners_ && type.code == previous_type_ &&
                         std::find(groups_.begin(), groups_.end(), group) == groups_.end();
    previous_type_ = type.code;
    if (!repeats) {
      groups_.clear();
      builder_.add(type, corners_, number);
    }
    groups_.push_back(group);
    if (type.dimension == 3 || groups_.size() > max_region_groups) {
      if (!last_region_ || last_region_->groups != groups_ || last_region_->entity != entity) {
        last_region_ = {groups_, entity, region_of(groups_, entity)};
      }
      builder_.elements().back().region = last_region_->index;
    }
  }

  struct NamedRegion {
    Tags groups;
    std::int64_t entity;
    std::uint32_t index;
  };

  MixedReader input_;
  VolumeBuilder builder_;
  bool in_blocks_ = false;  // version 4.1
  bool has_elements_ = false;
  StoredNumber size_ = int32;
  std::map<std::string, std::string> group_names_;
  std::map<std::int64_t, std::uint32_t> volume_regions_;
  std::vector<std::pair<std::int64_t, std::uint32_t>> nodes_;  // a tag, and its point
  std::vector<std::uint32_t> corners_;
  std::vector<std::uint32_t> previous_corners_;
  std::int64_t previous_type_ = 0;
  Tags groups_;
  std::optional<NamedRegion> last_region_;  // most elements are in that of the one before
  std::set<std::int64_t> ghost_entities_;
  int ghost_dimension_ = 3;
};

}  // namespace

bool looks_like_gmsh(std::string_view bytes) {
  return find_mesh_format(MixedReader(bytes.substr(0, 8192), "").lines());
}

VolumeFile parse_gmsh(std::string_view bytes, const std::string& file_name) {
  return GmshReader(bytes, file_name).read();
}

}  // namespace poinsot
