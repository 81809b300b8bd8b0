#include <nlohmann/json.hpp>

#include "io/file_bytes.hpp"
#include "poinsot/props.hpp"
#include "support/series.hpp"

namespace poinsot::test {
namespace {

using Json = nlohmann::json;

const std::string pebble = source_file("examples/pebble.txt").string();
const std::string limacon_file = source_file("examples/limacon.txt").string();

Json json_of(std::vector<std::string> arguments, int status = 0) {
  arguments.emplace_back("--json");
  const Outcome outcome = run_poinsot(arguments);
  EXPECT_EQ(outcome.status, status) << outcome.err;
  return Json::parse(outcome.out);
}

void expect_refusal(const std::vector<std::string>& arguments, int status, const char* cause) {
  const Outcome outcome = run_poinsot(arguments);
  EXPECT_EQ(outcome.status, status) << cause;
  EXPECT_THAT(outcome.err, HasSubstr(cause));
}

TEST(HarmonicProps, GivesMultiplesOfPiAndTheConvention) {
  const Json found = json_of({"props", limacon_file, "--normalization", "schmidt", "--order", "1"});
  EXPECT_EQ(found["verdict"], "solid");
  EXPECT_EQ(found["certified"], true);
  EXPECT_EQ(found["normalization"], "schmidt");
  EXPECT_EQ(found["condon_shortley"], false);
  EXPECT_EQ(found["volume"], middle(enclosed_pi() * Enclosure(Rational(5, 3))));
  EXPECT_EQ(found["bounds"]["volume"], Json({"5.2359877559829887307", "5.2359877559829887308"}));
  EXPECT_EQ(found["exact"]["volume_over_pi"], "5/3");
  EXPECT_EQ(found["exact"]["centroid"], Json({"0", "0", "23/50"}));
  EXPECT_EQ(found["exact"]["inertia_over_pi"][2][2], "57/70");
  EXPECT_EQ(found["exact"]["moments_over_pi"]["0,0,1"], "23/30");
  EXPECT_TRUE(found.at("multiplicities").is_null());
  EXPECT_FALSE(found.contains("area"));
  EXPECT_NEAR(found["area_estimate"], 93 * pi / 20, 1e-9);
  EXPECT_LT(parse_rational(found["bounds"]["area"][0].get<std::string>()), 93 * pi / 20);
  EXPECT_GT(parse_rational(found["bounds"]["area"][1].get<std::string>()), 93 * pi / 20);
}

TEST(HarmonicProps, AGivenMassMakesTheTensorRational) {
  const Json found =
      json_of({"props", limacon_file, "--normalization=schmidt", "--mass=5/3", "--scale=2"});
  EXPECT_EQ(found["exact"]["inertia"][2][2], "114/35");
  EXPECT_EQ(found["inertia"][2][2], 114.0 / 35);
}

TEST(HarmonicProps, EveryMethodGivesTheSameReport) {
  const auto with = [](const char* method) {
    return json_of({"props", pebble, "--order=3", "--equivalent", "--libration=0.01",
                    "--scale=-1,2,3", "--about=1,2,3", "--density=7", method});
  };
  const Json by_grid = with("--method=transform");
  EXPECT_EQ(with("--method=convolution")["bounds"], by_grid["bounds"]);

  const Json quick = with("--uncertified");
  EXPECT_EQ(quick["certified"], false);
  EXPECT_FALSE(quick.contains("bounds"));
  EXPECT_FALSE(quick.contains("exact"));
  EXPECT_TRUE(quick.at("multiplicities").is_null());
  for (const char* path : {"/mass", "/centroid/0", "/inertia/0/1", "/principal_axes/2/1",
                           "/moments/1,1,1", "/central_moments/3,0,0", "/libration_degrees",
                           "/equivalent/cuboid_same_mass/2", "/area_estimate"}) {
    const Json::json_pointer at(path);
    EXPECT_NEAR(quick.at(at).get<double>() / by_grid.at(at).get<double>(), 1, 1e-12) << path;
  }
}

TEST(HarmonicProps, TextNamesTheConventionAndTheEstimate) {
  const std::string text = run_poinsot({"props", pebble, "--condon-shortley"}).out;
  EXPECT_THAT(text, HasSubstr("4pi-normalized, with the Condon-Shortley phase"));
  EXPECT_THAT(text, HasSubstr("area estimate"));
}

TEST(HarmonicProps, ReadAsRoundsTheCoefficients) {
  const HarmonicShape tenth = star_of({{0, 0, "0.1"}});
  const Assessment found = assess(tenth, {.read_as = Precision::float32});
  EXPECT_EQ(std::get<Rational>(found.report.find("volume_over_pi")->content),
            power(Rational(0.1F), 3) * 4 / 3);
}

TEST(HarmonicProps, HeightsAreRefusedWithADirection) {
  const ScratchFolder folder;
  const std::string heights = folder.write("heights.txt", "0 0 -2 0\n1 0 6 0\n2 2 9 1\n");
  const Json found = json_of({"props", heights}, 1);
  EXPECT_EQ(found["verdict"], "invalid");
  EXPECT_EQ(found["findings"][0]["direction"].size(), 3U);
  EXPECT_FALSE(found.contains("volume"));
  expect_refusal({"validate", heights, "--uncertified"}, 1, "look like heights");
  expect_refusal({"harmonics", "sensitivity", heights}, 1, "look like heights");
}

TEST(HarmonicProps, OptionsForAnotherKindOfShapeAreNamed) {
  const std::string tetra = case_file("tetra.obj").string();
  expect_refusal({"props", pebble, "--method", "tonon"}, 2, "is for meshes");
  expect_refusal({"props", tetra, "--method", "transform"}, 2, "is for spherical harmonics");
  expect_refusal({"props", tetra, "--degree", "3"}, 0, "have no effect");
  expect_refusal({"props", pebble, "--uncertified", "--partition", "2,4"}, 2, "cannot go with");
  expect_refusal({"props", pebble, "--partition", "2"}, 2, "two counts");
}

TEST(HarmonicCheck, NamesAWrongNormalizationOrPhase) {
  const ScratchFolder folder;
  const auto judged = [&](std::vector<std::string> misreading, int status) {
    misreading.insert(misreading.begin(), {"props", pebble, "--uncertified", "--scale=2,-1,1"});
    const std::string result = folder.write("result.json", json_of(misreading).dump());
    return json_of({"check", pebble, result, "--scale=2,-1,1"}, status);
  };
  EXPECT_EQ(judged({}, 0)["pass"], true);
  EXPECT_EQ(judged({"--condon-shortley"}, 1)["diagnosis"], Json({"phase"}));
  const Json ortho = judged({"--normalization=ortho"}, 1);
  EXPECT_EQ(ortho["diagnosis"], Json({"normalization"}));
  EXPECT_THAT(ortho["notes"].dump(), HasSubstr("read as real, orthonormal, without"));
  const Json both = judged({"--normalization=schmidt", "--condon-shortley"}, 1);
  EXPECT_EQ(both["diagnosis"], Json::array({"normalization", "phase"}));
  EXPECT_THAT(both["notes"].dump(), HasSubstr("Schmidt-normalized, with the"));
  EXPECT_EQ(judged({"--about=origin"}, 1)["diagnosis"], Json({"about-origin"}));
}

TEST(HarmonicCheck, AnAreaIsWrongOnlyOutsideItsBounds) {
  const ScratchFolder folder;
  const std::string ball = folder.write("ball.txt", "0 0 1\n");
  const auto judged = [&](double area, int status) {
    const Json claim{{"volume", 4 * pi / 3}, {"area", area}};
    return json_of({"check", ball, folder.write("result.json", claim.dump())}, status).dump();
  };
  EXPECT_THAT(judged(4 * pi, 0), HasSubstr("within its bounds"));
  EXPECT_THAT(judged(12.5, 1), HasSubstr("outside its bounds"));
  EXPECT_THAT(judged(14, 1), HasSubstr("outside its bounds"));
}

TEST(HarmonicsCommand, MeshFitAndConvertKeepTheBody) {
  const ScratchFolder folder;
  const auto at = [&](const char* name) { return (folder.path() / name).string(); };
  const auto volume = [](const std::string& file) -> double {
    return json_of({"props", file})["volume"];
  };
  const double expected = volume(pebble);
  EXPECT_THAT(run_poinsot({"harmonics", "mesh", pebble, at("mesh.stl")}).err,
              HasSubstr("4pi-normalized"));
  EXPECT_NEAR(volume(at("mesh.stl")) / expected, 1, 3e-3);

  const Json fit = json_of({"harmonics", "fit", at("mesh.stl"), at("fit.txt"), "--degree", "3"});
  EXPECT_LT(fit["rms_residual"], 0.01);
  EXPECT_NEAR(volume(at("fit.txt")) / volume(at("mesh.stl")), 1, 1e-4);

  run_poinsot({"harmonics", "convert", pebble, at("pebble.anm")});
  run_poinsot({"harmonics", "convert", at("pebble.anm"), at("back.txt"), "--to-normalization",
               "unnormalized", "--to-condon-shortley"});
  EXPECT_THAT(read_bytes(at("back.txt")),
              HasSubstr("normalization=unnormalized phase=condon-shortley"));
  EXPECT_DOUBLE_EQ(json_of({"props", at("back.txt")})["centroid"][1],
                   json_of({"props", pebble})["centroid"][1]);
  expect_refusal({"harmonics", "convert", at("back.txt"), at("back.txt")}, 2, "would replace");
}

TEST(HarmonicsCommand, ConvergenceWritesATableAndAPlot) {
  const ScratchFolder folder;
  const std::string plot = (folder.path() / "plot.svg").string();
  const Outcome outcome =
      run_poinsot({"harmonics", "convergence", pebble, "--svg", plot, "--quantity", "V",
                   "--reference", case_file("tetra.obj").string()});
  EXPECT_THAT(outcome.out, HasSubstr("\n0,4188.7902047863"));
  EXPECT_THAT(outcome.out, HasSubstr("\nreference,1,0.25,0.5,0.75,"));
  EXPECT_THAT(read_bytes(plot), HasSubstr("the reference"));
}

}  // namespace
}  // namespace poinsot::test
