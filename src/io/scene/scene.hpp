#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "base/placement.hpp"
#include "base/renumber.hpp"
#include "io/strips.hpp"
#include "io/text/encoding.hpp"
#include "poinsot/read.hpp"

namespace poinsot {

/// The most nodes, and the most triangles, that a scene may have once instances are written out.
inline constexpr std::size_t max_scene_nodes = 1'000'000;
inline constexpr std::size_t max_scene_triangles = 50'000'000;

/// What glTF, COLLADA, 3MF and VRML have in common: parts, and a graph of nodes that place them.
struct Scene {
  /// It is loaded only if it is placed, and only once the whole scene is known to be in limits.
  struct Part {
    std::size_t size = 0;  ///< its triangles, or its points if they are more; an estimate will do
    std::function<Mesh()> load;
  };
  struct Node {
    Placement placement{};
    std::vector<std::size_t> parts{};
    std::vector<std::size_t> children{};
    bool exact = true;  ///< false if the placement stands in for an irrational rotation
  };

  std::vector<Part> parts{};
  std::vector<Node> nodes{1};  ///< the first is the root
  SceneSummary summary{};
  std::vector<std::string> warnings{};

  std::size_t add_part(Mesh mesh);
  void warn_once(const std::string& message);
  /// Whether the last row of a matrix is 0 0 0 1. If it is that but for rounding, also warns.
  bool is_affine(const std::array<Rational, 4>& last_row);
};

/// Every instance in its place, in metres. Throws Error for a cycle, or past a limit.
MeshFile flatten(Scene& scene, MeshFormat format, const std::string& file_name);

/// Turns a flattened scene so that its up axis becomes this one.
void turn_up(MeshFile& file, UpAxis up);

MeshFile parse_gltf(std::string_view bytes, const std::string& file_name);
MeshFile parse_collada(std::string_view bytes, const std::string& file_name);
MeshFile parse_3mf(std::string_view bytes, const std::string& file_name);
bool looks_like_vrml(std::string_view text);
MeshFile parse_vrml(std::string_view text, const std::string& file_name);

}  // namespace poinsot
