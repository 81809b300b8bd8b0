#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <string>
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
  /// Throws Error if there are neither volume elements nor faces.
  VolumeFile finish();

 private:
  void drop_unused_regions();

  std::string file_name_;
  VolumeFile file_;
  std::map<std::vector<std::string>, std::uint32_t> region_indices_;
  std::size_t faces_ = 0;
  ElementTally curved_faces_;
};

}  // namespace poinsot
