#pragma once

// The ellipsoids and cuboids that have a body's inertia tensor, and a satellite's libration.

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "poinsot/mass_properties.hpp"

namespace poinsot {

/// Uniform shapes with a body's inertia tensor, and either its mass or its (mean) density.
enum class EquivalentKind {
  ellipsoid_same_mass,     ///< Dobrovolskis (1996)
  ellipsoid_same_density,  ///< Semechko (2014)
  cuboid_same_mass,
  cuboid_same_density,  ///< Semechko (2014)
};
inline constexpr std::array all_equivalent_kinds{
    EquivalentKind::ellipsoid_same_mass, EquivalentKind::ellipsoid_same_density,
    EquivalentKind::cuboid_same_mass, EquivalentKind::cuboid_same_density};
/// The name in reports, such as "cuboid_same_mass".
std::string_view name(EquivalentKind kind);

/// What the equivalent shapes and the libration depend on.
struct InertialBody {
  PrincipalFrame principal;  ///< about the centroid, with the density in it
  Real mass;
  Real volume;
  std::array<Real, 3> centroid;

  /// Known for a polyhedron. It lets ties, A = B and the resonance be decided.
  struct Exact {
    Moments<Rational> moments;  ///< at density 1
    Rational density;
  };
  std::optional<Exact> exact{};
};
InertialBody inertial_body(const MassProperties& body);

/// An ellipsoid's semi-axes or a cuboid's sides, descending. Size i lies along principal axis i.
/// Throws InvalidShape unless C < A + B, which only a body with negative parts can break.
std::array<Real, 3> equivalent_sizes(const InertialBody& body, EquivalentKind kind);

/// The shape in the body's place, with coordinates that are doubles. An ellipsoid has
/// 8 `divisions`^2 faces, and is sized so that the polyhedron itself has the body's tensor.
Mesh equivalent_mesh(const InertialBody& body, EquivalentKind kind, int divisions = 32);

/// The forced libration in longitude of a synchronous satellite.
struct Libration {
  std::optional<Real> degrees;  ///< empty at the resonance; negative beyond it
  std::string note;             ///< says so in those cases, and where A = B; otherwise empty
};

/// Throws Error unless 0 <= eccentricity < 1. A body that is not exact counts as resonant if
/// `give_up_bits` (0: 256) cannot tell it from the resonance.
Libration libration(const InertialBody& body, const Rational& eccentricity, long give_up_bits = 0);

}  // namespace poinsot
