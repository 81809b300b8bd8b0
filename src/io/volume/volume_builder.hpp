#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/volume_file.hpp"

namespace poinsot {

/// A format's type of element. Its corners come first among its nodes.
struct ElementType {
  std::int64_t code = 0;
  int dimension = 0;
  std::size_t corners = 0;
  std::size_t nodes = 0;
};

/// How surely an array of this name holds the regions; 0 if the name is not a usual one.
int region_array_rank(std::string_view name);

/// Collects what the readers of volume meshes find.
class VolumeBuilder {
 public:
  VolumeBuilder(VolumeFormat format, const std::string& file_name);

  Points& points() { return file_.volume.points; }
  std::vector<std::string>& warnings() { return file_.warnings; }
  std::vector<VolumeElement>& elements() { return file_.volume.elements; }
  std::vector<Region>& regions() { return file_.volume.regions; }

  /// The index of the region with these names, which is made if it is new.
  std::uint32_t region(const std::vector<std::string>& names);
  /// `nodes` are indices of points. A new volume element is in region 0.
  void add(const ElementType& type, std::span<const std::uint32_t> nodes, std::int64_t number);
  /// Counts a cell that the file holds, but marks as no part of its body.
  void add_ghost() { ++ghosts_; }

  /// Which of a cell's arrays holds its region: the one that was asked for, or else that with the
  /// most usual name, or else `fallback`. Throws Error if none has the name that was asked for.
  std::optional<std::size_t> choose_region_array(const std::vector<std::string>& names,
                                                 const std::string& asked,
                                                 std::optional<std::size_t> fallback = {});

  /// Throws Error if there are neither volume elements nor faces.
  VolumeFile finish();

 private:
  void drop_unused_regions();

  std::string file_name_;
  VolumeFile file_;
  std::map<std::vector<std::string>, std::uint32_t> region_indices_;
  std::size_t faces_ = 0;
  std::size_t ghosts_ = 0;
  ElementTally curved_faces_;
};

}  // namespace poinsot
