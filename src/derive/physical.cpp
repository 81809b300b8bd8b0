#include "derive/physical.hpp"

#include "base/entries.hpp"
#include "poinsot/principal.hpp"

namespace poinsot {
namespace {

/// Near the axis of the largest moment. Any vector makes a sound witness, so the tensor is first
/// rounded: entries of very different sizes would make its exact axis slow to find.
Vector<Rational> near_major_axis(const Symmetric<Rational>& tensor) {
  const Rational unit = power(2, floor_log2(largest_magnitude(entries(tensor.matrix()))) - 96);
  const auto in_units = [&](const Rational& x) {
    return Rational(round_to_integer(x / unit, Rounding::nearest));
  };
  const std::array<Real, 3> axis = principal_frame(converted(tensor, in_units)).axes[2];
  return {axis[0].enclose(96).middle(), axis[1].enclose(96).middle(), axis[2].enclose(96).middle()};
}

}  // namespace

bool is_certainly_unphysical(const Symmetric<Rational>& tensor, const Symmetric<Rational>& slack) {
  if (is_physical(tensor)) {
    return false;
  }
  if (slack == Symmetric<Rational>{}) {
    return true;
  }
  // For a body, |v|^2 tr(I) / 2 - v.I v is the integral of (v.x)^2, and so is not negative.
  const Matrix<Rational> room = slack.matrix();
  for (const Vector<Rational>& v : {near_major_axis(tensor), {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}) {
    const Rational half = dot(v, v) / 2;
    Rational most = half * trace(tensor) - dot(v, tensor.matrix() * v);
    for (std::size_t i = 0; i < 3; ++i) {
      const std::size_t j = (i + 1) % 3;
      most += room[i][i] * abs(half - v[i] * v[i]) + 2 * room[i][j] * abs(v[i] * v[j]);
    }
    if (most < 0) {
      return true;
    }
  }
  return false;
}

}  // namespace poinsot
