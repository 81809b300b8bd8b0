#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "harmonics/approximate.hpp"
#include "harmonics/area_bounds.hpp"
#include "harmonics/synthesis.hpp"
#include "poinsot/harmonics/transform.hpp"

namespace poinsot {
namespace {

double area_on_grid(const harmonics::Spectra& spectra, const Vector<double>& factors,
                    const harmonics::SynthesisGrid& grid, const KernelOptions& options) {
  using namespace harmonics;
  const Circle<double> around(grid.meridians);
  const bool needs_axes = factors.x != factors.y || factors.y != factors.z;
  std::vector<double> rings(grid.rings.size());
  for_each_ring(spectra.series, true, grid, options,
                [&](std::size_t index, const Ring& ring, const RingValues<double>& values) {
                  double sum = 0;
                  for (std::size_t k = 0; k < grid.meridians; ++k) {
                    Vector<double> normal = spectra.is_star()
                                                ? star_normal(values, k, ring.sine)
                                                : SurfacePoint<double>(values, k).normal;
                    if (spectra.is_star() && needs_axes) {
                      normal = along_axes(normal, {ring.cosine, ring.sine}, around[k]);
                    }
                    normal = {normal.x * factors.x, normal.y * factors.y, normal.z * factors.z};
                    sum += std::sqrt(dot(normal, normal));
                  }
                  rings[index] += sum * ring.weight / ring.sine;
                });
  return std::accumulate(rings.begin(), rings.end(), 0.0) * 2 * std::numbers::pi /
         static_cast<double>(grid.meridians);
}

}  // namespace

AreaEstimate estimate_area(const HarmonicShape& shape, const Vector<Rational>& scale,
                           const KernelOptions& options) {
  return harmonics::estimate_area(harmonics::centred_spectra(shape), scale, AreaEstimate::tolerance,
                                  options);
}

AreaEstimate harmonics::estimate_area(const Spectra& spectra, const Vector<Rational>& scale,
                                      double tolerance, const KernelOptions& options) {
  constexpr std::size_t finest = 3000;
  const Vector<Rational> stretch = harmonics::normal_scale(scale);
  const Rational largest = std::max({stretch.x, stretch.y, stretch.z});
  const Vector<double> factors{nearest_double(stretch.x / largest),
                               nearest_double(stretch.y / largest),
                               nearest_double(stretch.z / largest)};
  // The first grid is exact for r^2, and so is nearly right for a body that is nearly a sphere.
  std::size_t degree = 2 * static_cast<std::size_t>(spectra.degree()) + 32;
  double area = area_on_grid(spectra, factors, harmonics::exact_grid(degree), options);
  AreaEstimate estimate;
  do {
    degree += degree < finest / 2 ? degree : degree / 2;
    const double before = area;
    area = area_on_grid(spectra, factors, harmonics::exact_grid(degree), options);
    estimate.change = area == before ? 0 : std::abs(area - before) / area;
  } while (estimate.change > tolerance && degree < finest);
  estimate.value = nearest_double(Rational(area) * largest * power(4, spectra.exponent));
  return estimate;
}

}  // namespace poinsot
