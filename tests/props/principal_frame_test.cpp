#include <nlohmann/json.hpp>

#include "base/placement.hpp"
#include "io/file_bytes.hpp"
#include "poinsot/props.hpp"
#include "poinsot/write.hpp"
#include "support/common.hpp"

namespace poinsot::test {
namespace {

using nlohmann::json;

json framed(const auto& shape, PropsOptions options = {}) {
  options.frame = Frame::principal;
  return json::parse(to_json(assess(shape, options).report));
}

/// A prism on the triangle (2, 0), (0, 2), (-3, -3). Its long axis is (1, 1, 0) / sqrt 2, and in
/// its principal frame the triangle has the base 2 sqrt 2 at x = 4 sqrt 2 / 3, and the height 4
/// sqrt 2.
Mesh diagonal_wedge() {
  Mesh mesh{
      .points = Points(std::vector<Vector<double>>{
          {2, 0, 0}, {0, 2, 0}, {-3, -3, 0}, {2, 0, 1}, {0, 2, 1}, {-3, -3, 1}}),
      .triangles = {
          {0, 2, 1}, {3, 4, 5}, {0, 1, 4}, {0, 4, 3}, {1, 2, 5}, {1, 5, 4}, {2, 0, 3}, {2, 3, 5}}};
  return mesh;
}

bool holds_root(const json& bounds, int sign, const Rational& square) {
  const Rational a = decimal(bounds[0].get<std::string>()) * sign;
  const Rational b = decimal(bounds[1].get<std::string>()) * sign;
  const auto [low, high] = std::minmax(a, b);
  return low > 0 && low * low <= square && square <= high * high &&
         high - low < low * power(10, -38);
}

TEST(InThePrincipalFrame, AnIrrationalFrameGivesTheTrueMoments) {
  const json result = framed(diagonal_wedge(), {.digits = 40, .extras = {.order = 3}});
  EXPECT_EQ(result["exact"]["volume"], "8");
  EXPECT_EQ(result["exact"]["centroid"], json::array({"0", "0", "0"}));
  EXPECT_EQ(result["exact"]["frame_origin"], json::array({"-1/3", "-1/3", "1/2"}));
  EXPECT_TRUE(holds_root(result["bounds"]["frame_axes"][0][1], 1, Rational(1, 2)));
  // A triangle of area A has A h^2 / 18, A b^2 / 24, and -A h^3 / 135 towards its base.
  const double xx = 128.0 / 9;
  EXPECT_EQ(result["moments"]["2,0,0"], xx);
  EXPECT_EQ(result["moments"]["0,2,0"], 8.0 / 3);
  EXPECT_TRUE(
      holds_root(result["bounds"]["moments"]["3,0,0"], -1, Rational(64 * 32 * 32 * 32, 135 * 135)));
  EXPECT_EQ(result["moments"]["0,3,0"], 0);
  EXPECT_EQ(result["moments"], result["central_moments"]);
  EXPECT_EQ(result["inertia"], json({{10.0 / 3, 0, 0}, {0, 134.0 / 9, 0}, {0, 0, 152.0 / 9}}));
  EXPECT_EQ(result["bounds"]["inertia"][0][1], json::array({"0", "0"}));
  EXPECT_EQ(result["principal_axes"], json({{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}));
}

TEST(InThePrincipalFrame, TheReferencePointIsOneOfThatFrame) {
  const json result = framed(diagonal_wedge(), {.body = {.mass = 3, .about = Point{1, 2, 0}}});
  EXPECT_EQ(result["bounds"]["inertia"][0][0], json::array({"13.25", "13.25"}));
  EXPECT_EQ(result["inertia"][0][1], -6);
  EXPECT_EQ(result["inertia"][2][2], 64.0 / 3);
}

TEST(InThePrincipalFrame, ARationalFrameStaysExact) {
  const ScratchFolder folder;
  const Mesh mesh =
      placed(box({0, 0, 0}, {1, 2, 3}), {quaternion_rotation(1, {2, 3, 5}), {7, 0, 1}});
  for (const char* const name : {"a.stl", "a.obj", "a.off", "a.ply"}) {
    const std::filesystem::path file = folder.path() / name;
    const json result = framed(mesh, {.extras = {.order = 4}, .remedies = {.save = file}});
    EXPECT_EQ(result["exact"]["inertia"][0], json::array({"5/2", "0", "0"}));
    EXPECT_EQ(result["exact"]["moments"]["4,0,0"], "243/40");
    EXPECT_EQ(result["saved"]["rounded_to"], "exact");
    EXPECT_TRUE(has_text(read_bytes(file), "in the principal frame, not rounded"));
    EXPECT_EQ(assess(file).properties.value().moments,
              box_moments(Point{-3, -2, -1} / Rational(2), Point{3, 2, 1} / Rational(2)));
  }
}

TEST(InThePrincipalFrame, TheSavedMeshIsRoundedCorrectlyAndSaysSo) {
  const ScratchFolder folder;
  // Far away, where sums in doubles would keep no digit; and mirrored in its own plane.
  const Mesh mesh = translated(diagonal_wedge(), Point{1, 1, 1} * power(10, 70));
  for (const char* const name : {"a.stl", "a.obj", "a.off", "a.ply"}) {
    const std::filesystem::path file = folder.path() / name;
    const json result = framed(mesh, {.body = {.scale = {3, 3, -3}}, .remedies = {.save = file}});
    EXPECT_EQ(result["saved"]["rounded_to"], "float64");
    EXPECT_EQ(result["saved"]["verdict"], "solid");
    EXPECT_TRUE(has_text(read_bytes(file), "rounded to doubles by at most"));
    const Assessment saved = assess(file);
    EXPECT_TRUE(saved.warnings.empty());
    for (const auto& [x, y, z] : saved.validation.value().mesh().points.nearest()) {
      EXPECT_EQ(x, x > 0 ? std::sqrt(32.0) : -std::sqrt(128.0));
      EXPECT_EQ(std::abs(y), x > 0 ? std::sqrt(18.0) : 0);
      EXPECT_EQ(std::abs(z), 1.5);
    }
    const double error = nearest_double(Rational(std::sqrt(128.0)) - near_sqrt(128));
    EXPECT_GE(result["saved"]["largest_error"], std::abs(error));
    EXPECT_LE(result["saved"]["largest_error"], 1e-15);
  }
}

TEST(InThePrincipalFrame, TheRemarkFitsTheHeaderOfABinaryStl) {
  // A sheet's frame is only enclosed, so its corners count as rounded, though they are floats.
  const ScratchFolder folder;
  const std::filesystem::path file = folder.path() / "a.stl";
  const Mesh mesh = placed(box({0, 0, 0}, {1, 2, 3}), {quaternion_rotation(1, {2, 3, 5}), {}});
  framed(mesh, {.remedies = {.as = MeasureAs::shell, .save = file}});
  EXPECT_EQ(read_bytes(file).size(), 84U + 50 * 12);
  EXPECT_TRUE(has_text(read_bytes(file).substr(0, 80), "rounded to doubles by at most"));
  EXPECT_EQ(assess(file).properties.value().volume, 6);
}

TEST(InThePrincipalFrame, EveryOtherResultIsThatOfTheSavedMesh) {
  const ScratchFolder folder;
  const Mesh pair = joined(corner_tetrahedron(), translated(diagonal_wedge(), {9, 1, 2}));
  for (PropsOptions options :
       {PropsOptions{.body = {.density = 3, .about = Point{1, 0, 2}},
       .extras = {.order = 3, .equivalent = true, .eccentricity = Rational(1, 50)},
       .remedies = {.bodies = true}},
        PropsOptions{.remedies = {.as = MeasureAs::shell}}}) {
    const PropsOptions plain = options;
    options.remedies.save = folder.path() / "moved.obj";
    const json moved = framed(pair, options).flatten();
    const json saved = json::parse(to_json(assess(options.remedies.save, plain).report)).flatten();
    for (const auto& [key, value] : saved.items()) {
      if (value.is_number_float()) {
        EXPECT_NEAR(moved.at(key), value, 1e-11 * std::max(1.0, std::abs(value.get<double>())))
            << key;
      }
    }
  }
}

TEST(InThePrincipalFrame, ASeriesIsTurnedToo) {
  // The limacon 1 + cos(theta) / 2, once along z and once along (0, 3, 4) / 5.
  HarmonicShape upright{.series = {{}}, .convention = {Normalization::unnormalized}};
  upright.series[0].set(0, 0, 1);
  HarmonicShape tilted = upright;
  upright.series[0].set(1, 0, Rational(1, 2));
  tilted.series[0].set(1, 0, Rational(2, 5));
  tilted.series[0].set(1, 1, 0, Rational(3, 10));
  PropsOptions options{.extras = {.order = 3}, .harmonics = {.partition = Partition{1, 1}}};
  const json expected = json::parse(to_json(assess(upright, options).report));
  const json result = framed(tilted, options);
  EXPECT_EQ(result["frame_axes"][2], json({0, 0.6, 0.8}));
  EXPECT_EQ(result["bounds"]["inertia"], expected["bounds"]["inertia"]);
  EXPECT_EQ(result["exact"]["volume_over_pi"], "5/3");
  EXPECT_FALSE(result.contains("inertia_over_pi"));
  EXPECT_EQ(result["moments"]["0,0,3"], expected["central_moments"]["0,0,3"]);
  options.harmonics = {.uncertified = true};
  const json rough = framed(tilted, options);
  EXPECT_FALSE(rough.contains("bounds"));
  EXPECT_NEAR(std::abs(rough["moments"]["0,0,3"].get<double>()),
              std::abs(result["moments"]["0,0,3"].get<double>()), 1e-13);
}

TEST(InThePrincipalFrame, TheSourceIsKeptAndARefusedMeshIsNotSaved) {
  const ScratchFolder folder;
  const std::string text = format_mesh(diagonal_wedge(), MeshFormat::obj);
  const std::string file = folder.write("wedge.obj", text);
  EXPECT_TRUE(has_text(run_poinsot({"props", file, "--frame", "principal", "--save", file}).err,
                       "give it another name"));
  const Outcome open = run_poinsot(
      {"props", case_file("tube-without-ends.obj"), "--frame", "principal", "--save", file});
  EXPECT_EQ(open.status, 1);
  EXPECT_TRUE(has_text(open.err, "nothing was saved"));
  EXPECT_EQ(read_bytes(file), text);
}

}  // namespace
}  // namespace poinsot::test
