#pragma once

// The sizes of the ellipsoids and cuboids that have a body's principal moments.

#include "poinsot/vector.hpp"

// `principal` is the central principal moments (A, B, C), ascending, so the sizes descend.
// Each size is given as a power, which leaves only field operations here and one root to take.

namespace poinsot {

/// (B + C - A, A + C - B, A + B - C): Semechko's (2014) betas, equation 25.
template <Field Scalar>
Vector<Scalar> principal_excesses(const Vector<Scalar>& principal) {
  return {principal.y + principal.z - principal.x, principal.x + principal.z - principal.y,
          principal.x + principal.y - principal.z};
}

/// The squared semi-axes of the ellipsoid of this mass. Dobrovolskis (1996), equation 27.
template <Field Scalar>
Vector<Scalar> ellipsoid_same_mass_squared(const Vector<Scalar>& principal, const Scalar& mass) {
  return principal_excesses(principal) * Scalar(5) / Scalar(Scalar(2) * mass);
}

/// The squared sides of the cuboid of this mass: Semechko's equation 25, with alpha = 1/12.
template <Field Scalar>
Vector<Scalar> cuboid_same_mass_squared(const Vector<Scalar>& principal, const Scalar& mass) {
  return principal_excesses(principal) * Scalar(6) / mass;
}

/// The tenth powers of the sizes of a shape of this density: Semechko's equation 27, squared.
template <Field Scalar>
Vector<Scalar> same_density_tenth_powers(const Vector<Scalar>& principal, const Scalar& density,
                                         const Scalar& gamma) {
  const Vector<Scalar> beta = principal_excesses(principal) / density;
  const auto size = [&](const Scalar& own, const Scalar& second, const Scalar& third) -> Scalar {
    return own * own * own * own / (gamma * gamma * second * third);
  };
  return {size(beta.x, beta.y, beta.z), size(beta.y, beta.x, beta.z), size(beta.z, beta.x, beta.y)};
}

/// The tenth powers of the semi-axes of the ellipsoid of this density.
template <Field Scalar>
Vector<Scalar> ellipsoid_same_density_tenth_powers(const Vector<Scalar>& principal,
                                                   const Scalar& density, const Scalar& pi) {
  return same_density_tenth_powers(principal, density, Scalar(Scalar(8) * pi / Scalar(15)));
}

/// The tenth powers of the sides of the cuboid of this density.
template <Field Scalar>
Vector<Scalar> cuboid_same_density_tenth_powers(const Vector<Scalar>& principal,
                                                const Scalar& density) {
  return same_density_tenth_powers(principal, density, Scalar(Scalar(1) / Scalar(6)));
}

/// C - 3 (B - A), which is zero where a free libration lasts exactly one orbit.
template <Field Scalar>
Scalar libration_detuning(const Vector<Scalar>& principal) {
  return principal.z - Scalar(3) * (principal.y - principal.x);
}

/// The forced libration of a synchronous satellite, in radians: Dobrovolskis's equation 28,
/// 6 e / (C / (B - A) - 3), multiplied through by B - A so that it also holds where A = B.
template <Field Scalar>
Scalar libration_radians(const Vector<Scalar>& principal, const Scalar& eccentricity) {
  return Scalar(6) * eccentricity * (principal.y - principal.x) / libration_detuning(principal);
}

}  // namespace poinsot
