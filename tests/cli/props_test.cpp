#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "support/files.hpp"

namespace poinsot::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr std::string_view tetra_faces = "f 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";

Outcome props_of(std::string_view file, std::vector<std::string> options) {
  options.insert(options.begin(), {"props", case_file(file)});
  return run_poinsot(options);
}

json tetra_with(std::vector<std::string> options) {
  options.emplace_back("--json");
  return json::parse(props_of("tetra.obj", options).out);
}

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) {
    lines.push_back(line);
  }
  return lines;
}

TEST(Props, PrintsTheDocumentedJson) {
  const json result = tetra_with({});
  const json wanted = json::parse(R"({"schema": 1, "verdict": "solid", "findings": [],
      "vertices": 4, "faces": 4, "volume": 1.0, "mass": 1.0, "centroid": [0.25, 0.5, 0.75],
      "area": 9.0, "multiplicities": [1, 1, 1], "about": "centroid", "read_as": "exact"})");
  for (const auto& [key, value] : wanted.items()) {
    EXPECT_EQ(result.at(key), value) << key;
  }
  EXPECT_EQ(result["exact"]["inertia"][0], json({"39/80", "1/40", "3/80"}));
  EXPECT_EQ(result["bounds"]["area"], json({"9", "9"}));
}

TEST(Props, TakesTheBodysChoicesExactlyAndRecordsThem) {
  EXPECT_EQ(tetra_with({"--density", "0.1"})["exact"]["mass"], "1/10");
  EXPECT_EQ(tetra_with({"--mass", "2/3", "--scale", "2"})["exact"]["density"], "1/12");
  const json mirrored = tetra_with({"--scale", "-1,1,1", "--about", "origin"});
  EXPECT_EQ(mirrored["exact"]["inertia"][0], json({"13/10", "1/10", "3/20"}));
  EXPECT_EQ(mirrored["about"], json({0, 0, 0}));
  EXPECT_EQ(mirrored["principal_moments"], tetra_with({})["principal_moments"]);
  EXPECT_EQ(tetra_with({"--about", "-3/4,0.5,0.75"})["exact"]["inertia"][2][2], "19/16");
  EXPECT_EQ(tetra_with({"--scale", "0.5"})["area"], 2.25);
}

TEST(Props, GivesOneAnswerByEveryMethod) {
  for (const char* method : {"divergence", "canonical", "tonon", "semechko"}) {
    const json result = tetra_with({"--method", method});
    EXPECT_EQ(result["exact"]["inertia"][1], json({"1/40", "3/8", "3/40"}));
    EXPECT_EQ(result["method"], method);
  }
  EXPECT_EQ(tetra_with({"--tier", "portable", "--threads", "7"}), tetra_with({}));
}

TEST(Props, ReadsAsAnotherProgramWould) {
  const ScratchFolder folder;
  const std::string file =
      folder.write("a.obj", "v 0 0 0\nv 0.1 0 0\nv 0 2 0\nv 0 0 3\n" + std::string(tetra_faces));
  const auto volume_as = [&](const char* precision) {
    return json::parse(
        run_poinsot({"props", "--json", "--read-as", precision, file}).out)["exact"]["volume"];
  };
  EXPECT_EQ(volume_as("exact"), "1/10");
  EXPECT_EQ(volume_as("float32"), "13421773/134217728");
  EXPECT_EQ(volume_as("float64"), "3602879701896397/36028797018963968");
}

TEST(Props, WritesNullPastTheRangeOfADouble) {
  const json result = tetra_with({"--scale", "1e200", "--digits", "60"});
  EXPECT_TRUE(result["volume"].is_null() && result["principal_moments"][0].is_null());
  EXPECT_EQ(result["exact"]["volume"], "1" + std::string(600, '0'));
  EXPECT_GE(result["bounds"]["principal_moments"][0][0].get<std::string>().size(), 60U);
}

TEST(Props, TextFitsATerminalUnlessFractionsAreAskedFor) {
  const std::string scale = "--scale=-1.234567891234567e-111,0.777777777777,3";
  for (const Outcome& outcome :
       {props_of("overlap.obj", {scale}), props_of("far.obj", {"--digits=30"}),
        run_poinsot({"props", "--help"}), run_poinsot({"--help"})}) {
    const std::vector<std::string> lines = lines_of(outcome.out);
    ASSERT_GT(lines.size(), 8U);
    for (std::size_t k = 1; k < lines.size(); ++k) {
      EXPECT_LE(lines[k].size(), 80U) << lines[k];
    }
  }
  const std::string fraction = "1/1" + std::string(30, '0');
  EXPECT_THAT(props_of("tetra.obj", {"--scale=1e-10"}).out, Not(HasSubstr(fraction)));
  EXPECT_THAT(props_of("tetra.obj", {"--scale=1e-10", "--fractions"}).out, HasSubstr(fraction));
}

TEST(Verdicts, DecideTheStatusAndTheMessages) {
  const Outcome closed = props_of("overlap.obj", {});
  EXPECT_EQ(closed.status, 0);
  EXPECT_THAT(closed.err, HasSubstr("warning:"));
  const Outcome strict = props_of("overlap.obj", {"--strict"});
  EXPECT_EQ(strict.status, 1);
  EXPECT_THAT(strict.out, Not(HasSubstr("volume")));
  const Outcome topology = props_of("overlap.obj", {"--checks", "topology"});
  EXPECT_THAT(topology.out, HasSubstr("closed"));
  EXPECT_EQ(topology.err, "");
  const Outcome open = run_poinsot({"validate", case_file("tube-without-ends.obj")});
  EXPECT_EQ(open.status, 1);
  EXPECT_THAT(open.err, AllOf(HasSubstr("is open: 8 edges"), HasSubstr("help: --repair")));
  EXPECT_THAT(run_poinsot({"validate", "--json", case_file("tetra.obj")}).out,
              AllOf(HasSubstr("solid"), Not(HasSubstr("volume"))));
}

TEST(ManyFiles, AreAllTriedInOrderAndTheHighestStatusWins) {
  std::vector<std::string> files;
  for (int round = 0; round < 8; ++round) {
    files.insert(files.end(),
                 {case_file("hollow.obj"), "[no,such]\n.obj", case_file("inside-out.obj")});
  }
  std::vector<std::string> call{"props", "--json", "--threads", "4"};
  call.insert(call.end(), files.begin(), files.end());
  const Outcome outcome = run_poinsot(call);
  EXPECT_EQ(outcome.status, 2);
  const std::vector<std::string> lines = lines_of(outcome.out);
  ASSERT_EQ(lines.size(), files.size());
  for (std::size_t k = 0; k < lines.size(); ++k) {
    EXPECT_EQ(json::parse(lines[k])["file"], files[k]);
    EXPECT_EQ(json::parse(lines[k]).contains("volume"), k % 3 == 0);
  }
}

TEST(ManyFiles, InAFolderMakeATableWhoseNamesStayText) {
  const ScratchFolder folder;
  const std::string tetra = "v 0 0 0\nv -1 0 0\nv 0 -2 0\nv 0 0 3\n" + std::string(tetra_faces);
  for (const char* file : {"=1+1.obj", "=2/b.OBJ"}) {
    (void)folder.write(file, tetra);
  }
  (void)folder.write("=2/notes.txt", "Both are 1 by 2 by 3.\n");
  const Outcome outcome = run_program(
      {"env", "-C", folder.path(), poinsot_program(), "props", "--format=csv", "=1+1.obj", "=2"});
  EXPECT_THAT(lines_of(outcome.out), testing::ElementsAre(HasSubstr("mass,centroid_x,centroid_y"),
                                                          AllOf(testing::StartsWith("'=1+1.obj,"),
                                                                HasSubstr(",-0.25,-0.5,")),
                                                          testing::StartsWith("'=2/b.OBJ,")));
}

TEST(WrongCalls, GetStatus2AndTheCause) {
  const std::vector<std::pair<std::string, std::string>> calls{
      {"--density=heavy", "--density: 'heavy' is not a number"},
      {"--density=-1", "must be positive"},
      {"--scale=1,2", "three numbers"},
      {"--digits=0", "from 1 to"},
      {"--method=guess", "divergence"},
      {"--colour", "--colour"}};
  for (const auto& [option, cause] : calls) {
    const Outcome outcome = props_of("tetra.obj", {option});
    EXPECT_EQ(outcome.status, 2) << option;
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, HasSubstr(cause));
  }
  EXPECT_EQ(run_poinsot({}).status, 2);
  EXPECT_THAT(run_poinsot({"--version"}).out, testing::MatchesRegex("poinsot [0-9.]+\n"));
}

}  // namespace
}  // namespace poinsot::test
