#include "io/volume/volume_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "poinsot/error.hpp"

namespace poinsot {

VolumeBuilder::VolumeBuilder(VolumeFormat format, const std::string& file_name)
    : file_name_(printable(file_name)), file_{.format = format} {}

std::uint32_t VolumeBuilder::region(const std::vector<std::string>& names) {
  const auto [place, is_new] =
      region_indices_.try_emplace(names, static_cast<std::uint32_t>(regions().size()));
  if (is_new) {
    if (region_indices_.size() > max_regions) {
      throw Error(
          fmt::format("{}: the mesh passes the limit of {} regions", file_name_, max_regions));
    }
    regions().push_back({names});
  }
  return place->second;
}

void VolumeBuilder::add(const ElementType& type, std::span<const std::uint32_t> nodes,
                        std::int64_t number) {
  if (type.dimension < 2) {
    ++file_.ignored;
    return;
  }
  if (nodes.size() > type.corners) {
    (type.dimension == 2 ? curved_faces_ : file_.curved).add(number);
  }
  if (type.dimension == 2) {
    file_.surface.add_face(nodes.first(type.corners));
    ++faces_;
    return;
  }
  VolumeElement element{.shape = static_cast<ElementShape>(type.corners), .number = number};
  std::copy_n(nodes.begin(), type.corners, element.corners.begin());
  elements().push_back(element);
}

void VolumeBuilder::drop_unused_regions() {
  std::vector<std::uint32_t> new_index(regions().size());
  for (const VolumeElement& element : elements()) {
    new_index[element.region] = 1;
  }
  std::vector<Region> used;
  for (std::size_t i = 0; i < new_index.size(); ++i) {
    if (new_index[i] != 0) {
      new_index[i] = static_cast<std::uint32_t>(used.size());
      used.push_back(std::move(regions()[i]));
    }
  }
  for (VolumeElement& element : elements()) {
    element.region = new_index[element.region];
  }
  regions() = std::move(used);
}

VolumeFile VolumeBuilder::finish() {
  if (!elements().empty()) {
    drop_unused_regions();
    file_.ignored += faces_;
    file_.surface = {};
  } else if (faces_ != 0) {
    file_.surface.points = std::exchange(points(), {});
    file_.curved = curved_faces_;
  } else {
    throw Error(fmt::format("{}: the file has neither volume elements nor faces", file_name_));
  }
  if (file_.curved.count != 0) {
    warnings().push_back(fmt::format(
        "{} (first: number {}): taken as straight between the corners, so the result is not that "
        "of a curved body",
        counted(file_.curved.count, "higher-order element"), file_.curved.first));
  }
  return std::move(file_);
}

}  // namespace poinsot
