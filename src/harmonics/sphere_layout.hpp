#pragma once

#include <vector>

#include "poinsot/mesh.hpp"

namespace poinsot::harmonics {

/// Unit vectors for the points of a manifold mesh of genus 0, on which no face is folded and each
/// has about its share of the area. Every point must belong to a face.
std::vector<Vector<double>> sphere_layout(const std::vector<Vector<double>>& points,
                                          std::vector<Triangle> faces);

}  // namespace poinsot::harmonics
