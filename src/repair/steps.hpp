#pragma once

#include <span>
#include <vector>

#include "repair/changes.hpp"

// The steps of repaired(), in order. All but the first take triangles.

namespace poinsot::repair {

/// Starts each polygon that repeats an earlier one at the same corner, so that both are cut into
/// the same triangles. Equal points must have been merged.
void align_repeated_polygons(Mesh& shape);

/// Whether all the moments within closed faces vanish. A volume of zero does not show that they
/// enclose nothing, since a part that is inside out can cancel another.
bool encloses_nothing(const Points& points, std::span<const Triangle> faces);

/// Marks the second sides of two-sided bodies whose sides are cut into different triangles.
std::vector<bool> find_second_sides(const Mesh& shape, unsigned threads);

/// Gives each body its own copies of the points that it shares with others, so that the next steps
/// mend it by itself. Faces with the same `file_part` were linked by the file's own indices.
/// Returns for each point the one that it copies, or itself.
std::vector<std::uint32_t> separate_bodies(Mesh& shape, std::span<const std::uint32_t> file_part,
                                           unsigned threads);

/// Points on edges where doubled faces meet several others, as they do where bodies share faces.
struct Junctions {
  std::vector<std::uint32_t> all;
  std::vector<std::uint32_t> changed;  ///< those where a face was dropped
};

/// Keeps one of the faces that share three corners, or none where they are a wall between bodies.
/// Overlapping bodies keep the copies that close them.
Junctions drop_duplicates(ChangedMesh& result, unsigned threads);
/// Drops the marked triangles as duplicates.
void record_duplicates(ChangedMesh& result, const std::vector<bool>& is_dropped);

/// Turns as few faces as it can, so that neighbours run their edges opposite ways.
void orient_faces(ChangedMesh& result, unsigned threads);

/// Closes each loop of unmatched edges; one that is run twice the same way is in two. Returns the
/// volume of the convex hulls of the loops that are not flat, within which their patches lie.
Rational fill_holes(ChangedMesh& result, unsigned threads);

/// Turns bodies outward and cavities inward, drops shells that enclose nothing, and gives the
/// bodies their `original` points back. The edges must cancel.
void orient_shells(ChangedMesh& result, const std::vector<std::uint32_t>& original,
                   const RepairOptions& options);

/// Drops copies of a face that look opposite ways, which changes no integral.
void drop_opposite_pairs(ChangedMesh& result);

/// The last resort for a shell that no turn makes a body: it becomes the outward boundary of all
/// that it winds around, either way. The edges must cancel.
void cut_inverted_shells(ChangedMesh& result, unsigned threads);

}  // namespace poinsot::repair
