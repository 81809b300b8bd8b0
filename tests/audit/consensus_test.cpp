#include <gmock/gmock.h>

#include <functional>

#include "base/entries.hpp"
#include "mesh/components.hpp"
#include "poinsot/audit.hpp"
#include "poinsot/convex_hull.hpp"
#include "support/files.hpp"
#include "support/planted.hpp"
#include "support/planted_sums.hpp"
#include "support/shapes.hpp"

// What an audit decides from all its cases together, and how it gates.

namespace poinsot::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using Program = std::function<Claim(const Mesh&)>;

std::vector<CorpusCase> every(std::size_t step, const CorpusOptions& options) {
  const std::vector<CorpusCase> all = make_corpus(options);
  std::vector<CorpusCase> sample;
  for (std::size_t i = 0; i < all.size(); i += step) {
    sample.push_back(all[i]);
  }
  return sample;
}

Audit quick_audit(std::vector<CorpusCase> cases, const Program& program,
                  AuditOptions options = {}) {
  options.shrink_runs = 0;
  return audit(std::move(cases), function_subject(program), options);
}

std::vector<CorpusCase> mixed_cases(Precision precision) {
  return every(4, {.precision = precision,
                   .families = {"lopsided", "non-convex", "offset", "scale", "needle", "plate"}});
}

constexpr SoundVariant careful_program{.from = SoundVariant::From::first_vertex};

TEST(Consensus, CallsEverySoundProgramsFailuresRoundOff) {
  const std::vector<CorpusCase> cases = mixed_cases(Precision::float32);
  const std::vector<SoundVariant> programs = sound_variants();
  for (std::size_t i = 1; i < programs.size(); i += 61) {
    const Audit result = quick_audit(cases, programs[i]);
    EXPECT_EQ(names_of(result.diagnosis), result.pass ? "" : "round-off")
        << programs[i].description();
  }
}

TEST(Consensus, GivesEachPlantedBugOneName) {
  const std::vector<CorpusCase> cases = mixed_cases(Precision::float64);
  for (const PlantedBug& bug : planted_bugs()) {
    const Audit result =
        quick_audit(cases, [&](const Mesh& mesh) { return bug.run(careful_program, mesh); });
    std::vector<Diagnosis> names = result.diagnosis;
    std::erase(names, Diagnosis::round_off);
    EXPECT_EQ(names_of(names), name(bug.expected)) << bug.name << "\n" << to_text(result);
  }
}

TEST(Consensus, TellsASmallSteadyErrorFromTheRoundOffOfFloats) {
  const Audit result = quick_audit(mixed_cases(Precision::float64), [](const Mesh& mesh) {
    return Claim().volume(nearest_double(sum_unvalidated(mesh).volume) * (1 + 2e-7));
  });
  EXPECT_THAT(result.diagnosis, testing::Not(Contains(Diagnosis::round_off))) << to_text(result);
}

TEST(Consensus, DoesNotTakeTheFirstBodyForTheHull) {
  const Audit result =
      quick_audit(every(3, {.families = {"hollow", "many-bodied"}}), [](const Mesh& mesh) {
        return careful_program({mesh.points, components_of(mesh).at(0)});
      });
  EXPECT_EQ(names_of(result.diagnosis), "first-body");
}

/// A formula that the diagnosis does not know: the flux of (0, 0, z).
Claim volume_along_z(const Mesh& mesh) {
  const auto points = mesh.points.nearest();
  double volume = 0;
  for (const auto& [a, b, c] : mesh.triangles) {
    volume += cross(points[b] - points[a], points[c] - points[a]).z *
              (points[a] + points[b] + points[c]).z / 6;
  }
  return Claim().volume(volume);
}

TEST(Consensus, FindsAReaderThatKeepsThreeCornersWhateverItsFormula) {
  const Audit result = quick_audit(
      every(3, {.families = {"convex", "polygons"}, .version = 2}), [](const Mesh& mesh) {
        Mesh kept{mesh.points, mesh.polygons.empty() ? mesh.triangles : std::vector<Triangle>{}};
        for (const Mesh::Polygon& polygon : mesh.polygons) {
          kept.triangles.push_back(mesh.triangles[polygon.first_triangle]);
        }
        return volume_along_z(kept);
      });
  EXPECT_EQ(names_of(result.diagnosis), "polygon-corners");
  EXPECT_EQ(result.failed, 4U);
}

TEST(Consensus, DoesNotBlameTheReaderOfAProgramThatIgnoresTheFaces) {
  const std::vector<CorpusCase> cases = every(4, {.families = {"polygons"}, .version = 2});
  const Program of_hull = [](const Mesh& mesh) {
    return careful_program(convex_hull(mesh.points));
  };
  EXPECT_EQ(names_of(quick_audit(cases, of_hull).diagnosis), "convex-hull");
  EXPECT_EQ(
      names_of(quick_audit(cases, [](const Mesh&) { return Claim().volume(0.777); }).diagnosis),
      "unexplained");
}

TEST(Consensus, FindsIndicesThatWrap) {
  const Audit result = quick_audit(
      make_corpus({.families = {"shuffled", "many-vertices"}, .version = 2}), [](Mesh mesh) {
        for (Triangle& face : mesh.triangles) {
          face = {face[0] & 0xFFFF, face[1] & 0xFFFF, face[2] & 0xFFFF};
        }
        return careful_program(mesh);
      });
  EXPECT_EQ(names_of(result.diagnosis), "index-overflow");
  EXPECT_EQ(result.failed, 2U);
}

TEST(Gate, PassesTheTruthRoundedToFloats) {
  const auto single = [](const Rational& x) { return double{nearest_float(x)}; };
  const Audit result = quick_audit(
      every(2, {.precision = Precision::float32, .families = {"offset", "scale", "needle"}}),
      [&](const Mesh& mesh) {
        const Moments<Rational> body = sum_unvalidated(mesh);
        return Claim()
            .volume(single(body.volume))
            .centroid(converted(centroid(body), single))
            .inertia(converted(inertia_about_centroid(body).matrix(), single));
      },
      {.check = {.tolerance = 0, .arithmetic = Precision::float32, .each_moment = true}});
  EXPECT_TRUE(result.pass) << to_text(result);
}

TEST(Gate, SuggestsTheOptionsWithWhichAProgramInFloatsPasses) {
  const PlantedProgram program{.in_floats = true};
  EXPECT_THAT(quick_audit(every(4, {.families = {"lopsided"}}), program).suggestions,
              Contains(HasSubstr("--arithmetic float32 --precision float32 --tolerance auto")));
  const Audit result =
      quick_audit(mixed_cases(Precision::float32), program,
                  {.check = {.arithmetic = Precision::float32, .auto_tolerance = true}});
  EXPECT_TRUE(result.pass) << to_text(result);
  EXPECT_THAT(
      quick_audit(every(8, {.families = {"non-convex"}}), PlantedProgram{{Diagnosis::convex_hull}})
          .suggestions,
      Contains(HasSubstr("--convex")));
}

TEST(Gate, SaysWhatItDidNotJudge) {
  const std::vector<CorpusCase> cases{{.name = "a", .mesh = corner_tetrahedron()},
                                      {.name = "b", .mesh = box({0, 0, 0}, {1, 1, 1})}};
  const Program program = [](const Mesh& mesh) {
    return parse_claim(mesh.triangles.size() == 4 ? R"({"volume": 1, "inertia_tensor": 0})"
                                                  : R"({"volume": 1, "area": 6})");
  };
  const Audit result = quick_audit(cases, program);
  EXPECT_TRUE(result.pass);
  for (const std::string& report : {to_text(result), to_json(result), to_html(result)}) {
    EXPECT_THAT(report, HasSubstr("inertia_tensor"));
    EXPECT_THAT(report, HasSubstr("area was given for only 1 of 2 cases"));
  }
  const Audit strict = quick_audit(cases, program, {.check = {.required = {Quantity::area}}});
  EXPECT_EQ(strict.failed, 1U);
  EXPECT_EQ(strict.results[0].label(), "missing");
}

TEST(Gate, AllowsForTheWeldOfAUsersMesh) {
  Mesh cracked = corner_tetrahedron();
  cracked.points.push_back(cracked.points[cracked.triangles[3][0]] +
                           Point{1, 1, 1} * power(2, -23));
  cracked.triangles[3][0] = 4;
  const Audit result = quick_audit({{.name = "cracked", .mesh = cracked}},
                                   [](const Mesh&) { return Claim().volume(1 + 1e-7); });
  EXPECT_TRUE(result.pass);
  EXPECT_THAT(result.notes, Contains(HasSubstr("welded")));
}

/// Audits two solids of volume 1, with these answers, against the baseline of some first answers.
Audit against_baseline(const std::string& first, const std::string& second) {
  const std::vector<CorpusCase> cases{{.name = "a", .mesh = corner_tetrahedron()},
                                      {.name = "b", .mesh = box({0, 0, 0}, {1, 1, 1})}};
  const auto answering = [](const std::string& a, const std::string& b) -> Program {
    return [=](const Mesh& mesh) { return parse_claim(mesh.triangles.size() == 4 ? a : b); };
  };
  const Audit before = quick_audit(
      cases, answering(R"({"volume": 1.37, "mass": 1})", R"({"volume": 1, "mass": 1})"));
  return quick_audit(cases, answering(first, second),
                     {.baseline = parse_baseline(format_baseline(baseline_of(before)))});
}

TEST(Baseline, PassesUnlessSomethingIsNewOrWorse) {
  using enum CaseResult::Standing;
  const std::string right = R"({"volume": 1, "mass": 1})";
  const std::string as_before = R"({"volume": 1.37, "mass": 1})";
  for (const auto& [answer, standing] : std::vector<std::pair<std::string, CaseResult::Standing>>{
           {as_before, known},
           {R"({"volume": 1.2, "mass": 1})", known},
           {right, fixed},
           {R"({"volume": 1.5, "mass": 1})", worse},
           {R"({"volume": NaN, "mass": 1})", worse},
           {R"({"volume": 1.37, "mass": 1.1})", worse},
           {R"({"mass": 1})", worse},
           {R"({"error": "no"})", worse}}) {
    const Audit result = against_baseline(answer, right);
    EXPECT_EQ(result.results[0].standing, standing) << answer;
    EXPECT_EQ(result.pass, standing != worse) << answer;
    EXPECT_EQ(to_junit(result).find(R"(tests="2" failures="0" errors="0">)") != std::string::npos,
              result.pass);
  }
  const Audit spread = against_baseline(as_before, as_before);
  EXPECT_FALSE(spread.pass);
  EXPECT_THAT(to_text(spread), HasSubstr("new: b: "));
  EXPECT_FALSE(against_baseline(as_before, R"({"volume": 1})").pass);
}

TEST(Baseline, NamesWhatIsWrongWithItsFile) {
  const std::string head = R"({"format": "poinsot-baseline", )";
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "b.json: it is not a whole baseline"},
           {"[1]", "b.json: it is not a baseline"},
           {head + R"("version": 2})", "its version is 2"},
           {head + R"("version": 1, "quantities": ["size"], "failures": []})", "'size'"},
           {head + R"("version": 1, "quantities": [], "failures": [{}]})", "'name' not found"}}) {
    const std::string& bytes = text;
    EXPECT_THAT(error_of([&] { parse_baseline(bytes, "b.json"); }), HasSubstr(cause));
  }
}

}  // namespace
}  // namespace poinsot::test
