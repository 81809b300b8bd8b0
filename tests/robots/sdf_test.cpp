#include <cstdlib>

#include "robots/common.hpp"
#include "support/common.hpp"

namespace poinsot::test {
namespace {

std::string sdf(const std::string& model, const std::string& attributes = "name='m'") {
  return "<sdf version='1.11'>\n<model " + attributes + ">" + model + "</model></sdf>";
}

std::string sdf_link(const std::string& geometry, const std::string& pose = "",
                     const std::string& own = "") {
  return "<link name='a'>" + own + "<inertial><mass>12</mass></inertial><collision>" + pose +
         "<geometry>" + geometry + "</geometry></collision></link>";
}

const std::string sdf_brick = "<box><size>1 2 3</size></box>";

void expect_measured(const LinkCheck& link, const Vector<double>& centre,
                     const Symmetric<double>& tensor) {
  ASSERT_TRUE(link.measured);
  const LinkInertia& body = link.measured->properties;
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_NEAR(body.centroid[i], centre[i], 1e-14);
    for (std::size_t j = 0; j < 3; ++j) {
      EXPECT_NEAR(body.inertia.matrix()[i][j], tensor.matrix()[i][j], 1e-13);
    }
  }
}

TEST(Sdf, ShapesHaveTheirTextbookTensors) {
  expect_measured(first_link(sdf(sdf_link(sdf_brick))), {}, {13, 10, 5});
  expect_measured(first_link(sdf(sdf_link("<sphere/>"))), {}, {4.8, 4.8, 4.8});
  expect_measured(first_link(sdf(sdf_link("<cylinder><length>2</length></cylinder>"))), {},
                  {7, 7, 6});
  expect_measured(first_link(sdf(sdf_link("<ellipsoid><radii>1 2 3</radii></ellipsoid>"))), {},
                  {31.2, 24, 12});
  // 3/20 m r^2 + 3/80 m h^2 across, and 3/10 m r^2 along; the centroid is h/4 above the base.
  expect_measured(first_link(sdf(sdf_link("<cone><radius>1</radius><length>4</length></cone>"))),
                  {0, 0, -1}, {9, 9, 3.6});
  expect_measured(
      first_link(sdf(sdf_link("<mesh><uri> tetra.obj </uri><scale>.001 .001 .001</scale></mesh>"))),
      {0.025, 0.05, 0.075}, tetra_tensor * 6.0);
  EXPECT_EQ(first_link(sdf(sdf_link("<mesh><uri>tetra.obj</uri><submesh/></mesh>"))).verdict,
            LinkVerdict::unchecked);
}

TEST(Sdf, ARotationMayBeWrittenInThreeWays) {
  for (const char* pose :
       {"<pose>1 2 3 0 0 1.57079632679489662</pose>", "<pose degrees='true'>1 2 3\n0 0 90</pose>",
        "<pose rotation_format='quat_xyzw'>1 2 3 0 0 1 1</pose>"}) {
    expect_measured(first_link(sdf(sdf_link(sdf_brick, pose, "<pose>9 9 9 1 1 1</pose>"))),
                    {1, 2, 3}, {10, 13, 5});
  }
}

TEST(Sdf, PosesAreFollowedThroughFramesJointsAndNestedModels) {
  // The link is at (1, 0, 0), turned a quarter about z; so the model's (1, 5, 0) is its (5, 0, 0).
  const auto seen_from = [](const std::string& frame, const std::string& others) {
    return first_link(
        sdf(sdf_link(sdf_brick, "<pose relative_to='" + frame + "'>1 1 0 0 0 0</pose>",
                     "<pose degrees='1'>1 0 0 0 0 90</pose>") +
            others));
  };
  const std::string other = "<link name='b'><pose>0 3 0 0 0 0</pose></link>";
  const std::string step = "<pose>0 1 0 0 0 0</pose>";
  const std::vector<LinkCheck> links{
      seen_from("f", other + "<frame name='f' attached_to='b'>" + step + "</frame>"),
      seen_from("j", other + "<joint name='j'><child>b</child>" + step + "</joint>"),
      seen_from("n::b", "<model name='n'>" + step + other + "</model>"),
      seen_from(
          "n", "<model name='n' placement_frame='b'><pose>0 7 0 0 0 0</pose>" + other + "</model>"),
  };
  for (const LinkCheck& link : links) {
    expect_measured(link, {5, 0, 0}, {10, 13, 5});
  }
  expect_measured(seen_from("__model__", ""), {1, 0, 0}, {10, 13, 5});
  EXPECT_TRUE(
      refuses([&] { seen_from("g", ""); }, "robot.xml:2: <collision>: there is no frame 'g'"));
  EXPECT_TRUE(refuses([&] { seen_from("f", "<frame name='f' attached_to='f'/>"); }, "circle"));
}

TEST(Sdf, DefaultsAreThoseOfTheFormat) {
  EXPECT_EQ(
      diagnosis_of(first_link(sdf("<link name='a'><inertial><mass>0.05</mass></inertial></link>"))),
      "placeholder");
  const std::string bare = "<link name='a'/>";
  EXPECT_TRUE(mentions(first_link(sdf(bare)).notes.at(0), "identity"));
  EXPECT_TRUE(first_link(sdf("<static>true</static>" + bare)).notes.empty());

  const std::string automatic =
      replaced(sdf_link(sdf_brick), "<inertial>", "<inertial auto='true'>");
  expect_measured(first_link(sdf(automatic)), {}, {13, 10, 5});
  expect_measured(first_link(sdf(replaced(automatic, "<mass>12</mass>", "<density>4</density>"))),
                  {}, {26, 20, 10});
}

TEST(Sdf, ALinkMovesUnlessItIsStaticOrWelded) {
  const std::string point =
      "<link "
      "name='a'><inertial><inertia><ixx>0</ixx><iyy>0</iyy><izz>0</izz></inertia></inertial></"
      "link>";
  EXPECT_EQ(first_link(sdf(point)).severity, LinkSeverity::impossible);
  for (const char* hold :
       {"<static>1</static>", "<joint type='fixed'><parent>world</parent><child>a</child></joint>",
        "<model name='n'><link name='b'/></model><joint "
        "type='fixed'><parent>a</parent><child>n</child></joint>"}) {
    EXPECT_EQ(first_link(sdf(point + hold)).severity, LinkSeverity::none) << hold;
  }
}

TEST(Sdf, ModelsAreIncludedByTheirUris) {
  const ScratchFolder folder;
  for (const char* place : {"models/hand/meshes", "worlds"}) {
    std::filesystem::create_directories(folder.path() / place);
  }
  static_cast<void>(folder.write("models/hand/meshes/tetra.obj", tetra_obj));
  static_cast<void>(folder.write(
      "models/hand/model.config",
      "<model><sdf version='1.10'>new.sdf</sdf><sdf version='1.9'>old.sdf</sdf></model>"));
  static_cast<void>(folder.write(
      "models/hand/new.sdf",
      sdf(sdf_link(
              "<mesh><uri>model://hand/meshes/tetra.obj</uri><scale>.001 .001 .001</scale></mesh>",
              "", "<pose>0 0 2 0 0 0</pose>"),
          "name='hand'")));
  const std::string world = folder.write(
      "worlds/w.sdf",
      "<sdf><world name='w'><include><uri>model://hand</uri></include>"
      "<include><uri>../models/hand</uri><name>left</name></include>"
      "<model name='arm'><include merge='true'><uri>model://hand</uri><pose>1 0 0 0 0 "
      "0</pose></include>" +
          replaced(sdf_link(sdf_brick, "<pose relative_to='a'/>"), "name='a'", "name='b'") +
          "</model><include><uri>https://example.invalid/sun</uri></include></world></sdf>");
  ::setenv("GZ_SIM_RESOURCE_PATH", (folder.path() / "models").c_str(), 1);
  const RobotCheck robot = check_robot(world);
  ::unsetenv("GZ_SIM_RESOURCE_PATH");
  std::string names;
  for (const LinkCheck& link : robot.links) {
    names += link.name + ' ';
  }
  ASSERT_EQ(names, "hand::a left::a arm::a arm::b ");
  expect_measured(robot.links[1], {0.025, 0.05, 0.075}, tetra_tensor * 6.0);
  expect_measured(robot.links[3], {1, 0, 2}, {13, 10, 5});
  ASSERT_EQ(robot.errors.size(), 1);
  EXPECT_TRUE(mentions(robot.errors[0], "is a URL"));

  EXPECT_TRUE(
      is_refused(sdf("<include><uri>model://absent</uri></include>"), "--package absent=FOLDER"));
  EXPECT_TRUE(is_refused(sdf("<include><uri>robot.xml</uri></include>"), "includes itself"));
}

}  // namespace
}  // namespace poinsot::test
