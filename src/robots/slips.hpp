#pragma once

#include "robots/comparison.hpp"

namespace poinsot::robots {

/// A known mistake that may have given a link's numbers.
struct Guess {
  LinkCheck::Slip slip{};
  /// Parts of unequal densities are the likelier cause if they fit as closely as this. Empty if
  /// they cannot be, as where the mistake gives every digit.
  std::optional<Extended> rival_fit{};
  /// What is wrong, if it is not the centroid or the tensor.
  std::string other_culprit{};
};

/// The likely causes of a difference between a link and these of its parts. Flipped or swapped
/// products are named even within the tolerance.
std::vector<Guess> guesses_at(const Comparison& comparison, Extended tolerance, const Parts& parts,
                              PartMeasurer& measurer);

/// Whether the moments are one number of at most so many digits, three times, and the products are
/// zero or that number too.
bool is_round_triple(const Symmetric<Rational>& tensor, int digits = 1);

/// The body's reflection in the plane that is normal to this axis.
template <class Scalar>
Matrix<Scalar> mirror_across(std::size_t axis) {
  Matrix<Scalar> mirror = Matrix<Scalar>::identity();
  mirror[axis][axis] = -1;
  return mirror;
}

}  // namespace poinsot::robots
