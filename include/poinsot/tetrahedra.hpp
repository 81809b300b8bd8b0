#pragma once

// Volume meshes: cuts their elements into oriented tetrahedra, and measures each region.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "poinsot/composite.hpp"
#include "poinsot/kernel_options.hpp"

namespace poinsot {

/// The value is the count of corners. They are in Gmsh's order: a base that runs anticlockwise
/// when seen from the other corners, and then those.
enum class ElementShape : std::uint8_t { tetrahedron = 4, pyramid = 5, prism = 6, hexahedron = 8 };

struct VolumeElement {
  std::array<std::uint32_t, 8> corners{};
  ElementShape shape = ElementShape::tetrahedron;
  std::uint32_t region = 0;
  std::int64_t number = 0;  ///< what the file calls it, for messages
};

/// The elements of one material. Any of its names, such as "2" and "steel", can give its density.
struct Region {
  std::vector<std::string> names{};
};

/// Elements over exact points, about which nothing is known yet: see tetrahedralize().
struct VolumeMesh {
  Points points{};
  std::vector<VolumeElement> elements{};
  std::vector<Region> regions = std::vector<Region>(1);
};

/// How many elements are of some kind, and the number of the first.
struct ElementTally {
  std::size_t count = 0;
  std::int64_t first = 0;

  void add(std::int64_t number) {
    first = count == 0 ? number : first;
    ++count;
  }
};

struct ElementCensus {
  ElementTally inverted{};   ///< only listed in the opposite order: counted as positive
  ElementTally folded{};     ///< turned over against its neighbours: counted as negative
  ElementTally flat{};       ///< of no volume
  ElementTally duplicate{};  ///< counted once
  ElementTally split{};      ///< not a tetrahedron, so cut into some
};

using Tetrahedron = std::array<std::uint32_t, 4>;

/// Tetrahedra whose signed sum has exactly the moments of `boundary`. Validate that.
struct Tetrahedralization {
  Points points{};
  std::vector<std::vector<Tetrahedron>> tetrahedra{};  ///< one list a region
  std::vector<Region> regions{};
  Mesh boundary{};
  ElementCensus census{};
};

/// Merges equal points, cuts other elements into tetrahedra that match across faces, and orients
/// all alike. Throws Error for an index out of range, or for one element in two regions.
Tetrahedralization tetrahedralize(VolumeMesh mesh, unsigned threads = 0);

/// One sentence for each kind of element in the census, which says what was done with it.
std::vector<std::string> warnings(const ElementCensus& census);

/// Each region's moments at density 1, exactly.
std::vector<Moments<Rational>> region_moments(const Tetrahedralization& mesh,
                                              const KernelOptions& options = {});

struct RegionDensity {
  std::string region;
  Rational density;
};

/// A density for each region; `others` is for those that are not named. Throws Error if a name is
/// unknown, a density is not positive, or a region gets none or two.
std::vector<Rational> region_densities(const std::vector<Region>& regions,
                                       const std::vector<RegionDensity>& given,
                                       const std::optional<Rational>& others = {});

/// The body whose regions have these moments and densities.
Composite composite_body(const std::vector<Moments<Rational>>& regions,
                         const std::vector<Rational>& densities);

}  // namespace poinsot
