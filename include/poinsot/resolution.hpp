#pragma once

// How the error of a latitude-longitude model falls with its step: as the square, according to
// Dobrovolskis (1996). Each polyhedron's values are correctly rounded; the rest is in doubles.

#include <optional>
#include <string>
#include <vector>

#include "poinsot/grid.hpp"

namespace poinsot {

/// One quantity, such as "volume", at each step.
struct Convergence {
  std::string quantity{};
  double reference = 0;  ///< the ellipsoid's own value, or the whole grid's
  std::vector<double> values{};
  std::vector<double> relative_errors{};  ///< signed
  std::optional<double> exponent{};       ///< see fitted_exponent()
};

struct ResolutionStudy {
  std::string shape{};
  std::vector<Rational> steps{};  ///< ascending, in degrees
  std::vector<std::size_t> faces{};
  /// Area, volume, the principal moments A, B and C, and the principal radii a, b and c.
  std::vector<Convergence> quantities{};
};

/// The grid of an ellipsoid. Throws Error unless the step divides 180 and is from 1/2 to 60, and
/// the semi-axes are from 1e-30 to 1e30.
RadiusGrid ellipsoid_grid(const Vector<Rational>& semi_axes, const Rational& step);

/// Against the ellipsoid itself. The default steps are 2, 4, 6, 10 and 20 degrees.
ResolutionStudy study_resolution(const Vector<Rational>& semi_axes,
                                 std::vector<Rational> steps = {});
/// Against the whole grid. The default steps are multiples of its own that divide 180.
ResolutionStudy study_resolution(const RadiusGrid& grid, const std::string& shape,
                                 std::vector<Rational> steps = {});

/// The p for which |error| = K (step^p - reference_step^p) fits best, by least squares of the
/// logarithms. The second term allows for the error of a reference that is itself a grid.
/// Empty unless two steps have errors, and p is between 0 and 10.
std::optional<double> fitted_exponent(const std::vector<double>& steps,
                                      const std::vector<double>& errors, double reference_step = 0);

/// A row for each shape, quantity and step.
std::string to_csv(const std::vector<ResolutionStudy>& studies);
std::string to_svg(const std::vector<ResolutionStudy>& studies);

}  // namespace poinsot
