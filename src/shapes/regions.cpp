#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "poinsot/error.hpp"
#include "poinsot/tetrahedra.hpp"

namespace poinsot {
namespace {

std::string region_text(const Region& region) {
  std::string text;
  for (const std::string& alias : region.names) {
    text += (text.empty() ? "" : " or ") + in_quotes(alias);
  }
  return text.empty() ? "one without a name" : text;
}

std::string region_list(const std::vector<Region>& regions) {
  constexpr std::size_t most = 12;
  std::string text;
  for (std::size_t i = 0; i < std::min(regions.size(), most); ++i) {
    text += (i == 0 ? "" : ", ") + region_text(regions[i]);
  }
  return regions.size() > most ? fmt::format("{} and {} more", text, regions.size() - most) : text;
}

}  // namespace

std::vector<Rational> region_densities(const std::vector<Region>& regions,
                                       const std::vector<RegionDensity>& given,
                                       const std::optional<Rational>& others) {
  std::vector<Rational> densities(regions.size());  // 0 until it is known
  for (const RegionDensity& entry : given) {
    if (entry.density <= 0) {
      throw Error(
          fmt::format("the density of region {} must be positive", in_quotes(entry.region)));
    }
    bool found = false;
    for (std::size_t i = 0; i < regions.size(); ++i) {
      const std::vector<std::string>& names = regions[i].names;
      if (std::find(names.begin(), names.end(), entry.region) == names.end()) {
        continue;
      }
      if (densities[i] != 0 && densities[i] != entry.density) {
        throw Error(fmt::format("region {} was given two densities", region_text(regions[i])));
      }
      densities[i] = entry.density;
      found = true;
    }
    if (!found) {
      throw Error(fmt::format("there is no region {}; the mesh has {}", in_quotes(entry.region),
                              region_list(regions)));
    }
  }
  for (std::size_t i = 0; i < regions.size(); ++i) {
    if (densities[i] != 0) {
      continue;
    }
    if (!others || *others <= 0) {
      throw Error(fmt::format(
          "region {} has no density; name it too, or give a positive density for all the others",
          region_text(regions[i])));
    }
    densities[i] = *others;
  }
  return densities;
}

}  // namespace poinsot
