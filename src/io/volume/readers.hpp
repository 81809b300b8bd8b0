#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "poinsot/volume_file.hpp"

// The readers that are public only through read_shape().

namespace poinsot {

/// VTK's XML format for an unstructured grid. Regions are as for parse_vtk().
VolumeFile parse_vtu(std::string_view bytes, const std::string& file_name,
                     const std::string& region_array);

bool looks_like_medit(std::string_view bytes);
/// Text or binary. An element's reference is its region.
VolumeFile parse_medit(std::string_view bytes, const std::string& file_name);

/// read_tetgen(), with the regions in the attribute of this name, or of this number from 1.
VolumeFile read_tetgen_pair(const std::filesystem::path& path, const std::string& region_attribute);

}  // namespace poinsot
