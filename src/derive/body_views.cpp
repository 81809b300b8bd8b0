#include <algorithm>

#include "poinsot/body.hpp"
#include "poinsot/error.hpp"

// The types that each show a part of a Body.

namespace poinsot {
namespace {

long with_room_for(int digits, long give_up) { return std::max(give_up, 4L * digits + 80); }

}  // namespace

MassProperties mass_properties(const Body& body) {
  if (!body.rational) {
    throw Error("this body's mass properties are enclosed, and not rational");
  }
  const BodyValues<Rational>& values = *body.rational;
  return {.moments = values.moments,
          .volume = values.moments.volume,
          .density = values.density,
          .mass = values.mass,
          .centroid = values.centroid,
          .inertia = values.inertia,
          .principal = body.principal};
}

MassProperties mass_properties(const Moments<Rational>& shape, const BodyOptions& options) {
  return mass_properties(body_of(shape, options));
}

MassProperties mass_properties(const ClosedMesh& shape, const BodyOptions& options) {
  return mass_properties(integrate(shape), options);
}

MassProperties mass_properties(const Composite& body, const BodyOptions& options) {
  return mass_properties(body_of(body, options));
}

EnclosedBody enclosed_body(const Body& body) {
  EnclosedBody view;
  view.options = body.options;
  view.give_up_bits = body.give_up_bits;
  view.moments = body.moments;
  view.volume = body.volume;
  view.density = body.density;
  view.mass = body.mass;
  view.centroid = body.centroid;
  view.inertia = body.inertia;
  view.principal = body.principal;
  return view;
}

EnclosedBody::EnclosedBody(const std::function<Moments<Enclosure>(long)>& shape,
                           const BodyOptions& body_options, long give_up)
    : EnclosedBody(enclosed_body(body_of(shape, body_options, give_up))) {}

InertialBody inertial_body(const Body& body) {
  InertialBody view{body.principal, body.mass, body.volume, body.centroid};
  // Ties are decided from the invariants of these moments, which are the same in every frame.
  if (const std::optional<BodyValues<Rational>>& exact = body.unmoved().rational) {
    view.exact = {exact->moments, exact->density};
  }
  return view;
}

InertialBody inertial_body(const MassProperties& body) {
  return {
      .principal = body.principal,
      .mass = to_real(body.mass),
      .volume = to_real(body.volume),
      .centroid = {to_real(body.centroid.x), to_real(body.centroid.y), to_real(body.centroid.z)},
      .exact = InertialBody::Exact{body.moments, body.density}};
}

long give_up_bits(const Body& body, int digits) {
  return body.rational ? 0 : with_room_for(digits, body.give_up_bits);
}

long give_up_bits(const EnclosedBody& body, int digits) {
  return with_room_for(digits, body.give_up_bits);
}

}  // namespace poinsot
