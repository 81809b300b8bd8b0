#pragma once

#include "props/shape.hpp"

// What PropsOptions::remedies asks for.

namespace poinsot::props {

/// Throws Error for remedies that do not go with the shape or the other options.
void require_valid_remedies(const Shape& shape, const PropsOptions& options,
                            const std::string& source);

/// The mesh to validate and measure. A remedy adds `as`, `weld`, `repair` and `repairs`.
/// Sets `weld` if a remedy welded seams of its own accord.
Mesh apply_remedies(Mesh mesh, const PropsOptions& options, Assessment& result,
                    std::optional<WeldBound>& weld);

/// Does not let the help offer a remedy that was tried.
void revise_help(const RemedyOptions& remedies, Assessment& result);

struct SpelledMesh {
  std::string bytes;
  MeshFormat format;
  bool is_rounded;  ///< to doubles, since no decimal spells some coordinate
};
/// The content of a file of this name: exact where the format can be, for STL perhaps as text.
SpelledMesh spelled_mesh(const Mesh& mesh, const std::filesystem::path& path);

/// Whether the mesh is to be saved in the principal frame, and so only once it is measured.
bool saves_moved_mesh(const PropsOptions& options);

/// Saves the mesh that was judged, and the picture of its faults.
void write_remedy_files(const Validation& validation, const PropsOptions& options,
                        Assessment& result);

/// Measures the mesh as a sheet, and warns of faces that would count twice.
Body measure_sheet(const Mesh& mesh, const PropsOptions& options, Assessment& result);

/// Adds `bodies`, each at the density of the whole and in its frame.
void add_bodies(const ClosedMesh& whole, const Body& measured, const PropsOptions& options,
                Report& report);

}  // namespace poinsot::props
