#include "poinsot/audit.hpp"

#include <gmock/gmock.h>

#include <set>
#include <stdexcept>

#include "poinsot/error.hpp"
#include "poinsot/write.hpp"
#include "support/files.hpp"
#include "support/planted.hpp"
#include "support/shapes.hpp"

namespace poinsot::test {
namespace {

using testing::HasSubstr;

/// Every so many of the cases, from all the families that are quick to make.
std::vector<CorpusCase> corpus_sample(std::size_t step) {
  const std::vector<CorpusCase> all = make_corpus(
      {.families = {"lopsided", "non-convex", "hollow", "offset", "scale", "near-repeated"}});
  std::vector<CorpusCase> sample;
  for (std::size_t i = 0; i < all.size(); i += step) {
    sample.push_back(all[i]);
  }
  return sample;
}

TEST(Audit, ASoundProgramInDoublesPassesTheWholeCorpus) {
  const Audit result = audit(make_corpus(), function_subject(PlantedProgram{}));
  EXPECT_TRUE(result.pass) << to_text(result);
  EXPECT_TRUE(result.diagnosis.empty());
  EXPECT_TRUE(result.shrunk.empty());
  EXPECT_GE(result.results.size(), 200U);
  EXPECT_GE(result.families.at(0).correct_digits, 13);
  EXPECT_THAT(to_text(result), HasSubstr("12 answered with numbers"));
}

TEST(Audit, NamesEachPlantedMistakeAloneAndShrinksIt) {
  const std::vector<CorpusCase> cases = corpus_sample(9);
  for (const Diagnosis mistake : plantable_mistakes()) {
    const PlantedProgram program{{mistake}};
    const Audit result = audit(cases, function_subject(program), {.shrink_runs = 25});
    EXPECT_FALSE(result.pass);
    EXPECT_EQ(names_of(result.diagnosis), name(mistake));
    const Mesh& small = result.shrunk.at(0).result.shape.mesh;
    EXPECT_LE(small.triangles.size(), 16U) << name(mistake);
    EXPECT_THAT(check(validate(small).solid(), program(small)).diagnosis,
                testing::Contains(mistake));
  }
}

TEST(Audit, ShowsWhereASumFromTheOriginLosesItsDigits) {
  const Audit result = audit(make_corpus({.families = {"lopsided", "offset"}}),
                             function_subject(PlantedProgram{.sums_from_origin = true}));
  EXPECT_EQ(names_of(result.diagnosis), "round-off");
  EXPECT_EQ(result.families.at(0).failed, 0U);
  EXPECT_EQ(result.families.at(1).correct_digits, 0);
  EXPECT_EQ(result.families.at(1).failed, result.failed);
}

TEST(Audit, DoesNotTakeRoundOffForAScale) {
  const std::vector<CorpusCase> far = make_corpus({.families = {"offset"}});
  for (const Diagnosis mistake : {Diagnosis::about_origin, Diagnosis::absolute_volumes}) {
    const Subject program = function_subject(PlantedProgram{{mistake}, true});
    EXPECT_EQ(names_of(audit(far, program, {.shrink_runs = 0}).diagnosis),
              names_of({mistake, Diagnosis::round_off}));
  }
}

TEST(Audit, BlamesFloatsForWhatTheyOverflowAndUnderflow) {
  const Subject tensor_alone = function_subject([](const Mesh& mesh) {
    Claim all = PlantedProgram{.in_floats = true}(mesh);
    return Claim().set(Quantity::inertia, all.quantities[Quantity::inertia]);
  });
  EXPECT_EQ(names_of(audit(make_corpus({.families = {"scale"}}), tensor_alone).diagnosis),
            "round-off");
}

TEST(Audit, DoesNotExcuseAnUnknownMistakeAsRoundOff) {
  const Audit result = audit(corpus_sample(7), function_subject([](const Mesh& mesh) {
                               Claim claim = PlantedProgram{}(mesh);
                               auto& tensor = claim.quantities[Quantity::inertia];
                               tensor[4] = tensor[4].value_or(0) * 21 / 20;
                               tensor[8] = tensor[8].value_or(0) * 9 / 10;
                               return claim;
                             }));
  EXPECT_EQ(names_of(result.diagnosis), "unexplained");
}

TEST(Audit, ShrinksALargeMeshThatNoTetrahedronCanStandFor) {
  const PlantedProgram program{{Diagnosis::convex_hull}};
  const Audit result =
      audit({make_corpus({.families = {"non-convex"}}).back()}, function_subject(program));
  EXPECT_EQ(result.shrunk.at(0).faces_before, 200U);
  EXPECT_LE(result.shrunk.at(0).result.shape.mesh.triangles.size(), 12U);
}

TEST(Audit, KeepsInvalidMeshesApartAndGoesOnAfterAnException) {
  const CorpusCase good{.name = "good", .mesh = corner_tetrahedron()};
  const CorpusCase bad{.name = "bad", .mesh = reversed(corner_tetrahedron())};
  const Subject always_one = function_subject([](const Mesh&) { return Claim().volume(1); });
  EXPECT_TRUE(audit({good, bad}, always_one).pass);
  EXPECT_FALSE(audit({bad}, always_one).pass);
  const Audit thrown =
      audit({good, good, bad},
            function_subject([](const Mesh&) -> Claim { throw std::range_error("no"); }));
  EXPECT_EQ(thrown.failed, 2U);
  EXPECT_EQ(thrown.invalid.at(0).answer.kind, Answer::Kind::refusal);
}

/// The kind of each answer of a shell script, on cases with these names and volume 1.
std::string answers_of(const std::string& script, bool is_per_case,
                       const std::vector<std::string>& names, CommandOptions options = {}) {
  std::vector<std::string> command{"sh", "-c", "ok() { echo '{\"volume\": 1}'; }\n" + script};
  if (is_per_case) {
    command.insert(command.end(), {"sh", "{}"});
  }
  options.seconds = 1;
  const Subject subject = command_subject(command, options);
  std::string kinds;
  for (const std::string& case_name : names) {
    kinds +=
        std::string(name(subject({.name = case_name, .mesh = corner_tetrahedron()}).kind)) + " ";
  }
  return kinds;
}

TEST(Command, SurvivesEveryWayOfFailingInBothModes) {
  const std::string act = R"(case $1 in
    *die.obj) kill -SEGV $$;; *hang.obj) sleep 60;; *junk.obj) echo hello;; *quit.obj) exit 3;;
    *flood.obj) tr '\0' x < /dev/zero;; *none.obj) echo '{"error": "no"}';;
    *) grep -q '^f ' "$1" && ok;; esac)";
  const std::vector<std::string> names{"a",    "die",   "hang", "junk", "b",
                                       "quit", "flood", "none", "c"};
  const std::string expected =
      "numbers crash timeout garbage numbers refusal garbage refusal numbers ";
  EXPECT_EQ(answers_of(act, true, names), expected);
  EXPECT_EQ(
      answers_of("act() { " + act + "; }; while read -r p; do act \"$p\"; done", false, names),
      expected);
}

TEST(Command, IsStartedOnceWithoutAPlaceholder) {
  EXPECT_EQ(
      answers_of("read -r p; ok; while read -r p; do echo '{ }'; done", false, {"a", "b", "c"}),
      "numbers refusal refusal ");
}

TEST(Command, ThatIsSlowToStartDoesNotTimeOut) {
  EXPECT_EQ(answers_of("sleep 1.2; while read -r p; do ok; done", false, {"a", "b"},
                       {.start_seconds = 30, .warn = [](const std::string&) { ADD_FAILURE(); }}),
            "numbers numbers ");
}

TEST(Command, MayLeaveAChildBehindOrEndAfterEachAnswer) {
  EXPECT_EQ(answers_of("sleep 60 & ok", true, {"a"}), "numbers ");
  EXPECT_EQ(answers_of("read -r p; ok", false, {"a", "b", "c"}), "numbers numbers numbers ");
  EXPECT_EQ(answers_of("ok; exit 1", true, {"a"}), "refusal ");
  EXPECT_EQ(answers_of("true", false, {"a", "b"}), "garbage garbage ");
}

TEST(Command, ThatHoldsBackItsOutputIsStartedForEachCase) {
  std::string warning;
  EXPECT_EQ(answers_of("cat > /dev/null; ok", false, {"a", "b"},
                       {.warn = [&](const std::string& text) { warning = text; }}),
            "numbers numbers ");
  EXPECT_THAT(warning, HasSubstr("flush"));
}

TEST(Command, NeverSeesAUsersFileName) {
  const Subject echo = command_subject({"echo", "--in={}"});
  EXPECT_THAT(echo({.name = "dir/-a b;$(c)'.obj", .mesh = corner_tetrahedron()}).output,
              testing::MatchesRegex("--in=/.*/_a_b___c__\\.obj\n"));
}

TEST(Command, IsGivenOneFileThatNamesNoOther) {
  const ScratchFolder folder;
  const auto given = [&](const std::string& file_name, const std::string& bytes) {
    return command_subject({"cat", "{}"})(read_cases({folder.write(file_name, bytes)}).at(0))
        .output;
  };
  const std::string obj = "# mtllib\r\nv 0 0 0\r\nv 1 0 0\r\nv 0 1 0\r\nf 1 2 3\r\n";
  EXPECT_EQ(given("a.obj", "\xEF\xBB\xBF" + obj), "\xEF\xBB\xBF" + obj);
  EXPECT_EQ(given("a.obj", " mtllib ../a.mtl \\\r\n b.mtl\r\n" + obj + "shadow_obj c.obj"), obj);
  const std::string ply = format_mesh(corner_tetrahedron(), MeshFormat::ply);
  const std::string textured =
      std::string(ply).insert(ply.find("element"), "comment TextureFile ../a.png\n");
  EXPECT_EQ(case_file_bytes(read_cases({folder.write("a.ply", textured)}).at(0)), ply);

  const std::filesystem::path scene = source_file("tests/io/samples/tetra.gltf");
  EXPECT_EQ(case_file_name(read_cases({scene}).at(0)), "tetra.obj");
  EXPECT_THROW(read_cases({scene}, {}, MeshFormat::gltf), Error);
}

TEST(Command, ThatCannotStartOrIsCancelledEndsTheAudit) {
  EXPECT_THAT(
      error_of([] { command_subject({"./no such program"})({.mesh = corner_tetrahedron()}); }),
      HasSubstr("cannot run './no such program'"));
  EXPECT_THROW(answers_of("sleep 60", true, {"a"}, {.is_cancelled = [] { return true; }}), Error);
}

}  // namespace
}  // namespace poinsot::test
