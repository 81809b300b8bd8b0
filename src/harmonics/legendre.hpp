#pragma once

#include <cstddef>
#include <vector>

#include "harmonics/lanes.hpp"
#include "shapes/harmonic_convention.hpp"

// Legendre functions in doubles, 4pi-normalized.

namespace poinsot::harmonics {

/// A circle of latitude, by the cosine and sine of its colatitude.
struct Ring {
  double cosine = 0;
  double sine = 0;
  double weight = 0;  ///< in an integral over the cosine
};

/// The northern half of the Gauss-Legendre rule with twice so many nodes, from the pole down.
/// The whole rule is exact below the degree 4 `count`.
std::vector<Ring> gauss_rings(std::size_t count);

/// P_mm is a multiple of sin^m theta, which underflows long before the functions that grow from
/// it are negligible. Scaled by this, it lasts to max_harmonic_degree (Holmes and Featherstone).
inline constexpr double seed_scale = 0x1p900;

/// The highest order at which a function up to the degree is above 1e-18 on a ring.
int last_order(int degree, double sine);

/// Ishioka's recurrence in x^2, which sums two degrees a step, for each order of a series.
/// It starts from seed_scale sin^m theta.
class LegendreTable {
 public:
  LegendreTable(const Spectrum& series, unsigned threads);

  [[nodiscard]] int degree() const { return static_cast<int>(starts_.size()) - 2; }
  [[nodiscard]] const LegendreStep* steps(std::size_t m) const { return &steps_[starts_[m]]; }
  [[nodiscard]] std::size_t count(std::size_t m) const { return starts_[m + 1] - starts_[m]; }

 private:
  std::vector<std::size_t> starts_;
  std::vector<LegendreStep> steps_;
};

/// The values of one order's functions, by the usual recurrence in the degree.
class LegendreColumn {
 public:
  LegendreColumn(int order, int degree);

  /// Entry l - m is P_lm. The list lasts until the next call.
  const std::vector<double>& at(const Ring& ring);

 private:
  int order_;
  int degree_;
  double first_;
  std::vector<double> couplings_;
  std::vector<double> inverses_;
  std::vector<double> values_;
};

/// sin theta df/dtheta, which is a series of one degree more: equation 46.
Spectrum polar_slope(const Spectrum& f);
/// df/dphi.
Spectrum azimuthal_slope(const Spectrum& f);

}  // namespace poinsot::harmonics
