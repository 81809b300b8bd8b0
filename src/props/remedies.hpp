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

/// Saves the mesh that was judged, and the picture of its faults.
void write_remedy_files(const Validation& validation, const PropsOptions& options,
                        Assessment& result);

/// Measures the mesh as a sheet, and warns of faces that would count twice.
Body measure_sheet(const Mesh& mesh, const PropsOptions& options, Assessment& result);

/// Adds `bodies`, each at the density of the whole.
void add_bodies(const ClosedMesh& whole, const Rational& density, const PropsOptions& options,
                Report& report);

}  // namespace poinsot::props
