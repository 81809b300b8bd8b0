#pragma once

// GoogleTest matchers that compare a result with the truth, and say what is wrong with it:
//
//   EXPECT_THAT(Claim().volume(v).inertia(tensor), AgreesWith(mesh));
//   EXPECT_THAT(my_inertia(points, faces), IsInertiaOf(mesh, {.tolerance{1, 1000000}}));

#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <memory>
#include <optional>
#include <ostream>
#include <utility>

#include "poinsot/check.hpp"
#include "poinsot/make_mesh.hpp"

namespace poinsot {

inline std::ostream& operator<<(std::ostream& out, const Claim& claim) {
  const std::streamsize precision = out.precision(17);
  const char* gap = "";
  for (const auto& [quantity, components] : claim.quantities) {
    out << std::exchange(gap, "; ") << name(quantity);
    for (const std::optional<Rational>& component : components) {
      component ? out << ' ' << nearest_double(*component) : out << " nan";
    }
  }
  out.precision(precision);
  return out;
}

namespace test {

/// What a matcher compares with: a mesh, a file or a Truth. `{mesh, {.density = 2700}}` gives it a
/// density. Throws InvalidShape for a shape that has no mass properties.
struct Reference {
  // NOLINTBEGIN(google-explicit-constructor): a shape is written where it is used
  Reference(Truth known) : truth(std::move(known)) {}
  Reference(const ClosedMesh& shape, const BodyOptions& body = {}) : truth(truth_of(shape, body)) {}
  Reference(const Mesh& mesh, const BodyOptions& body = {})
      : truth(with_written_mesh(truth_of(validate(mesh), body), mesh, body.scale)) {}
  template <std::convertible_to<std::filesystem::path> Path>
  Reference(const Path& file, const BodyOptions& body = {})
      : truth(with_written_file(
            truth_of(assess(std::filesystem::path(file), {.body = body, .report_numbers = false}),
                     body),
            file, body.scale)) {}
  // NOLINTEND(google-explicit-constructor)

  Truth truth;
};

namespace detail {

template <Quantity quantity, class Value>
Claim claim_of(const Value& value) {
  Claim::Components components;
  bool has_nan = false;
  const auto add = [&](const auto& number) {
    if constexpr (std::floating_point<std::remove_cvref_t<decltype(number)>>) {
      if (!std::isfinite(number)) {
        has_nan = has_nan || std::isnan(number);
        components.emplace_back();
        return;
      }
    }
    components.emplace_back(poinsot::detail::exact_value(number));
  };
  if constexpr (quantity == Quantity::volume) {
    add(value);
  } else if constexpr (quantity == Quantity::centroid) {
    std::ranges::for_each(poinsot::detail::coordinates_of(value), add);
  } else {
    for (int row = 0; row < 3; ++row) {
      if constexpr (requires { value(row, 0); }) {
        std::ranges::for_each(std::array{value(row, 0), value(row, 1), value(row, 2)}, add);
      } else {
        std::ranges::for_each(poinsot::detail::coordinates_of(value[row]), add);
      }
    }
  }
  Claim claim = Claim().set(quantity, std::move(components));
  if (has_nan) {
    claim.with_nan.insert(quantity);
  }
  return claim;
}

/// Matches a Claim or, given a quantity, the caller's own number, point or matrix.
template <Quantity... quantity>
class Judge {
 public:
  using is_gtest_matcher = void;

  Judge(Reference reference, CheckOptions options, std::optional<Diagnosis> mistake = {})
      : truth_(std::make_shared<Truth>(std::move(reference.truth))),
        options_(std::move(options)),
        mistake_(mistake) {}

  template <class Value>
  bool MatchAndExplain(const Value& value, std::ostream* out) const {
    Check result;
    if constexpr (sizeof...(quantity) == 0) {
      result = check(*truth_, value, options_);
    } else {
      result = check(*truth_, claim_of<quantity...>(value), options_);
    }
    if (out != nullptr) {
      *out << "which is judged\n" << to_text(result);
    }
    return mistake_ ? std::ranges::count(result.diagnosis, *mistake_) != 0 : result.pass;
  }

  void DescribeTo(std::ostream* out) const { describe(*out << "is "); }
  void DescribeNegationTo(std::ostream* out) const { describe(*out << "is not "); }

 private:
  void describe(std::ostream& out) const {
    if (mistake_) {
      out << "diagnosed as " << name(*mistake_);
    } else if (options_.auto_tolerance) {
      out << "as near the truth as a sound program";
    } else {
      out << "within " << to_decimal(options_.tolerance, 6) << " of the truth";
    }
  }

  std::shared_ptr<const Truth> truth_;
  CheckOptions options_;
  std::optional<Diagnosis> mistake_;
};

}  // namespace detail

/// A Claim that check() passes.
inline auto AgreesWith(Reference shape, CheckOptions options = {}) {
  return detail::Judge<>(std::move(shape), std::move(options));
}

/// A Claim that fails, with this mistake in its diagnosis.
inline auto IsDiagnosedAs(Diagnosis mistake, Reference shape, CheckOptions options = {}) {
  return detail::Judge<>(std::move(shape), std::move(options), mistake);
}

/// A number.
inline auto IsVolumeOf(Reference shape, CheckOptions options = {}) {
  return detail::Judge<Quantity::volume>(std::move(shape), std::move(options));
}

/// A point of any type that make_mesh() takes.
inline auto IsCentroidOf(Reference shape, CheckOptions options = {}) {
  return detail::Judge<Quantity::centroid>(std::move(shape), std::move(options));
}

/// A matrix with entries `m(i, j)` or `m[i][j]`.
inline auto IsInertiaOf(Reference shape, CheckOptions options = {}) {
  return detail::Judge<Quantity::inertia>(std::move(shape), std::move(options));
}

}  // namespace test
}  // namespace poinsot
