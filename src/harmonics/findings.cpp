#include "harmonics/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "harmonics/mesh.hpp"

namespace poinsot::harmonics {
namespace {

/// A gravity field has C00 = 1 or none, nothing of degree 1, and small terms after that.
bool looks_like_gravity(const Spectra& spectra) {
  const std::vector<double> amplitudes = spectra.series[0].amplitudes();
  if (amplitudes.size() < 3) {
    return false;
  }
  const double mean = std::ldexp(spectra.series[0](0, 0).re, spectra.exponent);
  const double largest = *std::max_element(amplitudes.begin() + 2, amplitudes.end());
  return (mean == 0 || mean == 1) && amplitudes[1] == 0 && amplitudes[2] > 0 &&
         std::ldexp(largest, spectra.exponent) < (mean == 0 ? 1 : 0.01);
}

/// Heights vary about a mean that is small beside them.
bool looks_like_heights(const Spectra& spectra) {
  const std::vector<double> amplitudes = spectra.series[0].amplitudes();
  double variance = 0;
  for (std::size_t l = 1; l < amplitudes.size(); ++l) {
    variance += amplitudes[l] * amplitudes[l] / static_cast<double>(2 * l + 1);
  }
  return variance > 0 && spectra.series[0](0, 0).re < std::sqrt(variance);
}

}  // namespace

HarmonicValidation star_validation(const RadiusSearch& search, const Spectra& spectra,
                                   bool is_certified) {
  HarmonicValidation result{.verdict = search.verdict};
  if (looks_like_gravity(spectra)) {
    result.resemblance =
        "the coefficients look like those of a gravity field, which do not give a shape";
  } else if (search.verdict == Verdict::invalid && looks_like_heights(spectra)) {
    result.resemblance =
        "the coefficients look like heights above a reference; a shape has its mean radius in C00, "
        "and --mean-radius adds one";
  }
  if (search.verdict == Verdict::solid) {
    result.validated = is_certified ? "the radius is proved to be positive everywhere"
                                    : "the radius is positive everywhere, in floating point";
    return result;
  }
  const double latitude = 90 - search.theta * 180 / std::numbers::pi;
  const double longitude = search.phi * 180 / std::numbers::pi;
  const std::string place = fmt::format("{} at latitude {:.9g}, longitude {:.9g} east",
                                        to_decimal(search.radius, 6), latitude, longitude);
  const bool fails = search.verdict == Verdict::invalid;
  result.findings.push_back(
      {fails ? "non-positive-radius" : "undecided-radius",
       fails ? "the radius must be positive everywhere, but it is " + place
             : "it could not be decided whether the radius is positive everywhere: it is " + place,
       {{latitude, longitude}}});
  if (!fails) {
    result.validated = "no direction was found in which the radius is negative";
    result.not_validated = "that the radius is positive everywhere";
  }
  return result;
}

HarmonicValidation surface_validation(int volume_sign, const HarmonicShape& shape, Checks checks,
                                      bool is_certified, unsigned threads) {
  if (volume_sign == 0) {
    return {.verdict = Verdict::invalid,
            .findings = {{"no-volume", "the volume cannot be told from zero"}}};
  }
  HarmonicValidation result{
      .inward = volume_sign < 0,
      .validated =
          fmt::format("the surface is closed, and its volume is {}",
                      is_certified ? "proved not to be zero" : "not zero in floating point"),
      .not_validated = "that it does not cross itself; each point counts by its winding number"};
  if (checks != Checks::topology) {
    const Mesh sample =
        mesh_of(centred_spectra(shape).series, 0, std::clamp(4 * shape.degree(), 24, 256), threads);
    const Validation checked = validate(sample, {checks, threads});
    if (checked.has(FindingKind::self_intersection)) {
      result.findings.push_back(
          {"self-intersection", fmt::format("a mesh of {} faces on the surface crosses itself, so "
                                            "the surface probably does",
                                            sample.triangles.size())});
    } else if (checked.verdict() == Verdict::solid) {
      result.validated +=
          fmt::format("; a mesh of {} faces on it is a solid", sample.triangles.size());
    }
  }
  return result;
}

}  // namespace poinsot::harmonics
