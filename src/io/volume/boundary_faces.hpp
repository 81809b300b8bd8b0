#pragma once

#include <vector>

#include "poinsot/tetrahedra.hpp"

// TetGen lists faces within the body beside those around it, and none of them looks outward.

namespace poinsot {

/// Keeps the faces that belong to just one tetrahedron, each turned away from it. False, with
/// nothing changed, if some face belongs to none.
bool keep_boundary_of(const std::vector<VolumeElement>& tetrahedra, Mesh& faces);

/// Whether over two faces meet at some edge, as they do where one lies within the body.
bool has_branching_edge(const std::vector<Triangle>& faces);

/// Turns every face if together they enclose a negative volume, and says whether they did.
bool turn_outward(Mesh& faces);

/// Whether the faces fall into several sets that share no point.
bool has_several_shells(const Mesh& faces);

}  // namespace poinsot
