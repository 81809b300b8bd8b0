#pragma once

// Reads finite-element meshes: Gmsh, legacy VTK and TetGen. read_shape() also reads VTU and Medit.

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/tetrahedra.hpp"

namespace poinsot {

/// The most regions in a file, and the most physical groups that share an element.
inline constexpr std::size_t max_regions = 100'000;
inline constexpr std::size_t max_region_groups = 32;

enum class VolumeFormat { tetgen, gmsh, vtk, vtu, medit };
std::string_view name(VolumeFormat format);

/// A finite-element mesh as a file gave it.
struct VolumeFile {
  VolumeFormat format = VolumeFormat::tetgen;
  VolumeMesh volume{};
  Mesh surface{};           ///< the faces of a file that has no volume elements; otherwise empty
  ElementTally curved{};    ///< of a higher order: taken as straight between their corners
  std::size_t ignored = 0;  ///< points and lines, and faces beside volume elements
  std::vector<std::string> warnings{};
  /// The cell array or the attribute that gave the regions, in a format that can hold several.
  std::string region_array{};
  /// The others that could have, if the options did not choose.
  std::vector<std::string> other_region_arrays{};
};

// The parsers throw Error, with the file, the line or offset, and the cause.

bool looks_like_gmsh(std::string_view bytes);
/// MSH 2.2 or 4.1, text or binary. A region is a physical group, or else "volume-" and an entity.
VolumeFile parse_gmsh(std::string_view bytes, const std::string& file_name);

bool looks_like_vtk(std::string_view bytes);
/// Legacy VTK, text or binary: an unstructured grid or polygonal data. Regions come from the cell
/// array `region_array`; by default, from one with a usual name such as "mat_id".
VolumeFile parse_vtk(std::string_view bytes, const std::string& file_name,
                     const std::string& region_array = {});

/// Whether the name ends in .node, .ele or .face, before any .gz.
bool is_tetgen_name(const std::filesystem::path& path);
/// A .node file with its .ele file, whose last attribute is the region unless a comment names them.
VolumeFile parse_tetgen_elements(std::string_view nodes, const std::string& nodes_name,
                                 std::string_view elements, const std::string& elements_name);
/// A .node file with its .face file. If every face looks inward, as TetGen writes them, they are
/// turned.
VolumeFile parse_tetgen_faces(std::string_view nodes, const std::string& nodes_name,
                              std::string_view faces, const std::string& faces_name);
/// Either file of a pair. A .node file goes with the .ele file beside it, or else the .face file.
VolumeFile read_tetgen(const std::filesystem::path& path);

}  // namespace poinsot
