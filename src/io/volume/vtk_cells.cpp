#include "io/volume/vtk_cells.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

/// A count of 0 is any count.
constexpr std::array<ElementType, 33> vtk_types{{
    {10, 3, 4, 4},  {5, 2, 3, 3},   {0, 0, 0, 0},   {1, 0, 1, 1},   {2, 0, 0, 0},  {3, 1, 2, 2},
    {4, 1, 0, 0},   {6, 2, 0, 0},   {7, 2, 0, 0},   {8, 2, 4, 4},   {9, 2, 4, 4},  {11, 3, 8, 8},
    {12, 3, 8, 8},  {13, 3, 6, 6},  {14, 3, 5, 5},  {21, 1, 0, 0},  {22, 2, 3, 6}, {23, 2, 4, 8},
    {24, 3, 4, 10}, {25, 3, 8, 20}, {26, 3, 6, 15}, {27, 3, 5, 13}, {28, 2, 4, 9}, {29, 3, 8, 27},
    {32, 3, 6, 18}, {34, 2, 3, 7},  {35, 1, 0, 0},  {68, 1, 0, 0},  {69, 2, 3, 0}, {70, 2, 4, 0},
    {71, 3, 4, 0},  {72, 3, 8, 0},  {73, 3, 6, 0},
}};
constexpr std::int64_t vtk_pixel = 8;
constexpr std::int64_t vtk_voxel = 11;

bool is_ghost_array(const std::string& name) {
  return name == "vtkGhostType" || name == "vtkGhostLevels";
}

/// Some programs store the flags as reals.
std::uint64_t read_ghost_flags(MixedReader& input, StoredNumber type) {
  constexpr std::string_view what = "a ghost flag";
  const std::int64_t flags =
      type.kind == StoredNumber::Kind::real
          ? LineReader({}, "the ghost array").integer(input.label(type, what), what)
          : input.integer(type, what);
  return static_cast<std::uint64_t>(flags);
}

}  // namespace

VtkCells::VtkCells(VolumeFormat format, const std::string& file_name, std::string region_array)
    : builder_(format, file_name), file_name_(file_name), region_array_(std::move(region_array)) {}

std::uint32_t VtkCells::read_point_index(MixedReader& input, StoredNumber type,
                                         std::size_t first_point) {
  const std::int64_t index = input.integer(type, "a cell's point");
  const std::size_t count = points().size() - first_point;
  if (index < 0 || static_cast<std::size_t>(index) >= count) {
    input.fail(fmt::format("a cell uses point {}, but there are {} points, numbered from 0", index,
                           count));
  }
  return static_cast<std::uint32_t>(first_point + static_cast<std::size_t>(index));
}

void VtkCells::add(const MixedReader& input, std::int64_t code,
                   std::span<const std::uint32_t> nodes) {
  const auto* const type = std::find_if(vtk_types.begin(), vtk_types.end(),
                                        [&](const ElementType& t) { return t.code == code; });
  if (type == vtk_types.end()) {
    input.fail(fmt::format("cell {} has type {}, which is not supported; tetrahedralize the mesh",
                           size(), code));
  }
  if (nodes.size() < type->corners || (type->nodes != 0 && nodes.size() != type->nodes)) {
    input.fail(fmt::format("cell {} has {}, which does not fit its type, {}", size(),
                           counted(nodes.size(), "point"), code));
  }
  has_volume_ = has_volume_ || type->dimension == 3;
  types_.push_back(type);
  nodes_.insert(nodes_.end(), nodes.begin(), nodes.end());
  offsets_.push_back(nodes_.size());
}

bool VtkCells::wants_cell_array(const std::string& name) {
  if (is_ghost_array(name)) {
    return true;
  }
  const bool may_hold_regions =
      region_array_.empty() ? region_array_rank(name) > 0 : name == region_array_;
  constexpr std::size_t most = 100;
  if ((may_hold_regions || array_names_.size() < most) &&
      std::find(array_names_.begin(), array_names_.end(), name) == array_names_.end()) {
    array_names_.push_back(name);
  }
  return may_hold_regions && has_volume_;
}

void VtkCells::read_cell_array(const std::string& name, MixedReader& input, StoredNumber type,
                               std::size_t count) {
  if (is_ghost_array(name)) {
    // The bits of a duplicate, of a cell that finer ones replace, and of a hidden one.
    const std::uint64_t absent = name == "vtkGhostType" ? 1U | 8U | 32U : UINT64_MAX;
    std::vector<bool> flags(count);
    for (std::size_t cell = 0; cell < count; ++cell) {
      flags[cell] = (read_ghost_flags(input, type) & absent) != 0;
    }
    is_ghost_.resize(size() - count);
    is_ghost_.insert(is_ghost_.end(), flags.begin(), flags.end());
    return;
  }
  std::vector<std::string> read;
  read.reserve(count);
  while (read.size() < count) {
    read.push_back(input.label(type, "a cell's region"));
  }
  std::vector<std::string>& labels = labels_[name];
  labels.resize(size() - count);
  labels.insert(labels.end(), read.begin(), read.end());
}

void VtkCells::read_point_ghosts(MixedReader& input, StoredNumber type, std::size_t count) {
  constexpr std::uint64_t hidden = 2;
  for (; count > 0; --count) {
    has_hidden_points_ = (read_ghost_flags(input, type) & hidden) != 0 || has_hidden_points_;
  }
}

void VtkCells::build(std::size_t cell) {
  ElementType type = *types_[cell];
  const auto nodes = std::span(nodes_).subspan(offsets_[cell], offsets_[cell + 1] - offsets_[cell]);
  if (type.code == vtk_pixel || type.code == vtk_voxel) {  // listed by rows, not round the base
    for (std::size_t base = 0; base < nodes.size(); base += 4) {
      std::swap(nodes[base + 2], nodes[base + 3]);
    }
  }
  const auto number = static_cast<std::int64_t>(cell);
  if (type.code != vtk_strip) {
    type.corners = type.corners == 0 ? nodes.size() : type.corners;
    type.dimension = nodes.size() < 3 ? 1 : type.dimension;
    builder_.add(type, nodes, number);
    return;
  }
  type.corners = 3;
  for (std::size_t i = 0; i + 2 < nodes.size(); ++i) {
    const Triangle face{nodes[i + i % 2], nodes[i + 1 - i % 2], nodes[i + 2]};
    if (face[0] != face[1] && face[1] != face[2] && face[0] != face[2]) {  // else a joint
      builder_.add(type, face, number);
    }
  }
}

VolumeFile VtkCells::finish() {
  is_ghost_.resize(size());
  for (std::size_t cell = 0; cell < size(); ++cell) {
    is_ghost_[cell] ? builder_.add_ghost() : build(cell);
  }
  if (has_hidden_points_) {
    builder_.warnings().emplace_back(
        "vtkGhostType hides some points, but their cells were counted");
  }
  if (builder_.elements().empty()) {
    return builder_.finish();
  }
  std::erase_if(array_names_, [&](const std::string& name) {
    return region_array_rank(name) > 0 && region_array_.empty() && !labels_.contains(name);
  });
  if (const auto chosen = builder_.choose_region_array(array_names_, region_array_)) {
    std::vector<std::string>& labels = labels_[array_names_[*chosen]];
    labels.resize(size());
    for (VolumeElement& element : builder_.elements()) {
      const std::string& label = labels[static_cast<std::size_t>(element.number)];
      if (label.empty()) {
        throw Error(fmt::format("{}: the piece with cell {} lacks the array {}",
                                printable(file_name_), element.number,
                                in_quotes(array_names_[*chosen])));
      }
      element.region = builder_.region({label});
    }
  }
  return builder_.finish();
}

}  // namespace poinsot
