#pragma once

// Decides whether a mesh bounds a solid, and lists its faults.

#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot {

enum class Verdict {
  solid,    ///< closed, outward, manifold, free of self-intersections, cavities facing inward
  closed,   ///< the boundary cancels: each point of space counts by its winding number
  invalid,  ///< the integrals would be meaningless
};
std::string_view name(Verdict verdict);

enum class FindingKind {
  open,
  inconsistent_orientation,
  inside_out,
  no_volume,
  welded,
  t_junction,
  degenerate_face,
  non_manifold_edge,
  non_manifold_vertex,
  self_intersection,
  nesting,
  non_planar_face,
  two_sided,
};
/// The name in reports, such as "inside-out".
std::string_view name(FindingKind kind);
/// The best verdict that a mesh with this finding can have.
Verdict best_verdict(FindingKind kind);

/// One kind of fault, with its first instance as a witness.
struct Finding {
  FindingKind kind = FindingKind::open;
  std::size_t count = 0;
  std::string message{};
  /// The faces concerned, numbered from 0 in the order of the input; a polygon is one face.
  std::vector<std::size_t> faces{};
  /// The point concerned, or the two ends of the edge or of the move.
  std::vector<Vector<Rational>> points{};
  /// The triangles of every instance, as indices into Validation::mesh().
  std::vector<std::uint32_t> triangles{};
  /// For shells that face the wrong way: their volumes over those of all shells, signs aside.
  std::optional<double> volume_share{};
};

/// How much an automatic weld can have changed a mesh. Both numbers are rounded up.
struct WeldBound {
  Rational move{};             ///< the length of the longest move, in the mesh's units
  Rational relative_volume{};  ///< that length times the area, over the volume: at most 2^-12
};

/// A sentence: "arm.stl is open: 35 edges have no partner, the first at (12.5, 0, 3) on face 812".
std::string describe(const Finding& finding, std::string_view subject);
/// The options of the program that would help; empty if none is needed.
std::string_view remedy(FindingKind kind);

enum class Checks {
  all,
  topology,  ///< no search for intersections, so the best verdict is `closed`
  cgal,      ///< as `all`, but intersections and nesting too are left to CGAL, which is slower
};
std::string_view name(Checks checks);

/// A question that one of CGAL's own algorithms can decide.
enum class CgalCheck { closed, oriented, manifold, intersections, nesting };
std::string_view name(CgalCheck check);

struct ValidateOptions {
  Checks checks = Checks::all;
  unsigned threads = 0;  ///< 0: one a core
  bool weld = true;      ///< close seams of rounding noise, where that cannot matter to a solid
};

class Validation;

/// A triangle mesh whose boundary cancels and whose volume is positive.
/// Only validate() makes one. Copies are cheap and share the mesh.
class ClosedMesh {
 public:
  /// After merging, welding and triangulation.
  [[nodiscard]] const Mesh& mesh() const { return *mesh_; }

 private:
  friend Validation;
  explicit ClosedMesh(std::shared_ptr<const Mesh> mesh) : mesh_(std::move(mesh)) {}
  std::shared_ptr<const Mesh> mesh_;
};

/// A closed mesh that passed every check.
class Solid : public ClosedMesh {
  friend Validation;
  explicit Solid(ClosedMesh closed) : ClosedMesh(std::move(closed)) {}
};

/// What validate() found.
class Validation {
 public:
  [[nodiscard]] Verdict verdict() const { return verdict_; }
  /// The gravest first.
  [[nodiscard]] const std::vector<Finding>& findings() const { return findings_; }
  [[nodiscard]] bool has(FindingKind kind) const;
  [[nodiscard]] Checks checks() const { return checks_; }
  /// What CGAL's own algorithms decided, whichever way.
  [[nodiscard]] const std::vector<CgalCheck>& checked_by_cgal() const { return checked_by_cgal_; }
  /// Present with the finding `welded`.
  [[nodiscard]] const std::optional<WeldBound>& weld() const { return weld_; }
  /// The mesh that was judged, whatever the verdict: distinct points, and triangles only.
  [[nodiscard]] const Mesh& mesh() const { return *mesh_; }

  /// Throws InvalidShape, with the findings, if the verdict is `invalid`.
  [[nodiscard]] ClosedMesh closed() const;
  /// Throws InvalidShape, with the findings, unless the verdict is `solid`.
  [[nodiscard]] Solid solid() const;

 private:
  friend Validation validate(Mesh mesh, const ValidateOptions& options);
  Validation(Mesh mesh, std::vector<Finding> findings, Checks checks);

  std::shared_ptr<const Mesh> mesh_;
  std::vector<Finding> findings_;
  Checks checks_;
  Verdict verdict_;
  std::vector<CgalCheck> checked_by_cgal_;
  std::optional<WeldBound> weld_;
};

/// Judges a mesh on its exact coordinates. Throws Error only if an index is out of range.
Validation validate(Mesh mesh, const ValidateOptions& options = {});

}  // namespace poinsot
