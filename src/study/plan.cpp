#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "study/arithmetic.hpp"
#include "study/machines.hpp"
#include "study/measure.hpp"
#include "study/tape.hpp"

namespace poinsot {
namespace {

constexpr std::string_view accurate_name = "accurate";

/// Rows are told apart by these names.
void require_distinct_names(const StudyOptions& options) {
  std::set<std::string> taken;
  const auto take = [&](const std::string& word) {
    if (word.empty() || !taken.insert(word).second) {
      throw Error("each formula, program and scalar of a study needs a name of its own, unlike " +
                  in_quotes(word));
    }
  };
  taken.emplace(accurate_name);
  for (const Formula formula : all_formulas) {
    taken.emplace(name(formula));
  }
  for (const OwnFormula& formula : options.own_formulas) {
    take(formula.name);
  }
  for (const StudiedProgram& program : options.programs) {
    take(program.name);
  }
  taken.clear();
  for (const Arithmetic& arithmetic : options.arithmetics) {
    taken.insert(name(arithmetic));
  }
  for (const OwnScalar& scalar : options.own_scalars) {
    take(scalar.name);
  }
}

std::vector<Contestant> formula_contestants(const StudyOptions& options) {
  std::vector<Contestant> formulas;
  formulas.reserve(options.formulas.size() + options.own_formulas.size());
  for (const Formula formula : options.formulas) {
    formulas.push_back({{.recipe = {formula}}, std::make_shared<OwnFormula>(recorded(formula))});
  }
  for (const OwnFormula& formula : options.own_formulas) {
    formulas.push_back({{.own_formula = formula.name}, std::make_shared<OwnFormula>(formula)});
  }
  return formulas;
}

/// Returns whether every recipe is possible.
bool add_recipes(const StudyOptions& options, const std::vector<Contestant>& formulas, Heat& heat) {
  const bool is_own = heat.scalar != nullptr;
  const std::vector<RoundingMode> roundings =
      is_own ? std::vector{RoundingMode::nearest} : options.roundings;
  bool are_possible = true;
  for (const Reference reference : options.references) {
    for (Contestant contestant : formulas) {
      contestant.blank.own_scalar = is_own ? heat.scalar->name : "";
      Recipe& recipe = contestant.blank.recipe;
      for (const Summation summation : options.summations) {
        for (const RoundingMode rounding : roundings) {
          recipe = {recipe.formula, heat.arithmetic, reference,
                    summation,      rounding,        options.fma && !is_own};
          if (is_possible(recipe)) {
            heat.contestants.push_back(contestant);
          } else {
            are_possible = false;
          }
        }
      }
    }
  }
  return are_possible;
}

void add_programs(const StudyOptions& options, Heat& heat, std::vector<std::string>& warnings) {
  using Kind = Arithmetic::Kind;
  const Kind kind = heat.arithmetic.kind;
  const auto blank = [&](std::string_view program) {
    return Measurement{.recipe = {.arithmetic = heat.arithmetic}, .program = std::string(program)};
  };
  if (options.accurate) {
    if (kind == Kind::float32 || kind == Kind::float64 || kind == Kind::long_double) {
      heat.contestants.push_back({blank(accurate_name)});
    } else {
      warnings.push_back(fmt::format(
          "accurate runs in float, double and long-double, and not in {}", heat.name()));
    }
  }
  for (const StudiedProgram& program : options.programs) {
    if (program.format == MeshFormat::stl_binary && !fits_binary_stl(heat.arithmetic)) {
      throw Error(fmt::format(
          "binary STL cannot hold {} coordinates; choose float, or another format", heat.name()));
    }
    heat.contestants.push_back({.blank = blank(program.name), .program = &program});
  }
}

}  // namespace

std::vector<Heat> plan_heats(const StudyOptions& options, std::vector<std::string>& warnings) {
  require_distinct_names(options);
  const std::vector<Contestant> formulas = formula_contestants(options);
  if (!formulas.empty() &&
      (options.references.empty() || options.summations.empty() || options.roundings.empty())) {
    throw Error("a formula needs a reference, a summation and a rounding");
  }
  std::vector<Heat> heats;
  heats.reserve(options.arithmetics.size() + options.own_scalars.size());
  for (const Arithmetic& arithmetic : options.arithmetics) {
    require_valid_bits(arithmetic);
    heats.push_back({arithmetic});
  }
  for (const OwnScalar& scalar : options.own_scalars) {
    if (scalar.bits < 1 || !scalar.machine) {
      throw Error(in_quotes(scalar.name) + " needs a positive number of bits, from own_scalar()");
    }
    heats.push_back({{Arithmetic::Kind::mpfr, scalar.bits}, &scalar});
  }
  for (Heat& heat : heats) {
    if (!add_recipes(options, formulas, heat)) {
      warnings.push_back(heat.name() + " only rounds to nearest, and has no fused operation");
    }
    if (heat.scalar == nullptr) {
      add_programs(options, heat, warnings);
    }
  }
  std::erase_if(heats, [](const Heat& heat) { return heat.contestants.empty(); });
  if (heats.empty()) {
    throw Error(warnings.empty() ? "a study needs an arithmetic, and a formula or a program"
                                 : warnings.back());
  }
  for (std::string& warning : warnings) {
    warning += ", so that is left out";
  }
  return heats;
}

}  // namespace poinsot
