#pragma once

// Surfaces that are summed in parts, because they are too large to hold at once.

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "poinsot/integrate.hpp"

namespace poinsot {

/// What some faces add to a surface. Parts add in any order.
struct PartialSum {
  Moments<Rational> moments{};
  std::uint64_t faces = 0;
  /// A sum over directed edges, in which an edge and its reverse cancel. It is zero if all edges
  /// cancel; otherwise, unless a mesh was made to defeat it, the chance of zero is about 2^-64.
  std::array<std::uint64_t, 2> fingerprint{};

  PartialSum& operator+=(const PartialSum& other);
  friend PartialSum operator+(PartialSum a, const PartialSum& b) { return a += b; }
  bool operator==(const PartialSum&) const = default;

  /// Why the faces bound no body, as far as a sum can tell: `open` (which covers faces that look
  /// the wrong way), `inside_out` or `no_volume`. It has no witness.
  [[nodiscard]] std::optional<Finding> fault() const;
  /// The moments of the whole surface. Throws InvalidShape if it has a fault().
  [[nodiscard]] const Moments<Rational>& closed_moments() const;
};

/// Polygons count as their fans.
PartialSum sum_faces(const Mesh& part, const KernelOptions& options = {});

/// The faces in a binary STL, from its header and size. Throws Error for any other file.
std::uint64_t stl_face_count(const std::filesystem::path& path);

/// `count` faces of a binary STL from the one numbered `first_face`, in little memory.
PartialSum sum_stl_faces(const std::filesystem::path& path, std::uint64_t first_face,
                         std::uint64_t count, const KernelOptions& options = {});

/// All of a binary STL; "-" is standard input. What was odd about it is added to `warnings`.
PartialSum sum_stl(const std::filesystem::path& path, std::vector<std::string>& warnings,
                   const KernelOptions& options = {});

}  // namespace poinsot
