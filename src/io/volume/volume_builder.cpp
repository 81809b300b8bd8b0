#include "io/volume/volume_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/text.hpp"
#include "io/text/encoding.hpp"
#include "poinsot/error.hpp"

namespace poinsot {

int region_array_rank(std::string_view name) {
  if (is_any_word(name,
                  {"mat_id", "material", "materials", "material_id", "materialid", "materialids",
                   "cellentityids", "gmsh:physical", "medit:ref", "tetgen:ref"})) {
    return 2;
  }
  // VTK's own RegionId only numbers the connected parts.
  return is_any_word(name, {"region", "regions", "region_id", "regionid"}) ? 1 : 0;
}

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

std::optional<std::size_t> VolumeBuilder::choose_region_array(const std::vector<std::string>& names,
                                                              const std::string& asked,
                                                              std::optional<std::size_t> fallback) {
  std::optional<std::size_t> chosen = asked.empty() ? fallback : std::nullopt;
  int best = 0;
  std::string listed;
  for (std::size_t at = 0; at < names.size(); ++at) {
    const int rank = asked.empty() ? region_array_rank(names[at]) : names[at] == asked ? 1 : 0;
    chosen = rank > best ? at : chosen;
    best = std::max(best, rank);
    listed += listed.size() < 400 ? (at == 0 ? "" : ", ") + in_quotes(names[at]) : "";
  }
  if (!asked.empty() && !chosen) {
    throw Error(fmt::format("{}: there is no {} {} of one component; the file has {}", file_name_,
                            file_.format == VolumeFormat::tetgen ? "attribute" : "cell array",
                            in_quotes(asked), listed.empty() ? "none" : listed));
  }
  file_.region_array = chosen ? names[*chosen] : "";
  constexpr std::size_t most = 10;
  std::vector<std::string>& others = file_.other_region_arrays;
  for (std::size_t at = 0; asked.empty() && at < names.size() && others.size() < most; ++at) {
    if (at != chosen && (best == 0 || region_array_rank(names[at]) > 0)) {
      others.push_back(names[at]);
    }
  }
  return chosen;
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
    throw Error(fmt::format("{}: the file has neither volume elements nor faces{}", file_name_,
                            ghosts_ == 0 ? "" : " but ghost cells"));
  }
  if (ghosts_ != 0) {
    warnings().push_back(fmt::format("{} left out, as hidden or another partition's",
                                     counted(ghosts_, "ghost cell was", "ghost cells were")));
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
