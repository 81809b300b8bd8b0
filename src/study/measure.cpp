#include "study/measure.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <tuple>
#include <utility>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/extended.hpp"
#include "poinsot/bounded.hpp"
#include "poinsot/integrate.hpp"
#include "study/scalars.hpp"

namespace poinsot {
namespace {

/// The largest error of some entries, and the largest of their bounds, as multiples of `unit`.
template <class Scalar>
std::pair<std::optional<Rational>, std::optional<Rational>> error_and_bound(
    const std::vector<Bounded<Scalar>>& results, const std::vector<Rational>& truth,
    const Rational& unit) {
  std::vector<Scalar> values;
  Extended bound = 0;
  for (const Bounded<Scalar>& result : results) {
    values.push_back(result.value());
    bound = std::max(bound, result.error());
  }
  std::vector<Rational> errors = exact_values(values);
  if (errors.empty()) {
    return {};
  }
  for (std::size_t i = 0; i < errors.size(); ++i) {
    errors[i] -= truth[i];
  }
  return {largest_magnitude(errors) / unit,
          std::isfinite(bound) ? std::optional(exact_value(bound) / unit) : std::nullopt};
}

/// Adds `term` to `sum`, and what rounding takes from that to `lost`.
template <class Scalar>
void add_compensated(Moments<Scalar>& sum, Moments<Scalar>& lost, const Moments<Scalar>& term) {
  const auto add = [](Scalar& sum_entry, Scalar& lost_entry, const Scalar& term_entry) {
    const TwoSum<Scalar> next = two_sum(sum_entry, term_entry);
    sum_entry = next.sum;
    lost_entry = lost_entry + next.lost;
  };
  add(sum.volume, lost.volume, term.volume);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    add(sum.first[axis], lost.first[axis], term.first[axis]);
  }
  using Tensor = Symmetric<Scalar>;
  for (const auto entry :
       {&Tensor::xx, &Tensor::yy, &Tensor::zz, &Tensor::xy, &Tensor::xz, &Tensor::yz}) {
    add(sum.second.*entry, lost.second.*entry, term.second.*entry);
  }
}

/// A sum that takes its terms one at a time.
template <class Term>
class Accumulator {
 public:
  explicit Accumulator(Summation summation) : summation_(summation) {}

  void add(Term term) {
    if (summation_ == Summation::pairwise) {
      // Like a binary counter: two sums of equally many terms merge.
      for (std::size_t carry = count_++; carry % 2 == 1; carry /= 2) {
        term = partial_sums_.back() + term;
        partial_sums_.pop_back();
      }
      partial_sums_.push_back(term);
    } else if (summation_ == Summation::compensated) {
      add_compensated(sum_, lost_, term);
    } else {
      sum_ += term;
    }
  }

  [[nodiscard]] Term total() const {
    Term total = sum_ + lost_;
    for (auto part = partial_sums_.rbegin(); part != partial_sums_.rend(); ++part) {
      total += *part;
    }
    return total;
  }

 private:
  Summation summation_;
  Term sum_{};
  Term lost_{};
  std::vector<Term> partial_sums_;
  std::size_t count_ = 0;
};

template <class Scalar>
Moments<Scalar> sum_by_recipe(const std::vector<Vector<Scalar>>& points,
                              const std::vector<Triangle>& faces, const Vector<Scalar>& reference,
                              const Recipe& recipe) {
  Accumulator<Moments<Scalar>> sum(recipe.summation);
  // Subtracting zero changes no value, but the bound would count it as a rounding.
  const auto corner = [&](std::size_t index) {
    return recipe.reference == Reference::origin ? points[index] : points[index] - reference;
  };
  for (const Triangle& face : faces) {
    sum.add(face_moments(recipe.formula, corner(face[0]), corner(face[1]), corner(face[2])));
  }
  return sum.total();
}

template <class Scalar>
std::vector<Measurement> measure_in(const Mesh& ideal, const Arithmetic& arithmetic,
                                    const StudyOptions& options) {
  using Number = Bounded<Scalar>;  // computes what Scalar does, and a bound on its error
  std::vector<Vector<Number>> points;
  Mesh mesh{.triangles = ideal.triangles};
  for (std::size_t i = 0; i < ideal.points.size(); ++i) {
    const Vector<Scalar> point = converted(ideal.points[i], nearest_scalar<Scalar>);
    points.push_back(converted(point, Number::exact));
    const std::vector<Rational> exact = exact_values(entries(point));
    if (exact.empty()) {
      return {};
    }
    mesh.points.push_back(Vector<Rational>{exact[0], exact[1], exact[2]});
  }
  const Moments<Rational> truth = sum_unvalidated(mesh);
  if (abs(truth.volume / sum_unvalidated(ideal).volume - 1) > Rational(1, 10)) {
    return {};
  }
  const Rational size = size_of(mesh);
  const std::vector<Rational> true_inertia = entries(inertia_about_centroid(truth).matrix());

  std::vector<Measurement> measurements;
  for (const Reference where : options.references) {
    const Vector<Scalar> point =
        converted(where == Reference::origin   ? Vector<Rational>{}
                  : where == Reference::vertex ? mesh.points[mesh.triangles[0][0]]
                                               : centroid(truth),
                  nearest_scalar<Scalar>);
    const Vector<Number> reference = converted(point, Number::exact);
    const std::vector<Rational> at = exact_values(entries(point));
    for (const Formula formula : options.formulas) {
      const Conditioning condition =
          conditioning(mesh, truth, formula, {at.at(0), at.at(1), at.at(2)});
      for (const Summation summation : options.summations) {
        const Recipe recipe{formula, arithmetic, where, summation};
        const Moments<Number> sum = sum_by_recipe(points, mesh.triangles, reference, recipe);
        Measurement row{.recipe = recipe, .faces = mesh.triangles.size(), .condition = condition};
        std::tie(row.volume_error, row.volume_bound) =
            error_and_bound<Scalar>({sum.volume}, {truth.volume}, truth.volume);
        std::tie(row.centroid_error, row.centroid_bound) =
            error_and_bound(entries(centroid(sum) + reference), entries(centroid(truth)), size);
        std::tie(row.inertia_error, row.inertia_bound) =
            error_and_bound(entries(inertia_about_centroid(sum).matrix()), true_inertia,
                            largest_magnitude(true_inertia));
        measurements.push_back(std::move(row));
      }
    }
  }
  return measurements;
}

}  // namespace

std::vector<Measurement> measure_recipes(const Mesh& mesh, const Arithmetic& arithmetic,
                                         const StudyOptions& options) {
  return with_scalar(arithmetic,
                     [&]<class Scalar>() { return measure_in<Scalar>(mesh, arithmetic, options); });
}

}  // namespace poinsot
