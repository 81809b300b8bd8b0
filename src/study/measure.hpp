#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "poinsot/study.hpp"
#include "study/recipes.hpp"

namespace poinsot {

/// One curve of a study: a recipe, a program, or accurate_properties() if both pointers are null.
struct Contestant {
  Measurement blank{};  ///< names it
  std::shared_ptr<const OwnFormula> formula{};
  const StudiedProgram* program = nullptr;
};

/// The contestants that see the same coordinates.
struct Heat {
  Arithmetic arithmetic{};
  const OwnScalar* scalar = nullptr;  ///< in place of the arithmetic
  std::vector<Contestant> contestants{};

  [[nodiscard]] std::string name() const;
  /// Every point rounded to nearest; empty if one overflows.
  [[nodiscard]] std::optional<Points> hold(const Points& points) const;
};

/// Everything that the options' lists ask for, in the order of the table. The heats point into the
/// options. Warns of each combination that does not exist, and throws Error if none does.
std::vector<Heat> plan_heats(const StudyOptions& options, std::vector<std::string>& warnings);

/// A mesh that a heat's numbers hold, with its true values.
struct HeldShape {
  /// Empty if the volume differs by more than a tenth from what it should be.
  static std::optional<HeldShape> of(Mesh mesh, const Rational& ideal_volume);

  Mesh mesh;
  Moments<Rational> moments;
  std::vector<Rational> truth;    ///< as result_list() orders it
  std::array<Rational, 3> units;  ///< what each StudiedQuantity's error is relative to
};

struct Trial {
  Measurement row{};  ///< `missing` is what this run did not give
  /// Why a program gave no numbers, or that a formula is not exact.
  std::string complaint{};
};

enum class Detail {
  errors,  ///< bounds and condition numbers may be left out
  all,
};

/// `seed` is that of stochastic rounding. `known` is the condition numbers, if they are at hand.
Trial run_trial(const Heat& heat, const Contestant& contestant, const HeldShape& shape,
                std::uint64_t seed, Detail detail = Detail::all,
                const Conditioning* known = nullptr);

/// Whether the first error is the smaller, where an empty one is infinite.
inline bool is_smaller_error(const std::optional<Rational>& a, const std::optional<Rational>& b) {
  return a && (!b || *a < *b);
}

/// Measurement::quantile(), for a list that is not empty.
std::optional<Rational> error_quantile(std::vector<std::optional<Rational>> errors,
                                       const Rational& share);

}  // namespace poinsot
