#pragma once

// Reads a shape of any kind from a file, and lists the formats that can be read.

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "poinsot/grid.hpp"
#include "poinsot/harmonic_files.hpp"
#include "poinsot/plates.hpp"
#include "poinsot/read.hpp"
#include "poinsot/volume_file.hpp"

namespace poinsot {

/// The planetary tables.
enum class TableFormat { plates, grid };

using ShapeFormat = std::variant<MeshFormat, VolumeFormat, TableFormat, HarmonicFormat>;

/// The word for it in reports, such as "gmsh".
std::string_view name(const ShapeFormat& format);

/// What a format holds. Scenes are flattened, so they count as meshes.
enum class ShapeKind { mesh, volume, plates, grid, harmonics };

struct FormatInfo {
  ShapeFormat format;
  ShapeKind kind;
  std::string_view name;
  std::string_view description;
  std::vector<std::string_view> extensions;  ///< those by which a folder's shapes are found
};

/// Every format that read_shape() reads.
std::vector<FormatInfo> shape_formats();

/// What a file may leave unsaid.
struct ReadOptions {
  /// Reads the file as this kind, for a caller that has no use for any other.
  std::optional<ShapeKind> kind{};
  HarmonicReading harmonics{};
  std::string region_array{};  ///< see parse_vtk(); for TetGen, an attribute's name or number

  /// What the first columns of a grid, or of a plate model's vertices, hold. Empty leaves that to
  /// the heading or the layout.
  std::vector<Column> columns{};
  std::optional<Rational> mean_radius{};  ///< added to the heights of a table or a series
  std::optional<UpAxis> up{};             ///< turns a scene, exactly, so that this axis is up
  unsigned threads = 0;                   ///< for large files; 0: one a core
};

/// A shape as a file gave it: nothing has been validated.
struct ShapeFile {
  using Content = std::variant<MeshFile, VolumeFile, PlateFile, GridFile, HarmonicFile>;
  Content content{};

  [[nodiscard]] ShapeFormat format() const;
  [[nodiscard]] ShapeKind kind() const;
  /// What was odd about the file, and how it was taken.
  [[nodiscard]] const std::vector<std::string>& warnings() const;
};

/// Reads a file of any format exactly, telling formats apart by content where that is possible.
/// It may be packed with gzip, and "-" is standard input. Throws Error, with the file, the line or
/// offset, and the cause; never returns part of a file.
ShapeFile read_shape(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same for bytes in memory. `file_name` appears in messages, and locates a glTF's buffers and
/// both files of a TetGen pair.
ShapeFile parse_shape(std::string_view bytes, const std::string& file_name,
                      const ReadOptions& options = {});

/// The faces of the shape: a volume mesh's boundary, or a grid's triangulation, with east
/// longitudes unless its heading says west. Throws Error for spherical harmonics, which have no
/// faces.
Mesh surface_of(ShapeFile file);

}  // namespace poinsot
