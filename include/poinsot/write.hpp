#pragma once

// Writes meshes exactly, and files whole or not at all.

#include <filesystem>
#include <string>
#include <string_view>

#include "poinsot/read.hpp"

namespace poinsot {

/// The bytes of a file that reads back as exactly these triangles, the same on every machine.
/// Throws Error if the format cannot hold a coordinate, such as 1/3, or 0.1 in binary STL:
/// pass the mesh through rounded() first.
std::string format_mesh(const Mesh& mesh, MeshFormat format);

/// The format that a file name asks for; .stl is binary. Throws Error for another extension.
MeshFormat format_for(const std::filesystem::path& path);

/// Writes a file that appears whole or not at all. Throws Error.
void write_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace poinsot
