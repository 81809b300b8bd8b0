#include "corpus/ties.hpp"

#include <bit>

#include "base/extended.hpp"
#include "poinsot/integrate.hpp"

namespace poinsot {

const std::array<TieTarget, 4> tie_targets{{
    {"the volume", [](const Moments<Rational>& body) { return body.volume; }},
    {"the centroid's x", [](const Moments<Rational>& body) { return centroid(body).x; }},
    {"the tensor's xx",
     [](const Moments<Rational>& body) { return inertia_about_centroid(body).xx; }},
    {"the tensor's xy",
     [](const Moments<Rational>& body) { return inertia_about_centroid(body).xy; }},
}};

MeshBuilder trimmed_to_tie(MeshBuilder body, const TieTarget& target, Rounding side,
                           Precision precision) {
  constexpr double width = 0x1p-20;
  const Moments<Rational> main = sum_unvalidated(rounded(body.mesh(), precision));
  const Moments<Rational> unit_speck = sum_unvalidated(build_box({}, {1, width, width}).mesh());
  const auto value_at = [&](const Rational& length) {
    return target.value(main + mapped(unit_speck, Matrix<Rational>::diagonal({length, 1, 1})));
  };

  Rational length(width);
  const Rational start = value_at(0);
  const Rational slope = (value_at(length) - start) / length;
  // A hair to the chosen side, lest a length that can be held exactly land on the tie itself.
  const Rational hair = power(2, -64) * (side == Rounding::up ? 1 : -1);
  const Rational tie =
      Rational(nearest_double(start)) + ulp_at(start) * (Rational(3 * slope.sign(), 2) + hair);
  // The value is so nearly linear in the length that each step gains ten bits or more.
  for (int step = 0; step < 10; ++step) {
    length = round_to_bits(length + (tie - value_at(length)) / slope, 128, Rounding::nearest);
  }
  const bool is_longer = (side == Rounding::up) == (slope > 0);
  length = round_to_bits(length, precision == Precision::float32 ? 24 : 53,
                         is_longer ? Rounding::up : Rounding::down);
  return body.add(build_box({}, {nearest_double(length), width, width}));
}

MeshBuilder box_on_tie(Random& random, bool rounds_up) {
  // An odd product of 54 bits is a tie, and its last two bits tell which neighbour is even.
  Vector<double> sides;
  std::uint64_t product = 0;
  while (std::bit_width(product) != 54 || (product % 4 == 3) != rounds_up) {
    product = 1;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const int odd = (1 << 17) + 2 * random.below(1 << 16) + 1;
      product *= static_cast<std::uint64_t>(odd);
      sides[axis] = odd * 0x1p-18;
    }
  }
  return build_box({}, sides);
}

}  // namespace poinsot
