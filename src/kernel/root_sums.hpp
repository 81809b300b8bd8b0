#pragma once

#include <vector>

#include "poinsot/enclosure.hpp"
#include "poinsot/integrate.hpp"

namespace poinsot::kernel {

/// What a normal's components are multiplied by when the axes are.
Vector<Rational> normal_scale(const Vector<Rational>& scale);

/// The part of a sheet that the vector loops took, and the faces that they left.
struct NarrowSheet {
  Moments<Enclosure> moments;  ///< `volume` is the area
  std::vector<Triangle> left;
};

/// The area is within 2^-bits of itself, and exact if every face's is rational. Past about 800
/// bits, every face is left.
NarrowSheet narrow_sheet(const Mesh& mesh, long bits, const KernelOptions& options);
/// Only the area, with the normals' components multiplied by `stretch`.
NarrowSheet narrow_area(const Mesh& mesh, const Vector<Rational>& stretch, long bits,
                        const KernelOptions& options);

}  // namespace poinsot::kernel
