#include "cli/study_options.hpp"

#include <algorithm>
#include <limits>

#include "base/text.hpp"
#include "cli/study_command.hpp"
#include "poinsot/error.hpp"

namespace poinsot::cli {
namespace {

template <class Values>
std::string study_names(const Values& values) {
  std::string names;
  for (const auto& value : values) {
    names += (names.empty() ? "" : ",") + std::string(name(value));
  }
  return names;
}

template <class Value, std::size_t count>
Value value_named(std::string_view word, const std::array<Value, count>& all,
                  const std::string& others = {}) {
  for (const Value value : all) {
    if (name(value) == word) {
      return value;
    }
  }
  throw Error(in_quotes(word) + " is none of " + study_names(all) + others);
}

std::string list_help(const StudyChoice& choice, const std::string& names,
                      const std::string& usual) {
  return (choice.sweep ? "Some of " + names + ", or all" : "One of " + names) + " (default " +
         usual + ")";
}

template <class Value, std::size_t count>
void declare_study_list(Command& kind, const StudyChoice& choice, const std::string& option,
                        std::vector<Value>& target, const std::array<Value, count>& all) {
  kind.option(option, "LIST", list_help(choice, study_names(all), study_names(target)),
              [&target, all](const std::string& list) {
                const auto parse = [&](std::string_view word) { return value_named(word, all); };
                target = list == "all" ? std::vector<Value>(all.begin(), all.end())
                                       : parse_study_list(list, parse);
              });
}

void choose_formulas(const std::string& list, StudyOptions& study) {
  study.formulas.clear();
  for (const std::string_view word : parse_study_list(list, [](std::string_view w) { return w; })) {
    if (word == "accurate") {
      study.accurate = true;
    } else if (word == "all") {
      study.formulas.assign(all_formulas.begin(), all_formulas.end());
    } else if (word != "none") {
      const Formula formula = value_named(word, all_formulas, ",accurate,none");
      if (std::ranges::count(study.formulas, formula) == 0) {
        study.formulas.push_back(formula);
      }
    }
  }
}

void declare_search_place(Command& command, WorstOptions& options) {
  command.number("--size", "LENGTH", options.size,
                 "The body's longest side; by default it keeps its own");
  command.option("--offset", "SIZES", "Its distance from the origin, in body sizes (default 1000)",
                 [&options](const std::string& word) { options.offset = parse_rational(word); });
  command.option("--aspect", "RATIO", "Flatten it by this ratio (default 1)",
                 [&options](const std::string& word) { options.aspect = parse_rational(word); });
  command.integer("--faces", options.faces, 8, 10'000'000,
                  "About so many faces for the built-in body (default 200)");
  command.integer("--runs", options.runs, 1, 1'000'000'000,
                  "The most inputs to try (default 1000)");
}

}  // namespace

StudyChoice::StudyChoice(std::optional<Sweep> kind) : sweep(kind) {
  if (sweep) {
    options.study = default_study(*sweep);
  }
}

void StudyChoice::declare(Command& command) {
  StudyOptions& study = options.study;
  if (!sweep) {
    declare_search_place(command, options);
  } else if (sweep != Sweep::precision) {
    command.option("--values", "LIST", "The values to measure at, such as 1,10,1e3",
                   [&study](const std::string& list) {
                     study.values = parse_study_list(list, parse_rational);
                   });
  }
  if (!sweep || sweep == Sweep::aspect) {
    command.flag("--needle", study.needle, "Thin two axes, and not one");
  }
  if (sweep) {
    command.integer("--samples", study.samples, 1, max_study_samples,
                    "Measure so many random poses at each value, for quantiles and an exponent");
  }
  command.integer("--seed", study.seed, 0, std::numeric_limits<std::int64_t>::max(),
                  "The seed of the poses and of stochastic rounding (default 1)");
  command.option("--formula", "LIST",
                 list_help(*this, study_names(all_formulas), study_names(study.formulas)) +
                     "; accurate is the recommended routine, and none leaves only COMMAND",
                 [this](const std::string& list) {
                   choose_formulas(list, options.study);
                   has_formulas = true;
                 });
  command.option(
      "--arithmetic", "LIST",
      std::string(sweep ? "Some" : "One") +
          " of half, bfloat16, float, double, long-double, double-double and mpfr:BITS (default " +
          study_names(study.arithmetics) +
          "). COMMAND gets coordinates of this type, by default double",
      [this](const std::string& list) {
        options.study.arithmetics = parse_arithmetics(list);
        has_arithmetics = true;
      });
  declare_study_list(command, *this, "--rounding", study.roundings, all_rounding_modes);
  command.flag("--fma", study.fma, "Fuse each product with the one sum that uses it");
  declare_study_list(command, *this, "--reference", study.references, all_references);
  declare_study_list(command, *this, "--summation", study.summations, all_summations);
  command.choice("--quantity", options.quantity, all_studied_quantities,
                 sweep ? "What the plot shows (default inertia); the table has all three"
                       : "The quantity whose error is to be large (default inertia)");
}

void StudyChoice::set_body(const Assessment& shape, const std::string& name) {
  if (!shape.validation) {
    throw Error(name + " is not a mesh, and these studies sum over faces");
  }
  options.study.body = shape.validation->closed();
}

void StudyChoice::add_program(std::string name, Subject subject) {
  if (!has_arithmetics) {
    options.study.arithmetics = {
        {format == MeshFormat::stl_binary ? Arithmetic::Kind::float32 : Arithmetic::Kind::float64}};
  }
  if (!sweep && !has_formulas) {
    options.study.formulas.clear();
  }
  options.study.programs.push_back(
      {std::move(name), std::move(subject), format.value_or(MeshFormat::obj)});
}

std::string study_word(std::optional<Sweep> sweep) {
  return !sweep ? "worst" : sweep == Sweep::precision ? "mesh" : std::string(name(*sweep));
}

}  // namespace poinsot::cli
