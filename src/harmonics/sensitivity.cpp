// A moment is the integral of r^k w / k, so its derivative by a coefficient is the integral of
// r^(k - 1) w times that coefficient's harmonic: a polynomial, which the moments' grid integrates.
// For x, y and z, a change of the surface adds the monomial times its part along the normal.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <numbers>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "harmonics/approximate.hpp"
#include "harmonics/synthesis.hpp"
#include "poinsot/error.hpp"
#include "poinsot/harmonic_tools.hpp"
#include "poinsot/harmonics/transform.hpp"

namespace poinsot {
namespace harmonics {
namespace {

/// For r^2, r^3 and r^4 on one ring, the sums with e^(i m phi) for m from -2 up.
struct RingPowers {
  Ring ring;
  std::array<std::vector<Complex<double>>, 3> sums;
};

std::vector<RingPowers> ring_powers(const Spectrum& radius, const KernelOptions& options) {
  const auto degree = static_cast<std::size_t>(radius.degree());
  const SynthesisGrid grid = exact_grid(5 * degree + 2);
  const FourierPlan plan(grid.meridians);
  std::vector<RingPowers> rings(2 * grid.rings.size());
  for_each_ring({&radius, 1}, false, grid, options,
                [&](std::size_t index, const Ring& ring, const RingValues<double>& values) {
                  RingPowers& result = rings[2 * index + (ring.cosine < 0 ? 1 : 0)];
                  result.ring = ring;
                  result.ring.weight *= 2 * std::numbers::pi / static_cast<double>(grid.meridians);
                  const FourierPlan::Buffer power = plan.buffer();
                  const FourierPlan::Buffer sums = plan.buffer();
                  for (std::size_t n = 0; n < 3; ++n) {
                    for (std::size_t k = 0; k < grid.meridians; ++k) {
                      power[k].re = values[0][k] * (n == 0 ? values[0][k] : power[k].re);
                    }
                    plan.transform(power, sums);
                    for (std::size_t k = 0; k <= degree + 4; ++k) {
                      result.sums[n].push_back(sums[(k + grid.meridians - 2) % grid.meridians]);
                    }
                  }
                });
  return rings;
}

/// The ring's part in the derivatives by C and by S of order m, before the factor P_lm.
std::array<Moments<double>, 2> ring_derivatives(const RingPowers& powers, std::size_t m) {
  // The sums with cos(j phi) e^(i m phi), and with sin(j phi) e^(i m phi).
  const auto with_cosine = [&](std::size_t n, std::size_t j) {
    return (powers.sums[n][m + 2 + j] + powers.sums[n][m + 2 - j]) * 0.5;
  };
  const auto with_sine = [&](std::size_t n, std::size_t j) {
    return times_i(powers.sums[n][m + 2 - j] - powers.sums[n][m + 2 + j]) * 0.5;
  };
  const double z = powers.ring.cosine;
  const double s = powers.ring.sine;
  const auto moments = [&](double Complex<double>::*part) {
    const double plain = with_cosine(2, 0).*part;
    const double twice = with_cosine(2, 2).*part;
    return Moments<double>{with_cosine(0, 0).*part,
                           {s * (with_cosine(1, 1).*part), s * (with_sine(1, 1).*part),
                            z * (with_cosine(1, 0).*part)},
                           {s * s * (plain + twice) / 2, s * s * (plain - twice) / 2, z * z * plain,
                            s * s * (with_sine(2, 2).*part) / 2, z * s * (with_cosine(2, 1).*part),
                            z * s * (with_sine(2, 1).*part)}} *
           powers.ring.weight;
  };
  return {moments(&Complex<double>::re), moments(&Complex<double>::im)};
}

/// What a grid's rings add to the derivatives by the coefficients of one series.
struct RingDerivatives {
  std::vector<Ring> northern;
  /// By C and by S of an order, before the factor P_lm. Ring 2j is northern, and 2j + 1 its image.
  std::function<std::array<Moments<double>, 2>(std::size_t ring, std::size_t m)> at;
};

RingDerivatives star_derivatives(const Spectrum& radius, const KernelOptions& options) {
  std::vector<RingPowers> rings = ring_powers(radius, options);
  RingDerivatives result;
  for (std::size_t j = 0; j < rings.size(); j += 2) {
    result.northern.push_back(rings[j].ring);
  }
  result.at = [rings = std::move(rings)](std::size_t j, std::size_t m) {
    return ring_derivatives(rings[j], m);
  };
  return result;
}

RingDerivatives surface_derivatives(const Spectra& surface, std::size_t axis,
                                    const KernelOptions& options) {
  const auto degree = static_cast<std::size_t>(surface.degree());
  const SynthesisGrid grid = exact_grid(5 * degree + 2);
  const FourierPlan plan(grid.meridians);
  std::vector<std::vector<std::array<Moments<double>, 2>>> rings(2 * grid.rings.size());
  const auto visit = [&](std::size_t index, const Ring& ring, const RingValues<double>& values) {
    const double weight =
        ring.weight / ring.sine * 2 * std::numbers::pi / static_cast<double>(grid.meridians);
    std::vector<FourierPlan::Buffer> terms;
    for_each_monomial(2, [&](const Powers& /*powers*/) { terms.push_back(plan.buffer()); });
    for (std::size_t k = 0; k < grid.meridians; ++k) {
      const SurfacePoint<double> point(values, k);
      for_each_monomial(2, [&](const Powers& powers) {
        const std::size_t first = powers.first_axis();
        terms[moment_index(powers)][k].re =
            powers.degree() == 0
                ? weight * point.normal[axis]
                : terms[moment_index(powers.stepped(first, -1))][k].re * point.position[first];
      });
    }
    std::vector<FourierPlan::Buffer> sums;
    for (const FourierPlan::Buffer& integrand : terms) {
      plan.transform(integrand, sums.emplace_back(plan.buffer()));
    }
    std::array parts{HigherMoments<double>(2), HigherMoments<double>(2)};
    for (std::size_t m = 0; m <= degree; ++m) {
      for_each_monomial(2, [&](const Powers& powers) {
        parts[0][powers] = sums[moment_index(powers)][m].re;
        parts[1][powers] = sums[moment_index(powers)][m].im;
      });
      rings[2 * index + (ring.cosine < 0 ? 1 : 0)].push_back(
          {parts[0].up_to_second(), parts[1].up_to_second()});
    }
  };
  for_each_ring(surface.series, true, grid, options, visit);
  return {grid.rings,
          [rings = std::move(rings)](std::size_t j, std::size_t m) { return rings[j][m]; }};
}

/// For each degree of one order, the derivative by its pair times that pair.
std::vector<Moments<double>> order_shares(const Spectrum& series, int m,
                                          const RingDerivatives& rings) {
  std::vector<Moments<double>> shares(static_cast<std::size_t>(series.degree() + 1 - m));
  LegendreColumn column(m, series.degree());
  for (std::size_t j = 0; j < rings.northern.size(); ++j) {
    const auto north = rings.at(2 * j, static_cast<std::size_t>(m));
    const auto south = rings.at(2 * j + 1, static_cast<std::size_t>(m));
    const std::array<std::array<Moments<double>, 2>, 2> by_parity{
        {{north[0] + south[0], north[1] + south[1]}, {north[0] - south[0], north[1] - south[1]}}};
    const std::vector<double>& functions = column.at(rings.northern[j]);
    for (std::size_t k = 0; k < shares.size(); ++k) {
      const Complex<double> pair = series(m + static_cast<int>(k), m) * functions[k];
      shares[k] += by_parity[k % 2][0] * pair.re + by_parity[k % 2][1] * pair.im;
    }
  }
  return shares;
}

/// Adds what the pairs of one series do to each of the `values`.
void add_series(const Spectra& spectra, std::size_t which, const HarmonicValues& values,
                const KernelOptions& options, Sensitivities& table) {
  const Spectrum& series = spectra.series[which];
  const RingDerivatives rings = spectra.is_star() ? star_derivatives(series, options)
                                                  : surface_derivatives(spectra, which, options);
  std::vector<std::vector<Moments<double>>> shares(static_cast<std::size_t>(series.degree()) + 1);
  Progress progress("differentiating", shares.size());
  parallel_for(shares.size(), options.threads, [&](std::size_t m, unsigned /*worker*/) {
    shares[m] = order_shares(series, static_cast<int>(m), rings);
    progress.advance();
  });
  const std::optional<std::size_t> axis = spectra.is_star() ? std::nullopt : std::optional(which);
  for (std::size_t m = 0; m < shares.size(); ++m) {
    for (std::size_t k = 0; k < shares[m].size(); ++k) {
      const HarmonicValues share = harmonic_values(shares[m][k]);
      for (std::size_t q = 0; q < table.size(); ++q) {
        const double percent = std::abs(share[q] / values[q]);
        const double sum = table[q].sum + percent;
        if (percent > table[q].single) {
          table[q] = {0, percent, 0, static_cast<int>(m + k), static_cast<int>(m), axis};
        }
        table[q].sum = sum;
      }
    }
  }
}

}  // namespace
}  // namespace harmonics

Sensitivities sensitivities(const HarmonicShape& shape, const KernelOptions& options) {
  if (shape.degree() > max_certified_degree) {
    throw Error(fmt::format("sensitivities are limited to degree {}", max_certified_degree));
  }
  const harmonics::Spectra spectra = harmonics::spectra_of(shape);
  const HigherMoments<double> moments = harmonics::unit_moments(spectra.series, 2, options);
  const HarmonicValues values = harmonic_values(moments.up_to_second());
  const HarmonicValues shown =
      harmonic_values(harmonics::in_file_unit(moments, spectra.exponent).up_to_second());

  Sensitivities table;
  for (std::size_t which = 0; which < spectra.series.size(); ++which) {
    harmonics::add_series(spectra, which, values, options, table);
  }
  for (std::size_t q = 0; q < table.size(); ++q) {
    // The spectra's unit makes every quantity that does not vanish far larger than this.
    if (std::abs(values[q]) < 1e-14 * std::abs(values[12])) {
      constexpr double endless = std::numeric_limits<double>::infinity();
      table[q] = {0, endless, endless};
    } else {
      table[q].value = shown[q];
    }
  }
  return table;
}

std::string to_csv(const Sensitivities& table) {
  const bool is_surface = table[0].axis.has_value();
  std::string text = "quantity,value,single_percent,sum_percent,single_degree,single_order";
  text += is_surface ? ",single_series\n" : "\n";
  for (std::size_t q = 0; q < table.size(); ++q) {
    const Sensitivity& row = table[q];
    text += fmt::format("{},{},", harmonic_quantities[q], row.value) +
            (std::isfinite(row.sum)
                 ? fmt::format("{:.6g},{:.6g},{},{}", row.single, row.sum, row.degree, row.order)
                 : ",,,");
    text += row.axis ? fmt::format(",{}\n", "xyz"[*row.axis]) : is_surface ? ",\n" : "\n";
  }
  return text;
}

}  // namespace poinsot
