#include "robots/common.hpp"

namespace poinsot::test {
namespace {

std::string tetra_link(const Symmetric<double>& tensor, const std::string& centre = tetra_centroid,
                       const std::string& geometry = tetra_shape) {
  return urdf(urdf_inertial("2", centre, entries_text(tensor)) + shape(geometry));
}

LinkVerdict verdict_alone(const std::string& entries, const std::string& mass = "1") {
  return first_link(urdf(urdf_inertial(mass, "0 0 0", entries))).verdict;
}

TEST(Verdict, RightNumbersAgreeAndShowTheDensity) {
  const RobotCheck robot = checked(tetra_link(tetra_tensor), {.tolerance = 0});
  EXPECT_TRUE(robot.pass);
  const LinkCheck& link = robot.links.at(0);
  EXPECT_EQ(link.verdict, LinkVerdict::agrees);
  EXPECT_EQ(link.measured.value_or(LinkCheck::Body{}).density, 2000);
  EXPECT_EQ(link.measured.value_or(LinkCheck::Body{}).properties.inertia, tetra_tensor);
  EXPECT_TRUE(link.diagnosis.empty() && link.notes.empty());
}

TEST(Verdict, TheToleranceDecides) {
  const std::string text = tetra_link(tetra_tensor * 1.01);
  EXPECT_TRUE(checked(text).pass);
  EXPECT_TRUE(checked(text, {.tolerance = Rational(101, 10'000)}).pass);
  EXPECT_FALSE(checked(text, {.tolerance = Rational(99, 10'000)}).pass);
  // The link is 0.3 long, so this centroid is 3% off.
  EXPECT_FALSE(checked(tetra_link(tetra_tensor, "0.034000 0.050000 0.075000")).pass);
  EXPECT_TRUE(checked(tetra_link(tetra_tensor, "0.030000 0.050000 0.075000")).pass);
}

TEST(Verdict, PrintedDigitsAreAllowedForButNoMore) {
  const auto passes = [](const std::string& entries) {
    return checked(urdf(urdf_inertial("2", tetra_centroid, entries) + shape(tetra_shape)),
                   {.tolerance = 0})
        .pass;
  };
  EXPECT_TRUE(passes("0.0098 0.0075 0.0038 0.0005 0.0008 0.0015"));
  EXPECT_FALSE(passes("0.0099 0.0075 0.0038 0.0005 0.0008 0.0015"));
  EXPECT_FALSE(passes("0.00980 0.00750 0.00380 0.00050 0.00080 0.00150"));
  EXPECT_FALSE(passes("0.0098 0.0075 0.0038 0 0 0")) << "a bare zero is not 0 +- 0.5";
}

TEST(Verdict, ARoundedPlateIsPhysical) {
  for (const char* entries :
       {"0.0833 0.0833 0.1667", "8.33e-2 8.33E-2 1.67e-1", "1e-6 1e-6 3e-6"}) {
    const LinkCheck link = first_link(urdf(urdf_inertial("1", "0 0 0", entries)));
    EXPECT_EQ(link.verdict, LinkVerdict::valid) << entries;
    EXPECT_TRUE(mentions(link.notes.at(0), "a simulator may refuse"));
  }
  EXPECT_EQ(verdict_alone("1 1 2"), LinkVerdict::valid);
  EXPECT_EQ(verdict_alone("0 0 0", "0"), LinkVerdict::valid);
}

TEST(Verdict, NoRoundingSavesTheseTensors) {
  for (const char* entries :
       {"0.0833 0.0833 0.1669", "1 1 3", "0.001 0.001 0.003", "1.0 1.0 3.0", "-1 2 2",
        "1.00 1.00 1.00 0.90", "1e-6 1e-6 4e-6", "1.5e300 1e-300 1"}) {
    EXPECT_EQ(verdict_alone(entries), LinkVerdict::unphysical) << entries;
  }
  EXPECT_EQ(verdict_alone("1 1 1", "-1"), LinkVerdict::unphysical);
  EXPECT_EQ(verdict_alone("1 1 1", "0"), LinkVerdict::unphysical);
}

TEST(Slips, EachPlantedTensorIsNamed) {
  const auto [xx, yy, zz, xy, xz, yz] = tetra_tensor;
  const Symmetric<double> flipped{xx, yy, zz, -xy, -xz, -yz};
  const Symmetric<double> about_origin =
      tetra_tensor + inertia_from_second_moment(outer(Vector<double>{0.025, 0.05, 0.075})) * 2.0;
  const std::vector<std::pair<Symmetric<double>, std::string>> planted{
      {flipped, "products-sign"},
      {{xx * 1.2, yy * 1.1, zz * 1.3, -xy, -xz, -yz}, "products-sign"},
      {{xx, yy, zz, xz, xy, yz}, "swapped-products"},
      {about_origin, "about-origin"},
      {tetra_tensor / 2.0, "unit-mass"},
      {tetra_tensor / 2000.0, "unit-density"},
      {tetra_tensor * 1e6, "scale"},
      {flipped * 1e9, "scale products-sign"},
      {Symmetric<double>{xx * 1.3, yy * 1.4, zz} * 1e6, "scale"},
      {tetra_tensor * 7.0, "constant-factor too-large"},
      {Symmetric<double>{0.13, 0.10, 0.05} / 6.0, "bounding-box"},
      {{yy, xx, zz, -xy, -yz, xz}, "wrong-frame"},
      {{1, 1, 1}, "placeholder too-large"},
      {{}, "placeholder"},
      {{xx * 1.2, yy * 1.1, zz * 1.5, xy, xz, yz}, "unexplained"},
  };
  for (const auto& [tensor, names] : planted) {
    const LinkCheck link = first_link(tetra_link(tensor));
    EXPECT_EQ(link.verdict, LinkVerdict::differs) << names;
    EXPECT_EQ(diagnosis_of(link), names);
  }
  // This swap leaves second moments with xx yy = xy^2, which only a flat body has.
  EXPECT_EQ(diagnosis_of(first_link(tetra_link({xx, yy, zz, yz, xz, xy}))),
            "unphysical swapped-products");
}

TEST(Slips, TheWrongUnitIsPutDownToTheRightNumber) {
  const auto text_of = [](const std::string& robot) { return to_text(checked(robot)); };
  EXPECT_TRUE(
      mentions(text_of(tetra_link(tetra_tensor, tetra_centroid, "<mesh filename='tetra.obj'/>")),
               "scale: The mesh seems to be in millimetres"));
  EXPECT_TRUE(mentions(text_of(tetra_link(tetra_tensor, tetra_centroid,
                                          "<mesh filename='tetra.obj' scale='1e-6 1e-6 1e-6'/>")),
                       "multiply its scale by 1000"));
  EXPECT_TRUE(mentions(text_of(tetra_link(tetra_tensor * 1e6)), "kg mm^2"));
  EXPECT_TRUE(mentions(text_of(tetra_link(tetra_tensor, "25.0 50.0 75.0")),
                       "centroid seems to be in millimetres"));
  EXPECT_TRUE(
      mentions(text_of(urdf(urdf_inertial("2000", tetra_centroid, entries_text(tetra_tensor)) +
                            shape(tetra_shape))),
               "mass seems to be in grams"));
  // All in millimetres is consistent, so only the density shows it.
  EXPECT_TRUE(mentions(
      text_of(tetra_link(tetra_tensor * 1e6, "25.0 50.0 75.0", "<mesh filename='tetra.obj'/>")),
      "lengths may be in millimetres"));
}

TEST(Slips, OneFlippedProductIsNoMirrorImageEvenIfTheShapeIsRough) {
  // A brick turned by 45 degrees about z, with its moments 0.3% off.
  const LinkCheck link =
      first_link(urdf(urdf_inertial("12", "0 0 0", "11.53 11.53 5.015 -1.5 0 0") +
                      shape("<box size='1 2 3'/>", "rpy='0 0 0.78539816339745'")));
  EXPECT_EQ(diagnosis_of(link), "products-sign");
  EXPECT_EQ(link.severity, LinkSeverity::slip);
}

TEST(Slips, OfTheCentroid) {
  EXPECT_EQ(diagnosis_of(first_link(tetra_link(tetra_tensor, "0 0 0"))), "centroid-at-origin");
  EXPECT_EQ(diagnosis_of(first_link(tetra_link(tetra_tensor, "-0.425 0.05 0.075"))),
            "centroid-outside");
}

TEST(Slips, AHollowCubeTakenForItsHull) {
  const std::string mesh = "<mesh filename='" + case_file("hollow.obj").string() + "'/>";
  const Assessment hollow = assess(case_file("hollow.obj"));
  ASSERT_TRUE(hollow.validation);
  double side = 0;
  for (const Vector<double>& point : hollow.validation->mesh().points.nearest()) {
    side = std::max(side, point.x);
  }
  const std::string middle = entries_text({side / 2, side / 2, side / 2}).substr(0, 3 * 18);
  const double moment = 1000 * side * side / 6;
  EXPECT_EQ(
      diagnosis_of(first_link(
          urdf(urdf_inertial("1000", middle, entries_text({moment, moment, moment})) + shape(mesh)),
          {.tolerance = Rational(1, 1000)})),
      "convex-hull");
}

TEST(Slips, SmallFlippedProductsAreNamedWithinTheTolerance) {
  const auto [xx, yy, zz, xy, xz, yz] = tetra_tensor;
  const LinkCheck link = first_link(tetra_link({xx, yy, zz, -xy, -xz, -yz}), {.tolerance = 1});
  EXPECT_EQ(link.verdict, LinkVerdict::agrees);
  EXPECT_EQ(diagnosis_of(link), "products-sign");
}

TEST(Verdict, TheShapesThatFitBestAreTaken) {
  const std::string text =
      urdf(urdf_inertial("2", tetra_centroid, entries_text(tetra_tensor)) +
           shape("<mesh filename='tetra.obj'/>") + shape(tetra_shape, "", "collision"));
  const LinkCheck link = first_link(text);
  EXPECT_EQ(link.verdict, LinkVerdict::agrees);
  EXPECT_EQ(link.measured.value_or(LinkCheck::Body{}).geometry, LinkGeometry::collision);
  EXPECT_TRUE(mentions(link.notes.at(0), "visual shapes are 1e+03 times"));
  EXPECT_EQ(first_link(text, {.geometry = LinkGeometry::visual}).verdict, LinkVerdict::differs);
}

TEST(Verdict, WhatCannotBeMeasuredDoesNotPass) {
  const std::string open = "<mesh filename='" + case_file("tube-without-ends.obj").string() + "'/>";
  for (const auto& [geometry, cause] :
       std::vector<std::pair<std::string, std::string>>{{open, "is open"},
                                                        {"<cone/>", "'cone' is not supported"},
                                                        {"<sphere radius='0'/>", "no volume"},
                                                        {"<box size='1 -1 -1'/>", "negative"}}) {
    const RobotCheck robot = checked(tetra_link(tetra_tensor, tetra_centroid, geometry));
    EXPECT_FALSE(robot.pass);
    EXPECT_TRUE(robot.errors.empty());
    EXPECT_EQ(robot.links.at(0).verdict, LinkVerdict::unchecked);
    EXPECT_TRUE(mentions(to_text(robot), cause));
  }
}

TEST(RealRobot, EveryFileIsRead) {
  SKIP_WITHOUT_DATA();
  const std::filesystem::path folder = data_file("meshes/robots/low_cost_robot");
  const RobotOptions quick{.meshes = {.checks = Checks::topology}};
  const RobotCheck arm = check_robot(folder / "low-cost-arm.urdf", quick);
  EXPECT_TRUE(arm.errors.empty());
  EXPECT_EQ(arm.links.size(), 6);
  EXPECT_TRUE(mentions(arm.warnings.at(0), "assets"));

  // The scene's cube of 0.03 m and 0.1 kg has the moments 1.5e-5, and declares those of 0.1 m.
  const RobotCheck scene = check_robot(folder / "scene.xml", quick);
  ASSERT_EQ(scene.links.size(), 10);
  EXPECT_EQ(scene.links.back().name, "box");
  EXPECT_EQ(diagnosis_of(scene.links.back()), "constant-factor too-large");
}

}  // namespace
}  // namespace poinsot::test
