#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "io/file_bytes.hpp"
#include "support/files.hpp"

namespace poinsot::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;
using testing::Not;

std::string exact_program() { return source_file("tests/support/exact_program.py"); }

TEST(CheckCommand, PassesTheOutputOfPropsWithNoTolerance) {
  const ScratchFolder folder;
  for (const char* file : {"tetra.obj", "far.obj", "tiny.obj", "hollow.obj", "overlap.obj"}) {
    const std::string mesh = case_file(file);
    const std::string result = folder.write("r.json", run_poinsot({"props", "--json", mesh}).out);
    const Outcome outcome = run_poinsot({"check", "--json", "--tolerance", "0", mesh, result});
    EXPECT_EQ(outcome.status, 0) << file << outcome.out;
    const json report = json::parse(outcome.out);
    EXPECT_EQ(report["errors"].size(), 7U);
    EXPECT_LE(report["errors"]["inertia"]["ulps"], 0.5);
    EXPECT_EQ(report["diagnosis"], json::array());
  }
}

TEST(CheckCommand, TakesTheQuestionFromItsOwnOptionsAndNotFromTheResult) {
  const ScratchFolder folder;
  const std::string mesh = case_file("tetra.obj");
  const std::string result =
      folder.write("r.json", run_poinsot({"props", "--json", "--about", "origin", mesh}).out);
  const Outcome central = run_poinsot({"check", mesh, result});
  EXPECT_EQ(central.status, 1);
  EXPECT_THAT(central.out, HasSubstr("about-origin: "));
  EXPECT_EQ(run_poinsot({"check", mesh, result, "--about", "origin"}).status, 0);
}

TEST(CheckCommand, TellsAFailureFromAWrongCall) {
  const ScratchFolder folder;
  const std::string mesh = case_file("tetra.obj");
  const Outcome nan =
      run_poinsot({"check", "--json", mesh, folder.write("n", "{\"volume\": NaN}")});
  EXPECT_EQ(nan.status, 1);
  EXPECT_TRUE(json::parse(nan.out)["errors"]["volume"]["relative"].is_null());
  const std::string right = folder.write("r", "{\"volume\": 1}");
  EXPECT_EQ(run_poinsot({"check", case_file("inside-out.obj"), right}).status, 1);
  EXPECT_EQ(run_poinsot({"check", mesh, mesh}).status, 2);
  EXPECT_EQ(run_poinsot({"check", mesh, right, "--tolerance", "-1"}).status, 2);
}

TEST(CorpusCommand, WritesAManifestThatAnIndependentProgramAgreesWithInEveryBit) {
  for (const bool is_whole : {true, false}) {
    const ScratchFolder folder;
    std::vector<std::string> call{"corpus", folder.path()};
    if (!is_whole) {
      call.insert(call.end(),
                  {"--precision", "float32", "--family", "rounding-tie,offset,invalid"});
    }
    ASSERT_EQ(run_poinsot(call).status, 0);
    const json manifest = json::parse(read_bytes(folder.path() / "manifest.json"));
    EXPECT_EQ(manifest["format"], "poinsot-corpus");
    EXPECT_EQ(manifest["version"], 1);
    EXPECT_TRUE(std::filesystem::exists(folder.path() / manifest["invalid"][0]["file"]));
    std::vector<std::string> command{"python3", exact_program()};
    for (const json& entry : manifest["cases"]) {
      command.push_back(folder.path() / entry["file"]);
    }
    const json truths = json::parse(run_program(command).out);
    ASSERT_EQ(truths.size(), is_whole ? 215U : 54U);
    for (std::size_t i = 0; i < truths.size(); ++i) {
      const json& entry = manifest["cases"].at(i);
      for (const char* key : {"volume", "centroid", "inertia", "area", "principal_moments"}) {
        EXPECT_EQ(entry.at(key), truths[i].at(key)) << entry["name"] << key;
      }
      for (const char* key : {"volume", "centroid", "inertia"}) {
        EXPECT_EQ(entry["exact"].at(key), truths[i]["exact"].at(key)) << entry["name"] << key;
      }
    }
  }
}

TEST(CorpusCommand, ReplacesNothingUnasked) {
  const ScratchFolder folder;
  const std::string mine = folder.write("manifest.json", "mine");
  EXPECT_EQ(run_poinsot({"corpus", folder.path(), "--family", "plate"}).status, 2);
  EXPECT_EQ(read_bytes(mine), "mine");
  EXPECT_FALSE(std::filesystem::exists(folder.path() / "plate-01.obj"));
  EXPECT_EQ(run_poinsot({"corpus", folder.path(), "--family", "plate", "--overwrite"}).status, 0);
  EXPECT_EQ(run_poinsot({"corpus", folder.path(), "--family", "plate"}).status, 0);
}

TEST(AuditCommand, PassesTheCorrectlyRoundedTruthInBothModes) {
  const Outcome stream = run_poinsot({"audit", "--json", "--tolerance", "0", "--family",
                                      "offset,needle,invalid", "--", "python3", exact_program()});
  EXPECT_EQ(stream.status, 0) << stream.out;
  const json report = json::parse(stream.out);
  EXPECT_EQ(report["cases"], 50);
  EXPECT_EQ(report["failed"], 0);
  EXPECT_EQ(report["invalid"].size(), 12U);
  const Outcome each =
      run_poinsot({"audit", "--mesh-format", "stl", "--tolerance", "0", "--family", "scale,invalid",
                   "--", poinsot_program(), "props", "--json", "{}"});
  EXPECT_EQ(each.status, 0) << each.out;
  EXPECT_THAT(each.out, HasSubstr("12 refused"));
}

TEST(AuditCommand, SavesASmallMeshThatShowsTheMistake) {
  const ScratchFolder folder;
  const json report = json::parse(run_poinsot({"audit", "--json", "--mesh", case_file("hollow.obj"),
                                               "--failures", folder.path(), "--", poinsot_program(),
                                               "props", "--json", "--about", "origin", "{}"})
                                      .out);
  EXPECT_EQ(report["diagnosis"], json::array({"about-origin"}));
  const std::string small = report["shrunk"][0]["file"];
  const Outcome wrong = run_poinsot({"props", "--json", "--about", "origin", small});
  EXPECT_EQ(json::parse(wrong.out)["faces"], 4);
  EXPECT_THAT(run_poinsot({"check", small, folder.write("r", wrong.out)}).out,
              HasSubstr("about-origin"));
}

TEST(AuditCommand, KeepsNamesAndOutputAsTextInEveryReport) {
  const ScratchFolder folder;
  const std::string odd = "<script>\"&]]>\x1b[2J\xff";
  const std::string mesh = folder.write(odd + ".obj", read_bytes(case_file("tetra.obj")));
  const std::string html = folder.path() / "a.html";
  const std::string junit = folder.path() / "a.xml";
  std::vector<std::string> call{"audit",  "--mesh", mesh,      "--failures", folder.path(),
                                "--html", html,     "--junit", junit,        "--",
                                "echo",   odd,      "{}"};
  const Outcome text = run_poinsot(call);
  EXPECT_EQ(text.status, 1);
  EXPECT_THAT(text.out, HasSubstr("garbage"));
  EXPECT_EQ(text.out.find_first_of("\x1b\xff"), std::string::npos);

  const std::string page = read_bytes(html);
  EXPECT_THAT(page, Not(HasSubstr("<script")));
  EXPECT_THAT(page, HasSubstr("&#60;script&#62;"));
  EXPECT_THAT(page, HasSubstr("<title>The shape</title>"));
  const Outcome parsed =
      run_program({"python3", "-c",
                   "import sys, xml.etree.ElementTree as T; r = T.parse(sys.argv[1]).getroot();"
                   "print(r.get('errors'), r.find('*/testcase/system-out').text)",
                   junit});
  EXPECT_THAT(parsed.out, testing::StartsWith("1 <script>\"&]]>")) << parsed.err;

  call.insert(call.begin() + 1, "--json");
  EXPECT_THAT(json::parse(run_poinsot(call).out)["failures"][0]["output"].get<std::string>(),
              testing::StartsWith("<script>\"&]]>"));
}

TEST(AuditCommand, GatesOnABaselineThatItWrote) {
  const ScratchFolder folder;
  const std::string file = folder.path() / "known.json";
  const auto run = [&](std::vector<std::string> options, const std::string& scale) {
    options.insert(options.begin(),
                   {"audit", "--mesh", case_file("tetra.obj"), "--shrink-runs", "0"});
    options.insert(options.end(),
                   {"--", poinsot_program(), "props", "--json", "--scale", scale, "{}"});
    return run_poinsot(options);
  };
  EXPECT_EQ(run({}, "1.01").status, 1);
  EXPECT_EQ(run({"--baseline", file}, "1.01").status, 2);
  EXPECT_EQ(run({"--write-baseline", file}, "1.01").status, 0);
  const std::string written = read_bytes(file);
  EXPECT_EQ(run({"--baseline", file}, "1.01").status, 0);
  const Outcome worse = run({"--json", "--baseline", file, "--write-baseline", file}, "1.02");
  EXPECT_EQ(worse.status, 1);
  EXPECT_EQ(json::parse(worse.out)["baseline"]["worse"].size(), 1U);
  EXPECT_EQ(read_bytes(file), written) << "a regression must not become the baseline";
  EXPECT_THAT(run({"--baseline", file}, "1").out, HasSubstr("fixed: 1 known failure"));
}

TEST(CheckCommand, TakesTheStricterAndTheMoreLenientOptions) {
  const ScratchFolder folder;
  const auto run = [&](const std::string& result, std::vector<std::string> options) {
    options.insert(options.begin(),
                   {"check", "--json", case_file("tetra.obj"), folder.write("r", result)});
    return run_poinsot(options);
  };
  const std::string near = R"({"volume": 1.0000002384185791})";
  EXPECT_EQ(run(near, {}).status, 1);
  const Outcome automatic = run(near, {"--tolerance", "auto", "--arithmetic", "float32"});
  EXPECT_EQ(automatic.status, 0);
  EXPECT_EQ(json::parse(automatic.out)["tolerance"], "auto");
  EXPECT_LT(json::parse(automatic.out)["errors"]["volume"]["tolerance"], 1e-5);
  EXPECT_EQ(run(near, {"--tolerance", "auto", "--arithmetic", "float64"}).status, 1);
  const Outcome lacking = run(R"({"volume": 1})", {"--require", "volume,inertia"});
  EXPECT_EQ(lacking.status, 1);
  EXPECT_EQ(json::parse(lacking.out)["missing"], json::array({"inertia"}));
  EXPECT_THAT(run(near, {"--require", "tensor"}).err, HasSubstr("'tensor' is no quantity"));
}

TEST(AuditCommand, RefusesAWrongCall) {
  EXPECT_EQ(run_poinsot({"audit"}).status, 2);
  EXPECT_EQ(run_poinsot({"audit", "--family", "plate", "--", "./absent", "{}"}).status, 2);
  EXPECT_EQ(run_poinsot({"audit", "--family", "plate", "--timeout", "0", "--", "true"}).status, 2);
  EXPECT_EQ(run_poinsot({"audit", "--mesh", case_file("cut-short.stl"), "--", "true"}).status, 2);
}

TEST(StudyCommand, WritesATableAndAPlotForAUsersMesh) {
  const ScratchFolder folder;
  const std::string svg = folder.path() / "a.svg";
  const Outcome outcome = run_poinsot({"study", "mesh", case_file("far.obj"), "--arithmetic",
                                       "double,mpfr:300", "--summation", "all", "--svg", svg});
  EXPECT_EQ(std::count(outcome.out.begin(), outcome.out.end(), '\n'), 1 + 2 * 5 * 2 * 3);
  EXPECT_THAT(outcome.out, HasSubstr("surface,mpfr:300,300,vertex,compensated"));
  EXPECT_THAT(read_bytes(svg), HasSubstr("bits of precision"));
  EXPECT_EQ(run_poinsot({"study", "mesh", case_file("inside-out.obj")}).status, 1);
  EXPECT_EQ(run_poinsot({"study", "offset", "--formula", "mine"}).status, 2);
}

}  // namespace
}  // namespace poinsot::test
