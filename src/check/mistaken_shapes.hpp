#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "check/predictions.hpp"

// Each shape is measured from the true centroid, where nothing cancels, so Extended is enough.

namespace poinsot {

struct FalseCentre {
  Diagnosis mistake;
  Vector<Extended> point;
};

/// The solid that a program really integrates over.
struct MistakenShape {
  DiagnosisSet mistakes = 0;
  Moments<Extended> moments{};
  Extended area = 0;
  std::vector<FalseCentre> false_centres{};
  std::string detail{};
};

/// The true shape, and then those that a mistake puts in its place.
std::vector<MistakenShape> mistaken_shapes(const Truth& truth, bool with_area);

/// A point that programs sum from.
struct Landmark {
  std::string_view name;
  Vector<Extended> point;
};

/// The origin first.
std::vector<Landmark> landmarks_of(const Truth& truth);

/// The area, and the centroid of the faces alone.
std::pair<Extended, Vector<Extended>> skin_of(const std::vector<Vector<Extended>>& points,
                                              const std::vector<Triangle>& faces);

/// The mesh that a reader with the mistake `polygon_corners` or `index_overflow` gets. It has no
/// faces if the mistake would change nothing.
Mesh misread(const Mesh& written, Diagnosis mistake);

}  // namespace poinsot
