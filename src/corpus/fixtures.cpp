#include "corpus/fixtures.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/entries.hpp"
#include "check/allowances.hpp"
#include "check/comparison.hpp"
#include "corpus/corpus_files.hpp"
#include "poinsot/corpus_export.hpp"
#include "poinsot/error.hpp"
#include "poinsot/principal.hpp"

namespace poinsot {
namespace {

constexpr std::size_t most_fixture_faces = 200;
/// The default export has at least so many cases, if the options leave them.
constexpr std::size_t wanted_fixtures = 64;

std::vector<double> rounded_truth(const Truth& truth, Quantity quantity) {
  const Moments<Rational> moments = converted(truth.moments, middle_of);
  const Symmetric<Rational> tensor = inertia_about_centroid(moments);
  std::vector<double> values;
  if (quantity == Quantity::area) {
    values.push_back(certify(*truth.area).nearest);
  } else if (quantity == Quantity::principal_moments) {
    for (const Real& moment : principal_frame(tensor).moments) {
      values.push_back(certify(moment).nearest);
    }
  } else {
    for (const Rational& value : quantity == Quantity::volume     ? std::vector{moments.volume}
                                 : quantity == Quantity::centroid ? entries(centroid(moments))
                                                                  : entries(tensor.matrix())) {
      values.push_back(nearest_double(value));
    }
  }
  return values;
}

/// So many of the indices, evenly spread and with both ends, since a family may sweep a parameter.
std::vector<std::size_t> spread_over(const std::vector<std::size_t>& indices, std::size_t count) {
  if (indices.size() <= count) {
    return indices;
  }
  std::vector<std::size_t> chosen(count);
  for (std::size_t i = 0; i < count; ++i) {
    chosen[i] = indices[i * (indices.size() - 1) / (count - 1)];
  }
  return chosen;
}

std::vector<CorpusCase> few_of_each_family(std::vector<CorpusCase> cases, Precision precision) {
  std::map<std::string, std::vector<std::size_t>> families;
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const Mesh& mesh = cases[i].mesh;
    if (std::max(mesh.triangles.size(), mesh.points.size()) <= most_fixture_faces &&
        std::ranges::all_of(fixture_values(mesh, precision), [](const FixtureValue& value) {
          return value.tolerance.has_value();
        })) {
      families[cases[i].family].push_back(i);
    }
  }
  std::set<std::size_t> chosen;
  for (std::size_t count = 2; chosen.size() < wanted_fixtures && count <= cases.size(); ++count) {
    chosen.clear();
    for (const auto& [family, indices] : families) {
      const std::vector<std::size_t> some = spread_over(indices, count);
      chosen.insert(some.begin(), some.end());
    }
  }
  std::vector<CorpusCase> few;
  few.reserve(chosen.size());
  for (const std::size_t index : chosen) {
    few.push_back(std::move(cases[index]));
  }
  return few;
}

}  // namespace

std::vector<FixtureValue> fixture_values(const Mesh& mesh, Precision precision) {
  const Truth truth = truth_of(validate(mesh, {.checks = Checks::topology, .threads = 1}).closed());
  const CheckOptions options{.arithmetic = precision, .auto_tolerance = true};
  const Allowances allowances(truth, Claim{}, options, Habits{});
  std::vector<FixtureValue> values;
  for (const Quantity quantity : fixture_quantities) {
    FixtureValue value{quantity, rounded_truth(truth, quantity)};
    const Allowance allowance = allowances.of(quantity);
    if (!allowance.is_unlimited && !allowance.may_overflow && allowance.relative < 1) {
      const Rational largest(largest_magnitude(value.truth));
      const Rational& unit = quantity == Quantity::centroid ? truth.size : largest;
      // One ulp always passes `check`, and the true value here is itself rounded.
      const Rational limit = std::max(allowance.relative * unit, spacing_at(largest, precision)) +
                             spacing_at(largest, Precision::float64) / 2;
      value.tolerance = nearest_double(round_to_digits(limit, 2, Rounding::up));
    }
    values.push_back(std::move(value));
  }
  return values;
}

std::vector<CorpusCase> fixture_cases(const CorpusOptions& options, bool every_case) {
  std::vector<CorpusCase> cases = make_corpus(options);
  std::erase_if(cases, [](const CorpusCase& shape) { return shape.family == invalid_family; });
  for (CorpusCase& shape : cases) {
    // The fan of a concave polygon folds over.
    if (!shape.mesh.polygons.empty()) {
      shape.mesh = validate(shape.mesh).mesh();
    }
  }
  if (!every_case && options.families.empty()) {
    cases = few_of_each_family(std::move(cases), precision_for(options.precision, options.format));
  }
  if (cases.empty()) {
    throw Error("an export holds true values, and invalid meshes have none");
  }
  return cases;
}

}  // namespace poinsot
