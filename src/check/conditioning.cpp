#include "poinsot/conditioning.hpp"

#include <cmath>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/extended.hpp"
#include "check/running_error.hpp"

namespace poinsot {
namespace {

Extended running_error(const Running& number) { return number.error; }

}  // namespace

Conditioning conditioning(const Mesh& mesh, const Moments<Rational>& exact, Formula formula,
                          const Vector<Rational>& reference) {
  const auto term = [formula](const auto& a, const auto& b, const auto& c) {
    return face_moments(formula, a, b, c);
  };
  return conditioning_of(term, mesh, exact, reference);
}

Conditioning conditioning_of(const RunningTerm& face_term, const Mesh& mesh,
                             const Moments<Rational>& exact, const Vector<Rational>& reference) {
  const std::vector<Vector<Extended>> points = points_from(mesh, reference);
  const bool is_shifted = !(reference == Vector<Rational>{});
  const auto corner = [&](std::uint32_t index) {
    return converted(points[index], [&](Extended x) {
      return is_shifted ? Running::rounded(x, 0) : Running(x, 0);
    });
  };
  // The sums' values are the exact ones, since summing them here could lose every digit.
  Moments<Running> sum = converted(translated(exact, -reference), [](const Rational& x) {
    return Running(nearest_extended(x), 0);
  });
  Moments<Extended> errors;
  for (const Triangle& face : mesh.triangles) {
    errors += converted(face_term(corner(face[0]), corner(face[1]), corner(face[2])),
                        [](const Running& term) { return term.error + std::abs(term.value); });
  }
  sum += converted(errors, [](Extended error) { return Running(0, error); });

  const auto shift =
      converted(reference, [](const Rational& x) { return Running(nearest_extended(x), 0); });
  const auto centroid_error = converted(centroid(sum) + shift, running_error);
  const auto inertia_error = converted(inertia_about_centroid(sum), running_error);
  const Rational largest = largest_magnitude(entries(inertia_about_centroid(exact).matrix()));
  return {.volume = static_cast<double>(sum.volume.error / sum.volume.value),
          .centroid = static_cast<double>(largest_magnitude(entries(centroid_error)) /
                                          nearest_extended(size_of(mesh))),
          .inertia = static_cast<double>(largest_magnitude(entries(inertia_error.matrix())) /
                                         nearest_extended(largest))};
}

}  // namespace poinsot
