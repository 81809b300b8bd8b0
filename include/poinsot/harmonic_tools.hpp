#pragma once

// Fits, meshes and studies spherical-harmonic shapes, as `poinsot harmonics` does. All of it is
// in doubles, and none of it is certified.

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/grid.hpp"
#include "poinsot/harmonic_shape.hpp"
#include "poinsot/integrate.hpp"

namespace poinsot {

/// The quantities of Baxansky and Kiryati's figures and tables, all about the origin: the volume,
/// the integrals of x and of xy and so on, and the entries of the inertia tensor.
inline constexpr std::array<std::string_view, 16> harmonic_quantities{
    "V",   "Mx",  "My",  "Mz",  "Mxx", "Myy", "Mzz", "Mxy",
    "Mxz", "Myz", "Ixx", "Iyy", "Izz", "Ixy", "Ixz", "Iyz"};
using HarmonicValues = std::array<double, harmonic_quantities.size()>;
HarmonicValues harmonic_values(const Moments<double>& moments);

/// The quantities of the series cut off at each degree: Figures 3 to 6.
struct DegreeStudy {
  struct Row {
    int degree = 0;
    HarmonicValues values{};
  };
  std::vector<Row> rows{};
  /// What they should tend to, if that is known. Otherwise the plots use the last row.
  std::optional<HarmonicValues> reference{};
};
/// At each multiple of `step`, and at the shape's own degree.
DegreeStudy study_degrees(const HarmonicShape& shape, int step = 1,
                          const KernelOptions& options = {});
/// With the centroid too. A reference is the last row.
std::string to_csv(const DegreeStudy& study);
/// The relative errors of the volume, first moments and tensor. Or, as in the paper, one of
/// harmonic_quantities beside a dashed line at its reference.
std::string to_svg(const DegreeStudy& study, std::optional<std::size_t> quantity = {});

/// How a quantity answers a change of 1% in the coefficients: Tables 3 and 4. The pair of one
/// degree and order changes as one, as a complex coefficient does, so no convention matters.
struct Sensitivity {
  double value = 0;
  /// In percent of the value; infinite if that cannot be told from zero.
  double single = 0;  ///< the most that one pair does
  double sum = 0;     ///< what all do, each with the worse sign
  int degree = 0;     ///< of the pair that does most
  int order = 0;
};
using Sensitivities = std::array<Sensitivity, harmonic_quantities.size()>;
/// From the derivatives of the integrals, not from differences. Throws Error unless star-shaped.
Sensitivities sensitivities(const HarmonicShape& shape, const KernelOptions& options = {});
std::string to_csv(const Sensitivities& table);

/// The highest degree of a fit.
inline constexpr int max_fit_degree = 360;

/// A least-squares fit of the radius, weighted by solid angle.
struct HarmonicFit {
  HarmonicShape shape{};  ///< real, 4pi-normalized and without the phase
  std::size_t samples = 0;
  double rms_residual = 0;  ///< of the radius, at the samples
  double largest_residual = 0;
};
/// Throws Error if the grid has too few rings or meridians for the degree.
HarmonicFit fit_harmonics(const RadiusGrid& grid, int degree,
                          Longitude longitude = Longitude::east);
/// The radius is from `center`. Throws InvalidShape unless every face looks away from that point
/// (which is decided exactly) and the mesh goes round it once.
HarmonicFit fit_harmonics(const ClosedMesh& body, int degree, const Vector<Rational>& center = {});

/// The most bands of a mesh, which then has 16 million faces.
inline constexpr int max_mesh_bands = 2000;

/// Points of the surface at equal steps of both angles, 180 / `bands` degrees apart, with
/// 4 bands (bands - 1) faces that look outward.
Mesh harmonic_mesh(const HarmonicShape& shape, int bands, unsigned threads = 0);

}  // namespace poinsot
