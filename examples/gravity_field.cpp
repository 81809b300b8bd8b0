// The gravity of a mesh: a Stokes coefficient, and the field on one of its vertices.

#include <iostream>
#include <poinsot/gravity/gravity.hpp>
#include <poinsot/props.hpp>

int main() {
  using namespace poinsot;
  const Body box = body_of(assess("examples/box.obj"));
  const StokesCoefficients stokes =
      stokes_coefficients(box, {.degree = 2,
                                .radius = 2,
                                .normalization = Normalization::unnormalized,
                                .center = {.is_centroid = true}});
  std::cout << "C20 " << *stokes(2, 0)[0].exact << '\n';  // -11/96
  const PointField corner = GravityField(box).at({0, 0, 0});
  std::cout << name(corner.place) << ' ' << corner.potential.low << '\n';
}
