#include "check/sound_programs.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <type_traits>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/enumerators.hpp"
#include "check/mistaken_shapes.hpp"
#include "check/predictions.hpp"
#include "poinsot/conditioning.hpp"
#include "poinsot/integrate.hpp"

namespace poinsot {
namespace {

/// The five Formulas, and two sums over tetrahedra that divide only at the end. Those can be exact
/// on short coordinates where the others are not.
constexpr std::size_t form_count = all_formulas.size() + 2;

/// One way to write the program.
struct Variant {
  std::size_t form = 0;
  Vector<double> apex{};
  /// Another unit of length draws other roundings, even from a shape with short coordinates.
  float unit = 1;
  std::size_t stride = 1;  ///< from one face to the next
  bool squares_first_moments = false;
};

template <class To, class Numbers>
auto cast_to(const Numbers& numbers) {
  return converted(numbers, [](auto x) { return static_cast<To>(x); });
}

template <class Scalar>
Moments<Scalar> form_term(std::size_t form, const Vector<Scalar>& a, const Vector<Scalar>& b,
                          const Vector<Scalar>& c) {
  if (form < all_formulas.size()) {
    return face_moments(all_formulas[form], a, b, c);
  }
  const Scalar jacobian =
      form == all_formulas.size() ? triple_product(a, b, c) : triple_product(a, b - a, c - a);
  const Vector<Scalar> sum = a + b + c;
  return {jacobian, sum * jacobian, (outer(a) + outer(b) + outer(c) + outer(sum)) * jacobian};
}

/// Runs the variants on one mesh, in one arithmetic.
template <class Scalar>
class SoundRunner {
 public:
  SoundRunner(const Mesh& mesh, const Truth& truth)
      : mesh_(mesh),
        density_(nearest_extended(truth.density.middle())),
        holds_points_(mesh.points.are_doubles() &&
                      std::ranges::all_of(mesh.points.nearest(), [](const Vector<double>& point) {
                        return cast_to<double>(cast_to<Scalar>(point)) == point;
                      })) {
    if (truth.about) {
      about_ = converted(*truth.about, nearest_extended);
    }
  }

  void run(const Variant& variant, std::vector<BodyNumbers>& results) const {
    // Coordinates that the program must round anyway are rounded in the other unit.
    const Extended before = holds_points_ ? 1 : variant.unit;
    const Scalar after = holds_points_ ? variant.unit : 1;
    const auto held = [&](const Vector<double>& point) {
      return cast_to<Scalar>(cast_to<Extended>(point) * before);
    };
    const Vector<Scalar> apex = held(variant.apex);
    std::vector<Vector<Scalar>> points;
    points.reserve(mesh_.points.size());
    for (const Vector<double>& point : mesh_.points.nearest()) {
      points.push_back((held(point) - apex) * after);
    }
    Moments<Scalar> sum;
    Moments<double> wide_sum;
    Scalar twice_area = 0;
    const std::size_t faces = mesh_.triangles.size();
    for (std::size_t step = 0; step < faces; ++step) {
      const auto [a, b, c] = mesh_.triangles[step * variant.stride % faces];
      const Moments<Scalar> term = form_term(variant.form, points[a], points[b], points[c]);
      sum += term;
      if constexpr (std::is_same_v<Scalar, float>) {
        wide_sum += cast_to<double>(term);
      }
      const Vector<Scalar> normal = cross(points[b] - points[a], points[c] - points[a]);
      twice_area += std::sqrt(dot(normal, normal));
    }
    const Vector<Extended> base = cast_to<Extended>(apex) / before;
    results.push_back(finished(sum, twice_area, variant, base));
    if constexpr (std::is_same_v<Scalar, float>) {
      results.push_back(finished(wide_sum, twice_area, variant, base));
    }
  }

 private:
  template <class Sum>
  [[nodiscard]] BodyNumbers finished(Moments<Sum> sum, Extended twice_area, const Variant& variant,
                                     const Vector<Extended>& base) const {
    if (variant.form >= all_formulas.size()) {
      sum = {sum.volume / 6, sum.first / Sum(24), sum.second / Sum(120)};
    }
    const Extended unit = variant.unit;
    const Symmetric<Sum> second = variant.squares_first_moments
                                      ? central_second_moment(sum)
                                      : sum.second - outer(centroid(sum)) * sum.volume;
    const Symmetric<Sum> central = cast_to<Sum>(
        cast_to<Extended>(inertia_from_second_moment(second)) * (density_ / std::pow(unit, 5)));
    const auto volume = static_cast<Sum>(sum.volume / std::pow(unit, 3));
    const Vector<Sum> centre = cast_to<Sum>(cast_to<Extended>(centroid(sum)) / unit + base);
    const Symmetric<Sum> shift =
        about_ ? inertia_from_second_moment(outer(centre - cast_to<Sum>(*about_))) *
                     static_cast<Sum>(volume * density_)
               : Symmetric<Sum>{};
    return {volume, twice_area / (2 * unit * unit), cast_to<Extended>(centre),
            cast_to<Extended>(central + shift), cast_to<Extended>(central)};
  }

  const Mesh& mesh_;
  Extended density_;
  bool holds_points_;
  std::optional<Vector<Extended>> about_;
};

std::vector<Variant> variants_for(const Mesh& mesh, Apex apex) {
  const std::size_t faces = mesh.triangles.size();
  const auto corner = [&](std::size_t index) {
    return mesh.points.nearest()[mesh.triangles[index / 3 % faces][index % 3]];
  };
  Vector<double> low = corner(0);
  Vector<double> high = low;
  for (std::size_t index = 0; index < 3 * faces; ++index) {
    stretch_box(low, high, corner(index));
  }
  std::size_t scattering = faces * 3 / 8 + 1;
  while (std::gcd(scattering, faces) != 1) {
    ++scattering;
  }
  // The errors of many faces average out, so fewer draws show their size.
  const std::size_t rounds = faces <= 500 ? 4 : faces <= 50'000 ? 2 : 1;
  std::vector<Variant> variants;
  for (std::size_t index = 0; index < rounds * form_count; ++index) {
    const std::size_t round = index / form_count;
    Variant variant{.form = index % form_count,
                    .unit = round == 0 ? 1 : 0.8713F + 0.00971F * static_cast<float>(index),
                    .stride = std::array{std::size_t{1}, faces - 1, scattering}[index % 3],
                    .squares_first_moments = index % 2 == 0};
    if (apex == Apex::on_body) {
      variant.apex = round == 0       ? corner(0)
                     : index % 3 == 0 ? low / 2.0 + high / 2.0
                                      : corner(index * (3 * scattering + 1));
    } else if (round == 3 || (round == 1 && rounds == 2 && index % 2 == 0)) {
      variant.apex = index % 4 < 2 ? low : high;
    }
    variants.push_back(variant);
  }
  return variants;
}

/// The box along the axes that has the body's centroid and variances.
Mesh stand_in_box(const Truth& truth) {
  const Moments<Rational> moments = converted(truth.moments, middle_of);
  const Matrix<Rational> spread = (central_second_moment(moments) / moments.volume).matrix();
  Vector<Rational> half;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    half[axis] =
        spread[axis][axis] > 0 ? sqrt(Enclosure(spread[axis][axis] * 3), 64).high : truth.size / 2;
  }
  Mesh box;
  for (int i = 0; i < 8; ++i) {
    box.points.push_back(centroid(moments) + Vector<Rational>{half.x * (i % 2 * 2 - 1),
                                                              half.y * (i / 2 % 2 * 2 - 1),
                                                              half.z * (i / 4 * 2 - 1)});
  }
  box.triangles = {{0, 2, 3}, {0, 3, 1}, {4, 5, 7}, {4, 7, 6}, {0, 1, 5}, {0, 5, 4},
                   {2, 6, 7}, {2, 7, 3}, {0, 4, 6}, {0, 6, 2}, {1, 3, 7}, {1, 7, 5}};
  return box;
}

Extended finite_or_endless(Extended loss) {
  return std::isfinite(loss) ? loss : std::numeric_limits<Extended>::infinity();
}

Extended tensor_loss(const Symmetric<Extended>& given, const Symmetric<Extended>& exact) {
  return finite_or_endless(largest_magnitude(entries((given - exact).matrix())) /
                           largest_magnitude(entries(exact.matrix())));
}

}  // namespace

SoundPrograms::SoundPrograms(const Truth& truth, Precision arithmetic, Apex apex)
    : size_(nearest_extended(truth.size)) {
  const Mesh box = truth.surface ? Mesh{} : stand_in_box(truth);
  const Mesh& mesh = truth.surface ? *truth.surface : box;
  const Moments<Rational> moments =
      truth.surface ? converted(truth.moments, middle_of) : sum_unvalidated(box);
  const Rational density = truth.density.middle();
  const Vector<Rational> centre = centroid(moments);
  exact_ = {
      nearest_extended(moments.volume),
      skin_of(points_from(mesh, mesh.points[0]), mesh.triangles).first,
      converted(centre, nearest_extended),
      converted(inertia_about(moments, truth.about.value_or(centre)) * density, nearest_extended),
      converted(inertia_about_centroid(moments) * density, nearest_extended)};

  const auto run_all = [&](const auto& runner) {
    for (const Variant& variant : variants_for(mesh, apex)) {
      runner.run(variant, results_);
    }
  };
  if (arithmetic == Precision::float32) {
    run_all(SoundRunner<float>(mesh, truth));
  } else {
    run_all(SoundRunner<double>(mesh, truth));
  }
}

Extended SoundPrograms::loss(const BodyNumbers& result, Quantity quantity) const {
  const Extended of_volume = finite_or_endless(std::abs(result.volume / exact_.volume - 1));
  switch (quantity) {
    case Quantity::volume:
    case Quantity::mass: return of_volume;
    case Quantity::area: return finite_or_endless(std::abs(result.area / exact_.area - 1));
    case Quantity::centroid:
      return finite_or_endless(largest_magnitude(entries(result.centroid - exact_.centroid)) /
                               size_);
    // A program that is given the mass divides the tensor by its own volume.
    case Quantity::inertia: return std::max(of_volume, tensor_loss(result.inertia, exact_.inertia));
    case Quantity::principal_moments:
    case Quantity::principal_axes:
      return std::max(of_volume, 2 * tensor_loss(result.central, exact_.central));
  }
  unknown_enumerator();
}

std::array<Extended, 3> SoundPrograms::moment_losses(const BodyNumbers& result,
                                                     Quantity quantity) const {
  std::array<Extended, 3> losses{};
  if (!std::isfinite(loss(result, quantity))) {
    losses.fill(std::numeric_limits<Extended>::infinity());
    return losses;
  }
  const auto tensor = quantity == Quantity::inertia ? &BodyNumbers::inertia : &BodyNumbers::central;
  const std::vector<Extended> given = eigenvalues_of(result.*tensor);
  const std::vector<Extended> exact = eigenvalues_of(exact_.*tensor);
  for (std::size_t i = 0; i < 3; ++i) {
    losses[i] = finite_or_endless(std::abs(given[i] / exact[i] - 1));
  }
  return losses;
}

Extended least_loss(const Truth& truth, Quantity quantity, Precision arithmetic) {
  const bool is_diagonalized = is_second_order(quantity) && quantity != Quantity::inertia;
  // Without faces, the number of operations is not known either.
  return unit_round_off(arithmetic) * (!truth.surface ? 1024 : is_diagonalized ? 64 : 16);
}

Extended offset_of(const Truth& truth) {
  return nearest_extended(
      largest_magnitude(entries(centroid(converted(truth.moments, middle_of)))) / truth.size);
}

}  // namespace poinsot
