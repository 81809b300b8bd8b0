#pragma once

// The exact convex hull of a mesh.

#include "poinsot/mesh.hpp"

namespace poinsot {

/// The exact convex hull: its extreme points, in their given order, and outward triangles.
/// Throws InvalidShape if the points lie in one plane.
Mesh convex_hull(const Points& points);

/// The hull of the points that the faces use, or of all the points if there are no faces.
Mesh convex_hull(const Mesh& mesh);

}  // namespace poinsot
