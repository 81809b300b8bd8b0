// Measures the oracle itself: its verdicts on sound programs, and on planted bugs. Prints the
// tables of docs/verdicts.md, and on standard error each verdict that is false.
//
//   verdicts_benchmark [SEED [STEP]]
//
// Run it from the project's root. It tries one in STEP of the pairs of a program and a shape.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <initializer_list>
#include <mutex>
#include <string>
#include <vector>

#include "base/parallel.hpp"
#include "check/sound_programs.hpp"
#include "poinsot/corpus.hpp"
#include "support/planted_sums.hpp"

namespace {

using namespace poinsot;
using namespace poinsot::test;

/// The corpus in both precisions, less the largest meshes, and shapes with whole coordinates, on
/// which many operations are exact.
std::vector<CorpusCase> measured_shapes(std::uint64_t seed) {
  std::vector<CorpusCase> shapes;
  for (const Precision precision : {Precision::float64, Precision::float32}) {
    for (CorpusCase& shape : make_corpus({.seed = seed, .precision = precision, .version = 2})) {
      if (shape.family != invalid_family &&
          shape.mesh.triangles.size() + shape.mesh.points.size() < 2000) {
        shape.name += fmt::format(" in {}", name(precision));
        shapes.push_back(std::move(shape));
      }
    }
  }
  const Mesh bracket = validate(read_mesh("examples/bracket.obj").mesh).mesh();
  const Mesh box = validate(read_mesh("examples/box.obj").mesh).mesh();
  for (const int distance : {0, 4, 8, 16, 24, 36, 100, 1600, 100'000, 4'000'000}) {
    for (const Mesh& mesh : {bracket, box}) {
      for (const Vector<Rational>& way : {Vector<Rational>{1, 0, 0}, Vector<Rational>{1, -1, 1}}) {
        shapes.push_back({.name = fmt::format("{} faces at {}", mesh.triangles.size(), distance),
                          .mesh = translated(mesh, way * Rational(distance))});
      }
    }
  }
  return shapes;
}

double largest_error(const Check& check) {
  return std::ranges::max(check.errors, {}, &QuantityError::relative).relative;
}

struct Measurement {
  std::vector<SoundVariant> programs = sound_variants();
  std::vector<PlantedBug> bugs = planted_bugs();
  std::array<VerdictTally, 3> sound{};
  std::array<VerdictTally, 3> automatic{};
  std::vector<VerdictTally> planted = std::vector<VerdictTally>(bugs.size());
  std::mutex mutex;

  /// A verdict is false if it adds to one of the `faults`.
  void record(VerdictTally& tally, const Check& check, Diagnosis expected,
              std::initializer_list<int VerdictTally::*> faults, const std::string& what) {
    const std::scoped_lock lock(mutex);
    const VerdictTally before = tally;
    tally.add(check, expected);
    if (std::ranges::any_of(faults, [&](auto count) { return tally.*count != before.*count; })) {
      fmt::print(stderr, "{}\n{}\n", what, to_text(check));
    }
  }

  void try_program(const SoundVariant& program, const CorpusCase& shape, const Truth& truth,
                   const PlantedBug& bug) {
    using Tally = VerdictTally;
    const auto row = static_cast<std::size_t>(program.arithmetic);
    const std::string what = fmt::format("{} on {}", program.description(), shape.name);
    const Claim claim = program(shape.mesh);
    const Check verdict = check(truth, claim);
    record(sound[row], verdict, Diagnosis::round_off, {&Tally::unexplained, &Tally::named}, what);
    if (program.from != SoundVariant::From::origin &&
        program.from != SoundVariant::From::box_corner) {
      const CheckOptions options{.arithmetic = row == 0 ? Precision::float64 : Precision::float32,
                                 .auto_tolerance = true};
      record(automatic[row], check(truth, claim, options), Diagnosis::round_off,
             {&Tally::round_off, &Tally::inconclusive, &Tally::unexplained, &Tally::named},
             "auto: " + what);
    }
    // A result that overflows holds no trace of a bug.
    if (offset_of(truth) > 10.5 || !std::isfinite(largest_error(verdict))) {
      return;
    }
    const Check bugged = check(truth, bug.run(program, shape.mesh));
    if (largest_error(bugged) >= 0.05) {
      record(planted[&bug - bugs.data()], bugged, bug.expected, {&Tally::round_off, &Tally::passed},
             fmt::format("{}: {}", bug.name, what));
    }
  }

  void print() const {
    constexpr std::array arithmetics{"doubles", "floats", "float terms, double sums"};
    fmt::print(
        "| Sound programs in | Results | Pass | `round-off` | `inconclusive` | `unexplained` "
        "| A mistake | Pass `auto` |\n|---|--:|--:|--:|--:|--:|--:|--:|\n");
    for (std::size_t i = 0; i < sound.size(); ++i) {
      const VerdictTally& t = sound[i];
      fmt::print("| {} | {} | {} | {} | {} | {} | {} | {} of {} |\n", arithmetics[i], t.results,
                 t.passed, t.round_off, t.inconclusive, t.unexplained, t.named, automatic[i].passed,
                 automatic[i].results);
    }
    fmt::print(
        "\n| Planted bug | Results | Its name | Another name | `unexplained` | `inconclusive` "
        "| `round-off` or pass |\n|---|--:|--:|--:|--:|--:|--:|\n");
    for (std::size_t i = 0; i < bugs.size(); ++i) {
      const VerdictTally& t = planted[i];
      fmt::print("| {} | {} | {} | {} | {} | {} | {} |\n", bugs[i].name, t.results, t.named_right,
                 t.named - t.named_right, t.unexplained, t.inconclusive, t.round_off + t.passed);
    }
  }
};

}  // namespace

int main(int argc, char** argv) try {
  const std::vector<CorpusCase> shapes = measured_shapes(argc > 1 ? std::stoul(argv[1]) : 1);
  const std::size_t step = argc > 2 ? std::stoul(argv[2]) : 1;
  Measurement measurement;
  parallel_for(shapes.size(), 0, [&](std::size_t index, unsigned /*worker*/) {
    const Truth truth = truth_of(validate(shapes[index].mesh).closed());
    for (std::size_t i = index % step; i < measurement.programs.size(); i += step) {
      measurement.try_program(measurement.programs[i], shapes[index], truth,
                              measurement.bugs[(i / step + index) % measurement.bugs.size()]);
    }
  });
  fmt::print("{} shapes, {} programs\n\n", shapes.size(), measurement.programs.size());
  measurement.print();
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 2;
}
