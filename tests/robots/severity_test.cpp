#include <fmt/core.h>

#include "robots/common.hpp"
#include "support/common.hpp"

namespace poinsot::test {
namespace {

/// At 12 kg, uniform, its moments are 13, 10 and 5. With all the mass at its corners, thrice that.
const std::string brick = shape("<box size='1 2 3'/>");
constexpr Symmetric<double> brick_tensor{13, 10, 5};

LinkCheck exactly(const Symmetric<double>& tensor, const std::string& shapes,
                  const std::string& centre = "0 0 0") {
  return first_link(urdf(urdf_inertial("12", centre, entries_text(tensor)) + shapes),
                    {.tolerance = 0});
}

std::string named_link(const std::string& name, const std::string& content) {
  return fmt::format("<link name='{}'>{}</link>", name, content);
}

std::string joint(const std::string& type, const std::string& parent, const std::string& child) {
  return fmt::format("<joint type='{}'><parent link='{}'/><child link='{}'/></joint>", type, parent,
                     child);
}

RobotCheck robot_of(const std::string& content, const RobotOptions& options = {}) {
  return checked("<robot>" + content + "</robot>", options);
}

TEST(Severity, ABoxHoldsUpToThriceItsUniformTensor) {
  EXPECT_EQ(exactly(brick_tensor, brick).severity, LinkSeverity::none);
  EXPECT_EQ(exactly(brick_tensor * 2.99999, brick).severity, LinkSeverity::non_uniform);
  EXPECT_EQ(exactly(brick_tensor * 3.00001, brick).severity, LinkSeverity::slip);
  EXPECT_TRUE(
      mentions(exactly(brick_tensor * 7.5, brick).diagnosis.back().message, "at least 2.4"));
}

TEST(Severity, TheUniformShareIsTheLargestPossible) {
  // A share s of the mass is uniform, and the rest is at the corners, or at the centre.
  EXPECT_EQ(exactly(brick_tensor * (0.605 + 3 * 0.395), brick).uniform_share, 0.6);
  EXPECT_EQ(exactly(brick_tensor * 0.255, brick).uniform_share, 0.25);
}

TEST(Severity, AHollowBoxIsNoConstantFactor) {
  // The cavity is 0.9 of the size.
  const LinkCheck link = exactly(brick_tensor * ((1 - 0.59049) / (1 - 0.729)), brick);
  EXPECT_EQ(link.verdict, LinkVerdict::differs);
  EXPECT_EQ(link.severity, LinkSeverity::non_uniform);
  EXPECT_EQ(diagnosis_of(link), "unexplained");
}

TEST(Severity, ItIsTheHullThatBoundsATensorAndNotTheBox) {
  // A spherical shell has 2/3 m r^2, and a ring m r^2 about its axis.
  const std::string ball = shape("<sphere radius='1'/>");
  EXPECT_EQ(exactly({7.999, 7.999, 7.999}, ball).severity, LinkSeverity::non_uniform);
  EXPECT_EQ(diagnosis_of(exactly({8.201, 8.201, 8.201}, ball)), "constant-factor too-large");
  const std::string drum = shape("<cylinder radius='1' length='4'/>");
  EXPECT_EQ(exactly({6.5, 6.5, 12}, drum).severity, LinkSeverity::non_uniform);
  EXPECT_EQ(exactly({6.5, 6.5, 12.2}, drum).severity, LinkSeverity::slip);
  // Within the tetrahedron's box, but beyond its slanted face.
  EXPECT_TRUE(mentions(
      diagnosis_of(exactly(tetra_tensor * 0.1, shape(tetra_shape), "0.0600 0.1200 0.1800")),
      "centroid-outside"));
}

TEST(Severity, MassOnALineReachesOnlyToTheEndsOfItsChord) {
  // From z = 1 the brick's ends are 0.5 and 2.5 away, so the variance is at most 1.25.
  const std::string centre = "0.100000000 0.200000000 1.00000000";
  EXPECT_EQ(exactly({14.99, 14.99, 0}, brick, centre).severity, LinkSeverity::non_uniform);
  EXPECT_EQ(exactly({15.01, 15.01, 0}, brick, centre).severity, LinkSeverity::slip);
}

TEST(Severity, EitherPictureOfALinkMayHoldItsMass) {
  const std::string small = shape("<box size='.5 .5 .5'/>", "", "collision");
  const Symmetric<double> tensor{2.4, 2.3, 1.2};
  EXPECT_EQ(exactly(tensor, small).severity, LinkSeverity::slip);
  EXPECT_EQ(exactly(tensor, small + brick).severity, LinkSeverity::non_uniform);
}

TEST(Severity, ThreeEqualRoundNumbersAreNoUnit) {
  // The cube's moments are 1e-6, exactly a millionth of the identity.
  const std::string cube = shape("<box size='.01 .01 .01'/>");
  const auto link = [&](const std::string& entries) {
    return first_link(urdf(urdf_inertial("0.06", "0 0 0", entries) + cube));
  };
  EXPECT_EQ(diagnosis_of(link("1 1 1")), "placeholder too-large");
  EXPECT_EQ(diagnosis_of(link("1.01 1.01 1.01")), "scale");
  EXPECT_EQ(link("1e-9 1e-9 1e-9").severity, LinkSeverity::slip);
  EXPECT_EQ(diagnosis_of(link("1e-9 1e-9 1e-9")), "placeholder");
}

TEST(Severity, OfLinksWithoutShapes) {
  const auto alone = [](const std::string& mass, const std::string& entries) {
    return first_link(urdf(urdf_inertial(mass, "0 0 0", entries)));
  };
  EXPECT_EQ(diagnosis_of(alone("0.05", "1 1 1")), "placeholder");
  EXPECT_EQ(diagnosis_of(alone("0.012", "2.9 2.6 0.5")), "too-large");
  EXPECT_EQ(alone("0.05", "1 1 1").severity, LinkSeverity::slip);
  // A ball of 0.16 m, a dummy frame, and a boom of 10 m.
  EXPECT_EQ(alone("100", "1 1 1").severity, LinkSeverity::none);
  EXPECT_EQ(alone("1e-6", "1e-9 1e-9 1e-9").severity, LinkSeverity::none);
  EXPECT_EQ(alone("3", "25 25 0.001").severity, LinkSeverity::none);
}

TEST(Severity, APointMassIsImpossibleOnlyWhereAJointMustTurnIt) {
  const std::string pair =
      named_link("base", "") + named_link("point", urdf_inertial("2", "0 0 0", "0 0 0"));
  const RobotCheck moving = robot_of(pair + joint("revolute", "base", "point"));
  EXPECT_EQ(moving.links.at(1).severity, LinkSeverity::impossible);
  EXPECT_TRUE(moving.pass) << "no verdict fails";
  EXPECT_TRUE(mentions(to_text(moving), "--fail-on slip would fail"));
  EXPECT_EQ(robot_of(pair + joint("fixed", "base", "point")).links.at(1).severity,
            LinkSeverity::none);
  const std::string load =
      named_link("load", urdf_inertial("12", "0 0 0", "13 10 5")) + joint("fixed", "point", "load");
  EXPECT_EQ(robot_of(pair + joint("revolute", "base", "point") + load).links.at(1).severity,
            LinkSeverity::none);

  const std::string body = "<joint/><inertial pos='0 0 0' mass='1' diaginertia='0 0 0'/>";
  EXPECT_EQ(first_link(mjcf(body)).severity, LinkSeverity::impossible);
  EXPECT_EQ(first_link(mjcf(body, "<compiler boundinertia='.1'/>")).severity, LinkSeverity::none);
}

TEST(Severity, ACopyFromTheOtherSideShowsEvenIfNeitherIsUniform) {
  const std::string numbers =
      urdf_inertial("2", "0.0200 0.0600 0.0700", "0.0085 0.0071 0.0031 0.0004 0.0006 0.0012");
  const std::string right = named_link("right", numbers + shape(tetra_shape));
  const std::string left =
      named_link("left", numbers + shape("<mesh filename='tetra.obj' scale='.001 -.001 .001'/>"));
  const RobotCheck robot = robot_of(left + right);
  EXPECT_TRUE(mentions(diagnosis_of(robot.links.at(0)), "mirrored"));
  EXPECT_TRUE(mentions(robot.links.at(0).diagnosis.back().message, "'right'"));
  EXPECT_EQ(robot.links.at(1).severity, LinkSeverity::non_uniform);
}

TEST(Severity, ARoughFlipCountsOnceOtherLinksAreClearlyFlipped) {
  const auto flipped = [&](const std::string& name, double k) {
    const auto [xx, yy, zz, xy, xz, yz] = tetra_tensor;
    return named_link(
        name,
        urdf_inertial("2", tetra_centroid,
                      entries_text({xx * k, yy * k, zz * k, -xy * 0.8, -xz * 0.8, -yz * 0.8})) +
            shape(tetra_shape));
  };
  const auto [xx, yy, zz, xy, xz, yz] = tetra_tensor;
  const std::string clear = named_link(
      "clear", urdf_inertial("2", tetra_centroid, entries_text({xx, yy, zz, -xy, -xz, -yz})) +
                   shape(tetra_shape));
  EXPECT_EQ(robot_of(flipped("rough", 0.8)).links.at(0).severity, LinkSeverity::non_uniform);
  const RobotCheck robot = robot_of(flipped("rough", 0.8) + clear + clear + named_link("tip", ""));
  EXPECT_EQ(robot.links.at(0).severity, LinkSeverity::slip);
  EXPECT_TRUE(to_text(robot).starts_with(
      "4 links: 3 slips, 1 with no fault\n  products flipped in 3 of 4 links\n"));
}

TEST(StandIn, ProvesNothing) {
  const std::string numbers = urdf_inertial("12", "0 0 0", "13.0 10.0 5.00");
  const std::string pebble = shape("<sphere radius='.1'/>", "", "collision");
  const std::string missing = "<mesh filename='nowhere.stl'/>";
  EXPECT_EQ(first_link(urdf(numbers + pebble)).severity, LinkSeverity::slip);
  const LinkCheck link = first_link(urdf(numbers + pebble + shape(missing)));
  EXPECT_TRUE(link.stand_in);
  EXPECT_EQ(link.severity, LinkSeverity::unknown);
  EXPECT_TRUE(mentions(link.notes.at(1), "proves nothing"));
  EXPECT_FALSE(
      first_link(urdf(numbers + shape(tetra_shape) + shape(missing, "", "collision"))).stand_in);
}

TEST(StandIn, AnUncheckedLinkSaysWhatARepairWouldFind) {
  const ScratchFolder folder;
  static_cast<void>(folder.write("tetra.obj", replaced(tetra_obj, "f 2 3 4\n", "")));
  const std::string file = folder.write(
      "arm.urdf", urdf(urdf_inertial("2", tetra_centroid, entries_text(tetra_tensor * 1e6)) +
                       shape(tetra_shape)));
  const LinkCheck link = check_robot(file).links.at(0);
  EXPECT_EQ(link.verdict, LinkVerdict::unchecked);
  EXPECT_EQ(link.severity_if_repaired, LinkSeverity::slip);
  EXPECT_TRUE(
      mentions(link.notes.at(1),
               "--repair would mend its meshes, and then find: differs, severity slip, scale"));
  EXPECT_EQ(diagnosis_of(check_robot(file, {.meshes = {.remedies = {.repair = true}}}).links.at(0)),
            "scale");
}

TEST(StandIn, AnInwardShellIsLeftOutOnlyIfItIsASpeck) {
  const auto verdict = [](int size) {
    const ScratchFolder folder;
    static_cast<void>(folder.write(
        "tetra.obj",
        tetra_obj +
            fmt::format(
                "v 200 0 0\nv {} 0 0\nv 200 {} 0\nv 200 0 {}\nf 5 6 7\nf 5 8 6\nf 5 7 8\nf 6 8 7\n",
                200 + size, size, size)));
    return check_robot(folder.write("arm.urdf", urdf(urdf_inertial("2", tetra_centroid,
                                                                   entries_text(tetra_tensor)) +
                                                     shape(tetra_shape))))
        .links.at(0)
        .verdict;
  };
  EXPECT_EQ(verdict(1), LinkVerdict::agrees);
  EXPECT_EQ(verdict(50), LinkVerdict::unchecked);
}

TEST(Gate, TheStatusDependsOnTheSeverityAlone) {
  const ScratchFolder folder;
  const auto statuses = [&](const std::string& entries, const std::string& shapes) {
    const std::string file =
        folder.write("arm.urdf", urdf(urdf_inertial("12", "0 0 0", entries) + shapes));
    return std::array{run_poinsot({"check", file}).status,
                      run_poinsot({"check", file, "--fail-on=slip"}).status,
                      run_poinsot({"check", file, "--fail-on=impossible"}).status};
  };
  EXPECT_EQ(statuses("19.5 15.0 7.50", brick), (std::array{1, 0, 0}));
  EXPECT_EQ(statuses("130 100 50.0", brick), (std::array{1, 1, 0}));
  EXPECT_EQ(statuses("130 10.0 5.00", brick), (std::array{1, 1, 1}));
  EXPECT_EQ(statuses("13 10 5", shape("<mesh filename='nowhere.stl'/>")), (std::array{2, 0, 0}));
}

TEST(Gate, TheTextFoldsAllButTheGraveLinks) {
  std::string links;
  for (int i = 0; i < 30; ++i) {
    links += named_link(fmt::format("leg{}", i),
                        urdf_inertial("1200", "0 0 0", "1300 1000 500") + brick);
  }
  const RobotCheck robot =
      robot_of(links + named_link("head", urdf_inertial("-1", "0 0 0", "1 1 1")));
  const std::string text = to_text(robot);
  EXPECT_TRUE(text.starts_with("31 links: 1 impossible, 30 with no fault\n"));
  EXPECT_LT(text.find("head"), text.find("leg0"));
  EXPECT_TRUE(mentions(text, "leg7, and 22 more"));
  EXPECT_TRUE(mentions(to_unfolded_text(robot), "leg29"));
}

}  // namespace
}  // namespace poinsot::test
