#include "poinsot/conditioning.hpp"

#include <cmath>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/extended.hpp"

namespace poinsot {
namespace {

/// Wilkinson's running error analysis: a value, and its error in unit round-offs.
struct Running {
  Extended value = 0;
  Extended error = 0;

  explicit Running(int constant) : value(constant) {}
  Running(Extended result, Extended total_error) : value(result), error(total_error) {}

  /// The result of an operation whose operands' errors come to `inherited`. It is not inlined
  /// because five formulas of some hundred operations each are slow to compile otherwise.
  [[gnu::noinline]] static Running rounded(Extended result, Extended inherited) {
    return {result, inherited + std::abs(result)};
  }
  Running operator+(const Running& b) const { return rounded(value + b.value, error + b.error); }
  Running operator-(const Running& b) const { return rounded(value - b.value, error + b.error); }
  Running operator-() const { return {-value, error}; }
  [[gnu::noinline]] Running operator*(const Running& b) const {
    return rounded(value * b.value, error * std::abs(b.value) + b.error * std::abs(value));
  }
  [[gnu::noinline]] Running operator/(const Running& b) const {
    const Extended quotient = value / b.value;
    return rounded(quotient, (error + b.error * std::abs(quotient)) / std::abs(b.value));
  }
};

Extended running_error(const Running& number) { return number.error; }

}  // namespace

Conditioning conditioning(const Mesh& mesh, const Moments<Rational>& exact, Formula formula,
                          const Vector<Rational>& reference) {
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
    errors += converted(face_moments(formula, corner(face[0]), corner(face[1]), corner(face[2])),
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
