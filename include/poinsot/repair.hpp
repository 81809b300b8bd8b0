#pragma once

// Remedies for a mesh that is not one clean solid. Each is exact, and says what it changed.

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/enclosure.hpp"
#include "poinsot/kernel_options.hpp"
#include "poinsot/moments.hpp"
#include "poinsot/validate.hpp"

namespace poinsot {

enum class ChangeKind {
  welded,
  triangulated,
  dropped_degenerate,
  dropped_duplicate,
  dropped_sheet,
  split_edge,
  turned_face,
  filled_hole,
  turned_shell,
  united,
  hull,
  ambiguous,  ///< no change, but a reason why the repair is only one reading of the mesh
};
/// The name in reports, such as "filled-hole".
std::string_view name(ChangeKind kind);

struct Change {
  ChangeKind kind = ChangeKind::welded;
  std::size_t count = 0;
  std::string message{};
  /// For holes that are not flat: the most that other patches could change the volume, over it.
  std::optional<double> volume_share{};
  std::optional<WeldBound> weld{};  ///< for a weld that was not asked for by its distance
};

/// Triangles over distinct points, still to be validated.
struct ChangedMesh {
  Mesh mesh{};
  std::vector<Change> changes{};  ///< in the order that they were made
};

/// Joins points that are within `distance` of each other along every axis, transitively. Each
/// cluster keeps its lexicographically smallest point. Triangles that collapse are dropped.
ChangedMesh welded(Mesh mesh, const Rational& distance);

struct RepairOptions {
  /// A shell within another that faces the same way becomes a cavity, unless this is set.
  bool keep_inner_bodies = false;
  unsigned threads = 0;  ///< 0: one a core
};

/// Separates the bodies, drops duplicate and degenerate faces, orients the rest, fills holes, and
/// turns shells outward and cavities inward. It moves a point only to close a seam of rounding
/// noise, and adds points only to cut a shell that is partly inside out.
ChangedMesh repaired(Mesh mesh, const RepairOptions& options = {});

/// The boundary of the space that the mesh winds around at least once, so that overlaps count once.
ChangedMesh united(const ClosedMesh& shape, unsigned threads = 0);

/// Each outward shell with the cavities in it, in the order of their first faces.
/// Their moments add up to those of the whole.
std::vector<Mesh> split_bodies(const ClosedMesh& shape, unsigned threads = 0);

/// The moments of the triangles as a sheet of surface density 1, so `volume` is their area,
/// enclosed to about so many bits. The mesh need not be closed. EnclosedBody takes the result.
std::function<Moments<Enclosure>(long bits)> shell_moments(Mesh mesh,
                                                           const KernelOptions& options = {});

}  // namespace poinsot
