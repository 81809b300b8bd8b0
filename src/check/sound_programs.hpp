#pragma once

#include <array>
#include <vector>

#include "base/extended.hpp"
#include "poinsot/check.hpp"

namespace poinsot {

/// The point that a program subtracts from every vertex before it sums.
enum class Apex {
  on_body,   ///< a vertex, or the centre of the bounding box
  off_body,  ///< the origin, or a corner of the bounding box
};

/// A body's numbers, true or computed.
struct BodyNumbers {
  Extended volume = 0;
  Extended area = 0;
  Vector<Extended> centroid{};
  Symmetric<Extended> inertia{};
  Symmetric<Extended> central{};
};

/// What programs with no mistake compute for one shape: seven forms of the sum, from several
/// apexes, in several orders and units. In floats, each also sums its terms in doubles.
class SoundPrograms {
 public:
  /// For a shape that has no faces, a box of its size and place stands in.
  SoundPrograms(const Truth& truth, Precision arithmetic, Apex apex);

  [[nodiscard]] const std::vector<BodyNumbers>& results() const { return results_; }
  /// The error of a result, relative as in check(); infinite if a number is not finite.
  [[nodiscard]] Extended loss(const BodyNumbers& result, Quantity quantity) const;
  /// The errors of that tensor's ascending principal moments, each relative to itself.
  [[nodiscard]] std::array<Extended, 3> moment_losses(const BodyNumbers& result,
                                                      Quantity quantity) const;

 private:
  BodyNumbers exact_;
  Extended size_;
  std::vector<BodyNumbers> results_;
};

/// How many times the worst loss of those programs another sound one may lose.
inline constexpr Extended sound_margin = 8;

/// The relative error of one rounding.
constexpr Extended unit_round_off(Precision arithmetic) {
  return arithmetic == Precision::float32 ? 0x1p-24L : 0x1p-53L;
}

/// What a program may lose on any shape, in its last steps and in finding principal axes.
Extended least_loss(const Truth& truth, Quantity quantity, Precision arithmetic);

/// Whether the quantity is the tensor, or follows from it.
constexpr bool is_second_order(Quantity quantity) {
  return quantity == Quantity::inertia || quantity == Quantity::principal_moments ||
         quantity == Quantity::principal_axes;
}

/// The centroid's largest coordinate, in body sizes.
Extended offset_of(const Truth& truth);

}  // namespace poinsot
