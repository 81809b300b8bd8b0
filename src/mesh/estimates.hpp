#pragma once

#include <cmath>
#include <span>

#include "mesh/filter_points.hpp"

// Quick measures with known errors, for decisions and messages. Results come from the kernel.

namespace poinsot::mesh {

/// Six times a volume, in the coordinates of FilterPoints.
struct ApproxVolume {
  double value = 0;
  double error = 0;

  void add(double term, double term_error) {
    value += term;
    error += term_error + 0x1p-52 * std::abs(value);
  }
  /// Adds the tetrahedron between a face and an apex.
  void add(const FilterPoints& filter, const Triangle& face, std::uint32_t apex) {
    const FilterPoints::Normal normal = filter.normal(face);
    const ApproxPoint offset = filter[face[0]] - filter[apex];
    add(dot(normal.along, offset), filter.volume_error(normal, offset));
  }
  [[nodiscard]] bool has_sure_sign() const { return std::abs(value) > 2 * error; }
};

/// The signed volume within faces whose edges cancel, for the few cases that need it exactly.
Rational exact_volume(const Points& points, std::span<const Triangle> faces);

/// The magnitude of the volume within faces whose edges cancel, too low by at most 2^-10 of it.
Rational volume_from_below(const FilterPoints& filter, std::span<const Triangle> faces);

/// Not less than the area of the faces.
Rational area_from_above(const FilterPoints& filter, std::span<const Triangle> faces);

}  // namespace poinsot::mesh
