#pragma once

// A body's coefficients and field in one call, and their report, as `poinsot gravity` gives them.

#include <optional>
#include <vector>

#include "poinsot/gravity/coefficients.hpp"
#include "poinsot/gravity/field.hpp"
#include "poinsot/report.hpp"

namespace poinsot {

/// What coefficients and fields mean. Each that is empty has its default.
struct GravityConventions {
  std::optional<Rational> gravitational_constant{};  ///< 1
  std::optional<Rational> radius{};                  ///< the Brillouin radius, rounded up
  std::optional<Normalization> normalization{};      ///< 4pi
  std::optional<SeriesCenter> center{};              ///< the origin

  bool operator==(const GravityConventions&) const = default;
};

struct GravityOptions {
  GravityConventions conventions{};
  std::optional<int> degree{};             ///< asks for coefficients
  std::vector<Vector<Rational>> points{};  ///< ask for the field
  int digits = default_digits;
  unsigned threads = 0;  ///< 0: one a core
};

struct Gravity {
  Rational gravitational_constant{1};
  Real gm{};  ///< that constant times the mass
  SeriesCenter center{};
  Certified brillouin_radius{};
  std::optional<StokesCoefficients> coefficients{};
  std::vector<PointField> field{};
  int digits = default_digits;
};

/// Throws Error as stokes_coefficients() does, and for points as GravityField does.
Gravity gravity_of(const Body& body, const GravityOptions& options = {});

/// Adds the body's scale, density, mass and centroid, and all of its gravity.
void add_gravity(Report& report, const Body& body, const Gravity& gravity);

}  // namespace poinsot
