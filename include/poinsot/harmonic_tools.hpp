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
    double area = 0;         ///< a quadrature, as estimate_area() gives it: section 5
    double area_change = 0;  ///< from the grid before, relatively; at most 1e-6 once converged
  };
  std::vector<Row> rows{};
  /// What they should tend to, if that is known. Otherwise the plots use the last row.
  std::optional<HarmonicValues> reference{};
  std::optional<double> reference_area{};
};
/// Stands for the area among the indices of harmonic_quantities.
inline constexpr std::size_t area_quantity = harmonic_quantities.size();
/// At each multiple of `step`, and at the shape's own degree.
DegreeStudy study_degrees(const HarmonicShape& shape, int step = 1,
                          const KernelOptions& options = {});
/// With the centroid and the area too. A reference is the last row.
std::string to_csv(const DegreeStudy& study);
/// The relative errors of the volume, first moments, tensor and area. Or, as in the paper, one
/// quantity beside a dashed line at its reference.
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
  std::optional<std::size_t> axis{};  ///< for x, y and z, the series that the pair belongs to
};
using Sensitivities = std::array<Sensitivity, harmonic_quantities.size()>;
/// From the derivatives of the integrals, not from differences. Throws Error past
/// max_certified_degree.
Sensitivities sensitivities(const HarmonicShape& shape, const KernelOptions& options = {});
std::string to_csv(const Sensitivities& table);

/// The highest degree of a fit.
inline constexpr int max_fit_degree = 360;

/// What the outermost radius of a mesh leaves out.
struct Overhangs {
  std::size_t faces = 0;  ///< those that do not look away from the centre, counted exactly
  double area_share = 0;  ///< their area over the mesh's
  double volume_share =
      0;             ///< the gaps and cavities beneath them, which are filled, over the volume
  double depth = 0;  ///< the longest such gap along a ray
};

/// How evenly a map spreads a surface over the sphere. A face's ratio is its share of the sphere
/// over its share of the surface.
struct AreaDistortion {
  double rms = 0;    ///< of the ratio minus 1, weighted by area
  double least = 1;  ///< the ratios between which lies all but 1% of the area at each end
  double largest = 1;
};

/// A least-squares fit of the radius, or of x, y and z, weighted by solid angle.
struct HarmonicFit {
  HarmonicShape shape{};  ///< real, 4pi-normalized and without the phase
  std::size_t samples = 0;
  double rms_residual = 0;  ///< the distance between the series and the shape, at the samples
  double largest_residual = 0;
  std::optional<Overhangs> left_out{};         ///< from fit_outermost()
  std::optional<AreaDistortion> distortion{};  ///< from fit_parametric()
};
/// Throws Error if the grid has too few rings or meridians for the degree.
HarmonicFit fit_harmonics(const RadiusGrid& grid, int degree,
                          Longitude longitude = Longitude::east);
/// The radius is from `center`. Throws InvalidShape unless every face looks away from that point
/// (which is decided exactly) and the mesh goes round it once.
HarmonicFit fit_harmonics(const ClosedMesh& body, int degree, const Vector<Rational>& center = {});

/// The same for a mesh with overhangs: the radius is that of the last crossing of each ray. Throws
/// InvalidShape if a ray misses the mesh, or if the mesh goes round the centre more than once.
HarmonicFit fit_outermost(const ClosedMesh& body, int degree, const Vector<Rational>& center = {});

/// A surface of genus 0, laid on the unit sphere.
struct SphereMap {
  Mesh surface{};  ///< the same surface in doubles, with its long edges split
  /// For each of its points. Every face looks outward there, which is checked exactly, and the
  /// faces cover the sphere once.
  std::vector<Vector<double>> directions{};
  AreaDistortion distortion{};
};
/// Spreads the area evenly, and keeps angles as far as that allows. The surface is taken from
/// `center`. Throws InvalidShape, and names the genus, unless it is one manifold shell of genus 0.
SphereMap map_to_sphere(const ClosedMesh& body, const Vector<Rational>& center = {});
/// Section 7: series for x, y and z over that map, of degree 1 or more.
HarmonicFit fit_parametric(const ClosedMesh& body, int degree, const Vector<Rational>& center = {});

/// How far a series is from the mesh that it stands for: its values over the mesh's, minus 1.
struct FitErrors {
  double volume = 0;
  std::array<double, 3> principal_moments{};
};
/// Empty if the series has no volume.
std::optional<FitErrors> fit_errors(const HarmonicShape& shape, const ClosedMesh& body);

/// The most bands of a mesh, which then has 16 million faces.
inline constexpr int max_mesh_bands = 2000;

/// Points of the surface at equal steps of both angles, 180 / `bands` degrees apart, with
/// 4 bands (bands - 1) faces that look outward.
Mesh harmonic_mesh(const HarmonicShape& shape, int bands, unsigned threads = 0);

}  // namespace poinsot
