#include "poinsot/composite.hpp"

#include <stdexcept>

#include "base/placement.hpp"
#include "poinsot/any_order.hpp"
#include "poinsot/body.hpp"
#include "poinsot/error.hpp"
#include "poinsot/tetrahedra.hpp"

namespace poinsot {

Composite::Composite(const Moments<Rational>& shape, const Rational& density)
    : volume_(shape.volume), mass_moments_(shape * density) {
  if (density <= 0) {
    throw Error("a part's density must be positive; subtract the part to take it away");
  }
}

Composite::Composite(const ClosedMesh& shape, const Rational& density)
    : Composite(integrate(shape), density) {}

Composite::Composite(const ClosedMesh& shape, const Polynomial<Rational>& density) {
  const HigherMoments<Rational> moments = higher_moments(shape, density.degree() + 2);
  volume_ = moments(0, 0, 0);
  mass_moments_ = weighted(moments, density).up_to_second();
}

Composite Composite::placed(const Matrix<Rational>& linear, const Vector<Rational>& shift) const {
  const Rational jacobian = determinant(linear);
  if (jacobian == 0) {
    throw Error("a part cannot be placed by a singular matrix, which would flatten it");
  }
  Composite image;
  image.volume_ = volume_ * abs(jacobian);
  image.mass_moments_ = poinsot::placed(mass_moments_, {linear, shift});
  return image;
}

Composite Composite::moved(const Vector<Rational>& shift) const {
  return placed(Matrix<Rational>::identity(), shift);
}

Composite& Composite::operator+=(const Composite& part) {
  volume_ += part.volume_;
  mass_moments_ += part.mass_moments_;
  return *this;
}

Composite& Composite::operator-=(const Composite& part) {
  volume_ -= part.volume_;
  mass_moments_ -= part.mass_moments_;
  return *this;
}

Matrix<Rational> quaternion_rotation(const Rational& w, const Rational& x, const Rational& y,
                                     const Rational& z) {
  if (w == 0 && x == 0 && y == 0 && z == 0) {
    throw Error("the quaternion 0 is no rotation");
  }
  return quaternion_rotation(w, Vector<Rational>{x, y, z});
}

Composite composite_body(const std::vector<Moments<Rational>>& regions,
                         const std::vector<Rational>& densities) {
  if (regions.size() != densities.size()) {
    throw std::invalid_argument("each region needs one density");
  }
  Composite body;
  for (std::size_t i = 0; i < regions.size(); ++i) {
    body += Composite(regions[i], densities[i]);
  }
  return body;
}

Body body_of(const Composite& parts, const BodyOptions& options) {
  const Moments<Rational>& mass = parts.mass_moments();
  if (parts.volume() <= 0 || mass.volume <= 0) {
    throw InvalidShape("the parts must add up to a positive volume and mass, not " +
                       to_decimal(parts.volume(), 6) + " and " + to_decimal(mass.volume, 6));
  }
  if (!is_physical(inertia_about_centroid(mass))) {
    throw InvalidShape(
        "no body has the tensor that the parts add up to: the density is negative somewhere");
  }
  const Rational mean_density = mass.volume / parts.volume();
  BodyOptions chosen = options;
  if (!chosen.mass && !chosen.density) {
    chosen.density = mean_density;
  }
  Body body = body_of(mass * Rational(1 / mean_density), chosen);
  body.options = options;
  return body;
}

}  // namespace poinsot
