#include "check/round_off.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "base/entries.hpp"
#include "base/extended.hpp"

namespace poinsot {
namespace {

Conditioning worse_of(const Conditioning& a, const Conditioning& b) {
  return {std::max(a.volume, b.volume), std::max(a.centroid, b.centroid),
          std::max(a.inertia, b.inertia)};
}

}  // namespace

RoundOffModel::RoundOffModel(const Truth& truth, const NumberFormat& format)
    : printing_(format.printed_digits > 0 ? format.rounding : 0),
      size_(nearest_extended(truth.size)) {
  const Moments<Rational> exact = converted(truth.moments, middle_of);
  const Vector<Rational> centre = centroid(exact);
  reach_ = size_ + nearest_extended(largest_magnitude(entries(centre)));
  least_moment_ =
      nearest_extended(largest_magnitude(entries(inertia_about_centroid(exact).matrix())));
  if (!truth.surface) {
    // With no faces to analyse: some hundred operations, and a parallel-axis step.
    const auto far = static_cast<double>(reach_ / size_);
    from_centroid_ = {100, 100 * far, 100};
    from_origin_ = {100, 100 * far, 1000 * far * far};
    return;
  }
  faces_ = static_cast<Extended>(truth.surface->triangles.size());
  const Vector<Rational> near_centre =
      converted(centre, [](const Rational& x) { return round_to_bits(x, 53, Rounding::nearest); });
  for (const Formula formula : {Formula::canonical, Formula::surface}) {
    from_origin_ = worse_of(from_origin_, conditioning(*truth.surface, exact, formula));
    from_centroid_ =
        worse_of(from_centroid_, conditioning(*truth.surface, exact, formula, near_centre));
  }
  from_origin_ = worse_of(from_origin_, from_centroid_);
}

double RoundOffModel::condition(Quantity quantity, bool from_centroid) const {
  const Conditioning& numbers = from_centroid ? from_centroid_ : from_origin_;
  return quantity == Quantity::centroid   ? numbers.centroid
         : component_count(quantity) == 1 ? numbers.volume
                                          : numbers.inertia;
}

Extended RoundOffModel::allowance(Quantity quantity, Precision arithmetic,
                                  bool from_centroid) const {
  const bool is_single = arithmetic == Precision::float32;
  const Extended unit = is_single ? 0x1p-24 : 0x1p-53;
  const Extended tiny = is_single ? std::numeric_limits<float>::denorm_min()
                                  : std::numeric_limits<double>::denorm_min();
  const bool is_tensor = quantity != Quantity::centroid && component_count(quantity) > 1;
  // The factor 2 allows for other orders of operations, and a plain sum rounds once a face.
  return unit * (2 * condition(quantity, from_centroid) + faces_ / 2) +
         printing_ * (quantity == Quantity::centroid ? reach_ / size_ : 4) +
         (is_tensor ? 8 * (faces_ + 1) * tiny / least_moment_ : 0);
}

bool RoundOffModel::can_break_down(Precision arithmetic) const {
  const Extended largest = arithmetic == Precision::float32 ? std::numeric_limits<float>::max()
                                                            : std::numeric_limits<double>::max();
  // The parallel-axis step squares the first moments, which have degree 4.
  return allowance(Quantity::volume, arithmetic) >= 1 ||
         allowance(Quantity::inertia, arithmetic, true) >= 1 ||
         std::pow(reach_, 8.0L) * 100 >= largest;
}

}  // namespace poinsot
