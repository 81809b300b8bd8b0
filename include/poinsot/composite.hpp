#pragma once

// Bodies that are put together from parts of different densities.

#include "poinsot/mass_properties.hpp"
#include "poinsot/polynomial.hpp"

namespace poinsot {

/// A body put together from parts of different densities. The default is no body.
/// Only integrals are kept: where parts overlap they count twice, and what is subtracted must be
/// there to take, with the density that it is given.
class Composite {
 public:
  Composite() = default;
  /// One part. Throws Error unless the density is positive.
  explicit Composite(const Moments<Rational>& shape, const Rational& density = 1);
  explicit Composite(const ClosedMesh& shape, const Rational& density = 1);
  /// One part whose density varies with the position, in the part's own axes.
  Composite(const ClosedMesh& shape, const Polynomial<Rational>& density);

  /// The body under x -> linear x + shift, with the same densities; a mirror image is still a
  /// solid. Throws Error if the map is singular.
  [[nodiscard]] Composite placed(const Matrix<Rational>& linear,
                                 const Vector<Rational>& shift = {}) const;
  [[nodiscard]] Composite moved(const Vector<Rational>& shift) const;

  Composite& operator+=(const Composite& part);
  Composite& operator-=(const Composite& part);
  friend Composite operator+(Composite a, const Composite& b) { return a += b; }
  friend Composite operator-(Composite a, const Composite& b) { return a -= b; }

  [[nodiscard]] const Rational& volume() const { return volume_; }
  /// The integrals with the density in them, so their `volume` is the mass.
  [[nodiscard]] const Moments<Rational>& mass_moments() const { return mass_moments_; }

 private:
  Rational volume_;
  Moments<Rational> mass_moments_;
};

/// The exact rotation of the quaternion w + x i + y j + z k, which need not have length 1.
/// Throws Error if it is zero.
Matrix<Rational> quaternion_rotation(const Rational& w, const Rational& x, const Rational& y,
                                     const Rational& z);

/// `density` is the mean, `centroid` the centre of mass, and `moments` the mass moments over the
/// mean density. A `mass` or a (mean) `density` among the options rescales every part alike.
/// Throws InvalidShape if no body has the result, which means that too much was subtracted.
MassProperties mass_properties(const Composite& body, const BodyOptions& options = {});

}  // namespace poinsot
