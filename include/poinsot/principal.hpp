#pragma once

// Principal moments and axes, decided exactly from a rational tensor.

#include <array>
#include <vector>

#include "poinsot/matrix.hpp"
#include "poinsot/real.hpp"

namespace poinsot {

/// The eigenvalues and eigenvectors of a symmetric tensor.
struct PrincipalFrame {
  std::array<Real, 3> moments;  ///< ascending
  /// axes[i] is the unit axis of moments[i]. In axes 0 and 1 the component of largest magnitude
  /// (the first, in a tie) is positive; axis 2 is their cross product.
  std::array<std::array<Real, 3>, 3> axes;
  /// {1,1,1}, {2,1}, {1,2} or {3}; empty where the tensor is only enclosed.
  std::vector<int> multiplicities;
  /// False where two moments are equal or cannot be told apart, so that their axes are any
  /// orthonormal choice.
  bool axes_resolved = true;
};

/// From the exact cubic. Every number in the result can decide `equals`.
PrincipalFrame principal_frame(const Symmetric<Rational>& tensor);

/// Whether some body has this central tensor: C <= A + B, decided exactly, which implies A >= 0.
bool is_physical(const Symmetric<Rational>& inertia);

}  // namespace poinsot
