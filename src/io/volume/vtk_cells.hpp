#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "io/text/mixed_reader.hpp"
#include "io/volume/volume_builder.hpp"

namespace poinsot {

inline constexpr std::int64_t vtk_line = 4;
inline constexpr std::int64_t vtk_strip = 6;
inline constexpr std::int64_t vtk_polygon = 7;

/// What legacy VTK and VTU share: the types of cell, and the arrays that mark ghosts and regions.
/// Those come after the cells, so the cells are held until the end.
class VtkCells {
 public:
  VtkCells(VolumeFormat format, const std::string& file_name, std::string region_array);

  VolumeBuilder& builder() { return builder_; }
  Points& points() { return builder_.points(); }
  [[nodiscard]] std::size_t size() const { return types_.size(); }
  [[nodiscard]] bool has_volume() const { return has_volume_; }
  [[nodiscard]] bool has_regions() const { return !labels_.empty(); }
  [[nodiscard]] bool has_ghost_array() const { return !is_ghost_.empty(); }

  /// A piece numbers its points from its own first one.
  std::uint32_t read_point_index(MixedReader& input, StoredNumber type, std::size_t first_point);
  /// `input` names the place of a cell that does not fit its type.
  void add(const MixedReader& input, std::int64_t code, std::span<const std::uint32_t> nodes);

  /// Notes a cell array of one component, and says whether its values matter.
  bool wants_cell_array(const std::string& name);
  /// Its values for the last `count` cells.
  void read_cell_array(const std::string& name, MixedReader& input, StoredNumber type,
                       std::size_t count);
  void read_point_ghosts(MixedReader& input, StoredNumber type, std::size_t count);

  VolumeFile finish();

 private:
  void build(std::size_t cell);

  VolumeBuilder builder_;
  std::string file_name_;
  std::string region_array_;
  std::vector<const ElementType*> types_;
  std::vector<std::size_t> offsets_{0};
  std::vector<std::uint32_t> nodes_;
  std::vector<bool> is_ghost_;
  std::vector<std::string> array_names_;
  std::map<std::string, std::vector<std::string>> labels_;
  bool has_volume_ = false;
  bool has_hidden_points_ = false;
};

}  // namespace poinsot
