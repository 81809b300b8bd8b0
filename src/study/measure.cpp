#include "study/measure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/extended.hpp"
#include "base/text.hpp"
#include "check/finite_values.hpp"
#include "poinsot/accurate.hpp"
#include "poinsot/integrate.hpp"
#include "study/machines.hpp"
#include "study/scalars.hpp"

namespace poinsot {
namespace {

std::unique_ptr<detail::Machine> machine_for(const Heat& heat, const Recipe& recipe,
                                             std::uint64_t seed) {
  return heat.scalar != nullptr ? heat.scalar->machine() : make_machine(recipe, seed);
}

/// Sets each quantity's largest error, and its largest bound.
void score(const RunResults& results, const HeldShape& shape, Measurement& row) {
  const std::array errors{&row.volume_error, &row.centroid_error, &row.inertia_error};
  const std::array bounds{&row.volume_bound, &row.centroid_bound, &row.inertia_bound};
  for (std::size_t quantity = 0; quantity < errors.size(); ++quantity) {
    std::optional<Rational> error = 0;
    std::optional<Rational> bound = 0;
    for (std::size_t i = result_starts[quantity]; i < result_starts[quantity + 1]; ++i) {
      const std::optional<Rational>& value = results.values[i];
      error = std::max(error, value ? std::optional(abs(*value - shape.truth[i])) : std::nullopt,
                       is_smaller_error);
      bound = std::max(bound, results.bounds[i], is_smaller_error);
    }
    if (error) {
      *errors[quantity] = *error / shape.units[quantity];
    }
    if (error && bound) {
      *bounds[quantity] = *bound / shape.units[quantity];
    }
  }
}

/// The theorem bounds the distance from the formula's own exact result. Adds what lies between that
/// and the truth, and returns whether that is nothing.
bool widen_to_truth(const OwnFormula& formula, Reference where, const HeldShape& shape,
                    const Vector<Rational>& reference, RunResults& results) {
  RunResults exact;
  try {
    exact = run_recipe(*make_exact_machine(), formula, {.reference = where}, shape.mesh, reference);
  } catch (const std::overflow_error&) {  // NOLINT(bugprone-empty-catch): it has no exact result
  }
  bool is_exact = true;
  for (std::size_t i = 0; i < result_entries; ++i) {
    std::optional<Rational>& bound = results.bounds[i];
    is_exact = is_exact && exact.values[i] == shape.truth[i];
    bound = bound && exact.values[i]
                ? std::optional(*bound + abs(*exact.values[i] - shape.truth[i]))
                : std::nullopt;
  }
  return is_exact;
}

RunResults run_formula(const Heat& heat, const OwnFormula& formula, const HeldShape& shape,
                       std::uint64_t seed, Detail detail, const Conditioning* known, Trial& trial) {
  const Recipe& recipe = trial.row.recipe;
  Vector<Rational> reference;
  if (recipe.reference == Reference::vertex) {
    reference = shape.mesh.points[shape.mesh.triangles[0][0]];
  } else if (recipe.reference == Reference::centroid) {
    const std::optional<Points> held = heat.hold(Points(std::vector{centroid(shape.moments)}));
    if (!held) {
      return {};
    }
    reference = (*held)[0];
  }
  RunResults results =
      run_recipe(*machine_for(heat, recipe, seed), formula, recipe, shape.mesh, reference);
  if (detail == Detail::all) {
    trial.row.condition =
        known != nullptr ? *known : conditioning_of(formula, shape.mesh, shape.moments, reference);
    if (!trial.row.own_formula.empty() &&
        !widen_to_truth(formula, recipe.reference, shape, reference, results)) {
      trial.complaint =
          "it is wrong even in exact arithmetic, if only by a rounded constant such as 1.0 / 6; "
          "its bounds include that";
    }
  }
  return results;
}

template <class Float>
RunResults run_accurate(const Mesh& mesh) {
  std::vector<Vector<Float>> points;
  points.reserve(mesh.points.size());
  for (std::size_t i = 0; i < mesh.points.size(); ++i) {
    points.push_back(converted(mesh.points[i], nearest_scalar<Float>));
  }
  const AccurateProperties<Float> found = accurate_properties(points, mesh.triangles);
  const auto finite = [](Extended x) {
    return std::isfinite(x) ? std::optional(exact_value(x)) : std::nullopt;
  };
  RunResults results;
  std::ranges::transform(result_list(found.volume, found.centroid, found.inertia),
                         results.values.begin(), finite);
  std::ranges::transform(result_list(found.volume_error, found.centroid_error, found.inertia_error),
                         results.bounds.begin(), finite);
  return results;
}

/// A mass stands for the volume, and principal moments with their axes for the tensor.
std::optional<Claim::Components> claimed_components(const Claim& claim, StudiedQuantity quantity) {
  const auto has = [&](Quantity key) { return claim.quantities.contains(key); };
  const Quantity key = quantity == StudiedQuantity::inertia    ? Quantity::inertia
                       : quantity == StudiedQuantity::centroid ? Quantity::centroid
                       : has(Quantity::volume)                 ? Quantity::volume
                                                               : Quantity::mass;
  if (has(key)) {
    return claim.quantities.at(key);
  }
  if (key != Quantity::inertia || !has(Quantity::principal_moments) ||
      !has(Quantity::principal_axes)) {
    return std::nullopt;
  }
  const std::vector<Rational> moments = finite_values(claim, Quantity::principal_moments);
  const std::vector<Rational> axes = finite_values(claim, Quantity::principal_axes);
  if (moments.empty() || axes.empty()) {
    return Claim::Components{};
  }
  const std::vector<Rational> tensor = entries(rebuilt_tensor(moments, matrix_of(axes)).matrix());
  return Claim::Components(tensor.begin(), tensor.end());
}

RunResults run_program(const StudiedProgram& program, const Mesh& mesh, Trial& trial) {
  const Answer answer = program.subject({.name = "study", .mesh = mesh, .format = program.format});
  RunResults results;
  for (const StudiedQuantity quantity : all_studied_quantities) {
    const auto index = static_cast<std::size_t>(quantity);
    const std::optional<Claim::Components> given = answer.kind == Answer::Kind::numbers
                                                       ? claimed_components(answer.claim, quantity)
                                                       : std::nullopt;
    if (!given) {
      trial.row.missing.push_back(quantity);
    } else if (given->size() == result_starts[index + 1] - result_starts[index]) {
      std::ranges::copy(*given, &results.values[result_starts[index]]);
    }
  }
  if (trial.row.missing.size() == all_studied_quantities.size()) {
    // The last line is where a traceback names its cause.
    std::string_view said = answer.output;
    said = said.substr(0, said.find_last_not_of("\r\n") + 1);
    said = said.substr(said.rfind('\n') + 1).substr(0, 200);
    trial.complaint = printable(fmt::format(
        "{}{}{}",
        answer.message.empty() ? "its result has no volume, centroid or inertia" : answer.message,
        said.empty() ? "" : "; it printed: ", said));
  }
  return results;
}

}  // namespace

std::string Heat::name() const {
  return scalar != nullptr ? scalar->name : poinsot::name(arithmetic);
}

std::optional<Points> Heat::hold(const Points& points) const {
  const auto machine = machine_for(*this, {.arithmetic = arithmetic}, 0);
  machine->reset(1);
  Points held;
  for (std::size_t i = 0; i < points.size(); ++i) {
    Vector<Rational> point;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      machine->load(0, points.coordinate(i, axis));
      std::optional<Rational> value = machine->value(0);
      if (!value) {
        return std::nullopt;
      }
      point[axis] = std::move(*value);
    }
    held.push_back(point);
  }
  return held;
}

std::optional<HeldShape> HeldShape::of(Mesh mesh, const Rational& ideal_volume) {
  const Moments<Rational> moments = sum_unvalidated(mesh, {.threads = 1});
  if (abs(moments.volume / ideal_volume - 1) > Rational(1, 10)) {
    return std::nullopt;
  }
  const Symmetric<Rational> tensor = inertia_about_centroid(moments);
  const std::array units{moments.volume, size_of(mesh),
                         largest_magnitude(entries(tensor.matrix()))};
  return HeldShape{std::move(mesh), moments, result_list(moments.volume, centroid(moments), tensor),
                   units};
}

Trial run_trial(const Heat& heat, const Contestant& contestant, const HeldShape& shape,
                std::uint64_t seed, Detail detail, const Conditioning* known) {
  using Kind = Arithmetic::Kind;
  Trial trial{contestant.blank};
  trial.row.faces = shape.mesh.triangles.size();
  const RunResults results =
      contestant.formula ? run_formula(heat, *contestant.formula, shape, seed, detail, known, trial)
      : contestant.program != nullptr         ? run_program(*contestant.program, shape.mesh, trial)
      : heat.arithmetic.kind == Kind::float32 ? run_accurate<float>(shape.mesh)
      : heat.arithmetic.kind == Kind::float64 ? run_accurate<double>(shape.mesh)
                                              : run_accurate<long double>(shape.mesh);
  score(results, shape, trial.row);
  return trial;
}

std::optional<Rational> error_quantile(std::vector<std::optional<Rational>> errors,
                                       const Rational& share) {
  if (share < 0 || share > 1) {
    throw Error("a quantile's share lies from 0 to 1");
  }
  std::ranges::sort(errors, is_smaller_error);
  const Rational place = share * (errors.size() - 1);
  const auto below = round_to_integer(place, Rounding::down).convert_to<std::size_t>();
  const std::optional<Rational>& low = errors[below];
  const std::optional<Rational>& high = errors[place == below ? below : below + 1];
  return high ? std::optional(*low + (*high - *low) * (place - below)) : std::nullopt;
}

}  // namespace poinsot
