#include <fmt/core.h>
#include <gmock/gmock.h>

#include <cmath>

#include "base/entries.hpp"
#include "poinsot/corpus.hpp"
#include "support/files.hpp"
#include "support/planted.hpp"
#include "support/planted_sums.hpp"
#include "support/shapes.hpp"

// The oracle's own accuracy. tests/benchmarks/verdicts_benchmark.cpp measures it at length.

namespace poinsot::test {
namespace {

/// The bracket is 4 long.
Mesh bracket_at(int sizes) {
  return translated(validate(read_mesh(source_file("examples/bracket.obj")).mesh).mesh(),
                    Point{1, 1, 1} * Rational(4 * sizes));
}

std::string verdict_on(const Mesh& mesh, const std::string& json) {
  return names_of(check(validate(mesh).solid(), parse_claim(json)).diagnosis);
}

TEST(RoundOff, DoesNotExcuseATensorOfZerosBesideAGoodCentroid) {
  using Printer = std::string (*)(double);
  const Printer as_float = [](double x) {
    return fmt::format("{}", double{static_cast<float>(x)});
  };
  const Printer as_g = [](double x) { return fmt::format("{:g}", x); };
  const Printer as_double = [](double x) { return fmt::format("{}", x); };
  for (const auto& [sizes, print] : {std::pair{4, as_float}, {4, as_g}, {400, as_double}}) {
    const Mesh mesh = bracket_at(sizes);
    const Vector<double> centre = converted(centroid(sum_unvalidated(mesh)), nearest_double);
    EXPECT_EQ(
        verdict_on(
            mesh,
            fmt::format(
                R"({{"volume": 11, "centroid": [{}, {}, {}], "inertia": [0,0,0, 0,0,0, 0,0,0]}})",
                print(centre.x), print(centre.y), print(centre.z))),
        "unexplained")
        << sizes << " sizes, " << print(centre.x);
  }
}

TEST(RoundOff, NeverExcusesAGrossErrorBesideAPerfectCentroid) {
  for (const int sizes : {40, 4000, 40'000, 4'000'000, 400'000'000}) {
    const Moments<Rational> body = sum_unvalidated(bracket_at(sizes));
    const Claim claim =
        Claim().volume(11).centroid(converted(centroid(body), nearest_double)).inertia({});
    EXPECT_THAT(names_of(check(validate(bracket_at(sizes)).solid(), claim).diagnosis),
                testing::AnyOf("unexplained", "inconclusive"));
  }
}

TEST(RoundOff, InfersThePrecisionOfEachQuantity) {
  const Mesh mesh = bracket_at(4);
  Symmetric<double> tensor =
      converted(inertia_about_centroid(sum_unvalidated(mesh)), nearest_double);
  tensor.yy *= 1.22;
  tensor.zz *= 0.9;
  const Truth truth = truth_of(validate(mesh));
  const auto area = static_cast<float>(certify(*truth.area).nearest);
  EXPECT_EQ(names_of(check(truth, Claim().area(area).inertia(tensor.matrix())).diagnosis),
            "unexplained");
}

TEST(RoundOff, IsInconclusiveBetweenWhatHappensAndWhatCanBeProved) {
  const Mesh mesh =
      rounded(translated(corner_tetrahedron(), Point{301, -302, 304} / 3), Precision::float64);
  const Truth truth = truth_of(validate(mesh));
  std::vector<std::string> verdicts;
  for (int doublings = 0; doublings < 30; ++doublings) {
    const double error = std::ldexp(1e-8, doublings);
    Symmetric<double> tensor =
        converted(inertia_about_centroid(sum_unvalidated(mesh)), nearest_double);
    tensor = tensor + Symmetric<double>{3, -1, 4, 1, -5, 9} * (error / 20);
    const std::string verdict =
        names_of(check(truth, Claim().inertia(tensor.matrix()), {.arithmetic = Precision::float64})
                     .diagnosis);
    if (verdicts.empty() || verdicts.back() != verdict) {
      verdicts.push_back(verdict);
    }
  }
  EXPECT_THAT(verdicts, testing::ElementsAre("round-off", "inconclusive", "unexplained"));
}

/// One case in seven of the hard families, and the bracket, whose sums are often exact.
std::vector<Mesh> hard_meshes() {
  const std::vector<CorpusCase> all =
      make_corpus({.seed = 3,
                   .precision = Precision::float32,
                   .families = {"non-convex", "offset", "scale", "needle", "plate"}});
  std::vector<Mesh> meshes{bracket_at(0), bracket_at(4), bracket_at(9)};
  for (std::size_t i = 0; i < all.size(); i += 7) {
    meshes.push_back(all[i].mesh);
  }
  return meshes;
}

TEST(RoundOff, AccusesNoSoundProgram) {
  const std::vector<SoundVariant> programs = sound_variants();
  VerdictTally tally;
  std::size_t next = 0;
  for (const Mesh& mesh : hard_meshes()) {
    const Truth truth = truth_of(validate(mesh));
    for (int i = 0; i < 20; ++i, next += 31) {
      const SoundVariant& program = programs[next % programs.size()];
      const Check result = check(truth, program(mesh));
      tally.add(result);
      ASSERT_EQ(tally.named + tally.unexplained, 0) << program.description() << "\n"
                                                    << to_text(result);
    }
  }
  EXPECT_GT(tally.round_off, 10 * tally.inconclusive);
}

TEST(RoundOff, ExcusesNoPlantedBugNearTheOrigin) {
  const std::vector<SoundVariant> programs = sound_variants();
  VerdictTally tally;
  std::size_t next = 0;
  for (const CorpusCase& shape : make_corpus({.seed = 3, .families = {"offset"}})) {
    for (const PlantedBug& bug :
         shape.parameter <= 10 ? planted_bugs() : std::vector<PlantedBug>{}) {
      const SoundVariant& program = programs[(next += 31) % programs.size()];
      const Check result = check(validate(shape.mesh).solid(), bug.run(program, shape.mesh));
      if (result.error(Quantity::inertia)->relative >= 0.05) {
        tally.add(result, bug.expected);
        ASSERT_EQ(tally.round_off + tally.passed, 0) << bug.name << "\n" << to_text(result);
      }
    }
  }
  EXPECT_GT(tally.named_right, 40);
}

TEST(AutoTolerance, PassesEverySoundProgramThatSumsFromTheBody) {
  const std::vector<SoundVariant> programs = sound_variants();
  std::size_t next = 0;
  for (const Mesh& mesh : hard_meshes()) {
    const Truth truth = truth_of(validate(mesh));
    for (int i = 0; i < 6; ++i) {
      SoundVariant program = programs[(next += 31) % programs.size()];
      program.from = i % 2 == 0 ? SoundVariant::From::last_vertex : SoundVariant::From::mean_vertex;
      const bool is_double = program.arithmetic == SoundVariant::Arithmetic::doubles;
      const Check result = check(truth, program(mesh),
                                 {.arithmetic = is_double ? Precision::float64 : Precision::float32,
                                  .auto_tolerance = true,
                                  .each_moment = true});
      EXPECT_TRUE(result.pass) << program.description() << "\n" << to_text(result);
    }
  }
}

TEST(AutoTolerance, IsTightAndDoesNotAllowForASumFromTheOrigin) {
  const Mesh mesh = rounded(translated(bracket_at(100), Point{1, 1, 1} / 3), Precision::float64);
  const Check result =
      check(truth_of(validate(mesh)), SoundVariant{}(mesh), {.auto_tolerance = true});
  EXPECT_FALSE(result.pass);
  EXPECT_EQ(names_of(result.diagnosis), "round-off");
  EXPECT_LT(result.error(Quantity::inertia)->tolerance, 1e-13);
}

}  // namespace
}  // namespace poinsot::test
