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
  /// The winding number of the whole surface, just in front of the middle of a face.
  int total_in_front_of(std::uint32_t face);

 private:
  [[nodiscard]] bool surely_misses(const Triangle& face, const ApproxPoint& start,
                                   std::size_t axis) const;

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
};

/// Where no faces intersect, the answer is complete. Elsewhere a shell is judged by its six
/// extreme corners.
Misplaced find_misplaced(const FilterPoints& filter, std::span<const Triangle> faces,
                         const Shells& shells, unsigned threads);

}  // namespace poinsot::mesh
