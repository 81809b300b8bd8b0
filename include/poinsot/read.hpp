#pragma once

// Reads surface meshes and scenes. shape_file.hpp reads every kind of shape.

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot {

enum class MeshFormat {
  stl_binary,
  stl_text,
  obj,
  off,
  ply,
  gltf,
  collada,
  three_mf,
  vrml,
  icq,     ///< Gaskell's implicitly connected quadrilaterals
  mujoco,  ///< MuJoCo's binary .msh
};
std::string_view name(MeshFormat format);

enum class UpAxis { y, z };
std::string_view name(UpAxis axis);

/// What a glTF, COLLADA, 3MF or VRML file declared, and how its parts were placed.
struct SceneSummary {
  std::string unit{};            ///< as the file names it; may be empty
  Rational metres_per_unit = 1;  ///< applied, so the mesh is in metres
  std::string up_axis{};         ///< "x", "y" or "z", as the file declares it
  std::size_t meshes = 0;
  std::size_t instances = 0;
  std::size_t mirrored = 0;  ///< instances whose faces were turned, so that they stay solids
  bool exact = true;         ///< false if a rotation is irrational, and one within 1e-30 was used

  /// Where `up_axis` was turned to. Without it, the mesh has the file's axes.
  std::optional<UpAxis> turned_to{};

  /// The axis that points up in the mesh: "x", "y" or "z".
  [[nodiscard]] std::string_view up() const { return turned_to ? name(*turned_to) : up_axis; }
};

/// A mesh as a file gave it.
struct MeshFile {
  Mesh mesh{};
  MeshFormat format = MeshFormat::obj;
  /// What was odd about the file, and how it was taken.
  std::vector<std::string> warnings{};
  std::optional<SceneSummary> scene{};
};

/// Reads any MeshFormat exactly, telling them apart by content.
/// Any may be packed with gzip, and "-" is standard input.
/// Throws Error, with the file, the line or offset, and the cause; never returns part of a file.
MeshFile read_mesh(const std::filesystem::path& path);

/// The same for bytes in memory. `file_name` appears in messages, and locates a glTF's buffers.
MeshFile parse_mesh(std::string_view bytes, const std::string& file_name);

}  // namespace poinsot
