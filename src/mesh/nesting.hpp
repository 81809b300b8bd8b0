#pragma once

#include <map>
#include <optional>

#include "mesh/shells.hpp"

namespace poinsot::mesh {

/// Exact winding numbers next to the faces of a closed surface.
class Windings {
 public:
  /// The arguments must outlive this.
  Windings(const FilterPoints& filter, std::span<const Triangle> faces, const Shells& shells,
           unsigned threads);

  /// For each shell that winds around it, how often, at a point just in front of a face: in its
  /// middle, or close to the corner given. The face's own shell is left out unless `with_own`.
  std::map<std::uint32_t, int> in_front_of(std::uint32_t face, std::optional<std::size_t> corner,
                                           bool with_own);
  /// The same just behind the middle of a face, with its own shell.
  std::map<std::uint32_t, int> behind(std::uint32_t face);
  /// The winding number of the whole surface, just in front of the middle of a face.
  int total_in_front_of(std::uint32_t face);

 private:
  std::map<std::uint32_t, int> beside(std::uint32_t face, std::optional<std::size_t> corner,
                                      bool with_own, int side);

  const FilterPoints& filter_;
  std::span<const Triangle> faces_;
  const Shells& shells_;
  unsigned threads_;
  BoxTree shell_tree_;
  std::optional<BoxTree> face_tree_;  ///< built when first needed
};

/// Shells that are in the wrong place for the way they face, each by a face of it.
struct Misplaced {
  std::vector<std::uint32_t> inside_out;  ///< they face inward, and reach outside every other
  std::vector<std::uint32_t> nested;      ///< a body within a body, or a cavity within a cavity
  std::vector<std::uint32_t> two_sided;   ///< they enclose nothing on either side of that face
};

/// Where no faces intersect, the answer is complete. Elsewhere a shell is judged by its six
/// extreme corners.
Misplaced find_misplaced(const FilterPoints& filter, std::span<const Triangle> faces,
                         const Shells& shells, unsigned threads);

}  // namespace poinsot::mesh
