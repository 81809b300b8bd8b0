#include "check/pairing.hpp"

#include <algorithm>
#include <cmath>

#include "base/entries.hpp"
#include "check/finite_values.hpp"

namespace poinsot {

Extended Pairing::residual(Extended factor) const {
  Extended largest = 0;
  for (std::size_t i = 0; i < claimed.size(); ++i) {
    const Extended expected = predicted[i] * factor;
    const Extended miss = std::abs(claimed[i] - expected) - 0x1p-52L * std::abs(expected);
    largest = std::isnan(miss) ? HUGE_VALL : std::max(largest, miss);
  }
  return largest;
}

Extended Pairing::best_factor() const {
  Extended along = 0;
  Extended norm = 0;
  for (std::size_t i = 0; i < claimed.size(); ++i) {
    along += claimed[i] / scale * (predicted[i] / scale);
    norm += predicted[i] / scale * (predicted[i] / scale);
  }
  return along > 0 && norm > 0 && std::isfinite(along / norm) ? along / norm : 0;
}

bool Pairing::can_show_factor() const {
  return std::ranges::count_if(predicted, [&](Extended x) { return std::abs(x) > scale / 1000; }) >=
         2;
}

ClaimedNumbers::ClaimedNumbers(const Claim& claim, const Rational& size)
    : size_(nearest_extended(size)) {
  for (const Quantity quantity : all_quantities) {
    for (const Rational& value : finite_values(claim, quantity)) {
      numbers_[quantity].push_back(nearest_extended(value));
    }
  }
}

Pairing ClaimedNumbers::paired(Quantity quantity, const Prediction& prediction) const {
  Pairing pairing{of(quantity), {}};
  switch (quantity) {
    case Quantity::volume: pairing.predicted = {prediction.volume}; break;
    case Quantity::mass: pairing.predicted = {prediction.mass}; break;
    case Quantity::area: pairing.predicted = {prediction.area}; break;
    case Quantity::centroid: return {pairing.claimed, entries(prediction.centroid), size_};
    case Quantity::inertia:
      pairing.predicted = entries(prediction.inertia.matrix());
      for (std::size_t i = 0; i < 9; ++i) {
        pairing.predicted[i] += prediction.asymmetry[i / 3][i % 3];
      }
      break;
    case Quantity::principal_moments:
      std::sort(pairing.claimed.begin(), pairing.claimed.end());
      pairing.predicted = eigenvalues_of(prediction.principal);
      break;
    case Quantity::principal_axes: return paired_axes(prediction);
  }
  pairing.scale = largest_magnitude(pairing.predicted);
  return pairing;
}

Pairing ClaimedNumbers::paired_axes(const Prediction& prediction) const {
  Matrix<Extended> axes = matrix_of(of(Quantity::principal_axes));
  if ((prediction.mistakes & only(Diagnosis::axes_transposed)) != 0) {
    axes = transposed(axes);
  }
  const std::vector<Extended> moments = has(Quantity::principal_moments)
                                            ? of(Quantity::principal_moments)
                                            : eigenvalues_of(prediction.principal);
  Pairing pairing{entries(rebuilt_tensor(moments, axes).matrix()),
                  entries(prediction.principal.matrix())};
  pairing.scale = largest_magnitude(pairing.predicted);
  // One more pair, which differs by as much as the axes fail to be orthonormal.
  std::vector<Extended> skew = entries(axes * transposed(axes));
  for (std::size_t i = 0; i < skew.size(); i += 4) {
    skew[i] -= 1;
  }
  pairing.claimed.push_back(largest_magnitude(skew) * largest_magnitude(moments));
  pairing.predicted.push_back(0);
  return pairing;
}

}  // namespace poinsot
