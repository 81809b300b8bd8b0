#include "study/recipes.hpp"

#include <cmath>

#include "base/extended.hpp"
#include "check/running_error.hpp"
#include "study/tape.hpp"

namespace poinsot {
namespace {

using detail::Instruction;
using InstructionKind = Instruction::Kind;

// The registers after a face's corners. The two tapes' own follow, and then the mesh's points.
constexpr std::size_t reference_registers = corner_registers;
constexpr std::size_t sum_registers = reference_registers + 3;
constexpr std::size_t lost_registers = sum_registers + moment_entries;
constexpr std::size_t spare_register = lost_registers + moment_entries;
constexpr std::size_t partial_registers = spare_register + 1;
constexpr std::size_t tape_registers = partial_registers + 34 * moment_entries;

/// Writes the instructions of a sum that takes its terms one at a time.
class Accumulator {
 public:
  Accumulator(Summation summation, std::vector<Instruction>& out)
      : summation_(summation), out_(out) {}

  void add(const std::vector<std::size_t>& term) {
    for (std::size_t i = 0; i < moment_entries; ++i) {
      const std::size_t sum = sum_registers + i;
      const std::size_t lost = lost_registers + i;
      if (summation_ == Summation::pairwise) {
        out_.push_back({InstructionKind::copy, partial(depth_) + i, term[i]});
      } else if (summation_ == Summation::compensated) {
        out_.push_back({InstructionKind::two_sum, sum, sum, term[i], spare_register});
        out_.push_back({InstructionKind::add, lost, lost, spare_register});
      } else {
        out_.push_back({InstructionKind::add, sum, sum, term[i]});
      }
    }
    if (summation_ == Summation::pairwise) {
      // Like a binary counter: two sums of equally many terms merge.
      for (std::size_t carry = count_++; carry % 2 == 1; carry /= 2, --depth_) {
        add_to(partial(depth_ - 1), partial(depth_));
      }
      ++depth_;
    }
  }

  /// Leaves the total in sum_registers.
  void finish() {
    add_to(sum_registers, lost_registers);
    while (depth_ > 0) {
      add_to(sum_registers, partial(--depth_));
    }
  }

 private:
  static std::size_t partial(std::size_t depth) {
    return partial_registers + depth * moment_entries;
  }
  void add_to(std::size_t sum, std::size_t term) {
    for (std::size_t i = 0; i < moment_entries; ++i) {
      out_.push_back({InstructionKind::add, sum + i, sum + i, term + i});
    }
  }

  Summation summation_;
  std::vector<Instruction>& out_;
  std::size_t count_ = 0;
  std::size_t depth_ = 0;
};

/// From the total and the reference point to the results.
const std::vector<Traced>& last_steps() {
  static const std::vector<Traced> results = [] {
    const Moments<Traced> sum =
        moments_from([](std::size_t i) { return traced_register(sum_registers + i); });
    const Vector<Traced> reference{traced_register(reference_registers),
                                   traced_register(reference_registers + 1),
                                   traced_register(reference_registers + 2)};
    return result_list(sum.volume, centroid(sum) + reference, inertia_about_centroid(sum));
  }();
  return results;
}

}  // namespace

RunResults run_recipe(detail::Machine& machine, const OwnFormula& formula, const Recipe& recipe,
                      const Mesh& mesh, const Vector<Rational>& reference) {
  const Tape term = make_tape(moment_list(formula.term), tape_registers, recipe.fma);
  const Tape ending = make_tape(last_steps(), term.end, recipe.fma);
  machine.reset(ending.end + 3 * mesh.points.size());
  for (const Tape* const tape : {&term, &ending}) {
    for (const auto& [index, constant] : tape->constants) {
      machine.load(index, constant);
    }
  }
  for (std::size_t axis = 0; axis < 3; ++axis) {
    machine.load(reference_registers + axis, reference[axis]);
  }
  std::vector<Instruction> steps;
  const auto run_steps = [&] {
    machine.run(steps);
    steps.clear();
  };
  // Each point is moved once, so that its faces agree on it under stochastic rounding too.
  for (std::size_t i = 0; i < 3 * mesh.points.size(); ++i) {
    const std::size_t index = ending.end + i;
    machine.load(index, mesh.points.coordinate(i / 3, i % 3));
    // Subtracting zero changes no value, but the bound would count it as a rounding.
    if (recipe.reference != Reference::origin) {
      steps.push_back({InstructionKind::subtract, index, index, reference_registers + i % 3});
      run_steps();
    }
  }
  Accumulator sum(recipe.summation, steps);
  for (const Triangle& face : mesh.triangles) {
    for (std::size_t i = 0; i < corner_registers; ++i) {
      steps.push_back(
          {InstructionKind::copy, i, ending.end + std::size_t{3} * face[i / 3] + i % 3});
    }
    run_steps();
    machine.run(term.instructions);
    sum.add(term.results);
  }
  sum.finish();
  run_steps();
  machine.run(ending.instructions);

  RunResults results;
  for (std::size_t i = 0; i < result_entries; ++i) {
    results.values[i] = machine.value(ending.results[i]);
    if (const Extended bound = machine.error(ending.results[i]); std::isfinite(bound)) {
      results.bounds[i] = exact_value(bound);
    }
  }
  return results;
}

Conditioning conditioning_of(const OwnFormula& formula, const Mesh& mesh,
                             const Moments<Rational>& exact, const Vector<Rational>& reference) {
  const Tape tape = make_tape(moment_list(formula.term), corner_registers, false);
  std::vector<Running> registers(tape.end, Running(0));
  for (const auto& [index, constant] : tape.constants) {
    registers[index] = Running(nearest_extended(constant), 0);
  }
  const auto term = [&](const Vector<Running>& a, const Vector<Running>& b,
                        const Vector<Running>& c) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      registers[axis] = a[axis];
      registers[3 + axis] = b[axis];
      registers[6 + axis] = c[axis];
    }
    detail::execute<Running>(tape.instructions, registers);
    return moments_from([&](std::size_t i) { return registers[tape.results[i]]; });
  };
  return conditioning_of(RunningTerm(term), mesh, exact, reference);
}

}  // namespace poinsot
