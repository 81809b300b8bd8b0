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
};

/// A sentence: "arm.stl is open: 35 edges have no partner, the first at (12.5, 0, 3) on face 812".
std::string describe(const Finding& finding, std::string_view subject);
/// The options of the program that would help; empty if none is needed.
std::string_view remedy(FindingKind kind);

enum class Checks {
  all,
  topology,  ///< no search for intersections, so the best verdict is `closed`
};
std::string_view name(Checks checks);

struct ValidateOptions {
  Checks checks = Checks::all;
  unsigned threads = 0;  ///< 0: one a core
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
};

/// Judges a mesh on its exact coordinates. Throws Error only if an index is out of range.
Validation validate(Mesh mesh, const ValidateOptions& options = {});

}  // namespace poinsot
